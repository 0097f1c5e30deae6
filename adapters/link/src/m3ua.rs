//! The M3UA state of one association, as ASP or as SG (RFC 4666 4.3). No socket and no clock.

use std::collections::VecDeque;
use std::time::Duration;

use conform7_wire::DecodeError;
use conform7_wire::m3ua::{ErrorCode, Message, Transfer, Type, tag};
use tokio::time::Instant;

use crate::Mode;

/// T(ack), 4.3.4.1.
const ACK_TIMER: Duration = Duration::from_secs(2);
/// Status type "AS state change", then the new state (3.8.2).
const AS_INACTIVE: [u8; 4] = [0, 1, 0, 2];
const AS_ACTIVE: [u8; 4] = [0, 1, 0, 3];

/// What a link tells its user.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Indication {
    Up,
    /// The link carries no traffic, and why.
    Down(String),
    Data(Transfer),
    Access {
        access: usize,
        octets: Vec<u8>,
    },
    AccessUp(usize),
    /// A DATA message, or what may have been one, that cannot be read.
    Garbage {
        octets: Vec<u8>,
        error: DecodeError,
    },
    /// The peer refused something while the link was up.
    Refused(ErrorCode),
    /// DUNA or DUPU: each point code with the count of its low bits that are wild.
    Unreachable(Vec<(u32, u8)>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    Down,
    Inactive,
    Active,
}

pub(crate) struct Association {
    mode: Mode,
    routing_context: Option<u32>,
    state: State,
    /// When an ASP repeats the request that has not been acknowledged.
    deadline: Option<Instant>,
    transmit: VecDeque<Message>,
    indications: VecDeque<Indication>,
}

impl Association {
    pub(crate) fn new(mode: Mode, routing_context: Option<u32>, now: Instant) -> Self {
        let mut association = Self {
            mode,
            routing_context,
            state: State::Down,
            deadline: None,
            transmit: VecDeque::new(),
            indications: VecDeque::new(),
        };
        match mode {
            Mode::Asp => {
                association.enter(State::Down, "connected, but ASPUP gets no ASPUP ACK");
                association.handle_timeout(now);
            }
            _ => association.enter(State::Down, "connected, but the peer sends no ASPUP"),
        }
        association
    }

    pub(crate) fn poll_transmit(&mut self) -> Option<Message> {
        self.transmit.pop_front()
    }

    pub(crate) fn poll_indication(&mut self) -> Option<Indication> {
        self.indications.pop_front()
    }

    pub(crate) fn poll_deadline(&self) -> Option<Instant> {
        self.deadline
    }

    /// Sends the ASP's next request, for the first time or again.
    pub(crate) fn handle_timeout(&mut self, now: Instant) {
        let request = match self.state {
            State::Down => Message::new(Type::ASPUP),
            State::Inactive => self.in_context(Message::new(Type::ASPAC)),
            State::Active => return,
        };
        self.transmit.push_back(request);
        self.deadline = Some(now + ACK_TIMER);
    }

    /// Traffic offered while the link is not active is lost, as it would be in MTP.
    pub(crate) fn send(&mut self, transfer: &Transfer) {
        if self.state == State::Active {
            let data = self.in_context(Message::new(Type::DATA));
            self.transmit.push_back(data.with(tag::PROTOCOL_DATA, transfer.encode()));
        }
    }

    pub(crate) fn handle_octets(&mut self, octets: &[u8], now: Instant) {
        let message = match Message::decode(octets) {
            Ok(message) => message,
            Err(error) => return self.garbage(octets, error),
        };
        match (message.kind, self.mode) {
            // DATA travels on its own stream and can overtake the acknowledgement of ASPAC.
            (Type::DATA, _) => match message.parameter(tag::PROTOCOL_DATA).map(Transfer::decode) {
                Some(Ok(transfer)) => self.indications.push_back(Indication::Data(transfer)),
                Some(Err(error)) => self.garbage(octets, DecodeError::new(0, error.reason)),
                None => self.garbage(octets, DecodeError::new(0, "DATA holds no protocol data")),
            },
            (Type::BEAT, _) => self.transmit.push_back(Message { kind: Type::BEAT_ACK, ..message }),
            (Type::ERR, _) => self.refused(&message),
            (Type::DUNA | Type::DUPU, _) => {
                let affected = message.words(tag::AFFECTED_POINT_CODE).into_iter();
                let affected = affected.map(|word| (word & 0x00ff_ffff, word.to_be_bytes()[0]));
                self.indications.push_back(Indication::Unreachable(affected.collect()));
            }
            (Type::NTFY | Type::BEAT_ACK | Type::DAVA | Type::SCON | Type::DRST, _) => {}
            (kind, _) if kind.name().is_none() => self.reject(match kind.0 {
                0..=4 => ErrorCode::UNSUPPORTED_TYPE,
                _ => ErrorCode::UNSUPPORTED_CLASS,
            }),
            (_, Mode::Asp) => self.as_asp(&message, now),
            _ => self.as_sg(message),
        }
    }

