//! The task that keeps one link up: it joins a connection to its protocol's state machine.

mod serving;

use std::io::ErrorKind;
use std::time::Duration;

use tokio::sync::mpsc::{Sender, UnboundedReceiver};
use tokio::time::{Instant, sleep, sleep_until};

use self::serving::{Ending, Serving};
use crate::flood::Flood;
use crate::iua::Iua;
use crate::lapd::Lapd;
use crate::m3ua::M3ua;
use crate::machine::{Indication, Machine, Request};
use crate::transport::{Connection, Listener};
use crate::{Access, End, Link, Protocol, Stage, Transport, Trunk, mtp};

const RETRY: Duration = Duration::from_millis(250);

pub(crate) struct Driver {
    pub index: usize,
    pub link: Link,
    pub trunks: Vec<Trunk>,
    /// The accesses that it carries, each with its index in the network.
    pub accesses: Vec<(usize, Access)>,
    pub listener: Option<Listener>,
    pub indications: Sender<(usize, Indication)>,
    pub flood: Flood,
}

impl Driver {
    /// Connects again after every loss, and ends when `outbound` is closed and empty.
    pub(crate) async fn run(self, mut outbound: UnboundedReceiver<Request>) {
        let mut newcomer = None;
        loop {
            let connection = match newcomer.take() {
                Some(connection) => connection,
                None => tokio::select! {
                    connection = self.establish() => connection,
                    () = async { while outbound.recv().await.is_some() {} } => return,
                },
            };
            self.indicate(Indication::Attempt).await;
            self.indicate(Indication::Stage(self.connected())).await;
            match Serving::new(&self, connection).run(&mut outbound).await {
                Ending::Closed => return,
                Ending::Replaced(connection) => newcomer = Some(*connection),
                Ending::Lost(reason) => self.indicate(Indication::Down(reason)).await,
            }
            if self.listener.is_none() {
                sleep(RETRY).await;
            }
        }
    }

    async fn establish(&self) -> Connection {
        loop {
            let attempt = match (&self.listener, &self.link.end) {
                (Some(listener), _) => listener.accept().await.map_err(|error| error.to_string()),
                (None, End::Connect { to, local }) => {
                    let from = local.map(|local| format!(" from {local}")).unwrap_or_default();
                    let in_udp = self.link.transport == Transport::SctpUdp;
                    let opened = Connection::open(&self.link).await;
                    opened.map_err(|error| {
                        let check = match error.kind() {
                            ErrorKind::ConnectionRefused if in_udp => {
                                "; check `connect`, `udp_port` and `transport`, and that the peer listens there"
                            }
                            ErrorKind::ConnectionRefused | ErrorKind::NotFound => {
                                "; check `connect` and `transport`, and that the peer listens there"
                            }
                            ErrorKind::AddrInUse | ErrorKind::AddrNotAvailable => "; check `local`",
                            _ => "",
                        };
                        format!("cannot connect to {to}{from}: {error}{check}")
                    })
                }
                (None, End::Listen(_) | End::None) => return std::future::pending().await,
            };
            match attempt {
                Ok(connection) => return connection,
                Err(reason) => {
                    self.indicate(Indication::Attempt).await;
                    self.indicate(Indication::Down(reason)).await;
                }
            }
            sleep(RETRY).await;
        }
    }

    fn connected(&self) -> Stage {
        let layer = match self.link.transport {
            Transport::Sctp | Transport::SctpRaw | Transport::SctpUdp => "SCTP",
            Transport::Tcp => "TCP",
            Transport::Packet | Transport::None => "socket",
        };
        let text = match &self.link.end {
            End::Connect { to, .. } => format!("connected to {to}"),
            End::Listen(_) | End::None => "the peer connected".into(),
        };
        Stage { layer, text }
    }

    fn machine(&self, now: Instant) -> Box<dyn Machine> {
        let Link { protocol, mode, .. } = self.link;
        match protocol {
            Protocol::M3ua => Box::new(M3ua::new(&self.link, &self.trunks, now)),
            Protocol::M2pa | Protocol::Mtp2 => mtp::machine(&self.link, &self.trunks, now),
            Protocol::Exec | Protocol::Operator => unreachable!("an outside link has no driver"),
            Protocol::Iua => Box::new(Iua::new(mode, &self.accesses, now)),
            Protocol::Lapd => {
                let (access, tei) =
                    self.accesses.first().map(|(index, own)| (*index, own.tei)).unzip();
                Box::new(Lapd::new(mode, access, tei.unwrap_or(0), now))
            }
        }
    }

    async fn indicate(&self, indication: Indication) {
        // Nobody listens once the network is closing.
        let _ = self.indications.send((self.index, indication)).await;
    }
}

/// Sleeps until the deadline, or for ever if there is none.
pub(crate) async fn until(deadline: Option<Instant>) {
    match deadline {
        Some(deadline) => sleep_until(deadline).await,
        None => std::future::pending().await,
    }
}
