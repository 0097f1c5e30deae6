//! Keeps the state of links, trunks and accesses by what the links indicate, and makes signals of it.

use conform7_wire::m3ua::Transfer;
use conform7_wire::{isup, sccp};
use tokio::sync::mpsc::Sender;

use super::{NOT_ESTABLISHED, Network};
use crate::machine::Indication;
use crate::{Label, Signal};

const MOST_STAGES: usize = 32;

impl Network {
    pub(super) fn interpret(&mut self, link: usize, indication: Indication) -> Option<Signal> {
        let signal = self.signal(link, indication)?;
        if let Some(Ok(room)) = self.tap.as_ref().map(Sender::try_reserve) {
            room.send(signal.clone());
        }
        Some(signal)
    }

    fn signal(&mut self, link: usize, indication: Indication) -> Option<Signal> {
        match indication {
            Indication::Up => {
                self.links[link].down = None;
                Some(Signal::Up { link })
            }
            Indication::Down(reason) => {
                for (access, data_link) in self.accesses.iter().zip(&mut self.data_links) {
                    if access.link == link {
                        *data_link = Some(NOT_ESTABLISHED.into());
                    }
                }
                for (trunk, destination) in self.trunks.iter().zip(&mut self.destinations) {
                    if trunk.link == link {
                        *destination = None;
                    }
                }
                let was_down = self.links[link].down.replace(reason.clone());
                was_down.is_none().then_some(Signal::Lost { link, reason })
            }
            Indication::Attempt => {
                self.links[link].stages.clear();
                None
            }
            Indication::Stage(stage) => {
                let stages = &mut self.links[link].stages;
                stages.truncate(stages.iter().position(|s| *s == stage).unwrap_or(MOST_STAGES - 1));
                stages.push(stage);
                None
            }
            Indication::Destination(place, reason) => {
                let mut own = (0..self.trunks.len()).filter(|t| self.trunks[*t].link == link);
                let trunk = own.nth(place)?;
                match (std::mem::replace(&mut self.destinations[trunk], reason.clone()), reason) {
                    _ if self.links[link].down.is_some() => None,
                    (None, Some(reason)) => Some(Signal::TrunkLost { trunk, reason }),
                    (Some(_), None) => Some(Signal::TrunkUp { trunk }),
                    _ => None,
                }
            }
            Indication::Data(transfer) => self.address(link, transfer),
            Indication::Access { access, octets } => Some(Signal::Access { access, octets }),
            Indication::Telephone(access, news) => Some(Signal::Telephone { access, news }),
            Indication::AccessUp(access) => {
                self.data_links[access].take().map(|_| Signal::AccessUp { access })
            }
            Indication::AccessDown(access, reason) => {
                let was_down = self.data_links[access].replace(reason.clone());
                was_down.is_none().then_some(Signal::AccessLost { access, reason })
            }
            Indication::Garbage { octets, error } => Some(Signal::Garbage { link, octets, error }),
            Indication::Obstacle(reason) => Some(Signal::Obstacle { link, reason }),
        }
    }

    /// The network indicator decides only between trunks that have the same point codes.
    fn address(&self, link: usize, transfer: Transfer) -> Option<Signal> {
        let Transfer { opc, dpc, service_indicator, network_indicator, priority, sls, octets } =
            transfer;
        let label = Label { opc, dpc, network_indicator, priority, sls };
        match service_indicator {
            isup::SERVICE_INDICATOR => {}
            sccp::SERVICE_INDICATOR => return Some(Signal::Sccp { link, label, octets }),
            _ => return None,
        }
        let trunk = (self.trunks.iter().enumerate())
            .filter(|(_, trunk)| (trunk.remote_pc, trunk.local_pc) == (opc, dpc))
            .min_by_key(|(_, trunk)| {
                let has_circuit = isup::cic(&octets).is_some_and(|c| trunk.circuits.contains(&c));
                (trunk.network_indicator != network_indicator, !has_circuit, trunk.link != link)
            });
        Some(match trunk {
            Some((trunk, _)) => Signal::Octets { trunk, label, octets },
            None => Signal::Misaddressed {
                link,
                label,
                octets,
                reason: format!(
                    "ISUP came from point code {opc} for {dpc}, which is no trunk in use"
                ),
            },
        })
    }
}
