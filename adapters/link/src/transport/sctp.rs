//! The kernel's SCTP, through sctp-rs.

use std::io;
use std::net::SocketAddr;
use std::time::Duration;

use sctp_rs::{
    BindxFlags, ConnectedSocket, Listener, NotificationOrData, SendData, SendInfo, Socket,
    SocketToAssociation,
};
use socket2::{Domain, Protocol, Type};

/// sctp-rs cannot set SCTP_NODELAY. Asking for an acknowledgement at once (RFC 7053) keeps the
/// second of two small messages from waiting 200 ms.
const SACK_IMMEDIATELY: u16 = 1 << 3;

pub(crate) struct Association {
    socket: ConnectedSocket,
    /// RFC 4666 1.4.7 keeps DATA off stream 0. One stream for all of it preserves its order.
    traffic_stream: u16,
}

/// sctp-rs does not check that it got a socket, and would report a bad file descriptor.
pub(super) fn probe() -> io::Result<()> {
    trial(Domain::IPV4).map(drop).map_err(|error| {
        io::Error::other(format!(
            "this kernel offers no SCTP: {error}. Load it with `modprobe sctp`, or do without: \
             `transport: sctp-raw` is the same on the wire and needs CAP_NET_RAW, and \
             `transport: sctp-udp` needs no privilege but a peer that takes SCTP in UDP"
        ))
    })
}

/// Unlike an unconnected `Socket`, this one closes its descriptor when it is dropped.
fn trial(domain: Domain) -> io::Result<socket2::Socket> {
    socket2::Socket::new(domain, Type::STREAM, Some(Protocol::SCTP))
}

/// A socket on the `local` addresses, if any. One of IPv6 serves both families.
fn socket(local: &[SocketAddr], peer: &[SocketAddr]) -> io::Result<Socket> {
    let is_ipv6 = local.iter().chain(peer).any(SocketAddr::is_ipv6);
    let domain = if is_ipv6 { Domain::IPV6 } else { Domain::IPV4 };
    trial(domain)?;
    for address in local {
        trial(domain)?.bind(&(*address).into()).map_err(|error| match local {
            [_] => error,
            _ => io::Error::new(error.kind(), format!("{address}: {error}")),
        })?;
    }
    let style = SocketToAssociation::OneToOne;
    let socket = if is_ipv6 { Socket::new_v6(style) } else { Socket::new_v4(style) }?;
    if !local.is_empty() {
        socket.sctp_bindx(local, BindxFlags::Add)?;
    }
    Ok(socket)
}

/// The first address of the peer is the primary path.
pub(super) async fn connect(peer: &[SocketAddr], local: &[SocketAddr]) -> io::Result<Association> {
    Association::new(socket(local, peer)?.sctp_connectx(peer).await?.0)
}

/// Gives the listener and the port that it got.
pub(super) fn listen(local: &[SocketAddr]) -> io::Result<(Listener, u16)> {
    let listener = socket(local, &[])?.listen(4)?;
    let port = match local.first().map_or(0, SocketAddr::port) {
        0 => listener.sctp_getladdrs(0)?.first().map_or(0, SocketAddr::port),
        given => given,
    };
    Ok((listener, port))
}

pub(super) async fn accept(listener: &Listener) -> io::Result<Association> {
    Association::new(listener.accept().await?.0)
}

impl Association {
    fn new(socket: ConnectedSocket) -> io::Result<Self> {
        let traffic_stream = u16::from(socket.sctp_get_status(0)?.outstreams > 1);
        Ok(Self { socket, traffic_stream })
    }

    pub(super) async fn send(&self, message: &[u8], ppid: u32, traffic: bool) -> io::Result<()> {
        let info = SendInfo {
            sid: if traffic { self.traffic_stream } else { 0 },
            flags: SACK_IMMEDIATELY,
            // The kernel copies this field to the wire as it is.
            ppid: ppid.to_be(),
            ..SendInfo::default()
        };
        loop {
            let data = SendData { payload: message.to_vec(), snd_info: Some(info.clone()) };
            match self.socket.sctp_send(data).await {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                    tokio::time::sleep(Duration::from_millis(2)).await;
                }
                result => return result,
            }
        }
    }

    /// A long message arrives in unmarked pieces, so the caller frames by length, as on TCP.
    pub(super) async fn receive(&self, buffer: &mut Vec<u8>) -> io::Result<usize> {
        loop {
            if let NotificationOrData::Data(data) = self.socket.sctp_recv().await? {
                buffer.extend(&data.payload);
                return Ok(data.payload.len());
            }
        }
    }
}
