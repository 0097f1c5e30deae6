//! A person at the telephones, played through standard input.

use std::io::{Read, Write};

use serde_json::json;

use super::{HIDDEN, LOOP, READY, SHOWN, SMALL, assert_outcome, program, with_links};
use crate::support::{Folder, Ran, case, cases};

fn with_operator() -> Folder {
    with_links(program("messages", "exit 1"), json!({ "protocol": "operator" }))
}

#[test]
fn a_number_counts_in_any_dialling_form_and_in_no_other() {
    let displays = [
        ("020 7946 0100", "pass"),
        ("+44 (20) 7946-0100", "pass"),
        ("+44 (0)20 7946 0100", "pass"),
        ("+44 020 7946 0100", "fail"),
        ("00442079460100", "pass"),
        ("442079460100", "pass"),
        ("2079460100", "pass"),
        ("+33 2079460100", "fail"),
        ("+2079460100", "fail"),
        ("0442079460100", "fail"),
        ("79460100", "fail"),
        ("w", "fail"),
        ("b", "fail"),
    ];
    let folder = with_operator();
    let rows: Vec<_> = (0..displays.len()).collect();
    folder.write(
        "suite/clip/s.yaml",
        format!(
            "- {{ id: S, title: t, role: network, checks: [EN300356-3/3.5.2.5.1/number-presented], for_each: {{ row: {rows:?} }},
                 lines: {{ callee: {{ clip: yes }} }},
                 body: [{{ send: caller, SETUP: {{}} }}, {{ use: calling_number_shown, with: {{ digits: $caller.number }} }}] }}"
        ),
    );
    let answers: String = displays.iter().map(|(shown, _)| format!("\n{shown}\n\n\n")).collect();
    folder.run_with_input(&format!("{SMALL} --report junit --filter S"), &answers).exits(1);
    for (row, (_, verdict)) in displays.iter().enumerate() {
        assert_outcome(&folder, &format!("S.{row}"), verdict, "");
    }
}

#[test]
fn every_report_marks_what_the_operator_observed() {
    let folder = with_operator();
    let run = |out: &str, id: &str, answers: &str| {
        folder.run_with_input(&format!("{} --filter {id}", SMALL.replace("net", out)), answers)
    };
    let hidden = run("net", HIDDEN, "\nwithhold\nw\n\nb\n\ny\n").exits(0);
    assert!(!hidden.err.contains("2079460100") && !hidden.err.contains("CLIR"), "{}", hidden.err);
    hidden
        .says("Line a: Dial 01134960200, and withhold your number for this call.")
        .says("That is not an answer")
        .says("PASS CLIR_NET_06.wish (observed by the operator)");
    run("other", SHOWN, "\nu\n\n\n")
        .exits(1)
        .says("\n  observed by the operator\n")
        .says("shown as unavailable");
    folder
        .run("report net other --out both")
        .exits(1)
        .says("observed by the operator, at a telephone: 2.");
    let record = folder.record("both");
    let marked = cases(&record).iter().filter(|case| case["observed_by_operator"] == true);
    assert_eq!(marked.map(|case| &case["id"]).collect::<Vec<_>>(), [SHOWN, HIDDEN]);
    let messages = case(&record, HIDDEN)["messages"].as_array().unwrap();
    assert!(messages.iter().all(|message| message["protocol"] == "records"));
    assert_eq!(messages[4]["fields"], json!({ "message": "ringing", "shows": "withheld" }));
    for (file, text) in [
        ("junit.xml", "<system-out><![CDATA[observed by the operator"),
        ("report.html", "<span class=\"tag\">observed by the operator"),
        ("report.html", "passed in part"),
        ("pctr.html", ">observed by the operator"),
        ("sctr.html", "Verdicts observed by the operator"),
    ] {
        assert!(folder.read(&format!("both/{file}")).contains(text), "{file}: {text}");
    }
}

/// Reads the questions up to one that holds `text`.
fn await_question(child: &mut std::process::Child, text: &str) {
    let (mut asked, mut octet) = (String::new(), [0]);
    while !asked.contains(text) {
        child.stderr.as_mut().unwrap().read_exact(&mut octet).expect(&asked);
        asked.push(octet[0].into());
    }
}

#[test]
fn an_operator_who_gives_up_gives_no_verdict() {
    let folder = with_operator();
    let arguments = format!("{SMALL} --report junit --filter {SHOWN} --filter {HIDDEN}");
    folder.run_with_input(&arguments, "\nskip\n\n\n").exits(3);
    assert_outcome(&folder, SHOWN, "inconclusive", "the operator skipped the case");
    assert_outcome(&folder, HIDDEN, "error", "the operator's input has ended");

    let mut child =
        folder.start(&format!("{arguments} --set links.phones.limit=50ms --set timers.link=100ms"));
    let _open = child.stdin.take();
    Ran::of(child).exits(3);
    assert_outcome(&folder, SHOWN, "error", "no answer within 50ms");

    let mut child = folder.start(&arguments);
    let _open = child.stdin.take();
    await_question(&mut child, "Dial");
    folder.tool("sh", &["-c", &format!("kill -INT {}", child.id())]);
    Ran::of(child).exits(3);
    assert_outcome(&folder, SHOWN, "not_run", "interrupted");
}

#[test]
fn a_slow_operator_fails_no_exchange() {
    let folder = with_operator();
    let mut child = folder
        .start(&format!("{SMALL} --report junit --set timers.response=100ms --filter {SHOWN}"));
    for (question, answer) in
        [("Dial", ""), ("ring", "02079460100"), ("Hang up", ""), ("Hang up", "")]
    {
        await_question(&mut child, question);
        std::thread::sleep(std::time::Duration::from_millis(250));
        writeln!(child.stdin.as_mut().unwrap(), "{answer}").unwrap();
    }
    Ran::of(child).exits(0);
    assert_eq!(case(&folder.record("net"), SHOWN)["observations"].as_array().unwrap().len(), 1);

    // This exchange releases each call at once, with the cause for "no answer" or for "rejected".
    for (cause, verdict) in [("93", "inconclusive"), ("95", "fail")] {
        let release = format!(
            r#"*IAM*) cic=${{line#*'"octets":"'}}; printf '{{"type":"message","trunk":"national_in","octets":"%.4s0c02000280{cause}"}}\n' "$cic";;"#
        );
        let card = program("messages", &format!("{READY}; {LOOP} {release} esac; done"));
        let folder = with_links(card, json!({ "protocol": "operator" }));
        let mut child = folder.start(&format!(
            "{SMALL} --report junit --set timers.response=20s --filter CLIR_DEST_06"
        ));
        await_question(&mut child, "ring");
        child.stdin.as_mut().unwrap().write_all(b"n\nn\n").unwrap();
        Ran::of(child);
        assert_outcome(&folder, "CLIR_DEST_06", verdict, "");
    }
}
