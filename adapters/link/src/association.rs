//! The state of an ASP, as the ASP or its SG sees it. M3UA and IUA share it (4.3 of both RFCs).

use std::collections::VecDeque;
use std::time::Duration;

use conform7_wire::DecodeError;
use conform7_wire::sigtran::{ErrorCode, Message, TYPES, Type, tag};
use tokio::time::Instant;

use crate::machine::{Indication, Transmit};
use crate::{Mode, Stage};

/// T(ack), RFC 4666 4.3.4.1.
pub(crate) const ACK_TIMER: Duration = Duration::from_secs(2);
/// Status type "AS state change", then the new state.
const AS_INACTIVE: [u8; 4] = [0, 1, 0, 2];
const AS_ACTIVE: [u8; 4] = [0, 1, 0, 3];

/// What differs between the adaptation layers.
pub(crate) struct Layer {
    pub name: &'static str,
    /// The message classes that it defines, and the one among them that carries traffic.
    pub classes: &'static [u8],
    pub traffic_class: u8,
    /// The parameters with which ASPAC and ASPIA name what they are about.
    pub scope_tags: &'static [u16],
    /// The traffic mode that an ASP asks for, if it must ask.
    pub traffic_mode: Option<u32>,
    /// What the user should check when ASPAC gets no answer.
    pub scope_setting: &'static str,
    /// The answer to a message that cannot be read.
    pub unreadable: ErrorCode,
    pub describe: fn(ErrorCode) -> String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    Down,
    Inactive,
    Active,
}

pub(crate) struct Association {
    layer: &'static Layer,
    is_asp: bool,
    /// The parameter that names the application server in ASPAC and NTFY.
    scope: Option<(u16, Vec<u8>)>,
    /// What an inactive ASP must have answered before it may send ASPAC.
    prelude: Option<Message>,
    state: State,
    /// When an ASP repeats the request that has not been acknowledged.
    deadline: Option<Instant>,
    transmit: VecDeque<Message>,
    indications: VecDeque<Indication>,
}

impl Association {
    pub(crate) fn new(
        layer: &'static Layer,
        mode: Mode,
        scope: Option<(u16, Vec<u8>)>,
        now: Instant,
    ) -> Self {
        let mut association = Self {
            layer,
            is_asp: mode == Mode::Asp,
            scope,
            prelude: None,
            state: State::Down,
            deadline: None,
            transmit: VecDeque::new(),
            indications: VecDeque::new(),
        };
        if association.is_asp {
            association.enter(State::Down, "connected, but ASPUP gets no ASPUP ACK");
            association.handle_timeout(now);
        } else {
            association.enter(State::Down, "connected, but the peer sends no ASPUP");
        }
        association
    }

    pub(crate) fn is_asp(&self) -> bool {
        self.is_asp
    }

    pub(crate) fn is_active(&self) -> bool {
        self.state == State::Active
    }

    pub(crate) fn is_down(&self) -> bool {
        self.state == State::Down
    }

    /// Whether this end is an SG whose peer may now send ASPAC.
    pub(crate) fn takes_aspac(&self) -> bool {
        !self.is_asp && self.state != State::Down
    }

    pub(crate) fn poll_transmit(&mut self) -> Option<Transmit> {
        let message = self.transmit.pop_front()?;
        let traffic = message.kind.0 == self.layer.traffic_class;
        Some(Transmit { octets: message.encode(), traffic })
    }

    pub(crate) fn poll_indication(&mut self) -> Option<Indication> {
        self.indications.pop_front()
    }

    pub(crate) fn poll_deadline(&self) -> Option<Instant> {
        self.deadline
    }

    pub(crate) fn send(&mut self, message: Message) {
        self.transmit.push_back(message);
    }

    pub(crate) fn indicate(&mut self, indication: Indication) {
        self.indications.push_back(indication);
    }

    /// Sends the ASP's next request, for the first time or again.
    pub(crate) fn handle_timeout(&mut self, now: Instant) {
        let request = match self.state {
            State::Down => Message::new(Type::ASPUP),
            State::Inactive => self.prelude.clone().unwrap_or_else(|| {
                let mode = self.layer.traffic_mode;
                let mode = mode.map(|mode| (tag::TRAFFIC_MODE, mode.to_be_bytes().to_vec()));
                self.in_scope(Message { kind: Type::ASPAC, parameters: Vec::from_iter(mode) })
            }),
            State::Active => return,
        };
        self.send(request);
        self.deadline = Some(now + ACK_TIMER);
    }

    /// Takes every message that the layer has no procedure of its own for.
    pub(crate) fn handle_message(&mut self, message: Message, now: Instant) {
        match message.kind {
            Type::BEAT => self.send(Message { kind: Type::BEAT_ACK, ..message }),
            Type::ERR => {
                let error = self.describe(&message);
                self.indicate(match self.state {
                    State::Active => {
                        Indication::Obstacle(format!("the peer sent {} {error}", self.layer.name))
                    }
                    _ => Indication::Down(format!("the peer answers {error}")),
                });
            }
            Type::NTFY | Type::BEAT_ACK => {}
            Type(class, _) if !self.layer.classes.contains(&class) => {
                self.reject(ErrorCode::UNSUPPORTED_CLASS)
            }
            kind if !TYPES.iter().any(|(known, _)| *known == kind) => {
                self.reject(ErrorCode::UNSUPPORTED_TYPE)
            }
            _ if self.is_asp => self.as_asp(&message, now),
            _ => self.as_sg(&message),
        }
    }

