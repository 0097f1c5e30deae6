//! Each case of the suite as a test of its own, against the sound stub under the default PICS.

use std::process::Command;

use libtest_mimic::{Arguments, Trial};
use serde_json::Value;

fn main() {
    let arguments = Arguments::from_args();
    // nextest starts a process for each test, which then need not run the others.
    let only = arguments.filter.as_deref().filter(|_| arguments.exact).unwrap_or("*");
    let out = tempfile::tempdir().unwrap();
    Command::new(env!("CARGO_BIN_EXE_conform7"))
        .args(["run", "--filter", only, "--out"])
        .arg(out.path())
        .output()
        .unwrap();
    let record: Value =
        serde_json::from_slice(&std::fs::read(out.path().join("result.json")).unwrap()).unwrap();
    drop(out);
    let selected = record["cases"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|case| case["verdict"] != "not_applicable");
    let trials = selected.map(|case| {
        let result =
            if case["verdict"] == "pass" { Ok(()) } else { Err(case["reason"].to_string().into()) };
        Trial::test(case["id"].as_str().unwrap(), move || result)
    });
    libtest_mimic::run(&arguments, trials.collect()).exit();
}
