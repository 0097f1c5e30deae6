//! The pcap format.

use std::time::Duration;

use super::input::{Input, Order, Stop};
use super::records::{Packet, Records};

/// No capturing program keeps more of a frame.
const LONGEST_FRAME: u32 = 262_144;
const BAD_LENGTH: Stop = Stop::Damaged("a record has an impossible length");

#[derive(Clone, Copy)]
pub struct Format {
    order: Order,
    /// The nanoseconds in a unit of a time stamp's fraction.
    tick: u64,
    /// The length of a record's header.
    header: usize,
}

impl Format {
    pub fn of(magic: &[u8]) -> Option<Self> {
        [false, true].into_iter().find_map(|is_big| {
            let order = Order { is_big };
            let (tick, header) = match order.u32(magic.get(..4)?, 0) {
                0xa1b2_c3d4 => (1000, 16),
                0xa1b2_3c4d => (1, 16),
                // The modified format of some Linux systems and routers.
                0xa1b2_cd34 => (1000, 24),
                _ => return None,
            };
            Some(Self { order, tick, header })
        })
    }

    pub fn read(self, input: &mut Input, records: &mut Records) -> Result<(), Stop> {
        let Self { order, tick, header } = self;
        // The upper half describes the frames' check bits.
        let link_type = order.u32(input.take(24)?, 20) as u16;
        while !input.is_at_end()? {
            let start = input.peek(header)?;
            let (captured, length) = (order.u32(start, 8), order.u32(start, 12));
            if captured > LONGEST_FRAME {
                return Err(BAD_LENGTH);
            }
            let record = match input.take(header + captured as usize) {
                Err(Stop::Truncated) if captured > length => return Err(BAD_LENGTH),
                record => record?,
            };
            let [seconds, ticks] = [0, 4].map(|offset| u64::from(order.u32(record, offset)));
            records.add(Packet {
                link_type,
                interface: 0,
                at: Duration::from_secs(seconds) + Duration::from_nanos(ticks * tick),
                direction: 0,
                by_tester: false,
                length,
                octets: &record[header..],
            });
        }
        Ok(())
    }
}
