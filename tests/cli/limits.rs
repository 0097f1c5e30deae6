//! Input past each stated limit is refused, within a cap on memory.

use std::process::{Command, Stdio};

use crate::inputs::PURPOSE;
use crate::support::{Folder, PIXIT, Ran, binary};

/// Of address space, in KiB. Each input here stands for many times more.
const CAP: usize = 768 << 10;

/// Runs a line of shell in which `$0` is the binary. A crash leaves no exit code, and so fails.
fn capped(folder: &Folder, line: &str) -> Ran {
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &format!("ulimit -v {CAP} && {line}"), &binary()])
        .current_dir(folder.path(""));
    Ran::of(shell.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
}

#[track_caller]
fn refused(purposes: &str, steps: &str, cause: &str) {
    let folder = Folder::new();
    folder.write("suite/mine.yaml", purposes);
    if !steps.is_empty() {
        folder.write("suite/steps/mine.yaml", steps);
    }
    capped(&folder, "$0 check --suite suite").exits(2).says(cause).says("mine.yaml:");
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(|number| line(number) + "\n").collect()
}

fn with_axes(axes: &str) -> String {
    PURPOSE.replace("  never:", &format!("{axes}  never:"))
}

/// With the purpose's own axis, 2 × 4 × 10³ cases.
fn many_cases() -> String {
    with_axes(
        &(lines(3, |n| format!("    v{n}: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]"))
            + "    w: [a, b, c, d]\n"),
    )
}

/// Shared steps from the purpose's `alerting_call` down to `s{count + 1}`, each with the given steps.
fn chain(count: usize, steps: impl Fn(String) -> String) -> String {
    let first = "- { step: alerting_call, parameters: { request_connected_line: no }, steps: [{ use: s1 }] }\n";
    let links = lines(count, |n| {
        format!("- {{ step: s{n}, steps: [{}] }}", steps(format!("{{ use: s{} }}", n + 1)))
    });
    format!(
        "{first}{links}- {{ step: s{}, steps: [{{ expect: preceding, ACM: {{}} }}] }}",
        count + 1
    )
}

#[test]
fn endless_and_huge_files() {
    let folder = Folder::new();
    capped(&folder, "$0 check --pics /dev/zero").exits(2).says("larger than 16 MiB");
    capped(&folder, "yes | $0 check --pixit /dev/stdin").exits(2).says("larger than 16 MiB");
    folder.write("suite/mine.yaml", PURPOSE);
    capped(&folder, "cat pics.yaml | $0 check --suite suite --pics /dev/stdin").exits(0);
    let huge = "truncate -s 20M suite/a.yaml && $0 check --suite suite";
    capped(&folder, huge).exits(2).says("a.yaml is larger than 16 MiB");
    capped(&folder, &huge.replace("a.yaml", "b.yaml")).exits(2).says("over 32 MiB in all");
}

#[test]
fn pipes_that_nobody_writes_to_and_loops_of_links() {
    let folder = Folder::new();
    folder.write("suite/mine.yaml", PURPOSE);
    capped(&folder, "mkfifo suite/pipe.yaml && $0 check --suite suite").exits(2).says("not a file");
    capped(&folder, "$0 check --pics suite/pipe.yaml").exits(2).says("nothing opened it");
    let looped =
        "rm suite/pipe.yaml && ln -s . suite/a && ln -s . suite/b && $0 check --suite suite";
    capped(&folder, looped).exits(2).says("nest too deep");
}

#[test]
fn nesting() {
    for text in ["[".repeat(1 << 20), "- ".repeat(1 << 20), "{a: ".repeat(100) + &"}".repeat(100)] {
        refused(&text, "", "nested over 64 deep");
    }
    let aliases = lines(100, |n| format!("- &a{n} [*a{}]", n - 1));
    refused(&format!("- &a0 x\n{aliases}"), "", "nested over 64 deep");
}

#[test]
fn aliases_and_merges() {
    let aliases = lines(30, |n| format!("- &a{n} [*a{0}, *a{0}, *a{0}]", n - 1));
    let merges = lines(30, |n| format!("- &a{n} {{ <<: [*a{0}, *a{0}], k{n}: *a{0} }}", n - 1));
    let long = format!("- &a {}\n{}", "x".repeat(1 << 20), "- *a\n".repeat(10_000));
    for text in [format!("- &a0 x\n{aliases}"), format!("- &a0 {{ k: x }}\n{merges}"), long] {
        refused(&text, "", "over 2000000 values");
    }
}

