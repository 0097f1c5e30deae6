//! As much of an SCTP packet as it takes to find its association, or to turn it away.

pub(super) const INIT: u8 = 1;
pub(super) const INIT_ACK: u8 = 2;
pub(super) const ABORT: u8 = 6;
const SHUTDOWN_ACK: u8 = 8;
const ERROR: u8 = 9;
pub(super) const COOKIE_ECHO: u8 = 10;
const COOKIE_ACK: u8 = 11;
const SHUTDOWN_COMPLETE: u8 = 14;
/// The flag that says that the packet bears the tag of the one that it answers.
const REFLECTED: u8 = 1;
const COMMON_HEADER: usize = 12;

/// A packet with at least the header of one chunk (RFC 9260 3.1).
#[derive(Clone, Copy)]
pub(super) struct Packet<'a> {
    pub source: u16,
    pub destination: u16,
    pub tag: u32,
    /// The type of the first chunk.
    pub first: u8,
    pub octets: &'a [u8],
}

impl<'a> Packet<'a> {
    pub(super) fn parse(octets: &'a [u8]) -> Option<Self> {
        let &[s0, s1, d0, d1, t0, t1, t2, t3, _, _, _, _, first, _, _, _] = octets.first_chunk()?;
        Some(Self {
            source: u16::from_be_bytes([s0, s1]),
            destination: u16::from_be_bytes([d0, d1]),
            tag: u32::from_be_bytes([t0, t1, t2, t3]),
            first,
            octets,
        })
    }

    pub(super) fn is_intact(&self) -> bool {
        self.octets[8..COMMON_HEADER] == checksum(self.octets)
    }

    fn chunk_types(&self) -> impl Iterator<Item = u8> {
        let mut rest = &self.octets[COMMON_HEADER..];
        std::iter::from_fn(move || {
            let &[kind, _, high, low] = rest.first_chunk()?;
            let length = usize::from(u16::from_be_bytes([high, low])).max(4);
            rest = rest.get(length.next_multiple_of(4)..).unwrap_or_default();
            Some(kind)
        })
    }

    /// What to answer if the packet belongs to no association and opens none (RFC 9260 8.4).
    pub(super) fn rejection(&self) -> Option<Vec<u8>> {
        let has = |kinds: &[u8]| self.chunk_types().any(|kind| kinds.contains(&kind));
        let (tag, kind, flags) = if has(&[ABORT]) {
            return None;
        } else if self.first == INIT {
            let initiate_tag = self.octets[COMMON_HEADER + 4..].first_chunk()?;
            (u32::from_be_bytes(*initiate_tag), ABORT, 0)
        } else if has(&[SHUTDOWN_ACK]) {
            (self.tag, SHUTDOWN_COMPLETE, REFLECTED)
        } else if has(&[SHUTDOWN_COMPLETE, COOKIE_ACK, ERROR]) {
            return None;
        } else {
            (self.tag, ABORT, REFLECTED)
        };
        let ports = [self.destination.to_be_bytes(), self.source.to_be_bytes()];
        let mut answer =
            [ports.as_flattened(), &tag.to_be_bytes(), &[0; 4], &[kind, flags, 0, 4]].concat();
        let sum = checksum(&answer);
        answer[8..COMMON_HEADER].copy_from_slice(&sum);
        Some(answer)
    }
}

/// The CRC32c of a packet, with zeros in place of its own, in the order of the wire.
fn checksum(packet: &[u8]) -> [u8; 4] {
    let octets = packet[..8].iter().chain(&[0; 4]).chain(&packet[COMMON_HEADER..]);
    let shift = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0x82f6_3b78);
    (!octets.fold(!0, |crc, &octet| (0..8).fold(crc ^ u32::from(octet), shift))).to_le_bytes()
}

#[cfg(test)]
mod tests {
    use super::Packet;

    #[test]
    fn strays_get_the_answers_that_linux_gives() {
        // INIT, HEARTBEAT, SHUTDOWN ACK, SHUTDOWN COMPLETE, COOKIE ACK, and HEARTBEAT with ABORT.
        let rows = [
            (
                "0b5a0b5900000000d647a1b9010000141122334400020000000affff00000001",
                "0b590b5a11223344e52128bb06000004",
            ),
            (
                "0b5a0b5955667788aebaa7b30400000c0001000800000001",
                "0b590b5a5566778873fecc9506010004",
            ),
            ("0b5a0b5955667788355269fb08000004", "0b590b5a55667788959d88630e010004"),
            ("0b5a0b595566778847402c3f0e000004", ""),
            ("0b5a0b59556677880cdb4b990b000004", ""),
            ("0b5a0b59556677881caea3ce0400000c000100080000000106000004", ""),
        ];
        for (stray, answer) in rows {
            let octets = hex::decode(stray).unwrap();
            let packet = Packet::parse(&octets).unwrap();
            assert!(packet.is_intact());
            assert_eq!(hex::encode(packet.rejection().unwrap_or_default()), answer);
        }
    }
}
