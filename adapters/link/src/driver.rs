//! The task that keeps one link up: it joins a connection to its protocol's state machine.

use std::io;
use std::time::Duration;

use tokio::sync::mpsc::{Sender, UnboundedReceiver};
use tokio::time::{Instant, sleep, sleep_until, timeout};

use crate::iua::Iua;
use crate::lapd::Lapd;
use crate::m3ua::M3ua;
use crate::machine::{Indication, Machine, Request, Transmit};
use crate::transport::{Connection, Listener};
use crate::{Access, End, Link, Protocol, Stage, Transport, Trunk, mtp};

const RETRY: Duration = Duration::from_millis(250);
/// A peer that takes nothing for this long is as good as gone.
const SEND_LIMIT: Duration = Duration::from_secs(10);

pub(crate) struct Driver {
    pub index: usize,
    pub link: Link,
    pub trunks: Vec<Trunk>,
    /// The accesses that it carries, each with its index in the network.
    pub accesses: Vec<(usize, Access)>,
    pub listener: Option<Listener>,
    pub indications: Sender<(usize, Indication)>,
}

impl Driver {
    /// Connects again after every loss, and ends when `outbound` is closed and empty.
    pub(crate) async fn run(self, mut outbound: UnboundedReceiver<Request>) {
        loop {
            let discard = async { while outbound.recv().await.is_some() {} };
            let connection = tokio::select! {
                connection = self.establish() => connection,
                () = discard => return,
            };
            match self.serve(connection, &mut outbound).await {
                Ok(()) => return,
                Err(error) => self.indicate(Indication::Down(error.to_string())).await,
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
                    let opened = Connection::open(&self.link).await;
                    opened.map_err(|error| format!("cannot connect to {to}{from}: {error}"))
                }
                (None, End::Listen(_) | End::None) => return std::future::pending().await,
            };
            self.indicate(Indication::Attempt).await;
            match attempt {
                Ok(connection) => {
                    self.indicate(Indication::Stage(self.connected())).await;
                    return connection;
                }
                Err(reason) => self.indicate(Indication::Down(reason)).await,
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
        let Link { protocol, mode, ref m3ua, .. } = self.link;
        match protocol {
            Protocol::M3ua => {
                Box::new(M3ua::new(mode, m3ua.routing_context, now).registering(&m3ua.register))
            }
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

    async fn serve(
        &self,
        mut connection: Connection,
        outbound: &mut UnboundedReceiver<Request>,
    ) -> io::Result<()> {
        let mut machine = self.machine(Instant::now());
        let mut stream = Vec::new();
        let mut closing = false;
        loop {
            self.flush(&mut *machine, &mut connection).await?;
            while let Some(indication) = machine.poll_indication() {
                self.indicate(indication).await;
            }
            if let Some(reason) = machine.poll_failure() {
                return Err(io::Error::other(reason));
            }
            if let Some(length) = machine.frame_length(&stream).map_err(io::Error::other)? {
                machine.handle_octets(&stream[..length], Instant::now());
                stream.drain(..length);
                continue;
            }
            if closing && !machine.holds_traffic() {
                machine.handle_close();
                self.flush(&mut *machine, &mut connection).await?;
                connection.close().await;
                return Ok(());
            }
            tokio::select! {
                request = outbound.recv(), if !closing => match request {
                    Some(request) => machine.handle_request(request, Instant::now()),
                    None => closing = true,
                },
                received = connection.receive(&mut stream) => if received? == 0 {
                    return Err(io::Error::other("the peer closed the connection"));
                },
                () = until(machine.poll_deadline()) => machine.handle_timeout(Instant::now()),
            }
        }
    }

    async fn flush(
        &self,
        machine: &mut dyn Machine,
        connection: &mut Connection,
    ) -> io::Result<()> {
        while let Some(Transmit { octets, traffic }) = machine.poll_transmit() {
            timeout(SEND_LIMIT, connection.send(&octets, self.link.protocol, traffic))
                .await
                .map_err(|_| io::Error::other("the peer has stopped reading"))??;
        }
        Ok(())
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
