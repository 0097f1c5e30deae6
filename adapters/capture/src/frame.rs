//! A frame, and what is known about it as its headers come off.

use std::time::Duration;

use crate::skip::Skip;

pub struct Frame<'a> {
    pub link_type: u16,
    pub place: Place,
    pub octets: &'a [u8],
}

/// Where and when some octets were seen.
#[derive(Debug, Clone, Copy, Default)]
pub struct Place {
    pub frame: u64,
    pub at: Duration,
    /// A digest of the interface, and of the addresses read so far.
    pub path: u64,
    /// A digest of the innermost IP source, and one of the destination.
    pub hosts: [u64; 2],
    pub by_tester: bool,
    /// How many octets belong after those in hand.
    pub missing: usize,
    /// Whether the capture kept only the start of the frame.
    pub snapped: bool,
}

impl Place {
    pub fn pass(&mut self, address: &[u8]) {
        self.path = digest(self.path, address);
    }

    /// Why the octets end before a header or a length says that they should.
    pub fn short(&self) -> Skip {
        if self.snapped && self.missing > 0 { Skip::Snapped } else { Skip::Malformed }
    }

    pub fn whole(&self) -> Result<(), Skip> {
        if self.missing == 0 { Ok(()) } else { Err(self.short()) }
    }

    /// A header of a fixed length, and what follows it.
    pub fn header<'a, const N: usize>(
        &self,
        octets: &'a [u8],
    ) -> Result<([u8; N], &'a [u8]), Skip> {
        let (header, rest) = octets.split_first_chunk().ok_or_else(|| self.short())?;
        Ok((*header, rest))
    }

    pub fn after<'a>(&self, length: usize, octets: &'a [u8]) -> Result<&'a [u8], Skip> {
        octets.get(length..).ok_or_else(|| self.short())
    }

    /// As much as there is of the `length` octets that a header announces.
    pub fn limit<'a>(&mut self, length: usize, octets: &'a [u8]) -> &'a [u8] {
        self.missing = length.saturating_sub(octets.len());
        &octets[..length - self.missing]
    }
}

/// What some octets begin with.
#[derive(Debug, Clone, Copy)]
pub enum Layer {
    Ethernet,
    EtherType(u16),
    /// Either version.
    Ip,
    /// What an IP protocol number names.
    Protocol(u8),
    Fragment(Fragment),
    /// M3UA, M2PA or M2UA.
    Adaptation,
    Mtp2 {
        extended: Option<bool>,
    },
    Mtp3,
    Isup {
        opc: u32,
        dpc: u32,
        network_indicator: u8,
    },
}

/// The outcome of taking a header off.
pub type Inner<'a> = Result<(Layer, &'a [u8]), Skip>;

/// A part of an IP datagram.
#[derive(Debug, Clone, Copy)]
pub struct Fragment {
    pub identification: u32,
    pub protocol: u8,
    pub offset: usize,
    pub is_last: bool,
}

/// The 16 bits at `offset` of a header, in network order.
pub fn half(header: &[u8], offset: usize) -> u16 {
    u16::from_be_bytes([header[offset], header[offset + 1]])
}

/// The 32 bits at `offset` of a header, in network order.
pub fn word(header: &[u8], offset: usize) -> u32 {
    u32::from(half(header, offset)) << 16 | u32::from(half(header, offset + 2))
}

/// A quick hash, to tell whether some octets were seen before.
pub fn digest(seed: u64, octets: &[u8]) -> u64 {
    let (words, rest) = octets.as_chunks();
    let last = rest.iter().fold(0, |word, octet| word << 8 | u64::from(*octet));
    let state = words.iter().fold(seed, |state, word| mix(state, u64::from_le_bytes(*word)));
    mix(mix(state, last), octets.len() as u64)
}

pub fn mix(state: u64, word: u64) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let product =
        (state.wrapping_add(ODD).wrapping_mul(ODD).rotate_left(32) ^ word).wrapping_mul(ODD);
    product ^ product >> 32
}
