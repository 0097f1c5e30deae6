//! What a user can do with a call in progress: hold it, suspend it (Q.931 5.6), join it to another,
//! and invoke operations on it (Q.932).

use std::time::Duration;

use conform7_wire::q931::Reference;
use conform7_wire::{Fields, Message};

use super::Local;
use super::call::{Call, State};
use super::sending::CHANNEL;
use crate::cause::{
    self, IDENTITY_IN_USE, NO_CALL_SUSPENDED, NO_CIRCUIT, NO_SUCH_IDENTITY, WRONG_STATE, because,
};
use crate::compatibility;
use crate::number::entries;
use crate::policy::Policy;
use crate::quirks::Habit;

pub(super) const FACILITY: &str = "facility";
pub(super) const NOT_SUBSCRIBED: &str = "not_subscribed";
pub(super) const INVALID_CALL_STATE: &str = "invalid_call_state";

const CALL_IDENTITY: &str = "call_identity";
const NOTIFICATION: &str = "generic_notification_indicator";
/// Notifications, which ISUP and Q.931 code alike, with their extension bit.
const USER_SUSPENDED: u8 = 0x80;
const USER_RESUMED: u8 = 0x81;
const REMOTE_HOLD: u8 = 0xf9;
const REMOTE_RETRIEVAL: u8 = 0xfa;
/// How long a suspended call is kept.
const T307: Duration = Duration::from_secs(180);

/// The result of an operation, or the name of its error.
pub(super) type Outcome = Result<(), &'static str>;

impl Local {
    pub(super) fn hold(&mut self, call: &mut Call) {
        if !self.lines[call.line].hold {
            return self.tell_user(call, because("HOLD_REJECT", cause::NOT_SUBSCRIBED));
        }
        if !matches!(call.state, State::Active | State::Delivered) || call.standing.held {
            return self.tell_user(call, because("HOLD_REJECT", WRONG_STATE));
        }
        (call.standing.held, call.channel) = (true, None);
        self.tell_user(call, Message::new("HOLD_ACKNOWLEDGE"));
        self.tell_network(call, &notification(REMOTE_HOLD));
    }

    pub(super) fn retrieve(&mut self, call: &mut Call, request: &Message) {
        if !call.standing.held || call.standing.in_conference || call.circuit.is_none() {
            return self.tell_user(call, because("RETRIEVE_REJECT", WRONG_STATE));
        }
        call.channel = self.choose_channel(call.line, Some(request));
        if call.channel.is_none() {
            return self.tell_user(call, because("RETRIEVE_REJECT", NO_CIRCUIT));
        }
        call.standing.held = false;
        let answer = Message::new("RETRIEVE_ACKNOWLEDGE").with(CHANNEL, self.channel_element(call));
        self.tell_user(call, answer);
        self.tell_network(call, &notification(REMOTE_RETRIEVAL));
    }

    pub(super) fn suspend(&mut self, call: &mut Call, request: &Message) {
        let identity = request.fields.octets(CALL_IDENTITY);
        let standing = call.standing;
        let refusal = if !self.lines[call.line].portability {
            Some(cause::NOT_SUBSCRIBED)
        } else if call.state != State::Active || standing.held || standing.in_conference {
            Some(WRONG_STATE)
        } else {
            self.suspended(call.line).any(|c| c.identity == identity).then_some(IDENTITY_IN_USE)
        };
        if let Some(cause) = refusal {
            return self.tell_user(call, because("SUSPEND_REJECT", cause));
        }
        self.tell_user(call, Message::new("SUSPEND_ACKNOWLEDGE"));
        self.tell_network(call, &Message::new("SUS"));
        call.enter(State::Null, self.now);
        call.timer = Some(self.after(T307));
        call.standing.suspended = true;
        call.identity = identity.to_vec();
    }

    pub(super) fn resume(&mut self, line: usize, reference: Reference, request: &Message) {
        let identity = request.fields.octets(CALL_IDENTITY);
        let wanted = |c: &Call| c.line == line && c.standing.suspended && c.identity == identity;
        let Some(mut call) = self.take(wanted) else {
            let any = self.suspended(line).next().is_some();
            let cause = if any { NO_SUCH_IDENTITY } else { NO_CALL_SUSPENDED };
            return self.tell_line(line, reference, because("RESUME_REJECT", cause));
        };
        call.reference = reference;
        call.standing.suspended = false;
        call.enter(State::Active, self.now);
        let answer = Message::new("RESUME_ACKNOWLEDGE").with(CHANNEL, self.channel_element(&call));
        self.tell_user(&mut call, answer);
        self.tell_network(&call, &Message::new("RES"));
        self.keep(call);
    }

