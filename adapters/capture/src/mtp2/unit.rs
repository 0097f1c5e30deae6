//! The forms of a signal unit: with or without check bits (Q.703 4.2), and with the sequence
//! numbers of clause 2 or those of annex A.

/// The length indicator of every message of this length or more, outside annex A.
const LONG: usize = 63;
pub const CHECK_LENGTH: usize = 2;

/// A unit as one form reads it.
#[derive(Clone, Copy)]
pub struct Unit<'a> {
    pub is_extended: bool,
    pub fsn: u32,
    /// What follows the header, with the check bits if there are any.
    pub rest: &'a [u8],
    /// Whether there are, unless the length indicator leaves it open.
    pub has_check: Option<bool>,
}

impl<'a> Unit<'a> {
    pub fn basic(octets: &'a [u8]) -> Option<Self> {
        let (&[_, forward, length], rest) = octets.split_first_chunk()?;
        let has_check = match usize::from(length) & LONG {
            LONG if rest.len() >= LONG + CHECK_LENGTH => None,
            LONG if rest.len() >= LONG => Some(false),
            length => Some(has_check(length, rest)?),
        };
        Some(Self { is_extended: false, fsn: u32::from(forward & 0x7f), rest, has_check })
    }

    pub fn extended(octets: &'a [u8]) -> Option<Self> {
        let (&[_, _, a, b, c, d], rest) = octets.split_first_chunk()?;
        let has_check = Some(has_check(usize::from(u16::from_le_bytes([c, d]) & 0x01ff), rest)?);
        let fsn = u32::from(u16::from_le_bytes([a, b]) & 0x0fff);
        Some(Self { is_extended: true, fsn, rest, has_check })
    }

    /// How many sequence numbers there are.
    pub fn modulus(&self) -> u32 {
        if self.is_extended { 4096 } else { 128 }
    }
}

fn has_check(length: usize, rest: &[u8]) -> Option<bool> {
    let more = rest.len().checked_sub(length)?;
    [0, CHECK_LENGTH].contains(&more).then_some(more > 0)
}

/// Whether the bits that annex A reserves are clear.
pub fn may_be_extended(octets: &[u8]) -> bool {
    matches!(octets, [_, a, _, b, _, c, ..] if (a | b) & 0x70 == 0 && c & 0xfe == 0)
}

/// Whether the unit ends in the right check bits.
pub fn is_intact(octets: &[u8]) -> bool {
    let step = |sum: u16, octet: &u8| sum >> 8 ^ REMAINDERS[usize::from(sum as u8 ^ octet)];
    octets.split_last_chunk().is_some_and(|(covered, check)| {
        !covered.iter().fold(0xffff, step) == u16::from_le_bytes(*check)
    })
}

/// Of each octet, by x^16 + x^12 + x^5 + 1, with the lowest bit first.
static REMAINDERS: [u16; 256] = {
    let mut table = [0; 256];
    let mut index = 0;
    while index < 256 * 8 {
        let sum = if index % 8 == 0 { (index / 8) as u16 } else { table[index / 8] };
        table[index / 8] = sum >> 1 ^ ((sum & 1) * 0x8408);
        index += 1;
    }
    table
};
