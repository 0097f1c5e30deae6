//! M3UA's modes and settings against `conform7 stub`, and what a gateway says in mid-run.

use std::io::Write;
use std::net::{SocketAddr, TcpStream};
use std::sync::mpsc;
use std::thread;

use crate::inputs::mistakes;
use crate::relay::{listener, read_message};
use crate::support::{ANY_PORT, Folder, PIXIT, cases, tester};

/// Four short cases, of which the first is `CLIP_TRANSIT_02`.
const FEW: &str = "--filter CLIP_TRANSIT_0[2589] --set timers.response=10s";
const DUNA: &str = "01000201 00000010 00120008 00000064";
const DAVA: &str = "01000202 00000010 00120008 00000064";

/// Each `key=value` as a setting of the link.
fn link(settings: &str) -> String {
    settings.split_whitespace().map(|setting| format!(" --set links.lab.{setting}")).collect()
}

fn octets(text: &str) -> Vec<u8> {
    hex::decode(text.replace(' ', "")).unwrap()
}

/// The example with routing contexts 1 and 2, and a network appearance on each trunk.
fn with_two_contexts() -> String {
    PIXIT
        .replace("routing_context: 1", "routing_context: [1, 2]")
        .replace("tester_pc: 2,", "tester_pc: 2, routing_context: 2, network_appearance: 8,")
        .replace(
            "link: lab, network: national,      tester_pc: 1,",
            "link: lab, network: national, tester_pc: 1, routing_context: 1,",
        )
        .replace("network: international,", "network: international, routing_context: 2,")
}

#[test]
fn each_mode_runs_against_the_stub_and_stands_in_the_record() {
    let rows = [
        (PIXIT.into(), "routing_context= heartbeat=5s", "heartbeat: 5s"),
        (
            PIXIT.into(),
            "routing_context=0 asp_identifier=7 traffic_mode=loadshare",
            "routing_context: 0, traffic_mode: loadshare, asp_identifier: 7",
        ),
        (PIXIT.into(), "mode=ipsp network_appearance=3", "exchange: single, network_appearance: 3"),
        (
            PIXIT.into(),
            "mode=ipsp exchange=double peer_routing_context=2",
            "exchange: double, peer_routing_context: 2",
        ),
        (with_two_contexts(), "network_appearance=7", "routing_context: [1, 2]"),
        (
            with_two_contexts(),
            "mode=sg traffic_mode=broadcast",
            "routing_context: 2, network_appearance: 8",
        ),
        (with_two_contexts(), "mode=ipsp exchange=double", "exchange: double"),
    ];
    let folder = Folder::new();
    for (pixit, settings, recorded) in rows {
        folder.write("pixit.yaml", pixit);
        let stub = folder.stub(&format!("{ANY_PORT} {}", link(settings)));
        folder
            .run(&tester(&stub.address, &format!("{FEW} {}", link(settings))))
            .exits(0)
            .says("4 passed");
        assert!(folder.read("net/result.json").contains(recorded), "{settings}");
    }
}

#[test]
fn a_setting_that_the_peer_refuses_is_named_and_fails_nothing() {
    let rows = [
        ("routing_context=2", "ERR 25 (invalid routing context); check `routing_context`"),
        ("traffic_mode=loadshare", "ERR 5 (unsupported traffic mode type); set `traffic_mode`"),
        ("mode=ipsp exchange=double", "sends no ASPAC of its own; try `exchange: single`"),
    ];
    thread::scope(|scope| {
        for (settings, reason) in rows {
            scope.spawn(move || {
                let folder = Folder::new();
                let stub = folder.stub(&format!("{ANY_PORT} {}", link("traffic_mode=override")));
                let arguments = format!("{FEW} --set timers.link=2s {}", link(settings));
                folder
                    .run(&tester(&stub.address, &arguments))
                    .exits(3)
                    .says(reason)
                    .says("0 failed");
            });
        }
    });
}

/// A gateway before the stub. `meddle` gets each message with whether the tester sent it, and gives
/// what the tester is to get and whether the message itself goes on after that.
fn gateway(
    stub: &str,
    mut meddle: impl FnMut(bool, &[u8]) -> (String, bool) + Send + 'static,
) -> SocketAddr {
    let ((listener, address), far) = (listener(), TcpStream::connect(stub).unwrap());
    thread::spawn(move || {
        let near = listener.accept().unwrap().0;
        let (arrival, arrivals) = mpsc::channel();
        for (from_tester, stream) in [(true, &near), (false, &far)] {
            stream.set_nodelay(true).unwrap();
            let (mut stream, arrival) = (stream.try_clone().unwrap(), arrival.clone());
            thread::spawn(move || {
                while let Some(message) = read_message(&mut stream) {
                    arrival.send((from_tester, message)).unwrap();
                }
            });
        }
        drop(arrival);
        for (from_tester, message) in arrivals {
            let (added, passes) = meddle(from_tester, &message);
            let mut onward = if from_tester { &far } else { &near };
            // Either side may have gone already.
            let _ = (&near).write_all(&octets(&added));
            let _ = onward.write_all(if passes { &message } else { &[] });
        }
    });
    address
}

