//! Calls on trunks that do not get through.

use std::fmt::Display;

use super::peers::*;
use super::{calls, probe};
use crate::support::{ANY_PORT, Folder, Ran};

/// For a call that stops because something never comes, after something else must have.
const PATIENCE: &str = "--set timers.response=1s";
/// For one where nothing need come.
const HASTE: &str = "--set timers.response=100ms";

#[track_caller]
fn transit(folder: &Folder, address: impl Display, arguments: &str) -> Ran {
    folder.run(&probe(address, &format!("--role transit {arguments}"))).exits(3)
}

/// The `--set` flags that the probe proposes.
fn proposal(ran: &Ran) -> &str {
    let line = ran.out.lines().find_map(|line| line.trim_start().strip_prefix("try "));
    line.unwrap_or_else(|| panic!("no proposal in\n{}", ran.out)).trim()
}

#[test]
fn silence_shows_the_values_in_use_and_the_trunk_is_not_tried_again() {
    let folder = Folder::new();
    let stub = folder.stub(&format!("{ANY_PORT} --set trunks.national_in.sut_pc=101"));
    let roles = format!("--role transit,outgoing_gateway {HASTE}");
    let ran = folder.run(&probe(&stub.address, &roles)).exits(3);
    insta::assert_snapshot!(calls(&ran, "transit"));
}

#[test]
fn a_reset_under_other_point_codes_explains_a_silence() {
    let reset = data((101, 1), 30, &[0x12]);
    let ran = transit(&Folder::new(), gateway(reset, |_, _| Vec::new()), HASTE);
    let ran = ran.says("silence on trunk national_in").says("RSC came from point code 101 to 1");
    assert_eq!(proposal(&ran), "--set trunks.national_in.sut_pc=101");
}

#[test]
fn an_answer_under_other_point_codes_is_shown_with_the_key_that_fits() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    let address = changing(&stub.address, |message| {
        if matches!(isup(message), Some(ACM | ANM)) {
            message[OPC] = 101;
        }
    });
    insta::assert_snapshot!(calls(&transit(&folder, address, PATIENCE), "transit"));
}

#[test]
fn the_proposed_settings_make_the_probe_pass() {
    let folder = Folder::new();
    // An unknown call is turned away at once only if its number is known to be whole.
    let whole = "--set roles.transit.called_numbers.end_of_pulsing=yes";
    let rows = [
        ("trunks.national_out.tester_pc=9", "STOPPED  call     IAM came from point code 100 to 9"),
        (
            "trunks.national_in.network_indicator=3",
            "WRONG    label    ACM came from point code 100 to 1, with network indicator 3",
        ),
        ("roles.transit.succeeding=international_out", "came out on trunk international_out"),
    ];
    for (setting, symptom) in rows {
        let stub = || folder.stub(&format!("{ANY_PORT} --set {setting}"));
        let ran = transit(&folder, &stub().address, &format!("{whole} {PATIENCE}")).says(symptom);
        assert_eq!(proposal(&ran), format!("--set {setting}"));
        folder.run(&probe(&stub().address, &format!("--role transit {}", proposal(&ran)))).exits(0);
    }
}

#[test]
fn a_release_shows_its_cause_and_what_that_means() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    let ran =
        transit(&folder, &stub.address, "--set roles.transit.called_numbers.first=1632960900");
    insta::assert_snapshot!(calls(&ran, "transit"));
    let rows = [
        (
            34,
            "cause 34 (no circuit or channel available)",
            "trunks.national_out: the exchange has it out of service",
        ),
        (21, "cause 21 (call rejected)", "barring"),
        (120, "with cause 120\n", "the exchange's log"),
    ];
    for (cause, name, remedy) in rows {
        let address = gateway(Vec::new(), move |name, message| match name {
            IAM => data((100, 1), message[CIC], &[REL, 2, 0, 2, 0x82, 0x80 | cause]),
            _ => Vec::new(),
        });
        transit(&folder, address, "").says(name).says(remedy);
    }
}

#[test]
fn circuits_that_are_unequipped_or_blocked_are_named() {
    let folder = Folder::new();
    let unequipped = gateway(Vec::new(), |_, message| data((100, 1), message[CIC], &[UCIC]));
    let ran = transit(&folder, unequipped, "").says("UCIC came: the exchange has no circuit 1");
    ran.says("trunks.national_in.circuits");
    let blocking = gateway(data((100, 1), 5, &[BLO]), |_, _| Vec::new());
    let one = format!("--set trunks.national_in.circuits=5 --set timers.silence=300ms {HASTE}");
    transit(&folder, blocking, &one).says("blocked").says("trunks.national_in.circuits: unblock");
}

#[test]
fn a_call_that_comes_out_with_another_number_shows_both() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    let address = changing(&stub.address, |message| {
        let last_digits = message.windows(3).position(|digits| digits == [0x69, 0x10, 0x00]);
        if let (Some(IAM), Some(at)) = (isup(message), last_digits) {
            message[at + 1] = 0x77;
        }
    });
    let ran = transit(&folder, address, PATIENCE).says("roles.transit.called_numbers");
    ran.says("came out on trunk national_out with the called number 1632967700, not 1632960100");
}

#[test]
fn what_never_comes_is_named_by_its_phase() {
    let folder = Folder::new();
    let rows = [
        (IAM, 2, "STOPPED  call     the call did not come out: no IAM came on trunk national_out"),
        (
            ANM,
            1,
            "STOPPED  answer   the answer did not come back: no ANM or CON came on trunk national_in",
        ),
        (
            REL,
            2,
            "STOPPED  release  the release did not get through: no REL came on trunk national_out",
        ),
        (RLC, 1, "STOPPED  release  REL got no RLC on circuit 1 of trunk national_in"),
    ];
    let start = |(lost, dpc, symptom)| {
        let stub = folder.stub(ANY_PORT);
        let address = changing(&stub.address, move |message| {
            if isup(message) == Some(lost) && message[DPC] == dpc {
                message.clear();
            }
        });
        (folder.start(&probe(address, &format!("--role transit {PATIENCE}"))), stub, symptom)
    };
    for (child, _stub, symptom) in rows.map(start) {
        Ran::of(child).exits(3).says(symptom);
    }
}

#[test]
fn a_link_that_drops_in_mid_call_is_not_taken_for_silence() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    let ran = transit(&folder, crate::relay::spoiling(&stub.address, |_| None), "");
    ran.says("STOPPED  call     link lab was lost").omits("silen");
}

#[test]
fn an_error_of_the_link_in_answer_to_the_call_is_named() {
    let invalid_context = [1, 0, 0, 0, 0, 0, 0, 16, 0, 0x0c, 0, 8, 0, 0, 0, 0x19];
    let address = gateway(Vec::new(), move |_, _| invalid_context.into());
    let ran = transit(&Folder::new(), address, "--set timers.response=300ms");
    ran.says("invalid routing context").says("links.lab").omits("silence");
}
