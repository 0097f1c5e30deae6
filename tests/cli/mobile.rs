//! Mobile networks: finding subscribers and peers for a case, and giving them their profiles.

use serde_json::{Value, json};

use crate::support::{ANY_PORT, Folder, Ran, case, cases, tester, verdicts};

const SUITE: &str = "
- id: MOBILES
  title: t
  role: msc
  service: clip
  checks: [X/1/x]
  points: [caller, callee]
  table:
    shown:    { clir: no, digits: { ends_with: $caller.number } }
    withheld: { clir: permanent, digits: '' }
    again:    { clir: permanent, digits: '' }
  lines: { caller: { clir: $clir }, callee: { clip: yes } }
  body:
    - { send: caller, SETUP: {} }
    - { expect: callee, SETUP: { calling_party_number: { digits: $digits } } }
- id: CAUSE
  title: t
  role: msc
  service: clip
  checks: [X/1/x]
  points: [preceding, callee]
  for_each: { cause: [other_service, payphone] }
  lines: { callee: { clip: yes } }
  body:
    - send: preceding
      IAM: { calling_party_number: { presentation: restricted, digits: $national_number }, cause_of_no_cli: $cause }
    - { expect: callee, SETUP: { cause_of_no_cli: $cause } }
- id: ROUTED
  title: t
  role: gmsc
  service: clip
  checks: [X/1/x]
  body:
    - { send: preceding, IAM: {} }
    - { expect: hlr, sendRoutingInfo: {} }
    - { send: hlr, sendRoutingInfo_result: {} }
    - { expect: succeeding, IAM: { called_party_number: { digits: { ends_with: '7700900700' } } } }
- id: CHANGED
  title: t
  role: hlr
  service: clir
  checks: [X/1/x]
  points: [vlr, provisioning]
  for_each: { where: [home, abroad] }
  peers: { vlr: $where }
  body:
    - { send: vlr, updateLocation: {} }
    - { expect: vlr, subscriber_data: { clir: { provisioned: no } } }
    - { expect: vlr, updateLocation_result: {} }
    - { send: provisioning, CHANGE: { clir: permanent } }
    - { expect: vlr, subscriber_data: { clir: { provisioned: yes, clir_mode: permanent } } }
";

fn folder() -> Folder {
    let folder = Folder::mobile();
    folder.edit("pics.yaml", "msc.cause_of_no_cli: no", "msc.cause_of_no_cli: yes");
    folder.write_suite(SUITE, "msc, gmsc, hlr");
    folder
}

/// Runs against a stub of its own, into `net`. `both` goes to the stub too.
fn run(folder: &Folder, both: &str, arguments: &str) -> Ran {
    let stub = folder.stub(&format!("{ANY_PORT} --orders orders.jsonl {both}"));
    folder.run(&tester(&stub.address, &format!("{both} {arguments}")))
}

fn sent(case: &Value, name: &str) -> usize {
    let messages = case["messages"].as_array().unwrap().iter();
    messages.filter(|m| m["direction"] == "sent" && m["fields"]["message"] == name).count()
}

fn orders(folder: &Folder) -> Vec<String> {
    let gist = |line: &str| {
        let order: Value = line.parse().unwrap();
        format!("{} {}", order["subscriber"], order["profile"]["clir"]).replace('"', "")
    };
    folder.read("orders.jsonl").lines().map(gist).collect()
}

#[test]
fn the_example_files_give_over_the_network_the_verdicts_that_they_give_in_process() {
    let folder = Folder::mobile();
    run(&folder, "", "--report junit --set timers.silence=60ms").exits(0);
    folder.run("run --pics pics.yaml --report junit --out local").exits(0);
    assert_eq!(verdicts(&folder.record("net")), verdicts(&folder.record("local")));
}

#[test]
fn as_hlr_the_tester_attaches_a_mobile_again_only_when_its_profile_changes() {
    let folder = folder();
    run(&folder, "", "--suite suite").exits(0).says("8 passed");
    let record = folder.record("net");
    let attaches = ["shown", "withheld", "again"]
        .map(|label| sent(case(&record, &format!("MOBILES.{label}")), "LOCATION_UPDATING_REQUEST"));
    assert_eq!(attaches, [2, 1, 0]);
    assert_eq!(sent(case(&record, "CAUSE.payphone"), "provideRoamingNumber"), 1);
    // Each change is undone for the next case.
    assert_eq!(orders(&folder), ["roamer no", "roamer permanent", "roamer no", "roamer permanent"]);
}

#[test]
fn without_an_hlr_the_command_provisions_the_mobiles() {
    let folder = folder();
    run(&folder, "--set roles.msc.hlr=", "--suite suite --role msc").exits(0).says("5 passed");
    assert_eq!(
        orders(&folder),
        ["mobile_a no", "mobile_b no", "mobile_a permanent", "mobile_a no"]
    );
}