#[test]
fn cases_of_a_purpose_and_of_a_suite() {
    refused(&with_axes(&lines(70, |n| format!("    v{n}: [a, b]"))), "", "over 10000 cases");
    refused(&with_axes(&lines(5000, |n| format!("    v{n}: [a]"))), "", "over 100 axes");
    let purposes = lines(50, |n| many_cases().replace("_01", &format!("_{n}")));
    refused(&purposes, "", "the suite has over 100000 cases");
}

#[test]
fn cases_times_steps_or_text() {
    let doubled = chain(8, |next| format!("{next}, {next}"));
    refused(&many_cases(), &doubled, "the suite stands for over");
    refused(&many_cases().replace("passes", &"x".repeat(1 << 20)), "", "the suite stands for over");
}

#[test]
fn uses_of_a_large_rule() {
    let id = "Q.731.5/6.4.2.2.1/connected-number-passed";
    let holds = format!("{{ connected_number: {{ one_of: [{}] }} }}", "absent, ".repeat(10_000));
    let rule = format!("\n- {{ rule: {id}, messages: ANM, breach: x, holds: {holds} }}");
    let uses = format!("{PURPOSE}      rules: [{}]", [id; 5000].join(", "));
    refused(&uses, &(chain(0, |next| next) + &rule), "a case of this purpose stands for over");
}

#[test]
fn steps_that_use_each_other() {
    let circle = chain(3, |next| next.replace("s4", "s1"));
    refused(PURPOSE, &circle, "`s1` uses itself");
    refused(PURPOSE, &chain(1000, |next| next), "over 16 deep");
    refused(PURPOSE, &chain(14, |next| [&next[..]; 9].join(", ")), "over 1000 steps");
    let parameters = format!("parameters: {{ {}", lines(100, |n| format!("  p{n}: a,")).trim());
    let steps = chain(1, |next| next).replace("parameters: {", &parameters.replace('\n', ""));
    refused(PURPOSE, &steps, "over 100 parameters");
}

/// The deepest that the limits on nesting and on steps allow together.
#[test]
fn the_deepest_steps_that_are_allowed_fit_the_stack() {
    let nested = |inner: String| {
        let (wait, other) = ("{ expect: preceding, ACM: {} }", "[{ silence: preceding }]");
        (0..19).fold(inner, |inner, _| format!("{{ alternatives: [[{wait}, {inner}], {other}] }}"))
    };
    let folder = Folder::new();
    folder.write("suite/steps/mine.yaml", chain(14, nested));
    let condition = format!("{}service.colp{}", "(".repeat(249), ")".repeat(249));
    folder.write("suite/mine.yaml", PURPOSE.replace("service.colp", &condition));
    capped(&folder, "$0 show COLP_MINE_01.allowed --suite suite").exits(0);
}

#[test]
fn conditions() {
    for opening in ["(", "not "] {
        let condition = opening.repeat(100_000) + "service.colp";
        refused(&PURPOSE.replace("service.colp", &condition), "", "over 500 words");
    }
}

#[test]
fn variables_that_expand_each_other() {
    let grown = |value: &str| {
        let axes = lines(90, |n| {
            format!("    v{n}: {{ a: {} }}", value.replace('$', &format!("$v{}", n - 1)))
        });
        with_axes(&format!("    v0: [a]\n{axes}"))
    };
    refused(&grown("$$"), "", "grows too long");
    refused(&grown("[$, $]"), "", "grows too large");
    refused(&grown("[$]"), "", "grows too large");
    let joined = format!(
        "    a: {{ a: {} }}\n    b: {{ b: [{}] }}\n",
        "1".repeat(2000),
        "$a$a, ".repeat(15_000)
    );
    refused(&with_axes(&joined), "", "a case of this purpose stands for over");
}

#[test]
fn entries_of_a_pixit_and_errors() {
    let folder = Folder::new();
    let trunks = lines(1001, |n| format!("  t{n}: {{}}"));
    folder.write("pixit.yaml", PIXIT.replace("trunks:\n", &format!("trunks:\n{trunks}")));
    capped(&folder, "$0 check --pixit pixit.yaml").exits(2).says("`trunks` has over 1000 entries");
    folder.write("pics.yaml", lines(20_000, |n| format!("key{n}: yes")));
    capped(&folder, "$0 check --pics pics.yaml").exits(2).says("and at least 900 more errors");
}
