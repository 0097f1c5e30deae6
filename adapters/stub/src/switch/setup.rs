//! From an IAM that comes in to the IAM that goes out (Q.764 2.1), the repeat attempt (2.8.1), and
//! dual seizure (2.9.1).

use std::time::Duration;

use conform7_wire::{Fields, Message};

use super::Switch;
use super::call::{Call, Received, Stage, Timer, Way};
use crate::cause::{ADDRESS_INCOMPLETE, NO_CIRCUIT, TIMER_EXPIRED, UNALLOCATED_NUMBER};
use crate::circuits::{Circuit, Usage};
use crate::number::{Number, ST, set_indicator};
use crate::quirks::Habit;
use crate::role::Role;
use crate::services::Direction;
use crate::shaping::{CALLED, CONNECTION, CONTINUITY_CHECK, awaits_continuity};

/// Q.764 annex A: the waits for an ACM or CON, for an INF, and for more digits.
const T7: Duration = Duration::from_secs(30);
const T33: Duration = Duration::from_secs(12);
const T35: Duration = Duration::from_secs(15);
/// How long a call waits for a circuit that lacks only its RLC.
const CIRCUIT_WAIT: Duration = Duration::from_millis(500);

impl Switch {
    pub(super) fn accept(&mut self, circuit: Circuit, setup: Received) {
        // An IAM that crossed a reset is void: its sender makes a repeat attempt.
        if self.circuits.state(circuit).is_some_and(|state| state.resetting) {
            return;
        }
        if self.usage(circuit) != Usage::Idle {
            // In a dual seizure the call of the side in control goes on, and the other IAM counts
            // for nothing. Its sender takes the call off the circuit with no REL.
            let controls = self.trunks[circuit.trunk].controls(circuit.cic);
            let Some((key, way)) = self.unacknowledged(circuit).filter(|_| !controls) else {
                return;
            };
            self.repeat_attempt(key, way, circuit);
        }
        self.circuits.set_usage(circuit, Usage::Busy(circuit));
        self.calls.insert(circuit, Call::new(setup));
        self.analyse(circuit);
    }

    /// Takes a SAM, INF or COT from the preceding exchange.
    pub(super) fn continue_setup(&mut self, key: Circuit, message: Message) {
        let Some(call) = self.calls.get_mut(&key) else { return };
        let setup = &mut call.setup.message;
        match (message.name, call.stage) {
            ("SAM", Stage::AwaitingDigits) => {
                let more = message.fields.group("subsequent_number").map_or("", Number::signals);
                if let Some(called) = setup.fields.group_mut(CALLED) {
                    called.set_signals(format!("{}{more}", called.signals()));
                }
                self.analyse(key);
            }
            ("INF", Stage::AwaitingInformation(way)) => self.seize(key, way, None),
            ("COT", _) if awaits_continuity(setup) => {
                set_indicator(setup, CONNECTION, CONTINUITY_CHECK, "not_required");
                if let Some(succeeding) = call.succeeding() {
                    self.send(succeeding, message);
                }
            }
            _ => {}
        }
    }

    /// Moves a call off the outgoing circuit `lost`, which is reset, if it may still be moved.
    pub(super) fn escape_reset(&mut self, lost: Circuit) -> bool {
        let Some((key, way)) = self.unacknowledged(lost) else { return false };
        let Some(call) = self.calls.get_mut(&key).filter(|call| !call.moved_by_reset) else {
            return false;
        };
        call.moved_by_reset = true;
        self.repeat_attempt(key, way, lost);
        true
    }

    /// The call that went out on `circuit`, as long as no backward message has come.
    fn unacknowledged(&self, circuit: Circuit) -> Option<(Circuit, Way)> {
        let Usage::Busy(key) = self.usage(circuit) else { return None };
        let call = self.calls.get(&key)?;
        let Stage::Through(way, succeeding) = call.stage else { return None };
        (succeeding == circuit && !call.acknowledged).then_some((key, way))
    }

    fn repeat_attempt(&mut self, key: Circuit, way: Way, lost: Circuit) {
        let Some(call) = self.calls.get_mut(&key) else { return };
        call.progress.repeated = true;
        call.stage = Stage::AwaitingCircuit(way);
        self.circuits.set_usage(lost, Usage::Idle);
        self.seize(key, way, Some(lost));
    }

