//! What the side of the lines remembers of one call, and the states and timers of Q.931.

use std::time::Duration;

use conform7_wire::Message;
use conform7_wire::q931::Reference;

use crate::circuits::Circuit;
use crate::faults::Standing;
use crate::record::McidRecord;

/// The states of the network side that last beyond one message, with their codes (Q.931 4.5.7).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    /// The line knows nothing of the call: not yet, no longer, or while it is suspended.
    Null = 0,
    OverlapSending = 2,
    OutgoingProceeding = 3,
    Delivered = 4,
    Present = 6,
    Received = 7,
    IncomingProceeding = 9,
    Active = 10,
    DisconnectIndication = 12,
    ReleaseRequest = 19,
}

impl State {
    /// How long the exchange waits for the user in this state.
    fn limit(self) -> Option<Duration> {
        let seconds = match self {
            // T302, T301, and T303 with its one repetition.
            Self::OverlapSending => 15,
            Self::Received => 180,
            Self::Present => 8,
            // T310, T305, and T308 with its one repetition.
            Self::IncomingProceeding => 40,
            Self::DisconnectIndication => 30,
            Self::ReleaseRequest => 8,
            Self::Null | Self::OutgoingProceeding | Self::Delivered | Self::Active => return None,
        };
        Some(Duration::from_secs(seconds))
    }
}

#[derive(Debug, Clone)]
pub(super) struct Call {
    pub line: usize,
    /// The line is the called one.
    pub incoming: bool,
    /// As it stands in the messages of the exchange.
    pub reference: Reference,
    pub state: State,
    /// When the wait of this state ends.
    pub timer: Option<Duration>,
    pub channel: Option<u16>,
    /// Whether the caller has been told the channel.
    pub channel_named: bool,
    /// The caller's SETUP, with the digits of any INFORMATION.
    pub request: Option<Message>,
    /// What a suspended call is resumed by.
    pub identity: Vec<u8>,
    pub standing: Standing,

    /// The port that the call was given, which outlasts its circuit.
    pub port: Option<usize>,
    pub circuit: Option<Circuit>,
    /// The IAM, as it came or as a sound exchange makes it.
    pub setup: Message,
    pub address_complete: bool,
    pub answered: bool,
    /// When T39 expires.
    pub t39: Option<Duration>,
    /// The IRS that is stored.
    pub response: Option<Message>,
    /// The records that are stored once the call is over.
    pub deferred: Vec<McidRecord>,
}

impl Call {
    pub fn new(line: usize, incoming: bool, reference: Reference) -> Self {
        Self {
            line,
            incoming,
            reference,
            state: State::Null,
            timer: None,
            channel: None,
            channel_named: incoming,
            request: None,
            identity: Vec::new(),
            standing: Standing::default(),
            port: None,
            circuit: None,
            setup: Message::new("IAM"),
            address_complete: false,
            answered: false,
            t39: None,
            response: None,
            deferred: Vec::new(),
        }
    }

    pub fn enter(&mut self, state: State, now: Duration) {
        self.state = state;
        self.timer = state.limit().map(|limit| now.saturating_add(limit));
    }

    pub fn is_over(&self) -> bool {
        self.state == State::Null && self.circuit.is_none()
    }

    pub fn is_known_as(&self, line: usize, reference: Reference) -> bool {
        self.state != State::Null && (self.line, self.reference) == (line, reference)
    }
}
