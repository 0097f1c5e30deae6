//! Tells a retransmission (Q.703 5.3 and 6.3) from the same message a cycle of FSNs later. Both
//! directions of a link may come as one path, with only their labels to tell them apart.

use super::unit::Unit;
use crate::frame::{Place, digest, mix};
use crate::skip::{Skip, Tally};
use crate::window::Window;

/// A link fails long before a message has waited so many seconds for its acknowledgement (12.3).
const PATIENCE: u32 = 10;
const MOST_ROUTES: usize = 32;

#[derive(Default)]
pub struct History {
    /// For each FSN, the last messages of two routes.
    sent: Vec<[Option<Sent>; 2]>,
    /// How many new messages there have been.
    count: u32,
    /// Some pairs of OPC and DPC. If one is the reverse of another, gaps mean nothing.
    routes: Vec<[u32; 2]>,
    is_two_way: bool,
    numbers: Window,
}

#[derive(Clone, Copy)]
struct Sent {
    route: u32,
    digest: u32,
    count: u32,
    second: u32,
}

impl History {
    pub fn repeats(&mut self, place: &Place, unit: &Unit, route: [u32; 2], message: &[u8]) -> bool {
        let (fsn, modulus) = (unit.fsn as usize, unit.modulus());
        let new = Sent {
            route: mix(route[0].into(), route[1].into()) as u32,
            digest: digest(0, message) as u32,
            count: self.count,
            second: place.at.as_secs() as u32,
        };
        if fsn >= self.sent.len() {
            self.sent.resize(fsn + 1, [None; 2]);
        }
        let slots = &mut self.sent[fsn];
        let is_original = |old: &Sent| {
            old.digest == new.digest
                && new.count.wrapping_sub(old.count) < modulus
                && new.second.abs_diff(old.second) <= PATIENCE
        };
        if slots.iter().flatten().any(is_original) {
            return true;
        }
        let other = slots.iter().flatten().find(|old| old.route != new.route).copied();
        *slots = [Some(new), other];
        self.count = self.count.wrapping_add(1);
        self.follow(unit, route, place.frame);
        false
    }

    fn follow(&mut self, unit: &Unit, route: [u32; 2], frame: u64) {
        self.is_two_way |= self.routes.contains(&[route[1], route[0]]);
        if self.routes.len() < MOST_ROUTES && !self.routes.contains(&route) {
            self.routes.push(route);
        }
        // The nearest number, ahead or behind, that ends in this FSN.
        let (highest, modulus) = (self.numbers.highest().unwrap_or(unit.fsn), unit.modulus());
        let earliest = highest.wrapping_sub(modulus / 2);
        let number = earliest.wrapping_add(unit.fsn.wrapping_sub(earliest) % modulus);
        // A new message cannot have a number that was used: it lies after a gap of over half a cycle.
        if self.numbers.repeats(number, 0, frame) && number != highest {
            self.numbers.repeats(number.wrapping_add(modulus), 0, frame);
        }
    }

    pub fn restart(&mut self) {
        self.sent.clear();
        self.numbers.restart();
    }

    pub fn close(self, tally: &mut Tally) {
        if !self.is_two_way {
            self.numbers.count_holes(Skip::MissingUnit, tally);
        }
    }
}
