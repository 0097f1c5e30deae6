//! Calls that a live interconnect has, and a run of the suite does not.

use conform7_reports::Verdict;
use conform7_reports::audit::{Audit, Weight};
use conform7_wire::{Fields, Message};

use super::written::*;

#[test]
fn a_restricted_number_on_the_international_link_alone_fails() {
    let audit = capture().leaves(1, to_abroad("restricted", SECRET)).at_gateway();
    assert_eq!(found(&audit), [(Weight::Fail, WITHHELD, &[1][..])]);
    assert!(audit.findings[0].privacy);
}

#[test]
fn one_link_cannot_show_that_an_allowed_number_came_so() {
    let audit = capture().leaves(1, to_abroad("allowed", SECRET)).at_gateway();
    assert_eq!(audit.verdict, Verdict::Inconclusive);
    let late = capture().enters(1, iam(CALLED)).leaves(1, iam(CALLED)).after(9);
    let audit = late.leaves(2, to_abroad("allowed", SECRET)).at_gateway();
    assert_eq!(audit.findings[0].frames, [3]);
    assert_eq!(audit.verdict, Verdict::Inconclusive);
}

#[test]
fn two_calls_to_one_number_are_told_apart_by_their_callers() {
    let both = || {
        capture().enters(1, from_home("allowed", OPEN)).enters(2, from_home("restricted", SECRET))
    };
    let sound = both().leaves(1, to_abroad("allowed", OPEN)).leaves(2, iam(CALLED)).at_gateway();
    assert_eq!((sound.verdict, sound.pairing.unwrap().paired), (Verdict::Pass, 2));
    let leaky =
        both().leaves(1, to_abroad("allowed", SECRET)).leaves(2, to_abroad("allowed", OPEN));
    assert_eq!(found(&leaky.at_gateway()), [(Weight::Fail, WITHHELD, &[3][..])]);
}

#[test]
fn an_uncertain_pairing_is_inconclusive_and_never_fails() {
    let audit = (capture().enters(1, from_home("restricted", SECRET)))
        .enters(2, from_home("allowed", SECRET))
        .leaves(1, to_abroad("allowed", SECRET))
        .leaves(2, iam(CALLED))
        .at_gateway();
    assert_eq!((audit.verdict, audit.pairing.unwrap().uncertain), (Verdict::Inconclusive, 2));
    assert!(audit.findings[0].privacy, "the possible leak comes first");
}

#[test]
fn legs_that_end_far_apart_are_not_one_call_for_certain() {
    let audit = (capture().enters(1, from_home("allowed", OPEN)).leaves(1, iam(CALLED)))
        .clears((HOME, GATEWAY, 1))
        .after(60)
        .clears((ABROAD, GATEWAY, 1))
        .at_gateway();
    assert_eq!(audit.verdict, Verdict::Inconclusive);
}

#[test]
fn a_lifted_restriction_shows_though_the_called_number_is_translated() {
    let translated =
        iam("33199007777").with("calling_party_number", number("national", "allowed", SECRET));
    let audit =
        capture().enters(1, from_home("restricted", SECRET)).leaves(1, translated).at_gateway();
    assert_eq!(found(&audit)[0], (Weight::Inconclusive, WITHHELD, &[2][..]));
    assert!(audit.findings[0].privacy);
}

#[test]
fn withheld_digits_that_came_in_another_parameter_are_observed() {
    let located = |iam: Message| iam.with("location_number", number("national", "allowed", SECRET));
    let came = from_home("restricted", SECRET);
    let passed = capture().enters(1, located(came.clone())).leaves(1, located(iam(CALLED)));
    assert_eq!(found(&passed.at_gateway()), [(Weight::Observation, WITHHELD, &[2][..])]);
    let made = capture().enters(1, came).leaves(1, located(iam(CALLED)));
    assert_eq!(found(&made.at_gateway()), [(Weight::Fail, WITHHELD, &[2][..])]);
}

#[test]
fn a_breach_is_laid_at_the_first_sender() {
    let miscoded = || {
        let calling = number("national", "allowed", OPEN).with("plan", 0);
        iam("1632960100").with("calling_party_number", calling)
    };
    let relayed = capture().enters(1, miscoded()).send((GATEWAY, 2, 7), miscoded());
    let senders =
        |audit: Audit| -> Vec<_> { audit.findings.iter().map(|f| (f.weight, f.sender)).collect() };
    assert_eq!(senders(relayed.judged(None)), [(Weight::Fail, HOME)]);
    assert_eq!(senders(relayed.at_gateway()), [(Weight::Observation, HOME)]);
}

#[test]
fn a_connected_number_is_unrequested_only_if_the_iam_was_seen() {
    let answer =
        || Message::new("ANM").with("connected_number", number("national", "allowed", OPEN));
    let back = (GATEWAY, HOME, 1);
    let audit = capture().enters(1, iam(CALLED)).send(back, answer()).judged(None);
    assert_eq!(found(&audit), [(Weight::Fail, "Q.731.5/6.4.2.5.1/only-on-request", &[2][..])]);
    assert_eq!(capture().send(back, answer()).judged(None).verdict, Verdict::Pass);
}

