//! The folder that a run writes: what it holds, `report` on it, and `verify`.

use serde_json::{Value, json};

use crate::support::{Folder, LEAK, PICS, case, cases};

fn failing_run(folder: &Folder) {
    folder.run(&format!("run --out o --pics pics.yaml --service clir --fault {LEAK}")).exits(1);
}

#[test]
fn the_record_holds_what_the_run_was_made_from() {
    let folder = Folder::new();
    folder.run("run --out o --pics pics.yaml --set timers.response=3s --set service.mcid=no --role transit").exits(0);
    let record = folder.record("o");
    assert_eq!([&record["pics"]["file"], &record["pics"]["text"]], ["pics.yaml", PICS]);
    assert_eq!(record["answers"]["service.mcid"], false);
    let run = &record["runs"][0];
    assert_eq!(
        run["timers"],
        json!({ "response": 3.0, "silence": 0.5, "link": 5.0, "t39": 10.0, "t39_tolerance": 1.0 })
    );
    assert_eq!(run["filters"], "--role transit");
    assert_eq!(run["pixit"]["entries"]["timers.response"], "3s");
    assert_eq!(run["pixit"]["entries"]["values.neighbour_country_code"], "45");
    assert_eq!(
        case(&record, "CLIP_TRANSIT_02")["selection"],
        "role.transit is yes and service.clip is yes"
    );
    assert_eq!(case(&record, "CLIP_OUTGW_10")["omission"], "filtered");
}

#[test]
fn the_digest_follows_the_suite_and_not_its_place_or_line_ends() {
    let folder = Folder::with_format_1();
    let digest = |suite: &str| {
        folder.run(&format!("run --out o --force --report junit --role transit {suite}")).exits(0);
        folder.record("o")["suite"]["sha256"].as_str().unwrap().to_owned()
    };
    assert_eq!(digest(""), digest(concat!("--suite ", env!("CARGO_MANIFEST_DIR"), "/testcases")));
    let first = digest("--suite suite");
    folder.edit("suite/house.yaml", "\n", "\r\n");
    assert_eq!(digest("--suite suite"), first);
    folder.edit("suite/requirements/house.yaml", "normative", "inferred");
    assert_ne!(digest("--suite suite"), first);
}

#[test]
fn a_finding_points_at_the_message_that_it_is_about() {
    let folder = Folder::new();
    // The quirks put parts and other messages around the offending one, all at one instant.
    folder
        .run("run --out o --quirk all --fault outgoing_calling_number_leaked_later_when_restricted")
        .exits(1);
    folder
        .run("run --out p --pics pics.yaml --quirk all --fault transit_idr_discarded_before_acm")
        .exits(1);
    let mut checked = 0;
    for record in [folder.record("o"), folder.record("p")] {
        for case in cases(&record) {
            let message = |index: &Value| &case["messages"][index.as_u64().unwrap() as usize];
            for finding in case["findings"].as_array().unwrap() {
                if let Some(event) = finding["event"].as_str() {
                    let Value::Object(message) = message(&finding["messages"][0]) else { panic!() };
                    let (fields, point) = (&message["fields"], &message["point"]);
                    let ours = format!("{} at {point}, CIC {},", fields["message"], fields["cic"]);
                    assert!(event.starts_with(&ours.replace('"', "")), "{event} is not {ours}");
                    assert_eq!(message["direction"], "received");
                } else {
                    let gap = &finding["missing"][0];
                    assert_eq!([&gap["message"], &gap["point"]], ["IDR", "preceding"]);
                    assert!(message(&gap["after"])["seconds"].as_f64() < Some(5.0));
                }
                checked += 1;
            }
        }
    }
    assert!(checked > 30);
}

#[test]
fn each_case_that_does_not_pass_has_a_capture_and_the_manifest_lists_every_file() {
    let folder = Folder::new();
    failing_run(&folder);
    let record = folder.record("o");
    let failed = cases(&record).iter().filter(|case| case["verdict"] == "fail");
    let mut names: Vec<_> =
        failed.map(|case| format!("captures/{}.pcapng", case["id"].as_str().unwrap())).collect();
    names.extend(
        ["junit.xml", "pctr.html", "report.html", "result.json", "sctr.html", "trace.pcapng"]
            .map(String::from),
    );
    names.sort();
    let checked = folder.tool("sh", &["-c", "cd o && sha256sum --strict -c SHA256SUMS"]);
    assert_eq!(checked, names.iter().map(|name| format!("{name}: OK\n")).collect::<String>());
    assert_eq!(folder.files("o").len(), names.len() + 1);

    folder.run("run --out few --role transit --report html").exits(0);
    assert!(folder.files("few").keys().eq(["SHA256SUMS", "report.html", "result.json"]));
}

#[test]
fn report_makes_the_same_files_again() {
    let folder = Folder::new();
    failing_run(&folder);
    let first = folder.files("o");
    folder.run("report o --out copy").exits(1).says("FAIL CLIR_OUTGW_05");
    assert!(folder.files("copy") == first);
    folder.run("report o/result.json").exits(1).omits("warning");
    for name in first.keys().filter(|name| *name != "result.json") {
        std::fs::remove_file(folder.path("o").join(name)).unwrap();
    }
    folder.run("report o").exits(1);
    assert!(folder.files("o") == first);
}

