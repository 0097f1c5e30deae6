//! What a transport needs beyond the address.

use std::net::SocketAddr;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct TransportSettings {
    /// For multihoming, the addresses that follow the first of `connect` or `listen`.
    pub further: Vec<String>,
    /// Likewise of `local`.
    pub further_local: Vec<SocketAddr>,
    /// The UDP port to connect to. A link that listens answers to the one that the peer uses.
    pub udp_port: Option<u16>,
    /// Without it, a link listens on [`Self::UDP_PORT`], and connects from a port of its own.
    pub local_udp_port: Option<u16>,
}

impl TransportSettings {
    /// The port that is registered for SCTP in UDP (RFC 6951).
    pub const UDP_PORT: u16 = 9899;

    /// The same settings as the far end has them.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        Self {
            further: self.further.clone(),
            further_local: Vec::new(),
            udp_port: self.local_udp_port,
            local_udp_port: self.udp_port,
        }
    }
}
