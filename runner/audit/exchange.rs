//! What a PICS and a PIXIT tell the audit about the exchange.

use std::time::Duration;

use conform7_capture::Signal;
use conform7_link::Trunk;

use crate::pics::Pics;
use crate::pixit::Pixit;

/// The roles in which an exchange sends an IAM that no like one caused.
const ORIGINATING: [&str; 5] =
    ["role.originating_local", "role.destination_local", "role.network", "role.msc", "role.gmsc"];

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Transit,
    Outgoing,
    Incoming,
}

impl Role {
    pub const ALL: [Self; 3] = [Self::Transit, Self::Outgoing, Self::Incoming];

    pub fn between(preceding: &Trunk, succeeding: &Trunk) -> Self {
        match (preceding.international, succeeding.international) {
            (false, true) => Self::Outgoing,
            (true, false) => Self::Incoming,
            _ => Self::Transit,
        }
    }

    pub fn item(self) -> &'static str {
        match self {
            Self::Transit => "role.transit",
            Self::Outgoing => "role.outgoing_gateway",
            Self::Incoming => "role.incoming_gateway",
        }
    }
}

pub struct Exchange<'a> {
    pics: &'a Pics,
    pixit: &'a Pixit,
    pub(super) originates: bool,
    pub(super) relays: bool,
    /// Whether the PIXIT has it carry calls from one foreign network to another.
    pub(super) is_international_transit: bool,
}

impl<'a> Exchange<'a> {
    pub fn new(pics: &'a Pics, pixit: &'a Pixit) -> Self {
        let is_international =
            |name: &str| pixit.trunks.iter().any(|trunk| trunk.name == name && trunk.international);
        let transit = pixit.routes.iter().filter(|route| route.role.name == "transit");
        Self {
            pics,
            pixit,
            originates: ORIGINATING.iter().any(|item| pics.claims(item)),
            relays: Role::ALL.iter().any(|role| pics.claims(role.item())),
            is_international_transit: pics.claims(Role::Transit.item())
                && transit.flat_map(|route| &route.trunks).any(|(_, name)| is_international(name)),
        }
    }

    pub(super) fn claims(&self, item: &str) -> bool {
        self.pics.claims(item)
    }

    pub(super) fn patience(&self) -> Duration {
        self.pixit.timers.response
    }

    pub(super) fn country_code(&self) -> &'a str {
        self.pixit.values.own_country_code()
    }

    pub(super) fn prefix(&self) -> &'a str {
        self.pixit.values.international_prefix()
    }

    pub(super) fn limit(&self, trunk: &Trunk) -> Option<&'static str> {
        self.pixit.limits.get(&trunk.name).copied()
    }

    /// The trunk between the two point codes. Network indicator and circuit only choose among several.
    pub(super) fn trunk(&self, signal: &Signal, cic: u16) -> Option<&'a Trunk> {
        let ends = [(signal.opc, signal.dpc), (signal.dpc, signal.opc)];
        let between = |trunk: &&Trunk| ends.contains(&(trunk.local_pc, trunk.remote_pc));
        let distance = |trunk: &&Trunk| {
            let is_other = trunk.network_indicator != signal.network_indicator;
            (is_other, !trunk.circuits.contains(&cic))
        };
        self.pixit.trunks.iter().filter(between).min_by_key(distance)
    }

    /// Whether the exchange has this point code in the network of that indicator.
    pub(super) fn has_point_code(&self, network_indicator: u8, code: u32) -> bool {
        let is_it =
            |trunk: &Trunk| (trunk.network_indicator, trunk.remote_pc) == (network_indicator, code);
        self.pixit.trunks.iter().any(is_it)
    }
}
