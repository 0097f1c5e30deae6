//! What the PIXIT says about links and trunks.

use std::net::SocketAddr;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Transport {
    /// The kernel's SCTP.
    Sctp,
    Tcp,
}

/// Which side of M3UA this end plays.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Asp,
    Sg,
}

/// Who opens the connection. Addresses are `host:port`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum End {
    Connect { to: String, local: Option<SocketAddr> },
    Listen(String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Link {
    pub name: String,
    pub transport: Transport,
    pub mode: Mode,
    pub end: End,
    pub routing_context: Option<u32>,
}

impl Link {
    /// The same link as its far end sees it.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        let end = match &self.end {
            End::Connect { to, .. } => End::Listen(to.clone()),
            End::Listen(address) => End::Connect { to: address.clone(), local: None },
        };
        let mode = match self.mode {
            Mode::Asp => Mode::Sg,
            Mode::Sg => Mode::Asp,
        };
        Self { end, mode, ..self.clone() }
    }
}

/// A group of circuits between two signalling points.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Trunk {
    pub name: String,
    /// The index of the link that carries its signalling.
    pub link: usize,
    pub international: bool,
    pub network_indicator: u8,
    pub local_pc: u32,
    pub remote_pc: u32,
    pub circuits: Vec<u16>,
}

/// The routing label of a message, with its network indicator.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Label {
    pub opc: u32,
    pub dpc: u32,
    pub network_indicator: u8,
    pub priority: u8,
    pub sls: u8,
}

impl Trunk {
    /// The label under which this end sends the ISUP message `octets`.
    pub(crate) fn label(&self, octets: &[u8]) -> Label {
        Label {
            opc: self.local_pc,
            dpc: self.remote_pc,
            network_indicator: self.network_indicator,
            priority: 0,
            // The low bits of the CIC keep each circuit's messages in order (Q.763 1.1).
            sls: octets.first().map_or(0, |low| low & 0x0f),
        }
    }

    /// The same trunk as its far end sees it.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        Self { local_pc: self.remote_pc, remote_pc: self.local_pc, ..self.clone() }
    }
}
