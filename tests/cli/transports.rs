//! The keys of the transports, and runs over SCTP in UDP.

use std::net::UdpSocket;

use crate::inputs::mistakes;
use crate::support::{Folder, PIXIT, tester, verdicts};

#[test]
fn mistakes_in_addresses_and_udp_ports() {
    let links = "links:
  two: { mode: asp, transport: sctp, connect: [192.0.2.1:1, 192.0.2.2:1], local: [192.0.2.3:2, 192.0.2.4:2] }
  udp: { mode: sg, transport: sctp-udp, listen: '[::1]:1', local_udp_port: 9 }
";
    mistakes(
        "pixit.yaml",
        &PIXIT.replacen("links:\n", links, 1),
        &[
            ("sctp,", "sctp-raw,", 9, "only the kernel's SCTP", "`transport: sctp`"),
            ("2.2:1", "2.2:7", 9, "the same port", "port of the first"),
            ("2.4:2", "2.4", 9, "the same port", "port of the first"),
            ("2.2:1", "2.1:1", 9, "listed twice", "remove one"),
            ("192.0.2.4:2", "0.0.0.0:2", 9, "every address", "give it alone"),
            ("192.0.2.2:1", "192.0.2.2", 9, "not an address", "a host and a port"),
            ("[192.0.2.1:1, 192.0.2.2:1]", "[]", 9, "no address", "write one"),
            ("192.0.2.1:1", "'[::1]:1'", 9, "cannot connect to one of IPv6", "an IPv6 address"),
            ("sctp-udp,", "tcp,", 10, "only `transport: sctp-udp`", "remove `local_udp_port`"),
            ("local_udp_port", "udp_port", 10, "a link that listens", "`local_udp_port`"),
            ("port: 9", "port: 65536", 10, "UDP port", "65535"),
        ],
    );
}

#[test]
fn sctp_in_udp_gives_the_same_verdicts_as_in_process() {
    let folder = Folder::new();
    let port = UdpSocket::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let link = format!("--set links.lab.transport=sctp-udp --set links.lab.udp_port={port}");
    let (few, fault) = ("--filter CLIP_TRANSIT_0[2589]", "--fault transit_calling_number_dropped");
    let stub = folder.stub(&format!("{link} {fault}"));
    folder.run(&tester(&stub.address, &format!("{link} {few}"))).exits(1);
    folder.run(&format!("run --out local --pics pics.yaml {few} {fault}")).exits(1);
    assert_eq!(verdicts(&folder.record("net")), verdicts(&folder.record("local")));
    assert!(folder.read("net/result.json").contains(&format!("udp_port: {port}")));
}

#[test]
fn the_probe_names_the_key_of_a_closed_udp_port() {
    // A socket that is connected to itself holds the port, and is closed to all others.
    let held = UdpSocket::bind("127.0.0.1:0").unwrap();
    let address = held.local_addr().unwrap();
    held.connect(address).unwrap();
    let port = address.port();
    let link = format!("--set links.lab.transport=sctp-udp --set links.lab.udp_port={port}");
    Folder::new()
        .run(&format!("probe --pixit pixit.yaml {link} --set timers.link=2s"))
        .exits(3)
        .says(&format!("UDP port {port} is closed (ICMP)\n"))
        .says("check    `connect`, `udp_port` and `transport`");
}
