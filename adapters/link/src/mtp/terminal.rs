//! Level 2 of one signalling link, as far as MTP2 and M2PA share it: alignment (Q.703 clause 7,
//! RFC 4165 4.1.3), failure and processor outage.

mod m2pa;
mod mtp2;
mod transfer;

use std::collections::VecDeque;
use std::time::Duration;

use conform7_wire::DecodeError;
use tokio::time::Instant;

use super::window::Window;
use crate::machine::Transmit;

/// The pause before a failed link is aligned again (Q.704's T17).
const PAUSE: Duration = Duration::from_secs(1);
/// T4 in an emergency. The tester has no other link to the peer, so it always asks for one.
const PROVING: Duration = Duration::from_millis(500);
/// How long the peer may take to end its proving (T1).
const READY_LIMIT: Duration = Duration::from_secs(45);
/// T3, T6 and T7. It is longer than Q.703 allows, because level 2 is not what is tested.
const PATIENCE: Duration = Duration::from_secs(10);
/// After this long without an acknowledgement, the link may be why a reply is missing.
const SLOW: Duration = Duration::from_millis(1500);
/// The interval between repeats of a status or a fill-in unit.
const REPEAT: Duration = Duration::from_millis(200);

/// What level 2 tells level 3.
pub(super) enum Event {
    /// The link is not in service yet: what is awaited, and what to check.
    Waiting(String),
    Stage(&'static str),
    InService,
    /// The link has left service or failed to align, and why.
    Failed(String),
    Message(Vec<u8>),
    Obstacle(String),
    /// The frame just received may have been a message.
    Garbage(DecodeError),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    OutOfService,
    NotAligned,
    Aligned,
    Proving {
        peer_is_ready: bool,
    },
    Ready,
    InService,
    /// Aligned, but the peer's level 3 takes nothing.
    Outage,
}

/// What either end says of itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Status {
    OutOfService,
    Alignment,
    Proving,
    Ready,
}

enum Coding {
    M2pa { has_received: bool },
    Mtp2(mtp2::Correction),
}

pub(super) struct Terminal {
    coding: Coding,
    state: State,
    window: Window,
    /// When the state ends, if nothing else ends it.
    limit: Option<Instant>,
    /// When the status or the acknowledgement is next sent by itself.
    repeat: Option<Instant>,
    /// When the wait for an acknowledgement becomes an obstacle.
    slow: Option<Instant>,
    /// Messages accepted since the last acknowledgement.
    owed: usize,
    peer_is_busy: bool,
    pub transmit: VecDeque<Transmit>,
    pub events: VecDeque<Event>,
}

impl Terminal {
    fn new(coding: Coding, window: Window, now: Instant) -> Self {
        let mut terminal = Self {
            coding,
            state: State::OutOfService,
            window,
            limit: None,
            repeat: None,
            slow: None,
            owed: 0,
            peer_is_busy: false,
            transmit: VecDeque::new(),
            events: VecDeque::new(),
        };
        terminal.tell(Status::OutOfService);
        terminal.enter(State::NotAligned, now);
        terminal
    }

