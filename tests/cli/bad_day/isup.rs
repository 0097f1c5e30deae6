//! As much of ISUP and of M3UA's DATA as the relay needs, in octets from Q.763 and RFC 4666.

use crate::relay::octets;

pub const IAM: u8 = 0x01;
pub const SAM: u8 = 0x02;
pub const ANM: u8 = 0x09;
pub const REL: u8 = 0x0c;
pub const RLC: u8 = 0x10;
pub const RSC: u8 = 0x12;
pub const BLA: u8 = 0x15;
pub const GRS: u8 = 0x17;
pub const CGBA: u8 = 0x1a;
pub const GRA: u8 = 0x29;

/// The trunks of the outgoing gateway in the example PIXIT, by the tester's point code.
pub const HOME: u8 = 1;
pub const ABROAD: u8 = 3;
const EXCHANGE: u8 = 100;
const PROTOCOL_DATA: [u8; 2] = [0x02, 0x10];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Tester,
    Stub,
}

/// A trunk and a CIC.
pub type Circuit = (u8, u16);

#[derive(Debug, Clone)]
pub struct Isup {
    pub from: Side,
    pub circuit: Circuit,
    /// From the message type onward.
    pub body: Vec<u8>,
}

impl Side {
    pub fn says(self, circuit: Circuit, body: &str) -> Isup {
        Isup { from: self, circuit, body: octets(body) }
    }
}

impl Isup {
    pub fn is(&self, from: Side, kind: u8) -> bool {
        self.from == from && self.body.first() == Some(&kind)
    }

    /// Whether it has a number that ends in these digits, of which there is an even count.
    pub fn holds(&self, digits: &str) -> bool {
        let signals: Vec<_> = octets(digits).iter().map(|pair| pair.rotate_left(4)).collect();
        self.body.windows(signals.len()).any(|window| window == signals)
    }

    pub fn framed(&self) -> Vec<u8> {
        let (trunk, cic) = self.circuit;
        data(self.from, trunk, &[&cic.to_le_bytes(), &self.body[..]].concat())
    }

    pub fn unframed(from: Side, message: &[u8]) -> Option<Self> {
        let mut rest = message.strip_prefix(&[1, 0, 1, 1])?.get(4..)?;
        let length =
            |parameter: &[u8]| usize::from(u16::from_be_bytes([parameter[2], parameter[3]]));
        while rest[..2] != PROTOCOL_DATA {
            rest = &rest[length(rest).next_multiple_of(4)..];
        }
        let (label, isup) = rest[4..length(rest)].split_at(12);
        let trunk = if from == Side::Tester { label[3] } else { label[7] };
        let circuit = (trunk, u16::from_le_bytes([isup[0], isup[1]]));
        Some(Self { from, circuit, body: isup[2..].to_vec() })
    }
}

/// A DATA message with routing context 1, and `isup` from its CIC onward.
pub fn data(from: Side, trunk: u8, isup: &[u8]) -> Vec<u8> {
    let (opc, dpc) = if from == Side::Tester { (trunk, EXCHANGE) } else { (EXCHANGE, trunk) };
    let network = if trunk == ABROAD { 0 } else { 2 };
    let length = 16 + isup.len();
    let whole = 16 + length.next_multiple_of(4);
    let head = format!("01000101 {whole:08x} 0006 0008 00000001 0210 {length:04x}");
    let label = format!("{opc:08x} {dpc:08x} 05 {network:02x} 00 00");
    let mut message = [&octets(&head), &octets(&label), isup].concat();
    message.resize(whole, 0);
    message
}