#[test]
fn what_the_pixit_lacks_is_named_and_the_rest_runs() {
    let folder = folder();
    folder.edit("pixit.yaml", "home_vlr, national_vlr, foreign_vlr,", "home_vlr,");
    folder.edit("pixit.yaml", "\"7700900123\" }", "\"7700900123\", profile: {} }");
    folder.edit("pixit.yaml", "\"7700900456\" }", "\"7700900456\", profile: { clip: yes } }");
    run(&folder, "--set cause_of_no_cli.payphone=", "--suite suite").exits(3).says("4 passed");
    let record = folder.record("net");
    for (id, lack) in [
        ("MOBILES.withheld", "no subscriber for caller with { clir: permanent }"),
        ("CAUSE.payphone", "does not say what raises payphone"),
        ("CHANGED.abroad", "no vlr with `location: abroad`"),
    ] {
        assert_eq!(case(&record, id)["verdict"], "not_run");
        assert!(
            case(&record, id)["reason"].as_str().unwrap().contains(lack),
            "{}",
            case(&record, id)
        );
    }
    let check = "list --pics pics.yaml --pixit pixit.yaml --suite suite";
    folder
        .run(&format!("{check} --set provisioning="))
        .exits(0)
        .says("add a `provisioning:` command");
    folder.run(&format!("{check} --set roles.hlr.vlr=gateway")).exits(2).says("needs `kind: vlr`");
}

#[test]
fn a_mobile_that_cannot_attach_gives_no_verdict() {
    let folder = folder();
    let stub = folder.stub(&format!("{ANY_PORT} --set roles.msc.hlr="));
    // This MSC has its own subscriber data, so it would show whatever the tester's HLR holds.
    folder
        .run(&tester(&stub.address, "--suite suite --role msc --set timers.response=300ms"))
        .exits(3);
    let record = folder.record("net");
    let of_msc: Vec<_> = cases(&record).iter().filter(|case| case["role"] == "msc").collect();
    assert!(of_msc.iter().all(|case| case["verdict"] == "inconclusive"));
    assert!(
        of_msc[0]["reason"].as_str().unwrap().contains("did not take its profile from the tester")
    );
    assert!(of_msc[4]["reason"].as_str().unwrap().starts_with("given up after 3 failures"));
}

#[test]
fn a_change_that_fails_is_an_error_and_its_time_is_not_the_exchanges() {
    let folder = folder();
    let command = |script: &str| {
        let pixit = Folder::mobile().read("pixit.yaml");
        let command = json!(["sh", "-c", script]).to_string();
        folder.write("pixit.yaml", pixit.replace("[tee, -a, orders.jsonl]", &command));
    };
    let arguments = "--suite suite --filter CHANGED.home --set timers.response=700ms";
    command("sleep 1; cat >>orders.jsonl");
    run(&folder, "", arguments).exits(0);
    command("tee -a orders.jsonl | grep -qv permanent");
    run(&folder, "", arguments).exits(3).says("subscriber roamer could not be provisioned");
}

#[test]
fn mistakes_in_the_pixit_are_refused_with_a_remedy() {
    let folder = folder();
    for (setting, complaint) in [
        ("bss.cell.mcc=01", "01 is not an MCC"),
        ("bss.cell.tester_pc=0.256.1", "is not a point code"),
        ("bss.cell.tester_pc=16384", "16383"),
        ("bss.cell.tester_pc=0.12.4", "both ends have one point code"),
        ("subscribers.mobile_b.imsi=001010000000001", "`mobile_a` has this IMSI too"),
        ("subscribers.mobile_b.number=7700900123", "cannot be told from"),
        ("subscribers.mobile_b.profile.colr=temporary_allowed", "value of `colr`"),
        ("peers.home_vlr.location=abroad", "has the own country code, but its location is abroad"),
        ("peers.home_hlr.number=447700900901", "but no plus"),
        ("peers.foreign_vlr.route_on=point_code", "cannot tell this peer from"),
        ("subscribers.mobile_b.number=07700900456", "is not an E.164 number"),
        ("subscribers.mobile_b.number=447700900456", "but no plus"),
        ("subscribers.mobile_b.number=+447700900123", "7700900123 cannot be told from"),
        ("subscribers.mobile_b.number=+33639980002", "is a number abroad"),
        ("cause_of_no_cli.unavailable.parameter=10", "the code of calling_party_number"),
        ("roles.msc.caller=roamer", "needs a `bss`"),
        ("roles.gmsc.roaming_number=", "roaming_number"),
        ("links.lab.routing_context=1", "registration yields the routing context"),
        ("cause_of_no_cli.unavailable.octets=81", "the same raises `unavailable`"),
    ] {
        folder.run(&format!("check --pixit pixit.yaml --set {setting}")).exits(2).says(complaint);
    }
}

#[test]
fn mistakes_in_a_purpose_are_refused_with_a_remedy() {
    for (from, to, complaint) in [
        ("points: [vlr, provisioning]", "points: [vlr]", "does not list `provisioning`"),
        ("  points: [caller, callee]\n", "", "`points`"),
        ("points: [preceding, callee]", "points: [preceding]", "needs `callee`"),
        (
            "peers: { vlr: $where }",
            "lines: { subscriber: { clir: unsupported } }",
            "cannot be provisioned so",
        ),
        ("CHANGE: { clir: permanent }", "CHANGE: { clir: 3 }", "3 is no value of clir"),
        ("send: provisioning", "expect: provisioning", "nothing comes at this test point"),
        ("CHANGE: { clir: permanent }", "CHANGE: {}", "it changes nothing"),
    ] {
        let folder = folder();
        folder.edit("suite/s.yaml", from, to);
        folder.run("check --suite suite").exits(2).says(complaint);
    }
}
