//! One call or SS transaction of a mobile, in the states of TS 24.008 5.1.2.1.

use std::collections::VecDeque;

use conform7_wire::dtap::{Header, Protocol};
use tokio::time::Instant;

/// Speech in the three versions that the BSS has, full rate preferred (10.5.4.5).
pub(super) const SPEECH: [u8; 4] = [0x60, 0x02, 0x00, 0x81];

/// Each has the number by which a STATUS reports it. An SS transaction that stands is active.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Null = 0,
    Initiated = 1,
    /// Waits for its MM connection.
    Pending = 2,
    Proceeding = 3,
    Delivered = 4,
    Present = 6,
    Received = 7,
    ConnectRequest = 8,
    Confirmed = 9,
    Active = 10,
    DisconnectRequest = 11,
    DisconnectIndication = 12,
    ReleaseRequest = 19,
}

pub(super) struct Transaction {
    pub point: &'static str,
    pub subscriber: usize,
    /// None until the mobile has asked for service.
    pub connection: Option<usize>,
    /// As the mobile sends it.
    pub header: Header,
    /// Its place among the point's transactions, from 1.
    pub number: u32,
    pub state: State,
    /// What a purpose has sent and the mobile cannot send yet, by name.
    pub queue: VecDeque<(&'static str, Vec<u8>)>,
    /// Until when a called mobile waits for a traffic channel before it rings or answers.
    pub mute_until: Option<Instant>,
    /// Until when it rings at least.
    pub rings_until: Option<Instant>,
    /// When the mobile's DISCONNECT or RELEASE has gone unanswered.
    pub due: Option<Instant>,
}

impl Transaction {
    pub fn is_placed(&self) -> bool {
        !self.header.from_destination
    }

    pub fn is_call(&self) -> bool {
        self.header.protocol == Protocol::CallControl
    }

    pub fn is_clearing(&self) -> bool {
        matches!(self.state, State::Null | State::DisconnectRequest | State::ReleaseRequest)
    }

    pub fn is_on(&self, connection: usize) -> bool {
        self.connection == Some(connection) && self.state != State::Null
    }

    /// Whether it is too early for the mobile to send this message.
    pub fn holds(&self, name: &str) -> bool {
        match name {
            "ALERTING" => self.mute_until.is_some(),
            "CONNECT" => self.mute_until.or(self.rings_until).is_some(),
            _ => false,
        }
    }

    pub fn end(&mut self) {
        (self.state, self.due) = (State::Null, None);
        (self.mute_until, self.rings_until) = (None, None);
        self.queue.clear();
    }

    /// Says what the MSC did with the request that comes before the purpose's first message.
    pub fn unserved(&self, verb: &str) -> String {
        format!(
            "the MSC {verb} the service request of the mobile at {}; check that the subscriber has telephony, and see the MSC's log",
            self.point
        )
    }

    pub fn sent(&mut self, name: &str, due: Instant) {
        use State::*;
        self.state = match (name, self.state) {
            (_, Null) | ("RELEASE_COMPLETE", _) => return self.end(),
            ("CALL_CONFIRMED", Present) => Confirmed,
            ("ALERTING", Confirmed) => Received,
            ("CONNECT", Confirmed | Received) => ConnectRequest,
            ("DISCONNECT", _) => DisconnectRequest,
            ("RELEASE", _) => ReleaseRequest,
            _ => return,
        };
        self.due = Some(due).filter(|_| self.is_clearing());
    }

    pub fn received(&mut self, name: &str) {
        use State::*;
        self.state = match (name, self.state) {
            (_, Null) | ("RELEASE" | "RELEASE_COMPLETE", _) => return self.end(),
            ("CALL_PROCEEDING", Initiated) => Proceeding,
            ("ALERTING", Initiated | Proceeding) => Delivered,
            ("CONNECT", Initiated | Proceeding | Delivered)
            | ("CONNECT_ACKNOWLEDGE", ConnectRequest) => Active,
            ("DISCONNECT", state) if state != ReleaseRequest => {
                self.queue.clear();
                DisconnectIndication
            }
            _ => return,
        };
        self.due = None;
    }
}