fn is(kind: [u8; 2], message: &[u8]) -> bool {
    message[2..4] == kind
}

const DATA: [u8; 2] = [1, 1];
const DAUD: [u8; 2] = [2, 3];
const ASPAC_ACK: [u8; 2] = [4, 3];

#[test]
fn a_run_ends_with_aspdn() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    let (record, sent) = mpsc::channel();
    let address = gateway(&stub.address, move |from_tester, message| {
        record.send(from_tester.then(|| message.to_vec())).unwrap();
        (String::new(), true)
    });
    folder.run(&tester(address, FEW)).exits(0);
    drop(stub);
    assert_eq!(sent.iter().flatten().last(), Some(octets("01000302 00000008")));
}

#[test]
fn keep_alives_and_stale_notifications_in_mid_case_change_no_verdict() {
    let chatter = format!(
        "01000303 00000010 00090005 aa000000 01000306 00000008 {DAVA} \
         01000001 00000010 000d0008 00010002 01000001 00000010 000d0008 00010003 \
         01000201 00000010 00120008 00000063 01000204 00000010 00120008 00000064"
    );
    let folder = Folder::new();
    for (fault, code, summary) in
        [("", 0, "4 passed"), ("--fault transit_calling_number_dropped", 1, "FAIL CLIP_TRANSIT_02")]
    {
        let (stub, chatter) = (folder.stub(&format!("{ANY_PORT} {fault}")), chatter.clone());
        let address = gateway(&stub.address, move |_, message| {
            (if is(DATA, message) { chatter.clone() } else { String::new() }, true)
        });
        folder.run(&tester(address, FEW)).exits(code).says(summary);
    }
}

#[test]
fn cases_wait_for_a_destination_that_an_audit_finds_available() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    let mut is_available = false;
    let address = gateway(&stub.address, move |_, message| {
        is_available |= is(DAUD, message);
        (if is(ASPAC_ACK, message) { DUNA } else { "" }.into(), is_available || !is(DATA, message))
    });
    folder.run(&tester(address, &format!("{FEW} --set timers.link=60s"))).exits(0).says("4 passed");
}

#[test]
fn a_destination_that_is_lost_in_mid_case_and_stays_so_fails_nothing() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    let address = gateway(&stub.address, |_, message| {
        let is_lost = is(DATA, message) || is(DAUD, message);
        (if is_lost { DUNA } else { "" }.into(), !is_lost)
    });
    folder.run(&tester(address, &format!("{FEW} --set timers.link=1500ms"))).exits(3);
    let record = folder.record("net");
    let run: Vec<_> = cases(&record).iter().filter(|case| case["verdict"] == "error").collect();
    assert_eq!(run.len(), 4);
    for reason in run.iter().map(|case| case["reason"].as_str().unwrap()) {
        assert!(reason.contains("reports point code 100 as unavailable"), "{reason}");
    }
}

#[test]
fn mistakes_in_an_m3ua_link() {
    let (context, mode) = ("routing_context: 1", "mode: asp");
    let many = format!("routing_context: {:?}", Vec::from_iter(0..65));
    mistakes(
        "pixit.yaml",
        PIXIT,
        &[
            (context, "routing_context: [1, 2]", 17, "several routing contexts", "1 or 2"),
            (context, "routing_context: [1, 1]", 14, "1 stands twice", "keep one"),
            (context, "routing_context: { a: 1 }", 14, "single value", "number"),
            (context, &many, 14, "too many", "at most 64"),
            (context, "exchange: double", 14, "only IPSPs", "`mode: ipsp`"),
            (
                context,
                "peer_routing_context: 2",
                14,
                "only in a double exchange",
                "`exchange: double`",
            ),
            (context, "traffic_mode: loadshar", 14, "unknown traffic mode", "`loadshare`"),
            (
                context,
                "network_appearance: -1",
                14,
                "not a valid network appearance",
                "whole number",
            ),
            (context, "heartbeat: 30", 14, "not a time", "unit"),
            (mode, "mode: sg\n    asp_identifier: 1", 12, "an SG has no ASP identifier", "remove"),
            (mode, "mode: ipsp\n    exchange: triple", 12, "unknown exchange", "double"),
            (
                "tester_pc: 1,",
                "tester_pc: 1, routing_context: 2,",
                17,
                "has no routing context 2",
                "list it",
            ),
        ],
    );
}
