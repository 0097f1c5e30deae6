//! Where a call goes next: the choice of a trunk, the gateway MSC's question to the HLR, and call
//! forwarding.

use conform7_wire::map::address;
use conform7_wire::{Fields, Message};

use super::{Call, LOOP_OUT, Stage};
use crate::cause::{
    NO_CIRCUIT, SUBSCRIBER_ABSENT, TEMPORARY_FAILURE, UNALLOCATED_NUMBER, USER_BUSY,
};
use crate::circuits::Circuit;
use crate::local::in_turn;
use crate::mobile::Mobile;
use crate::mobile::data::{FORWARDED_TO, NOTIFIES};
use crate::mobile::registers::Task;
use crate::mobile::services::Turn;
use crate::mobile::services::routing::REDIRECTION;
use crate::number::{Number, ORIGINAL_CALLED, REDIRECTING, ST};
use crate::policy::item;
use crate::role::Role;
use crate::shaping::{CALLED, rings};

/// Q.763 3.45: the counter runs from 1 to 5.
const MOST_DIVERSIONS: u32 = 5;

impl Mobile {
    /// The digits of a called number or a MAP address, with a country code.
    pub(in crate::mobile) fn international(&self, number: &Fields) -> String {
        let digits = number.signals().trim_end_matches(ST);
        match number.nature() {
            "international" => digits.into(),
            _ => format!("{}{digits}", self.policy.country_code),
        }
    }

    /// The port through which an MSC reaches a number, and the number as the IAM has it there.
    pub(super) fn outlet(&self, number: &Fields) -> Option<(usize, Fields)> {
        let whole = self.international(number);
        let national = whole.strip_prefix(&self.policy.country_code);
        let forms = [("national", national), ("international", Some(whole.as_str()))];
        for (index, port) in self.ports.iter().enumerate() {
            let Some(route) = port.route.filter(|_| port.outgoing && port.role == Role::Msc) else {
                continue;
            };
            for known in &self.config.routes[route].called_numbers {
                if let Some((nature, _)) = forms.iter().find(|(_, digits)| *digits == Some(known)) {
                    let mut called = Fields::new();
                    called.rewrite(nature, known.clone());
                    return Some((index, called));
                }
            }
        }
        let is_own = self.config.subscribers.iter().any(|own| national == Some(&own.number));
        (is_own || self.visitor_at(&whole).is_some()).then(|| (LOOP_OUT, address(&whole)))
    }

    /// Sends an IAM.
    pub(super) fn seize(&mut self, call: &mut Call, port: usize, iam: &Message) {
        let mut circuits = in_turn(port, self.last_circuit);
        let free = circuits.find(|free| self.calls.iter().all(|call| call.onward != Some(*free)));
        let Some(circuit) = free else { return self.clear(call, NO_CIRCUIT) };
        (call.onward, self.last_circuit) = (free, circuit.cic);
        self.transmit(circuit, iam);
    }

    pub(super) fn ask_for_route(&mut self, call: &mut Call, msisdn: &str) {
        let route = call.inward.and_then(|circuit| self.ports[circuit.trunk].route);
        let hlr = route.and_then(|route| self.config.routes[route].hlr);
        let Some(hlr) = hlr.or(self.hlr_of_vlr()) else {
            return self.clear(call, UNALLOCATED_NUMBER);
        };
        let scene = self.scene(call, None, call.setup.clone());
        let Some(outcome) = self.play_call(call, Turn::RoutingRequest, &scene) else { return };
        let own = address(&self.config.peers[hlr].own_number);
        let request = outcome.message.with("msisdn", address(msisdn)).with("gmsc_address", own);
        call.enter(Stage::Routing, self.now);
        self.invoke(hlr, request, Task::Route(call.id));
    }

