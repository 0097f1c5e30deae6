//! One LAPD data link with a fixed TEI, as user or as network (Q.921 clause 5). No socket and no clock.
//!
//! A packet is one frame, and two octets that stand where its check sequence would.

mod transfer;

use std::collections::VecDeque;
use std::time::Duration;

use conform7_wire::lapd::{
    Address, BROADCAST, CALL_CONTROL, Control, Frame, MANAGEMENT, Unnumbered,
};
use tokio::time::Instant;

use self::transfer::Transfer;
use crate::Mode;
use crate::machine::{Indication, Machine, Request, Transmit};

/// How long an answer may take, and how often the question is repeated (5.9).
const T200: Duration = Duration::from_secs(1);
const N200: u8 = 3;
/// How long the data link may be silent before the peer is polled.
const T203: Duration = Duration::from_secs(10);
const CHECK_SEQUENCE: [u8; 2] = [0; 2];
/// TEI management (5.3.6): the entity, and two of its messages.
const TEI_MANAGEMENT: u8 = 0x0f;
const CHECK_REQUEST: u8 = 4;
const CHECK_RESPONSE: u8 = 5;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    /// Waiting to try again.
    Released,
    /// SABME has been sent. It is repeated for as long as it takes.
    Establishing,
    Established,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Role {
    Command,
    Response,
}

pub(crate) struct Lapd {
    is_network: bool,
    /// The index of the access in the network. A link may carry none.
    access: Option<usize>,
    tei: u8,
    state: State,
    transfer: Transfer,
    /// When T200 or T203 expires. One of them always runs.
    deadline: Instant,
    transmit: VecDeque<Vec<u8>>,
    indications: VecDeque<Indication>,
}

impl Lapd {
    pub(crate) fn new(mode: Mode, access: Option<usize>, tei: u8, now: Instant) -> Self {
        let mut lapd = Self {
            is_network: mode == Mode::Network,
            access,
            tei,
            state: State::Released,
            transfer: Transfer::default(),
            deadline: now,
            transmit: VecDeque::new(),
            indications: VecDeque::from([Indication::Up]),
        };
        lapd.restart(&format!("SABME for TEI {tei} gets no UA"), now);
        lapd
    }

    fn handle_frame(&mut self, frame: Frame, now: Instant) {
        use {Role::*, State::*, Unnumbered::*};
        let role = if frame.address.cr == self.is_network { Response } else { Command };
        let kind = match (frame.control, self.state) {
            (Control::U(kind), _) => kind,
            (_, Established) => return self.handle_numbered(frame, role, now),
            _ => return,
        };
        match (kind, role, self.state) {
            (Ui, Command, _) => self.deliver(frame.information),
            // When two SABMEs cross, each end answers, and waits for the answer to its own (5.5.4).
            (Sabme, Command, Establishing) => self.answer(Ua, frame.poll),
            (Sabme, Command, _) => {
                self.answer(Ua, frame.poll);
                // Before any traffic it is a repetition, and nothing can have been lost.
                if self.state == Established && self.transfer.is_used() {
                    self.lose("the peer established the data link anew", now);
                }
                self.established(now);
            }
            (Sabme, Response, Released | Establishing) => {
                let (ours, other) =
                    if self.is_network { ("network", "user") } else { ("user", "network") };
                self.report(&format!(
                    "the peer is the {ours} side too; set `mode: {other}` on one side"
                ));
            }
            (Disc, Command, Established) => {
                self.answer(Ua, frame.poll);
                self.lose("the peer sent DISC", now);
            }
            (Disc, Command, _) => self.answer(Dm, frame.poll),
            (Ua, Response, Establishing) if frame.poll => self.established(now),
            // It answers a repeated SABME, on which the peer began to number its frames anew.
            (Ua, Response, Established) if self.transfer.has_received() => {
                self.restart("the peer sent UA out of turn", now)
            }
            (Dm, Response, Establishing) if frame.poll => {
                self.lose("the peer answers SABME with DM", now)
            }
            (Dm, Response, Released) if !frame.poll => self.establish(now),
            (Dm, Response, Established) if !frame.poll || self.transfer.is_polling() => {
                self.restart("the peer sent DM", now);
            }
            (Frmr, Response, Established) => {
                self.restart("the peer rejected a frame with FRMR", now)
            }
            _ => {}
        }
    }

