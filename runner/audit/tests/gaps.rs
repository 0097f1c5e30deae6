//! Captures that lack a part of the traffic, or hold it out of order.

use conform7_reports::Verdict;
use conform7_reports::audit::Weight;
use conform7_wire::{Fields, Message};

use super::written::*;

fn reason(capture: &Capture) -> String {
    let audit = capture.at_gateway();
    assert_eq!(audit.verdict, Verdict::Inconclusive);
    audit.reason.unwrap()
}

#[test]
fn a_leg_is_paired_with_a_cause_that_a_slow_clock_puts_after_it() {
    let leaky = capture().leaves(1, to_abroad("allowed", SECRET));
    let leaky = leaky.enters(1, from_home("restricted", SECRET)).after(3).sound();
    assert_eq!(found(&leaky.at_gateway()), [(Weight::Fail, WITHHELD, &[1][..])]);
    // Each of these calls to one number would fit the next.
    let audit = (capture().leaves(1, to_abroad("allowed", OPEN)))
        .enters(1, from_home("allowed", OPEN))
        .leaves(2, iam(CALLED))
        .enters(2, from_home("restricted", SECRET))
        .leaves(3, to_abroad("allowed", "2079460333"))
        .enters(3, from_home("allowed", "2079460333"))
        .at_gateway();
    assert_eq!((audit.verdict, audit.pairing.unwrap().paired), (Verdict::Pass, 3));
}

#[test]
fn a_request_that_a_fast_clock_shows_early_has_been_passed_on() {
    let audit = (capture().enters(1, iam(CALLED)).leaves(1, iam(CALLED)))
        .send((GATEWAY, HOME, 1), idr())
        .send((ABROAD, GATEWAY, 1), idr())
        .enters(1, Message::new("IRS"))
        .leaves(1, Message::new("IRS"))
        .after(10)
        .clears((HOME, GATEWAY, 1))
        .clears((GATEWAY, ABROAD, 1));
    assert_eq!(found(&audit.at_gateway()), []);
}

#[test]
fn captures_that_are_appended_and_not_merged_give_no_pass() {
    let late = capture().after(60).sound();
    let appended = Capture { now: 0, ..late }.enters(1, from_home("allowed", OPEN));
    assert!(reason(&appended).starts_with("steps back in time"));
    assert_eq!(appended.judged(None).verdict, Verdict::Inconclusive);
}

#[test]
fn a_restricted_number_that_leaves_on_a_link_that_is_not_captured_gives_no_pass() {
    let came = || capture().sound().enters(1, from_home("restricted", SECRET));
    let through = came().send((GATEWAY, HOME, 1), Message::new("ACM"));
    assert!(reason(&through).ends_with("on no link of the capture: 1 (as in frame 3)"));
    assert_eq!(came().clears((GATEWAY, HOME, 1)).at_gateway().verdict, Verdict::Pass);
}

#[test]
fn a_missing_direction_gives_no_pass() {
    let back = |capture: Capture| capture.send((ABROAD, GATEWAY, 1), Message::new("ACM"));
    assert_eq!(back(capture().sound()).at_gateway().verdict, Verdict::Pass, "in mid-call");
    let forth = (capture().enters(1, iam(CALLED)).leaves(1, iam(CALLED)))
        .enters(1, Message::new("RLC"))
        .leaves(1, Message::new("RLC"));
    for capture in [back(capture().sound().after(60)), forth] {
        assert!(reason(&capture).starts_with("calls whose IAM or one direction"));
    }
}

#[test]
fn one_link_gives_no_pass_to_a_gateway_that_also_originates_calls() {
    let alone = capture().leaves(1, to_abroad("allowed", SECRET));
    assert_eq!(alone.at_gateway_that("  role.gmsc: yes\n").verdict, Verdict::Inconclusive);
}

#[test]
fn an_international_trunk_that_the_pixit_has_as_national_gives_no_pass() {
    let came = || from_home("restricted", SECRET);
    let calls = capture().enters(1, came()).send((GATEWAY, ONWARD, 1), came());
    assert_eq!(calls.at_gateway().verdict, Verdict::Pass);
    assert!(reason(&Capture { foreign: Some(ONWARD), ..calls }).contains("PIXIT has as national"));
}

#[test]
fn an_exchange_does_not_fail_for_a_coding_that_it_may_have_been_given() {
    let calling = number("national", "allowed", OPEN).with("plan", 0);
    let alone =
        capture().send((GATEWAY, ONWARD, 1), iam(CALLED).with("calling_party_number", calling));
    assert_eq!(
        found(&alone.at_gateway()),
        [(Weight::Inconclusive, "EN300356-3/3.4/number-coding", &[1][..])]
    );
}

#[test]
fn the_repeat_after_a_failed_continuity_check_is_judged() {
    let failed = Fields::new().with("successful", false);
    let repeated = |again| {
        (capture().enters(1, from_home("restricted", SECRET)).leaves(1, iam(CALLED)))
            .leaves(1, Message::new("COT").with("continuity_indicators", failed.clone()))
            .leaves(2, again)
            .at_gateway()
    };
    assert_eq!(repeated(iam(CALLED)).pairing.unwrap().paired, 2);
    assert_eq!(
        found(&repeated(to_abroad("allowed", SECRET))),
        [(Weight::Fail, WITHHELD, &[4][..])]
    );
}

#[test]
fn a_leg_leaves_a_call_that_only_its_time_tied_it_to_though_that_has_ended() {
    let audit = (capture().enters(9, iam("1632960100")).leaves(1, to_abroad("allowed", SECRET)))
        .clears((HOME, GATEWAY, 9))
        .enters(1, from_home("restricted", SECRET))
        .at_gateway();
    assert_eq!(found(&audit), [(Weight::Fail, WITHHELD, &[2][..])]);
}

#[test]
fn callers_that_differ_fail_only_if_no_stray_leg_explains_it() {
    let changed = || {
        capture()
            .sound()
            .enters(1, from_home("restricted", SECRET))
            .leaves(1, to_abroad("allowed", OPEN))
    };
    assert_eq!(changed().at_gateway().verdict, Verdict::Fail);
    // The capture lacks what caused the first leg, and the second is the one that belongs.
    assert_eq!(changed().leaves(2, iam(CALLED)).at_gateway().verdict, Verdict::Inconclusive);
}
