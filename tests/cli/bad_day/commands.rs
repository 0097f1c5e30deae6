//! A provisioning or records command hangs or dies, and leaves processes behind.

use std::time::{Duration, Instant};

use serde_json::json;

use super::day::ended;
use crate::support::{Folder, LOCAL_PIXIT, verdicts};

const SUITE: &str = "
- id: STORED
  title: t
  role: destination_local
  service: mcid
  checks: [X/1/x]
  for_each: { turn: [first, second, third] }
  lines: { callee: { mcid: yes } }
  body:
    - { send: preceding, IAM: { calling_party_number: { digits: $national_number } } }
    - { expect: callee, SETUP: {} }
    - { send: callee, CONNECT: {} }
    - { expect: preceding, ANM or CON: {} }
    - { send: callee, FACILITY: { facility: { operation: mcid_request } } }
    - { send: records, READ: {} }
    - { expect: records, MCID: { calling_number: { ends_with: $national_number } } }
";

/// Runs the suite with a `command` that does `mishap` on its first call, after it has started a
/// child. Gives the verdicts, what was printed, and the child's process id.
fn run(command: &str, mishap: &str, arguments: &str) -> (Vec<String>, String, String) {
    let folder = Folder::local();
    folder.write_suite(SUITE, "destination_local");
    let work = command.replace(',', "");
    let script = format!("if [ ! -e child ]; then {mishap}; fi; exec {work}");
    let own = json!(["sh", "-c", script]).to_string();
    folder.write("pixit.yaml", LOCAL_PIXIT.replace(&format!("[{command}]"), &own));
    let stub = folder.local_stub("");
    let arguments = format!("--suite suite --set timers.response=20s {arguments}");
    let (record, out) = ended(&folder, folder.start(&stub.tester(&arguments)));
    let verdicts = verdicts(&record).iter().map(|(_, verdict)| verdict.to_string()).collect();
    (verdicts, out, folder.read("child").trim().into())
}

/// A process that nobody has waited for is dead all the same.
fn lives(process: &str) -> bool {
    std::fs::read_to_string(format!("/proc/{process}/stat"))
        .is_ok_and(|stat| !stat.contains(") Z "))
}

const TEE: &str = "tee, -a, orders.jsonl";
const CAT: &str = "cat, records.jsonl";

#[test]
fn a_command_that_hangs_or_dies_costs_one_case_and_takes_its_children_along() {
    let mishaps = [
        ("wait", "2s", "did not end within 2s, and was killed"),
        ("kill -KILL $$", "10min", "failed with signal: 9"),
        ("exit 7", "10min", "failed with exit status: 7"),
    ];
    std::thread::scope(|scope| {
        for (key, command) in [("provisioning", TEE), ("records", CAT)] {
            for ((mishap, limit, reason), jobs) in mishaps.into_iter().zip([4, 1, 4]) {
                scope.spawn(move || {
                    let mishap = format!("sleep 300 & echo $! >child; {mishap}");
                    let arguments = format!("--set {key}.limit={limit} --jobs {jobs}");
                    let (verdicts, out, child) = run(command, &mishap, &arguments);
                    assert_eq!(verdicts, ["error", "pass", "pass"], "{out}");
                    assert!(out.contains(reason), "{out}");
                    let killed = Instant::now();
                    while lives(&child) {
                        assert!(killed.elapsed().as_secs() < 20, "the child outlives `{mishap}`");
                        std::thread::sleep(Duration::from_millis(10));
                    }
                });
            }
        }
    });
}

#[test]
fn what_a_command_that_succeeds_leaves_running_is_spared() {
    let (verdicts, out, child) = run(TEE, "sleep 300 >/dev/null 2>&1 & echo $! >child", "");
    assert!(lives(&child));
    Folder::new().tool("sh", &["-c", &format!("kill {child}")]);
    assert_eq!(verdicts, ["pass"; 3], "{out}");
}