    /// Gives the circuits that have become free to the calls that have waited longest for one.
    pub(super) fn offer_circuits(&mut self, trunk: usize) {
        let waiting = self.calls.iter().filter_map(|(key, call)| match call.stage {
            Stage::AwaitingCircuit(way) if way.trunk == trunk => {
                Some((call.timer?.until, *key, way))
            }
            _ => None,
        });
        let mut waiting: Vec<_> = waiting.collect();
        waiting.sort_by_key(|(until, ..)| *until);
        for (_, key, way) in waiting {
            if self.circuits.free(trunk).any(|circuit| !self.held.contains_key(&circuit)) {
                self.seize(key, way, None);
            }
        }
    }

    fn analyse(&mut self, key: Circuit) {
        let Some(call) = self.calls.get(&key) else { return };
        let signals = call.setup.message.fields.group(CALLED).map_or("", Number::signals);
        let digits = signals.strip_suffix(ST).unwrap_or(signals);
        let routes = || self.routes.iter().filter(|route| route.preceding == Some(key.trunk));
        // The mobile network has chosen the trunk already, for a number that an HLR may have given.
        let chosen = |role: Role| role.is_mobile() && self.inner.contains(&key.trunk);
        let route = routes()
            .find(|route| chosen(route.role) || route.called_numbers.iter().any(|n| n == digits));
        let Some(way) =
            route.and_then(|route| Some(Way { role: route.role, trunk: route.succeeding? }))
        else {
            let mut numbers = routes().flat_map(|route| &route.called_numbers);
            if numbers.any(|number| number.starts_with(signals)) {
                return self.enter(key, Stage::AwaitingDigits, T35, ADDRESS_INCOMPLETE);
            }
            return self.release(key, UNALLOCATED_NUMBER);
        };
        // Q.763 table 4 keeps the INR for national use.
        let national = !self.is_international(key.trunk) && !self.inner.contains(&key.trunk);
        if self.policy.has(Habit::InformationRequest) && national {
            self.enter(key, Stage::AwaitingInformation(way), T33, TIMER_EXPIRED);
            let wanted = Fields::new().with("calling_address", true);
            self.send(key, Message::new("INR").with("information_request_indicators", wanted));
        } else {
            self.seize(key, way, None);
        }
    }

    fn seize(&mut self, key: Circuit, way: Way, but: Option<Circuit>) {
        let hopping = self.policy.has(Habit::CircuitHopping);
        // A first segment that is held may be an IAM, which has seized its circuit.
        let fit = |circuit: &Circuit| Some(*circuit) != but && !self.held.contains_key(circuit);
        let Some(succeeding) = self.circuits.choose(way.trunk, fit, hopping) else {
            if self.circuits.of(way.trunk).any(|(_, state)| state.usage == Usage::Releasing) {
                return self.enter(key, Stage::AwaitingCircuit(way), CIRCUIT_WAIT, NO_CIRCUIT);
            }
            return self.release(key, NO_CIRCUIT);
        };
        self.circuits.set_usage(succeeding, Usage::Busy(key));
        self.enter(key, Stage::Through(way, succeeding), T7, TIMER_EXPIRED);
        let Some(mut setup) = self.calls.get(&key).map(|call| call.setup.clone()) else { return };
        if awaits_continuity(&setup.message) {
            set_indicator(&mut setup.message, CONNECTION, CONTINUITY_CHECK, "previous_circuit");
        }
        if self.is_international(key.trunk) {
            set_indicator(&mut setup.message, "forward_call_indicators", "international", true);
        }
        self.serve(key, Direction::Forward, &setup);
        if self.policy.has(Habit::EarlyAcm) {
            self.send_early_acm(key);
        }
        if self.policy.has(Habit::Supervision) {
            self.do_chore(way.trunk);
            self.do_chore(key.trunk);
        }
    }

    fn send_early_acm(&mut self, key: Circuit) {
        if let Some(call) = self.calls.get_mut(&key).filter(|call| !call.address_complete_sent) {
            call.address_complete_sent = true;
            let indicators = Fields::new().with("called_status", "no_indication");
            self.send(key, Message::new("ACM").with("backward_call_indicators", indicators));
        }
    }

    fn enter(&mut self, key: Circuit, stage: Stage, limit: Duration, cause: u32) {
        let until = self.after(limit);
        if let Some(call) = self.calls.get_mut(&key) {
            call.stage = stage;
            call.timer = Some(Timer { until, cause });
        }
    }
}
