//! The M2PA message format (RFC 4165 clause 2).

use crate::{DecodeError, sigtran};

/// Sequence numbers have 24 bits.
pub const LAST_NUMBER: u32 = 0x00ff_ffff;
const CLASS: u8 = 11;
const USER_DATA: u8 = 1;
const LINK_STATUS: u8 = 2;
/// The common header, BSN and FSN.
const HEADER: usize = 16;
/// The octet before a message holds a priority that only Japan's MTP uses.
const NO_PRIORITY: u8 = 0;

/// The state in a Link Status message (2.3.2).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Status(pub u32);

impl Status {
    pub const ALIGNMENT: Self = Self(1);
    pub const PROVING_NORMAL: Self = Self(2);
    pub const PROVING_EMERGENCY: Self = Self(3);
    pub const READY: Self = Self(4);
    pub const PROCESSOR_OUTAGE: Self = Self(5);
    pub const PROCESSOR_RECOVERED: Self = Self(6);
    pub const BUSY: Self = Self(7);
    pub const BUSY_ENDED: Self = Self(8);
    pub const OUT_OF_SERVICE: Self = Self(9);
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Body<'a> {
    Status(Status),
    /// An MTP3 message from its service information octet on. With none it only acknowledges.
    Data(&'a [u8]),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Message<'a> {
    pub bsn: u32,
    pub fsn: u32,
    pub body: Body<'a>,
}

/// The length of the message that starts a stream, once all of it is there.
pub fn frame_length(stream: &[u8]) -> Result<Option<usize>, DecodeError> {
    sigtran::frame_length("M2PA", stream)
}

impl<'a> Message<'a> {
    pub fn encode(&self) -> Vec<u8> {
        let (kind, body) = match self.body {
            Body::Status(status) => (LINK_STATUS, status.0.to_be_bytes().to_vec()),
            Body::Data([]) => (USER_DATA, Vec::new()),
            Body::Data(message) => (USER_DATA, [&[NO_PRIORITY], message].concat()),
        };
        let words = [(HEADER + body.len()) as u32, self.bsn, self.fsn].map(u32::to_be_bytes);
        [&[sigtran::VERSION, 0, CLASS, kind], words.as_flattened(), &body].concat()
    }

    /// Decodes exactly one message. The filler of a proving message is dropped.
    pub fn decode(octets: &'a [u8]) -> Result<Self, DecodeError> {
        if frame_length(octets)? != Some(octets.len()) {
            return Err(DecodeError::new(
                octets.len().min(4),
                "the length field does not match the message",
            ));
        }
        if octets[2] != CLASS {
            return Err(DecodeError::new(2, format!("message class {} is not M2PA", octets[2])));
        }
        let word = |offset: usize, what: &str| {
            let word = octets.get(offset..).and_then(<[u8]>::first_chunk);
            word.map(|word| u32::from_be_bytes(*word)).ok_or_else(|| {
                DecodeError::new(octets.len(), format!("the message ends before its {what}"))
            })
        };
        let (bsn, fsn) = (word(8, "BSN")? & LAST_NUMBER, word(12, "FSN")? & LAST_NUMBER);
        let body = match octets[3] {
            USER_DATA => Body::Data(octets.get(HEADER + 1..).unwrap_or_default()),
            LINK_STATUS => Body::Status(Status(word(HEADER, "state")?)),
            other => return Err(DecodeError::new(3, format!("M2PA has no message type {other}"))),
        };
        Ok(Self { bsn, fsn, body })
    }
}
