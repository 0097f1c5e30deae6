//! The signal units of MTP2 (Q.703 clause 2), without flags and check bits.

use crate::DecodeError;

/// Sequence numbers have 7 bits.
pub const LAST_NUMBER: u32 = 0x7f;
/// The service information octet and 272 octets of signalling information (2.3.8).
pub const LONGEST_MESSAGE: usize = 273;
const INDICATOR: u8 = 0x80;
/// The length indicator of every message of this length or more (2.3).
const LONG: u8 = 63;

/// The indication in a link status signal unit (11.1).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Status(pub u8);

impl Status {
    pub const SIO: Self = Self(0);
    pub const SIN: Self = Self(1);
    pub const SIE: Self = Self(2);
    pub const SIOS: Self = Self(3);
    pub const SIPO: Self = Self(4);
    pub const SIB: Self = Self(5);
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Body<'a> {
    Status(Status),
    /// An MTP3 message from its service information octet on. With none it is a fill-in unit.
    Data(&'a [u8]),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Unit<'a> {
    pub bsn: u32,
    pub bib: bool,
    pub fsn: u32,
    pub fib: bool,
    pub body: Body<'a>,
}

fn length_indicator(contents: &[u8]) -> u8 {
    contents.len().min(LONG.into()) as u8
}

impl<'a> Unit<'a> {
    pub fn encode(&self) -> Vec<u8> {
        let contents = match &self.body {
            Body::Status(Status(status)) => std::slice::from_ref(status),
            Body::Data(message) => message,
        };
        let octet = |number: u32, bit: bool| (number & LAST_NUMBER) as u8 | u8::from(bit) << 7;
        let (backward, forward) = (octet(self.bsn, self.bib), octet(self.fsn, self.fib));
        [&[backward, forward, length_indicator(contents)], contents].concat()
    }

    pub fn decode(octets: &'a [u8]) -> Result<Self, DecodeError> {
        let Some((&[backward, forward, length], contents)) = octets.split_first_chunk() else {
            return Err(DecodeError::new(octets.len(), "the unit ends before its length"));
        };
        let length = length & LONG;
        if length != length_indicator(contents) {
            let reason = format!("the length indicator is {length}, not {}", contents.len());
            return Err(DecodeError::new(2, reason));
        }
        let body = match contents {
            [status] | [status, _] => Body::Status(Status(status & 0x07)),
            _ => Body::Data(contents),
        };
        let split = |octet: u8| (u32::from(octet & !INDICATOR), octet & INDICATOR != 0);
        let ((bsn, bib), (fsn, fib)) = (split(backward), split(forward));
        Ok(Self { bsn, bib, fsn, fib, body })
    }
}
