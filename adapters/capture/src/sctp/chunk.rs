//! The chunks of an SCTP packet (RFC 9260 clause 3, and RFC 8260 2.1).

use crate::adaptation::IDENTIFIERS;
use crate::frame::{Place, half, mix, word};
use crate::skip::Skip;

/// The length of the common header.
pub const HEADER: usize = 12;
const DATA: u8 = 0;
pub const INIT: u8 = 1;
pub const INIT_ACK: u8 = 2;
const I_DATA: u8 = 64;

pub struct Chunk<'a> {
    pub kind: u8,
    flags: u8,
    pub length: usize,
    pub value: &'a [u8],
    /// How many octets the packet lacks of the value.
    pub missing: usize,
}

pub struct Data<'a> {
    pub tsn: u32,
    /// The payload protocol identifier, or 0.
    pub identifier: u32,
    pub begins: bool,
    pub ends: bool,
    /// The fragments of a message are of one series, and have positions in it one after another.
    pub series: u64,
    pub position: u32,
    pub payload: &'a [u8],
}

/// The chunks after the common header, up to one whose own header is broken or cut.
pub fn chunks(mut body: &[u8]) -> impl Iterator<Item = Chunk<'_>> {
    std::iter::from_fn(move || {
        let header = body.first_chunk::<4>()?;
        let length = usize::from(half(header, 2));
        let value = body.get(4..length.min(body.len()))?;
        body = body.get(length.next_multiple_of(4)..).unwrap_or_default();
        let missing = length - 4 - value.len();
        Some(Chunk { kind: header[0], flags: header[1], length, value, missing })
    })
}

impl<'a> Chunk<'a> {
    /// Its contents, if it is a DATA or an I-DATA chunk.
    pub fn data(&self, place: &Place) -> Result<Option<Data<'a>>, Skip> {
        if !matches!(self.kind, DATA | I_DATA) {
            return Ok(None);
        }
        let (header, payload) = place.header::<12>(self.value)?;
        let (tsn, identifier) = (word(&header, 0), word(&header, 8));
        let (begins, ends) = (self.flags & 2 != 0, self.flags & 1 != 0);
        let data = Data { tsn, identifier, begins, ends, series: 0, position: tsn, payload };
        if self.kind == DATA {
            return Ok(Some(data));
        }
        // The stream, whether it is unordered, and the message's identifier.
        let stream = u64::from(half(&header, 4)) << 8 | u64::from(self.flags & 4);
        let series = mix(stream, word(&header, 8).into());
        let (last, payload) = place.header(payload)?;
        let last = u32::from_be_bytes(last);
        let (identifier, position) = if begins { (last, 0) } else { (0, last) };
        Ok(Some(Data { identifier, series, position, payload, ..data }))
    }
}

impl Data<'_> {
    /// Some stacks send the identifier in the byte order of their host.
    pub fn names_adaptation(&self) -> bool {
        [self.identifier, self.identifier.swap_bytes()].iter().any(|id| IDENTIFIERS.contains(id))
    }
}

/// Whether the octets read as a packet with data that is marked as M3UA, M2PA or M2UA.
pub fn names_adaptation(packet: &[u8]) -> bool {
    chunks(packet.get(HEADER..).unwrap_or_default()).any(|chunk| {
        let data = chunk.data(&Place::default());
        matches!(data, Ok(Some(data)) if chunk.missing == 0 && chunk.flags < 0x10 && data.names_adaptation())
    })
}
