//! The link drops, or the exchange dies, falls silent or sends garbage.

use std::collections::BTreeSet;

use super::day::{DAY, Day, Evening, HASTY, VICTIM, at_victims_call, is_victims};
use super::isup::Side::{Stub, Tester};
use super::isup::{ABROAD, GRS, IAM, REL, RSC, data};
use super::meddler::Meddle;
use crate::relay::octets;
use crate::support::{ANY_PORT, Folder, tester, verdicts};

/// The victim is an error, its circuit is reset on the new connection, and the run goes on.
fn recovered(evening: &Evening) {
    evening.spoilt_only_the_running("error");
    assert!(evening.changed().contains(&(VICTIM, "error")), "{}", evening.out);
    evening.says("link lab was lost");
    let busy = evening.sent(Tester, IAM).find(|iam| is_victims(iam, Tester)).unwrap().circuit;
    let resets = evening.seen.iter().any(|(connection, message)| {
        let covers = message.is(Tester, RSC) && message.circuit == busy
            || message.is(Tester, GRS) && message.circuit.0 == busy.0;
        *connection == 2 && covers
    });
    assert!(resets, "{busy:?} was not reset");
}

#[test]
fn a_link_that_drops_voids_the_running_cases_and_the_rest_are_run_after_a_reset() {
    let cut = |_| {
        at_victims_call(|_, wire| {
            wire.cut();
            false
        })
    };
    DAY.run(cut, recovered);
}

#[test]
fn a_length_of_4_gib_costs_the_link_and_no_more() {
    let claim = |_| {
        at_victims_call(|_, wire| {
            wire.write_to_tester(octets("01000101 ffffffff"));
            false
        })
    };
    DAY.run(claim, recovered);
}

fn kill() -> Meddle {
    at_victims_call(|_, wire| {
        wire.kill_stub();
        wire.cut();
        false
    })
}

#[test]
fn an_exchange_that_is_killed_and_started_again_costs_only_the_running_cases() {
    Day { spare: true, stub: "--quirk circuit_supervision", ..DAY }.run(|_| kill(), recovered);
}

#[test]
fn an_exchange_that_never_comes_back_makes_the_rest_errors() {
    let day = Day { tester: "--set timers.response=20s --set timers.link=2s", ..DAY };
    day.run(
        |_| kill(),
        |evening| {
            evening.spoilt_the_rest(2, "error");
            evening.says("link lab is down");
        },
    );
}

/// Lets nothing through from the victim's IAM on. If it `ends`, that is when the tester tries
/// again after a reset, with a call or another reset.
fn silence(ends: bool) -> Meddle {
    let (mut began, mut reset, mut over) = (false, BTreeSet::new(), false);
    Box::new(move |message, _| {
        began |= is_victims(message, Tester);
        let resets_again = message.is(Tester, RSC) && !reset.insert(message.circuit);
        over |= ends && (resets_again || message.is(Tester, IAM) && !reset.is_empty());
        !began || over
    })
}

#[test]
fn silence_fails_no_case_and_the_run_recovers_if_the_exchange_does() {
    std::thread::scope(|scope| {
        scope.spawn(|| {
            HASTY.run(|_| silence(true), |evening| evening.spoilt_only_the_running("inconclusive"));
        });
        HASTY.run(|_| silence(false), |evening| evening.spoilt_the_rest(2, "inconclusive"));
    });
}

/// An IAM whose pointer leads past its end.
const TORN_IAM: &str = "01 00 2001 0a 00 7f 00";

#[test]
fn garbage_in_place_of_a_call_fails_that_case_alone() {
    let tear = |_| -> Meddle {
        Box::new(|message, wire| {
            let is_due = is_victims(message, Stub);
            if is_due {
                wire.send(&Stub.says(message.circuit, TORN_IAM));
            }
            !is_due
        })
    };
    DAY.run(tear, |evening| {
        assert_eq!(evening.changed(), [(VICTIM, "fail")], "{}", evening.out);
        evening.says("undecodable");
    });
}

#[test]
fn garbage_that_names_no_call_is_blamed_only_on_a_case_that_runs_alone() {
    let short_isup = data(Stub, ABROAD, &[0x01]);
    let torn_m3ua = octets("01000101 00000010 0210 00ff 00000000");
    for garbage in [short_isup, torn_m3ua] {
        let send = |_| {
            let garbage = garbage.clone();
            at_victims_call(|_, wire| {
                wire.write_to_tester(garbage);
                true
            })
        };
        DAY.run(send, |evening| {
            let blamed = if evening.way.alone { &[(VICTIM, "fail")][..] } else { &[] };
            assert_eq!(evening.changed(), blamed, "{}", evening.out);
            evening.says("undecodable");
        });
    }
}

#[test]
fn a_trunk_that_does_not_reach_the_exchange_fails_no_case() {
    let unrouted = |_| -> Meddle { Box::new(|message, _| message.circuit.0 != ABROAD) };
    Day { cases: 5, ..HASTY }.run(unrouted, |evening| {
        evening.spoilt_the_rest(0, "inconclusive");
        evening.says("the exchange has sent nothing on trunk international_out");
    });
}

#[test]
fn a_link_that_stops_carrying_before_it_drops_fails_no_case() {
    let stall = |_| -> Meddle {
        let (mut victim, mut dropped) = (None, false);
        Box::new(move |message, wire| {
            if is_victims(message, Tester) {
                victim = Some(message.circuit);
            } else if message.is(Tester, REL) && victim == Some(message.circuit) && !dropped {
                dropped = true;
                wire.cut();
            }
            dropped || !is_victims(message, Stub)
        })
    };
    HASTY.run(stall, |evening| {
        evening.spoilt_only_the_running("error");
        evening.says("a link was lost soon after");
    });
}

#[test]
fn each_call_that_is_garbled_once_fails_its_own_case() {
    let tear = |_| -> Meddle {
        let mut due = vec!["2079460700", "2079460702", "2079460703"];
        Box::new(move |message, wire| {
            let place = due.iter().position(|n| message.is(Stub, IAM) && message.holds(n));
            if let Some(place) = place {
                due.remove(place);
                wire.send(&Stub.says(message.circuit, TORN_IAM));
            }
            place.is_none()
        })
    };
    DAY.run(tear, |evening| {
        let failed = ["SHOWN_00", "SHOWN_02", "SHOWN_03"].map(|id| (id, "fail"));
        assert_eq!(evening.changed(), failed, "{}", evening.out);
    });
}

#[test]
fn a_trunk_that_is_dead_does_not_keep_another_role_from_its_verdicts() {
    let folder = Folder::new();
    let stub = folder.stub(ANY_PORT);
    let cases = "--filter CLIP_TRANSIT_0[2589] --filter COLP_INCGW_01* --jobs 1";
    let dead = "--set trunks.national_in.tester_pc=9 --set timers.response=1s --set timers.link=2s";
    folder.run(&tester(&stub.address, &format!("{cases} {dead}"))).exits(3);
    let record = folder.record("net");
    let inward = verdicts(&record).into_iter().filter(|(id, _)| id.starts_with("COLP_INCGW_01"));
    assert_eq!(inward.map(|(_, verdict)| verdict).collect::<BTreeSet<_>>(), ["pass"].into());
}
