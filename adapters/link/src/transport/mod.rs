//! Connections that carry octets, over any transport.

mod packet;
mod sctp;
mod tcp;

use std::io;
use std::net::SocketAddr;

use crate::{End, Link, Protocol, Transport};

/// What a transport needs beyond the address.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct TransportSettings {}

impl TransportSettings {
    /// The same settings as the far end has them.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        self.clone()
    }
}

pub(crate) enum Connection {
    Sctp(sctp::Association),
    Tcp(tokio::net::TcpStream),
    Packet(packet::Connection),
}

pub(crate) enum Listener {
    Sctp(sctp_rs::Listener),
    Tcp(tokio::net::TcpListener),
    Packet(packet::Listener),
}

/// Fails if this host can never use the transport.
pub(crate) fn probe(link: &Link) -> io::Result<()> {
    match link.transport {
        Transport::Sctp => sctp::probe(),
        Transport::SctpRaw | Transport::SctpUdp => Err(io::ErrorKind::Unsupported.into()),
        Transport::Tcp | Transport::Packet | Transport::None => Ok(()),
    }
}

/// The addresses of `host:port`, IPv4 first.
async fn resolve(address: &str) -> io::Result<Vec<SocketAddr>> {
    let mut found: Vec<_> = tokio::net::lookup_host(address).await?.collect();
    found.sort_by_key(SocketAddr::is_ipv6);
    Ok(found)
}

fn no_address() -> io::Error {
    io::Error::other("the host has no address that suits")
}

impl Connection {
    pub(crate) async fn open(link: &Link) -> io::Result<Self> {
        let Link { transport, end: End::Connect { ref to, local }, .. } = *link else {
            return Err(no_address());
        };
        if transport == Transport::Packet {
            return packet::Connection::open(to).map(Self::Packet);
        }
        let mut first_error = None;
        for to in resolve(to).await? {
            if local.is_some_and(|local| local.is_ipv4() != to.is_ipv4()) {
                continue;
            }
            let opened = if transport == Transport::Sctp {
                sctp::connect(to, local).await.map(Self::Sctp)
            } else {
                tcp::connect(to, local).await.map(Self::Tcp)
            };
            match opened {
                Ok(connection) => return Ok(connection),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        Err(first_error.unwrap_or_else(no_address))
    }

    /// Sends one message. SCTP keeps `traffic` off the stream that management uses.
    pub(crate) async fn send(
        &mut self,
        message: &[u8],
        protocol: Protocol,
        traffic: bool,
    ) -> io::Result<()> {
        match self {
            Self::Sctp(association) => association.send(message, protocol, traffic).await,
            Self::Tcp(stream) => tcp::send(stream, message).await,
            Self::Packet(socket) => socket.send(message).await,
        }
    }

    /// Ends the connection in good order.
    pub(crate) async fn close(self) {}

    /// Appends what arrives to `buffer`; 0 means that the peer closed. Safe to cancel.
    pub(crate) async fn receive(&mut self, buffer: &mut Vec<u8>) -> io::Result<usize> {
        match self {
            Self::Sctp(association) => association.receive(buffer).await,
            Self::Tcp(stream) => tcp::receive(stream, buffer).await,
            Self::Packet(socket) => socket.receive(buffer).await,
        }
    }
}

impl Listener {
    /// Gives the listener and the address that it got.
    pub(crate) async fn bind(link: &Link) -> io::Result<(Self, String)> {
        let Link { transport, end: End::Listen(ref address), .. } = *link else {
            return Err(no_address());
        };
        let first = async || resolve(address).await?.first().copied().ok_or_else(no_address);
        match transport {
            Transport::Sctp => {
                let address = first().await?;
                let listener = sctp::listen(address)?;
                let bound = listener.sctp_getladdrs(0)?.first().map_or(0, SocketAddr::port);
                Ok((Self::Sctp(listener), SocketAddr::new(address.ip(), bound).to_string()))
            }
            Transport::Tcp => {
                let listener = tokio::net::TcpListener::bind(first().await?).await?;
                let bound = listener.local_addr()?;
                Ok((Self::Tcp(listener), bound.to_string()))
            }
            Transport::Packet => {
                Ok((Self::Packet(packet::Listener::bind(address.as_ref())?), address.into()))
            }
            Transport::SctpRaw | Transport::SctpUdp | Transport::None => {
                Err(io::ErrorKind::Unsupported.into())
            }
        }
    }

    pub(crate) async fn accept(&self) -> io::Result<Connection> {
        match self {
            Self::Sctp(listener) => sctp::accept(listener).await.map(Connection::Sctp),
            Self::Tcp(listener) => tcp::accept(listener).await.map(Connection::Tcp),
            Self::Packet(listener) => listener.accept().await.map(Connection::Packet),
        }
    }
}
