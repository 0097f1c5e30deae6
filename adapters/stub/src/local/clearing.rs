//! The end of a call (Q.931 5.3), from either side or from a timer.

use conform7_wire::{Fields, Message};

use super::Local;
use super::call::{Call, State};
use crate::cause::{
    ADDRESS_INCOMPLETE, CAUSE, NO_ANSWER, NO_USER_RESPONDING, NORMAL_UNSPECIFIED, TIMER_EXPIRED,
    because, own_cause,
};

impl Local {
    /// Takes a DISCONNECT, RELEASE or RELEASE COMPLETE.
    pub(super) fn released_by_user(&mut self, call: &mut Call, message: &Message) {
        self.release_circuit(call, &cause_in(message, "cause"));
        match (message.name, call.state) {
            ("DISCONNECT", State::ReleaseRequest) => {}
            ("DISCONNECT", _) => {
                self.tell_user(call, Message::new("RELEASE"));
                call.enter(State::ReleaseRequest, self.now);
            }
            // In a collision each RELEASE answers the other.
            ("RELEASE", state) if state != State::ReleaseRequest => {
                self.tell_user(call, Message::new("RELEASE_COMPLETE"));
                call.enter(State::Null, self.now);
            }
            _ => call.enter(State::Null, self.now),
        }
    }

    pub(super) fn released_by_network(&mut self, call: &mut Call, release: &Message) {
        call.circuit = None;
        self.clear(call, &cause_in(release, CAUSE));
    }

    /// Clears a call both ways.
    pub(super) fn clear(&mut self, call: &mut Call, cause: &Fields) {
        self.release_circuit(call, cause);
        let (name, state) = match call.state {
            State::Null | State::DisconnectIndication | State::ReleaseRequest => return,
            // 5.3.2: a SETUP that has had no answer is refused in one message.
            _ if !call.channel_named => ("RELEASE_COMPLETE", State::Null),
            _ => ("DISCONNECT", State::DisconnectIndication),
        };
        call.enter(state, self.now);
        let message = Message::new(name).with("cause", cause.clone());
        self.tell_user(call, message);
    }

    /// Clears a call without a word to the user.
    pub(super) fn forget(&mut self, call: &mut Call, cause: &Fields) {
        self.release_circuit(call, cause);
        call.enter(State::Null, self.now);
    }

    pub(super) fn timer_expired(&mut self, call: &mut Call) {
        match call.state {
            State::OverlapSending => self.clear(call, &own_cause(ADDRESS_INCOMPLETE)),
            State::Present | State::IncomingProceeding => {
                self.clear(call, &own_cause(NO_USER_RESPONDING));
            }
            State::Received => self.clear(call, &own_cause(NO_ANSWER)),
            State::DisconnectIndication => {
                self.tell_user(call, because("RELEASE", TIMER_EXPIRED));
                call.enter(State::ReleaseRequest, self.now);
            }
            _ => self.forget(call, &own_cause(TIMER_EXPIRED)),
        }
    }

    fn release_circuit(&mut self, call: &mut Call, cause: &Fields) {
        self.tell_network(call, &Message::new("REL").with(CAUSE, cause.clone()));
        call.circuit = None;
        call.t39 = None;
        self.end_conference(call);
    }
}

/// The part of a cause that both protocols share.
fn cause_in(message: &Message, name: &str) -> Fields {
    let Some(cause) = message.fields.group(name) else { return own_cause(NORMAL_UNSPECIFIED) };
    let shared = ["location", "cause"].into_iter();
    shared.filter_map(|field| Some((field, cause.get(field)?.clone()))).collect()
}
