//! The exchange sends far more than any case has a use for.

use super::calls::clear_strays;
use super::day::{DAY, VICTIM, at_victims_call, is_victims};
use super::isup::Side::{Stub, Tester};
use super::isup::{ANM, octets};
use super::meddler::Meddle;

/// More than one case may have events.
const BURST: u16 = 6000;
const CPG: &str = "2c 01 00";
const BEAT: &str = "01000303 00000008";
/// AS-ACTIVE.
const NTFY: &str = "01000001 00000010 000d 0008 0001 0003";

fn burst(octets: &[u8]) -> Meddle {
    let octets = octets.to_vec();
    let mut trigger = at_victims_call(|_, wire| {
        wire.write_to_tester(octets);
        true
    });
    Box::new(move |message, wire| clear_strays(message, wire) && trigger(message, wire))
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
