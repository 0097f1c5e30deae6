//! How a message leaves the side of the lines: past the fault, to a line or to a switch.

use conform7_wire::q931::{self, Reference};
use conform7_wire::{Fields, Message, isup};

use super::call::Call;
use super::{Local, habits};
use crate::cause::own_cause;
use crate::circuits::Circuit;
use crate::faults::{Hop, Plan, Progress, Scene};
use crate::quirks::Habit;
use crate::services::{Action, Context, limits};

pub(super) const CHANNEL: &str = "channel_identification";

/// One turn of a call, as a sound exchange plays it.
pub(super) struct Turn<'a> {
    pub event: &'static str,
    /// The message that led to it.
    pub given: &'a Message,
    pub sound: &'a Message,
    pub action: Action,
    pub plan: Plan,
}

impl<'a> Turn<'a> {
    /// The sending of `sound`.
    pub fn of(given: &'a Message, sound: &'a Message) -> Self {
        let action = Action::PassOn(sound.clone());
        Self { event: sound.name, given, sound, action, plan: Plan::default() }
    }
}

impl Local {
    /// Lets the fault have its say. The result is the message if it still leaves, any that follows
    /// it, and the plan; or `None` if the call has been released.
    pub(super) fn play(&mut self, call: &mut Call, turn: Turn) -> Option<(Vec<Message>, Plan)> {
        let port = &self.ports[call.port?];
        let Turn { event, given, sound, action, plan } = turn;
        let held = self.calls.iter().find(|other| other.line == call.line && other.standing.held);
        let mut hop = Hop {
            call: Context {
                policy: &self.policy,
                role: port.role,
                setup: &call.setup,
                preceding: port.limit.filter(|_| call.incoming),
                succeeding: port.limit.filter(|_| !call.incoming),
            },
            progress: Progress {
                repeated: false,
                address_complete: call.address_complete,
                answered: call.answered,
            },
            received: sound,
            segment: None,
            action,
            sequel: None,
            garble: None,
            scene: Some(Scene {
                event,
                line: &self.lines[call.line],
                given,
                response: call.response.as_ref(),
                previous: self.last_calls.get(&call.line),
                held: held.map(|other| &other.setup),
                t39: self.t39,
                standing: call.standing,
                plan,
            }),
        };
        if let Some(fault) = self.fault {
            fault.strike(&mut hop);
        }
        let plan = hop.scene.map_or(plan, |scene| scene.plan);
        match hop.action {
            Action::PassOn(message) | Action::Reply(message) => {
                Some(([message].into_iter().chain(hop.sequel).collect(), plan))
            }
            Action::Discard => Some((Vec::new(), plan)),
            Action::Release(cause) => {
                self.clear(call, &own_cause(cause));
                None
            }
        }
    }

    /// Sends an ISUP message that a service has had a hand in.
    pub(super) fn serve_network(&mut self, call: &mut Call, given: &Message, sound: &Message) {
        let mut limited = sound.clone();
        limits::apply(call.port.and_then(|port| self.ports[port].limit), &mut limited);
        let turn = Turn { action: Action::PassOn(limited), ..Turn::of(given, sound) };
        for message in self.play(call, turn).map(|(messages, _)| messages).unwrap_or_default() {
            self.tell_network(call, &message);
        }
    }

    /// Sends a Q.931 message that a service has had a hand in.
    pub(super) fn serve_user(&mut self, call: &mut Call, given: &Message, sound: &Message) {
        let played = self.play(call, Turn::of(given, sound));
        for message in played.map(|(messages, _)| messages).unwrap_or_default() {
            self.tell_user(call, message);
        }
    }

    pub(super) fn tell_network(&mut self, call: &Call, message: &Message) {
        if let Some(circuit) = call.circuit {
            self.transmit(circuit, message);
        }
    }

    /// Q.931 5.1.2: the first answer to a SETUP names the channel.
    pub(super) fn tell_user(&mut self, call: &mut Call, mut message: Message) {
        let answers = matches!(
            message.name,
            "SETUP_ACKNOWLEDGE" | "CALL_PROCEEDING" | "PROGRESS" | "ALERTING" | "CONNECT"
        );
        if answers && !std::mem::replace(&mut call.channel_named, true) {
            message.fields.set(CHANNEL, self.channel_element(call));
        }
        self.tell_line(call.line, call.reference, message);
    }

    /// A message with an element that has outgrown its length octet cannot be sent, and is lost.
    pub(super) fn tell_line(&mut self, line: usize, reference: Reference, mut message: Message) {
        habits::adorn(&self.policy, &mut message);
        if let Ok(octets) = q931::encode(reference, &message) {
            self.to_lines.push(self.after(self.policy.delay()), line, octets);
        }
    }

    pub(super) fn transmit(&mut self, circuit: Circuit, message: &Message) {
        if let Ok(octets) = isup::encode(circuit.cic, message) {
            self.to_ports.push_back((circuit.trunk, octets));
        }
    }

    pub(super) fn channel_element(&self, call: &Call) -> Fields {
        Fields::new()
            .with("primary", self.lines[call.line].line.primary)
            .with("exclusive", true)
            .with("channel", u32::from(call.channel.unwrap_or(0)))
    }

    /// Q.931 5.1.2: a free channel of the line, by the user's wish if `message` has one.
    pub(super) fn choose_channel(&self, line: usize, message: Option<&Message>) -> Option<u16> {
        let is_free = |channel: &u16| {
            self.calls.iter().all(|call| (call.line, call.channel) != (line, Some(*channel)))
        };
        let free = || self.lines[line].line.channels.iter().copied().filter(is_free);
        let wish = message.and_then(|message| message.fields.group(CHANNEL));
        let named = wish.and_then(|wish| wish.number("channel"));
        let granted = free().find(|channel| Some(u32::from(*channel)) == named);
        if named.is_some() && wish.is_some_and(|wish| wish.flag("exclusive")) {
            granted
        } else if self.policy.has(Habit::ChannelHopping) {
            free().max()
        } else {
            granted.or_else(|| free().min())
        }
    }
}
