//! Octets that wait to be sent. They leave in the order in which they came, none before its time.

use std::collections::VecDeque;
use std::time::Duration;

#[derive(Debug)]
struct Waiting {
    due: Duration,
    trunk: usize,
    octets: Vec<u8>,
}

#[derive(Debug, Default)]
pub(crate) struct Outbox(VecDeque<Waiting>);

impl Outbox {
    pub fn push(&mut self, due: Duration, trunk: usize, octets: Vec<u8>) {
        self.0.push_back(Waiting { due, trunk, octets });
    }

    pub fn pop(&mut self, now: Duration) -> Option<(usize, Vec<u8>)> {
        let waiting = self.0.pop_front_if(|waiting| waiting.due <= now)?;
        Some((waiting.trunk, waiting.octets))
    }

    /// When the first message that cannot leave at `now` can.
    pub fn deadline(&self, now: Duration) -> Option<Duration> {
        self.0.iter().map(|waiting| waiting.due).find(|due| *due > now)
    }

    pub fn forget(&mut self, trunk: usize) {
        self.0.retain(|waiting| waiting.trunk != trunk);
    }
}
