//! The test points, the network beneath them, and the events that wait for each running case.

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use tokio::time::Instant;

use super::Plan;
use super::lag::Lag;
use crate::dss1::Board;
use crate::isup::{self, Switchboard};
use crate::mobile::{self, Plmn};
use crate::session::{Serials, Ticket};
use crate::{Event, Frame, Network, Signal};

/// A flood outside any case is answered but a run keeps only this many of its frames.
const UNOWNED_FRAMES: usize = 10_000;
/// A case that runs alone keeps this many events of the trunks that are not its own.
const MOST_OVERHEARD: usize = 500;

pub struct Floor {
    pub(super) network: Network,
    pub(super) switchboard: Switchboard,
    /// For the lines that no case has.
    pub(super) board: Board,
    pub(super) plmn: Plmn,
    pub(super) response: Duration,
    pub(super) serials: Serials,
    pub(super) cases: BTreeMap<Ticket, Running>,
    /// How many cases have begun.
    begun: usize,
    /// The first trunk of each case whose clean-up has gone unanswered since the exchange last
    /// sent anything.
    pub(super) silences: Vec<Option<usize>>,
    pub(super) lag: Lag,
    /// Traffic that belonged to no case.
    pub(super) unowned: Vec<Frame>,
    /// How many events of the trunks have been no case's since the latest case began.
    overheard: usize,
}

pub(super) struct Running {
    pub board: Board,
    pub is_mobile: bool,
    pub in_company: bool,
    pub events: VecDeque<Event>,
    /// When its clean-up began, if the exchange has sent nothing since.
    pub unanswered: Option<Instant>,
    /// When it made a call or began its clean-up, if nothing has come for it since.
    pub asked: Option<Instant>,
    pub first_trunk: Option<usize>,
}

impl Floor {
    pub(super) fn new(
        network: Network,
        mobile: mobile::Config,
        response: Duration,
        silence: Duration,
    ) -> Self {
        let serials = Serials::default();
        let names = network.accesses().iter().map(|access| access.name.clone());
        Self {
            switchboard: Switchboard::new(network.trunks().to_vec(), response, serials.clone()),
            board: Board::new(names, response, serials.clone()),
            plmn: Plmn::new(mobile, response, silence, serials.clone()),
            network,
            response,
            serials,
            cases: BTreeMap::new(),
            begun: 0,
            silences: Vec::new(),
            lag: Lag::default(),
            unowned: Vec::new(),
            overheard: 0,
        }
    }

    pub fn network(&self) -> &Network {
        &self.network
    }

    pub fn mobile(&self) -> &mobile::Config {
        &self.plmn.config
    }

    /// Each link, and then each trunk, line and BSS that the case needs, as in `link lab`, with why it is down.
    pub fn carriers(&self, plan: &Plan) -> Vec<(String, Option<String>)> {
        let network = &self.network;
        let accesses =
            || plan.lines.iter().map(|seat| (seat.access, &network.accesses()[seat.access]));
        let of_trunks = plan.trunks.iter().map(|(_, trunk)| network.trunks()[*trunk].link);
        let config = self.mobile();
        let bsses = || plan.mobile.mobiles.iter().filter_map(|(_, s)| config.subscribers[*s].bss);
        let of_peers = plan.mobile.peers.iter().map(|(_, peer)| config.peers[*peer].relation.link);
        let links = (of_trunks.chain(of_peers))
            .chain(accesses().map(|(_, access)| access.link))
            .chain(bsses().map(|bss| config.bsses[bss].relation.link));
        let links = links.map(|link| {
            (format!("link {}", network.link_name(link)), network.down(link).map(String::from))
        });
        links
            .chain(plan.trunks.iter().map(|(_, trunk)| {
                (format!("trunk {}", network.trunks()[*trunk].name), network.trunk_down(*trunk))
            }))
            .chain(accesses().map(|(index, access)| {
                (format!("line {}", access.name), network.access_down(index))
            }))
            .chain(bsses().map(|bss| {
                (format!("BSS {}", config.bsses[bss].name), self.plmn.stations.down(bss))
            }))
            .collect()
    }

    /// Why the BSS cannot serve its mobiles, if it cannot.
    pub fn bss_down(&self, bss: usize) -> Option<String> {
        self.plmn.stations.down(bss)
    }

    /// How many of the trunk's circuits are in service.
    pub fn capacity(&self, trunk: usize) -> usize {
        self.switchboard.capacity(trunk)
    }

    /// Whether the case could start its call.
    pub fn has_circuit(&self, plan: &Plan) -> bool {
        plan.trunks.first().is_none_or(|(_, trunk)| self.switchboard.has_free_circuit(*trunk))
    }

    /// Why it is no use to start the case's call, if the exchange ignores its trunk or its mobiles.
    pub fn ignored(&self, plan: &Plan) -> Option<String> {
        self.plmn
            .given_up(&plan.mobile)
            .or_else(|| self.switchboard.given_up(self.ignored_trunk(plan)?))
    }

