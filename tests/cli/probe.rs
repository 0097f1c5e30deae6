//! `conform7 probe` against the sound stub, and what it does whatever the exchange.

mod calls;
mod links;
mod peers;
mod subscribers;

use std::fmt::Display;
use std::sync::mpsc;
use std::time::Duration;

use serde_json::json;

use crate::support::{ANY_PORT, Folder, LEAK, Ran};
use peers::{IAM, REL, RLC, data, gateway};

/// The arguments of a probe of the folder's PIXIT, whose link `lab` leads to `address`.
fn probe(address: impl Display, arguments: &str) -> String {
    let timers = "--set timers.silence=20ms --set timers.response=10s --set timers.link=20s";
    format!("probe --pixit pixit.yaml --set links.lab.connect={address} {timers} {arguments}")
}

/// What it printed from the first call on.
fn calls(ran: &Ran, role: &str) -> String {
    let start = ran.out.find(&format!("\n{role}: "));
    ran.out[start.unwrap_or_else(|| panic!("no call in\n{}", ran.out)) + 1..].into()
}

#[test]
fn a_sound_exchange_is_ready_and_no_file_is_written() {
    let folder = Folder::new();
    let (stub, files) = (folder.stub(ANY_PORT), folder.files("."));
    let ran = folder.run(&probe(&stub.address, "")).exits(0);
    insta::assert_snapshot!(calls(&ran, "transit"));
    ran.says(&format!("link lab\n  ok       TCP      connected to {}\n", stub.address));
    assert_eq!(folder.files("."), files);
}

#[test]
fn the_calls_in_the_manual_are_as_it_prints_them() {
    let folder = Folder::new();
    let unlike = "--set roles.outgoing_gateway.called_numbers.first=33199002000 \
                  --set trunks.international_in.network_indicator=1";
    let stub = folder.stub(&format!("{ANY_PORT} {unlike}"));
    let printed = calls(&folder.run(&probe(&stub.address, "")).exits(3), "transit");
    assert!(include_str!("../../docs/probe.md").contains(&printed), "{printed}");
}

#[test]
fn no_identity_is_judged_and_legal_variations_pass() {
    let folder = Folder::new();
    for departure in
        [&format!("--fault {LEAK}"), "--fault transit_calling_number_dropped", "--quirk all"]
    {
        let stub = folder.stub(&format!("{ANY_PORT} {departure}"));
        folder.run(&probe(&stub.address, "")).exits(0).says("READY: 1 of 1 link, 3 of 3 calls");
    }
}

#[test]
fn json_has_each_step_and_nothing_else_is_printed() {
    let folder = Folder::new();
    let stub = folder.stub(&format!("{ANY_PORT} --set roles.transit.succeeding=international_out"));
    let account = folder.run(&probe(&stub.address, "--role transit --json")).exits(3).json();
    assert_eq!((&account["ready"], &account["interrupted"]), (&json!(false), &json!(false)));
    let [link, call] = &account["sections"].as_array().unwrap()[..] else { panic!("{account}") };
    assert_eq!((&link["kind"], &link["name"]), (&json!("link"), &json!("lab")));
    assert_eq!(link["steps"][0]["layer"], "TCP");
    assert_eq!(call["way"], "trunk national_in to trunk national_out");
    let stop = json!({
        "status": "stopped",
        "layer": "call",
        "text": "the call came out on trunk international_out, and was due on trunk national_out",
        "check": ["the exchange's route for 1632960100 (roles.transit.called_numbers)"],
        "set": ["roles.transit.succeeding=international_out"],
    });
    assert_eq!(call["steps"][1], stop);
}

#[test]
fn a_role_or_a_pics_narrows_it_to_those_calls_and_their_links() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    let spare = "links:\n  spare: { mode: sg, transport: tcp, listen: 127.0.0.1:0 }";
    folder.edit("pixit.yaml", "links:", spare);
    folder.run(&probe(&stub.address, "--role TRANSIT")).exits(0).says("1 of 1 link, 1 of 1 call ");
    let ran = folder.run(&probe(&stub.address, "--pics pics.yaml --set role.transit=no"));
    ran.exits(0).says("1 of 1 link, 2 of 2 calls").omits("transit");
}

#[test]
fn bad_input_is_exit_2() {
    let folder = Folder::new();
    let address = crate::relay::listener().1;
    folder.run("probe").exits(2).says("--pixit");
    folder.run("probe --pixit none.yaml").exits(2).says("none.yaml");
    folder.run(&probe(address, "--role tranzit")).exits(2).says("transit");
    folder.run(&probe(address, "--role hlr")).exits(2).says("no test points for the role hlr");
    folder.run(&probe(address, "--set trunks.national_in.sut_pc=x")).exits(2);
    folder.write("pics.yaml", include_str!("../../pics/local.pics.yaml"));
    folder.run(&probe(address, "--pics pics.yaml")).exits(2).says("claims none of the roles");
}

#[test]
fn a_signal_clears_the_call_and_ends_the_probe() {
    let folder = Folder::new();
    let (sender, seen) = mpsc::channel();
    let address = gateway(Vec::new(), move |name, _| {
        let _ = sender.send(name);
        if name == REL { data((100, 1), 1, &[RLC, 0]) } else { Vec::new() }
    });
    let child = folder.start(&probe(address, "--set timers.response=50min"));
    let next = || seen.recv_timeout(Duration::from_secs(60)).unwrap();
    assert_eq!(next(), IAM);
    folder.tool("sh", &["-c", &format!("kill -INT {}", child.id())]);
    assert_eq!(next(), REL);
    Ran::of(child).exits(3).says("the probe was interrupted").omits("STOPPED").omits("gateway");
}
