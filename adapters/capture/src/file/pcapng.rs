//! The pcapng format.

use std::time::Duration;

use super::input::{Input, Order, Stop};
use super::records::{Packet, Records};

/// The type of a section header block, which reads the same in either byte order.
pub const MAGIC: [u8; 4] = [0x0a, 0x0d, 0x0d, 0x0a];
const BYTE_ORDER: u32 = 0x1a2b_3c4d;
const LONGEST_BLOCK: usize = 1 << 24;
const BAD_LENGTH: Stop = Stop::Damaged("a block has an impossible length");
const MOST_INTERFACES: usize = 1 << 16;
/// The start of the last day but one of the year 9999.
const LATEST_SECOND: u64 = 253_402_128_000;
const NANOSECONDS: u64 = 1_000_000_000;

const SECTION: u32 = u32::from_be_bytes(MAGIC);
const INTERFACE: u32 = 1;
const OBSOLETE_PACKET: u32 = 2;
const SIMPLE_PACKET: u32 = 3;
const STATISTICS: u32 = 5;
const ENHANCED_PACKET: u32 = 6;
/// The blocks that hold no packet and yet have a frame number in Wireshark: a journal entry, three
/// forms of system call, and the two custom blocks.
const NUMBERED: [u32; 6] = [9, 0x204, 0x216, 0x221, 0xbad, 0x4000_0bad];

/// The options of a section, of an interface, of a packet and of statistics.
const APPLICATION: u16 = 4;
const RESOLUTION: u16 = 9;
const OFFSET: u16 = 14;
const FLAGS: u16 = 2;
const DROP_COUNT: u16 = 4;
const INTERFACE_DROPS: u16 = 5;
const SYSTEM_DROPS: u16 = 7;
/// In the direction bits of the flags.
const OUTBOUND: u32 = 2;

struct Interface {
    link_type: u16,
    snap_length: u32,
    ticks_a_second: u64,
    /// Seconds to add to each time stamp.
    offset: i64,
    /// The drops that its packets have told of, and those in its last statistics.
    dropped: [u64; 2],
}

struct Section {
    order: Order,
    /// Whether conform7 wrote it.
    is_ours: bool,
    interfaces: Vec<Interface>,
    /// The time of the last packet, for a simple one, which has none.
    at: Duration,
}

pub fn read(input: &mut Input, records: &mut Records) -> Result<(), Stop> {
    let mut section = Section {
        order: Order { is_big: false },
        is_ours: false,
        interfaces: Vec::new(),
        at: Duration::ZERO,
    };
    let outcome = section.blocks(input, records);
    section.close(records);
    outcome
}

impl Section {
    fn blocks(&mut self, input: &mut Input, records: &mut Records) -> Result<(), Stop> {
        while !input.is_at_end()? {
            let start = input.peek(12)?;
            if start.starts_with(&MAGIC) {
                let mut orders = [false, true].into_iter().map(|is_big| Order { is_big });
                let order = orders.find(|order| order.u32(start, 8) == BYTE_ORDER);
                self.order = order.ok_or(Stop::Damaged("a section has no byte-order mark"))?;
            }
            let (kind, length) = (self.order.u32(start, 0), self.order.u32(start, 4));
            if !(12..=LONGEST_BLOCK).contains(&(length as usize)) {
                return Err(BAD_LENGTH);
            }
            // Some writers leave the padding out of the length.
            let block = match input.take(length.next_multiple_of(4) as usize) {
                Ok(block) => block,
                Err(stop) => {
                    let is_overlong = matches!(stop, Stop::Truncated)
                        && ends_in_block(self.order, input.buffered());
                    return Err(if is_overlong { BAD_LENGTH } else { stop });
                }
            };
            let end = block.len() - 4;
            if self.order.u32(block, end).div_ceil(4) != length.div_ceil(4) {
                return Err(Stop::Damaged("the two lengths of a block differ"));
            }
            self.block(kind, &block[8..end], records).map_err(Stop::Damaged)?;
        }
        Ok(())
    }

