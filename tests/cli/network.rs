//! `run` over TCP on loopback: against `conform7 stub`, and against peers that misbehave.

use std::io::Write;
use std::net::TcpListener;
use std::thread;

use crate::relay::{ISUP, listener, read_message, spoiling};
use crate::support::{ANY_PORT, Folder, case, junit_has, tester, verdicts};

/// Four short cases, one at a time, of which the first is `CLIP_TRANSIT_02`.
const FEW: &str = "--filter CLIP_TRANSIT_0[2589] --jobs 1";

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
    // Side by side, a lost link would void every case.
    let together = rows[..2].iter().map(|row| (*row, FEW.trim_end_matches(" --jobs 1")));
    for ((offset, code, verdict, reason), cases) in
        rows.into_iter().map(|row| (row, FEW)).chain(together)
    {
        let spoil = move |mut iam: Vec<u8>| {
            iam[offset?] = 0xff;
            Some(iam)
        };
        let stub = folder.stub(ANY_PORT);
        folder
            .run(&tester(spoiling(&stub.address, spoil), cases))
            .exits(code)
            .says(reason)
            .says(": 3 passed");
        let record = folder.record("net");
        let spoilt = case(&record, "CLIP_TRANSIT_02");
        assert_eq!(spoilt["verdict"], verdict);
        if verdict == "fail" {
            let offending = &spoilt["messages"]
                [spoilt["findings"][0]["messages"][0].as_u64().unwrap() as usize];
            assert!(
                offending["fields"]["error"].is_string()
                    && offending["octets"].as_str().unwrap().contains("ff")
            );
            assert_eq!(
                offending["protocol"],
                if reason.contains("M3UA") { "m3ua" } else { "isup" }
            );
        }
    }
}

#[test]
fn the_record_keeps_the_label_that_came_and_not_the_one_that_was_due() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    let address = spoiling(&stub.address, |mut iam| {
        iam[ISUP - 3..ISUP].copy_from_slice(&[3, 1, 9]);
        Some(iam)
    });
    folder.run(&tester(address, FEW)).exits(0);
    let label = serde_json::json!({ "opc": 100, "dpc": 2, "network_indicator": 3, "priority": 1, "sls": 9 });
    assert_eq!(case(&folder.record("net"), "CLIP_TRANSIT_02")["messages"][1]["label"], label);
}
