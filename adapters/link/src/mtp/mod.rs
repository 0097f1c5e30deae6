//! MTP3 over M2PA or MTP2, for a signalling point with one link, which restarts (Q.704 clause 9)
//! whenever that link does. No socket and no clock.

mod link_test;
mod management;
mod restart;
mod settings;
mod terminal;
mod window;

use std::collections::VecDeque;
use std::time::Duration;

use conform7_wire::m3ua::Transfer;
use conform7_wire::mtp3::{self, Width};
use tokio::time::Instant;

pub use self::settings::{Ends, MtpSettings};
use self::terminal::{Event, Terminal};
use crate::machine::{Indication, Machine, Request, Transmit};
use crate::{Link, Protocol, Stage, Trunk};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    /// Level 2 is not in service.
    Down,
    /// The first link test runs.
    Testing,
    /// Our TRA is sent, and the peer's is awaited until then.
    Restarting(Instant),
    Up,
}

/// What holds only for as long as level 2 stays in service.
#[derive(Default)]
struct Service {
    /// When the next SLTM is due, and how many in a row are unanswered.
    test: Option<Instant>,
    unanswered: u8,
    /// Whether the link has taken its ends from the peer's SLTM.
    has_adapted: bool,
    restart: restart::Progress,
    /// What was wrong with the last test message that came.
    mismatch: Option<String>,
    /// Why the peer's last SLTM got no answer, if it got none.
    refused: Option<String>,
    routes: management::Routes,
}

struct Mtp {
    terminal: Terminal,
    width: Width,
    slc: u8,
    tra_wait: Duration,
    /// The points at the ends of the link, and all that they could be.
    ends: Ends,
    candidates: Vec<Ends>,
    /// The ends of each trunk, and then of each SCCP relation.
    users: Vec<Ends>,
    trunks: usize,
    state: State,
    service: Service,
    /// Why the link last failed, until it is up again.
    failure: Option<String>,
    indications: VecDeque<Indication>,
}

/// The state machine for one connection of `link`, which carries `trunks`.
pub(crate) fn machine(link: &Link, trunks: &[Trunk], now: Instant) -> Box<dyn Machine> {
    Box::new(Mtp::new(link.protocol, &link.mtp, trunks, now))
}

impl Mtp {
    fn new(protocol: Protocol, settings: &MtpSettings, trunks: &[Trunk], now: Instant) -> Self {
        let users: Vec<_> = trunks.iter().map(Ends::of).chain(settings.sccp.clone()).collect();
        let candidates = settings.candidates(&users);
        let mut mtp = Self {
            terminal: if protocol == Protocol::M2pa {
                Terminal::m2pa(now)
            } else {
                Terminal::mtp2(now)
            },
            width: settings.width.unwrap_or_default(),
            slc: settings.slc,
            tra_wait: settings.tra_wait(),
            ends: candidates[0],
            candidates,
            users,
            trunks: trunks.len(),
            state: State::Down,
            service: Service::default(),
            failure: None,
            indications: VecDeque::new(),
        };
        mtp.handle_events(&[], now);
        mtp
    }

    /// `frame` is what level 2 has just received.
    fn handle_events(&mut self, frame: &[u8], now: Instant) {
        let garbage = |error| Indication::Garbage { octets: frame.to_vec(), error };
        while let Some(event) = self.terminal.events.pop_front() {
            match event {
                Event::Waiting(reason) => self.wait(reason),
                Event::Stage(text) => self.stage(self.terminal.name(), text.into()),
                Event::InService => {
                    self.state = State::Testing;
                    self.test(now);
                }
                Event::Failed(reason) => {
                    (self.state, self.service) = (State::Down, Service::default());
                    self.failure = Some(reason.clone());
                    self.indications.push_back(Indication::Down(reason));
                }
                Event::Message(message) => match self.width.decode(&message) {
                    Ok(transfer) => self.handle_message(transfer, now),
                    Err(_) if self.state != State::Up => self.mismatch(format!(
                        "a message is too short for a label of {} bits",
                        self.width.bits()
                    )),
                    Err(error) => self.indications.push_back(garbage(error)),
                },
                Event::Obstacle(reason) => self.indications.push_back(Indication::Obstacle(reason)),
                Event::Garbage(error) => self.indications.push_back(garbage(error)),
            }
        }
    }

