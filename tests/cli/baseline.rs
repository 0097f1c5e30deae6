//! `--baseline`: what breaks the build, and what does not.

use crate::relay::spoiling;
use crate::support::{ANY_PORT, Folder, LEAK, PICS, Ran, is_red, junit_has, tester};

/// Runs against the baseline in `base`, and checks that JUnit agrees with the exit code.
#[track_caller]
fn gate(folder: &Folder, arguments: &str, code: i32) -> Ran {
    let ran = folder
        .run(&format!("run --out o --force --baseline base/result.json {arguments}"))
        .exits(code);
    assert_eq!(is_red(&folder.read("o/junit.xml")), code != 0);
    assert_eq!(folder.record("o")["summary"]["exit_code"], code);
    ran
}

/// A folder with the small suite, and a baseline from these arguments.
fn with_baseline(arguments: &str) -> Folder {
    let folder = Folder::with_format_1();
    folder.run(&format!("run --out base {arguments}"));
    folder
}

#[test]
fn known_failures_pass_the_gate_on_other_circuits_at_other_times_and_stay_failures() {
    for fault in [LEAK, "transit_idr_discarded_before_acm"] {
        let folder = with_baseline(&format!("--fault {fault}"));
        let elsewhere = "--set timers.response=7s --set trunks.national_in.circuits=200-300 --set trunks.international_out.circuits=99";
        gate(&folder, &format!("--fault {fault} {elsewhere}"), 0)
            .says("NO WORSE THAN THE BASELINE")
            .says("KNOWN ");
        assert_eq!(folder.record("o")["summary"]["fail"], folder.record("base")["summary"]["fail"]);
        assert!(folder.read("o/pctr.html").contains("has been shown to be non-conforming"));
        folder.run("report o").exits(0).omits("warning");
    }
}

#[test]
fn a_new_failure_breaks_the_build_and_a_fixed_case_is_listed() {
    let folder = with_baseline(&format!("--suite suite --fault {LEAK}"));
    gate(&folder, "--suite suite", 0).says("  fixed: 1\n    HOUSE_02\n");
    gate(&folder, "--suite suite --fault transit_calling_number_dropped", 1)
        .says("  new: 2\n    HOUSE_01.allowed\n")
        .says("fixed: 1");
    assert!(junit_has(&folder.read("o/junit.xml"), "HOUSE_01.allowed", "failure", "fail"));
}

#[test]
fn a_known_failure_breaks_the_build_at_another_field_step_or_message() {
    let fault = "--suite suite --fault transit_calling_number";
    let folder = with_baseline(&format!("{fault}_emptied_when_secret"));
    folder.edit(
        "suite/house.yaml",
        "- id: HOUSE_01",
        "# Lines that move change nothing.\n- id: HOUSE_01",
    );
    gate(&folder, &format!("{fault}_emptied_when_secret"), 0).says("known: 1");
    gate(&folder, &format!("{fault}_made_allowed_when_secret"), 1)
        .says("moved: 1\n    HOUSE_01.restricted  (fail in the baseline: IAM");
    folder.edit(
        "suite/house.yaml",
        "    - expect: succeeding",
        "    - silence: preceding\n    - expect: succeeding",
    );
    gate(&folder, &format!("{fault}_emptied_when_secret"), 1).says("moved: 1");

    let folder = with_baseline(&format!("--suite suite --fault {LEAK}"));
    gate(
        &folder,
        &format!("--suite suite --fault {LEAK} --set values.national_number=2079460777"),
        0,
    );
    gate(
        &folder,
        "--suite suite --fault outgoing_calling_number_let_through_as_allowed_when_restricted",
        1,
    )
    .says("moved: 1");

    let fault = "--suite suite --fault outgoing_calling_number_leaked";
    let folder = with_baseline(&format!("{fault}_in_unknown_parameter_when_restricted"));
    gate(&folder, &format!("{fault}_later_when_restricted"), 1).says("moved: 1");
}

#[test]
fn a_case_that_vanished_or_no_longer_runs_breaks_the_build_but_one_of_another_shard_does_not() {
    let folder = with_baseline("--suite suite");
    gate(&folder, "--suite suite --shard 1/2", 0).says("no case has changed");
    for narrower in ["--role transit", "--set service.clir=no"] {
        gate(&folder, &format!("--suite suite {narrower}"), 3)
            .says("no longer runs: 1\n    HOUSE_02");
        assert!(junit_has(&folder.read("o/junit.xml"), "HOUSE_02", "error", "no_longer_runs"));
    }
    folder.edit("suite/house.yaml", "HOUSE_02", "HOUSE_03");
    gate(&folder, "--suite suite", 3).says("vanished: 1\n    HOUSE_02");
    assert!(junit_has(&folder.read("o/junit.xml"), "HOUSE_02", "error", "vanished"));
}

#[test]
fn only_the_known_findings_of_the_static_review_are_excused() {
    let folder = Folder::with_format_1();
    folder.write("pics.yaml", format!("{PICS}  outgoing_gateway.converts_connected_number: no\n"));
    let files = "--suite suite --pics pics.yaml";
    folder.run(&format!("run --out base {files}")).exits(1);
    gate(&folder, files, 0);
    gate(&folder, &format!("{files} --set incoming_gateway.converts_connected_number=no"), 1)
        .says("new in the static review: incoming_gateway");
}

#[test]
fn a_role_without_test_points_can_be_known_but_a_run_that_shows_nothing_cannot() {
    let folder = Folder::with_format_1();
    let stub = folder.stub(ANY_PORT);
    let lacking = tester(&stub.address, "--suite suite --set roles.transit=");
    // Nothing answers on a port that is bound and never served.
    let mute = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let down = tester(mute.local_addr().unwrap(), "--suite suite --set timers.link=50ms");
    let rows = [
        (lacking.clone(), 0),
        (format!("{lacking} --role transit"), 3),
        (format!("{lacking} --filter NONE"), 3),
        (down, 3),
    ];
    for (command, code) in rows {
        folder.run(&command).exits(3);
        folder.run(&format!("{command} --baseline net/result.json")).exits(code);
        assert_eq!(is_red(&folder.read("net/junit.xml")), code != 0);
    }
}

#[test]
fn a_link_that_is_lost_in_the_same_case_again_is_not_excused_and_another_product_is_doubted() {
    let folder = Folder::with_format_1();
    let stub = folder.stub(ANY_PORT);
    for baseline in ["", "--baseline net/result.json"] {
        let address = spoiling(&stub.address, |_| None);
        folder
            .run(&tester(address, &format!("--suite suite --filter HOUSE_02 {baseline}")))
            .exits(3)
            .says("was lost");
    }
    folder
        .run("run --suite suite --baseline net")
        .says("warning: the baseline is of Example international");
}
