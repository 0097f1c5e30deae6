//! Gives each call from the exchange to the case that waits for it, or turns it away.

use super::{
    Assembly, Doubt, Event, Frame, Instant, Message, Place, State, Switchboard, Ticket, release,
};
use crate::causes::CALL_REJECTED;

impl Switchboard {
    pub(super) fn handle_call(&mut self, place: Place, iam: Message, frame: Frame, now: Instant) {
        self.stop_waiting(place);
        let (trunk, cic) = place;
        let busy = self.circuits[trunk].state(cic) == State::Busy;
        let reason = format!("both sides seized {}", self.describe(place));
        if busy
            && let Some(calls) = self.calls_on(place)
            && calls.leg_on(trunk, cic).is_some_and(|leg| leg.iam.is_some())
        {
            calls.hinder(reason, false);
        }
        self.displace(place);
        self.circuits[trunk].set(cic, State::Busy);
        self.assemblies.insert(place, Assembly::new(iam, now, self.response));
        self.progress(place, Frame { point: None, ..frame }, now);
    }

    /// The exchange gives up a circuit whose IAM is not yet delivered. A repeat attempt may follow.
    pub(super) fn handle_withdrawal(&mut self, place: Place, frame: Frame, now: Instant) {
        self.assemblies.remove(&place);
        self.tell(place, Event::Frame(frame));
        self.circuits[place.0].set(place.1, State::Idle);
        self.say(place, &Message::new("RLC"), now);
        let reason = format!("the exchange withdrew its call on {}", self.describe(place));
        if let Some(calls) = self.calls_on(place) {
            calls.withdraw(reason.clone());
        }
        self.note(place, reason);
    }

    /// Records one more part of a message, and passes the message on if that was the last.
    pub(super) fn progress(&mut self, place: Place, frame: Frame, now: Instant) {
        let Some(assembly) = self.assemblies.get_mut(&place) else { return };
        assembly.frames.push(frame.serial);
        let called = assembly.called_digits().to_owned();
        if let Some(frames) = &mut assembly.unclaimed {
            frames.push(frame);
            if !self.claim(place, &called) {
                if !self.may_be_claimed(place, &called) {
                    self.conclude(place, now);
                }
                return;
            }
        } else {
            self.tell(place, Event::Frame(frame));
        }
        let settle = self.calls_on(place).and_then(|calls| calls.settle());
        let Some(assembly) = self.assemblies.get_mut(&place).filter(|a| a.is_whole()) else {
            return;
        };
        match settle.filter(|_| assembly.is_claimed_call()) {
            Some(settle) => assembly.deadline = now + settle,
            None => self.conclude(place, now),
        }
    }

    /// The cases for which a call to `called` is due on the trunk, those that still wait first.
    pub(super) fn claims(&self, trunk: usize, called: &str) -> Vec<(Ticket, &'static str)> {
        let cases = self.cases.iter().filter(|(_, calls)| calls.is_for(called));
        let mut due: Vec<_> =
            cases.filter_map(|(ticket, calls)| Some((*ticket, calls.due_on(trunk)?))).collect();
        due.sort_by_key(|(ticket, _)| self.cases[ticket].is_through());
        due
    }

    /// Gives the call to its case, if it has one.
    fn claim(&mut self, place @ (trunk, cic): Place, called: &str) -> bool {
        let claims = self.claims(trunk, called);
        let Some(&(ticket, point)) = claims.first() else { return false };
        if claims.len() > 1 {
            for (ticket, _) in claims {
                self.doubt(
                    ticket,
                    Doubt::Mistaken(format!(
                        "a call to {called} may have been that of another case"
                    )),
                );
            }
        }
        self.with(ticket, |calls| calls.arrive(point, trunk, cic));
        let frames = self.assemblies.get_mut(&place).and_then(|a| a.unclaimed.take());
        for frame in frames.into_iter().flatten() {
            self.tell(place, Event::Frame(Frame { point: Some(point), ..frame }));
        }
        true
    }

    /// Whether more digits could still give the call to a case.
    fn may_be_claimed(&self, place: Place, called: &str) -> bool {
        let is_due = |trunk| self.cases.values().any(|calls| calls.due_on(trunk).is_some());
        let is_elsewhere = self.cases.values().any(|calls| calls.is_for(called));
        !called.ends_with('F')
            && !self.cases.is_empty()
            && (is_due(place.0) || !is_elsewhere)
            && self.assemblies.get(&place).is_some_and(Assembly::may_grow)
    }

    /// Digits that follow a call which a case has taken show that it took another's.
    pub(super) fn handle_further_digits(&mut self, place: Place, sam: &Message) {
        let digits = sam.fields.group("subsequent_number").map_or("", |n| n.digits("digits"));
        let owner = self.owner(place).filter(|(_, leg)| leg.iam.is_none());
        if let Some((ticket, _)) = owner.filter(|_| !digits.trim_end_matches('F').is_empty()) {
            let reason = format!("the called number on {} went on", self.describe(place));
            self.doubt(ticket, Doubt::Mistaken(reason));
        }
    }

    /// Passes on the message as it stands, or turns the call away if it is no case's.
    pub(super) fn conclude(&mut self, place: Place, now: Instant) {
        let stray = self.assemblies.get(&place).is_some_and(|a| a.unclaimed.is_some());
        self.stop_waiting(place);
        if stray {
            self.say(place, &release(CALL_REJECTED), now);
        }
    }

    pub(super) fn stop_waiting(&mut self, place: Place) {
        let Some(mut assembly) = self.assemblies.remove(&place) else { return };
        let Some(frames) = assembly.unclaimed.take() else {
            let Assembly { message, frames, started, .. } = assembly;
            return self.deliver(place, message, frames, false, started);
        };
        self.events.extend(frames.into_iter().map(|frame| (None, Event::Frame(frame))));
        let reason = self.stray(place, &assembly);
        self.handle_astray(&reason);
        self.note(place, reason);
    }

    pub(super) fn stray(&self, place: Place, offer: &Assembly) -> String {
        let (called, place) = (offer.called_digits(), self.describe(place));
        format!("a call to {called} came on {place}, which is not where this case's call was due")
    }
}