    fn block(&mut self, kind: u32, body: &[u8], records: &mut Records) -> Result<(), &'static str> {
        let order = self.order;
        match (kind, body.len()) {
            (SECTION, 16..) if order.u16(body, 4) == 1 => {
                self.close(records);
                self.is_ours = options(order, &body[16..])
                    .any(|(code, name)| code == APPLICATION && name.starts_with(b"conform7"));
            }
            (SECTION, 16..) => return Err("a section is of an unknown version of pcapng"),
            (INTERFACE, 8..) => self.describe(body)?,
            (ENHANCED_PACKET, 20..) => records.add(self.packet(order.u32(body, 0), body)?),
            (OBSOLETE_PACKET, 20..) => records.add(self.packet(order.u16(body, 0).into(), body)?),
            (SIMPLE_PACKET, 4..) => records.add(self.simple_packet(body)?),
            (STATISTICS, 12..) => {
                let drops = options(order, &body[12..]).filter_map(|option| match option {
                    (INTERFACE_DROPS | SYSTEM_DROPS, value) if value.len() == 8 => {
                        Some(order.u64(value, 0))
                    }
                    _ => None,
                });
                if let Ok(interface) = self.interface(order.u32(body, 0)) {
                    interface.dropped[1] = drops.fold(0, u64::saturating_add);
                }
            }
            (SECTION | INTERFACE | ENHANCED_PACKET | OBSOLETE_PACKET | SIMPLE_PACKET, _) => {
                return Err("a block is too short for its type");
            }
            _ => records.frames += u64::from(NUMBERED.contains(&kind)),
        }
        Ok(())
    }

    fn describe(&mut self, body: &[u8]) -> Result<(), &'static str> {
        if self.interfaces.len() == MOST_INTERFACES {
            return Err("a section has over 65,536 interfaces");
        }
        let (link_type, snap_length) = (self.order.u16(body, 0), self.order.u32(body, 4));
        let mut interface = Interface {
            link_type,
            snap_length,
            ticks_a_second: 1_000_000,
            offset: 0,
            dropped: [0; 2],
        };
        for option in options(self.order, &body[8..]) {
            match option {
                (RESOLUTION, &[power]) => {
                    let base: u64 = if power & 0x80 == 0 { 10 } else { 2 };
                    let ticks = base.checked_pow((power & 0x7f).into());
                    interface.ticks_a_second =
                        ticks.ok_or("an interface has an impossible time resolution")?;
                }
                (OFFSET, value) if value.len() == 8 => {
                    interface.offset = self.order.u64(value, 0) as i64
                }
                _ => {}
            }
        }
        self.interfaces.push(interface);
        Ok(())
    }

    fn interface(&mut self, index: u32) -> Result<&mut Interface, &'static str> {
        self.interfaces
            .get_mut(index as usize)
            .ok_or("a packet names an interface that the file lacks")
    }

    fn packet<'a>(&mut self, index: u32, body: &'a [u8]) -> Result<Packet<'a>, &'static str> {
        let order = self.order;
        let interface = self.interface(index)?;
        let (captured, rest) = (order.u32(body, 12) as usize, &body[20..]);
        let octets = rest.get(..captured).ok_or("a packet is longer than its block")?;
        let mut direction = 0;
        for (code, value) in options(order, &rest[captured.next_multiple_of(4)..]) {
            match (code, value.len()) {
                (FLAGS, 4) => direction = order.u32(value, 0) & 3,
                (DROP_COUNT, 8) => {
                    interface.dropped[0] = interface.dropped[0].saturating_add(order.u64(value, 0));
                }
                _ => {}
            }
        }
        let at =
            interface.time(u64::from(order.u32(body, 4)) << 32 | u64::from(order.u32(body, 8)));
        let (link_type, length) = (interface.link_type, order.u32(body, 16));
        self.at = at;
        let by_tester = self.is_ours && direction == OUTBOUND;
        Ok(Packet { link_type, interface: index, at, direction, by_tester, length, octets })
    }

    fn simple_packet<'a>(&mut self, body: &'a [u8]) -> Result<Packet<'a>, &'static str> {
        let &mut Interface { link_type, snap_length, .. } = self.interface(0)?;
        let length = self.order.u32(body, 0);
        let captured = if snap_length == 0 { length } else { length.min(snap_length) };
        let octets =
            body[4..].get(..captured as usize).ok_or("a packet is longer than its block")?;
        Ok(Packet {
            link_type,
            interface: 0,
            at: self.at,
            direction: 0,
            by_tester: false,
            length,
            octets,
        })
    }

    fn close(&mut self, records: &mut Records) {
        let drops =
            self.interfaces.drain(..).map(|Interface { dropped, .. }| dropped[0].max(dropped[1]));
        records.dropped = drops.fold(records.dropped, u64::saturating_add);
    }
}

impl Interface {
    fn time(&self, ticks: u64) -> Duration {
        let (seconds, rest) = (ticks / self.ticks_a_second, ticks % self.ticks_a_second);
        let nanoseconds =
            u128::from(rest) * u128::from(NANOSECONDS) / u128::from(self.ticks_a_second);
        Duration::new(
            seconds.saturating_add_signed(self.offset).min(LATEST_SECOND),
            nanoseconds as u32,
        )
    }
}

/// Whether the last of the octets are a whole block, as those of a truncated file are not.
fn ends_in_block(order: Order, octets: &[u8]) -> bool {
    let length = order.u32(octets, octets.len() - 4);
    let start = octets.len().checked_sub(length as usize);
    length >= 12 && start.is_some_and(|start| order.u32(octets, start + 4) == length)
}

/// The code and value of each option, up to the last that is whole.
fn options(order: Order, mut octets: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let (header, rest) = octets.split_first_chunk::<4>()?;
        let (code, length) = (order.u16(header, 0), usize::from(order.u16(header, 2)));
        let value = rest.get(..length).filter(|_| code != 0)?;
        octets = rest.get(length.next_multiple_of(4)..).unwrap_or_default();
        Some((code, value))
    })
}
