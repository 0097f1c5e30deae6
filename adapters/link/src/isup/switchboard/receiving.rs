//! What the switchboard does with each message from the exchange.

use super::{
    Assembly, Calls, Delivery, Doubt, Event, Frame, Instant, Label, Message, Place, State,
    Supervised, Switchboard, information, is_iam, release,
};
use crate::causes::CALL_REJECTED;

/// Messages that an exchange may send during a call without any purpose having to mention them.
const INCIDENTAL: [&str; 19] = [
    "ACM", "CPG", "SAM", "COT", "INR", "INF", "CFN", "CRG", "FAC", "FOT", "NRM", "APM", "PRI",
    "PAM", "USR", "LOP", "SDM", "SUS", "RES",
];

impl Switchboard {
    pub(crate) fn handle_octets(
        &mut self,
        trunk: usize,
        label: Label,
        octets: Vec<u8>,
        now: Instant,
    ) {
        self.heard[trunk] = true;
        let frame = self.frame(trunk, label, octets, false, now);
        match (frame.circuit, frame.decoded.clone()) {
            (Some(cic), Ok(message)) => self.handle_message((trunk, cic), message, frame, now),
            (_, decoded) => {
                let reason = decoded.err().map(|error| error.to_string()).unwrap_or_default();
                self.handle_garbage(trunk, frame, &reason, now);
            }
        }
        self.advance_clearing(now);
    }

    /// Garbage counts against a case if it is on one of its circuits, names no circuit at all, or
    /// stands where its call is due. In company only the first is certain.
    fn handle_garbage(&mut self, trunk: usize, mut frame: Frame, reason: &str, now: Instant) {
        let due = |calls: &Calls| calls.due_on(trunk).filter(|_| !calls.is_through());
        let nameless = frame.octets.len() < 3;
        let seized = frame.circuit.filter(|_| is_iam(&frame.octets));
        // An IAM is no part of the call that the circuit last carried.
        if let Some(cic) = seized.filter(|cic| self.circuits[trunk].state(*cic) == State::Idle) {
            self.displace((trunk, cic));
            frame.point = None;
        }
        let mut owner = frame.circuit.and_then(|cic| self.owner((trunk, cic))).map(|(t, _)| t);
        let mut suspects = Vec::new();
        for (ticket, calls) in &self.cases {
            if owner.is_some() || !calls.uses(trunk) || !(nameless || due(calls).is_some()) {
                continue;
            }
            if calls.in_company {
                suspects.push(*ticket);
            } else {
                (owner, frame.point) = (Some(*ticket), due(calls));
            }
        }
        let at = frame.point.unwrap_or(&self.trunks[trunk].name);
        let text = format!("an undecodable message came at {at}: {reason}");
        let doubt = Doubt::Garbage(frame.clone().into(), text.clone());
        suspects.into_iter().for_each(|ticket| self.doubt(ticket, doubt.clone()));
        let event = if owner.is_some() { Event::Garbage(text) } else { Event::Note(text) };
        self.events.extend([(owner, Event::Frame(frame)), (owner, event)]);
        // The exchange takes the circuit to be busy, and only a release will free it.
        if let Some(cic) = seized {
            self.say((trunk, cic), &release(CALL_REJECTED), now);
        }
    }

    fn handle_message(&mut self, place: Place, message: Message, frame: Frame, now: Instant) {
        self.called_on[place.0] |= message.name == "IAM";
        if self.contest(place, &message, now) {
            return self.keep_disregarded(place, &message, frame);
        }
        match message.name {
            "IAM" => return self.handle_call(place, message, frame, now),
            "SAM" => self.handle_further_digits(place, &message),
            _ => {}
        }
        if let Some(assembly) = self.assemblies.get_mut(&place) {
            if assembly.absorb(&message) {
                self.check_continuity(place, &message);
                return self.progress(place, frame, now);
            }
            if assembly.is_claimed_call() && matches!(message.name, "REL" | "RSC") {
                return self.handle_withdrawal(place, frame, now);
            }
            // Blocking may pass between the parts. Anything else means that no more will come.
            if !matches!(message.name, "BLO" | "UBL" | "CGB" | "CGU" | "UPT" | "CQM") {
                self.stop_waiting(place);
            }
        }
        let serial = frame.serial;
        self.tell(place, Event::Frame(frame));
        let (trunk, cic) = place;
        if let Some(supervised) = self.circuits[trunk].supervise(cic, &message) {
            return self.handle_supervision(place, &message, serial, &supervised, now);
        }
        let state = self.circuits[trunk].state(cic);
        let mut incidental = false;
        match message.name {
            "REL" => {
                // When two releases cross, the circuit is idle only once both are answered.
                if matches!(state, State::Busy | State::Lost) {
                    self.circuits[trunk].set(cic, State::Idle);
                }
                self.say(place, &Message::new("RLC"), now);
                if let Some(calls) = self.calls_on(place) {
                    calls.released(trunk, cic, &message);
                }
            }
            "RLC" if state != State::Busy => {
                self.circuits[trunk].set(cic, State::Idle);
                incidental = true;
            }
            "INR" => {
                if let Some(iam) = self.owner(place).and_then(|(_, leg)| leg.iam.as_ref()) {
                    self.say(place, &information(&message, iam), now);
                }
            }
            _ => {}
        }
        if self.owner(place).is_some() {
            let mut assembly = Assembly::new(message, now, self.response);
            assembly.frames.push(serial);
            if assembly.is_whole() {
                self.deliver(place, assembly.message, assembly.frames, incidental, now);
            } else {
                self.assemblies.insert(place, assembly);
            }
        }
    }

    fn check_continuity(&mut self, place: Place, part: &Message) {
        let result = part.fields.group("continuity_indicators");
        let reason = format!("the continuity check failed on {}", self.describe(place));
        if result.is_some_and(|result| !result.flag("successful"))
            && let Some(calls) = self.calls_on(place)
        {
            calls.hinder(reason, false);
        }
    }

    fn handle_supervision(
        &mut self,
        place: Place,
        message: &Message,
        serial: usize,
        done: &Supervised,
        now: Instant,
    ) {
        if let Some(reply) = &done.reply {
            self.say(place, reply, now);
        }
        let (trunk, name) = (place.0, message.name);
        for &cic in done.cleared.iter().chain(&done.blocked) {
            let (place, cleared) = ((trunk, cic), done.cleared.contains(&cic));
            if cleared {
                self.stop_waiting(place);
            }
            let circuit = self.describe(place);
            let Some(calls) = self.calls_on(place) else { continue };
            if cleared {
                calls.hinder(format!("the exchange cleared {circuit} with {name}"), name == "RSC");
                self.deliver(place, message.clone(), vec![serial], false, now);
            } else {
                calls.hinder_setup(format!("the exchange blocked {circuit}"));
            }
        }
    }

    /// A message is incidental by its name, or else if the caller says so.
    pub(super) fn deliver(
        &mut self,
        place: Place,
        message: Message,
        frames: Vec<usize>,
        incidental: bool,
        at: Instant,
    ) {
        if let Some((_, leg)) = self.owner(place) {
            let incidental = incidental || INCIDENTAL.contains(&message.name);
            let delivery = Delivery { at, point: leg.point, message, frames, incidental };
            self.tell(place, Event::Delivery(delivery));
        }
    }
}