    pub(super) fn name(&self) -> &'static str {
        self.word("M2PA", "MTP2")
    }

    fn is_m2pa(&self) -> bool {
        matches!(self.coding, Coding::M2pa { .. })
    }

    fn word(&self, m2pa: &'static str, mtp2: &'static str) -> &'static str {
        if self.is_m2pa() { m2pa } else { mtp2 }
    }

    fn status_name(&self, status: Status) -> &'static str {
        match status {
            Status::OutOfService => self.word("Out of Service", "SIOS"),
            Status::Alignment => self.word("Alignment", "SIO"),
            Status::Proving => self.word("Proving", "SIN or SIE"),
            Status::Ready => self.word("Ready", "FISU"),
        }
    }

    pub(super) fn frame_length(&self, received: &[u8]) -> Result<Option<usize>, String> {
        if self.is_m2pa() { m2pa::frame_length(received) } else { Ok(mtp2::frame_length(received)) }
    }

    pub(super) fn handle_octets(&mut self, octets: &[u8], now: Instant) {
        if self.is_m2pa() { self.handle_m2pa(octets, now) } else { self.handle_mtp2(octets, now) }
    }

    fn enter(&mut self, state: State, now: Instant) {
        let (limit, awaited) = match state {
            State::OutOfService => (Some(PAUSE), None),
            State::NotAligned => (None, Some((Status::Alignment, "is activated at the peer"))),
            State::Aligned => (Some(PATIENCE), Some((Status::Proving, "is not blocked there"))),
            State::Proving { .. } => (Some(PROVING), None),
            State::Ready => {
                (Some(READY_LIMIT), Some((Status::Ready, "gets its time in `timers.link`")))
            }
            State::InService | State::Outage => (None, None),
        };
        if let Some((status, check)) = awaited {
            let (name, status) = (self.name(), self.status_name(status));
            self.events.push_back(Event::Waiting(format!(
                "waiting for the peer's {status}; check that the {name} link {check}"
            )));
        }
        (self.state, self.limit, self.slow) = (state, limit.map(|limit| now + limit), None);
        match state {
            State::InService | State::Outage => self.rest(now),
            _ => self.speak(now),
        }
    }

    /// Sends what this end has to say when it has no message.
    fn speak(&mut self, now: Instant) {
        match self.state {
            State::OutOfService => self.tell(Status::OutOfService),
            State::NotAligned => self.tell(Status::Alignment),
            State::Aligned | State::Proving { .. } => self.tell(Status::Proving),
            State::Ready => self.tell(Status::Ready),
            State::InService | State::Outage => self.carry(self.window.fsn(), &[]),
        }
        self.rest(now);
    }

    /// The peer is up to date. MTP2 still repeats itself, so that the loss of a last unit shows.
    fn rest(&mut self, now: Instant) {
        let is_settled =
            matches!(self.state, State::OutOfService | State::InService | State::Outage);
        self.repeat = (!is_settled || !self.is_m2pa()).then(|| now + REPEAT);
        self.owed = 0;
    }

    fn tell(&mut self, status: Status) {
        if self.is_m2pa() { self.tell_m2pa(status) } else { self.tell_mtp2(status) }
    }

    fn carry(&mut self, fsn: u32, message: &[u8]) {
        if self.is_m2pa() { self.carry_m2pa(fsn, message) } else { self.carry_mtp2(fsn, message) }
    }

    fn handle_status(&mut self, status: Status, now: Instant) {
        use State::*;
        match (self.state, status) {
            (OutOfService, _) | (NotAligned, Status::OutOfService | Status::Ready) => {}
            (NotAligned, _) => {
                self.events.push_back(Event::Stage("the peer is aligning"));
                // A peer that was deaf until now refuses a proving that no alignment precedes.
                if status == Status::Alignment {
                    self.tell(Status::Alignment);
                    return self.enter(Aligned, now);
                }
                self.prove(now);
            }
            (Aligned, Status::Proving) => self.prove(now),
            (Proving { .. }, Status::Alignment) => self.enter(Aligned, now),
            (Proving { .. }, Status::Ready) => self.state = Proving { peer_is_ready: true },
            (Ready, Status::Ready) => self.start_service(now),
            (Aligned, Status::Alignment | Status::Ready)
            | (Proving { .. } | Ready, Status::Proving)
            | (InService | Outage, Status::Ready) => {}
            // M2PA's messages have a stream of their own, on which they can overtake a status.
            (InService | Outage, Status::Proving) if self.is_m2pa() => {}
            _ => {
                let status = self.status_name(status);
                self.fail(format!("the peer sent {status}; look in its log for the reason"), now)
            }
        }
    }

    fn prove(&mut self, now: Instant) {
        self.events.push_back(Event::Waiting(format!("the {} link is proving", self.name())));
        self.enter(State::Proving { peer_is_ready: false }, now);
    }

    fn start_service(&mut self, now: Instant) {
        self.enter(State::InService, now);
        self.events.extend([Event::Stage("proved and in service"), Event::InService]);
    }

    /// Takes the link out of service, to align it again after a pause.
    pub(super) fn fail(&mut self, reason: String, now: Instant) {
        (self.coding, self.window) = if self.is_m2pa() { m2pa::start() } else { mtp2::start() };
        self.peer_is_busy = false;
        self.events.push_back(Event::Failed(reason));
        self.enter(State::OutOfService, now);
    }

    /// Says farewell, so that the peer need not wait for a timer.
    pub(super) fn stop(&mut self) {
        self.tell(Status::OutOfService);
    }

    fn handle_outage(&mut self, now: Instant) {
        // At the end of the peer's proving it stands in place of Ready, and may be said only once.
        if matches!(self.state, State::Proving { .. }) {
            self.enter(State::Ready, now);
        }
        if matches!(self.state, State::Ready | State::InService) {
            self.enter(State::Outage, now);
            let reason =
                "the peer reports a processor outage; check that it has not blocked the link";
            self.events.push_back(Event::Failed(reason.into()));
        }
    }

    /// What the peer did not accept before its outage belongs to calls that are over.
    fn handle_recovery(&mut self, bsn: u32, now: Instant) {
        self.window.acknowledge(bsn);
        self.window.flush();
        self.peer_is_busy = false;
        self.start_service(now);
    }

    pub(super) fn handle_timeout(&mut self, now: Instant) {
        let is_due = |timer: Option<Instant>| timer.is_some_and(|timer| timer <= now);
        if is_due(self.limit) {
            self.expire(now);
        }
        if is_due(self.slow) {
            self.slow = Some(now + SLOW);
            let reason = format!("the peer's {} is slow to acknowledge messages", self.name());
            self.events.push_back(Event::Obstacle(reason));
        }
        if is_due(self.repeat) {
            self.speak(now);
        }
    }

    fn expire(&mut self, now: Instant) {
        let (missing, limit) = match self.state {
            State::OutOfService | State::NotAligned => return self.enter(State::NotAligned, now),
            State::Proving { peer_is_ready: false } => return self.enter(State::Ready, now),
            State::Proving { peer_is_ready: true } => {
                self.tell(Status::Ready);
                return self.start_service(now);
            }
            State::Aligned => (self.status_name(Status::Proving), PATIENCE),
            State::Ready => (self.status_name(Status::Ready), READY_LIMIT),
            _ if self.peer_is_busy => ("end of its congestion", PATIENCE),
            State::InService | State::Outage => ("acknowledgement", PATIENCE),
        };
        self.fail(format!("the peer sent no {missing} in {} s", limit.as_secs()), now);
    }

    pub(super) fn deadline(&self) -> Option<Instant> {
        [self.limit, self.repeat, self.slow].into_iter().flatten().min()
    }

    pub(super) fn holds_traffic(&self) -> bool {
        self.state == State::InService && !self.window.is_empty()
    }

    #[cfg(test)]
    pub(super) fn skip_to(&mut self, number: u32) {
        self.window.skip_to(number);
    }
}
