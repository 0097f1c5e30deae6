//! Runs that are cut off: by a signal, by `kill -9`, or by a disk that takes no more.
//! An output that takes no more must cut none off.

use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use crate::relay::relay;
use crate::support::{ANY_PORT, Folder, Ran, Stub, binary, case, is_red, tester, verdicts};

/// The second case never ends by itself. Its `HOLD` stands for further lines.
const SUITE: &str = "
- { id: A, title: a, role: transit, service: clip, checks: &c [EN300356-3/3.5.2.2.1/calling-number-passed],
    body: &b [{ send: preceding, IAM: {} }, { expect: succeeding, IAM: {} }] }
- { id: B, title: b, role: transit, service: clip, checks: *c, HOLD
    body: [{ send: preceding, IAM: { calling_party_number: { digits: $national_number } } },
           { expect: succeeding, IAM: {} }, { expect: preceding, ANM: {}, within: 50min }] }
- { id: C, title: c, role: transit, service: clip, checks: *c, body: *b }
";

/// Starts the suite over TCP, and waits until the call of its second case is through.
fn stuck(folder: &Folder, hold: &str) -> (Child, Stub) {
    folder.write("suite/s.yaml", SUITE.replace("HOLD", hold));
    through(folder, "--jobs 1", 2)
}

fn through(folder: &Folder, arguments: &str, count: usize) -> (Child, Stub) {
    let stub = folder.stub(ANY_PORT);
    let (sender, calls) = mpsc::channel();
    let address = relay(&stub.address, move |iam| sender.send(()).ok().map(|()| iam));
    let child = folder.start(&tester(address, &format!("--suite suite {arguments}")));
    for _ in 0..count {
        calls.recv_timeout(Duration::from_secs(60)).unwrap();
    }
    (child, stub)
}

/// In the order of the alphabet.
fn message_names<'a>(record: &'a serde_json::Value, id: &str) -> Vec<&'a str> {
    let messages = case(record, id)["messages"].as_array().unwrap().iter();
    let mut names: Vec<_> = messages.map(|m| m["fields"]["message"].as_str().unwrap()).collect();
    names.sort_unstable();
    names
}

#[test]
fn a_signal_releases_the_call_and_keeps_what_was_shown() {
    for signal in ["-INT", "-TERM"] {
        let folder = Folder::new();
        let (child, _stub) = stuck(&folder, "");
        folder.tool("sh", &["-c", &format!("kill {signal} {0} {0}", child.id())]);
        Ran::of(child).exits(3).says("the run was interrupted");
        let record = folder.record("net");
        assert_eq!(verdicts(&record), [("A", "pass"), ("B", "not_run"), ("C", "not_run")]);
        assert_eq!(message_names(&record, "B"), ["IAM", "IAM", "REL", "REL", "RLC", "RLC"]);
        assert!(is_red(&folder.read("net/junit.xml")));
        folder.run("verify net").exits(0);
        folder.run("report net").exits(3);
    }
}

#[test]
fn a_signal_releases_the_calls_of_all_the_cases_that_run() {
    let folder = Folder::new();
    let endless = "{ expect: preceding, ANM: {}, within: 50min }";
    let suite = SUITE.replace("HOLD", "").replacen("IAM: {} }] }", "IAM: {} }, ENDLESS] }", 1);
    folder.write("suite/s.yaml", suite.replace("ENDLESS", endless));
    let (child, _stub) = through(&folder, "", 3);
    folder.tool("sh", &["-c", &format!("kill -INT {}", child.id())]);
    Ran::of(child).exits(3).says("the run was interrupted");
    let record = folder.record("net");
    for id in ["A", "B", "C"] {
        assert_eq!(case(&record, id)["verdict"], "not_run");
        assert_eq!(message_names(&record, id), ["IAM", "IAM", "REL", "REL", "RLC", "RLC"]);
    }
}

#[test]
fn a_leak_in_the_case_that_is_broken_off_still_fails_it() {
    let folder = Folder::new();
    let (child, _stub) = stuck(&folder, "never: { succeeding: [$national_number] },");
    folder.tool("sh", &["-c", &format!("kill -INT {}", child.id())]);
    Ran::of(child).exits(1);
    assert_eq!(verdicts(&folder.record("net")), [("A", "pass"), ("B", "fail"), ("C", "not_run")]);
}

