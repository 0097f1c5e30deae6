//! The socket beneath an endpoint, raw or UDP, and the task that joins the two.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::rc::{Rc, Weak};
use std::task::{Context, Poll, Waker};

use socket2::{SockRef, Socket};
use tokio::io::ReadBuf;
use tokio::net::UdpSocket;
use tokio::sync::Notify;
use tokio::task::spawn_local;
use tokio::time::{Instant, sleep_until};

use super::association::BUFFER;
use super::endpoint::Endpoint;
use super::raw::{self, Claim};

const LONGEST_PACKET: usize = 65_535;

/// Its socket closes with the last reference, so that the port is free at once.
pub(super) struct Carrier {
    /// A raw socket is read and written like one of UDP.
    socket: UdpSocket,
    /// The SCTP port of a raw socket.
    claim: Option<Claim>,
    /// Only a connected socket hears of ICMP, and only there has an error one culprit.
    connected: Option<SocketAddr>,
    endpoint: RefCell<Endpoint>,
    changed: Notify,
    task: Cell<Option<Waker>>,
}

impl Carrier {
    pub(super) fn start(
        socket: Socket,
        claim: Option<Claim>,
        connected: Option<SocketAddr>,
    ) -> io::Result<Rc<Self>> {
        if let Some(peer) = connected {
            socket.connect(&peer.into())?;
        }
        socket.set_nonblocking(true)?;
        // The kernel counts far more than its length for each small packet.
        socket.set_recv_buffer_size(8 * BUFFER)?;
        let carrier = Rc::new(Self {
            socket: UdpSocket::from_std(socket.into())?,
            endpoint: Endpoint::new(claim.as_ref().map(|claim| claim.port)).into(),
            claim,
            connected,
            changed: Notify::new(),
            task: Cell::new(None),
        });
        spawn_local(run(Rc::downgrade(&carrier)));
        Ok(carrier)
    }

    pub(super) fn local(&self) -> io::Result<SocketAddr> {
        self.socket.local_addr()
    }

    /// Acts on the endpoint, and sends what results.
    pub(super) fn with<T>(&self, act: impl FnOnce(&mut Endpoint) -> T) -> T {
        let mut endpoint = self.endpoint.borrow_mut();
        let deadline = endpoint.poll_deadline();
        let result = act(&mut endpoint);
        if self.flush(&mut endpoint) || endpoint.poll_deadline() != deadline {
            self.wake();
        }
        result
    }

    /// Repeats `attempt` after each change, until it yields something.
    pub(super) async fn until<T>(&self, mut attempt: impl FnMut(&mut Endpoint) -> Option<T>) -> T {
        loop {
            match self.with(&mut attempt) {
                Some(result) => return result,
                None => self.changed.notified().await,
            }
        }
    }

    fn wake(&self) {
        if let Some(task) = self.task.take() {
            task.wake();
        }
    }

    /// Whether there was anything to send. SCTP repeats what the socket has no room for.
    fn flush(&self, endpoint: &mut Endpoint) -> bool {
        let transmits = endpoint.transmits();
        for (to, packet) in &transmits {
            if let Err(error) = SockRef::from(&self.socket).send_to(packet, &(*to).into()) {
                self.report(endpoint, &error);
            }
        }
        !transmits.is_empty()
    }

    fn report(&self, endpoint: &mut Endpoint, error: &io::Error) {
        let Some(peer) = self.connected else { return };
        let refused = ErrorKind::ConnectionRefused;
        match error.kind() {
            ErrorKind::WouldBlock => {}
            _ if self.claim.is_some() && raw::is_unreachable(error) => {
                endpoint.handle_error(refused, "the peer's host runs no SCTP (ICMP)");
            }
            ErrorKind::ConnectionRefused if self.claim.is_none() => {
                let reason = format!("UDP port {} is closed (ICMP)", peer.port());
                endpoint.handle_error(refused, &reason);
            }
            kind => endpoint.handle_error(kind, &error.to_string()),
        }
    }

    /// Takes in what has arrived and what is due, and gives the next deadline.
    fn poll(&self, context: &mut Context, buffer: &mut [u8]) -> Option<Instant> {
        let mut endpoint = self.endpoint.borrow_mut();
        loop {
            let mut read = ReadBuf::new(buffer);
            // Under a flood, tokio's budget ends this loop.
            match self.socket.poll_recv_from(context, &mut read) {
                Poll::Ready(Ok(from)) => {
                    let has_header = self.claim.is_some() && from.is_ipv4();
                    let packet =
                        if has_header { raw::payload(read.filled()) } else { read.filled() };
                    endpoint.handle_packet(from, packet, Instant::now());
                }
                Poll::Ready(Err(error)) => self.report(&mut endpoint, &error),
                Poll::Pending => break,
            }
        }
        // UDP reports ICMP when it next sends. A raw socket has to be asked.
        if self.claim.is_some()
            && let Ok(Some(error)) = self.socket.take_error()
        {
            self.report(&mut endpoint, &error);
        }
        endpoint.handle_timeout(Instant::now());
        self.flush(&mut endpoint);
        self.task.set(Some(context.waker().clone()));
        self.changed.notify_waiters();
        endpoint.poll_deadline()
    }
}

impl Drop for Carrier {
    fn drop(&mut self) {
        self.wake();
    }
}

async fn run(carrier: Weak<Carrier>) {
    let mut buffer = vec![0; LONGEST_PACKET];
    let mut timer = std::pin::pin!(sleep_until(Instant::now()));
    poll_fn(|context| {
        let Some(carrier) = carrier.upgrade() else { return Poll::Ready(()) };
        if let Some(deadline) = carrier.poll(context, &mut buffer) {
            timer.as_mut().reset(deadline);
            if timer.as_mut().poll(context).is_ready() {
                context.waker().wake_by_ref();
            }
        }
        Poll::Pending
    })
    .await;
}
