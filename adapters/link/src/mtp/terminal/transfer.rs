//! Messages on a link in service: flow control, acknowledgements and their supervision.

use std::time::Duration;

use tokio::time::Instant;

use super::{Event, PATIENCE, SLOW, State, Terminal};

/// An acknowledgement waits this long for a message to travel with, or for so many to gather.
const ACKNOWLEDGE_WITHIN: Duration = Duration::from_millis(10);
const ACKNOWLEDGE_EVERY: usize = 16;

impl Terminal {
    pub(super) fn handle_busy(&mut self, is_busy: bool, now: Instant) {
        if self.state == State::InService && self.peer_is_busy != is_busy {
            self.peer_is_busy = is_busy;
            if is_busy {
                let reason = format!("the peer's {} reports that it is busy", self.name());
                self.events.push_back(Event::Obstacle(reason));
            }
            self.pump(now);
        }
    }

    /// False if the BSN names no message that was sent.
    pub(super) fn handle_bsn(&mut self, bsn: u32) -> bool {
        let count = self.window.acknowledge(bsn);
        if count.is_some_and(|count| count > 0) {
            (self.limit, self.slow) = (None, None);
        }
        count.is_some()
    }

    pub(super) fn accept(&mut self, fsn: u32, message: &[u8], now: Instant) {
        self.window.bsn = fsn;
        self.events.push_back(Event::Message(message.to_vec()));
        self.owed += 1;
        match self.owed {
            1 => self.repeat = Some(now + ACKNOWLEDGE_WITHIN),
            ACKNOWLEDGE_EVERY => self.speak(now),
            _ => {}
        }
    }

    /// A message is lost unless the link is in service.
    pub(in crate::mtp) fn send(&mut self, message: Vec<u8>, now: Instant) {
        if self.state != State::InService {
            return;
        }
        if !self.is_m2pa() && message.len() > conform7_wire::mtp2::LONGEST_MESSAGE {
            let reason = format!("MTP2 cannot carry a message of {} octets", message.len());
            return self.events.push_back(Event::Obstacle(reason));
        }
        if !self.window.offer(message) {
            return self.fail("the peer takes messages more slowly than they arise".into(), now);
        }
        self.pump(now);
    }

    /// Sends what may go, and supervises what is then outstanding.
    pub(super) fn pump(&mut self, now: Instant) {
        if self.state != State::InService {
            return;
        }
        while !self.peer_is_busy
            && let Some((fsn, message)) = self.window.advance()
        {
            self.carry(fsn, &message);
            self.rest(now);
        }
        if !self.window.is_empty() {
            self.limit.get_or_insert(now + PATIENCE);
            self.slow.get_or_insert(now + SLOW);
        }
    }
}
