//! One connection from its start to its end, in bounded time and memory whatever the peer does.

use std::future::pending;
use std::pin::pin;
use std::time::Duration;

use tokio::sync::mpsc::UnboundedReceiver;
use tokio::time::{Instant, sleep_until, timeout};

use super::{Driver, RETRY, until};
use crate::Protocol;
use crate::machine::{Indication, Machine, Request, Transmit};
use crate::transport::{Connection, Listener};

/// A peer that takes nothing for this long is as good as gone.
const SEND_LIMIT: Duration = Duration::from_secs(10);
/// How often the user hears meanwhile that its traffic is held up.
const STALL: Duration = Duration::from_millis(250);
/// How long the answer to a close may take. One that meets a closed socket aborts the connection.
const FAREWELL: Duration = Duration::from_millis(100);
/// With this many requests waiting, nothing more is read, as it might only call for more answers.
const MOST_QUEUED: usize = 32_768;
/// How long a connection that has brought no message may keep others from a listener.
const MUTE_PATIENCE: Duration = Duration::from_secs(1);
/// The same for one that has, but whose link is down. It outlasts the proving of MTP2.
const DOWN_PATIENCE: Duration = Duration::from_secs(15);

pub(super) enum Ending {
    /// The user has closed the link.
    Closed,
    /// The link was down, and another peer has connected.
    Replaced(Box<Connection>),
    Lost(String),
}

pub(super) struct Serving<'a> {
    driver: &'a Driver,
    connection: Connection,
    machine: Box<dyn Machine>,
    /// While the link is down: since when, and why.
    down: Option<(Instant, String)>,
    has_spoken: bool,
}

impl<'a> Serving<'a> {
    pub(super) fn new(driver: &'a Driver, connection: Connection) -> Self {
        let now = Instant::now();
        let (machine, down) = (driver.machine(now), Some((now, String::new())));
        Self { driver, connection, machine, down, has_spoken: false }
    }

    pub(super) async fn run(mut self, outbound: &mut UnboundedReceiver<Request>) -> Ending {
        match (self.serve(outbound).await, self.down) {
            (Ok(None), _) => {
                self.connection.close().await;
                Ending::Closed
            }
            (Ok(Some(newcomer)), _) => Ending::Replaced(Box::new(newcomer)),
            // A peer that refuses and hangs up has given the better reason first.
            (Err(error), Some((_, why))) if !why.is_empty() => {
                Ending::Lost(format!("{error}, after this: {why}"))
            }
            (Err(error), _) => Ending::Lost(error),
        }
    }

    /// Gives the connection that takes the place of this one, if any.
    async fn serve(
        &mut self,
        outbound: &mut UnboundedReceiver<Request>,
    ) -> Result<Option<Connection>, String> {
        let mut stream = Vec::new();
        let mut closing = false;
        loop {
            // One request for each message at least, so that answers keep pace with a flood.
            if let Ok(request) = outbound.try_recv() {
                self.machine.handle_request(request, Instant::now());
            }
            self.report().await;
            self.flush().await?;
            if let Some(reason) = self.machine.poll_failure() {
                return Err(reason);
            }
            match self.machine.frame_length(&stream) {
                Ok(Some(length)) => {
                    self.has_spoken = true;
                    self.machine.handle_octets(&stream[..length], Instant::now());
                    stream.drain(..length);
                    // The other protocols acknowledge or fill in as a matter of course.
                    let is_sparing =
                        matches!(self.driver.link.protocol, Protocol::M3ua | Protocol::Iua);
                    if !self.report().await && is_sparing {
                        self.driver.flood.count(false, Instant::now());
                    }
                    continue;
                }
                Ok(None) => {}
                Err(reason) => {
                    self.machine.handle_unframed(&stream);
                    // Whether the peer takes the answer changes nothing.
                    let _ = timeout(STALL, self.flush()).await;
                    return Err(reason);
                }
            }
            if closing && !self.machine.holds_traffic() {
                self.machine.handle_close();
                self.flush().await?;
                if self.machine.is_close_answered() {
                    let _ = timeout(FAREWELL, self.connection.receive(&mut stream)).await;
                }
                return Ok(None);
            }
            let patience = if self.has_spoken { DOWN_PATIENCE } else { MUTE_PATIENCE };
            let replaceable = self.down.as_ref().map(|(since, _)| *since + patience);
            let may_read = outbound.len() < MOST_QUEUED;
            tokio::select! {
                request = outbound.recv(), if !closing => match request {
                    Some(request) => self.machine.handle_request(request, Instant::now()),
                    None => closing = true,
                },
                received = self.connection.receive(&mut stream), if may_read => {
                    if received.map_err(|error| error.to_string())? == 0 {
                        return Err("the peer closed the connection".into());
                    }
                }
                () = until(self.machine.poll_deadline()) => self.machine.handle_timeout(Instant::now()),
                connection = newcomer(self.driver.listener.as_ref(), replaceable) => {
                    return Ok(Some(connection));
                }
            }
        }
    }

    /// Passes on what the machine has to tell, and says whether there was traffic among it.
    async fn report(&mut self) -> bool {
        let mut has_traffic = false;
        while let Some(indication) = self.machine.poll_indication() {
            match &indication {
                Indication::Data(_) | Indication::Access { .. } => has_traffic = true,
                Indication::Up => self.down = None,
                Indication::Down(why) => {
                    let since = self.down.take().map_or_else(Instant::now, |(since, _)| since);
                    self.down = Some((since, why.clone()));
                }
                _ => {}
            }
            self.driver.indicate(indication).await;
        }
        has_traffic
    }

    /// Nothing is read while a message waits to go, so a case that times out meanwhile is hindered.
    async fn flush(&mut self) -> Result<(), String> {
        const STOPPED: &str = "the peer has stopped reading";
        while let Some(Transmit { octets, traffic }) = self.machine.poll_transmit() {
            let mut sending =
                pin!(self.connection.send(&octets, self.driver.link.protocol, traffic));
            let mut stalled = Duration::ZERO;
            loop {
                match timeout(STALL, &mut sending).await {
                    Ok(sent) => break sent.map_err(|error| error.to_string())?,
                    Err(_) if stalled >= SEND_LIMIT => return Err(STOPPED.into()),
                    Err(_) => stalled += STALL,
                }
                self.driver.indicate(Indication::Obstacle(STOPPED.into())).await;
            }
        }
        Ok(())
    }
}

/// The next peer to connect once the time has come. Until then it waits in the listener's backlog.
async fn newcomer(listener: Option<&Listener>, from: Option<Instant>) -> Connection {
    let Some((listener, mut from)) = listener.zip(from) else { return pending().await };
    loop {
        sleep_until(from).await;
        match listener.accept().await {
            Ok(connection) => return connection,
            Err(_) => from = Instant::now() + RETRY,
        }
    }
}
