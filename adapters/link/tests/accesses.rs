//! Accesses over real sockets, and the file of a packet socket.

use std::path::Path;
use std::time::Duration;

use conform7_link::{Access, End, Link, Mode, Network, Protocol, Signal, Transport};
use tokio::task::LocalSet;
use tokio::time::Instant;

fn link(protocol: Protocol, transport: Transport, mode: Mode, address: &str) -> Link {
    Link::new("l", protocol, transport, mode, End::Listen(address.into()))
}

fn lapd(path: &Path) -> Link {
    link(Protocol::Lapd, Transport::Packet, Mode::Network, path.to_str().unwrap())
}

async fn open(link: &Link, interfaces: &[u32]) -> Result<Network, String> {
    let access =
        |&interface: &u32| Access { name: format!("n{interface}"), link: 0, interface, tei: 0 };
    Network::open(std::slice::from_ref(link), Vec::new(), interfaces.iter().map(access).collect())
        .await
}

async fn next(network: &mut Network) -> Signal {
    network.receive(Some(Instant::now() + Duration::from_secs(60))).await.unwrap()
}

async fn until(network: &mut Network, wanted: &Signal) {
    while next(network).await != *wanted {}
}

/// Two visitors in turn send more than a window of messages and close at once.
async fn visits(mut link: Link, interfaces: &[u32]) {
    let mut host = open(&link, interfaces).await.unwrap();
    link.end = End::Listen(host.listening(0).unwrap().into());
    let access = interfaces.len() - 1;
    for _ in 0..2 {
        let mut visitor = open(&link.mirrored(), &interfaces[access..]).await.unwrap();
        until(&mut visitor, &Signal::AccessUp { access: 0 }).await;
        until(&mut host, &Signal::AccessUp { access }).await;
        assert_eq!((visitor.access_down(0), host.access_down(access)), (None, None));
        host.send_access(access, vec![8]);
        assert_eq!(next(&mut visitor).await, Signal::Access { access: 0, octets: vec![8] });
        (0..20).for_each(|number| visitor.send_access(0, vec![number]));
        visitor.close().await;
        for number in 0..20 {
            assert_eq!(next(&mut host).await, Signal::Access { access, octets: vec![number] });
        }
        assert!(matches!(next(&mut host).await, Signal::Lost { link: 0, .. }));
        assert!(host.access_down(access).is_some());
    }
    host.close().await;
}

#[tokio::test]
async fn iua_carries_an_access_among_others_in_either_mode() {
    for mode in [Mode::Asp, Mode::Sg] {
        let link = link(Protocol::Iua, Transport::Tcp, mode, "127.0.0.1:0");
        LocalSet::new().run_until(visits(link, &[1, 2, 3])).await;
    }
}

#[tokio::test]
async fn lapd_carries_an_access_and_its_listener_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("line");
    LocalSet::new().run_until(visits(lapd(&path), &[0])).await;
    assert!(!path.exists());
}

#[tokio::test]
async fn a_listener_replaces_a_dead_socket_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let [socket, file, alias] = ["socket", "file", "alias"].map(|name| folder.path().join(name));
    drop(std::os::unix::net::UnixListener::bind(&socket).unwrap());
    std::fs::write(&file, "kept").unwrap();
    std::os::unix::fs::symlink(&socket, &alias).unwrap();
    let refusal = async |path| open(&lapd(path), &[0]).await.err().unwrap();
    let test = async {
        for path in [&file, &alias] {
            assert!(refusal(path).await.ends_with("a file that is not a socket is there"));
        }
        let first = open(&lapd(&socket), &[0]).await.unwrap();
        assert!(refusal(&socket).await.ends_with("the socket is in use"));
        std::fs::rename(&file, &socket).unwrap();
        first.close().await;
    };
    LocalSet::new().run_until(test).await;
    assert_eq!(std::fs::read_to_string(&socket).unwrap(), "kept");
}

#[tokio::test]
async fn a_link_refuses_the_accesses_that_it_cannot_carry() {
    let tcp = |protocol| link(protocol, Transport::Tcp, Mode::Sg, "127.0.0.1:0");
    let folder = tempfile::tempdir().unwrap();
    for (link, interfaces, why) in [
        (
            tcp(Protocol::M3ua),
            &[1][..],
            "line n1 needs a link with `protocol: iua` or `protocol: lapd`",
        ),
        (tcp(Protocol::Iua), &[1, 1], "lines n1 and n1 are one D channel of link l"),
        (lapd(&folder.path().join("line")), &[1, 2], "lines n1 and n2 are one D channel of link l"),
    ] {
        assert_eq!(open(&link, interfaces).await.err().unwrap(), why);
    }
}