#[test]
fn verify_names_what_is_changed_missing_or_added_and_report_hides_none_of_it() {
    let folder = Folder::new();
    failing_run(&folder);
    folder
        .run("verify o")
        .exits(0)
        .says(folder.tool("sha256sum", &["o/SHA256SUMS"]).split(' ').next().unwrap());
    folder.edit("o/pctr.html", "has been shown", "has not been shown");
    std::fs::remove_file(folder.path("o/trace.pcapng")).unwrap();
    folder.write("o/captures/.notes", "");
    for _ in 0..2 {
        let ran = folder.run("verify o").exits(1);
        assert!(
            ran.out.starts_with(
                "changed: pctr.html\nmissing: trace.pcapng\nadded: captures/.notes\nFAIL"
            ),
            "{}",
            ran.out
        );
        folder.run("report o --report pctr").says("o/pctr.html is not what this conform7 makes");
    }
    folder.run("report o --force").exits(1);
    let verdict = folder.run("verify o --json").exits(1).json();
    assert_eq!(
        [&verdict["changed"], &verdict["missing"], &verdict["added"]],
        [&json!([]), &json!([]), &json!(["captures/.notes"])]
    );

    folder.edit("o/result.json", r#""verdict":"fail""#, r#""verdict":"pass""#);
    folder
        .run("report o --out laundered")
        .exits(2)
        .says("has changed since SHA256SUMS was written");
    folder.run("verify o").exits(1).says("changed: result.json");
    folder.run("run --baseline o --filter NONE").says("warning: o/result.json has changed");
    folder.run("report o --force --report junit");
    assert!(!folder.path("o/sctr.html").exists());

    folder.write("o/pctr.pdf", "of another run");
    folder.run("report o --report junit");
    folder.run("verify o").exits(1).says("added: pctr.pdf");
}

#[test]
fn verify_opens_nothing_outside_the_folder_and_trusts_no_empty_list() {
    let folder = Folder::new();
    folder
        .write("o/SHA256SUMS", folder.tool("sha256sum", &["pics.yaml"]).replace("pics", "../pics"));
    folder.run("verify o").exits(1).says("missing: ../pics.yaml").says("missing: result.json");
    for (list, line) in [("", 1), ("\nnot a digest\n", 2)] {
        folder.write("o/SHA256SUMS", list);
        folder.run("verify o").exits(2).says(&format!("SHA256SUMS:{line} is not a digest"));
    }
    folder.run("verify .").exits(2).says("has no SHA256SUMS");
    folder.run("verify nowhere").exits(2).says("cannot read nowhere");
}

#[test]
fn earlier_evidence_is_overwritten_only_by_force_which_leaves_none_of_it() {
    let folder = Folder::new();
    failing_run(&folder);
    folder.run("run --out p --role transit").exits(0);
    folder.write("o/captures/tcpdump.pcapng", "mine");
    let first = folder.files("o");
    folder.run("run --out o").exits(2).says("--force");
    folder.run("report p --out o").exits(2).says("--force");
    folder.run("report p o --out o --force").exits(2).says("holds one that it is made from");
    folder.run("report o --baseline p --force").exits(2).says("give --out another folder");
    assert!(folder.files("o") == first);
    folder.run("run --out o --force --role transit --report junit").exits(0);
    assert!(folder.files("o").keys().eq([
        "SHA256SUMS",
        "captures/tcpdump.pcapng",
        "junit.xml",
        "result.json"
    ]));
}

#[test]
fn a_record_of_the_first_release_opens_whole() {
    let folder = Folder::with_format_1();
    let first = folder.files("run");
    folder.run("report run").exits(1).says("1 passed, 1 failed").omits("warning");
    let now = folder.files("run");
    assert!(first.iter().all(|(name, contents)| now[name] == *contents));
    assert!(now.contains_key("captures/HOUSE_02.pcapng"));
    assert!(folder.read("run/pctr.html").contains("1 left out by a filter"));
    folder.run("verify run").exits(0);

    let gate = "run --suite suite --baseline run/result.json --fault";
    folder.run(&format!("{gate} {LEAK}")).exits(0).says("known: 1");
    folder
        .run(&format!("{gate} outgoing_calling_number_leaked_as_text_when_restricted"))
        .exits(1)
        .says("moved: 1");
    folder.run("run --suite suite --out new").exits(0);
    folder.run("report run new --out both").exits(2).says("run has no digest of its suite");
}

#[test]
fn a_damaged_record_is_refused_with_the_cause() {
    let folder = Folder::with_format_1();
    folder.run("run --suite suite --out o").exits(0);
    let sound = folder.read("o/result.json");
    for (from, to, cause) in [
        (&sound[sound.len() / 2..], "", "EOF while parsing"),
        (r#"{"format":1"#, r#"{"format":2"#, "use the later conform7"),
        (r#""verdict":"pass""#, r#""verdict":"good""#, "unknown variant `good`"),
        (
            r#""octets":""#,
            r#""octets":"x"#,
            "in the case HOUSE_01.allowed, octets are not hexadecimal",
        ),
        (r#""run":0"#, r#""run":7"#, "there is no run 7"),
        (r#""seconds":"#, r#""seconds":-"#, "is not a time within a run"),
        (r#""started":"2"#, r#""started":"9"#, "is not the time of a run"),
        ("HOUSE_01.restricted", "HOUSE_01.allowed", "is there twice"),
    ] {
        folder.write("bad.json", sound.replace(from, to));
        folder.run("report bad.json --out p").exits(2).says("bad.json").says(cause);
        folder.run("run --baseline bad.json --out p").exits(2).says(cause);
    }
    folder.run("report suite").exits(2).says("holds neither result.json nor journal.jsonl");
    assert!(!folder.path("p").exists());
}

#[test]
#[cfg(not(feature = "pdf"))]
fn pdf_is_refused_before_the_run_by_a_build_without_it() {
    let folder = Folder::new();
    folder.run("run --out o --report junit,pdf").exits(2).says("--features pdf");
    assert!(!folder.path("o").exists());
}
