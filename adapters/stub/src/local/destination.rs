//! A call to a line (Q.931 5.2): from the IAM to its SETUP, and from its CONNECT to the ANM.

use conform7_wire::{Fields, Message};

use super::call::{Call, State};
use super::originating::{BEARER, BEARERS, MEDIUM, SENDING_COMPLETE, SERVICE_INFORMATION};
use super::sending::CHANNEL;
use super::{Local, habits};
use crate::cause::{CAUSE, UNALLOCATED_NUMBER, USER_BUSY, own_cause};
use crate::circuits::Circuit;
use crate::number::{CALLING, Number, ST, indicator, set_indicator};
use crate::quirks::Habit;
use crate::services::{presentation, screening};
use crate::shaping::{
    BACKWARD_INDICATORS, CALLED, CONNECTION, CONTINUITY_CHECK, awaits_continuity,
};
use crate::subscriber::Numbering;

/// The call reference values that fit in one octet, without the global one.
const REFERENCES: u16 = 127;

impl Local {
    /// Takes an IAM.
    pub(super) fn arrive(&mut self, circuit: Circuit, setup: Message) {
        let country = &self.ports[circuit.trunk].country_code;
        let line = self.lines.iter().position(|subscriber| {
            subscriber.line.country_code == *country
                && subscriber.reached_by(dialled(&setup)).is_some()
        });
        let Some(line) = line else {
            let release = Message::new("REL").with(CAUSE, own_cause(UNALLOCATED_NUMBER));
            return self.transmit(circuit, &release);
        };
        let (port, circuit) = (Some(circuit.trunk), Some(circuit));
        let mut call =
            Call { port, circuit, setup, ..Call::new(line, true, self.reference(line, 0)) };
        // Q.764 2.1.8: the user is not troubled before the path is known to work.
        if !awaits_continuity(&call.setup) {
            self.admit(&mut call);
        }
        self.keep(call);
    }

    pub(super) fn continuity_checked(&mut self, call: &mut Call, report: &Message) {
        if awaits_continuity(&call.setup)
            && indicator(report, "continuity_indicators", "successful")
        {
            set_indicator(&mut call.setup, CONNECTION, CONTINUITY_CHECK, "not_required");
            self.admit(call);
        }
    }

    /// Sends the user a SETUP.
    pub(super) fn offer(&mut self, call: &mut Call) {
        // Only a fault offers a call again, and the line then sees it as another call.
        if call.standing.offered {
            let mut again = Call::new(call.line, true, call.reference);
            (again.port, again.setup) = (call.port, call.setup.clone());
            self.calls.push(call.clone());
            self.offer(&mut again);
            self.calls.pop();
            return self.keep(again);
        }
        let channel = self.choose_channel(call.line, None);
        let (Some(_), Some(value)) = (channel, self.free_reference(call.line)) else {
            return self.clear(call, &own_cause(USER_BUSY));
        };
        call.channel = channel;
        call.reference.value = value;

        let iam = call.setup.clone();
        let mut setup = Message::new("SETUP")
            .with(BEARER, bearer(&iam).to_vec())
            .with(CHANNEL, self.channel_element(call))
            .with(CALLED, self.called_element(call));
        if !self.policy.has(Habit::ShortCalledNumber) {
            setup.fields.set(SENDING_COMPLETE, true);
        }
        let response = call.response.as_ref().filter(|response| CALLING.has_digits(response));
        let source = response.filter(|_| self.policy.has(Habit::ResponsePresented)).unwrap_or(&iam);
        presentation::present(&self.policy, &self.lines[call.line], CALLING, source, &mut setup);
        let had_circuit = call.circuit.is_some();
        self.serve_user(call, &iam, &setup);
        if call.circuit.is_some() == had_circuit {
            call.standing.offered = true;
            call.enter(State::Present, self.now);
        }
    }

    /// Takes an ALERTING.
    pub(super) fn alerted(&mut self, call: &mut Call) {
        call.enter(State::Received, self.now);
        if call.address_complete {
            let event = Fields::new().with("event", "alerting");
            self.tell_network(call, &Message::new("CPG").with("event_information", event));
        } else {
            self.complete_address(call, "subscriber_free");
        }
    }

    pub(super) fn complete_address(&mut self, call: &mut Call, called_status: &'static str) {
        call.address_complete = true;
        let indicators = Fields::new().with("called_status", called_status);
        self.tell_network(call, &Message::new("ACM").with(BACKWARD_INDICATORS, indicators));
    }

    /// Takes a CONNECT.
    pub(super) fn answered(&mut self, call: &mut Call, connect: &Message) {
        call.enter(State::Active, self.now);
        self.tell_user(call, Message::new("CONNECT_ACKNOWLEDGE"));
        for message in habits::after_answer(&self.policy, true) {
            self.tell_user(call, message);
        }
        let mut answer = Message::new(if call.address_complete { "ANM" } else { "CON" });
        screening::answer(&self.policy, &self.lines[call.line], &call.setup, connect, &mut answer);
        self.serve_network(call, connect, &answer);
        (call.address_complete, call.answered) = (true, true);
    }

    fn free_reference(&mut self, line: usize) -> Option<u16> {
        let in_turn = (0..REFERENCES).map(|step| (self.last_reference + step) % REFERENCES + 1);
        let mut free = in_turn.filter(|value| {
            let reference = self.reference(line, *value);
            self.calls.iter().all(|call| (call.line, call.reference) != (line, reference))
        });
        self.last_reference = free.next()?;
        Some(self.last_reference)
    }

    fn called_element(&self, call: &Call) -> Fields {
        let subscriber = &self.lines[call.line];
        let number = subscriber.reached_by(dialled(&call.setup)).unwrap_or(&subscriber.line.number);
        let (nature, digits) = match number.strip_prefix(&subscriber.line.area_code) {
            _ if !self.policy.has(Habit::ShortCalledNumber) => ("national", number),
            _ if subscriber.numbering == Numbering::Ddi => ("unknown", subscriber.partial(number)),
            Some(rest) => ("subscriber", rest),
            None => ("national", number),
        };
        let mut called = Fields::new();
        called.rewrite(nature, digits.into());
        called
    }
}

fn dialled(iam: &Message) -> &str {
    iam.fields.group(CALLED).map_or("", Number::signals).trim_end_matches(ST)
}

fn bearer(iam: &Message) -> &[u8] {
    match iam.fields.octets(SERVICE_INFORMATION) {
        [] => {
            let known = BEARERS.iter().find(|(medium, _)| iam.fields.name(MEDIUM) == Some(medium));
            known.unwrap_or(&BEARERS[0]).1
        }
        given => given,
    }
}