    fn as_asp(&mut self, message: &Message, now: Instant) {
        match (message.kind, self.state) {
            (Type::ASPUP_ACK, State::Down) => {
                self.pass("ASPUP acknowledged");
                self.ask_to_be_active(now)
            }
            (Type::ASPAC_ACK, State::Inactive) if self.prelude.is_none() => {
                self.pass("ASPAC acknowledged");
                self.activate()
            }
            (Type::ASPIA_ACK, State::Active) => {
                self.stand_by("the peer made this ASP inactive", now)
            }
            (Type::ASPDN_ACK, State::Inactive | State::Active) => {
                self.enter(State::Down, "the peer took this ASP down");
                self.deadline = Some(now + ACK_TIMER);
            }
            (Type::ASPUP_ACK | Type::ASPAC_ACK | Type::ASPIA_ACK | Type::ASPDN_ACK, _) => {}
            (Type::ASPUP, State::Down) => {
                self.enter(State::Down, "the peer is an ASP too; set `mode: sg` on one side");
                self.reject(ErrorCode::UNEXPECTED_MESSAGE);
            }
            _ => self.reject(ErrorCode::UNEXPECTED_MESSAGE),
        }
    }

    fn ask_to_be_active(&mut self, now: Instant) {
        let why = format!("ASPAC gets no ASPAC ACK; check {}", self.layer.scope_setting);
        self.enter(State::Inactive, &why);
        self.handle_timeout(now);
    }

    /// Makes an ASP inactive, and has it repeat `request` in place of ASPAC.
    pub(crate) fn hold_for(&mut self, request: Message, why: &str) {
        self.prelude = Some(request);
        self.enter(State::Inactive, why);
    }

    /// Lets an ASP that was held go on to ASPAC, for the application servers of `scope`.
    pub(crate) fn proceed(&mut self, scope: (u16, Vec<u8>), now: Instant) {
        (self.prelude, self.scope) = (None, Some(scope));
        self.ask_to_be_active(now);
    }

    fn as_sg(&mut self, message: &Message) {
        match (message.kind, self.state) {
            (Type::ASPUP, _) => {
                self.send(Message::new(Type::ASPUP_ACK));
                self.notify(AS_INACTIVE);
                self.pass("ASPUP received");
                self.enter(State::Inactive, "the peer sent ASPUP but no ASPAC");
            }
            (Type::ASPDN, _) => {
                self.send(Message::new(Type::ASPDN_ACK));
                self.enter(State::Down, "the peer sent ASPDN");
            }
            (Type::ASPAC, State::Inactive | State::Active) => {
                let kept = [&[tag::TRAFFIC_MODE], self.layer.scope_tags].concat();
                self.send(echo(message, Type::ASPAC_ACK, &kept));
                self.notify(AS_ACTIVE);
                self.pass("ASPAC received");
                self.activate();
            }
            (Type::ASPIA, State::Inactive | State::Active) => {
                self.send(echo(message, Type::ASPIA_ACK, self.layer.scope_tags));
                self.enter(State::Inactive, "the peer sent ASPIA");
            }
            _ => self.reject(ErrorCode::UNEXPECTED_MESSAGE),
        }
    }

    /// The code of an ERR, with its meaning.
    pub(crate) fn describe(&self, error: &Message) -> String {
        (self.layer.describe)(ErrorCode(error.words(tag::ERROR_CODE).first().copied().unwrap_or(0)))
    }

    /// Makes an active ASP inactive. It asks again after a while.
    pub(crate) fn stand_by(&mut self, why: &str, now: Instant) {
        self.enter(State::Inactive, why);
        self.deadline = Some(now + ACK_TIMER);
    }

    /// Answers an ASPAC with ERR. An ASP that is already active stays so.
    pub(crate) fn refuse_aspac(&mut self, aspac: &Message, code: ErrorCode, why: &str) {
        let error = echo(aspac, Type::ERR, self.layer.scope_tags);
        self.send(error.with(tag::ERROR_CODE, code.0.to_be_bytes()));
        if !self.is_active() {
            self.enter(State::Inactive, why);
        }
    }

    fn pass(&mut self, text: &str) {
        self.indicate(Indication::Stage(Stage { layer: self.layer.name, text: text.into() }));
    }

    fn activate(&mut self) {
        self.deadline = None;
        if self.state != State::Active {
            self.state = State::Active;
            self.indicate(Indication::Up);
        }
    }

    fn enter(&mut self, state: State, why: &str) {
        self.state = state;
        self.indicate(Indication::Down(why.into()));
    }

    fn notify(&mut self, status: [u8; 4]) {
        self.send(self.in_scope(Message::new(Type::NTFY).with(tag::STATUS, status)));
    }

    pub(crate) fn garbage(&mut self, octets: &[u8], error: DecodeError) {
        self.reject(self.layer.unreadable);
        self.indicate(Indication::Garbage { octets: octets.into(), error });
    }

    pub(crate) fn reject(&mut self, code: ErrorCode) {
        self.send(Message::new(Type::ERR).with(tag::ERROR_CODE, code.0.to_be_bytes()));
    }

    pub(crate) fn in_scope(&self, mut message: Message) -> Message {
        message.parameters.extend(self.scope.clone());
        message
    }
}

/// An answer that repeats those parameters of `message` that have one of `tags`.
pub(crate) fn echo(message: &Message, kind: Type, tags: &[u16]) -> Message {
    let mut parameters = message.parameters.clone();
    parameters.retain(|(tag, _)| tags.contains(tag));
    Message { kind, parameters }
}
