//! Calls: TS 24.008 call control as the network plays it, and its interworking with ISUP.
//!
//! A call between two mobiles is two calls here, joined by a trunk that leads back to the MSC.

mod control;
mod onward;
mod originating;
mod terminating;

use std::time::Duration;

use conform7_wire::{Fields, Message, isup};

use super::Mobile;
use super::registers::Visitor;
use super::services::{Outcome, Scene, Turn};
use crate::cause::{CAUSE, NORMAL_UNSPECIFIED};
use crate::circuits::Circuit;
use crate::role::Role;
use crate::services::{Limit, mcid, with_cause};
use crate::shaping::rings;

/// The ports at the two ends of the trunk that leads back.
pub(crate) const LOOP_OUT: usize = 0;
pub(crate) const LOOP_IN: usize = 1;

/// The mobile network's end of a trunk that stays inside the stub.
#[derive(Debug, Clone)]
pub(crate) struct Port {
    pub role: Role,
    /// An index into the mobile routes; none for the trunk that leads back.
    pub route: Option<usize>,
    /// Calls leave through it.
    pub outgoing: bool,
    /// The limit of the trunk on the switch's other side.
    pub limit: Option<Limit>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    /// An IAM waits for its COT.
    Continuity,
    /// The HLR has been asked for a route.
    Routing,
    /// The called mobile is to be paged, as soon as it has no connection that is being cleared.
    Wanted,
    Paged,
    /// The called mobile has had the SETUP, or the IAM has left.
    Proceeding,
    Alerting,
    Active,
    /// The mobile has had a DISCONNECT.
    Disconnecting,
    /// The mobile has had a RELEASE.
    Releasing,
}

/// A call control transaction (TS 24.007 11.2.3.1.3).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Leg {
    pub connection: u32,
    pub transaction: u8,
    /// The mobile began it.
    pub originating: bool,
}

#[derive(Debug, Clone)]
pub(super) struct Call {
    pub id: u32,
    pub role: Role,
    pub stage: Stage,
    pub timer: Option<Duration>,
    /// The IMSI of the mobile that it serves.
    pub imsi: Option<String>,
    pub leg: Option<Leg>,
    /// The circuit on which its IAM came, and the one on which its IAM left.
    inward: Option<Circuit>,
    onward: Option<Circuit>,
    setup: Message,
    /// The calling identity that the VLR stored with the roaming number.
    stored: Option<Message>,
    /// Once it is forwarded: whether the caller is to be notified.
    notifies: Option<bool>,
    /// The preceding exchange has had its ACM or CON.
    address_complete: bool,
}

impl Call {
    fn enter(&mut self, stage: Stage, now: Duration) {
        let seconds = match stage {
            Stage::Active => None,
            Stage::Wanted | Stage::Paged => Some(10),
            Stage::Alerting => Some(180),
            _ => Some(30),
        };
        self.stage = stage;
        self.timer = seconds.map(|seconds| now.saturating_add(Duration::from_secs(seconds)));
    }

    fn is_clearing(&self) -> bool {
        matches!(self.stage, Stage::Disconnecting | Stage::Releasing)
    }
}

impl Mobile {
    /// Takes one ISUP message from a switch, whole and with no quirk.
    pub fn handle_octets(&mut self, port: usize, octets: &[u8]) {
        let Ok(isup::Decoded { cic, message, .. }) = isup::decode(octets) else { return };
        let circuit = Circuit { trunk: port, cic };
        if message.name == "REL" {
            self.transmit(circuit, &Message::new("RLC"));
        }
        if message.name == "IAM" {
            self.arrive(circuit, message);
        } else if let Some(mut call) = self.take(|c| [c.inward, c.onward].contains(&Some(circuit)))
        {
            self.on_circuit(&mut call, circuit, message);
            self.keep(call);
        }
        self.advance();
    }

    fn on_circuit(&mut self, call: &mut Call, circuit: Circuit, message: Message) {
        let backward = call.onward == Some(circuit);
        match message.name {
            "REL" => {
                *(if backward { &mut call.onward } else { &mut call.inward }) = None;
                self.clear(call, cause_in(&message, CAUSE));
            }
            "COT" => self.continuity_checked(call, &message),
            "RLC" => {}
            _ if call.inward.is_some() && call.onward.is_some() => {
                self.pass_through(call, backward, message);
            }
            "IDR" if backward => {
                self.transmit(circuit, &mcid::respond(&self.policy, &call.setup, &message));
            }
            "ACM" | "CPG" if backward => self.report(call, &message),
            "ANM" | "CON" if backward => self.connect_caller(call, message),
            _ => {}
        }
    }

