//! One call on a line, in the user's states of Q.931 2.1.1.

use conform7_wire::q931::Reference;
use conform7_wire::{Fields, Message, Value};
use tokio::time::Instant;

use crate::defaults::overlay;

/// Speech, 64 kbit/s, A-law.
const SPEECH: [u8; 3] = [0x80, 0x90, 0xa3];

/// A test point on a line.
#[derive(Debug, Clone)]
pub struct Seat {
    pub point: &'static str,
    /// An index into the network's accesses.
    pub access: usize,
    /// Primary rate, or else basic.
    pub primary: bool,
    pub channels: Vec<u16>,
}

/// Each has the number by which a STATUS reports it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Null = 0,
    Initiated = 1,
    OverlapSending = 2,
    OutgoingProceeding = 3,
    Delivered = 4,
    Present = 6,
    Received = 7,
    ConnectRequest = 8,
    IncomingProceeding = 9,
    Active = 10,
    DisconnectRequest = 11,
    DisconnectIndication = 12,
    SuspendRequest = 15,
    ResumeRequest = 17,
    ReleaseRequest = 19,
}

pub(super) struct Call {
    pub point: &'static str,
    pub access: usize,
    /// As the tester sends it.
    pub reference: Reference,
    /// Its place among the point's calls, from 1.
    pub number: u32,
    pub channel: Option<u32>,
    pub state: State,
    /// When the tester's DISCONNECT or RELEASE has gone unanswered.
    pub due: Option<Instant>,
}

impl Call {
    pub fn is_placed(&self) -> bool {
        !self.reference.from_destination
    }

    pub fn is_clearing(&self) -> bool {
        matches!(self.state, State::Null | State::DisconnectRequest | State::ReleaseRequest)
    }

    pub fn sent(&mut self, name: &str, due: Option<Instant>) {
        self.state = match (name, self.state) {
            ("SETUP", _) => State::Initiated,
            ("RESUME", _) => State::ResumeRequest,
            (_, State::Null) | ("RELEASE_COMPLETE", _) => State::Null,
            ("CALL_PROCEEDING", State::Present) => State::IncomingProceeding,
            ("ALERTING", State::Present | State::IncomingProceeding) => State::Received,
            ("CONNECT", State::Present | State::IncomingProceeding | State::Received) => {
                State::ConnectRequest
            }
            ("SUSPEND", State::Active) => State::SuspendRequest,
            ("DISCONNECT", _) => State::DisconnectRequest,
            ("RELEASE", _) => State::ReleaseRequest,
            _ => return,
        };
        self.due = due.filter(|_| self.is_clearing() && self.state != State::Null);
    }

    pub fn received(&mut self, message: &Message) {
        let channel =
            message.fields.group("channel_identification").and_then(|c| c.number("channel"));
        self.channel = channel.or(self.channel);
        use State::*;
        self.state = match (message.name, self.state) {
            (_, Null)
            | ("RELEASE" | "RELEASE_COMPLETE" | "SUSPEND_ACKNOWLEDGE" | "RESUME_REJECT", _) => Null,
            ("SETUP_ACKNOWLEDGE", Initiated) => OverlapSending,
            ("CALL_PROCEEDING", Initiated | OverlapSending) => OutgoingProceeding,
            ("ALERTING", Initiated | OverlapSending | OutgoingProceeding) => Delivered,
            ("CONNECT", Initiated | OverlapSending | OutgoingProceeding | Delivered)
            | ("CONNECT_ACKNOWLEDGE", ConnectRequest)
            | ("SUSPEND_REJECT", SuspendRequest)
            | ("RESUME_ACKNOWLEDGE", ResumeRequest) => Active,
            ("DISCONNECT", state) if state != ReleaseRequest => DisconnectIndication,
            _ => return,
        };
        self.due = None;
    }
}

pub(super) fn channel(seat: &Seat, channel: u32, exclusive: bool) -> Fields {
    Fields::new()
        .with("primary", seat.primary)
        .with("exclusive", exclusive)
        .with("channel", channel)
}

/// Fills in what the PIXIT knows and a SETUP leaves out.
pub(super) fn complete(mut setup: Message, called: &Fields, channel: Fields) -> Message {
    let number = overlay(called.clone(), setup.fields.group("called_party_number"));
    setup.fields.set("called_party_number", number);
    let defaults = [
        ("sending_complete", Value::Flag(true)),
        ("bearer_capability", Value::Octets(SPEECH.into())),
        ("channel_identification", channel.into()),
    ];
    for (name, value) in defaults {
        if setup.fields.get(name).is_none() {
            setup.fields.set(name, value);
        }
    }
    setup
}
