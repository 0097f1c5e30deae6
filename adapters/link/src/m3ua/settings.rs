//! What the PIXIT says about an M3UA link and its trunks.

use std::time::Duration;

/// How an application server spreads its traffic over its ASPs, by the code of RFC 4666 3.7.1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TrafficMode {
    Override = 1,
    Loadshare = 2,
    Broadcast = 3,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct M3uaSettings {
    pub routing_contexts: Vec<u32>,
    /// Whether each of two IPSPs makes itself active at the other.
    pub double_exchange: bool,
    /// In a double exchange, the context of the peer's ASPAC.
    pub peer_routing_context: Option<u32>,
    pub network_appearance: Option<u32>,
    pub traffic_mode: Option<TrafficMode>,
    pub asp_identifier: Option<u32>,
    /// T(beat).
    pub heartbeat: Option<Duration>,
    /// The point codes for which an ASP registers routing keys.
    pub register: Vec<u32>,
}

impl M3uaSettings {
    /// The same settings as the far end has them.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        let mut mirrored = Self { asp_identifier: None, ..self.clone() };
        if let Some(theirs) = self.peer_routing_context {
            mirrored.routing_contexts = vec![theirs];
            mirrored.peer_routing_context = self.routing_contexts.first().copied();
        }
        mirrored
    }
}

/// What the DATA of one trunk carries in place of its link's settings.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Routing {
    pub context: Option<u32>,
    pub appearance: Option<u32>,
}
