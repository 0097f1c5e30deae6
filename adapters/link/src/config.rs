//! What the PIXIT says about links, trunks and accesses.

use std::net::SocketAddr;

use crate::{M3uaSettings, MtpSettings, OutsideSettings, Routing, TransportSettings};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Protocol {
    M3ua,
    M2pa,
    Mtp2,
    /// Carries any number of accesses.
    Iua,
    /// Carries one access.
    Lapd,
    /// A program of the laboratory's.
    Exec,
    /// A person at a telephone.
    Operator,
}

impl Protocol {
    pub fn carries_trunks(self) -> bool {
        self.carries_sccp() || self == Self::Exec
    }

    pub fn carries_sccp(self) -> bool {
        matches!(self, Self::M3ua | Self::M2pa | Self::Mtp2)
    }

    pub fn carries_lines(self) -> bool {
        matches!(self, Self::Iua | Self::Lapd | Self::Exec | Self::Operator)
    }

    /// Whether two lines on one link cannot be told apart. A program or a person goes by their names.
    pub fn confuses_lines(self, have_one_address: bool) -> bool {
        self == Self::Lapd || (have_one_address && !self.is_outside())
    }

    /// Whether a program or a person serves the link, which then has no transport and no address.
    pub fn is_outside(self) -> bool {
        matches!(self, Self::Exec | Self::Operator)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Transport {
    /// The kernel's SCTP.
    Sctp,
    /// SCTP in this process, over raw IP.
    SctpRaw,
    /// SCTP in this process, over UDP (RFC 6951).
    SctpUdp,
    Tcp,
    /// A Unix SOCK_SEQPACKET socket, for LAPD and MTP2.
    Packet,
    /// See [`Protocol::is_outside`].
    None,
}

/// Which side this end plays: ASP or SG in M3UA and IUA, user or network in LAPD.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Asp,
    Sg,
    /// One of two equals. It also stands for the protocols that have no sides.
    Ipsp,
    User,
    Network,
}

/// Who opens the connection. Addresses are `host:port`, or the path of a packet socket.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum End {
    Connect {
        to: String,
        local: Option<SocketAddr>,
    },
    Listen(String),
    /// See [`Protocol::is_outside`].
    None,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Link {
    pub name: String,
    pub protocol: Protocol,
    pub transport: Transport,
    pub mode: Mode,
    pub end: End,
    pub transport_settings: TransportSettings,
    pub m3ua: M3uaSettings,
    pub mtp: MtpSettings,
    pub outside: OutsideSettings,
}

impl Link {
    /// A link with every setting at its default.
    pub fn new(name: &str, protocol: Protocol, transport: Transport, mode: Mode, end: End) -> Self {
        Self {
            name: name.into(),
            protocol,
            transport,
            mode,
            end,
            transport_settings: TransportSettings::default(),
            m3ua: M3uaSettings::default(),
            mtp: MtpSettings::default(),
            outside: OutsideSettings::default(),
        }
    }

    /// The same link as its far end sees it.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        let end = match &self.end {
            End::Connect { to, .. } => End::Listen(to.clone()),
            End::Listen(address) => End::Connect { to: address.clone(), local: None },
            End::None => End::None,
        };
        let mode = match self.mode {
            Mode::Asp => Mode::Sg,
            Mode::Sg => Mode::Asp,
            Mode::Ipsp => Mode::Ipsp,
            Mode::User => Mode::Network,
            Mode::Network => Mode::User,
        };
        Self {
            transport_settings: self.transport_settings.mirrored(),
            m3ua: self.m3ua.mirrored(),
            mtp: self.mtp.mirrored(),
            outside: self.outside.clone(),
            ..Self::new(&self.name, self.protocol, self.transport, mode, end)
        }
    }
}

/// The D channel of one line: SAPI 0, with a fixed TEI.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Access {
    pub name: String,
    /// The index of the link that carries it.
    pub link: usize,
    /// IUA's interface identifier.
    pub interface: u32,
    pub tei: u8,
}

/// A group of circuits between two signalling points.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Trunk {
    pub name: String,
    /// The index of the link that carries its signalling.
    pub link: usize,
    pub international: bool,
    pub network_indicator: u8,
    pub local_pc: u32,
    pub remote_pc: u32,
    pub circuits: Vec<u16>,
    pub routing: Routing,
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

/// Fails if a trunk or an access is on a link that cannot carry it.
pub(crate) fn check(links: &[Link], trunks: &[Trunk], accesses: &[Access]) -> Result<(), String> {
    if let Some(trunk) = trunks.iter().find(|trunk| !links[trunk.link].protocol.carries_trunks()) {
        return Err(format!(
            "trunk {} needs a link with `protocol: m3ua`, `m2pa` or `mtp2`",
            trunk.name
        ));
    }
    for (index, access) in accesses.iter().enumerate() {
        let (name, link) = (&access.name, &links[access.link]);
        if !link.protocol.carries_lines() {
            return Err(format!(
                "line {name} needs a link with `protocol: iua` or `protocol: lapd`"
            ));
        }
        let clashes = |other: &&Access| {
            let same = (other.interface, other.tei) == (access.interface, access.tei);
            other.link == access.link && link.protocol.confuses_lines(same)
        };
        if let Some(other) = accesses[..index].iter().find(clashes) {
            return Err(format!(
                "lines {} and {name} are one D channel of link {}",
                other.name, link.name
            ));
        }
    }
    Ok(())
}