    /// Takes a frame that is not addressed to this data link alone.
    fn overhear(&mut self, frame: Frame) {
        let Address { sapi, cr, tei } = frame.address;
        let to_terminals = tei == BROADCAST && cr && !self.is_network;
        match (sapi, frame.control, frame.information) {
            (CALL_CONTROL, Control::U(Unnumbered::Ui), message) if to_terminals => {
                self.deliver(message)
            }
            (CALL_CONTROL, Control::U(Unnumbered::Sabme), _)
                if self.state != State::Established =>
            {
                self.report(&format!("the peer uses TEI {tei}, not {}", self.tei));
            }
            (
                MANAGEMENT,
                Control::U(Unnumbered::Ui),
                &[TEI_MANAGEMENT, _, _, CHECK_REQUEST, asked],
            ) if to_terminals && [BROADCAST, self.tei].contains(&(asked >> 1)) => {
                // The reference number tells terminals with one TEI apart, and this one is alone.
                let information = &[TEI_MANAGEMENT, 0, 1, CHECK_RESPONSE, self.tei << 1 | 1];
                let address = Address { cr: false, ..frame.address };
                self.transmit
                    .push_back(Frame { address, information, poll: false, ..frame }.encode());
            }
            _ => {}
        }
    }

    fn establish(&mut self, now: Instant) {
        self.send(Role::Command, Control::U(Unnumbered::Sabme), true, &[]);
        (self.state, self.deadline) = (State::Establishing, now + T200);
    }

    fn established(&mut self, now: Instant) {
        if self.state != State::Established {
            self.indications.extend(self.access.map(Indication::AccessUp));
        }
        (self.state, self.deadline) = (State::Established, now + T203);
    }

    /// Gives up the data link, with whatever it has not delivered.
    fn lose(&mut self, why: &str, now: Instant) {
        self.transfer = Transfer::default();
        (self.state, self.deadline) = (State::Released, now + T200);
        self.report(why);
    }

    /// Re-establishment (5.7).
    fn restart(&mut self, why: &str, now: Instant) {
        self.lose(why, now);
        self.establish(now);
    }

    fn report(&mut self, why: &str) {
        self.indications
            .extend(self.access.map(|access| Indication::AccessDown(access, why.into())));
    }

    fn deliver(&mut self, message: &[u8]) {
        let indication = |access| Indication::Access { access, octets: message.into() };
        self.indications.extend(self.access.map(indication));
    }

    fn answer(&mut self, kind: Unnumbered, last: bool) {
        self.send(Role::Response, Control::U(kind), last, &[]);
    }

    fn send(&mut self, role: Role, control: Control, poll: bool, information: &[u8]) {
        let cr = (role == Role::Command) == self.is_network;
        let address = Address { sapi: CALL_CONTROL, cr, tei: self.tei };
        self.transmit.push_back(Frame { address, control, poll, information }.encode());
    }
}

impl Machine for Lapd {
    fn frame_length(&self, received: &[u8]) -> Result<Option<usize>, String> {
        Ok(Some(received.len()).filter(|length| *length > 0))
    }

    fn handle_octets(&mut self, packet: &[u8], now: Instant) {
        let octets = &packet[..packet.len().saturating_sub(CHECK_SEQUENCE.len())];
        let is_ours = Address::of(octets).map(|to| (to.sapi, to.tei) == (CALL_CONTROL, self.tei));
        match Frame::decode(octets) {
            Ok(frame) if is_ours == Ok(true) => self.handle_frame(frame, now),
            Ok(frame) => self.overhear(frame),
            Err(error) => {
                let why = format!("a frame cannot be read: {}", error.reason);
                self.indications.push_back(Indication::Garbage { octets: packet.into(), error });
                // The frame rejection condition (5.8.5).
                if is_ours == Ok(true) && self.state == State::Established {
                    self.restart(&why, now);
                }
            }
        }
    }

    fn handle_request(&mut self, request: Request, now: Instant) {
        if let Request::Access { octets, .. } = request
            && self.state == State::Established
        {
            self.enqueue(octets, now);
        }
    }

    fn handle_timeout(&mut self, now: Instant) {
        match self.state {
            State::Established => self.enquire(now),
            _ => self.establish(now),
        }
    }

    fn poll_transmit(&mut self) -> Option<Transmit> {
        let mut octets = self.transmit.pop_front()?;
        octets.extend(CHECK_SEQUENCE);
        Some(Transmit { octets, traffic: true })
    }

    fn poll_indication(&mut self) -> Option<Indication> {
        self.indications.pop_front()
    }

    fn poll_deadline(&self) -> Option<Instant> {
        Some(self.deadline)
    }

    fn holds_traffic(&self) -> bool {
        self.transfer.holds_traffic()
    }
}

#[cfg(test)]
mod tests;
