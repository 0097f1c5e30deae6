//! Hands each signal of the network to the test points that it concerns.

use conform7_wire::{DecodeError, sccp};
use tokio::time::Instant;

use super::Bench;
use crate::{Event, Frame, Label, Layer, Signal};

impl Bench {
    pub(super) fn handle(&mut self, signal: Signal, now: Instant) {
        let Self { switchboard, board, plmn, network, .. } = self;
        let network = &*network;
        let on = |link: usize| {
            (0..network.accesses().len())
                .filter(move |access| network.accesses()[*access].link == link)
        };
        match signal {
            Signal::Octets { trunk, label, octets } => {
                let was_through = switchboard.is_through();
                switchboard.handle_octets(trunk, label, octets, now);
                if switchboard.is_through() && !was_through {
                    board.came_out();
                    plmn.stations.came_out();
                }
            }
            Signal::Access { access, octets } => {
                let was_through = board.is_through();
                board.handle_octets(access, octets, now);
                if board.is_through() && !was_through {
                    switchboard.came_out();
                }
            }
            // A laboratory without a mobile network has no business with SCCP.
            Signal::Sccp { .. } if plmn.config.bsses.is_empty() && plmn.config.peers.is_empty() => {
            }
            Signal::Sccp { link, label, octets } => {
                let was_through = plmn.stations.is_through();
                if !plmn.handle_sccp(label, &octets, now) {
                    self.handle_stray(link, label, octets, now);
                } else if plmn.stations.is_through() && !was_through {
                    switchboard.came_out();
                }
            }
            Signal::Up { link } => {
                switchboard.handle_link_up(link, now);
                plmn.handle_link_up(link, now);
            }
            Signal::AccessUp { access } => board.handle_up(access, now),
            Signal::Lost { link, reason } => {
                let reason = format!("link {} was lost: {reason}", network.link_name(link));
                on(link).for_each(|access| board.handle_lost(access, reason.clone()));
                plmn.handle_link_lost(link, &reason, now);
                switchboard.handle_link_lost(link, reason, now);
            }
            Signal::AccessLost { access, reason } => {
                board.handle_lost(
                    access,
                    format!("line {} was lost: {reason}", network.accesses()[access].name),
                );
            }
            Signal::Garbage { link, octets, error } => {
                let matters = switchboard.depends_on(link)
                    || plmn.depends_on(link)
                    || on(link).any(|access| board.uses(access));
                self.handle_garbage(link, octets, error, matters, now);
            }
            Signal::Obstacle { link, reason } => {
                if on(link).any(|access| board.uses(access)) {
                    board.hinder(reason.clone(), false);
                }
                plmn.handle_obstacle(link, &reason);
                switchboard.handle_obstacle(link, reason);
            }
            Signal::TrunkUp { .. } => {}
            Signal::TrunkLost { trunk, reason } => {
                switchboard.handle_obstacle(network.trunks()[trunk].link, reason)
            }
            Signal::Misaddressed { reason, .. } => switchboard.handle_misaddressed(reason),
        }
    }

    /// A message of the link's own that cannot be read counts against a case that uses the link.
    fn handle_garbage(
        &mut self,
        link: usize,
        octets: Vec<u8>,
        error: DecodeError,
        matters: bool,
        now: Instant,
    ) {
        let (name, protocol) = (self.network.link_name(link), self.network.link_protocol(link));
        let kind = format!("{protocol:?}").to_uppercase();
        let text = format!("an undecodable {kind} message came on link {name}: {error}");
        self.switchboard.push(Event::Frame(Frame {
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
        }));
        if matters {
            self.switchboard.push(Event::Garbage(text));
        }
    }

    /// SCCP for no node that the tester plays is kept as evidence.
    fn handle_stray(&mut self, link: usize, label: Label, octets: Vec<u8>, now: Instant) {
        let Label { opc, dpc, .. } = label;
        self.switchboard.push(Event::Frame(Frame {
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
        }));
        let note =
            format!("SCCP came from point code {opc} for {dpc}, which is no BSS or peer in use");
        self.switchboard.push(Event::Note(note));
    }
}
