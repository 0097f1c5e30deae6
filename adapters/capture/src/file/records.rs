//! Numbers the frames of a file, and hands them on.

use std::time::Duration;

use crate::frame::{Frame, Place};

pub struct Records<'a> {
    pub frames: u64,
    /// How many packets the capturing program says that it dropped.
    pub dropped: u64,
    pub each: &'a mut dyn FnMut(Frame),
}

pub struct Packet<'a> {
    pub link_type: u16,
    pub interface: u32,
    pub at: Duration,
    /// The direction bits of pcapng's flags, or 0.
    pub direction: u32,
    pub by_tester: bool,
    /// Its length on the wire.
    pub length: u32,
    pub octets: &'a [u8],
}

impl Records<'_> {
    pub fn add(&mut self, packet: Packet) {
        let Packet { link_type, interface, at, direction, by_tester, length, octets } = packet;
        self.frames += 1;
        let missing = (length as usize).saturating_sub(octets.len());
        let path = u64::from(interface) << 2 | u64::from(direction);
        let (frame, snapped) = (self.frames, missing > 0);
        let place = Place { frame, at, path, hosts: [0; 2], by_tester, missing, snapped };
        (self.each)(Frame { link_type, place, octets });
    }
}