#[test]
fn a_request_without_a_response_is_inconclusive() {
    let asked = || capture().enters(1, iam(CALLED)).send((GATEWAY, HOME, 1), idr());
    let weights = |capture: Capture| -> Vec<_> {
        capture
            .judged(None)
            .findings
            .iter()
            .map(|f| (f.weight, f.sender, f.frames.clone()))
            .collect()
    };
    let unanswered = [(Weight::Inconclusive, HOME, vec![2])];
    assert_eq!(weights(asked().after(10).clears((HOME, GATEWAY, 1))), unanswered);
    assert_eq!(weights(asked().send((GATEWAY, HOME, 1), Message::new("ANM"))), unanswered);
    assert_eq!(weights(asked().clears((HOME, GATEWAY, 1))), [(Weight::Observation, HOME, vec![2])]);
    assert_eq!(
        weights(asked().enters(1, Message::new("IRS")).after(10).clears((HOME, GATEWAY, 1))),
        []
    );
    assert_eq!(weights(asked()), [], "the capture ends too soon to say");
}

#[test]
fn a_missing_message_fails_only_in_a_capture_without_gaps() {
    let dropped = (capture().enters(1, iam(CALLED)).leaves(1, iam(CALLED)))
        .send((ABROAD, GATEWAY, 1), idr())
        .after(10)
        .clears((HOME, GATEWAY, 1))
        .clears((GATEWAY, ABROAD, 1));
    assert_eq!(
        found(&dropped.at_gateway())[0],
        (Weight::Fail, "ETS300356-11/9.4.1/request-passed", &[3][..])
    );
    assert_eq!(Capture { lost: 1, ..dropped }.at_gateway().verdict, Verdict::Inconclusive);
}

#[test]
fn a_message_seen_on_both_sides_of_an_stp_is_judged_once() {
    let twice = |capture: Capture, way, message: Message| {
        let once = Capture { path: 1, ..capture }.send(way, message.clone());
        Capture { path: 2, ..once }.send(way, message)
    };
    let entered = twice(capture(), (HOME, GATEWAY, 1), from_home("restricted", SECRET));
    let audit = twice(entered, (GATEWAY, ABROAD, 1), to_abroad("allowed", SECRET)).at_gateway();
    assert_eq!(found(&audit), [(Weight::Fail, WITHHELD, &[3][..])]);
    assert_eq!((audit.messages, audit.pairing.unwrap().paired), (4, 1));
}

#[test]
fn the_call_that_loses_a_dual_seizure_is_judged_and_so_is_its_repeat() {
    // The lower point code keeps the odd circuit.
    let audit = (capture().enters(1, from_home("restricted", SECRET)))
        .leaves(1, to_abroad("allowed", SECRET))
        .send((ABROAD, GATEWAY, 1), iam("1632960200"))
        .leaves(2, to_abroad("allowed", SECRET))
        .at_gateway();
    assert_eq!(found(&audit), [(Weight::Fail, WITHHELD, &[2, 4][..])]);
}

#[test]
fn a_group_reset_ends_the_calls_on_its_circuits() {
    let reset = Message::new("GRS").with("range_and_status", Fields::new().with("range", 3));
    let audit = (capture().enters(3, from_home("restricted", SECRET)).enters(1, reset))
        .enters(9, from_home("allowed", SECRET))
        .leaves(1, to_abroad("allowed", SECRET))
        .at_gateway();
    assert_eq!(audit.verdict, Verdict::Pass);
}

#[test]
fn calls_that_the_pixit_does_not_describe_give_no_pass() {
    let sound =
        || capture().enters(1, from_home("allowed", OPEN)).leaves(1, to_abroad("allowed", OPEN));
    assert_eq!(sound().at_gateway().verdict, Verdict::Pass);
    let audit = sound().send((77, GATEWAY, 1), iam(CALLED)).at_gateway();
    assert!(audit.reason.unwrap().ends_with("the PIXIT lacks: 1 (with point code 77)"));
    let audit = capture().send((7, 8, 1), from_home("allowed", OPEN)).at_gateway();
    assert!(audit.reason.unwrap().starts_with("no call is on a trunk of the PIXIT"));
}

#[test]
fn a_finding_keeps_a_bounded_part_of_its_frames() {
    let leaks =
        (0..1500).fold(capture(), |capture, _| capture.leaves(1, to_abroad("restricted", SECRET)));
    let finding = leaks.at_gateway().findings.remove(0);
    assert_eq!((finding.count, finding.examples.len()), (1500, 3));
    assert_eq!(finding.frames, Vec::from_iter(1..=1000));
}
