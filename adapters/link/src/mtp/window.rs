//! The messages of level 2 that await their turn or their acknowledgement, and their numbers.

use std::collections::VecDeque;

/// The messages that may wait behind a full window or a busy peer.
const LONGEST_QUEUE: usize = 8192;

pub(super) struct Window {
    /// The highest sequence number, after which comes 0.
    last_number: u32,
    size: usize,
    /// The FSN of the last message that the peer acknowledged.
    acknowledged: u32,
    sent: VecDeque<Vec<u8>>,
    queue: VecDeque<Vec<u8>>,
    /// The FSN of the last message that was accepted from the peer.
    pub bsn: u32,
}

impl Window {
    pub(super) fn new(last_number: u32, size: usize) -> Self {
        let (sent, queue) = Default::default();
        Self { last_number, size, acknowledged: last_number, sent, queue, bsn: last_number }
    }

    /// The FSN of the last message sent.
    pub(super) fn fsn(&self) -> u32 {
        self.number(self.sent.len())
    }

    fn number(&self, ahead: usize) -> u32 {
        (self.acknowledged + ahead as u32) & self.last_number
    }

    /// The FSN that the peer's next message must have.
    pub(super) fn expected(&self) -> u32 {
        (self.bsn + 1) & self.last_number
    }

    /// False if there is no room.
    pub(super) fn offer(&mut self, message: Vec<u8>) -> bool {
        let has_room = self.queue.len() < LONGEST_QUEUE;
        if has_room {
            self.queue.push_back(message);
        }
        has_room
    }

    /// The next message that may go, with its FSN. It then counts as sent.
    pub(super) fn advance(&mut self) -> Option<(u32, Vec<u8>)> {
        if self.sent.len() == self.size {
            return None;
        }
        let message = self.queue.pop_front()?;
        self.sent.push_back(message.clone());
        Some((self.fsn(), message))
    }

    /// How many messages the peer's BSN acknowledges; `None` if it names none that was sent.
    pub(super) fn acknowledge(&mut self, bsn: u32) -> Option<usize> {
        let count = (bsn.wrapping_sub(self.acknowledged) & self.last_number) as usize;
        (count <= self.sent.len()).then(|| {
            self.sent.drain(..count);
            self.acknowledged = bsn;
            count
        })
    }

    /// What is sent and not acknowledged, oldest first, each with its FSN.
    pub(super) fn outstanding(&self) -> Vec<(u32, Vec<u8>)> {
        (1..).map(|ahead| self.number(ahead)).zip(self.sent.iter().cloned()).collect()
    }

    /// Drops every message, and numbers the next one after the last that was acknowledged.
    pub(super) fn flush(&mut self) {
        self.sent.clear();
        self.queue.clear();
    }

    pub(super) fn is_empty(&self) -> bool {
        self.sent.is_empty() && self.queue.is_empty()
    }

    /// As after a long life, in which both directions came to this number.
    #[cfg(test)]
    pub(super) fn skip_to(&mut self, number: u32) {
        (self.acknowledged, self.bsn) = (number, number);
    }
}
