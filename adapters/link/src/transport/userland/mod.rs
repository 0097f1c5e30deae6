//! SCTP in this process, through dcsctp: on raw IP, or in UDP.

mod association;
mod carrier;
mod endpoint;
mod header;
mod raw;
#[cfg(test)]
mod tests;
mod udp;

use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};
use std::rc::Rc;

use tokio::time::Instant;

use super::TransportSettings;
use crate::Transport;
use carrier::Carrier;
use endpoint::{Endpoint, Id, Peer};
use raw::Claim;
pub(super) use raw::probe as probe_raw;

/// Aborts its association when it is dropped, so that the peer frees the ports.
pub(crate) struct Connection {
    carrier: Rc<Carrier>,
    id: Id,
}

pub(crate) struct Listener {
    carrier: Rc<Carrier>,
    port: u16,
}

fn with_port(mut address: SocketAddr, port: u16) -> SocketAddr {
    address.set_port(port);
    address
}

/// Any address of this host, but only loopback for a peer on loopback.
fn source_for(peer: SocketAddr) -> SocketAddr {
    match (peer.is_ipv4(), peer.ip().is_loopback()) {
        (true, true) => (Ipv4Addr::LOCALHOST, 0).into(),
        (true, false) => (Ipv4Addr::UNSPECIFIED, 0).into(),
        (false, true) => (Ipv6Addr::LOCALHOST, 0).into(),
        (false, false) => (Ipv6Addr::UNSPECIFIED, 0).into(),
    }
}

/// Calls `take` with `local`, or if that has no port, with dynamic ports until one is free.
fn on_port<T>(local: SocketAddr, take: impl Fn(SocketAddr) -> io::Result<T>) -> io::Result<T> {
    if local.port() != 0 {
        return take(local);
    }
    let random = || with_port(local, RandomState::new().hash_one(()) as u16 | 0xc000);
    let is_taken = |result: &io::Result<T>| {
        result.as_ref().is_err_and(|error| error.kind() == ErrorKind::AddrInUse)
    };
    let free = (0..16).map(|_| take(random())).find(|result| !is_taken(result));
    free.unwrap_or_else(|| Err(ErrorKind::AddrInUse.into()))
}

/// A raw socket, and the SCTP port that it got.
fn raw_carrier(local: SocketAddr, peer: Option<SocketAddr>) -> io::Result<(Rc<Carrier>, u16)> {
    let claim = on_port(local, Claim::new)?;
    let port = claim.port;
    Ok((Carrier::start(raw::bind(local)?, Some(claim), peer)?, port))
}

impl Connection {
    pub(super) async fn open(
        transport: Transport,
        to: SocketAddr,
        local: Option<SocketAddr>,
        settings: &TransportSettings,
    ) -> io::Result<Self> {
        let local = local.unwrap_or_else(|| source_for(to));
        let is_raw = transport == Transport::SctpRaw;
        let udp_port = settings.udp_port.unwrap_or(TransportSettings::UDP_PORT);
        let address = with_port(to, if is_raw { 0 } else { udp_port });
        let (carrier, port) = match settings.local_udp_port {
            _ if is_raw => raw_carrier(local, Some(address))?,
            Some(port @ 1..) => (udp::shared(with_port(local, port))?, local.port()),
            Some(0) => (udp::private(with_port(local, 0), address)?, local.port()),
            // Linux lets a peer that was killed restart its association only from the same UDP port.
            None => (udp::private(local, address)?, local.port()),
        };
        let peer = Peer { address, port: to.port() };
        let id = on_port(with_port(local, port), |local| {
            carrier.with(|endpoint| endpoint.connect(local.port(), peer, Instant::now()))
        })?;
        let connection = Self { carrier, id };
        let outcome = connection.carrier.until(|endpoint| match endpoint.association(id) {
            association if association.established => Some(Ok(())),
            association => association.failure().map(Err),
        });
        match outcome.await {
            Err(error) if error.kind() == ErrorKind::TimedOut => {
                let check = if is_raw {
                    "the address, and that firewalls pass IP protocol 132".into()
                } else {
                    format!("the address, and that the peer takes SCTP on UDP port {udp_port}")
                };
                Err(io::Error::new(error.kind(), format!("{error}; check {check}")))
            }
            outcome => outcome.map(|()| connection),
        }
    }

    pub(super) async fn send(&self, message: &[u8], ppid: u32, traffic: bool) -> io::Result<()> {
        let queued = self.carrier.until(|endpoint| {
            let sent = endpoint.association(self.id).send(message, ppid, traffic, Instant::now());
            sent.map(|queued| queued.then_some(())).transpose()
        });
        queued.await
    }

    pub(super) async fn receive(&self, buffer: &mut Vec<u8>) -> io::Result<usize> {
        self.carrier.until(|endpoint| endpoint.association(self.id).receive(buffer)).await
    }

    pub(super) async fn close(self) {
        self.carrier.with(|endpoint| endpoint.association(self.id).close(Instant::now()));
        let ended = |endpoint: &mut Endpoint| endpoint.association(self.id).has_ended();
        self.carrier.until(|endpoint| ended(endpoint).then_some(())).await;
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.carrier.with(|endpoint| endpoint.remove(self.id));
    }
}

impl Listener {
    /// Gives the listener, and in words the address that it got.
    pub(super) fn bind(
        transport: Transport,
        local: SocketAddr,
        settings: &TransportSettings,
    ) -> io::Result<(Self, String)> {
        let (carrier, port, note) = if transport == Transport::SctpRaw {
            let (carrier, port) = raw_carrier(local, None)?;
            (carrier, port, String::new())
        } else {
            let udp_port = settings.local_udp_port.unwrap_or(TransportSettings::UDP_PORT);
            let carrier = udp::shared(with_port(local, udp_port))?;
            let note = format!("UDP port {} as ", carrier.local()?.port());
            (carrier, local.port(), note)
        };
        let bound = on_port(with_port(local, port), |local| {
            carrier.with(|endpoint| endpoint.listen(local.port())).map(|()| local)
        })?;
        Ok((Self { carrier, port: bound.port() }, format!("{note}{bound}")))
    }

    pub(super) async fn accept(&self) -> Connection {
        let id = self.carrier.until(|endpoint| endpoint.accept(self.port)).await;
        Connection { carrier: self.carrier.clone(), id }
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        self.carrier.with(|endpoint| endpoint.stop_listening(self.port));
    }
}