#[test]
fn after_kill_9_report_recovers_every_finished_case() {
    let folder = Folder::new();
    let (mut child, _stub) = stuck(&folder, "");
    for command in ["report net", "run --out net --force"] {
        folder.run(command).exits(2).says("another conform7 is writing to net");
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(folder.files("net").keys().eq(["journal.jsonl"]));
    folder.run("run --out net").exits(2).says("holds an earlier run");
    folder.run("verify net").exits(2).says("`conform7 report` recovers it");

    let damaged = folder.read("net/journal.jsonl").replace("\n{", "\nX");
    folder.write("bad/journal.jsonl", &damaged);
    folder.run("report bad").exits(3).says("line 2 of the journal is damaged");
    assert_eq!(folder.read("bad/journal.damaged.jsonl"), damaged);
    folder.run("verify bad").exits(0);

    folder.write(
        "net/journal.jsonl",
        folder.read("net/journal.jsonl") + r#"{"id":"B","verdict":"pa"#,
    );
    folder.run("report net").exits(3).omits("damaged").says("the run was interrupted");
    let record = folder.record("net");
    assert_eq!(verdicts(&record), [("A", "pass"), ("B", "not_run"), ("C", "not_run")]);
    assert_eq!(case(&record, "A")["messages"].as_array().unwrap().len(), 6);
    assert!(folder.read("net/pctr.html").contains("2 cut off by an interruption"));
    assert!(!folder.path("net/journal.jsonl").exists());
    folder.run("verify net").exits(0);
}

/// Runs with a limit on the size of each file, in blocks of 512 octets.
fn cramped(folder: &Folder, blocks: u32, arguments: &str) -> Ran {
    let script = format!(r#"trap '' XFSZ; ulimit -f {blocks}; exec "$0" {arguments}"#);
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, &binary()]).current_dir(folder.path(""));
    Ran::of(shell.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
}

#[test]
fn a_disk_that_fills_is_a_clear_error_and_loses_no_finished_case() {
    let folder = Folder::new();
    cramped(&folder, 10, "run --out none").exits(3).says("cannot write none/journal.jsonl");
    assert!(folder.files("none").is_empty());

    // The journal fills first. The record is smaller, and here it still fits.
    cramped(&folder, 3000, "run --out some --report junit")
        .exits(3)
        .says("cannot write some/journal.jsonl");
    assert!(folder.record("some")["summary"]["pass"].as_u64() > Some(10));

    folder.run("run --out whole --report junit").exits(0);
    cramped(&folder, 1000, "report whole --report html")
        .exits(3)
        .says("cannot write whole/report.html");
    assert!(folder.files("whole").keys().eq(["SHA256SUMS", "junit.xml", "result.json"]));
    folder.run("verify whole").exits(0);
}

#[test]
fn cases_go_on_while_nobody_reads_the_output() {
    let folder = Folder::new();
    folder.write("suite/s.yaml", SUITE.replace("HOLD", ""));

    let (mut reader, mut full) = UnixStream::pair().unwrap();
    full.set_nonblocking(true).unwrap();
    while full.write(&[b' '; 1024]).is_ok() {}
    full.set_nonblocking(false).unwrap();
    let mut child = Command::new(binary())
        .args("run --suite suite --report junit --out unread".split(' '))
        .current_dir(folder.path(""))
        .stdout(OwnedFd::from(full))
        .spawn()
        .unwrap();
    let journal = || std::fs::read(folder.path("unread/journal.jsonl")).unwrap_or_default();
    // The plan and three cases, of which the second fails and so has something to say.
    let has_all = || journal().iter().filter(|octet| **octet == b'\n').count() == 4;
    let limit = Instant::now() + Duration::from_secs(60);
    while !has_all() && Instant::now() < limit {
        std::thread::sleep(Duration::from_millis(20));
    }
    let (went_on, mut late) = (has_all(), String::new());
    reader.read_to_string(&mut late).unwrap();
    assert_eq!((child.wait().unwrap().code(), went_on), (Some(1), true));
    assert!(late.trim_start().starts_with("FAIL"), "{}", late.trim_start());
    assert!(
        late.find("an unexpected REL").unwrap() < late.find("2 passed, 1 failed").unwrap(),
        "{late}"
    );
}
