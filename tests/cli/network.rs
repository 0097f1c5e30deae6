//! `run` over TCP on loopback: against `conform7 stub`, and against peers that misbehave.

use std::io::{Read, Write};
use std::net::{Shutdown, SocketAddr, TcpListener, TcpStream};
use std::sync::mpsc;
use std::thread;

use crate::support::{Folder, Ran, case, junit_has, verdicts};

const ANY_PORT: &str = "--set links.lab.connect=127.0.0.1:0";
/// Four short cases, of which the first is `CLIP_TRANSIT_02`.
const FEW: &str = "--filter CLIP_TRANSIT_0[2589]";

fn tester(address: impl std::fmt::Display, arguments: &str) -> String {
    let files = "--pics pics.yaml --pixit pixit.yaml --set timers.silence=20ms";
    format!("run --out net --force {files} --set links.lab.connect={address} {arguments}")
}

fn listener() -> (TcpListener, SocketAddr) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    (listener, address)
}

fn read_message(stream: &mut TcpStream) -> Option<Vec<u8>> {
    let mut message = vec![0; 8];
    stream.read_exact(&mut message).ok()?;
    message.resize(u32::from_be_bytes(message[4..].try_into().unwrap()) as usize, 0);
    stream.read_exact(&mut message[8..]).ok()?;
    Some(message)
}

/// Stands between the tester and the stub. `spoil` gets the first IAM from the stub, and gives
/// what to send in its place, or nothing to close the connection. Everything goes an octet at a time.
fn relay(
    stub: &str,
    spoil: impl FnOnce(Vec<u8>) -> Option<Vec<u8>> + Send + 'static,
) -> SocketAddr {
    let (listener, address) = listener();
    let stub = stub.to_owned();
    let mut spoil = Some(spoil);
    thread::spawn(move || {
        for mut near in listener.incoming().flatten().take(2) {
            let mut far = TcpStream::connect(&stub).unwrap();
            near.set_nodelay(true).unwrap();
            let (mut from, mut to) = (near.try_clone().unwrap(), far.try_clone().unwrap());
            thread::spawn(move || {
                std::io::copy(&mut from, &mut to).and(to.shutdown(Shutdown::Both))
            });
            while let Some(message) = read_message(&mut far) {
                let is_iam = message[2..4] == [1, 1] && message[ISUP + 2] == 1;
                let message = match spoil.take_if(|_| is_iam) {
                    Some(spoil) => spoil(message),
                    None => Some(message),
                };
                if message.is_none_or(|octets| {
                    octets.chunks(1).any(|octet| near.write_all(octet).is_err())
                }) {
                    break;
                }
            }
            // Either side may have gone already.
            let _ = near.shutdown(Shutdown::Both).and(far.shutdown(Shutdown::Both));
        }
    });
    address
}

/// Where ISUP starts in the stub's DATA: after the header, the routing context and the label.
const ISUP: usize = 32;

#[test]
fn the_examples_give_the_same_verdicts_over_tcp_as_in_process() {
    let folder = Folder::new();
    let leak = "--fault incoming_connected_number_let_through_when_restricted";
    for (departures, code) in [("", 0), (leak, 1)] {
        let stub = folder.stub(&format!("{ANY_PORT} {departures}"));
        folder.run(&tester(&stub.address, "")).exits(code);
        folder.run(&format!("run --out local --force --pics pics.yaml {departures}")).exits(code);
        assert_eq!(verdicts(&folder.record("net")), verdicts(&folder.record("local")));
        assert!(folder.record("net")["stub"].is_null());
    }
}

#[test]
fn the_tester_can_be_the_sg_and_listen() {
    let folder = Folder::new();
    let port = listener().1.port();
    let link =
        format!("--set links.lab.connect= --set links.lab.listen={port} --set links.lab.mode=sg");
    let _stub = folder.stub(&format!("{link} --quirk all"));
    folder
        .run(&format!("run --pics pics.yaml --pixit pixit.yaml {link} --filter CLIP_TRANSIT_*"))
        .exits(0);
}

#[test]
fn the_local_address_is_the_one_in_the_pixit_and_a_refusal_is_named() {
    let ((server, address), local) = (listener(), listener().1);
    let peer = thread::spawn(move || {
        let (mut stream, from) = server.accept().unwrap();
        let management_blocking = [1, 0, 0, 0, 0, 0, 0, 16, 0, 0x0c, 0, 8, 0, 0, 0, 0x0d];
        while read_message(&mut stream).is_some() && stream.write_all(&management_blocking).is_ok()
        {
        }
        from
    });
    let ran = Folder::new()
        .run(&tester(address, &format!("--set links.lab.local={local} --set timers.link=2s")));
    ran.exits(3).says("link lab is down: the peer answers ERR 13 (refused, management blocking)");
    assert_eq!(peer.join().unwrap(), local);
}

#[test]
fn a_link_that_does_not_come_up_is_exit_3_with_the_cause() {
    let folder = Folder::new();
    let (_mute, address) = listener();
    folder.run(&tester(address, "--set timers.link=2s")).exits(3).says("ASPUP gets no ASPUP ACK");
    // The range that the system hands out to other tests starts far above this port.
    let closed =
        (2000..3000).map(|port| ("127.0.0.1", port)).find_map(|at| TcpListener::bind(at).ok());
    let closed = closed.unwrap().local_addr().unwrap();
    folder.run(&tester(closed, "--set timers.link=2s")).exits(3).says("Connection refused");
    assert!(junit_has(&folder.read("net/junit.xml"), "CLIP_TRANSIT_02", "error", "error"));
}

#[test]
fn a_route_that_the_exchange_lacks_is_inconclusive() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    let ran = folder.run(&tester(
        &stub.address,
        &format!("{FEW} --set roles.transit.called_numbers.first=1632960900"),
    ));
    ran.exits(3).says("cause 1 (unallocated number)").says("0 failed, 4 inconclusive");
}

#[test]
fn garbage_fails_its_case_and_a_lost_link_voids_it_and_the_run_goes_on() {
    let rows = [
        (Some(ISUP + 8), 1, "fail", "pointer to called_party_number leads past"),
        (Some(18), 1, "fail", "undecodable M3UA message"),
        (Some(4), 3, "error", "octets are not M3UA"),
        (None, 3, "error", "link lab was lost"),
    ];
    let folder = Folder::new();
    for (offset, code, verdict, reason) in rows {
        let spoil = move |mut iam: Vec<u8>| {
            iam[offset?] = 0xff;
            Some(iam)
        };
        let stub = folder.stub(ANY_PORT);
        folder
            .run(&tester(relay(&stub.address, spoil), FEW))
            .exits(code)
            .says(reason)
            .says(": 3 passed");
        assert_eq!(case(&folder.record("net"), "CLIP_TRANSIT_02")["verdict"], verdict);
    }
}

#[test]
fn an_interrupted_run_keeps_what_it_has_and_is_not_green() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    let (send_id, id) = mpsc::channel::<u32>();
    let address = relay(&stub.address, move |iam| {
        let kill = format!("kill -TERM {}", id.recv().unwrap());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        Some(iam)
    });
    let child = folder.start(&tester(address, "--role transit"));
    send_id.send(child.id()).unwrap();
    Ran::of(child).exits(3).says("the run was interrupted");
    let record = folder.record("net");
    assert!(record["summary"]["pass"].as_u64() >= Some(1));
    assert_eq!(case(&record, "MCID_TRANSIT_03")["reason"], "interrupted");
}
