//! Connections that carry octets, over any transport.

mod packet;
mod sctp;
mod settings;
mod tcp;
mod userland;

use std::io;
use std::iter::once;
use std::net::SocketAddr;

use crate::{End, Link, Protocol, Transport};
pub use settings::TransportSettings;

pub(crate) enum Connection {
    Sctp(sctp::Association),
    Userland(userland::Connection),
    Tcp(tokio::net::TcpStream),
    Packet(packet::Connection),
}

pub(crate) enum Listener {
    Sctp(sctp_rs::Listener),
    Userland(userland::Listener),
    Tcp(tokio::net::TcpListener),
    Packet(packet::Listener),
}

/// Fails if this host can never use the transport.
pub(crate) fn probe(link: &Link) -> io::Result<()> {
    match link.transport {
        Transport::Sctp => sctp::probe(),
        Transport::SctpRaw => userland::probe_raw(),
        Transport::SctpUdp | Transport::Tcp | Transport::Packet | Transport::None => Ok(()),
    }
}

/// SCTP's payload protocol identifier.
fn ppid(protocol: Protocol) -> u32 {
    match protocol {
        Protocol::Iua => 1,
        Protocol::M2pa => 5,
        _ => 3,
    }
}

/// The addresses of `host:port`, IPv4 first. With `local` addresses, only those of their families.
async fn resolve(address: &str, local: &[SocketAddr]) -> io::Result<Vec<SocketAddr>> {
    let suits = |found: &SocketAddr| {
        local.is_empty() || local.iter().any(|local| local.is_ipv4() == found.is_ipv4())
    };
    let mut found: Vec<_> = tokio::net::lookup_host(address).await?.filter(suits).collect();
    found.sort_by_key(SocketAddr::is_ipv6);
    Ok(found)
}

/// One address for each of these.
async fn resolve_each(addresses: &[String], local: &[SocketAddr]) -> io::Result<Vec<SocketAddr>> {
    let mut found = Vec::new();
    for address in addresses {
        found.push(*resolve(address, local).await?.first().ok_or_else(no_address)?);
    }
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
        let settings = &link.transport_settings;
        let locals: Vec<_> = local.iter().chain(&settings.further_local).copied().collect();
        let further = resolve_each(&settings.further, &locals).await?;
        let mut first_error = None;
        for to in resolve(to, &locals).await? {
            let opened = match transport {
                Transport::Sctp => {
                    let all: Vec<_> = once(to).chain(further.iter().copied()).collect();
                    sctp::connect(&all, &locals).await.map(Self::Sctp)
                }
                Transport::SctpRaw | Transport::SctpUdp => {
                    let opened = userland::Connection::open(transport, to, local, settings);
                    opened.await.map(Self::Userland)
                }
                _ => tcp::connect(to, local).await.map(Self::Tcp),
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
            Self::Sctp(association) => association.send(message, ppid(protocol), traffic).await,
            Self::Userland(association) => association.send(message, ppid(protocol), traffic).await,
            Self::Tcp(stream) => tcp::send(stream, message).await,
            Self::Packet(socket) => socket.send(message).await,
        }
    }

    /// Ends the connection in good order. The kernel does that by itself for its sockets.
    pub(crate) async fn close(self) {
        if let Self::Userland(association) = self {
            association.close().await;
        }
    }

    /// Appends what arrives to `buffer`; 0 means that the peer closed. Safe to cancel.
    pub(crate) async fn receive(&mut self, buffer: &mut Vec<u8>) -> io::Result<usize> {
        match self {
            Self::Sctp(association) => association.receive(buffer).await,
            Self::Userland(association) => association.receive(buffer).await,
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
        if transport == Transport::Packet {
            return Ok((Self::Packet(packet::Listener::bind(address.as_ref())?), address.into()));
        }
        let settings = &link.transport_settings;
        let names: Vec<_> = once(address).chain(&settings.further).cloned().collect();
        let all = resolve_each(&names, &[]).await?;
        match transport {
            Transport::Sctp => {
                let (listener, port) = sctp::listen(&all)?;
                let bound = all.iter().map(|own| SocketAddr::new(own.ip(), port).to_string());
                Ok((Self::Sctp(listener), bound.collect::<Vec<_>>().join(",")))
            }
            Transport::SctpRaw | Transport::SctpUdp => {
                let (listener, bound) = userland::Listener::bind(transport, all[0], settings)?;
                Ok((Self::Userland(listener), bound))
            }
            _ => {
                let listener = tokio::net::TcpListener::bind(all[0]).await?;
                let bound = listener.local_addr()?;
                Ok((Self::Tcp(listener), bound.to_string()))
            }
        }
    }

    pub(crate) async fn accept(&self) -> io::Result<Connection> {
        match self {
            Self::Sctp(listener) => sctp::accept(listener).await.map(Connection::Sctp),
            Self::Userland(listener) => Ok(Connection::Userland(listener.accept().await)),
            Self::Tcp(listener) => tcp::accept(listener).await.map(Connection::Tcp),
            Self::Packet(listener) => listener.accept().await.map(Connection::Packet),
        }
    }
}
