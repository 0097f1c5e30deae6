//! The ERR messages that this end sends, and what it makes of the peer's.

use conform7_wire::DecodeError;
use conform7_wire::sigtran::{ErrorCode, Message, Type, VERSION, tag};

use super::{Association, Side, State, echo};
use crate::machine::Indication;

impl Association {
    pub(super) fn handle_error(&mut self, message: &Message) {
        let error = self.describe(message);
        let side = match self.state(Side::Ours) {
            _ if self.is_active() => {
                let text = format!("the peer sent {} {error}", self.layer.name);
                return self.indicate(Indication::Obstacle(text));
            }
            State::Active => Side::Theirs,
            _ => Side::Ours,
        };
        self.asking.start_over = code_of(message) == ErrorCode::UNEXPECTED_MESSAGE;
        self.enter(side, self.state(side), &format!("the peer answers {error}"));
    }

    /// The code of an ERR, with its meaning and what to check.
    pub(crate) fn describe(&self, error: &Message) -> String {
        let code = code_of(error);
        let advice = (self.layer.advise)(code).unwrap_or_else(|| advise(code));
        format!("{}; {advice}", (self.layer.describe)(code))
    }

    pub(crate) fn garbage(&mut self, octets: &[u8], error: DecodeError) {
        self.reject_octets(self.layer.unreadable, octets);
        self.indicate(Indication::Garbage { octets: octets.into(), error });
    }

    /// The last word on octets that are no message of this layer.
    pub(crate) fn handle_unframed(&mut self, octets: &[u8]) {
        let is_ours = octets.first() == Some(&VERSION);
        let code = if is_ours { ErrorCode::PROTOCOL_ERROR } else { ErrorCode::INVALID_VERSION };
        self.reject_octets(code, octets);
    }

    /// An ERR never gets one in return (3.8.1).
    fn reject_octets(&mut self, code: ErrorCode, octets: &[u8]) {
        if octets.get(2..4) != Some(&[Type::ERR.0, Type::ERR.1]) {
            self.reject(code);
        }
    }

    pub(crate) fn reject(&mut self, code: ErrorCode) {
        self.send(Message::new(Type::ERR).with_words(tag::ERROR_CODE, [code.0]));
    }

    pub(super) fn reject_unknown(&mut self, code: ErrorCode, message: &Message) {
        let (error, mut quoted) = (error(code, message, &[]), message.encode());
        quoted.truncate(self.layer.quoted);
        self.send(if quoted.is_empty() { error } else { error.with(tag::DIAGNOSTIC, quoted) });
    }
}

pub(crate) fn code_of(error: &Message) -> ErrorCode {
    ErrorCode(error.word(tag::ERROR_CODE).unwrap_or(0))
}

/// An ERR that repeats those parameters of `message` that have one of `tags`.
pub(crate) fn error(code: ErrorCode, message: &Message, tags: &[u16]) -> Message {
    let mut error = echo(message, Type::ERR, tags);
    error.parameters.insert(0, (tag::ERROR_CODE, code.0.to_be_bytes().into()));
    error
}

fn advise(code: ErrorCode) -> &'static str {
    match code.0 {
        0x01 | 0x03 | 0x04 => "check `protocol`, and that this is the peer's port for it",
        0x05 => "set the peer's application server to the traffic mode override",
        0x06 => "check `mode`",
        0x09 => "allow the association two SCTP streams each way",
        0x0d => "unlock the ASP and its application server at the peer",
        _ => "see the peer's log",
    }
}
