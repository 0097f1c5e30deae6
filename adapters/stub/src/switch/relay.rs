//! A call that has both its circuits: each message goes through the services, until the release.

use conform7_wire::{Fields, Message, isup};

use super::Switch;
use super::call::{Received, Stage};
use crate::cause::CAUSE;
use crate::circuits::{Circuit, Usage};
use crate::faults::Hop;
use crate::quirks::Habit;
use crate::services::{self, Action, Context, Direction, with_cause};
use crate::shaping::BACKWARD_INDICATORS;

impl Switch {
    pub(super) fn relay(&mut self, key: Circuit, from: Circuit, received: &Received) {
        let Some(call) = self.calls.get_mut(&key) else { return };
        let direction = if from == key { Direction::Forward } else { Direction::Backward };
        let backward = direction == Direction::Backward;
        // These trail an IAM that lost a dual seizure, and are no answer to this call.
        let trailing = matches!(received.message.name, "SAM" | "SGM" | "COT");
        call.acknowledged |= backward && !trailing;
        let progress = &mut call.progress;
        match received.message.name {
            "ACM" if backward && !progress.address_complete => progress.address_complete = true,
            "ANM" | "CON" if backward && !progress.answered => {
                progress.address_complete = true;
                progress.answered = true;
            }
            "CPG" | "IDR" | "IRS" | "INR" | "SUS" | "RES" | "FAC" | "USR" => {}
            isup::UNKNOWN_MESSAGE => {}
            _ => return,
        }
        if progress.address_complete {
            call.timer = None;
        }
        self.serve(key, direction, received);
    }

    /// Does what the services make of a message, after the fault has had its say.
    pub(super) fn serve(&mut self, key: Circuit, direction: Direction, received: &Received) {
        let Some(call) = self.calls.get(&key) else { return };
        let Stage::Through(way, succeeding) = call.stage else { return };
        let context = Context {
            policy: &self.policy,
            role: way.role,
            setup: &call.setup.message,
            preceding: self.limit(key.trunk),
            succeeding: self.limit(way.trunk),
        };
        let mut hop = Hop {
            call: context,
            progress: call.progress,
            received: &received.message,
            segment: received.segment.as_ref(),
            action: services::treat(context, direction, &received.message),
            sequel: None,
            garble: None,
            scene: None,
        };
        if let Some(fault) = self.fault {
            fault.strike(&mut hop);
        }
        let Hop { action, sequel, garble, .. } = hop;
        let (from, to) = match direction {
            Direction::Forward => (key, succeeding),
            Direction::Backward => (succeeding, key),
        };
        match action {
            Action::PassOn(message) => {
                let message = if to == key { self.fit_backward(key, message) } else { message };
                self.send_garbled(to, message, garble);
                sequel.into_iter().for_each(|message| self.send(to, message));
            }
            Action::Reply(message) => self.send(from, message),
            Action::Discard => {}
            Action::Release(cause) => self.release(key, cause),
        }
    }

    /// The preceding exchange gets one ACM or CON only, so a later one changes its type.
    fn fit_backward(&mut self, key: Circuit, mut message: Message) -> Message {
        let Some(call) = self.calls.get_mut(&key) else { return message };
        let already_sent = call.address_complete_sent;
        call.address_complete_sent |= matches!(message.name, "ACM" | "CON");
        let indicators = message.fields.group(BACKWARD_INDICATORS).cloned().unwrap_or_default();
        match message.name {
            "ACM" if already_sent => {
                let free = indicators.name("called_status") == Some("subscriber_free");
                let event = Fields::new().with("event", if free { "alerting" } else { "progress" });
                message.name = "CPG";
                message.fields.set("event_information", event);
            }
            "CON" if already_sent => message.name = "ANM",
            "CON" if self.policy.has(Habit::SplitCon) => {
                self.send(key, Message::new("ACM").with(BACKWARD_INDICATORS, indicators));
                message.name = "ANM";
                message.fields.remove(BACKWARD_INDICATORS);
            }
            _ => {}
        }
        message
    }

    /// Takes a REL (Q.764 2.3). In a collision the circuit still waits for its own RLC.
    pub(super) fn released(&mut self, circuit: Circuit, release: &Message) {
        self.send(circuit, Message::new("RLC"));
        if let Usage::Busy(key) = self.usage(circuit) {
            let cause = release.fields.group(CAUSE).cloned().unwrap_or_default();
            self.end(key, Some(circuit), &Message::new("REL").with(CAUSE, cause));
        }
    }

    /// Clears a call both ways.
    pub(super) fn release(&mut self, key: Circuit, cause: u32) {
        self.end(key, None, &with_cause("REL", cause));
    }

    /// Makes a circuit idle without a word on it, and releases the other side of its call.
    pub(super) fn clear(&mut self, circuit: Circuit, cause: u32) {
        self.held.remove(&circuit);
        if let Usage::Busy(key) = self.usage(circuit) {
            self.end(key, Some(circuit), &with_cause("REL", cause));
        }
        self.circuits.set_usage(circuit, Usage::Idle);
    }

    fn end(&mut self, key: Circuit, already_free: Option<Circuit>, release: &Message) {
        let Some(call) = self.calls.remove(&key) else { return };
        for circuit in [key].into_iter().chain(call.succeeding()) {
            if Some(circuit) == already_free {
                self.circuits.set_usage(circuit, Usage::Idle);
            } else {
                self.circuits.set_usage(circuit, Usage::Releasing);
                self.send(circuit, release.clone());
            }
        }
    }
}
