//! Circuit supervision (Q.764 2.8, 2.9.3, 2.13): always answered, and as a quirk also started.

use std::time::Duration;

use conform7_wire::{Fields, Message};

use super::Switch;
use crate::cause::TEMPORARY_FAILURE;
use crate::circuits::{Circuit, Usage};

const RANGE: &str = "range_and_status";
/// Q.763 3.43: a group reset covers 32 circuits at most.
const LARGEST_GROUP: usize = 32;

impl Switch {
    /// Says whether `message` was one of circuit supervision.
    pub(super) fn supervise(&mut self, circuit: Circuit, message: &Message) -> bool {
        let same_group = |name| Message { name, fields: message.fields.clone() };
        match message.name {
            "RLC" => self.release_complete(circuit),
            "RSC" => {
                self.send(circuit, Message::new("RLC"));
                self.reset(&[circuit]);
            }
            "GRS" => {
                let group = group(circuit, message);
                if (2..=LARGEST_GROUP).contains(&group.len()) {
                    let status = vec![0; group.len().div_ceil(8)];
                    let range = range(group.len()).with("status", status);
                    self.send(circuit, Message::new("GRA").with(RANGE, range));
                    self.reset(&group);
                }
            }
            "GRA" => {
                for member in group(circuit, message) {
                    self.circuits.update(member, |state| state.resetting = false);
                }
                self.set_blocked(&marked(circuit, message), true);
            }
            "BLO" => {
                self.set_blocked(&[circuit], true);
                self.send(circuit, Message::new("BLA"));
            }
            "UBL" => {
                self.set_blocked(&[circuit], false);
                self.send(circuit, Message::new("UBA"));
            }
            "CGB" => {
                self.send(circuit, same_group("CGBA"));
                let members = marked(circuit, message);
                let kind = message.fields.group("circuit_group_supervision_message_type");
                if kind.and_then(|kind| kind.name("type")) == Some("hardware_failure") {
                    members.iter().for_each(|member| self.clear(*member, TEMPORARY_FAILURE));
                }
                self.set_blocked(&members, true);
            }
            "CGU" => {
                self.set_blocked(&marked(circuit, message), false);
                self.send(circuit, same_group("CGUA"));
            }
            // This exchange never means a circuit to stay blocked.
            "BLA" => self.send(circuit, Message::new("UBL")),
            "CGBA" => self.send(circuit, same_group("CGU")),
            "UPT" => self.send(circuit, Message::new("UPA")),
            "UBA" | "CGUA" | "UPA" => {}
            _ => return false,
        }
        true
    }

    /// Resets `circuits`, which are in order, by groups. Nothing is delayed, so that the other end
    /// learns of it before it seizes one.
    pub(super) fn reset_all(&mut self, circuits: &[Circuit]) {
        let runs = circuits.chunk_by(|one, next| one.plus(1) == *next);
        for group in runs.flat_map(|run| run.chunks(LARGEST_GROUP)) {
            let message = match group.len() {
                1 => Message::new("RSC"),
                count => Message::new("GRS").with(RANGE, range(count)),
            };
            self.transmit(Duration::ZERO, group[0], &message, None);
            for member in group {
                self.circuits.update(*member, |state| state.resetting = true);
            }
        }
    }

    /// Takes the next turn of supervision, on the highest idle circuits of a trunk.
    pub(super) fn do_chore(&mut self, trunk: usize) {
        if self.inner.contains(&trunk) {
            return;
        }
        let highest: Vec<_> = self.circuits.free(trunk).rev().take(2).collect();
        let [top, below] = highest[..] else { return };
        // A reset could cross an IAM where the other end makes calls, and would end that call.
        let outgoing_only = self.routes.iter().all(|route| route.preceding != Some(trunk));
        match self.chores % 5 {
            0 if outgoing_only && self.circuits.state(top).is_some_and(|s| !s.resetting) => {
                self.circuits.set_usage(top, Usage::Releasing);
                self.send(top, Message::new("RSC"));
            }
            1 => self.send(top, Message::new("BLO")),
            2 if below.plus(1) == top => {
                let both = range(2).with("status", vec![0b11]);
                self.send(below, Message::new("CGB").with(RANGE, both));
            }
            3 => self.send(top, Message::new("UPT")),
            _ => {}
        }
        self.chores = self.chores.wrapping_add(1);
    }

    fn release_complete(&mut self, circuit: Circuit) {
        self.circuits.update(circuit, |state| state.resetting = false);
        if self.usage(circuit) == Usage::Releasing {
            self.clear(circuit, TEMPORARY_FAILURE);
        }
    }

    fn reset(&mut self, group: &[Circuit]) {
        // A repeat attempt must not land on a member that is still to be reset.
        self.set_blocked(group, true);
        for &circuit in group {
            if !self.escape_reset(circuit) {
                self.clear(circuit, TEMPORARY_FAILURE);
            }
            self.held.remove(&circuit);
        }
        self.set_blocked(group, false);
    }

    pub(super) fn set_blocked(&mut self, circuits: &[Circuit], blocked: bool) {
        for circuit in circuits {
            self.circuits.update(*circuit, |state| state.blocked = blocked);
        }
    }
}

fn range(count: usize) -> Fields {
    Fields::new().with("range", count.saturating_sub(1) as u32)
}

/// Every circuit in the range of a group message.
fn group(first: Circuit, message: &Message) -> Vec<Circuit> {
    let range = message.fields.group(RANGE).and_then(|fields| fields.number("range"));
    (0..=range.unwrap_or(0) as u16).map(|offset| first.plus(offset)).collect()
}

/// The circuits whose status bit is set.
fn marked(first: Circuit, message: &Message) -> Vec<Circuit> {
    let status = message.fields.group(RANGE).map_or(&[][..], |fields| fields.octets("status"));
    let bits = status.iter().flat_map(|octet| (0..8).map(move |bit| octet >> bit & 1 == 1));
    let members = group(first, message).into_iter().zip(bits);
    members.filter_map(|(circuit, set)| set.then_some(circuit)).collect()
}
