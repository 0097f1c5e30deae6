//! Links that do not come up.

use std::net::TcpListener;

use super::peers::{ASPAC, ASPUP, ASPUP_ACK, DUNA, gateway, kind, scripted};
use super::probe;
use crate::relay::listener;
use crate::support::{ANY_PORT, Folder};

#[test]
fn each_link_shows_how_far_it_came_and_the_others_go_on() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    // The range that the system hands out to other tests starts far above this port.
    let closed = (3000..4000).find_map(|port| TcpListener::bind(("127.0.0.1", port)).ok());
    let closed = closed.unwrap().local_addr().unwrap();
    let (_mute, mute) = listener();
    let answering = |to_aspac: &'static [u8]| {
        scripted(move |message| match kind(message) {
            ASPUP => ASPUP_ACK.into(),
            ASPAC => to_aspac.into(),
            _ => Vec::new(),
        })
    };
    let invalid_context = &[1, 0, 0, 0, 0, 0, 0, 16, 0, 0x0c, 0, 8, 0, 0, 0, 0x19];
    let connect = |address| format!("mode: asp, connect: {address}, routing_context: 7");
    let rows = [
        ("closed", connect(closed), 0, "Connection refused", "nothing listens"),
        ("mute", connect(mute), 1, "no ASPUP ACK", "mode: asp"),
        ("idle", connect(answering(&[])), 2, "no ASPAC ACK", "routing_context: 7"),
        (
            "refusing",
            connect(answering(invalid_context)),
            2,
            "invalid routing context",
            "routing_context: 7",
        ),
        (
            "lonely",
            "mode: sg, listen: 127.0.0.1:0".into(),
            0,
            "nothing has connected",
            "links.lonely.listen",
        ),
    ];
    for (name, keys, ..) in rows.iter().rev() {
        folder.edit(
            "pixit.yaml",
            "links:",
            &format!("links:\n  {name}: {{ transport: tcp, {keys} }}"),
        );
    }
    folder.edit("pixit.yaml", "international_in:  { link: lab", "international_in: { link: mute");
    let account = folder.run(&probe(&stub.address, "--set timers.link=2s --json")).exits(3).json();
    let sections = account["sections"].as_array().unwrap();
    for ((name, _, stages, text, check), section) in rows.iter().zip(sections) {
        let steps = section["steps"].as_array().unwrap();
        assert_eq!((section["name"].as_str(), steps.len()), (Some(*name), stages + 1), "{section}");
        let stop = &steps[*stages];
        assert_eq!(stop["status"], "stopped");
        assert!(stop["text"].as_str().unwrap().contains(text), "{stop}");
        assert!(stop["check"].to_string().contains(check), "{stop}");
        assert!(stop["check"].to_string().contains(&format!("links.{name}")), "{stop}");
    }
    let last = |section: &serde_json::Value| section["steps"].as_array().unwrap().last().cloned();
    let rest: Vec<_> = sections[rows.len()..].iter().filter_map(last).collect();
    assert_eq!(
        Vec::from_iter(rest.iter().map(|step| &step["status"])),
        ["ok", "ok", "ok", "skipped"]
    );
    assert_eq!(rest[3]["text"], "link mute is down");
}

#[test]
fn a_link_that_cannot_be_opened_is_named() {
    let (_taken, address) = listener();
    let listen = format!("--set links.lab.mode=sg --set links.lab.listen={address}");
    let ran = Folder::new().run(&probe("", &listen)).exits(3);
    ran.says(&format!("STOPPED  link     cannot listen on {address}"))
        .says("0 of 1 link, 0 of 3 calls");
}

#[test]
fn a_run_whose_link_is_down_points_to_the_probe() {
    let (folder, (_mute, address)) = (Folder::new(), listener());
    let settings = format!("--set links.lab.connect={address} --set timers.link=100ms");
    let run =
        format!("run --pics pics.yaml --pixit pixit.yaml --filter CLIP_TRANSIT_02 {settings}");
    folder.run(&run).exits(3).says(&format!(": conform7 probe --pixit pixit.yaml {settings}\n"));
}

#[test]
fn a_kernel_without_sctp_is_told_from_a_refusal() {
    // A port that TCP holds has no listener of SCTP.
    let (_held, address) = listener();
    let arguments = probe(address, "--set links.lab.transport=sctp --set timers.link=500ms");
    let ran = Folder::new().run(&arguments).exits(3).says("transport: sctp");
    if std::path::Path::new("/proc/net/sctp").exists() {
        ran.omits("no SCTP").says("links.lab.connect");
    } else {
        ran.says("no SCTP");
    }
}

#[test]
fn a_destination_that_is_unavailable_is_named_before_a_call_and_during_one() {
    let folder = Folder::new();
    let at_once = gateway(DUNA.into(), |_, _| Vec::new());
    let in_answer = gateway(Vec::new(), |_, _| DUNA.into());
    let timers = "--role transit --set timers.link=2s --set timers.response=500ms";
    for child in [at_once, in_answer].map(|address| folder.start(&probe(address, timers))) {
        let ran =
            crate::support::Ran::of(child).exits(3).says("point code 100").says("unavailable");
        ran.says("trunks.national_in has tester_pc 1, sut_pc 100").omits("silence");
    }
}
