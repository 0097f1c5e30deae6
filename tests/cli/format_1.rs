//! The files of format 1 in `data/format-1`, which every version must read whole. They are frozen:
//! version 0.1.0 wrote the records from the other files, so change the program and never them.

use serde_json::Value;

use crate::support::{Folder, LEAK, cases};

const RUN: &str = "run --suite suite --pics exchange.pics.yaml --report junit --out now";

/// What a case owes to the suite, the PICS and the PIXIT, and not to the time or the stub's habits.
const OF_A_CASE: [&str; 13] = [
    "id",
    "purpose",
    "title",
    "description",
    "service",
    "role",
    "verdict",
    "requirements",
    "only_observed",
    "omission",
    "points",
    "lines",
    "observed_by_operator",
];

fn laboratory() -> Folder {
    Folder::new().with_data("format-1/laboratory", ".")
}

fn frozen(folder: &Folder, name: &str) -> Value {
    serde_json::from_str(&folder.read(name)).unwrap()
}

/// Later versions may add keys, but lose or change none.
#[track_caller]
fn assert_kept(then: &Value, now: &Value, path: &str) {
    match (then, now) {
        (Value::Object(then), Value::Object(now)) => {
            for (key, value) in then {
                let now = now.get(key).unwrap_or_else(|| panic!("{path}/{key} is lost"));
                assert_kept(value, now, &format!("{path}/{key}"));
            }
        }
        (Value::Array(then), Value::Array(now)) if then.len() == now.len() => {
            for (index, (then, now)) in then.iter().zip(now).enumerate() {
                assert_kept(then, now, &format!("{path}/{index}"));
            }
        }
        _ => assert_eq!(then, now, "at {path}"),
    }
}

/// Today's run must have understood the files as the frozen record says that they were.
fn assert_understood(folder: &Folder, record: &str, more: &[&str]) {
    let (then, now) = (frozen(folder, record), folder.record("now"));
    let paths = ["/implementation", "/answers", "/requirements", "/summary"];
    for path in paths.iter().chain(more) {
        assert_kept(then.pointer(path).unwrap(), now.pointer(path).unwrap(), path);
    }
    for (then, now) in cases(&then).iter().zip(cases(&now)) {
        for key in OF_A_CASE {
            assert_kept(&then[key], &now[key], &format!("{}/{key}", then["id"]));
        }
        for key in ["/findings/0/differences", "/observations/0/differences"] {
            assert_eq!(then.pointer(key), now.pointer(key), "{}{key}", then["id"]);
        }
    }
}

#[test]
fn the_suite_and_the_pics_mean_what_they_meant_and_the_baseline_still_holds() {
    let folder = laboratory();
    let run = format!("{RUN} --force --fault {LEAK}");
    folder.run(&run).exits(1).omits("warning");
    assert_understood(&folder, "baseline.json", &[]);
    folder.run(&format!("{run} --baseline baseline.json")).exits(0).says("known: 3");
}

#[test]
fn the_pixit_means_what_it_meant() {
    let folder = laboratory();
    let run = format!("{RUN} --pixit exchange.pixit.yaml --role network");
    folder.run_with_input(&run, "\n020 7946 0100\n\n\n").exits(0).omits("warning");
    let more = ["/laboratory", "/client", "/runs/0/pixit/entries", "/runs/0/timers"];
    assert_understood(&folder, "operator.json", &more);
}

#[test]
fn each_record_is_rendered_and_loses_nothing_when_it_is_written_anew() {
    let folder = laboratory();
    for (name, code, shown) in [
        ("baseline.json", 1, "withheld digits 2079460001"),
        ("operator.json", 0, "observed by the operator"),
        ("merged.json", 1, "Worse than the baseline"),
    ] {
        folder.run(&format!("report {name} --out shown --force")).exits(code);
        assert!(folder.read("shown/report.html").contains(shown), "{name}");

        // A baseline makes it a new record, which is not a copy of the file.
        folder.run(&format!("report {name} --out anew --force --report junit --baseline {name}"));
        let mut then = frozen(&folder, name);
        then.as_object_mut().unwrap().remove("baseline");
        then["summary"].as_object_mut().unwrap().remove("exit_code");
        assert_kept(&then, &folder.record("anew"), name);
    }
}

#[test]
fn the_requirements_and_steps_that_a_suite_may_borrow_keep_their_names() {
    let folder = Folder::new().with_data("format-1", ".");
    let coverage = folder.run("coverage --json").out;
    for id in folder.read("requirement-ids.txt").lines() {
        assert!(coverage.contains(&format!("\"id\": \"{id}\"")), "{id}");
    }
    let steps = folder.files(concat!(env!("CARGO_MANIFEST_DIR"), "/testcases/steps"));
    let steps = String::from_utf8(steps.into_values().flatten().collect()).unwrap();
    for name in folder.read("step-names.txt").lines() {
        assert!(steps.contains(&format!("- step: {name}\n")), "{name}");
    }
}
