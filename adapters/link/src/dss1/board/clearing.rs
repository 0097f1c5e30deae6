//! The implicit postamble on a line: disconnect, else release, else restart the line.

use super::{Board, Call, Event, Fields, Instant, Message, Reference, State};
use crate::causes::{NORMAL_CLEARING, with_cause};

/// The class of a RESTART that covers the whole interface.
const SINGLE_INTERFACE: u32 = 6;

#[derive(Debug, Clone, Copy)]
pub(super) enum Stage {
    /// The tester has cleared the calls that it made; the exchange should clear the rest by then.
    Waiting(Instant),
    /// The tester clears whatever is left.
    Forcing,
}

impl Board {
    pub fn clear(&mut self, now: Instant) {
        let Some(case) = &mut self.case else { return };
        case.clearing = Some(Stage::Waiting(now + self.response));
        for (access, reference) in self.calls(|call| call.is_placed() && !call.is_clearing()) {
            self.say(access, reference, &with_cause("DISCONNECT", NORMAL_CLEARING), now);
        }
        self.hang_up_operators(now);
    }

    /// An operator does not say unasked that a call has ended.
    fn hang_up_operators(&mut self, now: Instant) {
        for (access, reference) in
            self.calls(|call| self.has_operator_on(call.access) && !call.is_clearing())
        {
            self.say(access, reference, &with_cause("DISCONNECT", NORMAL_CLEARING), now);
        }
    }

    /// Whether no call of the case is left on any line.
    pub fn is_clear(&self) -> bool {
        self.calls(|call| call.state != State::Null).is_empty() && !self.awaits_operator()
    }

    pub fn poll_deadline(&self) -> Option<Instant> {
        let case = self.case.as_ref()?;
        let stage = match case.clearing {
            Some(Stage::Waiting(deadline)) => Some(deadline),
            _ => None,
        };
        case.calls.iter().filter_map(|call| call.due).chain(stage).min()
    }

    pub fn handle_timeout(&mut self, now: Instant) {
        for (access, reference) in self.calls(|call| call.due.is_some_and(|due| due <= now)) {
            let name = self.lines[access].name.clone();
            let Some(call) = self.call_on(access, reference) else { continue };
            if call.state == State::DisconnectRequest {
                self.note(format!("DISCONNECT got no RELEASE on line {name}"));
                self.say(access, reference, &with_cause("RELEASE", NORMAL_CLEARING), now);
            } else {
                (call.state, call.due) = (State::Null, None);
                self.note(format!(
                    "RELEASE got no RELEASE_COMPLETE on line {name}, so the line is restarted"
                ));
                self.restart(access, reference.length, now);
            }
        }
        self.advance_clearing(now);
    }

    pub(super) fn advance_clearing(&mut self, now: Instant) {
        if self.case.as_ref().is_some_and(|case| case.clearing.is_some()) {
            self.hang_up_operators(now);
        }
        let Some(stage) = self.case.as_mut().and_then(|case| case.clearing.as_mut()) else {
            return;
        };
        if matches!(stage, Stage::Waiting(deadline) if *deadline > now) {
            return;
        }
        *stage = Stage::Forcing;
        for (access, reference) in self.calls(|call| !call.is_clearing()) {
            self.note(format!(
                "the exchange did not clear its call on line {}",
                self.lines[access].name
            ));
            self.say(access, reference, &with_cause("DISCONNECT", NORMAL_CLEARING), now);
        }
        // An exchange that offers call after call must not hold the case for ever.
        if let Some(case) = &mut self.case {
            case.origin = None;
        }
    }

    /// The data link of a line is gone, and with it what is known of its calls.
    pub fn handle_lost(&mut self, access: usize, reason: String) {
        self.lines[access].owe(|_| None);
        if self.uses(access) {
            self.events.push_back(Event::Broken(reason));
        }
        for call in self.case.iter_mut().flat_map(|case| &mut case.calls) {
            if call.access == access && call.state != State::Null {
                (call.state, call.due) = (State::Null, None);
                self.lines[access].stale.set(Some(call.reference.length));
            }
        }
    }

    /// Restarts a line whose calls were lost with its data link.
    pub fn handle_up(&mut self, access: usize, now: Instant) {
        if let Some(length) = self.lines[access].stale.take() {
            self.restart(access, length, now);
        }
    }

    fn restart(&mut self, access: usize, length: u8, now: Instant) {
        let restart = Message::new("RESTART")
            .with("restart_indicator", Fields::new().with("class", SINGLE_INTERFACE));
        self.say(access, Reference { length, value: 0, from_destination: false }, &restart, now);
    }

    /// The line and the reference of each of the case's calls that `wanted` picks.
    fn calls(&self, wanted: impl Fn(&Call) -> bool) -> Vec<(usize, Reference)> {
        let calls = self.case.iter().flat_map(|case| &case.calls);
        calls.filter(|call| wanted(call)).map(|call| (call.access, call.reference)).collect()
    }
}
