//! The exchange sends far more than any case has a use for.

use super::calls::{STRAY, clear_strays};
use super::day::{DAY, Day, HASTY, VICTIM, Way, at_victims_call, is_victims};
use super::isup::Side::{Stub, Tester};
use super::isup::{ABROAD, ANM, HOME};
use super::meddler::Meddle;
use crate::relay::octets;

/// More than one case may have events.
const BURST: u16 = 6000;
const CPG: &str = "2c 01 00";
const BEAT: &str = "01000303 00000008";
/// AS-ACTIVE.
const NTFY: &str = "01000001 00000010 000d 0008 0001 0003";

/// The same message, `count` times over the circuits of a trunk that no case uses.
fn on_idle_circuits(trunk: u8, body: &str, count: u16) -> Vec<u8> {
    (0..count).flat_map(|index| Stub.says((trunk, 100 + index % 3000), body).framed()).collect()
}

fn burst(octets: &[u8]) -> Meddle {
    let octets = octets.to_vec();
    let mut trigger = at_victims_call(|_, wire| {
        wire.write_to_tester(octets);
        true
    });
    Box::new(move |message, wire| clear_strays(message, wire) && trigger(message, wire))
}

#[test]
fn a_flood_on_idle_circuits_changes_no_verdict() {
    let flood = on_idle_circuits(HOME, CPG, BURST);
    DAY.harmless(|_| burst(&flood));
}

#[test]
fn a_flood_of_stray_calls_changes_no_verdict() {
    let flood = on_idle_circuits(ABROAD, STRAY, BURST / 3);
    DAY.harmless(|_| burst(&flood));
}

#[test]
fn a_flood_of_link_management_changes_no_verdict() {
    let flood = [octets(BEAT), octets(NTFY)].concat().repeat(BURST.into());
    DAY.harmless(|_| burst(&flood));
}

#[test]
fn a_flood_on_the_circuit_of_a_case_spoils_that_case_alone() {
    let flood = |_| -> Meddle {
        let mut victim = None;
        Box::new(move |message, wire| {
            if is_victims(message, Tester) {
                victim = Some(message.circuit);
            } else if message.is(Stub, ANM)
                && victim.take_if(|own| *own == message.circuit).is_some()
            {
                wire.write_to_tester(Stub.says(message.circuit, CPG).framed().repeat(BURST.into()));
            }
            true
        })
    };
    DAY.run(flood, |evening| {
        assert_eq!(evening.changed(), [(VICTIM, "inconclusive")], "{}", evening.out);
        evening.says("flooded the case");
    });
}

#[test]
fn a_flood_without_end_fails_no_case_and_does_not_hold_the_run() {
    let floods = [on_idle_circuits(HOME, CPG, 100), octets(NTFY).repeat(100)];
    // One kind for the sound stub and one for the other, as four floods are load enough.
    let start = |way: Way| {
        let flood = floods[usize::from(way.leaking)].clone();
        at_victims_call(|_, wire| {
            wire.flood_tester(flood);
            true
        })
    };
    Day { cases: 3, ..HASTY }.run(start, |evening| {
        let changed = evening.changed();
        assert!(changed.iter().all(|(_, verdict)| *verdict == "inconclusive"), "{}", evening.out);
    });
}