    fn as_asp(&mut self, message: &Message, now: Instant) {
        match (message.kind, self.state) {
            (Type::ASPUP_ACK, State::Down) => {
                self.enter(State::Inactive, "ASPAC gets no ASPAC ACK; check routing_context");
                self.handle_timeout(now);
            }
            (Type::ASPAC_ACK, State::Inactive) => self.activate(),
            (Type::ASPIA_ACK, State::Active) => {
                self.enter(State::Inactive, "the peer made this ASP inactive");
                self.deadline = Some(now + ACK_TIMER);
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

    fn as_sg(&mut self, message: Message) {
        let echo = |kind, tags: &[u16]| {
            let mut parameters = message.parameters.clone();
            parameters.retain(|(tag, _)| tags.contains(tag));
            Message { kind, parameters }
        };
        match (message.kind, self.state) {
            (Type::ASPUP, _) => {
                self.transmit.push_back(Message::new(Type::ASPUP_ACK));
                self.notify(AS_INACTIVE);
                self.enter(State::Inactive, "the peer sent ASPUP but no ASPAC");
            }
            (Type::ASPDN, _) => {
                self.transmit.push_back(Message::new(Type::ASPDN_ACK));
                self.enter(State::Down, "the peer sent ASPDN");
            }
            (Type::ASPAC, State::Inactive | State::Active) => {
                let asked = message.words(tag::ROUTING_CONTEXT);
                match self.routing_context {
                    Some(own) if !asked.is_empty() && !asked.contains(&own) => {
                        let error = echo(Type::ERR, &[tag::ROUTING_CONTEXT]);
                        let code = ErrorCode::INVALID_ROUTING_CONTEXT.0.to_be_bytes();
                        self.transmit.push_back(error.with(tag::ERROR_CODE, code));
                        if self.state != State::Active {
                            let why =
                                format!("the peer asks for routing context {asked:?}, not {own}");
                            self.enter(State::Inactive, &why);
                        }
                    }
                    _ => {
                        let kept = [tag::TRAFFIC_MODE, tag::ROUTING_CONTEXT];
                        self.transmit.push_back(echo(Type::ASPAC_ACK, &kept));
                        self.notify(AS_ACTIVE);
                        self.activate();
                    }
                }
            }
            (Type::ASPIA, State::Inactive | State::Active) => {
                self.transmit.push_back(echo(Type::ASPIA_ACK, &[tag::ROUTING_CONTEXT]));
                self.enter(State::Inactive, "the peer sent ASPIA");
            }
            (Type::DAUD, _) => {
                let kept = [tag::ROUTING_CONTEXT, tag::AFFECTED_POINT_CODE];
                self.transmit.push_back(echo(Type::DAVA, &kept));
            }
            _ => self.reject(ErrorCode::UNEXPECTED_MESSAGE),
        }
    }

    fn refused(&mut self, error: &Message) {
        let code = ErrorCode(error.words(tag::ERROR_CODE).first().copied().unwrap_or(0));
        self.indications.push_back(match self.state {
            State::Active => Indication::Refused(code),
            _ => Indication::Down(format!("the peer answers {code}")),
        });
    }

    fn activate(&mut self) {
        self.deadline = None;
        if self.state != State::Active {
            self.state = State::Active;
            self.indications.push_back(Indication::Up);
        }
    }

    fn enter(&mut self, state: State, why: &str) {
        self.state = state;
        self.indications.push_back(Indication::Down(why.into()));
    }

    fn notify(&mut self, status: [u8; 4]) {
        let notification = self.in_context(Message::new(Type::NTFY).with(tag::STATUS, status));
        self.transmit.push_back(notification);
    }

    fn garbage(&mut self, octets: &[u8], error: DecodeError) {
        self.reject(ErrorCode::PARAMETER_FIELD_ERROR);
        self.indications.push_back(Indication::Garbage { octets: octets.into(), error });
    }

    fn reject(&mut self, code: ErrorCode) {
        self.transmit
            .push_back(Message::new(Type::ERR).with(tag::ERROR_CODE, code.0.to_be_bytes()));
    }

    fn in_context(&self, message: Message) -> Message {
        match self.routing_context {
            Some(context) => message.with(tag::ROUTING_CONTEXT, context.to_be_bytes()),
            None => message,
        }
    }
}

#[cfg(test)]
mod tests;
