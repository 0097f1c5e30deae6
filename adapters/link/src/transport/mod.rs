//! Connections that carry a stream of octets, over either transport.

mod sctp;
mod tcp;

use std::io;
use std::net::SocketAddr;

use crate::Transport;

pub(crate) enum Connection {
    Sctp(sctp::Association),
    Tcp(tokio::net::TcpStream),
}

pub(crate) enum Listener {
    Sctp(sctp_rs::Listener),
    Tcp(tokio::net::TcpListener),
}

/// Fails if this host can never use the transport.
pub(crate) fn probe(transport: Transport) -> io::Result<()> {
    match transport {
        Transport::Sctp => sctp::probe(),
        Transport::Tcp => Ok(()),
        Transport::Packet => Err(io::ErrorKind::Unsupported.into()),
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
    pub(crate) async fn open(
        transport: Transport,
        to: &str,
        local: Option<SocketAddr>,
    ) -> io::Result<Self> {
        let mut first_error = None;
        for to in resolve(to).await? {
            if local.is_some_and(|local| local.is_ipv4() != to.is_ipv4()) {
                continue;
            }
            let opened = match transport {
                Transport::Sctp => sctp::connect(to, local).await.map(Self::Sctp),
                Transport::Tcp => tcp::connect(to, local).await.map(Self::Tcp),
                Transport::Packet => Err(io::ErrorKind::Unsupported.into()),
            };
            match opened {
                Ok(connection) => return Ok(connection),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        Err(first_error.unwrap_or_else(no_address))
    }

    /// Sends one message. SCTP keeps `traffic` off the stream that management uses.
    pub(crate) async fn send(&mut self, message: &[u8], traffic: bool) -> io::Result<()> {
        match self {
            Self::Sctp(association) => association.send(message, traffic).await,
            Self::Tcp(stream) => tcp::send(stream, message).await,
        }
    }

    /// Appends what arrives to `buffer`; 0 means that the peer closed. Safe to cancel.
    pub(crate) async fn receive(&mut self, buffer: &mut Vec<u8>) -> io::Result<usize> {
        match self {
            Self::Sctp(association) => association.receive(buffer).await,
            Self::Tcp(stream) => tcp::receive(stream, buffer).await,
        }
    }
}

impl Listener {
    /// Gives the listener and the address that it got.
    pub(crate) async fn bind(
        transport: Transport,
        address: &str,
    ) -> io::Result<(Self, SocketAddr)> {
        let address = *resolve(address).await?.first().ok_or_else(no_address)?;
        match transport {
            Transport::Sctp => {
                let listener = sctp::listen(address)?;
                let bound = listener.sctp_getladdrs(0)?.first().map_or(0, SocketAddr::port);
                Ok((Self::Sctp(listener), SocketAddr::new(address.ip(), bound)))
            }
            Transport::Packet => Err(io::ErrorKind::Unsupported.into()),
            Transport::Tcp => {
                let listener = tokio::net::TcpListener::bind(address).await?;
                let bound = listener.local_addr()?;
                Ok((Self::Tcp(listener), bound))
            }
        }
    }

    pub(crate) async fn accept(&self) -> io::Result<Connection> {
        match self {
            Self::Sctp(listener) => sctp::accept(listener).await.map(Connection::Sctp),
            Self::Tcp(listener) => tcp::accept(listener).await.map(Connection::Tcp),
        }
    }
}
