//! Test points that a program or a person serves.

mod operator;
mod programs;

use std::path::Path;

use serde_json::{Value, json};

use crate::support::{Folder, LocalStub, Ran, case, cases};

const EXAMPLE: &str = include_str!("../../examples/exec/exec.pixit.yaml");
const FILES: &str =
    "run --out net --force --pics pics.yaml --pixit own.yaml --set timers.silence=20ms";
/// With only the few purposes that [`with_links`] copies, which compile at once.
const SMALL: &str = "run --out net --force --pics pics.yaml --pixit own.yaml --suite suite --set timers.silence=20ms";
const READY: &str = r#"read -r hello; echo '{"type":"ready","version":1}'"#;
/// Answers each ping, and leaves the other lines to the `case` arms that follow.
const LOOP: &str = r#"while read -r line; do case $line in *'"ping"'*) echo '{"type":"pong"}';;"#;

/// Runs the example programs against the stub.
fn example(folder: &Folder, LocalStub { stub, access }: &LocalStub, arguments: &str) -> Ran {
    let programs = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    let pixit = EXAMPLE.replace("-B, examples", &format!("-B, {}", programs.display()));
    let pixit = pixit.replace("127.0.0.1:2905", &stub.address).replace("127.0.0.1:9900", access);
    folder.write("own.yaml", pixit);
    folder.run(&format!("{FILES} --set timers.response=20s --set timers.link=30s {arguments}"))
}

/// The example with two telephones on the link `phones`, and the link `card`.
fn with_links(card: Value, phones: Value) -> Folder {
    let folder = Folder::local();
    folder.write("suite/clir/a.yaml", include_str!("../../testcases/clir/network.yaml"));
    folder.write("suite/clir/b.yaml", include_str!("../../testcases/clir/destination_local.yaml"));
    let (_, rest) = EXAMPLE.split_once("\ntrunks:").unwrap();
    folder.write(
        "own.yaml",
        format!("links: {}\ntrunks:{rest}", json!({ "card": card, "phones": phones })),
    );
    folder
}

fn program(level: &str, script: &str) -> Value {
    json!({ "protocol": "exec", "level": level, "command": ["sh", "-c", script] })
}

fn with_phones(script: &str) -> Folder {
    with_links(program("messages", "exit 1"), program("telephone", script))
}

fn outcome(folder: &Folder, id: &str) -> String {
    let record = folder.record("net");
    let case = case(&record, id);
    format!("{}: {}", case["verdict"].as_str().unwrap(), case["reason"].as_str().unwrap_or(""))
}

#[track_caller]
fn assert_outcome(folder: &Folder, id: &str, verdict: &str, reason: &str) {
    let outcome = outcome(folder, id);
    assert!(outcome.starts_with(verdict) && outcome.contains(reason), "{id}: {outcome}");
}

#[test]
fn the_example_passes_what_a_telephone_can_serve_and_says_why_not_the_rest() {
    let folder = Folder::local();
    example(&folder, &folder.local_stub(""), "--report junit --filter C*")
        .exits(3)
        .says(" 0 failed, 0 inconclusive, 0 in error");
    let record = folder.record("net");
    for service in ["clip", "clir", "colp", "colr"] {
        for role in ["originating_local", "destination_local", "network"] {
            let passed =
                |c: &Value| c["verdict"] == "pass" && c["service"] == service && c["role"] == role;
            assert!(cases(&record).iter().any(passed), "{service} {role}");
        }
    }
    for (id, why) in [
        ("CLIP_ORIG_03", "cannot give a number or indicators of its own"),
        ("CLIR_NET_01.permanent", "cannot send a subaddress"),
        ("CLIP_DEST_06.nsap", "does not show calling_subaddress"),
        ("CLIP_DEST_03.alone", "does not show second_calling_party_number"),
        ("COLP_DEST_01.at_once", "rings before it answers"),
    ] {
        assert_outcome(&folder, id, "not_run", why);
    }
    let shown = case(&record, "CLIP_DEST_01.network_provided");
    assert!(shown["observations"].to_string().contains("calling_party_number.screening"));
    let unseen = json!(["EN300356-3/4.5.2.5.1/subaddress-withheld"]);
    assert_eq!(case(&record, "CLIR_DEST_01.foreign")["only_observed"], unseen);
    assert_eq!(shown["observed_by_operator"], false);
    let at_line = shown["messages"].as_array().unwrap().iter().filter(|m| m["point"] == "callee");
    let text = |m: &Value| String::from_utf8(hex::decode(m["octets"].as_str().unwrap()).unwrap());
    assert_eq!(
        at_line.map(|message| text(message).unwrap()).collect::<Vec<_>>(),
        [
            r#"{"type": "ringing", "shows": "02079460001", "line": "a", "text": ""}"#,
            r#"{"type": "cleared", "line": "a", "cause": 16}"#
        ]
    );
}

#[test]
fn through_the_example_a_fault_fails_only_where_it_is_seen() {
    for (fault, id, verdict, why) in [
        (
            "destination_setup_override_assumed",
            "CLIR_DEST_01.network_provided",
            "fail",
            "shown as \"020",
        ),
        ("originating_iam_wish_ignored", "CLIR_ORIG_07.wish", "fail", "presentation is allowed"),
        (
            "destination_shown_calling_screening_swapped_when_shown",
            "CLIP_DEST_01.network_provided",
            "pass",
            "",
        ),
    ] {
        let folder = Folder::local();
        example(
            &folder,
            &folder.local_stub(&format!("--fault {fault}")),
            &format!("--report junit --filter {id}"),
        );
        assert_outcome(&folder, id, verdict, why);
    }
}

