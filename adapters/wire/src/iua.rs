//! The IUA message format (RFC 4233 clause 3).

use std::ops::RangeInclusive;

use crate::DecodeError;
use crate::sigtran::{self, types};
pub use crate::sigtran::{ErrorCode, Message, Type};

/// Parameter tags.
pub mod tag {
    pub use crate::sigtran::tag::*;

    pub const INTERFACE: u16 = 0x0001;
    pub const TEXT_INTERFACE: u16 = 0x0003;
    pub const DLCI: u16 = 0x0005;
    pub const INTERFACE_RANGE: u16 = 0x0008;
    pub const PROTOCOL_DATA: u16 = 0x000e;
    pub const RELEASE_REASON: u16 = 0x000f;
    pub const TEI_STATUS: u16 = 0x0010;
}

/// The class of the messages that carry the primitives between Q.921 and Q.931.
pub const BOUNDARY_CLASS: u8 = 5;

types! {
    TEI_STATUS_REQUEST = 0 2, TEI_STATUS_CONFIRM = 0 3, TEI_STATUS_INDICATION = 0 4,
    // RFC 5133 gave the query a new number.
    OLD_TEI_QUERY_REQUEST = 0 5, TEI_QUERY_REQUEST = 0 8,
    DATA_REQUEST = 5 1, DATA_INDICATION = 5 2, UNIT_DATA_REQUEST = 5 3, UNIT_DATA_INDICATION = 5 4,
    ESTABLISH_REQUEST = 5 5, ESTABLISH_CONFIRM = 5 6, ESTABLISH_INDICATION = 5 7,
    RELEASE_REQUEST = 5 8, RELEASE_CONFIRM = 5 9, RELEASE_INDICATION = 5 10,
}

/// The reasons for a release.
pub mod release {
    pub const MANAGEMENT: u32 = 0;
    pub const PHYSICAL_LAYER: u32 = 1;
    /// The gateway is also to refuse the far end's attempts to establish the data link.
    pub const DENY: u32 = 2;
}

impl ErrorCode {
    pub const UNSUPPORTED_INTERFACE_TYPE: Self = Self(0x08);
}

/// An error code with its meaning.
pub fn describe(code: ErrorCode) -> String {
    code.describe(match code.0 {
        0x02 => Some("invalid interface identifier"),
        0x08 => Some("unsupported interface identifier type"),
        0x0a => Some("unassigned TEI"),
        0x0b => Some("unrecognized SAPI"),
        0x0c => Some("invalid combination of TEI and SAPI"),
        _ => None,
    })
}

/// The length of the message that starts a stream, once all of it is there.
pub fn frame_length(stream: &[u8]) -> Result<Option<usize>, DecodeError> {
    sigtran::frame_length("IUA", stream)
}

/// The integer interface identifiers that a message lists, singly or as ranges.
pub fn interfaces(message: &Message) -> Vec<RangeInclusive<u32>> {
    let mut all = Vec::new();
    for (tag, value) in &message.parameters {
        let words: Vec<_> = value.as_chunks().0.iter().copied().map(u32::from_be_bytes).collect();
        match *tag {
            tag::INTERFACE => all.extend(words.iter().map(|&one| one..=one)),
            tag::INTERFACE_RANGE => {
                all.extend(words.as_chunks().0.iter().map(|&[first, last]| first..=last));
            }
            _ => {}
        }
    }
    all
}

/// The data link that a message is about: the IUA message header (3.2).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Address {
    pub interface: u32,
    pub sapi: u8,
    pub tei: u8,
}

impl Address {
    /// A message that so far holds only this header.
    pub fn message(self, kind: Type) -> Message {
        Message::new(kind)
            .with(tag::INTERFACE, self.interface.to_be_bytes())
            .with(tag::DLCI, [self.sapi << 2, self.tei << 1 | 1, 0, 0])
    }

    pub fn of(message: &Message) -> Result<Self, DecodeError> {
        let Some(&[a, b, c, d]) = message.parameter(tag::INTERFACE) else {
            return Err(DecodeError::new(0, "the message has no integer interface identifier"));
        };
        let Some(&[sapi, tei, ..]) = message.parameter(tag::DLCI) else {
            return Err(DecodeError::new(0, "the message has no DLCI"));
        };
        Ok(Self { interface: u32::from_be_bytes([a, b, c, d]), sapi: sapi >> 2, tei: tei >> 1 })
    }
}
