//! Subscriber lines: finding one for a case, provisioning it, and reading its records.

use serde_json::{Value, json};

use crate::support::{Folder, LOCAL_PIXIT, Ran, case, verdicts};

const SUITE: &str = "
- id: SHOWN
  title: t
  role: network
  service: clip
  checks: [X/1/x]
  table:
    shown:    { clir: no, digits: $caller.number }
    withheld: { clir: permanent, digits: '' }
    again:    { clir: permanent, digits: '' }
  lines: { caller: { clir: $clir }, callee: { clip: yes } }
  body:
    - { send: caller, SETUP: {} }
    - { expect: callee, SETUP: { calling_party_number: { digits: $digits } } }
- id: STORED
  title: t
  role: destination_local
  service: mcid
  checks: [X/1/x]
  for_each: { turn: [first, second] }
  lines: { callee: { mcid: yes } }
  body:
    - { send: preceding, IAM: { calling_party_number: { digits: $national_number } } }
    - { expect: callee, SETUP: {} }
    - { send: callee, CONNECT: {} }
    - { expect: preceding, ANM or CON: {} }
    - { send: callee, FACILITY: { facility: { operation: mcid_request } } }
    - { send: records, READ: {} }
    - { expect: records, MCID: { calling_number: { ends_with: $national_number }, time: present } }
";

fn folder() -> Folder {
    let folder = Folder::local();
    folder.write_suite(SUITE, "network, destination_local");
    folder
}

/// Runs the small suite against a stub of its own, into `net`.
fn run(folder: &Folder, arguments: &str) -> Ran {
    let stub = folder.local_stub("");
    folder.run(&stub.tester(&format!("--suite suite {arguments}")))
}

fn command(folder: &Folder, old: &str, script: &str) {
    folder.write("pixit.yaml", LOCAL_PIXIT.replace(old, &json!(["sh", "-c", script]).to_string()));
}

const TEE: &str = "[tee, -a, orders.jsonl]";
const CAT: &str = "[cat, records.jsonl]";

#[test]
fn a_line_is_provisioned_whole_and_only_when_its_profile_changes() {
    let folder = folder();
    run(&folder, "").exits(0).says("5 passed");
    let orders: Vec<Value> =
        folder.read("orders.jsonl").lines().map(|line| line.parse().unwrap()).collect();
    let gist = |order: &Value| {
        format!("{} {} {}", order["line"], order["profile"]["clir"], order["profile"]["mcid"])
            .replace('"', "")
    };
    assert_eq!(
        orders.iter().map(gist).collect::<Vec<_>>(),
        ["a no no", "b no no", "a permanent no", "a no yes"]
    );
    assert_eq!([&orders[1]["number"], &orders[1]["profile"]["clip"]], ["1134960200", "yes"]);
    let record = folder.record("net");
    assert_eq!(
        case(&record, "SHOWN.withheld")["lines"][0],
        json!({ "point": "caller", "line": "a", "profile": "{ clir: permanent }" })
    );
    let messages = case(&record, "STORED.second")["messages"].as_array().unwrap();
    assert_eq!(messages.iter().filter(|message| message["fields"]["message"] == "MCID").count(), 1);
}

#[test]
fn without_a_command_a_case_whose_line_is_missing_does_not_run_and_names_it() {
    let folder = folder();
    let (start, end) =
        (LOCAL_PIXIT.find("provisioning:").unwrap(), LOCAL_PIXIT.find("roles:").unwrap());
    let pixit = [&LOCAL_PIXIT[..start], &LOCAL_PIXIT[end..]].concat();
    folder.write(
        "pixit.yaml",
        pixit.replace("interface: 1,", "interface: 1, profile: { clip: Yes, mcid: true },"),
    );
    run(&folder, "--filter SHOWN.shown").exits(3).says("no line for callee with { clip: yes }");
    folder.edit("pixit.yaml", "interface: 3,", "interface: 3, profile: { clip: yes },");
    run(&folder, "")
        .exits(3)
        .says("no line for caller with { clir: permanent }")
        .says("add a `records:` command");
    let record = folder.record("net");
    assert_eq!(verdicts(&record)[..2], [("SHOWN.shown", "pass"), ("SHOWN.withheld", "not_run")]);
    assert_eq!(case(&record, "SHOWN.shown")["lines"][1]["line"], "basic");

    let listed =
        folder.run("list --lines --suite suite --pics pics.yaml --pixit pixit.yaml").exits(0);
    listed
        .says("caller      2  { clir: permanent }  (2 cannot run")
        .says("callee      2  { mcid: yes }");
}

