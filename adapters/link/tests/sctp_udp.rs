//! SCTP in UDP, over real sockets on loopback.

use std::net::UdpSocket;
use std::time::Duration;

use conform7_link::{Access, End, Link, Mode, Network, Protocol, Signal, Transport};
use tokio::task::LocalSet;
use tokio::time::Instant;

/// An IUA link that listens on this UDP port, and on any port of SCTP.
fn listener(host: &str, udp_port: u16) -> Link {
    let end = End::Listen(format!("{host}:0"));
    let mut link = Link::new("l", Protocol::Iua, Transport::SctpUdp, Mode::Sg, end);
    link.transport_settings.local_udp_port = Some(udp_port);
    link
}

/// The far end of a link that listens.
fn visitor(host: &Network, index: usize) -> Link {
    let words: Vec<_> = host.listening(index).unwrap().split(' ').collect();
    let ["UDP", "port", udp_port, "as", address] = words[..] else { panic!("{words:?}") };
    let link = Link { end: End::Listen(address.into()), ..listener("", udp_port.parse().unwrap()) };
    link.mirrored()
}

/// Each link carries one access, which has its index.
async fn open(links: &[Link]) -> Result<Network, String> {
    let access = |link| Access { name: format!("n{link}"), link, interface: 1, tei: 0 };
    Network::open(links, Vec::new(), (0..links.len()).map(access).collect()).await
}

async fn next(network: &mut Network) -> Signal {
    network.receive(Some(Instant::now() + Duration::from_secs(60))).await.unwrap()
}

async fn come_up(network: &mut Network) {
    while (0..network.accesses().len()).any(|access| network.access_down(access).is_some()) {
        next(network).await;
    }
}

async fn is_down_as(network: &mut Network, reason: &str) {
    let end = Instant::now() + Duration::from_secs(60);
    while !network.down(0).is_some_and(|down| down.contains(reason)) {
        assert!(Instant::now() < end, "{:?}", network.down(0));
        network.receive(Some(Instant::now() + Duration::from_millis(20))).await;
    }
}

#[tokio::test]
async fn visitors_in_turn_have_all_delivered_that_they_sent_before_closing() {
    // Some containers have no IPv6.
    let hosts = [Some("127.0.0.1"), UdpSocket::bind("[::1]:0").ok().map(|_| "[::1]")];
    let test = async {
        for host in hosts.into_iter().flatten() {
            let mut host = open(&[listener(host, 0)]).await.unwrap();
            for _ in 0..2 {
                let mut visitor = open(&[visitor(&host, 0)]).await.unwrap();
                come_up(&mut visitor).await;
                come_up(&mut host).await;
                (0..100).for_each(|number| visitor.send_access(0, vec![number; 200]));
                visitor.close().await;
                for number in 0..100 {
                    let due = Signal::Access { access: 0, octets: vec![number; 200] };
                    assert_eq!(next(&mut host).await, due);
                }
                is_down_as(&mut host, "the peer closed").await;
            }
        }
    };
    LocalSet::new().run_until(test).await;
}

#[tokio::test]
async fn links_share_a_udp_port_at_both_ends() {
    let test = async {
        let free = || UdpSocket::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let link = listener("127.0.0.1", free());
        let mut host = open(&[link.clone(), link]).await.unwrap();
        let (mut links, local) = ([visitor(&host, 0), visitor(&host, 1)], free());
        links.iter_mut().for_each(|link| link.transport_settings.local_udp_port = Some(local));
        let mut visitor = open(&links).await.unwrap();
        come_up(&mut visitor).await;
        come_up(&mut host).await;
        for access in 0..2 {
            let octets = vec![access as u8];
            visitor.send_access(access, octets.clone());
            assert_eq!(next(&mut host).await, Signal::Access { access, octets });
        }
    };
    LocalSet::new().run_until(test).await;
}

#[tokio::test]
async fn a_closed_port_of_sctp_or_udp_is_named() {
    let test = async {
        let host = open(&[listener("127.0.0.1", 0)]).await.unwrap();
        let end = End::Connect { to: "127.0.0.1:2905".into(), local: None };
        let mut link = Link { end, ..visitor(&host, 0) };
        is_down_as(&mut open(&[link.clone()]).await.unwrap(), "refused the association").await;

        // A socket that is connected to itself holds the port, and takes nothing from others.
        let closed = UdpSocket::bind("127.0.0.1:0").unwrap();
        let address = closed.local_addr().unwrap();
        closed.connect(address).unwrap();
        link.transport_settings.udp_port = Some(address.port());
        let reason = format!("UDP port {} is closed", address.port());
        is_down_as(&mut open(&[link]).await.unwrap(), &reason).await;

        let taken = open(&[listener("127.0.0.1", address.port())]).await.err().unwrap();
        assert!(taken.contains("set another `local_udp_port`"), "{taken}");
    };
    LocalSet::new().run_until(test).await;
}
