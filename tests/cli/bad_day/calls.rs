//! Calls and messages that could be taken for a case's own, and own ones that are hard to tell.

use std::collections::BTreeSet;

use super::day::{DAY, Day, is_victims};
use super::isup::Side::{Stub, Tester};
use super::isup::{ABROAD, ANM, IAM, Isup, REL, RLC, SAM};
use super::meddler::{Meddle, Wire};

/// An IAM to 33199009999, from the number that `HIDDEN_04` guards.
pub const STRAY: &str = "01 00 2001 0a 00 02 0a 08 0410 3391099099f9 0a08 0413 440297647040 00";

/// Answers for the exchange on the circuits that the stub lacks. False if it was one of those.
pub fn clear_strays(message: &Isup, wire: &Wire) -> bool {
    let is_stray = message.circuit.1 > 30;
    if is_stray && message.is(Tester, REL) {
        wire.send(&Stub.says(message.circuit, "10 00"));
    }
    !is_stray
}

#[test]
fn stray_calls_are_released_and_change_no_verdict() {
    let stray = |_| -> Meddle {
        let mut cic = 100;
        Box::new(move |message, wire| {
            if message.is(Stub, IAM) {
                cic += 1;
                wire.send(&Stub.says((ABROAD, cic), STRAY));
            }
            clear_strays(message, wire)
        })
    };
    DAY.run(stray, |evening| {
        assert_eq!(evening.changed(), [], "{}", evening.out);
        let released = evening.sent(Tester, REL).filter(|release| release.circuit.1 > 100);
        assert_eq!(released.count(), evening.sent(Stub, IAM).count());
    });
}

#[test]
fn the_call_of_a_case_that_is_over_comes_again_and_changes_no_verdict() {
    DAY.harmless(|_| {
        let (mut up, mut over, mut cic) = (Vec::<Isup>::new(), None, 100);
        Box::new(move |message, wire| {
            if message.is(Stub, IAM) {
                up.push(message.clone());
                if let Some(iam) = over.take() {
                    cic += 1;
                    wire.send(&Isup { circuit: (ABROAD, cic), ..iam });
                }
            } else if message.is(Tester, RLC) {
                over =
                    up.extract_if(.., |iam| iam.circuit == message.circuit).last().or(over.take());
            }
            clear_strays(message, wire)
        })
    });
}

#[test]
fn late_messages_of_a_case_that_is_over_change_no_verdict() {
    DAY.harmless(|_| {
        let (mut answers, mut over) = (Vec::<Isup>::new(), Vec::new());
        Box::new(move |message, wire| {
            if message.is(Stub, ANM) {
                answers.push(message.clone());
            } else if message.is(Stub, RLC) {
                over.extend(answers.extract_if(.., |answer| answer.circuit == message.circuit));
            } else if message.is(Stub, IAM) {
                for answer in over.drain(..) {
                    wire.send(&answer);
                    wire.send(&Stub.says(answer.circuit, "0c 02 00 02 8290"));
                    wire.send(&Stub.says(answer.circuit, "10 00"));
                }
            }
            true
        })
    });
}

#[test]
fn calls_are_known_again_with_other_leading_digits_and_in_overlap_among_others() {
    // Until the last SAM the calls all have the same digits. The victim's come after a later call's.
    let day = Day { stub: "--quirk rewritten_called_number --quirk overlap", ..DAY };
    day.run(
        |way| {
            let (mut victim, mut held, mut done) = (None, Vec::new(), way.alone);
            Box::new(move |message, wire| {
                if !done && is_victims(message, Stub) {
                    victim = Some(message.circuit);
                } else if message.is(Stub, SAM) && victim == Some(message.circuit) {
                    held.push(message.clone());
                    return false;
                } else if message.is(Stub, SAM) && held.len() == 2 {
                    held.drain(..).for_each(|digits| wire.send(&digits));
                    (victim, done) = (None, true);
                }
                true
            })
        },
        |evening| {
            assert_eq!(evening.changed(), [], "{}", evening.out);
            assert_eq!(evening.sent(Stub, SAM).count(), 2 * DAY.cases);
        },
    );
}

#[test]
fn dual_seizures_on_both_way_trunks_change_no_verdict() {
    let both = "--set roles.incoming_gateway.preceding=international_out \
                --set roles.incoming_gateway.succeeding=national_in \
                --set trunks.national_in.circuits=1-8 --set trunks.international_out.circuits=1-8";
    let day = Day { cases: 16, jobs: 8, both_ways: true, both, stub: "--delay 20ms", ..DAY };
    day.run(
        |_| Box::new(|_, _| true),
        |evening| {
            assert_eq!(evening.changed(), [], "{}", evening.out);
            let (mut seized, mut contested) = (BTreeSet::new(), BTreeSet::new());
            for (_, message) in &evening.seen {
                match message.body[0] {
                    IAM if !seized.insert(message.circuit) => {
                        contested.insert(message.circuit.1 % 2);
                    }
                    RLC => {
                        seized.remove(&message.circuit);
                    }
                    _ => {}
                }
            }
            // Each side has had to give way: the stub on odd circuits, the tester on even ones.
            assert_eq!(contested.len(), if evening.way.alone { 0 } else { 2 });
        },
    );
}
