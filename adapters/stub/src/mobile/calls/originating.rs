//! A call from a mobile (TS 24.008 5.2.1): from its SETUP to the IAM, and on to its CONNECT.

use conform7_wire::{Fields, Message};

use super::{Call, Leg, Stage};
use crate::cause::{NOT_SUBSCRIBED, UNALLOCATED_NUMBER};
use crate::mobile::data::FORWARDING;
use crate::mobile::services::routing::DIVERSION;
use crate::mobile::services::{Scene, Turn, notification};
use crate::mobile::{Mobile, habits};
use crate::number::Number;
use crate::quirks::Habit;
use crate::role::Role;
use crate::shaping::{CALLED, rings};

/// TS 24.080 SS-Notification: the outgoing call has been forwarded.
const CALL_FORWARDED: u8 = 0x04;

impl Mobile {
    pub(super) fn originate(&mut self, leg: Leg, setup: Message) {
        let mut call = self.new_call(Role::Msc, Message::new("IAM"));
        (call.leg, call.imsi) = (Some(leg), self.use_service(leg.connection));
        call.enter(Stage::Proceeding, self.now);
        match self.outlet(&self.dialled(&setup)) {
            _ if call.imsi.is_none() => self.clear(&mut call, NOT_SUBSCRIBED),
            Some((port, called)) => self.route(&mut call, port, called, setup),
            None => self.clear(&mut call, UNALLOCATED_NUMBER),
        }
        self.keep(call);
    }

    /// What the user dialled, as an ISUP parameter.
    fn dialled(&self, setup: &Message) -> Fields {
        let dialled = setup.fields.group(CALLED);
        let digits = dialled.map_or("", Number::signals);
        let abroad = digits.strip_prefix(&self.policy.international_prefix);
        let (nature, digits) = match (dialled.map_or("", Number::nature), abroad) {
            ("international", _) => ("international", digits),
            ("unknown", Some(rest)) if rest != digits => ("international", rest),
            ("unknown", _) => ("national", digits.strip_prefix('0').unwrap_or(digits)),
            _ => ("national", digits),
        };
        let mut called = Fields::new();
        called.rewrite(nature, digits.into());
        called
    }

    fn route(&mut self, call: &mut Call, port: usize, called: Fields, setup: Message) {
        let (limit, internal) = (self.ports[port].limit, self.ports[port].route.is_none());
        let earlier = self.visitor_mut(call).and_then(|own| own.last_setup.replace(setup.clone()));
        let scene = Scene { limit, internal, earlier, ..self.scene(call, None, setup) };
        let Some(mut outcome) = self.play_call(call, Turn::Origination, &scene) else { return };

        let mut proceeding = Message::new("CALL_PROCEEDING");
        if !self.policy.has(Habit::NotificationApart)
            && let Some(notice) = outcome.sequels.pop_if(|message| message.name == "FACILITY")
        {
            proceeding.fields = notice.fields;
        }
        self.tell_mobile(call, proceeding);
        call.leg.into_iter().for_each(|leg| self.assign_early(leg.connection));
        if let Some(message) = habits::after_routing(&self.policy) {
            self.tell_mobile(call, message);
        }
        call.setup = outcome.message.with(CALLED, called);
        self.seize(call, port, &call.setup.clone());
        self.send_sequels(call, call.onward, outcome.sequels);
    }

    /// Takes an ACM or CPG.
    pub(super) fn report(&mut self, call: &mut Call, message: &Message) {
        let diversion = message.fields.group(DIVERSION).and_then(|d| d.name("notification"));
        if matches!(diversion, Some("with_number" | "without_number")) {
            let forwarded = Fields::new().with("ss_notification", vec![CALL_FORWARDED]);
            self.tell_mobile(call, notification(FORWARDING, forwarded));
        }
        if rings(message) && call.stage == Stage::Proceeding {
            call.enter(Stage::Alerting, self.now);
            self.tell_mobile(call, Message::new("ALERTING"));
        }
    }

    /// Takes an ANM or CON.
    pub(super) fn connect_caller(&mut self, call: &mut Call, answer: Message) {
        if !matches!(call.stage, Stage::Proceeding | Stage::Alerting) {
            return;
        }
        let scene = self.scene(call, call.onward, answer);
        let Some(outcome) = self.play_call(call, Turn::Connection, &scene) else { return };
        call.enter(Stage::Active, self.now);
        call.leg.into_iter().for_each(|leg| self.assign(leg.connection));
        self.tell_mobile(call, outcome.message);
        self.send_sequels(call, None, outcome.sequels);
        if let Some(message) = habits::after_answer(&self.policy) {
            self.tell_mobile(call, message);
        }
    }
}
