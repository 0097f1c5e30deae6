//! The implicit postamble: release, else reset, else the circuit is not used again.

use super::{Event, Instant, Message, Place, Stage, State, Switchboard, Ticket, release};
use crate::causes::NORMAL_CLEARING;

impl Switchboard {
    pub(crate) fn clear(&mut self, ticket: Ticket, now: Instant) {
        let stage = Stage::Waiting(now + self.response);
        self.with(ticket, |calls| calls.clearing = Some(stage));
        for place in self.legs(ticket, |state, placed| state == State::Busy && placed) {
            self.say(place, &release(NORMAL_CLEARING), now);
        }
        self.advance(ticket, stage, now);
    }

    pub(super) fn advance_clearing(&mut self, now: Instant) {
        let stages = self.cases.iter().filter_map(|(ticket, c)| Some((*ticket, c.clearing?)));
        for (ticket, stage) in stages.collect::<Vec<_>>() {
            self.advance(ticket, stage, now);
        }
    }

    fn advance(&mut self, ticket: Ticket, stage: Stage, now: Instant) {
        let late = stage.deadline() <= now;
        if late || matches!(stage, Stage::Forcing(_)) {
            for place in self.legs(ticket, |state, _| state == State::Busy) {
                self.note(place, format!("the exchange did not release {}", self.describe(place)));
                self.say(place, &release(NORMAL_CLEARING), now);
            }
        }
        if late && matches!(stage, Stage::Waiting(_)) {
            // Time for one release and one reset to go unanswered.
            let stage = Stage::Forcing(now + 2 * self.response);
            self.with(ticket, |calls| calls.clearing = Some(stage));
        }
        let open = self.legs(ticket, |state, _| !matches!(state, State::Idle | State::Lost));
        if open.is_empty() || (late && matches!(stage, Stage::Forcing(_))) {
            // With the last case goes the hope that more digits will make a call somebody's.
            let ending = if self.cases.len() == 1 {
                self.assemblies.keys().copied().collect()
            } else {
                self.legs(ticket, |_, _| true)
            };
            ending.into_iter().for_each(|place| self.conclude(place, now));
            self.cases.remove(&ticket);
            self.events.push_back((Some(ticket), Event::Cleared));
        }
    }

    /// Takes the next step on each circuit whose release or reset has gone unanswered.
    pub(super) fn escalate(&mut self, now: Instant) {
        for (place, state) in self.circuits_in_use() {
            match state {
                State::Releasing(due) if due <= now => {
                    self.note(place, format!("REL got no RLC on {}", self.describe(place)));
                    self.say(place, &Message::new("RSC"), now);
                }
                State::Resetting(due) if due <= now => {
                    let circuit = self.describe(place);
                    self.note(
                        place,
                        format!("RSC got no RLC on {circuit}, so it is not used again"),
                    );
                    self.circuits[place.0].set(place.1, State::Lost);
                }
                _ => {}
            }
        }
    }

    /// The trunk's signalling is gone, and with it what is known of its calls.
    pub(crate) fn handle_lost(&mut self, trunk: usize, now: Instant) {
        for (place, _) in self.circuits_in_use() {
            if place.0 == trunk {
                self.stop_waiting(place);
                self.circuits[trunk].set(place.1, State::Lost);
            }
        }
        self.advance_clearing(now);
    }

    /// Resets the trunk's circuits whose state was lost.
    pub(crate) fn revive(&mut self, trunk: usize, now: Instant) {
        for (place, state) in self.circuits_in_use() {
            if place.0 == trunk && state == State::Lost {
                self.say(place, &Message::new("RSC"), now);
            }
        }
    }

    /// Resets an idle circuit, which any exchange that has the trunk answers.
    pub(crate) fn knock(&mut self, trunk: usize, now: Instant) {
        if let Ok(cic) = self.seize(trunk) {
            self.say((trunk, cic), &Message::new("RSC"), now);
        }
    }

    fn circuits_in_use(&self) -> Vec<(Place, State)> {
        let trunks = self.circuits.iter().enumerate();
        trunks
            .flat_map(|(trunk, all)| all.in_use().map(move |(cic, s)| ((trunk, cic), s)))
            .collect()
    }

    /// The case's circuits that `wanted` picks by state and by whether the tester made the call.
    fn legs(&self, ticket: Ticket, wanted: impl Fn(State, bool) -> bool) -> Vec<Place> {
        let legs = self.cases.get(&ticket).into_iter().flat_map(|calls| &calls.legs);
        legs.filter(|leg| !leg.displaced)
            .filter(|leg| wanted(self.circuits[leg.trunk].state(leg.cic), leg.iam.is_some()))
            .map(|leg| (leg.trunk, leg.cic))
            .collect()
    }
}