#[test]
fn a_case_goes_to_the_lines_that_can_serve_it() {
    let folder = Folder::local();
    folder.edit("pixit.yaml", "links:\n", "links:\n  desk: { protocol: operator }\n");
    folder.edit("pixit.yaml", "link: access, interface: 2", "link: desk");
    folder.edit("pixit.yaml", "  network:\n", "  network: { caller: [a, b], callee: [a, b] }\n");
    folder.edit("pixit.yaml", "127.0.0.1:9900", "127.0.0.1:0");
    folder.run("run --out net --pics pics.yaml --pixit pixit.yaml --report junit --filter none");
    let record = folder.record("net");
    let lines = |id| [0, 1].map(|index| case(&record, id)["lines"][index]["line"].clone());
    assert_eq!(lines("CLIP_NET_02"), ["a", "b"]);
    assert_eq!(lines("COLP_NET_01.scenario_1"), ["a", "b"]);
    assert_eq!(lines("CLIP_DEST_01.network_provided")[0], "a");
    // Only the D channel can answer with a number, and then the operator would have to read COLP.
    assert_eq!(lines("COLP_NET_02"), [Value::Null, Value::Null]);

    folder.edit(
        "pixit.yaml",
        "protocol: operator",
        "protocol: exec, level: telephone, command: [x]",
    );
    folder.run(
        "run --out net --force --pics pics.yaml --pixit pixit.yaml --report junit --filter none",
    );
    assert_eq!(case(&folder.record("net"), "COLP_NET_02")["lines"][0]["line"], "b");
}

const SHOWN: &str = "CLIR_NET_03.default";
const HIDDEN: &str = "CLIR_NET_06.wish";

/// Two telephones with nothing between them, whose called one shows this.
fn showing(display: &str) -> String {
    let say = |kind: &str, line: &str, rest: &str| {
        format!(r#"echo '{{"type":"{kind}","line":"{line}"{rest}}}'"#)
    };
    let connected = |line| say("connected", line, r#","shows":"nothing""#);
    format!(
        "{READY}; {LOOP} *dial*) {};; *answer*) {}; {};; *hang_up*) {}; {};; esac; done",
        say("ringing", "b", &format!(",{display}")),
        connected("b"),
        connected("a"),
        say("cleared", "a", ""),
        say("cleared", "b", ""),
    )
}

#[test]
fn a_guard_reads_all_that_a_display_shows() {
    let folder = with_phones(&showing(r#""shows":"withheld","text":"From 46\u00a001\u00a000""#));
    folder
        .run(&format!("{SMALL} --report junit --set timers.response=20s --filter {HIDDEN}"))
        .exits(1);
    assert_outcome(&folder, HIDDEN, "fail", "the withheld digits 460100 reached callee");
}

#[test]
fn no_pass_stands_on_a_number_that_the_display_then_changed() {
    let runs = [
        ("+44 20 7946 0100", "pass", ""),
        ("02079460999", "inconclusive", r#"shown as "02079460100", but later as "02079460999""#),
    ]
    .map(|(later, verdict, why)| {
        let change = format!(r#"}}'; echo '{{"type":"display","line":"b","shows":"{later}""#);
        let folder = with_phones(&showing(&format!(r#""shows":"02079460100"{change}"#)));
        let arguments =
            format!("{SMALL} --report junit --set timers.response=20s --filter {SHOWN}");
        (folder.start(&arguments), folder, verdict, why)
    });
    for (run, folder, verdict, why) in runs {
        Ran::of(run);
        assert_outcome(&folder, SHOWN, verdict, why);
    }
}

#[test]
fn keys_in_the_wrong_place_are_refused() {
    let folder = with_links(
        json!({ "protocol": "exec", "level": "telephone", "command": ["x"], "limit": "1s" }),
        json!({ "protocol": "exec", "command": "./phone --all", "trunk_prefix": "0" }),
    );
    folder
        .run("check --pics pics.yaml --pixit own.yaml")
        .exits(2)
        .says("`limit` goes only with `protocol: operator`")
        .says("`trunk_prefix` goes only with")
        .says("a command is a list")
        .says("this link carries telephones, not ISUP");
}

#[test]
fn a_case_does_not_run_if_the_display_shows_nothing_of_what_it_checks() {
    let phones = json!({ "protocol": "operator", "shows_connected_number": "no" });
    let folder = with_links(program("messages", ""), phones);
    folder.write(
        "suite/clip/s.yaml",
        "
- id: S
  title: t
  role: network
  checks: [EN300356-3/3.5.2.5.1/number-presented]
  table:
    screening:  { setup: { calling_party_number: { screening: network_provided } } }
    negated:    { setup: { not: { calling_subaddress: present } } }
    needed:     { setup: { not: { calling_subaddress: absent } } }
    captured:   { setup: { calling_party_number: { digits: { capture: seen } } } }
  body: [{ send: caller, SETUP: {} }, { expect: callee, SETUP: $setup }]
- id: T
  title: t
  role: network
  checks: [EN300356-3/3.5.2.5.1/number-presented]
  body: [{ send: caller, SETUP: {} }, { expect: callee, within: 1s, SETUP: {} }]
- id: U
  title: t
  role: network
  checks: [EN300356-3/3.5.2.5.1/number-presented]
  never: { caller: [$callee.number] }
  body: [{ use: line_to_line_call }, { use: answer_line_to_line_call }]
",
    );
    folder.run(&format!("{SMALL} --report junit --service clip --role network")).exits(3);
    for (id, why) in [
        ("S.screening", "shows nothing of what the case checks"),
        ("S.negated", "shows nothing of what the case checks"),
        ("S.needed", "does not show calling_subaddress"),
        ("S.captured", "nothing can be captured"),
        ("T", "cannot keep the times"),
        ("U", "does not show who has answered"),
    ] {
        assert_outcome(&folder, id, "not_run", why);
    }
}
