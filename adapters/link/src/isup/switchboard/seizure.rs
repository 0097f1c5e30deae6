//! Seizing a circuit, and what follows when both sides seize the same (Q.764 2.9.1).

use super::{Event, Frame, Instant, Leg, Message, Place, Rival, State, Switchboard};
use crate::isup::assembly::MOST_PARTS;

/// The forward messages that may follow an IAM before anything has come back.
const OF_SET_UP: [&str; 3] = ["SAM", "SGM", "COT"];
/// What comes back on a circuit only once the exchange has taken the tester's call.
const BACKWARD: [&str; 8] = ["ACM", "ANM", "CON", "CPG", "INR", "IDR", "REL", "RLC"];

impl Switchboard {
    /// On a trunk that carries calls both ways, the tester keeps to the circuits that it controls.
    pub(super) fn seize(&mut self, trunk: usize) -> Result<u16, String> {
        let legs = self.cases.values().flat_map(|calls| &calls.legs);
        let held: Vec<_> = legs.filter(|leg| leg.trunk == trunk).map(|leg| leg.cic).collect();
        let (both_ways, parity) = (self.called_on[trunk], self.controlled_parity(trunk));
        let preferred = |cic| !held.contains(&cic) && (!both_ways || cic % 2 == parity);
        let cic = self.circuits[trunk].seize(preferred).ok_or_else(|| {
            format!("every circuit of trunk {} is blocked or out of use", self.trunks[trunk].name)
        })?;
        self.displace((trunk, cic));
        Ok(cic)
    }

    /// The higher point code controls the even circuits (2.9.1.4).
    fn controlled_parity(&self, trunk: usize) -> u16 {
        u16::from(self.trunks[trunk].local_pc < self.trunks[trunk].remote_pc)
    }

    /// Takes the circuit from the case that last had it.
    pub(super) fn displace(&mut self, place: Place) {
        if let Some(leg) = self.leg_mut(place) {
            leg.displaced = true;
        }
    }

    /// Acts on a message that may meet an unanswered call of the tester's. True if it is disregarded.
    pub(super) fn contest(&mut self, place: Place, message: &Message, now: Instant) -> bool {
        let state = self.circuits[place.0].state(place.1);
        let controls = place.1 % 2 == self.controlled_parity(place.0);
        let Some(leg) = self.leg_mut(place).filter(|leg| leg.unanswered.is_some()) else {
            return false;
        };
        if BACKWARD.contains(&message.name) || state == State::Idle {
            leg.unanswered = None;
            return false;
        }
        if message.name != "IAM" {
            return leg.rival.is_some() && OF_SET_UP.contains(&message.name);
        }
        leg.rival = Some(Rival::default());
        let leg = leg.clone();
        let reason = format!("both sides seized {}", self.describe(place));
        self.note(place, reason.clone());
        // An exchange that does not keep to the rule leaves the call unanswered.
        if let Some(calls) = self.calls_on(place) {
            calls.hinder_setup(reason);
        }
        if !controls && state == State::Busy {
            self.repeat(leg, now);
        }
        controls
    }

    /// Gives way without a release, and makes the call again on another circuit.
    fn repeat(&mut self, leg: Leg, now: Instant) {
        let Ok(cic) = self.seize(leg.trunk) else { return };
        if let Some(own) = self.leg_mut((leg.trunk, leg.cic)) {
            *own = Leg { cic, unanswered: Some(Vec::new()), rival: None, ..leg.clone() };
        }
        for octets in leg.unanswered.into_iter().flatten() {
            self.put((leg.trunk, cic), octets, now);
        }
    }

    /// A disregarded call has still left the exchange, so the guards of its case must see it.
    pub(super) fn keep_disregarded(&mut self, place: Place, part: &Message, frame: Frame) {
        let Some(mut rival) = self.leg_mut(place).and_then(|leg| leg.rival.take()) else { return };
        let frame = Frame { point: None, ..frame };
        if rival.frames.len() < MOST_PARTS && rival.digits.len() < MOST_PARTS {
            let numbers = ["called_party_number", "subsequent_number"].into_iter();
            rival
                .digits
                .extend(numbers.filter_map(|n| Some(part.fields.group(n)?.digits("digits"))));
        }
        rival.frames.truncate(MOST_PARTS);
        rival.frames.push(frame.clone());
        match self.claims(place.0, &rival.digits).first() {
            Some(&(ticket, point)) => {
                self.events.extend(rival.frames.drain(..).map(|frame| {
                    (Some(ticket), Event::Frame(Frame { point: Some(point), ..frame }))
                }))
            }
            None => self.events.push_back((None, Event::Frame(frame))),
        }
        if let Some(leg) = self.leg_mut(place) {
            leg.rival = Some(rival);
        }
    }
}
