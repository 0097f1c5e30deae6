//! A program whose calls, or whose run, go wrong.

use std::process::{Command, Stdio};

use serde_json::json;

use super::{
    HIDDEN, LOOP, READY, SHOWN, SMALL, assert_outcome, program, showing, with_links, with_phones,
};
use crate::support::{Ran, binary};

#[test]
fn a_program_that_breaks_gives_an_error_with_its_words() {
    let on_dial =
        |deed: &str| format!("{READY}; {LOOP} *dial*) echo oops >&2; {deed};; esac; done");
    let at_start = [
        ("echo no card >&2; exit 4", "ended with exit status: 4; its error output ends: no card"),
        ("echo waiting >&2; sleep 600", "`ready`"),
        (r#"echo '{"type":"ready","version":2}'; sleep 600"#, "speaks version 1"),
    ];
    let in_mid_case = [
        ("exit 0", "ended with exit status: 0; its error output ends: oops"),
        ("sleep 600", "hangs or has stopped reading; its error output ends: oops"),
        ("exec sleep 600 <&-", "hangs or has stopped reading"),
        ("echo Segmentation fault", "): Segmentation fault; its error output ends: oops"),
        ("cat /dev/zero", "a line of over 64 KiB"),
        (r#"echo '{"type":"error","reason":"no registrar"}'"#, "reports: no registrar"),
    ];
    let absent = json!({ "protocol": "exec", "level": "telephone", "command": ["./none"] });
    let at_start = at_start.map(|(script, why)| (with_phones(script), why)).into_iter();
    let all = at_start
        .chain(in_mid_case.map(|(deed, why)| (with_phones(&on_dial(deed)), why)))
        .chain([(with_links(program("messages", ""), absent), "`./none` cannot be started")]);
    let timers = "--set timers.link=3s --set timers.response=3s";
    let arguments = format!("{SMALL} --report junit {timers} --filter {HIDDEN}");
    let runs: Vec<_> = all.map(|(folder, why)| (folder.start(&arguments), folder, why)).collect();
    for (run, folder, why) in runs {
        Ran::of(run).exits(3);
        assert_outcome(&folder, HIDDEN, "error", why);
    }
}

#[test]
fn a_program_is_started_again_and_leaves_no_process_behind() {
    let die_once = format!("[ -e died ] || {{ : >died; {READY}; read -r dial; exit 1; }}");
    let script =
        format!("sleep 600 & echo $! >>pids; {die_once}; {}", showing(r#""shows":"withheld""#));
    let folder = with_phones(&script);
    folder
        .run(&format!(
            "{SMALL} --report junit --set timers.response=20s --filter {SHOWN} --filter {HIDDEN}"
        ))
        .exits(3);
    assert_outcome(&folder, SHOWN, "error", "exit status: 1");
    assert_outcome(&folder, HIDDEN, "pass", "");
    assert_eq!(folder.read("pids").lines().count(), 2);
    for pid in folder.read("pids").lines() {
        let is_gone = || {
            std::thread::sleep(std::time::Duration::from_millis(10));
            std::fs::read_to_string(format!("/proc/{pid}/stat"))
                .map_or(true, |stat| stat.contains(") Z"))
        };
        assert!(std::iter::repeat_with(is_gone).take(1000).any(|gone| gone));
    }
}

#[test]
fn a_lost_terminal_ends_the_run_in_order_unless_under_nohup() {
    let script =
        showing(r#""shows":"withheld""#).replace("*dial*)", "*dial*) kill -HUP $PPID; sleep 1;");
    let runs = [("--default-signal=HUP", "not_run"), ("--ignore-signal=HUP", "pass")].map(
        |(disposition, verdict)| {
            let folder = with_phones(&script);
            let arguments =
                format!("{SMALL} --report junit --set timers.response=20s --filter {HIDDEN}");
            let mut command = Command::new("env");
            command.args([disposition, &binary()]).args(arguments.split(' '));
            command.current_dir(folder.path(".")).stdout(Stdio::piped()).stderr(Stdio::piped());
            (command.spawn().unwrap(), folder, verdict)
        },
    );
    for (run, folder, verdict) in runs {
        Ran::of(run);
        assert_outcome(&folder, HIDDEN, verdict, "");
    }
}

#[test]
fn the_probe_says_what_a_telephone_dialled_and_why_it_was_released() {
    let refusal = r#"*dial*) echo '{"type":"cleared","line":"a","cause":1}';;"#;
    with_phones(&format!("{READY}; {LOOP} {refusal} esac; done"))
        .run(
            "probe --pixit own.yaml --role network --set timers.response=20s --set timers.link=30s",
        )
        .exits(3)
        .says("SETUP to 01134960200 sent on line a")
        .says("released the call on line a with cause 1 (unallocated number)");
}
