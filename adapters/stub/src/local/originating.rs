//! A call from a line (Q.931 5.1): from its SETUP to the IAM, and from the ACM to its CONNECT.

use conform7_wire::q931::Reference;
use conform7_wire::{Fields, Message};

use super::call::{Call, State};
use super::sending::CHANNEL;
use super::{Local, habits, in_turn};
use crate::cause::{
    ADDRESS_INCOMPLETE, CHANNEL_NOT_AVAILABLE, ELEMENT_MISSING, NO_CIRCUIT, UNALLOCATED_NUMBER,
    because, own_cause,
};
use crate::number::{CONNECTED, Number};
use crate::quirks::Habit;
use crate::services::{mcid, presentation, screening};
use crate::shaping::{CALLED, rings};

pub(super) const BEARER: &str = "bearer_capability";
pub(super) const SERVICE_INFORMATION: &str = "user_service_information";
pub(super) const MEDIUM: &str = "transmission_medium_requirement";
pub(super) const SENDING_COMPLETE: &str = "sending_complete";

/// Each transmission medium with its bearer capability: circuit mode, 64 kbit/s, A-law if audio.
pub(super) const BEARERS: [(&str, &[u8]); 3] = [
    ("speech", &[0x80, 0x90, 0xa3]),
    ("audio_3k1", &[0x90, 0x90, 0xa3]),
    ("unrestricted_64k", &[0x88, 0x90]),
];

impl Local {
    pub(super) fn originate(&mut self, line: usize, reference: Reference, setup: Message) {
        let channel = self.choose_channel(line, Some(&setup));
        let insists = setup.fields.group(CHANNEL).is_some_and(|wish| wish.flag("exclusive"));
        let refusal = match channel {
            _ if setup.fields.octets(BEARER).is_empty() => Some(ELEMENT_MISSING),
            None if insists => Some(CHANNEL_NOT_AVAILABLE),
            None => Some(NO_CIRCUIT),
            Some(_) => None,
        };
        if let Some(cause) = refusal {
            return self.tell_line(line, reference, because("RELEASE_COMPLETE", cause));
        }
        let mut call = Call { channel, request: Some(setup), ..Call::new(line, false, reference) };
        call.enter(State::OverlapSending, self.now);
        self.analyse(&mut call);
        self.keep(call);
    }

    /// 5.1.3.
    pub(super) fn more_digits(&mut self, call: &mut Call, information: &Message) {
        let Some(setup) = &mut call.request else { return };
        if let Some(more) = information.fields.group(CALLED) {
            let so_far = setup.fields.group(CALLED);
            let mut called = so_far.unwrap_or(more).clone();
            called.set_signals(format!("{}{}", so_far.map_or("", Number::signals), more.signals()));
            setup.fields.set(CALLED, called);
        }
        setup.fields.set(SENDING_COMPLETE, information.fields.flag(SENDING_COMPLETE));
        call.enter(State::OverlapSending, self.now);
        self.analyse(call);
    }

    fn analyse(&mut self, call: &mut Call) {
        let Some(setup) = call.request.clone() else { return };
        let called = self.called_number(call.line, &setup);
        let country = &self.lines[call.line].line.country_code;
        let reachable = || {
            let ports = self.ports.iter().enumerate();
            let own = ports.filter(|(_, port)| port.country_code == *country);
            own.flat_map(|(index, port)| port.numbers.iter().map(move |number| (index, number)))
        };
        let port = reachable().find(|(_, number)| *number == called.signals()).map(|(i, _)| i);
        let may_grow = reachable().any(|(_, number)| number.starts_with(called.signals()));
        match port {
            Some(port) => self.route(call, port, &setup, called),
            None if !may_grow => self.clear(call, &own_cause(UNALLOCATED_NUMBER)),
            None if setup.fields.flag(SENDING_COMPLETE) => {
                self.clear(call, &own_cause(ADDRESS_INCOMPLETE));
            }
            None if call.channel_named => {}
            None => self.tell_user(call, Message::new("SETUP_ACKNOWLEDGE")),
        }
    }

    /// What the user dialled, as an ISUP parameter.
    fn called_number(&self, line: usize, setup: &Message) -> Fields {
        let dialled = setup.fields.group(CALLED);
        let digits = dialled.map_or("", Number::signals);
        let abroad = digits.strip_prefix(&self.policy.international_prefix);
        let (nature, digits) = match (dialled.map_or("", Number::nature), abroad) {
            ("international", _) => ("international", digits.into()),
            ("unknown", Some(rest)) if rest != digits => ("international", rest.into()),
            ("subscriber", _) => {
                ("national", format!("{}{digits}", self.lines[line].line.area_code))
            }
            _ => ("national", digits.into()),
        };
        let mut called = Fields::new();
        called.rewrite(nature, digits);
        called
    }

    fn route(&mut self, call: &mut Call, port: usize, setup: &Message, called: Fields) {
        let free = in_turn(port, self.last_circuit)
            .find(|circuit| self.calls.iter().all(|call| call.circuit != Some(*circuit)));
        let Some(circuit) = free else { return self.clear(call, &own_cause(NO_CIRCUIT)) };
        (call.port, call.circuit, self.last_circuit) = (Some(port), free, circuit.cic);

        if self.policy.has(Habit::SetupAcknowledge) && !call.channel_named {
            self.tell_user(call, Message::new("SETUP_ACKNOWLEDGE"));
        }
        if !self.policy.has(Habit::NoCallProceeding) {
            self.tell_user(call, Message::new("CALL_PROCEEDING"));
        }
        call.enter(State::OutgoingProceeding, self.now);
        for message in habits::after_routing(&self.policy) {
            self.tell_user(call, message);
        }

        let bearer = setup.fields.octets(BEARER);
        let medium = BEARERS.iter().find(|(_, known)| known.first() == bearer.first());
        let mut iam = Message::new("IAM")
            .with(MEDIUM, medium.map_or("unrestricted_64k", |(medium, _)| medium))
            .with(CALLED, called)
            .with(SERVICE_INFORMATION, bearer.to_vec());
        screening::originate(&self.policy, &self.lines[call.line], setup, &mut iam);
        call.setup = iam.clone();
        self.serve_network(call, setup, &iam);
    }

    /// Takes an IDR (ETS 300 356-11 9.2).
    pub(super) fn identify(&mut self, call: &mut Call, request: &Message) {
        let response = mcid::respond(&self.policy, &call.setup, request);
        self.serve_network(call, request, &response);
    }

    /// Takes an ACM, CPG, SUS or RES.
    pub(super) fn report(&mut self, call: &mut Call, message: &Message) {
        call.address_complete |= message.name == "ACM";
        if rings(message) && call.state == State::OutgoingProceeding {
            call.enter(State::Delivered, self.now);
            self.tell_user(call, Message::new("ALERTING"));
        }
        self.notify(call, message);
    }

    /// Takes an ANM or CON.
    pub(super) fn connect_caller(&mut self, call: &mut Call, answer: &Message) {
        if !matches!(call.state, State::OutgoingProceeding | State::Delivered) {
            return;
        }
        let mut connect = Message::new("CONNECT");
        let line = &self.lines[call.line];
        presentation::present(&self.policy, line, CONNECTED, answer, &mut connect);
        self.serve_user(call, answer, &connect);
        if call.circuit.is_some() {
            (call.address_complete, call.answered) = (true, true);
            call.enter(State::Active, self.now);
            for message in habits::after_answer(&self.policy, false) {
                self.tell_user(call, message);
            }
        }
    }
}