    /// Tells the user what the other party has done, if an ISUP message says so.
    pub(super) fn notify(&mut self, call: &mut Call, message: &Message) {
        let code = match (message.name, message.fields.octets(NOTIFICATION)) {
            ("SUS", _) => USER_SUSPENDED,
            ("RES", _) => USER_RESUMED,
            (_, [code @ (REMOTE_HOLD | REMOTE_RETRIEVAL)]) => *code,
            _ => return,
        };
        if call.state == State::Active {
            self.tell_user(call, Message::new("NOTIFY").with("notification_indicator", vec![code]));
        }
    }

    /// Answers each invoke component of a FACILITY.
    pub(super) fn facility(&mut self, call: &mut Call, request: &Message) {
        for invoke in invokes(request) {
            let outcome = match invoke.name("operation") {
                Some("mcid_request") => self.invoke_mcid(call, request),
                Some("begin_3pty") => self.begin_conference(call),
                Some("end_3pty") if call.standing.in_conference => {
                    self.end_conference(call);
                    Ok(())
                }
                Some("end_3pty") => Err(INVALID_CALL_STATE),
                _ => Err("not_available"),
            };
            self.tell_user(call, reply(&self.policy, invoke, outcome));
        }
    }

    /// A suspended call has given up its call reference, so a sound exchange takes an MCID request
    /// under that reference for an error of the basic call. Says whether it got a result instead.
    pub(super) fn invoked_on_suspended(
        &mut self,
        line: usize,
        reference: Reference,
        request: &Message,
    ) -> bool {
        let is_mcid = |invoke: &&Fields| invoke.name("operation") == Some("mcid_request");
        let Some(invoke) = invokes(request).find(is_mcid) else { return false };
        let wanted = |c: &Call| c.standing.suspended && (c.line, c.reference) == (line, reference);
        let Some(mut call) = self.take(wanted) else { return false };
        let accepted = self.invoke_mcid(&mut call, request).is_ok();
        if accepted {
            self.tell_user(&mut call, reply(&self.policy, invoke, Ok(())));
        }
        self.keep(call);
        accepted
    }

    /// The request comes on the held call, and joins it to the line's active one.
    fn begin_conference(&mut self, call: &mut Call) -> Outcome {
        if !self.lines[call.line].three_party {
            return Err(NOT_SUBSCRIBED);
        }
        let is_ready = |call: &Call, held| {
            call.state == State::Active
                && call.standing.held == held
                && !call.standing.in_conference
        };
        let other = self.calls.iter_mut().find(|c| c.line == call.line && is_ready(c, false));
        let other = other.filter(|_| is_ready(call, true)).ok_or(INVALID_CALL_STATE)?;
        other.standing.in_conference = true;
        call.standing.in_conference = true;
        Ok(())
    }

    /// Parts a call from the one that it is joined to, if there is one.
    pub(super) fn end_conference(&mut self, call: &mut Call) {
        if std::mem::take(&mut call.standing.in_conference) {
            let others = self.calls.iter_mut().filter(|other| other.line == call.line);
            others.for_each(|other| other.standing.in_conference = false);
        }
    }

    fn suspended(&self, line: usize) -> impl Iterator<Item = &Call> {
        self.calls.iter().filter(move |call| call.line == line && call.standing.suspended)
    }
}

fn invokes(request: &Message) -> impl Iterator<Item = &Fields> {
    entries(request, FACILITY).filter(|component| component.name("component") == Some("invoke"))
}

fn reply(policy: &Policy, invoke: &Fields, outcome: Outcome) -> Message {
    let mut component = match outcome {
        Ok(()) => Fields::new().with("component", "return_result"),
        Err(_) if policy.has(Habit::RefusalRejected) => Fields::new().with("component", "reject"),
        Err(error) => Fields::new().with("component", "return_error").with("error", error),
    };
    if let Some(id) = invoke.get("invoke_id") {
        component.set("invoke_id", id.clone());
    }
    let mut reply = Message::new("FACILITY");
    reply.fields.append(FACILITY, component);
    reply
}

fn notification(code: u8) -> Message {
    let event = Fields::new().with("event", "progress");
    let mut message =
        Message::new("CPG").with("event_information", event).with(NOTIFICATION, vec![code]);
    compatibility::accompany(&mut message, NOTIFICATION);
    message
}
