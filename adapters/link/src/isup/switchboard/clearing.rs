//! The implicit postamble: release, else reset, else the circuit is not used again.

use super::{Event, Instant, Message, Place, State, Switchboard, release};
use crate::causes::NORMAL_CLEARING;

/// How far the clearing of a case has come, and when that stage ends.
#[derive(Debug, Clone, Copy)]
pub(super) enum Stage {
    /// The tester has released the calls that it made; the exchange should release the rest.
    Waiting(Instant),
    /// The tester has released those too.
    Forcing(Instant),
}

impl Stage {
    pub(super) fn deadline(self) -> Instant {
        let (Self::Waiting(deadline) | Self::Forcing(deadline)) = self;
        deadline
    }
}

impl Switchboard {
    pub(crate) fn clear(&mut self, now: Instant) {
        self.clearing = Some(Stage::Waiting(now + self.response));
        for place in self.legs(|state, placed| state == State::Busy && placed) {
            self.say(place, &release(NORMAL_CLEARING), now);
        }
        self.advance_clearing(now);
    }

    pub(super) fn advance_clearing(&mut self, now: Instant) {
        let Some(stage) = self.clearing else { return };
        let late = stage.deadline() <= now;
        if late || matches!(stage, Stage::Forcing(_)) {
            for place in self.legs(|state, _| state == State::Busy) {
                self.note(format!("the exchange did not release {}", self.describe(place)));
                self.say(place, &release(NORMAL_CLEARING), now);
            }
        }
        if late && matches!(stage, Stage::Waiting(_)) {
            // Time for one release and one reset to go unanswered.
            self.clearing = Some(Stage::Forcing(now + 2 * self.response));
        }
        let settled = self.legs(|state, _| !matches!(state, State::Idle | State::Lost)).is_empty();
        if settled || (late && matches!(stage, Stage::Forcing(_))) {
            for place in self.assemblies.keys().copied().collect::<Vec<_>>() {
                self.conclude(place, now);
            }
            self.calls = None;
            self.clearing = None;
            self.events.push_back(Event::Cleared);
        }
    }

    /// Takes the next step on each circuit whose release or reset has gone unanswered.
    pub(super) fn escalate(&mut self, now: Instant) {
        for (place, state) in self.circuits_in_use() {
            match state {
                State::Releasing(due) if due <= now => {
                    self.note(format!("REL got no RLC on {}", self.describe(place)));
                    self.say(place, &Message::new("RSC"), now);
                }
                State::Resetting(due) if due <= now => {
                    let circuit = self.describe(place);
                    self.note(format!("RSC got no RLC on {circuit}, so it is not used again"));
                    self.circuits[place.0].set(place.1, State::Lost);
                }
                _ => {}
            }
        }
    }

    pub(crate) fn handle_link_lost(&mut self, link: usize, reason: String, now: Instant) {
        if self.depends_on(link) {
            self.push(Event::Broken(reason));
        }
        for (place, _) in self.circuits_in_use() {
            if self.trunks[place.0].link == link {
                self.stop_waiting(place);
                self.circuits[place.0].set(place.1, State::Lost);
            }
        }
        self.advance_clearing(now);
    }

    /// Resets the circuits whose state was lost with the link.
    pub(crate) fn handle_link_up(&mut self, link: usize, now: Instant) {
        for (place, state) in self.circuits_in_use() {
            if self.trunks[place.0].link == link && state == State::Lost {
                self.say(place, &Message::new("RSC"), now);
            }
        }
    }

    fn circuits_in_use(&self) -> Vec<(Place, State)> {
        let trunks = self.circuits.iter().enumerate();
        trunks
            .flat_map(|(trunk, all)| all.in_use().map(move |(cic, s)| ((trunk, cic), s)))
            .collect()
    }

    /// The case's circuits that `wanted` picks by state and by whether the tester made the call.
    fn legs(&self, wanted: impl Fn(State, bool) -> bool) -> Vec<Place> {
        let legs = self.calls.iter().flat_map(|calls| &calls.legs);
        legs.filter(|leg| wanted(self.circuits[leg.trunk].state(leg.cic), leg.iam.is_some()))
            .map(|leg| (leg.trunk, leg.cic))
            .collect()
    }
}