#[test]
fn lines_provisioned_as_listed_serve_every_case_of_the_example() {
    let folder = Folder::local();
    let listed = folder.run("list --lines --json --pics pics.yaml").exits(0).json();
    let line = |(index, order): (usize, &Value)| {
        let line = json!({
            "link": "access", "interface": index, "rate": "basic", "area_code": "113", "profile": order["profile"],
            "number": format!("1134960{index:02}0"), "other_number": format!("1134960{index:02}1"),
            "freephone_number": format!("8081570{index:02}0"),
        });
        format!("  l{index}: {}\n", line.to_string().replace(r#""abroad":"no","#, ""))
    };
    let lines: String = listed.as_array().unwrap().iter().enumerate().map(line).collect();
    let (start, end) =
        (LOCAL_PIXIT.find("\nlines:").unwrap(), LOCAL_PIXIT.find("\nrecords:").unwrap());
    folder.write(
        "pixit.yaml",
        [&LOCAL_PIXIT[..start], "\nlines:\n", &lines, &LOCAL_PIXIT[end..]].concat(),
    );
    let stub = folder.local_stub("");
    let runs = |files| {
        folder.run(&format!("check --json --pics pics.yaml {files}")).json()["selected"].take()
    };
    assert_eq!(runs("--pixit pixit.yaml"), runs(""));
    // The cases of MCID wait out T39.
    folder.run(&stub.tester("--service clip,clir,colp,colr")).exits(0);
    assert_eq!(folder.read("orders.jsonl"), "");
}

#[test]
fn a_command_that_fails_or_hangs_is_an_error_and_is_given_up() {
    let folder = folder();
    for (old, script, reason) in [
        (
            TEE,
            "echo no such port >&2; exit 7",
            "could not be provisioned: `sh` failed with exit status: 7: no such port",
        ),
        (TEE, "exec sleep 600", "did not end within 300ms, and was killed"),
        (TEE, "exec yes", "could not be provisioned"),
        (CAT, "echo nonsense", "the output of the records command is wrong: it is not JSON"),
        (CAT, r#"echo '{"calling_number": 2079460001}'"#, "`calling_number` is not a string"),
        (CAT, r#"echo '{"caller": "2079460001"}'"#, "an entry has none of called_number"),
    ] {
        command(&folder, old, script);
        let ran = run(
            &folder,
            if old == TEE && script.contains("exec") {
                "--set provisioning.limit=300ms"
            } else {
                ""
            },
        );
        let ran = ran.exits(3).says(reason).says("0 failed");
        assert_eq!(ran.out.contains("given up after 3 failures"), old == TEE);
    }
    folder.write("pixit.yaml", LOCAL_PIXIT.replace(TEE, "['echo x; touch made', $HOME]"));
    run(&folder, "").exits(3).says("cannot be started");
    assert!(!folder.path("made").exists());
}

#[test]
fn an_entry_from_before_the_case_or_of_another_line_is_no_record_of_it() {
    let folder = folder();
    let entry = r#"{"calling_number": "+44 20 7946 0001", "time": "2026-03-01T09:30:00Z""#;
    let grows = |rest: &str| format!("echo '{entry}{rest}' >>seen; cat seen");
    for (script, code) in
        [(format!("echo '[{entry}}}]'"), 1), (grows(r#", "line": "b"}"#), 1), (grows("}"), 0)]
    {
        command(&folder, CAT, &script);
        let ran = run(&folder, "--filter STORED.first --set timers.response=1s").exits(code);
        assert_eq!(ran.out.contains("no new record appeared within 1s"), code == 1);
    }
}

#[test]
fn lines_that_would_make_a_verdict_wrong_are_refused() {
    let folder = folder();
    for (from, to, cause) in [
        ("interface: 2,", "interface: 1,", "has the D channel of `a`"),
        ("link: access, interface: 2,", "link: lab, interface: 2,", "this link carries ISUP"),
        ("national_in:  { link: lab", "national_in:  { link: access", "this link carries lines"),
        ("interface: 2,", "interface: 2, tei: 64,", "fixed TEI"),
        ("rate: basic,", "rate: basic, channels: 1-30,", "no such channel"),
        ("2079460100", "2079460001", "cannot be told from 2079460001"),
        ("1144960300", "1134960200", "does not start with the area code 114"),
        ("2079460142", "2079460200", "both numbers of this line end in 00"),
        (
            "interface: 1,",
            "interface: 1, profile: { terminal_portability: yes },",
            "needs `rate: basic`",
        ),
        (
            "interface: 1,",
            "interface: 1, profile: { clir: permanant },",
            "did you mean `permanent`?",
        ),
        (CAT, "cat records.jsonl", "never given to a shell"),
        ("  network:\n", "  network: { callee: [b, c] }\n", "unknown line `c`"),
        ("t39_tolerance: 500ms", "t39_tolerance: 2s", "under half of `t39`"),
        (
            "tester_pc: 2,",
            "tester_pc: 2, limited: one_number,",
            "move it under the role's `limited:`",
        ),
        (
            "    preceding: national_in\n",
            "    preceding: national_in\n    limited: [{}]\n",
            "no trunk of this route is limited",
        ),
    ] {
        assert!(LOCAL_PIXIT.contains(from), "{from}");
        folder.write("pixit.yaml", LOCAL_PIXIT.replace(from, to));
        folder
            .run("check --pics pics.yaml --pixit pixit.yaml --suite suite")
            .exits(2)
            .says(cause)
            .says("pixit.yaml:");
    }
    folder.write("pixit.yaml", LOCAL_PIXIT);
    folder
        .run("check --pics pics.yaml --pixit pixit.yaml --set timers.t39=2s")
        .exits(0)
        .says("outside the usual range");
}

#[test]
fn a_purpose_can_use_only_what_its_line_is_sure_to_have() {
    let folder = folder();
    for (from, to, cause) in [
        ("$caller.number", "$caller.other_number", "ask for `numbering: msn` or `ddi`"),
        ("$caller.number", "$caller.numbr", "did you mean `caller.number`?"),
        ("callee: { clip: yes }", "callee: { colp: yes }", "colp"),
        ("lines: { callee: { mcid", "lines: { caller: { mcid", "caller"),
        ("READ: {}", "NONE: {}", "only READ can be sent"),
    ] {
        folder.write("suite/s.yaml", SUITE.replace(from, to));
        folder.run("check --suite suite").exits(2).says(cause).says("suite/s.yaml:");
    }
}

#[test]
fn the_built_in_pics_claims_no_line_or_limited_trunk_that_a_pixit_lacks() {
    let folder = Folder::new();
    let listed = folder.run("list --json --pixit pixit.yaml").exits(0).json();
    let reasons = listed.as_array().unwrap().iter().filter_map(|case| case["reason"].as_str());
    assert!(reasons.into_iter().all(|reason| reason.starts_with("in the PICS")));
    folder.run("check --pixit pixit.yaml").exits(0);
}

#[test]
fn two_entries_of_one_call_are_one_record_and_an_entry_of_another_call_is_not() {
    let folder = folder();
    let whole = r#"{"called_number": "2079460100", "calling_number": "2079460001", "time": "2"}"#;
    for (first, code) in [
        (r#"{"called_number": "2079460100", "time": "1"}"#, 0),
        (&whole.replace("0001", "0555"), 1),
    ] {
        command(
            &folder,
            CAT,
            &format!(
                "if [ -e asked ]; then rm asked; echo '{whole} {first}'; else touch asked; fi"
            ),
        );
        run(&folder, "--filter STORED.first").exits(code);
    }
}

#[test]
fn on_a_line_the_last_digits_of_a_number_are_a_leak_unless_another_number_holds_them() {
    let folder = folder();
    let guarded = "  never: { callee: [$national_number] }\n  table:\n";
    let sent = "SETUP: { calling_subaddress: { type: nsap, octets: 50 34362030302d3031 } } }";
    let suite = SUITE.replace("  table:\n", guarded).replacen("SETUP: {} }", sent, 1);
    folder.write("suite/s.yaml", suite);
    let run = "run --suite suite --filter SHOWN.shown";
    folder.run(run).exits(1).says(r#"calling_subaddress: never "460001""#);
    folder.run(&format!("{run} --set values.foreign_number=199460001")).exits(0);
}
