//! The exchange resets or blocks circuits, leaves releases unanswered, or turns calls away.

use std::collections::BTreeSet;

use super::day::{DAY, Day, Evening, HASTY, at_victims_call, is_victims};
use super::isup::Side::{Stub, Tester};
use super::isup::{ABROAD, BLA, CGBA, Circuit, GRA, HOME, IAM, REL, RLC, RSC};
use super::meddler::Meddle;

fn unharmed(evening: &Evening) {
    assert_eq!(evening.changed(), [], "{}", evening.out);
}

#[test]
fn a_restart_with_group_resets_changes_no_verdict() {
    // Each side is told that the other has reset, and is not heard until it has acknowledged that.
    let restart = |_| -> Meddle {
        let (mut began, mut unacknowledged) = (false, Vec::new());
        Box::new(move |message, wire| {
            if !began && is_victims(message, Stub) {
                began = true;
                for (side, other) in [(Tester, Stub), (Stub, Tester)] {
                    for trunk in [HOME, ABROAD] {
                        wire.send(&other.says((trunk, 1), "17 01 01 1d"));
                        unacknowledged.push((side, trunk));
                    }
                }
            }
            let sender = (message.from, message.circuit.0);
            let passes = !unacknowledged.contains(&sender);
            unacknowledged.retain(|other| *other != sender || !message.is(sender.0, GRA));
            passes
        })
    };
    DAY.run(restart, |evening| {
        unharmed(evening);
        assert_eq!(evening.sent(Tester, GRA).count(), 2);
    });
}

#[test]
fn a_reset_of_one_circuit_changes_no_verdict() {
    let reset = |_| -> Meddle {
        let mut first = true;
        Box::new(move |message, wire| {
            let is_due = is_victims(message, Tester) && std::mem::take(&mut first);
            if is_due {
                wire.send(&Stub.says(message.circuit, "12"));
            }
            !is_due
        })
    };
    DAY.run(reset, |evening| {
        unharmed(evening);
        assert_eq!(evening.sent(Tester, IAM).filter(|iam| is_victims(iam, Tester)).count(), 2);
    });
}

/// Blocks circuits of the trunk that the tester calls on, and keeps that from the stub. `then` is
/// sent when a call has ended after that.
fn block(blocking: &'static str, mut then: Option<&'static str>) -> Meddle {
    let mut trigger = at_victims_call(move |_, wire| {
        wire.send(&Stub.says((HOME, 1), blocking));
        true
    });
    let mut blocked = false;
    Box::new(move |message, wire| {
        if let Some(then) = then.take_if(|_| blocked && message.is(Tester, RLC)) {
            wire.send(&Stub.says((HOME, 1), then));
        }
        let acknowledges = message.is(Tester, BLA) || message.is(Tester, CGBA);
        blocked |= acknowledges;
        !acknowledges && trigger(message, wire)
    })
}

/// The circuits that the tester seized after it had acknowledged a blocking.
fn seized_later(evening: &Evening) -> BTreeSet<u16> {
    let all = evening.seen.iter().map(|(_, message)| message);
    let later = all.skip_while(|message| !message.is(Tester, BLA) && !message.is(Tester, CGBA));
    later.filter(|message| message.is(Tester, IAM)).map(|iam| iam.circuit.1).collect()
}

#[test]
fn blocked_circuits_are_not_seized_and_the_cases_share_the_rest() {
    let few = Day { both: "--set trunks.national_in.circuits=1-3", ..DAY };
    for (day, blocking, left) in [(few, "13", 2..=3), (DAY, "18 00 01 05 1b ffffff0f", 29..=30)] {
        day.run(
            |_| block(blocking, None),
            |evening| {
                unharmed(evening);
                assert_eq!(seized_later(evening), left.clone().collect());
            },
        );
    }
}

const BLOCK_ALL: &str = "18 00 01 05 1d ffffff3f";

#[test]
fn with_every_circuit_blocked_the_cases_wait_and_then_are_inconclusive() {
    DAY.harmless(|_| block(BLOCK_ALL, Some("19 00 01 05 1d ffffff3f")));
    HASTY.run(
        |_| block(BLOCK_ALL, None),
        |evening| {
            evening.spoilt_the_rest(3, "inconclusive");
            evening.says("is blocked or out of use");
            assert_eq!(seized_later(evening), [].into());
        },
    );
}

/// Swallows the RLC that answers a REL, and unless it `answers_reset` that of an RSC too.
fn unanswered(answers_reset: bool) -> Meddle {
    let mut reset = BTreeSet::<Circuit>::new();
    Box::new(move |message, _| {
        if message.is(Tester, RSC) && answers_reset {
            reset.insert(message.circuit);
        }
        !message.is(Stub, RLC) || reset.remove(&message.circuit)
    })
}

#[test]
fn releases_that_are_never_answered_change_no_verdict() {
    std::thread::scope(|scope| {
        for (answers_reset, cases, note) in
            [(true, 4, "REL got no RLC"), (false, 2, "RSC got no RLC")]
        {
            scope.spawn(move || {
                Day { cases, ..HASTY }.run(
                    |_| unanswered(answers_reset),
                    |evening| {
                        unharmed(evening);
                        evening.says(note);
                    },
                );
            });
        }
    });
}

#[test]
fn an_exchange_that_takes_only_five_calls_at_once_gets_the_same_verdicts() {
    let limit = |_| -> Meddle {
        let mut calls = BTreeSet::new();
        Box::new(move |message, wire| {
            if message.is(Tester, REL) {
                calls.remove(&message.circuit);
            } else if message.is(Tester, IAM) {
                if calls.len() == 5 {
                    // Cause 42, switching equipment congestion.
                    wire.send(&Stub.says(message.circuit, "0c 02 00 02 82aa"));
                    return false;
                }
                calls.insert(message.circuit);
            }
            true
        })
    };
    Day { cases: 16, jobs: 16, ..DAY }.run(limit, |evening| {
        unharmed(evening);
        let refused = evening.sent(Tester, IAM).count() > evening.sent(Stub, IAM).count();
        assert_eq!(refused, !evening.way.alone);
    });
}
