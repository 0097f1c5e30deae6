//! What is M2PA's own (RFC 4165 clause 4). The transport loses nothing, so nothing is repeated.

use conform7_wire::m2pa::{self, Body, LAST_NUMBER, Message};
use tokio::time::Instant;

use super::{Coding, Event, State, Status, Terminal, Window};
use crate::machine::Transmit;

/// The RFC sets no window. This one bounds what is kept for a peer that acknowledges nothing.
const WINDOW: usize = 1024;

pub(super) fn start() -> (Coding, Window) {
    (Coding::M2pa { has_received: false }, Window::new(LAST_NUMBER, WINDOW))
}

pub(super) fn frame_length(received: &[u8]) -> Result<Option<usize>, String> {
    m2pa::frame_length(received)
        .map_err(|error| format!("the peer's octets are not M2PA: {}", error.reason))
}

impl Terminal {
    pub(in crate::mtp) fn m2pa(now: Instant) -> Self {
        let (coding, window) = start();
        Self::new(coding, window, now)
    }

    pub(super) fn handle_m2pa(&mut self, octets: &[u8], now: Instant) {
        let is_aligned = matches!(self.state, State::InService | State::Outage);
        match Message::decode(octets) {
            Ok(Message { bsn, body: Body::Status(status), .. }) => {
                self.handle_link_status(status, bsn, now)
            }
            Ok(Message { bsn, fsn, body: Body::Data(message) }) => {
                self.handle_user_data(bsn, fsn, message, now)
            }
            Err(error) if is_aligned => self.events.push_back(Event::Garbage(error)),
            Err(error) => self.events.push_back(Event::Waiting(format!(
                "the peer's octets are not M2PA: {}; check `protocol` and the port",
                error.reason
            ))),
        }
    }

    fn handle_link_status(&mut self, status: m2pa::Status, bsn: u32, now: Instant) {
        use m2pa::Status as Peer;
        match status {
            Peer::OUT_OF_SERVICE => self.handle_status(Status::OutOfService, now),
            Peer::ALIGNMENT => self.handle_status(Status::Alignment, now),
            Peer::PROVING_NORMAL | Peer::PROVING_EMERGENCY => {
                self.handle_status(Status::Proving, now)
            }
            Peer::READY => self.handle_status(Status::Ready, now),
            Peer::PROCESSOR_OUTAGE => self.handle_outage(now),
            Peer::PROCESSOR_RECOVERED if self.state == State::Outage => {
                self.handle_recovery(bsn, now);
                // This Ready must keep its place among the messages (4.1.4).
                self.emit(self.window.fsn(), Body::Status(Peer::READY), true);
            }
            Peer::BUSY => self.handle_busy(true, now),
            Peer::BUSY_ENDED => self.handle_busy(false, now),
            _ => {}
        }
    }

    fn handle_user_data(&mut self, bsn: u32, fsn: u32, message: &[u8], now: Instant) {
        match self.state {
            // It has overtaken the peer's Ready.
            State::Ready => self.start_service(now),
            State::InService | State::Outage => {}
            _ => return,
        }
        self.handle_bsn(bsn);
        if !message.is_empty() {
            let expected = self.window.expected();
            // Some stacks number their first message 1.
            let is_first = matches!(self.coding, Coding::M2pa { has_received: false });
            if fsn != expected && !(is_first && fsn == 1) {
                // Nothing would bring the missing message, and no verdict may rest on the rest.
                return self.fail(format!("the peer sent FSN {fsn} where {expected} was due"), now);
            }
            self.coding = Coding::M2pa { has_received: true };
            self.accept(fsn, message, now);
        }
        self.pump(now);
    }

    pub(super) fn tell_m2pa(&mut self, status: Status) {
        let status = match status {
            Status::OutOfService => m2pa::Status::OUT_OF_SERVICE,
            Status::Alignment => m2pa::Status::ALIGNMENT,
            Status::Proving => m2pa::Status::PROVING_EMERGENCY,
            Status::Ready => m2pa::Status::READY,
        };
        self.emit(self.window.fsn(), Body::Status(status), false);
    }

    pub(super) fn carry_m2pa(&mut self, fsn: u32, message: &[u8]) {
        self.emit(fsn, Body::Data(message), true);
    }

    /// Traffic goes on stream 1, and the rest on stream 0 (4.1.2).
    fn emit(&mut self, fsn: u32, body: Body, traffic: bool) {
        let octets = Message { bsn: self.window.bsn, fsn, body }.encode();
        self.transmit.push_back(Transmit { octets, traffic });
    }
}
