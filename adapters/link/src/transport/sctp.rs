//! The kernel's SCTP, through sctp-rs.

use std::io;
use std::net::SocketAddr;
use std::time::Duration;

use sctp_rs::{
    ConnectedSocket, Listener, NotificationOrData, SendData, SendInfo, Socket, SocketToAssociation,
};

use crate::Protocol;

const IUA_PPID: u32 = 1;
const M3UA_PPID: u32 = 3;
const M2PA_PPID: u32 = 5;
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
    use socket2::{Domain, Protocol, Type};
    match socket2::Socket::new(Domain::IPV4, Type::STREAM, Some(Protocol::SCTP)) {
        Ok(_) => Ok(()),
        Err(error) => Err(io::Error::other(format!(
            "this kernel offers no SCTP: {error}. Load it with `modprobe sctp`, \
             or set `transport: tcp` if the exchange accepts that"
        ))),
    }
}

fn socket(like: SocketAddr) -> io::Result<Socket> {
    let style = SocketToAssociation::OneToOne;
    if like.is_ipv4() { Socket::new_v4(style) } else { Socket::new_v6(style) }
}

/// A `Socket` that is dropped unconnected leaks its descriptor, so a port is tried first with
/// one that closes itself.
fn bound(address: SocketAddr) -> io::Result<Socket> {
    use socket2::{Domain, Protocol, Type};
    socket2::Socket::new(Domain::for_address(address), Type::STREAM, Some(Protocol::SCTP))?
        .bind(&address.into())?;
    let socket = socket(address)?;
    socket.bind(address)?;
    Ok(socket)
}

pub(super) async fn connect(to: SocketAddr, local: Option<SocketAddr>) -> io::Result<Association> {
    let socket = local.map_or_else(|| socket(to), bound)?;
    Association::new(socket.connect(to).await?.0)
}

pub(super) fn listen(address: SocketAddr) -> io::Result<Listener> {
    bound(address)?.listen(4)
}

pub(super) async fn accept(listener: &Listener) -> io::Result<Association> {
    Association::new(listener.accept().await?.0)
}

impl Association {
    fn new(socket: ConnectedSocket) -> io::Result<Self> {
        let traffic_stream = u16::from(socket.sctp_get_status(0)?.outstreams > 1);
        Ok(Self { socket, traffic_stream })
    }

    pub(super) async fn send(
        &self,
        message: &[u8],
        protocol: Protocol,
        traffic: bool,
    ) -> io::Result<()> {
        let ppid = match protocol {
            Protocol::Iua => IUA_PPID,
            Protocol::M2pa => M2PA_PPID,
            _ => M3UA_PPID,
        };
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