    fn new_call(&mut self, role: Role, setup: Message) -> Call {
        Call {
            id: self.serial(),
            role,
            stage: Stage::Proceeding,
            timer: None,
            imsi: None,
            leg: None,
            inward: None,
            onward: None,
            setup,
            stored: None,
            notifies: None,
            address_complete: false,
        }
    }

    pub(super) fn take(&mut self, wanted: impl Fn(&Call) -> bool) -> Option<Call> {
        let index = self.calls.iter().position(wanted)?;
        Some(self.calls.remove(index))
    }

    /// Puts a call back, unless it is over on every side.
    pub(super) fn keep(&mut self, call: Call) {
        if call.leg.is_some() || call.inward.is_some() || call.onward.is_some() {
            self.calls.push(call);
        }
    }

    fn visitor_mut(&mut self, call: &Call) -> Option<&mut Visitor> {
        self.visitors.get_mut(call.imsi.as_ref()?)
    }

    /// What the services know when `given` comes. `far` is the circuit towards the other party.
    fn scene(&self, call: &Call, far: Option<Circuit>, given: Message) -> Scene {
        let visitor = call.imsi.as_ref().and_then(|imsi| self.visitors.get(imsi));
        let port = far.map(|circuit| &self.ports[circuit.trunk]);
        Scene {
            setup: call.setup.clone(),
            data: visitor.map(|visitor| visitor.data.clone()).unwrap_or_default(),
            number: visitor.map(|visitor| visitor.msisdn.clone()).unwrap_or_default(),
            stored: call.stored.clone(),
            limit: port.and_then(|port| port.limit),
            internal: port.is_some_and(|port| port.route.is_none()),
            notifies: call.notifies,
            ..Scene::new(&self.policy, call.role, given)
        }
    }

    /// Plays a turn of a call. `None` if the call has been refused.
    fn play_call(&mut self, call: &mut Call, turn: Turn, scene: &Scene) -> Option<Outcome> {
        let outcome = self.play(turn, scene);
        outcome.refusal.into_iter().for_each(|cause| self.clear(call, cause));
        outcome.refusal.is_none().then_some(outcome)
    }

    fn send_sequels(&mut self, call: &Call, circuit: Option<Circuit>, sequels: Vec<Message>) {
        for message in sequels {
            match circuit {
                Some(circuit) if message.name == "CPG" => self.transmit(circuit, &message),
                _ => self.tell_mobile(call, message),
            }
        }
    }

    /// Sends a message back. The preceding exchange gets one ACM or CON, and then CPG or ANM.
    fn tell_preceding(&mut self, call: &mut Call, mut message: Message) {
        let Some(circuit) = call.inward else { return };
        let sent = call.address_complete;
        call.address_complete |= matches!(message.name, "ACM" | "CON" | "ANM");
        match message.name {
            "ACM" if sent => {
                let event = if rings(&message) { "alerting" } else { "progress" };
                message.name = "CPG";
                message.fields.set("event_information", Fields::new().with("event", event));
            }
            "CON" if sent => message.name = "ANM",
            "ANM" if !sent => message.name = "CON",
            _ => {}
        }
        self.transmit(circuit, &message);
    }

    fn release_circuits(&mut self, call: &mut Call, cause: u32) {
        for circuit in [call.inward.take(), call.onward.take()].into_iter().flatten() {
            self.transmit(circuit, &with_cause("REL", cause));
        }
    }

    fn transmit(&mut self, circuit: Circuit, message: &Message) {
        if let Ok(octets) = isup::encode(circuit.cic, message) {
            self.to_ports.push_back((circuit.trunk, octets));
        }
    }
}

fn cause_in(message: &Message, name: &str) -> u32 {
    let cause = message.fields.group(name).and_then(|cause| cause.number("cause"));
    cause.unwrap_or(NORMAL_UNSPECIFIED)
}
