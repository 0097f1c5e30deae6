//! Malicious call identification at the destination exchange: ETS 300 356-11 9.6 and clause 11.

use std::time::Duration;

use conform7_wire::{Fields, Message};

use super::call::{Call, State};
use super::features::{INVALID_CALL_STATE, NOT_SUBSCRIBED, Outcome};
use super::sending::Turn;
use super::{Local, habits};
use crate::faults::Plan;
use crate::number::{CALLING, Number, ORIGINAL_CALLED, REDIRECTING, ST};
use crate::policy::item;
use crate::quirks::Habit;
use crate::record::McidRecord;
use crate::services::mcid::{self, TIME};
use crate::shaping::{CALLED, awaits_continuity};

const RECORD_LAG: Duration = Duration::from_millis(200);

impl Local {
    /// 9.6.1: a call that does not say where it is from waits while that is asked.
    pub(super) fn admit(&mut self, call: &mut Call) {
        let asks = self.lines[call.line].mcid && !mcid::identifies(&call.setup);
        let plan = Plan { asks, wait: asks.then(|| self.t39()), offers: !asks, ..Plan::default() };
        let setup = call.setup.clone();
        self.carry_out(call, "ARRIVAL", &setup, plan);
    }

    /// Takes an IRS, with the information or without. One that is late is only stored.
    pub(super) fn identified(&mut self, call: &mut Call, response: Message) {
        if awaits_continuity(&call.setup) {
            return;
        }
        let stores = !mcid::identifies(&call.setup) && call.response.is_none();
        let plan = Plan { offers: call.t39.is_some(), stores, ..Plan::default() };
        self.carry_out(call, "RESPONSE", &response, plan);
    }

    /// 9.6.2.
    pub(super) fn t39_expired(&mut self, call: &mut Call) {
        let setup = call.setup.clone();
        self.carry_out(call, "EXPIRY", &setup, Plan { offers: true, ..Plan::default() });
    }

    fn t39(&self) -> Duration {
        let share = |habit, percent: u32| match self.policy.has(habit) {
            true => self.t39 / 100 * percent,
            false => Duration::ZERO,
        };
        self.t39.saturating_add(share(Habit::LongT39, 3)) - share(Habit::ShortT39, 4)
    }

    fn carry_out(&mut self, call: &mut Call, event: &'static str, given: &Message, plan: Plan) {
        let running = call.t39.take();
        let turn = Turn { event, plan, ..Turn::of(given, given) };
        let Some((_, plan)) = self.play(call, turn) else { return };
        call.t39 = plan.wait.map(|wait| self.after(wait)).or(running.filter(|_| plan.runs_on));
        if plan.stores {
            call.response = Some(given.clone());
        }
        if plan.asks {
            self.serve_network(call, given, &mcid::request());
            if self.policy.has(Habit::AcmDuringT39) && !call.address_complete {
                self.complete_address(call, "no_indication");
            }
        }
        if plan.offers && call.circuit.is_some() {
            self.offer(call);
        }
    }

    /// Takes the user's request. It is possible while the call is active, and after the caller has
    /// cleared until the user does.
    pub(super) fn invoke_mcid(&mut self, call: &mut Call, request: &Message) -> Outcome {
        let standing = call.standing;
        let refusal = match call.state {
            _ if !self.lines[call.line].mcid => Some(NOT_SUBSCRIBED),
            _ if !call.incoming => Some("not_incoming_call"),
            // 11.16.
            _ if standing.held || standing.in_conference => {
                Some("supplementary_service_interaction_not_allowed")
            }
            State::Active | State::DisconnectIndication => None,
            // 11.15, among others.
            _ => Some(INVALID_CALL_STATE),
        };
        let (accepts, defers) = (refusal.is_none(), self.policy.has(Habit::RecordAtRelease));
        let plan = Plan { accepts, stores: accepts, defers, ..Plan::default() };
        let turn = Turn { event: "INVOCATION", plan, ..Turn::of(request, request) };
        let (_, plan) = self.play(call, turn).unwrap_or_default();
        if plan.stores {
            let records = self.register(call);
            if plan.defers { call.deferred.extend(records) } else { self.store(records) }
        }
        if plan.digresses {
            self.tell_user(call, habits::advice_of_charge(3));
        }
        if plan.accepts { Ok(()) } else { Err(refusal.unwrap_or("not_available")) }
    }

    fn register(&mut self, call: &mut Call) -> Vec<McidRecord> {
        let setup = call.setup.clone();
        let entry = mcid::entry(&self.policy, &setup, call.response.as_ref());
        let (entries, _) = self.play(call, Turn::of(&setup, &entry)).unwrap_or_default();
        let shown = entries.iter().filter(|_| self.policy.claims(item::SHOWS_RECORDS));
        shown.map(|entry| self.record(call.line, entry)).collect()
    }

    pub(super) fn store(&mut self, records: Vec<McidRecord>) {
        let lag = if self.policy.has(Habit::LateRecord) { RECORD_LAG } else { Duration::ZERO };
        let due = self.after(lag);
        self.records.extend(records.into_iter().map(|record| (due, record)));
    }

    fn record(&self, line: usize, entry: &Message) -> McidRecord {
        let stored = |number: Option<&Fields>| {
            let mut number = number.filter(|number| number.has_digits())?.clone();
            if self.policy.has(Habit::InternationalRecords) {
                number.add_country_code(&self.lines[line].line.country_code);
            }
            Some(number.signals().trim_end_matches(ST).to_owned())
        };
        McidRecord {
            line,
            called_number: stored(entry.fields.group(CALLED)),
            calling_number: stored(CALLING.number(entry)),
            additional_calling_number: stored(CALLING.additional(entry).next()),
            original_called_number: stored(entry.fields.group(ORIGINAL_CALLED)),
            redirecting_number: stored(entry.fields.group(REDIRECTING)),
            calling_subaddress: CALLING.subaddress(entry).map(|s| s.octets("octets").to_vec()),
            time: entry.fields.flag(TIME).then_some(self.now),
        }
    }
}
