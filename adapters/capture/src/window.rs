//! The latest sequence numbers of one sender: which were seen, with what, and which never were.

use std::collections::VecDeque;

use crate::skip::{Skip, Tally};

/// How many numbers are remembered. No sender has nearly as many unacknowledged.
const SIZE: usize = 16_384;
/// A number that was passed over.
const HOLE: u32 = 0;
/// A number from before the first that was seen.
const EARLIER: u32 = 1;

#[derive(Default)]
pub struct Window {
    highest: u32,
    /// A digest for each number, from the highest down.
    slots: VecDeque<u32>,
    holes: u64,
    /// The frame since which there have been holes.
    since: u64,
}

impl Window {
    pub fn highest(&self) -> Option<u32> {
        (!self.slots.is_empty()).then_some(self.highest)
    }

    /// Notes a number, and says whether it came with the same contents before.
    pub fn repeats(&mut self, number: u32, digest: u64, frame: u64) -> bool {
        let digest = (digest as u32).max(EARLIER + 1);
        if self.holes == 0 {
            self.since = frame;
        }
        let ahead = number.wrapping_sub(self.highest) as i32;
        let distance = ahead.unsigned_abs() as usize;
        if self.slots.is_empty() || distance >= SIZE {
            // So long a jump says that something is missing, but not how much.
            self.holes += u64::from(!self.slots.is_empty() && ahead > 0);
            self.slots.clear();
        } else if ahead > 0 {
            self.slots.truncate(SIZE - distance);
            (1..distance).for_each(|_| self.slots.push_front(HOLE));
            self.holes += distance as u64 - 1;
        } else {
            if distance >= self.slots.len() {
                self.slots.resize(distance + 1, EARLIER);
            }
            let before = std::mem::replace(&mut self.slots[distance], digest);
            self.holes -= u64::from(before == HOLE);
            return before == digest;
        }
        self.slots.push_front(digest);
        self.highest = number;
        false
    }

    /// The sender starts its numbers afresh.
    pub fn restart(&mut self) {
        self.slots.clear();
    }

    pub fn count_holes(&self, reason: Skip, tally: &mut Tally) {
        tally.add(reason, self.holes, self.since);
    }
}
