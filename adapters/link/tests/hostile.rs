//! An M3UA link over TCP on loopback, against a peer that does its worst.

use std::time::Duration;

use conform7_link::{End, Link, Mode, Network, Protocol, Signal, Transport, Trunk};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::task::{LocalSet, spawn_local};
use tokio::time::Instant;

const UP_AND_ACTIVE: &str = "01000301 00000008 01000401 00000008";
/// An RLC from point code 100 to 1.
const DATA: &str = "01000101 0000001c 02100014 00000064 00000001 05000000 07001000";

fn octets(text: &str) -> Vec<u8> {
    hex::decode(text.replace(' ', "")).unwrap()
}

/// Runs a test with a network that listens as SG.
async fn with_sg(test: impl AsyncFnOnce(&mut Network)) {
    let end = End::Listen("127.0.0.1:0".into());
    let links = [Link::new("l", Protocol::M3ua, Transport::Tcp, Mode::Sg, end)];
    let trunk = Trunk { local_pc: 1, remote_pc: 100, circuits: vec![7], ..Trunk::default() };
    let run = async {
        let mut network = Network::open(&links, vec![trunk], Vec::new()).await.unwrap();
        test(&mut network).await;
        network.close().await;
    };
    LocalSet::new().run_until(run).await;
}

async fn visit(network: &Network, text: &str) -> TcpStream {
    let mut stream = TcpStream::connect(network.listening(0).unwrap()).await.unwrap();
    stream.write_all(&octets(text)).await.unwrap();
    stream
}

async fn next(network: &mut Network) -> Signal {
    network.receive(Some(Instant::now() + Duration::from_secs(60))).await.unwrap()
}

async fn active(network: &mut Network) -> TcpStream {
    let stream = visit(network, UP_AND_ACTIVE).await;
    assert_eq!(next(network).await, Signal::Up { link: 0 });
    stream
}

async fn rest(mut stream: TcpStream) -> Vec<u8> {
    let mut all = Vec::new();
    stream.read_to_end(&mut all).await.unwrap();
    all
}

#[tokio::test]
async fn what_is_not_m3ua_gets_an_err_and_loses_the_connection_but_not_the_listener() {
    let rows = [
        ("01000101 ffffffff", "07", "cannot be 4294967295 octets long"),
        ("02000301 00000008", "01", "version 2 is not M3UA"),
        ("47455420 2f0d0a", "01", "version 71 is not M3UA"),
    ];
    with_sg(async |network| {
        for (text, code, why) in rows {
            let mut stream = active(network).await;
            stream.write_all(&octets(text)).await.unwrap();
            let lost = next(network).await;
            assert!(
                matches!(&lost, Signal::Lost { reason, .. } if reason.ends_with(why)),
                "{lost:?}"
            );
            let err = octets(&format!("01000000 00000010 000c0008 000000{code}"));
            assert!(rest(stream).await.ends_with(&err));
        }
    })
    .await;
}

#[tokio::test]
async fn a_peer_that_says_nothing_makes_way_for_one_that_does() {
    with_sg(async |network| {
        let mute = visit(network, "010003").await;
        let _talker = active(network).await;
        assert!(rest(mute).await.is_empty());
        let stages: Vec<_> = network.stages(0).iter().map(|stage| &stage.text[..]).collect();
        assert_eq!(stages, ["the peer connected", "ASPUP received", "ASPAC received"]);
    })
    .await;
}

#[tokio::test]
async fn a_second_peer_waits_until_the_first_has_gone() {
    with_sg(async |network| {
        let mut first = active(network).await;
        let _second = visit(network, UP_AND_ACTIVE).await;
        assert_eq!(network.receive(Some(Instant::now() + Duration::from_millis(1200))).await, None);
        first.write_all(&octets(DATA)).await.unwrap();
        assert!(matches!(next(network).await, Signal::Octets { trunk: 0, .. }));
        drop(first);
        assert!(matches!(next(network).await, Signal::Lost { .. }));
        assert_eq!(next(network).await, Signal::Up { link: 0 });
    })
    .await;
}

#[tokio::test]
async fn a_peer_that_floods_and_never_reads_hinders_traffic_and_is_dropped() {
    with_sg(async |network| {
        let mut stream = active(network).await;
        let beat = [octets("01000303 00008008 00098000"), vec![0; 0x7ffc]].concat();
        let flood = spawn_local(async move { while stream.write_all(&beat).await.is_ok() {} });
        let reason = String::from("the peer has stopped reading");
        let stalled = Signal::Obstacle { link: 0, reason: reason.clone() };
        assert_eq!(next(network).await, stalled);
        tokio::time::pause();
        let mut signal = next(network).await;
        while signal == stalled {
            signal = next(network).await;
        }
        assert_eq!(signal, Signal::Lost { link: 0, reason });
        tokio::time::resume();
        flood.await.unwrap();
    })
    .await;
}

#[tokio::test]
async fn a_flood_of_management_leaves_nothing_behind_and_loses_no_traffic() {
    with_sg(async |network| {
        let (mut reader, mut writer) = active(network).await.into_split();
        spawn_local(async move { tokio::io::copy(&mut reader, &mut tokio::io::sink()).await });
        let duna = "01000201 00000010 00120008 00000064";
        let round =
            format!("01000302 00000008 {UP_AND_ACTIVE} 01000303 00000008 0100037f 00000008");
        let flood = [octets(&round).repeat(1000), octets(duna), octets(DATA)].concat();
        let _writer = spawn_local(async move { writer.write_all(&flood).await.map(|()| writer) });
        while !matches!(next(network).await, Signal::TrunkLost { trunk: 0, .. }) {}
        assert!(matches!(next(network).await, Signal::Octets { trunk: 0, .. }));
        assert_eq!((network.down(0), network.stages(0).len()), (None, 3));
        assert!(network.trunk_down(0).unwrap().contains("point code 100 as unavailable"));
    })
    .await;
}

#[tokio::test]
async fn a_refusal_outlasts_the_connection_that_brought_it() {
    with_sg(async |network| {
        let mut stream = visit(network, "01000000 00000010 000c0008 0000000d").await;
        stream.shutdown().await.unwrap();
        rest(stream).await;
        while !network.down(0).unwrap().contains("closed") {
            network.receive(Some(Instant::now() + Duration::from_millis(10))).await;
        }
        assert!(network.down(0).unwrap().contains("ERR 13 (refused, management blocking)"));
    })
    .await;
}
