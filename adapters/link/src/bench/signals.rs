//! Hands each signal of the network to the test points that it concerns.

use conform7_wire::{DecodeError, isup, sccp};
use tokio::time::Instant;

use super::Floor;
use crate::dss1::Board;
use crate::session::Ticket;
use crate::{Doubt, Event, Frame, Label, Layer, Signal};

impl Floor {
    pub(super) fn handle(&mut self, signal: Signal, now: Instant) {
        let is_traffic = match signal {
            // An operator answers whether or not the exchange does.
            Signal::Access { access, .. } => !self.board.has_operator_on(access),
            _ => matches!(signal, Signal::Octets { .. } | Signal::Sccp { .. }),
        };
        if is_traffic {
            self.hear(now);
        }
        match signal {
            Signal::Octets { trunk, label, octets } => self.handle_isup(trunk, label, octets, now),
            Signal::Access { access, octets } => {
                let (ticket, board) = self.board_of(access);
                let was_through = board.is_through();
                board.handle_octets(access, octets, now);
                if let Some(ticket) = ticket.filter(|_| board.is_through() && !was_through) {
                    self.switchboard.came_out(ticket);
                }
            }
            Signal::Sccp { link, label, octets } => self.handle_sccp(link, label, octets, now),
            Signal::Up { link } => {
                for trunk in self.trunks_on(link) {
                    self.switchboard.revive(trunk, now);
                }
                self.plmn.handle_link_up(link, now);
            }
            Signal::TrunkUp { trunk } => self.switchboard.revive(trunk, now),
            Signal::TrunkLost { trunk, reason } => {
                let reason =
                    format!("trunk {} was lost: {reason}", self.network.trunks()[trunk].name);
                self.lose_trunks(&[trunk], &reason, now);
            }
            Signal::Telephone { access, news } => {
                self.board_of(access).1.handle_news(access, news, now)
            }
            Signal::AccessUp { access } => self.board_of(access).1.handle_up(access, now),
            Signal::Lost { link, reason } => self.handle_lost(link, &reason, now),
            Signal::AccessLost { access, reason } => {
                let name = &self.network.accesses()[access].name;
                let reason = format!("line {name} was lost: {reason}");
                self.board_of(access).1.handle_lost(access, reason);
            }
            Signal::Garbage { link, octets, error } => {
                self.handle_garbage(link, octets, error, now)
            }
            Signal::Obstacle { link, reason } => self.handle_obstacle(link, &reason),
            Signal::Misaddressed { reason, .. } => self.switchboard.handle_astray(&reason),
        }
        // An exchange that speaks again may answer the resets that it let pass.
        if is_traffic && !std::mem::take(&mut self.silences).is_empty() {
            self.revive(now);
        }
    }

    fn hear(&mut self, now: Instant) {
        for case in self.cases.values_mut() {
            if case.unanswered.take().is_some_and(|since| since + self.response <= now) {
                case.events.push_back(Event::Silence { to_the_end: false });
            }
        }
    }

    /// The board of the case that has the line. One that runs alone sees the other lines too.
    fn board_of(&mut self, access: usize) -> (Option<Ticket>, &mut Board) {
        let mut cases = self.cases.iter_mut();
        match cases.find(|(_, case)| !case.in_company || case.board.uses(access)) {
            Some((ticket, case)) => (Some(*ticket), &mut case.board),
            None => (None, &mut self.board),
        }
    }

    fn trunks_on(&self, link: usize) -> Vec<usize> {
        let trunks = self.network.trunks();
        (0..trunks.len()).filter(|trunk| trunks[*trunk].link == link).collect()
    }

    fn accesses_on(&self, link: usize) -> Vec<usize> {
        let accesses = self.network.accesses();
        (0..accesses.len()).filter(|access| accesses[*access].link == link).collect()
    }

    /// Whether the case has a test point of any kind on the link.
    pub(super) fn uses_link(&self, ticket: Ticket, link: usize) -> bool {
        let Some(case) = self.cases.get(&ticket) else { return false };
        self.switchboard.depends_on(ticket, link)
            || (case.is_mobile && self.plmn.depends_on(link))
            || self.accesses_on(link).into_iter().any(|access| case.board.uses(access))
    }

