//! The task that keeps one link up: it joins a connection to the M3UA state machine.

use std::io;
use std::time::Duration;

use conform7_wire::m3ua::{Transfer, Type, frame_length};
use tokio::sync::mpsc::{Sender, UnboundedReceiver};
use tokio::time::{Instant, sleep, sleep_until, timeout};

use crate::m3ua::{Association, Indication};
use crate::transport::{Connection, Listener};
use crate::{End, Link};

const RETRY: Duration = Duration::from_millis(250);
/// A peer that takes nothing for this long is as good as gone.
const SEND_LIMIT: Duration = Duration::from_secs(10);

/// What a link is given to send.
pub(crate) enum Request {
    Data(Transfer),
    Access { access: usize, octets: Vec<u8> },
}

pub(crate) struct Driver {
    pub index: usize,
    pub link: Link,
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
                    let opened = Connection::open(self.link.transport, to, *local).await;
                    opened.map_err(|error| format!("cannot connect to {to}{from}: {error}"))
                }
                (None, End::Listen(_)) => return std::future::pending().await,
            };
            match attempt {
                Ok(connection) => return connection,
                Err(reason) => self.indicate(Indication::Down(reason)).await,
            }
            sleep(RETRY).await;
        }
    }

    async fn serve(
        &self,
        mut connection: Connection,
        outbound: &mut UnboundedReceiver<Request>,
    ) -> io::Result<()> {
        let mut m3ua = Association::new(self.link.mode, self.link.routing_context, Instant::now());
        let mut stream = Vec::new();
        loop {
            while let Some(message) = m3ua.poll_transmit() {
                let octets = message.encode();
                timeout(SEND_LIMIT, connection.send(&octets, message.kind == Type::DATA))
                    .await
                    .map_err(|_| io::Error::other("the peer has stopped reading"))??;
            }
            while let Some(indication) = m3ua.poll_indication() {
                self.indicate(indication).await;
            }
            let framed = frame_length(&stream).map_err(|error| {
                io::Error::other(format!("the peer's octets are not M3UA: {}", error.reason))
            })?;
            if let Some(length) = framed {
                m3ua.handle_octets(&stream[..length], Instant::now());
                stream.drain(..length);
                continue;
            }
            tokio::select! {
                transfer = outbound.recv() => match transfer {
                    Some(Request::Data(transfer)) => m3ua.send(&transfer),
                    Some(Request::Access { .. }) => {}
                    None => return Ok(()),
                },
                received = connection.receive(&mut stream) => if received? == 0 {
                    return Err(io::Error::other("the peer closed the connection"));
                },
                () = until(m3ua.poll_deadline()) => m3ua.handle_timeout(Instant::now()),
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
