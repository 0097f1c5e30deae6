//! M3UA's modes and settings against `conform7 stub`, and what a gateway says in mid-run.

use std::io::Write;
use std::net::{SocketAddr, TcpStream};
use std::sync::mpsc;
use std::thread;

use crate::relay::{listener, octets, read_message};
use crate::support::{ANY_PORT, Folder, PIXIT, cases, tester};

/// Four short cases, of which the first is `CLIP_TRANSIT_02`.
const FEW: &str = "--filter CLIP_TRANSIT_0[2589] --set timers.response=10s";
const DUNA: &str = "01000201 00000010 00120008 00000064";
const DAVA: &str = "01000202 00000010 00120008 00000064";

/// Each `key=value` as a setting of the link.
fn link(settings: &str) -> String {
    settings.split_whitespace().map(|setting| format!(" --set links.lab.{setting}")).collect()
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
fn cases_wait_for_a_destination_that_an_audit_finds_available_and_aspdn_ends_the_run() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    let mut is_available = false;
    let (record, sent) = mpsc::channel();
    let address = gateway(&stub.address, move |from_tester, message| {
        record.send(from_tester.then(|| message.to_vec())).unwrap();
        is_available |= is(DAUD, message);
        (if is(ASPAC_ACK, message) { DUNA } else { "" }.into(), is_available || !is(DATA, message))
    });
    folder.run(&tester(address, &format!("{FEW} --set timers.link=60s"))).exits(0).says("4 passed");
    drop(stub);
    assert_eq!(sent.iter().flatten().last(), Some(octets("01000302 00000008")));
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
fn each_mistake_in_an_m3ua_link_has_its_line_cause_and_remedy() {
    let many = format!("asp, routing_context: {:?}", Vec::from_iter(0..65));
    let of_links = [
        ("asp, routing_context: [1, 1]", "1 stands twice", "keep one"),
        ("asp, routing_context: { a: 1 }", "single value", "number"),
        (&many, "too many", "at most 64"),
        ("asp, exchange: double", "only IPSPs", "`mode: ipsp`"),
        ("asp, traffic_mode: loadshar", "unknown traffic mode", "`loadshare`"),
        ("asp, network_appearance: -1", "not a valid network appearance", "whole number"),
        ("asp, heartbeat: 30", "not a time", "unit"),
        ("sg, asp_identifier: 1", "an SG has no ASP identifier", "remove"),
        ("sg, protocol: iua, heartbeat: 1s", "only M3UA has", "remove `heartbeat`"),
        ("ipsp, exchange: triple", "unknown exchange", "double"),
        ("ipsp, peer_routing_context: 2", "only in a double exchange", "`exchange: double`"),
        (
            "ipsp, exchange: double, routing_context: [1, 2], peer_routing_context: 3",
            "both ends use the same",
            "one number",
        ),
    ];
    let links = of_links.iter().zip(1..).map(|((settings, ..), port)| {
        format!("  link{port}: {{ transport: tcp, connect: {port}, mode: {settings} }}\n")
    });
    let pixit = PIXIT
        .replace("routing_context: 1", "routing_context: [1, 2]")
        .replace("tester_pc: 1,", "tester_pc: 1, routing_context: 3,")
        .replace("links:\n", &format!("links:\n{}", links.collect::<String>()));
    let of_trunks = [
        ("tester_pc: 1,", "has no routing context 3", "list it"),
        ("tester_pc: 2,", "several routing contexts", "`routing_context`: 1 or 2"),
    ];
    let folder = Folder::new();
    folder.write("pixit.yaml", &pixit);
    let ran = folder.run("check --json --pixit pixit.yaml").exits(2);
    for (text, cause, remedy) in of_links.into_iter().chain(of_trunks) {
        let line = 1 + pixit.lines().position(|line| line.contains(text)).unwrap();
        let found = ran.json()["errors"].as_array().unwrap().iter().any(|error| {
            error["place"]["line"] == line
                && error["cause"].as_str().unwrap().contains(cause)
                && error["remedy"].as_str().unwrap().contains(remedy)
        });
        assert!(found, "{text}:\n{}", ran.err);
    }
}