    fn stage(&mut self, layer: &'static str, text: String) {
        self.indications.push_back(Indication::Stage(Stage { layer, text }));
    }

    fn wait(&mut self, reason: String) {
        self.indications.push_back(Indication::Down(match &self.failure {
            Some(failure) if *failure != reason => format!("{failure}. Now {reason}"),
            _ => reason,
        }));
    }

    fn handle_message(&mut self, transfer: Transfer, now: Instant) {
        match transfer.service_indicator {
            mtp3::MANAGEMENT => self.handle_management(&transfer, now),
            mtp3::TESTING | mtp3::SPECIAL_TESTING => self.handle_test(transfer, now),
            _ => {
                self.take_traffic_for_tra();
                self.handle_traffic(&transfer);
                self.indications.push_back(Indication::Data(transfer));
            }
        }
    }

    /// Sends a message of MTP3's own to the adjacent point.
    fn send(&mut self, service_indicator: u8, sls: u8, octets: Vec<u8>, now: Instant) {
        let Ends { network_indicator, own: opc, far: dpc } = self.ends;
        let transfer =
            Transfer { opc, dpc, service_indicator, network_indicator, priority: 0, sls, octets };
        self.terminal.send(self.width.encode(&transfer), now);
    }

    /// Answers a message of MTP3's own, under its label turned round.
    fn answer(&mut self, asked: &Transfer, octets: Vec<u8>, now: Instant) {
        let answer = Transfer { opc: asked.dpc, dpc: asked.opc, octets, ..*asked };
        self.terminal.send(self.width.encode(&answer), now);
    }

    fn come_up(&mut self, how: String) {
        (self.state, self.failure) = (State::Up, None);
        self.stage("MTP3", how);
        self.report_routes();
        self.indications.push_back(Indication::Up);
    }
}

/// The points of a message that came in.
fn ends_of(transfer: &Transfer) -> Ends {
    Ends { network_indicator: transfer.network_indicator, own: transfer.dpc, far: transfer.opc }
}

impl Machine for Mtp {
    fn frame_length(&self, received: &[u8]) -> Result<Option<usize>, String> {
        self.terminal.frame_length(received)
    }

    fn handle_octets(&mut self, octets: &[u8], now: Instant) {
        self.terminal.handle_octets(octets, now);
        self.handle_events(octets, now);
    }

    fn handle_request(&mut self, request: Request, now: Instant) {
        if let (Request::Data(transfer), State::Up) = (request, self.state) {
            self.terminal.send(self.width.encode(&transfer), now);
            self.handle_events(&[], now);
        }
    }

    fn handle_timeout(&mut self, now: Instant) {
        self.terminal.handle_timeout(now);
        self.handle_events(&[], now);
        self.supervise_restart(now);
        self.repeat_test(now);
        self.test_routes(now);
        self.handle_events(&[], now);
    }

    fn poll_transmit(&mut self) -> Option<Transmit> {
        self.terminal.transmit.pop_front()
    }

    fn poll_indication(&mut self) -> Option<Indication> {
        self.indications.pop_front()
    }

    fn poll_deadline(&self) -> Option<Instant> {
        let restart = self.restart_deadline();
        let timers =
            [self.terminal.deadline(), self.service.test, restart, self.service.routes.test];
        timers.into_iter().flatten().min()
    }

    fn holds_traffic(&self) -> bool {
        self.terminal.holds_traffic()
    }

    fn handle_close(&mut self) {
        self.terminal.stop();
    }
}

#[cfg(test)]
mod tests;