    fn handle_isup(&mut self, trunk: usize, label: Label, octets: Vec<u8>, now: Instant) {
        let cic = isup::cic(&octets);
        let through = |this: &Self| this.switchboard.through_on(trunk, cic?);
        let before = through(self);
        self.switchboard.handle_octets(trunk, label, octets, now);
        let ticket = through(self).filter(|ticket| before != Some(*ticket));
        if let Some(case) = ticket.and_then(|ticket| self.cases.get_mut(&ticket)) {
            case.board.came_out();
            if case.is_mobile {
                self.plmn.stations.came_out();
            }
        }
    }

    fn handle_sccp(&mut self, link: usize, label: Label, octets: Vec<u8>, now: Instant) {
        let Self { plmn, switchboard, cases, .. } = self;
        // A laboratory without a mobile network has no business with SCCP.
        if plmn.config.bsses.is_empty() && plmn.config.peers.is_empty() {
            return;
        }
        let was_through = plmn.stations.is_through();
        if !plmn.handle_sccp(label, &octets, now) {
            self.handle_stray(link, label, octets, now);
        } else if plmn.stations.is_through() && !was_through {
            let mobile = cases.iter().filter(|(_, case)| case.is_mobile);
            mobile.for_each(|(ticket, _)| switchboard.came_out(*ticket));
        }
    }

    fn handle_lost(&mut self, link: usize, reason: &str, now: Instant) {
        let reason = format!("link {} was lost: {reason}", self.network.link_name(link));
        for access in self.accesses_on(link) {
            self.board_of(access).1.handle_lost(access, reason.clone());
        }
        self.plmn.handle_link_lost(link, &reason, now);
        self.lose_trunks(&self.trunks_on(link), &reason, now);
    }

    fn lose_trunks(&mut self, trunks: &[usize], reason: &str, now: Instant) {
        for (ticket, case) in &mut self.cases {
            if trunks.iter().any(|trunk| self.switchboard.uses(*ticket, *trunk)) {
                case.events.push_back(Event::Broken(reason.into()));
            }
        }
        trunks.iter().for_each(|trunk| self.switchboard.handle_lost(*trunk, now));
    }

    fn handle_obstacle(&mut self, link: usize, reason: &str) {
        let accesses = self.accesses_on(link);
        for (ticket, case) in &mut self.cases {
            if accesses.iter().any(|access| case.board.uses(*access)) {
                case.board.hinder(reason.into(), false);
            }
            if self.switchboard.depends_on(*ticket, link) {
                self.switchboard.hinder(*ticket, reason.into());
            }
        }
        self.plmn.handle_obstacle(link, reason);
    }

    /// A message of the link's own that cannot be read counts against a case that uses the link.
    /// In company it may have been meant for any of them.
    fn handle_garbage(&mut self, link: usize, octets: Vec<u8>, error: DecodeError, now: Instant) {
        let (name, protocol) = (self.network.link_name(link), self.network.link_protocol(link));
        let kind = format!("{protocol:?}").to_uppercase();
        let text = format!("an undecodable {kind} message came on link {name}: {error}");
        let frame = Frame {
            serial: self.serials.next(),
            at: now,
            sent: false,
            point: None,
            trunk: format!("link {name}"),
            layer: Layer::Link(protocol),
            circuit: None,
            octets,
            decoded: Err(error),
            remarks: Vec::new(),
        };
        let doubt = Doubt::Garbage(frame.clone().into(), text.clone());
        self.tell(None, Event::Frame(frame));
        let users = self.cases.iter().filter(|(ticket, _)| self.uses_link(**ticket, link));
        let users: Vec<_> = users.map(|(ticket, case)| (*ticket, case.in_company)).collect();
        for (ticket, in_company) in users {
            let event =
                if in_company { Event::Doubt(doubt.clone()) } else { Event::Garbage(text.clone()) };
            self.tell(Some(ticket), event);
        }
    }

    /// SCCP for no node that the tester plays is kept as evidence.
    fn handle_stray(&mut self, link: usize, label: Label, octets: Vec<u8>, now: Instant) {
        let Label { opc, dpc, .. } = label;
        self.tell(
            None,
            Event::Frame(Frame {
                serial: self.serials.next(),
                at: now,
                sent: false,
                point: None,
                trunk: format!("link {}", self.network.link_name(link)),
                layer: Layer::Sccp(label),
                circuit: None,
                decoded: sccp::Pdu::decode(&octets).map(|pdu| pdu.message()),
                octets,
                remarks: Vec::new(),
            }),
        );
        let note =
            format!("SCCP came from point code {opc} for {dpc}, which is no BSS or peer in use");
        self.tell(None, Event::Note(note));
    }
}