    /// A trunk of the case on which the exchange has never spoken, and has been given up.
    pub fn ignored_trunk(&self, plan: &Plan) -> Option<usize> {
        let mut trunks = plan.trunks.iter().map(|(_, trunk)| *trunk);
        trunks.find(|trunk| self.switchboard.given_up(*trunk).is_some())
    }

    pub fn has_heard(&self, trunk: usize) -> bool {
        self.switchboard.has_heard(trunk)
    }

    /// Whether an exchange that has spoken on the case's trunk has since left two calls with
    /// their releases and resets unanswered, and sent nothing else.
    pub fn has_fallen_silent(&self, plan: &Plan) -> bool {
        plan.trunks.first().is_some_and(|(_, trunk)| {
            let silences = self.silences.iter().filter(|silent| **silent == Some(*trunk));
            silences.count() >= 2 && self.switchboard.has_heard(*trunk)
        })
    }

    pub(super) fn begin(&mut self, plan: Plan, now: Instant) -> Ticket {
        let Plan { trunks, lines, mobile, called, onward, settle, .. } = plan;
        let ticket = Ticket(self.begun);
        self.begun += 1;
        let first_trunk = trunks.first().map(|(_, trunk)| *trunk);
        self.overheard = 0;
        let is_mobile = !(mobile.mobiles.is_empty() && mobile.peers.is_empty());
        if is_mobile {
            self.plmn.begin(mobile, &called, now);
        }
        let board = self.board.begin(lines, called.clone());
        let plan = isup::Plan { points: trunks, called, onward, settle, mobile: is_mobile };
        self.switchboard.begin(ticket, plan);
        let events = VecDeque::new();
        let case = Running {
            board,
            is_mobile,
            in_company: false,
            events,
            unanswered: None,
            asked: None,
            first_trunk,
        };
        self.cases.insert(ticket, case);
        if self.cases.len() > 1 {
            for (ticket, case) in self.cases.iter_mut().filter(|(_, case)| !case.in_company) {
                case.in_company = true;
                case.events.push_back(Event::Company);
                self.switchboard.accompany(*ticket);
            }
        }
        ticket
    }

    pub(super) fn revive(&mut self, now: Instant) {
        for trunk in 0..self.network.trunks().len() {
            if self.network.trunk_down(trunk).is_none() {
                self.switchboard.revive(trunk, now);
            }
        }
        self.flush();
    }

    pub(super) fn poll_deadline(&self) -> Option<Instant> {
        let board = self.cases.values().filter_map(|case| case.board.poll_deadline()).min();
        let all = [board, self.switchboard.poll_deadline(), self.plmn.poll_deadline()];
        all.into_iter().flatten().min()
    }

    /// Acts on the signal and on the timers that are due. False if there was nothing to act on.
    pub(super) fn act(&mut self, signal: Option<Signal>, now: Instant) -> bool {
        let expired = self.poll_deadline().is_some_and(|timer| timer <= now);
        let acted = expired || signal.is_some();
        if let Some(signal) = signal {
            self.handle(signal, now);
        }
        if expired {
            self.switchboard.handle_timeout(now);
            self.cases.values_mut().for_each(|case| case.board.handle_timeout(now));
            self.plmn.handle_timeout(now);
        }
        self.plmn.advance(now);
        self.flush();
        acted
    }

    /// Sends what the test points have to send, and hands out their events.
    pub(super) fn flush(&mut self) {
        while let Some((trunk, octets)) = self.switchboard.poll_transmit() {
            self.network.send(trunk, octets);
        }
        let boards = self.cases.values_mut().map(|case| &mut case.board);
        for board in boards.chain([&mut self.board]) {
            while let Some((access, octets)) = board.poll_transmit() {
                self.network.send_access(access, octets);
            }
        }
        while let Some((link, label, octets)) = self.plmn.poll_transmit() {
            self.network.send_sccp(link, label, octets);
        }
        for Running { board, events, .. } in self.cases.values_mut() {
            events.extend(std::iter::from_fn(|| board.poll_event()));
        }
        while let Some(event) = self.board.poll_event().or_else(|| self.plmn.poll_event()) {
            self.tell(None, event);
        }
        while let Some((ticket, event)) = self.switchboard.poll_event() {
            if let Event::Frame(Frame { sent: false, at, .. }) = event {
                self.network.flood.count(ticket.is_some(), at);
            }
            self.overheard += usize::from(ticket.is_none());
            if ticket.is_none() && self.overheard > MOST_OVERHEARD {
                self.set_aside(event);
            } else {
                self.tell(ticket, event);
            }
        }
    }

    /// An event that is no case's goes to the only one that runs, if one runs alone.
    pub(super) fn tell(&mut self, ticket: Option<Ticket>, event: Event) {
        let case = match ticket {
            Some(ticket) => self.cases.get_mut(&ticket),
            None => self.cases.values_mut().next().filter(|case| !case.in_company),
        };
        match case {
            Some(case) => case.events.push_back(event),
            None => self.set_aside(event),
        }
    }

    fn set_aside(&mut self, event: Event) {
        if let (Event::Frame(frame), ..UNOWNED_FRAMES) = (event, self.unowned.len()) {
            self.unowned.push(frame);
        }
    }
}
