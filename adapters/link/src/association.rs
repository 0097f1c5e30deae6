//! The states of the ASPs at the ends of an association. M3UA and IUA share them (4.3 of both RFCs).

mod answering;
mod asking;
mod errors;

use std::collections::VecDeque;
use std::time::Duration;

use conform7_wire::sigtran::{ErrorCode, Message, TYPES, Type};
pub(crate) use errors::{code_of, error};
use tokio::time::Instant;

use crate::Stage;
use crate::machine::{Indication, Transmit};

/// T(ack), RFC 4666 4.3.4.1.
pub(crate) const ACK_TIMER: Duration = Duration::from_secs(2);
/// The status of a NTFY: its type, then its information (3.8.2).
const AS_INACTIVE: u32 = 0x0001_0002;
const AS_ACTIVE: u32 = 0x0001_0003;
const AS_PENDING: u32 = 0x0001_0004;
const OVERRIDDEN: u32 = 0x0002_0002;

/// What differs between the adaptation layers.
pub(crate) struct Layer {
    pub name: &'static str,
    /// The message classes that it defines, and the one among them that carries traffic.
    pub classes: &'static [u8],
    pub traffic_class: u8,
    /// The parameters with which ASPAC and ASPIA name what they are about.
    pub scope_tags: &'static [u16],
    /// What the user should check when ASPAC gets no answer.
    pub scope_setting: &'static str,
    /// What an ASP loses to one that overrides it.
    pub served: &'static str,
    /// The answer to a message that cannot be read.
    pub unreadable: ErrorCode,
    /// How many octets of an unknown message its ERR repeats.
    pub quoted: usize,
    pub describe: fn(ErrorCode) -> String,
    /// What to check on an ERR, where that is particular to the layer.
    pub advise: fn(ErrorCode) -> Option<&'static str>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Asp,
    Sg,
    /// IPSP with a single exchange, which either end may start. One that does not lead leaves
    /// each step to its peer for T(ack).
    Single {
        leads: bool,
    },
    /// IPSP with a double exchange: each end makes itself active at the other.
    Double,
}

/// What this end says of itself.
#[derive(Default)]
pub(crate) struct Claims {
    /// The parameter that names the application servers in ASPAC and NTFY.
    pub scope: Option<(u16, Vec<u8>)>,
    pub traffic_mode: Option<u32>,
    pub identifier: Option<u32>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    Down,
    Inactive,
    Active,
}

/// Whose state as an ASP: ours, which the peer's acknowledgements move, or the peer's, which its
/// requests move. Only a double exchange tells the two apart.
#[derive(Clone, Copy)]
enum Side {
    Ours,
    Theirs,
}

pub(crate) struct Association {
    layer: &'static Layer,
    role: Role,
    claims: Claims,
    /// By [`Side`]: the state, and why it is not active.
    sides: [(State, String); 2],
    asking: asking::Progress,
    transmit: VecDeque<Message>,
    indications: VecDeque<Indication>,
}

impl Association {
    pub(crate) fn new(layer: &'static Layer, role: Role, claims: Claims, now: Instant) -> Self {
        let down = (State::Down, String::new());
        let mut association = Self {
            layer,
            role,
            claims,
            sides: [down.clone(), down],
            asking: asking::Progress::default(),
            transmit: VecDeque::new(),
            indications: VecDeque::new(),
        };
        let mute = "connected, but the peer sends no ASPUP; check that it is set up as an ASP, \
                    or change `mode`";
        match role {
            Role::Sg => association.enter(Side::Theirs, State::Down, mute),
            Role::Single { leads: false } => {
                association.enter(Side::Theirs, State::Down, mute);
                association.ask_later(now);
            }
            Role::Asp | Role::Single { leads: true } | Role::Double => association.start(now),
        }
        association
    }

    pub(crate) fn is_asp(&self) -> bool {
        self.role == Role::Asp
    }

    /// Whether this end sends ASPUP and ASPAC.
    pub(crate) fn asks(&self) -> bool {
        self.role != Role::Sg
    }

    pub(crate) fn is_active(&self) -> bool {
        self.sides.iter().all(|(state, _)| *state == State::Active)
    }

    pub(crate) fn is_down(&self) -> bool {
        self.sides.iter().all(|(state, _)| *state == State::Down)
    }

    /// Whether the peer may now send ASPAC. A double exchange needs only one ASPUP (5.6.2).
    pub(crate) fn takes_aspac(&self) -> bool {
        !self.is_asp() && !self.is_down()
    }

    pub(crate) fn poll_transmit(&mut self) -> Option<Transmit> {
        let message = self.transmit.pop_front()?;
        let traffic = message.kind.0 == self.layer.traffic_class;
        Some(Transmit { octets: message.encode(), traffic })
    }

    pub(crate) fn poll_indication(&mut self) -> Option<Indication> {
        self.indications.pop_front()
    }

    pub(crate) fn send(&mut self, message: Message) {
        self.transmit.push_back(message);
    }

    pub(crate) fn indicate(&mut self, indication: Indication) {
        self.indications.push_back(indication);
    }

    /// Takes every message that the layer has no procedure of its own for.
    pub(crate) fn handle_message(&mut self, message: Message, now: Instant) {
        match message.kind {
            Type::BEAT => self.send(Message { kind: Type::BEAT_ACK, ..message }),
            Type::BEAT_ACK => {}
            Type::ERR => self.handle_error(&message),
            Type::NTFY => self.handle_notification(&message, now),
            Type(class, _) if !self.layer.classes.contains(&class) => {
                self.reject_unknown(ErrorCode::UNSUPPORTED_CLASS, &message)
            }
            kind if !TYPES.iter().any(|(known, _)| *known == kind) => {
                self.reject_unknown(ErrorCode::UNSUPPORTED_TYPE, &message)
            }
            Type::ASPUP | Type::ASPDN | Type::ASPAC | Type::ASPIA => self.answer(&message, now),
            kind if self.asks() => self.handle_acknowledgement(kind, now),
            _ => self.reject(ErrorCode::UNEXPECTED_MESSAGE),
        }
    }

    fn state(&self, side: Side) -> State {
        self.sides[side as usize].0
    }

    /// Tells the user that the link has come up, or else what it still waits for.
    fn enter(&mut self, side: Side, state: State, why: &str) {
        let was_active = self.is_active();
        self.sides[side as usize] = (state, why.into());
        if self.role != Role::Double {
            self.sides = [(state, why.into()), (state, why.into())];
        }
        match self.sides.iter().find(|(state, _)| *state != State::Active) {
            Some((_, why)) => self.indicate(Indication::Down(why.clone())),
            None if was_active => {}
            None => self.indicate(Indication::Up),
        }
    }

    /// ASPDN and its acknowledgement end both directions of a double exchange too (5.6.2).
    fn take_down(&mut self, why: &str, now: Instant) {
        self.sides[Side::Theirs as usize] = (State::Down, why.into());
        self.enter(Side::Ours, State::Down, why);
        self.ask_later(now);
    }

    pub(crate) fn pass(&mut self, text: &str) {
        self.indicate(Indication::Stage(Stage { layer: self.layer.name, text: text.into() }));
    }
}

/// An answer that repeats those parameters of `message` that have one of `tags`.
pub(crate) fn echo(message: &Message, kind: Type, tags: &[u16]) -> Message {
    let mut parameters = message.parameters.clone();
    parameters.retain(|(tag, _)| tags.contains(tag));
    Message { kind, parameters }
}
