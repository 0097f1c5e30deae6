//! The octets up to the message type (TS 24.007 11.2.3).

use crate::{DecodeError, EncodeError};

const FLAG: u8 = 0x80;
/// In the place of a transaction identifier, says that it stands in the next octet.
const EXTENDED: u8 = 7;
const LAST: u8 = 0x80;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Protocol {
    CallControl,
    Mobility,
    Radio,
    Supplementary,
    /// Only its control layer (TS 24.011 7.2).
    ShortMessage,
    /// By its discriminator. None of its messages has a name.
    Other(u8),
}

impl Protocol {
    pub fn discriminator(self) -> u8 {
        match self {
            Self::CallControl => 3,
            Self::Mobility => 5,
            Self::Radio => 6,
            Self::ShortMessage => 9,
            Self::Supplementary => 11,
            Self::Other(discriminator) => discriminator,
        }
    }

    /// The usual abbreviation.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::CallControl => Some("CC"),
            Self::Mobility => Some("MM"),
            Self::Radio => Some("RR"),
            Self::Supplementary => Some("SS"),
            Self::ShortMessage => Some("SMS"),
            Self::Other(_) => None,
        }
    }

    pub fn has_transactions(self) -> bool {
        matches!(self, Self::CallControl | Self::Supplementary)
    }

    /// Whether the top two bits of the message type are for the send sequence number.
    pub(super) fn is_sequenced(self) -> bool {
        self.has_transactions() || self == Self::Mobility
    }

    fn of(discriminator: u8) -> Self {
        [Self::CallControl, Self::Mobility, Self::Radio, Self::Supplementary, Self::ShortMessage]
            .into_iter()
            .find(|known| known.discriminator() == discriminator)
            .unwrap_or(Self::Other(discriminator))
    }
}

/// In MM and RR, `transaction` and `from_destination` hold the skip indicator, which is zero.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Header {
    pub protocol: Protocol,
    /// From 7 to 127 it takes an octet of its own.
    pub transaction: u8,
    /// The flag, which is set in messages to the side that chose `transaction`.
    pub from_destination: bool,
    /// N(SD), modulo 4. It is sent only on the uplink, and not in RR.
    pub sequence: u8,
}

impl Header {
    /// With zero in every other field.
    pub fn new(protocol: Protocol) -> Self {
        Self { protocol, transaction: 0, from_destination: false, sequence: 0 }
    }

    /// Also gives the message type, and the octets after it.
    pub(super) fn decode(octets: &[u8]) -> Result<(Self, u8, &[u8]), DecodeError> {
        let short = || DecodeError::new(octets.len(), "the message ends before its type");
        let (first, mut rest) = octets.split_first().ok_or_else(short)?;
        let protocol = Protocol::of(first & 0x0f);
        let mut transaction = first >> 4 & EXTENDED;
        if transaction == EXTENDED && protocol.has_transactions() {
            let (extension, after) = rest.split_first().ok_or_else(short)?;
            if *extension < LAST | EXTENDED {
                return Err(DecodeError::new(1, "the extended transaction identifier is reserved"));
            }
            (transaction, rest) = (extension & !LAST, after);
        }
        let (&code, rest) = rest.split_first().ok_or_else(short)?;
        let (sequence, code) =
            if protocol.is_sequenced() { (code >> 6, code & 0x3f) } else { (0, code) };
        let from_destination = first & FLAG != 0;
        Ok((Self { protocol, transaction, from_destination, sequence }, code, rest))
    }

    pub(super) fn encode(self, code: u8) -> Result<Vec<u8>, EncodeError> {
        let Self { protocol, transaction, from_destination, sequence } = self;
        let refuse = |what, value| Err(EncodeError(format!("the {what} cannot be {value}")));
        if protocol.discriminator() > 0x0f {
            return refuse("protocol discriminator", protocol.discriminator());
        }
        let first = protocol.discriminator() | if from_destination { FLAG } else { 0 };
        let mut out = match (transaction, protocol.has_transactions()) {
            (..EXTENDED, _) | (EXTENDED, false) => vec![first | transaction << 4],
            (..LAST, true) => vec![first | EXTENDED << 4, LAST | transaction],
            _ => return refuse("transaction identifier", transaction),
        };
        out.push(match (protocol.is_sequenced(), code) {
            (false, _) => code,
            (true, ..0x40) => (sequence % 4) << 6 | code,
            (true, _) => return refuse("message type", code),
        });
        Ok(out)
    }
}
