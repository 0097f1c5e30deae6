//! `conform7 audit`, on the traces of runs.

mod judges;

use serde_json::json;

use crate::support::{Folder, LEAK, is_red, junit_has};

const WITHHELD: &str = "EN300356-3/3.5.2.3.1/restricted-withheld";
const AUDIT: &str = "audit o/trace.pcapng --pics pics.yaml --pixit pixit.yaml";

/// A folder with the trace of a leaking gateway in `o`.
fn leaked() -> Folder {
    let folder = Folder::new();
    let run = "run --pics pics.yaml --out o --report pcap --filter CLIR_OUTGW_02.odd";
    folder.run(&format!("{run} --fault {LEAK}")).exits(1);
    folder
}

#[test]
fn the_trace_of_a_sound_run_passes_with_the_files_and_without() {
    let folder = Folder::new();
    folder.run("run --pics pics.yaml --out o --report pcap").exits(0);
    let alone = folder.run("audit o/trace.pcapng --json").exits(0).json();
    let audit = folder.run(&format!("{AUDIT} --json --out a")).exits(0).json();
    assert_eq!([&alone["findings"], &audit["findings"]], [&json!([]); 2]);
    let record = folder.record("o");
    let cases = record["cases"].as_array().unwrap().iter();
    let messages: Vec<_> = cases.filter_map(|case| case["messages"].as_array()).flatten().collect();
    let calls = messages.iter().filter(|message| message["fields"]["message"] == "IAM").count();
    assert_eq!((&audit["messages"], &audit["calls"]), (&messages.len().into(), &calls.into()));
    assert_eq!(audit["pairing"]["unpaired"], 0);
    assert!(!is_red(&folder.read("a/junit.xml")));
}

#[test]
fn a_leak_is_shown_with_its_frame() {
    let folder = leaked();
    folder.run(AUDIT).exits(1).says(&format!("FAIL {WITHHELD}")).says("in frame 2");
    let audit = folder.run(&format!("{AUDIT} --json --out a")).exits(1).json();
    let finding = &audit["findings"][0];
    assert_eq!((&finding["requirement"], &finding["frames"]), (&WITHHELD.into(), &json!([2])));
    assert_eq!((&finding["verdict"], &finding["sender"]), (&"fail".into(), &100.into()));
    assert!(junit_has(&folder.read("a/junit.xml"), WITHHELD, "failure", "fail"));
    let names: Vec<_> = folder.files("a").into_keys().collect();
    assert_eq!(names, ["audit.json", "junit.xml", "report.html"]);
    // With an agreement the same call is lawful.
    folder
        .run(&format!("{AUDIT} --set outgoing_gateway.passes_restricted_calling_number=yes"))
        .exits(0);
}

#[test]
fn numbers_are_masked_in_every_output_unless_asked_for() {
    let folder = leaked();
    let outputs = |flags: &str, out: &str| {
        let json = folder.run(&format!("{AUDIT} {flags} --json --out {out}")).exits(1).json();
        let files = folder.files(out).into_values().map(|file| String::from_utf8(file).unwrap());
        [json.to_string()].into_iter().chain(files).collect::<Vec<_>>()
    };
    // The calling number and the called one, as digits and as octets.
    for digits in ["20794600", "33199001", "02976400"] {
        assert!(outputs("--force", "masked").iter().all(|output| !output.contains(digits)));
        folder.run(AUDIT).omits(digits);
    }
    let shown = outputs("--show-numbers", "shown");
    assert!(shown[0].contains("\"33199001000\"") && shown[3].contains("33199001000"));
}

#[test]
fn a_capture_without_isup_is_no_answer() {
    let folder = Folder::new();
    folder.write(
        "empty.pcap",
        hex::decode("d4c3b2a1020004000000000000000000ffff000001000000").unwrap(),
    );
    let audit = folder.run("audit empty.pcap --json --out a").exits(3).json();
    assert_eq!(
        (&audit["messages"], &audit["reason"]),
        (&0.into(), &"the capture holds no ISUP".into())
    );
    assert!(is_red(&folder.read("a/junit.xml")));
}

#[test]
fn a_truncated_capture_gives_what_it_holds() {
    let folder = leaked();
    let whole = &folder.files("o")["trace.pcapng"];
    folder.write("o/trace.pcapng", &whole[..whole.len() - 9]);
    folder.run(AUDIT).exits(1).says(WITHHELD).says("warning:");
}

#[test]
fn bad_usage_is_refused_and_no_evidence_is_overwritten() {
    let folder = leaked();
    folder.run("audit nothing.pcap").exits(2).says("cannot read nothing.pcap");
    folder.run("audit pics.yaml --out none").exits(2).says("not a pcap or pcapng capture");
    assert!(!folder.path("none").exists());
    folder.run("audit o").exits(2).says("cannot read o");
    folder.run("audit o/trace.pcapng --pics pics.yaml").exits(2).says("--pixit");
    let before = folder.files("o");
    folder.run("audit o/trace.pcapng --out o --force").exits(2).says("holds the evidence of a run");
    assert_eq!(folder.files("o"), before);
    folder.run(&format!("{AUDIT} --out a")).exits(1);
    folder.run(&format!("{AUDIT} --out a")).exits(2).says("--force");
}
