//! Where each message from a line goes: its call, the status and restart procedures, or the
//! handling of errors (Q.931 5.5, 5.8).

use std::time::Duration;

use conform7_wire::q931::{self, Reference};
use conform7_wire::{Fields, Message};

use super::Local;
use super::call::{Call, State};
use super::sending::CHANNEL;
use crate::cause::{
    ELEMENT_MISSING, INVALID_REFERENCE, RESPONSE_TO_ENQUIRY, TEMPORARY_FAILURE,
    UNKNOWN_MESSAGE_TYPE, WRONG_STATE, because, own_cause,
};
use crate::quirks::Habit;

const RESTART_INDICATOR: &str = "restart_indicator";
/// The classes of a restart (Q.931 4.5.25).
const INDICATED_CHANNELS: u32 = 0;
const ALL_INTERFACES: u32 = 7;
/// From a RESTART to its acknowledgement.
const T316: Duration = Duration::from_secs(120);

impl Local {
    pub fn handle_access_up(&mut self, line: usize) {
        if line >= self.lines.len() {
            return;
        }
        self.forget_calls(line, None);
        self.to_lines.forget(line);
        if self.policy.has(Habit::Restart) {
            self.restarting.insert(line, self.after(T316));
            let class = Fields::new().with("class", ALL_INTERFACES);
            let restart = Message::new("RESTART").with(RESTART_INDICATOR, class);
            // Nothing is delayed, so that the user learns of it before it makes a call.
            if let Ok(octets) = q931::encode(self.reference(line, 0), &restart) {
                self.to_lines.push(self.now, line, octets);
            }
        }
    }

    pub fn handle_access(&mut self, line: usize, octets: &[u8]) {
        let Ok(q931::Decoded { reference, message, .. }) = q931::decode(octets) else { return };
        // No service here uses the dummy call reference.
        if line >= self.lines.len() || reference.length == 0 {
            return;
        }
        let reference = Reference { from_destination: !reference.from_destination, ..reference };
        if reference.value == 0 {
            return self.global(line, reference, &message);
        }
        match self.take(|call| call.is_known_as(line, reference)) {
            Some(mut call) => {
                self.on_call(&mut call, &message);
                self.keep(call);
            }
            None => self.without_call(line, reference, message),
        }
    }

    /// A call reference that the exchange chooses, in the length that the line's rate has.
    pub(super) fn reference(&self, line: usize, value: u16) -> Reference {
        let length = if self.lines[line].line.primary { 2 } else { 1 };
        Reference { length, value, from_destination: false }
    }

    fn on_call(&mut self, call: &mut Call, message: &Message) {
        use State::{IncomingProceeding, OverlapSending, Present, Received};
        match (message.name, call.state) {
            ("INFORMATION", OverlapSending) => self.more_digits(call, message),
            ("CALL_PROCEEDING" | "SETUP_ACKNOWLEDGE", Present) => {
                call.enter(IncomingProceeding, self.now);
            }
            ("ALERTING", Present | IncomingProceeding) => self.alerted(call),
            ("CONNECT", Present | IncomingProceeding | Received) => self.answered(call, message),
            ("DISCONNECT" | "RELEASE" | "RELEASE_COMPLETE", _) => {
                self.released_by_user(call, message);
            }
            ("HOLD", _) => self.hold(call),
            ("RETRIEVE", _) => self.retrieve(call, message),
            ("SUSPEND", _) => self.suspend(call, message),
            ("FACILITY", _) => self.facility(call, message),
            ("STATUS_ENQUIRY", _) => self.tell_user(call, status(call.state, RESPONSE_TO_ENQUIRY)),
            // 5.8.11: the user knows no such call.
            ("STATUS", _) if reports_null(message) => self.forget(call, &own_cause(WRONG_STATE)),
            ("SETUP" | "RESUME" | "STATUS" | "CONNECT_ACKNOWLEDGE" | "INFORMATION", _)
            | ("PROGRESS" | "NOTIFY" | "USER_INFORMATION" | "CONGESTION_CONTROL", _) => {}
            (q931::UNKNOWN_MESSAGE, state) => {
                self.tell_user(call, status(state, UNKNOWN_MESSAGE_TYPE));
            }
            // It crossed the clearing message of the exchange.
            (_, State::DisconnectIndication | State::ReleaseRequest) => {}
            (_, state) => self.tell_user(call, status(state, WRONG_STATE)),
        }
    }

    /// 5.8.3.2.
    fn without_call(&mut self, line: usize, reference: Reference, message: Message) {
        let is_users = reference.from_destination;
        let answer = match message.name {
            // A SETUP that crossed a RESTART is void: the restart ends that call for its sender.
            "SETUP" if is_users && !self.restarting.contains_key(&line) => {
                return self.originate(line, reference, message);
            }
            "RESUME" if is_users => return self.resume(line, reference, &message),
            "SETUP" | "RESUME" | "RELEASE_COMPLETE" => return,
            "STATUS" if reports_null(&message) => return,
            "STATUS" => because("RELEASE_COMPLETE", WRONG_STATE),
            "STATUS_ENQUIRY" => status(State::Null, RESPONSE_TO_ENQUIRY),
            "FACILITY" if self.invoked_on_suspended(line, reference, &message) => return,
            _ => because("RELEASE_COMPLETE", INVALID_REFERENCE),
        };
        self.tell_line(line, reference, answer);
    }

    fn global(&mut self, line: usize, reference: Reference, message: &Message) {
        let answer = match message.name {
            "RESTART" => self.restart(line, message),
            "RESTART_ACKNOWLEDGE" => return self.restarting.retain(|waiting, _| *waiting != line),
            "STATUS" => return,
            _ => status(State::Null, INVALID_REFERENCE),
        };
        self.tell_line(line, reference, answer);
    }

    /// 5.5.2.
    fn restart(&mut self, line: usize, restart: &Message) -> Message {
        let class = restart.fields.group(RESTART_INDICATOR).and_then(|i| i.number("class"));
        let channel = restart.fields.group(CHANNEL).and_then(|c| c.number("channel"));
        match (class, channel) {
            (None, _) | (Some(INDICATED_CHANNELS), None) => {
                return status(State::Null, ELEMENT_MISSING);
            }
            (Some(INDICATED_CHANNELS), _) => self.forget_calls(line, channel),
            _ => self.forget_calls(line, None),
        }
        let echoed =
            restart.fields.iter().filter(|(name, _)| matches!(*name, RESTART_INDICATOR | CHANNEL));
        let fields = echoed.map(|(name, value)| (name, value.clone())).collect();
        Message { name: "RESTART_ACKNOWLEDGE", fields }
    }

    /// Ends the calls on one channel of a line, or on all of it, without a word to the user.
    fn forget_calls(&mut self, line: usize, channel: Option<u32>) {
        let concerned = |call: &Call| {
            call.line == line && (channel.is_none() || call.channel.map(u32::from) == channel)
        };
        while let Some(mut call) = self.take(concerned) {
            self.forget(&mut call, &own_cause(TEMPORARY_FAILURE));
        }
    }
}

fn status(state: State, cause: u32) -> Message {
    because("STATUS", cause).with("call_state", Fields::new().with("state", state as u32))
}

fn reports_null(status: &Message) -> bool {
    let state = status.fields.group("call_state").and_then(|fields| fields.number("state"));
    state == Some(State::Null as u32)
}
