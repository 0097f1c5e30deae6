//! What is MTP2's own: signal units, and the basic method of error correction (Q.703 clause 5).
//!
//! A packet is one signal unit, and two octets that stand where its check bits would.

use conform7_wire::mtp2::{self, Body, LAST_NUMBER, Unit};
use tokio::time::Instant;

use super::{Coding, Event, State, Status, Terminal, Window};
use crate::machine::Transmit;

const CHECK_BITS: [u8; 2] = [0; 2];
const WINDOW: usize = 127;

#[derive(Clone, Copy)]
pub(super) struct Correction {
    fib: bool,
    bib: bool,
    /// The BIB was inverted, and the peer's FIB has not followed yet.
    awaits_retransmission: bool,
    /// A bit for each recent unit, set if its BSN or FIB made no sense.
    abnormal: u8,
}

const START: Correction =
    Correction { fib: true, bib: true, awaits_retransmission: false, abnormal: 0 };

pub(super) fn start() -> (Coding, Window) {
    (Coding::Mtp2(START), Window::new(LAST_NUMBER, WINDOW))
}

pub(super) fn frame_length(received: &[u8]) -> Option<usize> {
    Some(received.len()).filter(|length| *length > 0)
}

impl Terminal {
    pub(in crate::mtp) fn mtp2(now: Instant) -> Self {
        let (coding, window) = start();
        Self::new(coding, window, now)
    }

    fn correction(&self) -> Correction {
        match self.coding {
            Coding::Mtp2(correction) => correction,
            Coding::M2pa { .. } => START,
        }
    }

    pub(super) fn handle_mtp2(&mut self, packet: &[u8], now: Instant) {
        let unit = match Unit::decode(&packet[..packet.len().saturating_sub(CHECK_BITS.len())]) {
            Ok(unit) => unit,
            // It is a unit in error. If it was a message, the next unit shows the gap.
            Err(error) => {
                let reason = format!(
                    "a packet is not MTP2: {}; check that each ends in two octets for the check bits",
                    error.reason
                );
                return self.events.push_back(match self.state {
                    State::InService | State::Outage => Event::Obstacle(reason),
                    _ => Event::Waiting(reason),
                });
            }
        };
        use mtp2::Status as Peer;
        match unit.body {
            Body::Status(Peer::SIOS) => self.handle_status(Status::OutOfService, now),
            Body::Status(Peer::SIO) => self.handle_status(Status::Alignment, now),
            Body::Status(Peer::SIN | Peer::SIE) => self.handle_status(Status::Proving, now),
            Body::Status(Peer::SIPO) => self.handle_outage(now),
            // A busy peer holds back its acknowledgements, and the window does the rest (9.3).
            Body::Status(Peer::SIB) if self.state == State::InService => {
                let reason = "the peer's MTP2 reports that it is busy";
                self.events.push_back(Event::Obstacle(reason.into()));
            }
            Body::Status(_) => {}
            Body::Data(message) => {
                match self.state {
                    State::Outage => self.handle_recovery(unit.bsn, now),
                    _ => self.handle_status(Status::Ready, now),
                }
                if self.state == State::InService {
                    self.handle_numbered(unit, message, now);
                }
            }
        }
    }

    fn handle_numbered(&mut self, unit: Unit, message: &[u8], now: Instant) {
        let mut own = self.correction();
        let is_in_step = unit.fib == own.bib;
        let is_sound = (is_in_step || own.awaits_retransmission) && self.handle_bsn(unit.bsn);
        own.abnormal = own.abnormal << 1 | u8::from(!is_sound);
        if (own.abnormal & 0b111).count_ones() > 1 {
            return self.fail("two of three signal units had a wrong BSN or FIB".into(), now);
        }
        let is_asked_again = is_sound && unit.bib != own.fib;
        let is_news = is_sound && is_in_step && unit.fsn != self.window.bsn;
        let is_next = is_news && !message.is_empty() && unit.fsn == self.window.expected();
        let is_gap = is_news && !is_next;
        own.fib ^= is_asked_again;
        own.bib ^= is_gap;
        if is_sound && is_in_step {
            own.awaits_retransmission = is_gap;
        }
        self.coding = Coding::Mtp2(own);
        if is_asked_again {
            for (fsn, message) in self.window.outstanding() {
                self.carry_mtp2(fsn, &message);
            }
        }
        if is_next {
            self.accept(unit.fsn, message, now);
        } else if is_gap {
            self.speak(now);
        }
        self.pump(now);
    }

    pub(super) fn tell_mtp2(&mut self, status: Status) {
        let body = match status {
            Status::OutOfService => Body::Status(mtp2::Status::SIOS),
            Status::Alignment => Body::Status(mtp2::Status::SIO),
            Status::Proving => Body::Status(mtp2::Status::SIE),
            Status::Ready => Body::Data(&[]),
        };
        self.emit_unit(self.window.fsn(), body);
    }

    pub(super) fn carry_mtp2(&mut self, fsn: u32, message: &[u8]) {
        self.emit_unit(fsn, Body::Data(message));
    }

    fn emit_unit(&mut self, fsn: u32, body: Body) {
        let Correction { fib, bib, .. } = self.correction();
        let mut octets = Unit { bsn: self.window.bsn, bib, fsn, fib, body }.encode();
        octets.extend(CHECK_BITS);
        self.transmit.push_back(Transmit { octets, traffic: true });
    }
}
