//! What the switchboard does with each message from the exchange.

use super::{
    Assembly, Calls, Delivery, Event, Frame, Instant, Label, Message, Place, State, Supervised,
    Switchboard, information, is_iam, release,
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

    /// Garbage counts against the case if it is on one of its circuits, names no circuit at
    /// all, or stands where its call is due.
    fn handle_garbage(&mut self, trunk: usize, mut frame: Frame, reason: &str, now: Instant) {
        let calls = self.calls.as_ref().filter(|calls| calls.uses(trunk));
        let due = calls.filter(|calls| !calls.is_through()).and_then(|calls| calls.due_on(trunk));
        frame.point = frame.point.or(due);
        let nameless = frame.octets.len() < 3 && calls.is_some();
        let at = frame.point.unwrap_or(&self.trunks[trunk].name);
        let text = format!("an undecodable message came at {at}: {reason}");
        let event = if frame.point.is_some() || nameless {
            Event::Garbage(text)
        } else {
            Event::Note(text)
        };
        let seized = frame.circuit.filter(|_| is_iam(&frame.octets));
        self.events.extend([Event::Frame(frame), event]);
        // The exchange takes the circuit to be busy, and only a release will free it.
        if let Some(cic) = seized {
            self.say((trunk, cic), &release(CALL_REJECTED), now);
        }
    }

    fn handle_message(&mut self, place: Place, message: Message, frame: Frame, now: Instant) {
        if message.name == "IAM" {
            return self.handle_call(place, message, frame, now);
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
        self.events.push_back(Event::Frame(frame));
        let (trunk, cic) = place;
        if let Some(supervised) = self.circuits[trunk].supervise(cic, &message) {
            return self.handle_supervision(place, &message, serial, &supervised, now);
        }
        let state = self.circuits[trunk].state(cic);
        let mut incidental = INCIDENTAL.contains(&message.name);
        match message.name {
            "REL" => {
                // When two releases cross, the circuit is idle only once both are answered.
                if matches!(state, State::Busy | State::Lost) {
                    self.circuits[trunk].set(cic, State::Idle);
                }
                self.say(place, &Message::new("RLC"), now);
                if let Some(calls) = &mut self.calls {
                    calls.released(trunk, cic, &message);
                }
            }
            "RLC" if state != State::Busy => {
                self.circuits[trunk].set(cic, State::Idle);
                incidental = true;
            }
            "INR" => {
                let leg = self.calls.as_ref().and_then(|calls| calls.leg_on(trunk, cic));
                if let Some(iam) = leg.and_then(|leg| leg.iam.as_ref()) {
                    self.say(place, &information(&message, iam), now);
                }
            }
            _ => {}
        }
        if self.point_on(place).is_some() {
            let mut assembly = Assembly::new(message, now, self.response);
            assembly.frames.push(serial);
            if assembly.is_whole() {
                self.deliver(place, assembly.message, assembly.frames, incidental, now);
            } else {
                self.assemblies.insert(place, assembly);
            }
        }
    }

    fn handle_call(&mut self, place: Place, iam: Message, mut frame: Frame, now: Instant) {
        self.stop_waiting(place);
        let (trunk, cic) = place;
        let busy = self.circuits[trunk].state(cic) == State::Busy;
        let reason = format!("both sides seized {}", self.describe(place));
        if let Some(calls) = &mut self.calls {
            if busy && calls.leg_on(trunk, cic).is_some_and(|leg| leg.iam.is_some()) {
                calls.hinder(reason, false);
            }
            calls.forget(trunk, cic);
        }
        frame.point = None;
        self.circuits[trunk].set(cic, State::Busy);
        self.assemblies.insert(place, Assembly::new(iam, now, self.response));
        self.progress(place, frame, now);
    }

    /// The exchange gives up a circuit whose IAM is not yet delivered. A repeat attempt may follow.
    fn handle_withdrawal(&mut self, place: Place, frame: Frame, now: Instant) {
        self.assemblies.remove(&place);
        self.events.push_back(Event::Frame(frame));
        self.circuits[place.0].set(place.1, State::Idle);
        self.say(place, &Message::new("RLC"), now);
        let reason = format!("the exchange withdrew its call on {}", self.describe(place));
        if let Some(calls) = &mut self.calls {
            calls.withdraw(reason.clone());
        }
        self.note(reason);
    }

    /// Records one more part of a message, and passes the message on if that was the last.
    fn progress(&mut self, place: Place, frame: Frame, now: Instant) {
        let Some(assembly) = self.assemblies.get_mut(&place) else { return };
        assembly.frames.push(frame.serial);
        match &mut assembly.unclaimed {
            Some(frames) => frames.push(frame),
            None => self.events.push_back(Event::Frame(frame)),
        }
        if assembly.unclaimed.is_some() {
            let Some(calls) = &mut self.calls else { return self.conclude(place, now) };
            let called = assembly.called_digits();
            match (calls.is_for(called), calls.due_on(place.0)) {
                (true, Some(point)) => {
                    calls.arrive(point, place.0, place.1);
                    let frames = assembly.unclaimed.take().into_iter().flatten();
                    let owned = |frame| Event::Frame(Frame { point: Some(point), ..frame });
                    self.events.extend(frames.map(owned));
                }
                // More digits may yet make it the case's call.
                (false, _) if !called.ends_with('F') => return,
                _ => return self.conclude(place, now),
            }
        }
        if !assembly.is_whole() {
            return;
        }
        let settle = self.calls.as_ref().and_then(Calls::settle);
        match settle.filter(|_| assembly.is_claimed_call()) {
            Some(settle) => assembly.deadline = now + settle,
            None => self.conclude(place, now),
        }
    }

    /// Passes on the message as it stands, or turns the call away if it is not the case's.
    pub(super) fn conclude(&mut self, place: Place, now: Instant) {
        let stray = self.assemblies.get(&place).is_some_and(|a| a.unclaimed.is_some());
        self.stop_waiting(place);
        if stray {
            self.say(place, &release(CALL_REJECTED), now);
        }
    }

    pub(super) fn stop_waiting(&mut self, place: Place) {
        let Some(mut assembly) = self.assemblies.remove(&place) else { return };
        let Some(frames) = assembly.unclaimed.take() else {
            let incidental = INCIDENTAL.contains(&assembly.message.name);
            let Assembly { message, frames, started, .. } = assembly;
            return self.deliver(place, message, frames, incidental, started);
        };
        self.events.extend(frames.into_iter().map(Event::Frame));
        let reason = self.stray(place, &assembly);
        if let Some(calls) = &mut self.calls {
            calls.hinder_setup(reason.clone());
        }
        self.note(reason);
    }

    fn check_continuity(&mut self, place: Place, part: &Message) {
        let result = part.fields.group("continuity_indicators");
        let reason = format!("the continuity check failed on {}", self.describe(place));
        if result.is_some_and(|result| !result.flag("successful"))
            && let Some(calls) = &mut self.calls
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
            let Some(calls) = self.calls.as_mut().filter(|c| c.leg_on(trunk, cic).is_some()) else {
                continue;
            };
            if cleared {
                calls.hinder(format!("the exchange cleared {circuit} with {name}"), name == "RSC");
                self.deliver(place, message.clone(), vec![serial], false, now);
            } else {
                calls.hinder_setup(format!("the exchange blocked {circuit}"));
            }
        }
    }

    fn deliver(
        &mut self,
        place: Place,
        message: Message,
        frames: Vec<usize>,
        incidental: bool,
        at: Instant,
    ) {
        if let Some(point) = self.point_on(place) {
            let delivery = Delivery { at, point, message, frames, incidental };
            self.events.push_back(Event::Delivery(delivery));
        }
    }
}
