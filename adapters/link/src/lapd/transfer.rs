//! Acknowledged transfer on an established data link (Q.921 5.6): numbering, window and recovery.

use std::collections::VecDeque;

use conform7_wire::lapd::{Control, Frame, LONGEST, Supervisory};
use tokio::time::Instant;

use super::{Lapd, N200, Role, T200, T203};
use crate::machine::Indication;

const MODULUS: u8 = 128;
/// k: how many I frames may be unacknowledged.
const WINDOW: u8 = 7;
/// How many messages may wait for a peer that does not take them.
pub(super) const BACKLOG: usize = 1024;

#[derive(Default)]
pub(super) struct Transfer {
    /// The messages that are not acknowledged. The first has the number `acknowledged`.
    queue: VecDeque<Vec<u8>>,
    /// V(A).
    acknowledged: u8,
    /// How many of `queue` have been sent: V(S) less V(A).
    outstanding: u8,
    /// V(R).
    expected: u8,
    /// REJ has asked for `expected`.
    rejecting: bool,
    peer_is_busy: bool,
    /// The enquiries that have had no answer. There are some in the timer recovery condition.
    polls: u8,
    used: bool,
}

impl Transfer {
    pub(super) fn is_used(&self) -> bool {
        self.used
    }

    pub(super) fn has_received(&self) -> bool {
        self.expected != 0
    }

    pub(super) fn is_polling(&self) -> bool {
        self.polls > 0
    }

    pub(super) fn holds_traffic(&self) -> bool {
        !self.queue.is_empty()
    }

    /// Whether T200 runs rather than T203.
    fn is_waiting(&self) -> bool {
        self.outstanding > 0 || self.peer_is_busy || self.is_polling()
    }

    /// Takes N(R). Gives how many frames it acknowledges, unless they were never sent.
    fn acknowledge(&mut self, received: u8) -> Option<u8> {
        let count = received.wrapping_sub(self.acknowledged) % MODULUS;
        self.outstanding = self.outstanding.checked_sub(count)?;
        self.queue.drain(..usize::from(count));
        self.acknowledged = received;
        Some(count)
    }
}

impl Lapd {
    pub(super) fn enqueue(&mut self, message: Vec<u8>, now: Instant) {
        if message.len() > LONGEST {
            let why = format!(
                "a message of {} octets was not sent: LAPD carries {LONGEST} at most",
                message.len()
            );
            return self.indications.push_back(Indication::Obstacle(why));
        }
        if self.transfer.queue.len() == BACKLOG {
            return self.restart("the peer has stopped taking messages", now);
        }
        self.transfer.used = true;
        self.transfer.queue.push_back(message);
        self.fill_window(now);
    }

    /// Takes an I frame or a supervisory frame.
    pub(super) fn handle_numbered(&mut self, frame: Frame, role: Role, now: Instant) {
        let (received, supervisory) = match (frame.control, role) {
            (Control::I { sent, received }, Role::Command) => {
                self.take(sent, frame);
                (received, None)
            }
            (Control::S { kind, received }, _) => {
                if role == Role::Command && frame.poll {
                    self.supervise(Role::Response, Supervisory::Rr, true);
                }
                (received, Some(kind))
            }
            _ => return self.restart("the peer sent an I frame as a response", now),
        };
        let transfer = &mut self.transfer;
        let was_waiting = transfer.is_waiting();
        let Some(count) = transfer.acknowledge(received) else {
            return self.restart("the peer acknowledged a frame that was not sent", now);
        };
        if let Some(kind) = supervisory {
            transfer.peer_is_busy = kind == Supervisory::Rnr;
        }
        let goes_back = if transfer.is_polling() {
            if role != Role::Response || !frame.poll {
                return;
            }
            true
        } else {
            supervisory == Some(Supervisory::Rej)
        };
        if goes_back {
            (transfer.outstanding, transfer.polls) = (0, 0);
        }
        if !transfer.is_waiting() {
            self.deadline = now + T203;
        } else if count > 0 || goes_back || !was_waiting {
            self.deadline = now + T200;
        }
        self.fill_window(now);
    }

    /// Delivers an I frame if it is the next, and else asks once for the one that is (5.8.1).
    fn take(&mut self, sent: u8, frame: Frame) {
        let transfer = &mut self.transfer;
        transfer.used = true;
        if sent == transfer.expected {
            (transfer.expected, transfer.rejecting) = ((sent + 1) % MODULUS, false);
            self.deliver(frame.information);
            self.supervise(Role::Response, Supervisory::Rr, frame.poll);
        } else if !transfer.rejecting {
            transfer.rejecting = true;
            self.supervise(Role::Response, Supervisory::Rej, frame.poll);
        } else if frame.poll {
            self.supervise(Role::Response, Supervisory::Rr, true);
        }
    }

    /// T200 or T203 has expired: asks the peer what it has received (5.6.7, 5.10).
    pub(super) fn enquire(&mut self, now: Instant) {
        if self.transfer.polls == N200 {
            return self.restart("the peer has stopped answering", now);
        }
        self.transfer.polls += 1;
        self.supervise(Role::Command, Supervisory::Rr, true);
        self.deadline = now + T200;
    }

    fn fill_window(&mut self, now: Instant) {
        while let transfer = &mut self.transfer
            && !transfer.peer_is_busy
            && !transfer.is_polling()
            && transfer.outstanding < WINDOW
            && let Some(message) = transfer.queue.get(usize::from(transfer.outstanding)).cloned()
        {
            if transfer.outstanding == 0 {
                self.deadline = now + T200;
            }
            let sent = (transfer.acknowledged + transfer.outstanding) % MODULUS;
            let control = Control::I { sent, received: transfer.expected };
            transfer.outstanding += 1;
            self.send(Role::Command, control, false, &message);
        }
    }

    fn supervise(&mut self, role: Role, kind: Supervisory, poll: bool) {
        self.send(role, Control::S { kind, received: self.transfer.expected }, poll, &[]);
    }
}
