//! MTP3 messages: the service information octet and routing label (Q.704 2.2 and 14.2), and the
//! headings of network management (Q.704 clause 15) and of the link test (Q.707 clause 5).

use crate::DecodeError;
use crate::m3ua::Transfer;

/// Service indicators. ANSI networks test their links under the last.
pub const MANAGEMENT: u8 = 0;
pub const TESTING: u8 = 1;
pub const SPECIAL_TESTING: u8 = 2;

/// The first octet after the label: H1 in its high half, and H0 in its low half.
pub mod heading {
    pub const SLTM: u8 = 0x11;
    pub const SLTA: u8 = 0x21;

    pub const COO: u8 = 0x11;
    pub const XCO: u8 = 0x31;
    pub const CBD: u8 = 0x51;
    pub const CBA: u8 = 0x61;
    pub const ECO: u8 = 0x12;
    pub const ECA: u8 = 0x22;
    pub const TFP: u8 = 0x14;
    pub const TFR: u8 = 0x34;
    pub const TFA: u8 = 0x54;
    pub const RST: u8 = 0x15;
    pub const RSR: u8 = 0x25;
    pub const LIN: u8 = 0x16;
    pub const LUN: u8 = 0x26;
    pub const LUA: u8 = 0x46;
    pub const LID: u8 = 0x56;
    pub const TRA: u8 = 0x17;
    pub const UPU: u8 = 0x1a;
}

/// The size of a network's point codes, and with it the form of its routing label.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Width {
    /// Q.704's label of four octets.
    #[default]
    Bits14,
    /// China's label of seven octets, whose last has four bits of SLS and four spare.
    Bits24,
}

impl Width {
    pub fn bits(self) -> u32 {
        match self {
            Self::Bits14 => 14,
            Self::Bits24 => 24,
        }
    }

    pub fn highest(self) -> u32 {
        (1 << self.bits()) - 1
    }

    fn label_length(self) -> usize {
        (2 * self.bits() + 4).div_ceil(8) as usize
    }

    fn destination_length(self) -> usize {
        self.bits().div_ceil(8) as usize
    }

    pub fn encode(self, transfer: &Transfer) -> Vec<u8> {
        let Transfer { opc, dpc, service_indicator, network_indicator, priority, sls, .. } =
            *transfer;
        let service = network_indicator << 6 | (priority & 0x03) << 4 | service_indicator & 0x0f;
        let [dpc, opc] = [dpc, opc].map(|code| u64::from(code & self.highest()));
        let label = dpc | opc << self.bits() | u64::from(sls & 0x0f) << (2 * self.bits());
        [&[service], &label.to_le_bytes()[..self.label_length()], &transfer.octets].concat()
    }

    pub fn decode(self, message: &[u8]) -> Result<Transfer, DecodeError> {
        self.view(message).map(Transfer::into_owned)
    }

    /// Decodes without copying.
    pub fn view(self, message: &[u8]) -> Result<Transfer<&[u8]>, DecodeError> {
        let Some(([service, label @ ..], octets)) =
            message.split_at_checked(1 + self.label_length())
        else {
            return Err(DecodeError::new(message.len(), "the message ends in its routing label"));
        };
        let label = little_endian(label);
        Ok(Transfer {
            dpc: label as u32 & self.highest(),
            opc: (label >> self.bits()) as u32 & self.highest(),
            sls: (label >> (2 * self.bits())) as u8 & 0x0f,
            service_indicator: service & 0x0f,
            network_indicator: service >> 6,
            priority: service >> 4 & 0x03,
            octets,
        })
    }

    /// A management message that is about one destination, from its heading on.
    pub fn about(self, heading: u8, destination: u32) -> Vec<u8> {
        [&[heading], &destination.to_le_bytes()[..self.destination_length()]].concat()
    }

    /// The destination that stands after the heading of such a message, and what follows it.
    pub fn destination(self, fields: &[u8]) -> Option<(u32, &[u8])> {
        let (code, rest) = fields.split_at_checked(self.destination_length())?;
        Some((little_endian(code) as u32 & self.highest(), rest))
    }
}

fn little_endian(octets: &[u8]) -> u64 {
    octets.iter().rev().fold(0, |number, octet| number << 8 | u64::from(*octet))
}

/// An SLTM from its heading on. The pattern has at most 15 octets.
pub fn test_message(pattern: &[u8]) -> Vec<u8> {
    [&[heading::SLTM, (pattern.len() as u8) << 4], pattern].concat()
}

/// The pattern that stands after the heading of an SLTM or SLTA.
pub fn test_pattern(fields: &[u8]) -> Option<&[u8]> {
    let (length, rest) = fields.split_first()?;
    rest.get(..usize::from(length >> 4))
}
