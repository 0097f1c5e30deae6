//! Ways in which a withheld number gets out, and lawful traffic that looks like them.

use conform7_reports::Verdict;
use conform7_reports::audit::Weight;
use conform7_wire::{Fields, Message, Value};

use super::written::*;

const MARK_KEPT: &str = "EN300356-3/3.5.2.2.1/restriction-passed";
const ONWARDS: (u32, u32, u16) = (GATEWAY, ONWARD, 1);

fn connected(name: &'static str, presentation: &'static str) -> Message {
    Message::new(name).with("connected_number", number("national", presentation, SECRET))
}

fn calling(name: &'static str, presentation: &'static str) -> Message {
    Message::new(name).with("calling_party_number", number("national", presentation, SECRET))
}

#[test]
fn a_lifted_restriction_fails_without_a_pixit() {
    let came = || capture().enters(1, from_home("restricted", SECRET));
    let audit = came().leaves(1, to_abroad("allowed", SECRET)).judged(None);
    assert_eq!(found(&audit), [(Weight::Fail, MARK_KEPT, &[2][..])]);
    let kept = came().leaves(1, to_abroad("restricted", SECRET)).judged(None);
    assert_eq!(kept.verdict, Verdict::Pass);
    assert!(kept.warnings[0].ends_with("--pics and --pixit can judge: 1 (as in frame 2)"));
}

#[test]
fn a_restriction_is_watched_in_every_message() {
    let up = || capture().enters(1, iam(CALLED)).send(ONWARDS, iam(CALLED));
    for name in ["ACM", "CPG", "FAC", "REL"] {
        let audit = (up().send((ONWARD, GATEWAY, 1), connected(name, "restricted")))
            .send((GATEWAY, HOME, 1), connected(name, "allowed"))
            .at_gateway();
        let prevails = "Q.731.5/6.5.4/restriction-prevails";
        assert_eq!(found(&audit), [(Weight::Fail, prevails, &[4][..])], "{name}");
    }
    // The IDR took a link that was not captured.
    let audit =
        up().enters(1, calling("IRS", "restricted")).send(ONWARDS, calling("IRS", "allowed"));
    let identified = "ETS300356-11/11.5.2/restricted-number-identified";
    assert_eq!(found(&audit.at_gateway()), [(Weight::Fail, identified, &[4][..])]);
}

#[test]
fn a_lifted_restriction_shows_on_a_call_that_is_sent_on_after_an_announcement() {
    let audit = (capture().sound().enters(1, from_home("restricted", SECRET)))
        .send((GATEWAY, HOME, 1), Message::new("ANM"))
        .after(40)
        .leaves(1, to_abroad("allowed", SECRET))
        .at_gateway_that("  role.gmsc: yes\n");
    assert_eq!(found(&audit), [(Weight::Inconclusive, WITHHELD, &[5][..])]);
    assert!(audit.findings[0].privacy);
}

#[test]
fn a_restricted_number_that_is_copied_to_where_it_has_no_mark_is_inconclusive() {
    let came = || from_home("restricted", SECRET);
    let copied = |name, copy: Value| {
        capture().enters(1, came()).send(ONWARDS, came().with(name, copy)).at_gateway()
    };
    let located = |mark| copied("location_number", number("national", mark, SECRET).into());
    let other = number("national", "allowed", SECRET).with("qualifier", 1);
    for audit in [located("allowed"), copied("generic_number", Value::List(vec![other.into()]))] {
        assert_eq!(found(&audit), [(Weight::Inconclusive, MARK_KEPT, &[2][..])]);
    }
    assert_eq!(located("restricted").verdict, Verdict::Pass);
}

#[test]
fn withheld_digits_may_stand_in_an_address_only_if_they_were_dialled() {
    let audit = (capture().enters(1, from_home("restricted", SECRET)))
        .leaves(1, iam(&format!("{SECRET}{CALLED}")))
        .at_gateway();
    assert_eq!(found(&audit), [(Weight::Fail, WITHHELD, &[2][..])]);
    let own = || iam(&format!("44{SECRET}"));
    let came = own().with("calling_party_number", number("national", "restricted", SECRET));
    let went = own().with("original_called_number", number("national", "allowed", SECRET));
    assert_eq!(capture().enters(1, came).leaves(1, went).at_gateway().verdict, Verdict::Pass);
}

#[test]
fn a_response_that_is_passed_along_is_under_the_agreement_for_mcid() {
    let irs = calling("PAM", "restricted").with("carried", "IRS");
    let up = capture().enters(1, iam(CALLED)).leaves(1, iam(CALLED));
    assert_eq!(up.enters(1, irs.clone()).leaves(1, irs).at_gateway().verdict, Verdict::Pass);
}

#[test]
fn a_restricted_number_at_the_border_fails_though_the_iam_is_missing() {
    let audit = capture().leaves(1, calling("FAC", "restricted")).at_gateway();
    assert_eq!(found(&audit), [(Weight::Fail, WITHHELD, &[1][..])]);
    // One direction of a both-way trunk: a call out, then a call in on the same circuit.
    let audit = (capture().leaves(1, iam(CALLED)).leaves(1, Message::new("REL")))
        .leaves(1, connected("ANM", "restricted"))
        .at_gateway();
    assert_eq!(found(&audit), [(Weight::Fail, "Q.731.5/6.4.2.4.1/restricted-withheld", &[3][..])]);
}

#[test]
fn an_additional_number_may_travel_alone_at_home() {
    let additional = number("national", "allowed", OPEN).with("qualifier", "additional_calling");
    let instructions = Fields::new().with("parameter", "generic_number");
    let alone = (iam(CALLED).with("generic_number", Value::List(vec![additional.into()])))
        .with("parameter_compatibility_information", Value::List(vec![instructions.into()]));
    assert_eq!(capture().enters(1, alone.clone()).judged(None).verdict, Verdict::Pass);
    let abroad = capture().leaves(1, alone);
    assert_eq!([abroad.judged(None).verdict, abroad.at_gateway().verdict], [Verdict::Fail; 2]);
}

#[test]
fn a_number_that_comes_on_request_is_judged_as_if_it_had_come_at_once() {
    let unavailable = number("national", "not_available", "").with("nature", 0).with("plan", 0);
    let given =
        || Message::new("INF").with("calling_party_number", number("national", "allowed", OPEN));
    let asked = (capture().enters(1, iam(CALLED).with("calling_party_number", unavailable)))
        .send((GATEWAY, HOME, 1), Message::new("INR"))
        .enters(1, given());
    assert_eq!(asked.leaves(1, to_abroad("allowed", OPEN)).at_gateway().verdict, Verdict::Pass);
    // Here the exchange asks only after it has routed the call.
    let late = (capture().enters(1, iam(CALLED)).leaves(1, iam(CALLED)))
        .send((GATEWAY, HOME, 1), Message::new("INR"))
        .enters(1, given());
    assert_eq!(late.at_gateway().verdict, Verdict::Pass);
}