    /// Takes the HLR's answer to sendRoutingInfo.
    pub(in crate::mobile) fn routed(&mut self, id: u32, answer: &Message) {
        let Some(mut call) = self.take(|call| call.id == id && call.stage == Stage::Routing) else {
            return;
        };
        let forwarding = answer.fields.group("forwarding_data");
        let forwards = call.role == Role::Msc || self.policy.claims(item::GMSC_FORWARDING);
        if let Some(number) = answer.fields.group("roaming_number") {
            if call.role == Role::Gmsc || !self.reach_roamer(&mut call, &self.international(number))
            {
                let iam = call.setup.clone();
                self.send_on(&mut call, number, iam);
            }
        } else if let Some(forwarding) = forwarding.filter(|_| forwards)
            && let Some(number) = forwarding.group(FORWARDED_TO)
        {
            let reason = forwarding.name("reason").unwrap_or("unknown");
            self.forward(&mut call, number, reason, forwarding.flag(NOTIFIES));
        } else {
            let cause = match answer.fields.name("error") {
                Some("unknown_subscriber") => UNALLOCATED_NUMBER,
                Some("absent_subscriber") => SUBSCRIBER_ABSENT,
                _ => TEMPORARY_FAILURE,
            };
            self.clear(&mut call, cause);
        }
        self.keep(call);
    }

    /// MAP and ISUP have the same names for the `reason`.
    pub(super) fn forward(
        &mut self,
        call: &mut Call,
        number: &Fields,
        reason: &'static str,
        notifies: bool,
    ) {
        let mut iam = call.setup.clone();
        let so_far = iam.fields.group(REDIRECTION).map_or(0, |r| r.number("counter").unwrap_or(1));
        if so_far >= MOST_DIVERSIONS {
            return self.clear(call, USER_BUSY);
        }
        let called = iam.fields.group(CALLED).map(|called| self.international(called));
        let visitor = call.imsi.as_ref().and_then(|imsi| self.visitors.get(imsi));
        let own =
            visitor.map_or_else(|| address(&called.unwrap_or_default()), |v| v.msisdn.clone());
        // The stub has no subscription option that releases the forwarding party's number.
        let own = own.with("presentation", "restricted");
        if so_far == 0 {
            iam.fields.set(ORIGINAL_CALLED, own.clone());
        }
        iam.fields.set(REDIRECTING, own);
        let redirection = Fields::new().with("redirecting", "diverted_all_restricted");
        iam.fields.set(REDIRECTION, redirection.with("counter", so_far + 1).with("reason", reason));

        call.notifies = Some(notifies);
        self.send_on(call, number, iam.clone());
        if call.onward.is_some() {
            let scene = self.scene(call, call.inward, iam);
            if let Some(outcome) = self.play_call(call, Turn::Forwarding, &scene) {
                self.tell_preceding(call, outcome.message);
            }
        }
    }

    /// Sends the IAM of an incoming call on to another number.
    fn send_on(&mut self, call: &mut Call, number: &Fields, iam: Message) {
        let outlet = if call.role == Role::Gmsc {
            let route = call.inward.and_then(|circuit| self.ports[circuit.trunk].route);
            let port = self.ports.iter().position(|port| port.outgoing && port.route == route);
            port.map(|port| (port, address(&self.international(number))))
        } else {
            self.outlet(number)
        };
        let Some((port, called)) = outlet else { return self.clear(call, UNALLOCATED_NUMBER) };
        let scene = self.scene(call, Some(Circuit { trunk: port, cic: 0 }), iam);
        let Some(outcome) = self.play_call(call, Turn::Relay, &scene) else { return };
        call.enter(Stage::Proceeding, self.now);
        self.seize(call, port, &outcome.message.with(CALLED, called));
    }

    /// Takes a message of a call that has two circuits.
    pub(super) fn pass_through(&mut self, call: &mut Call, backward: bool, message: Message) {
        match message.name {
            "ANM" | "CON" if backward => call.enter(Stage::Active, self.now),
            _ if backward && call.stage == Stage::Proceeding && rings(&message) => {
                call.enter(Stage::Alerting, self.now);
            }
            _ => {}
        }
        let to = if backward { call.inward } else { call.onward };
        let scene = self.scene(call, to, message);
        let Some(outcome) = self.play_call(call, Turn::Relay, &scene) else { return };
        match to {
            Some(circuit) if !backward => self.transmit(circuit, &outcome.message),
            _ => self.tell_preceding(call, outcome.message),
        }
        self.send_sequels(call, to, outcome.sequels);
    }
}
