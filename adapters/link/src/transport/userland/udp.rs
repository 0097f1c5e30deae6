//! UDP sockets for SCTP (RFC 6951). One UDP port serves any number of SCTP ports.

use std::cell::RefCell;
use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::rc::{Rc, Weak};

use socket2::{Domain, Socket, Type};

use super::carrier::Carrier;
use super::with_port;

thread_local! {
    static SHARED: RefCell<Vec<(SocketAddr, Weak<Carrier>)>> = const { RefCell::new(Vec::new()) };
}

fn bind(local: SocketAddr) -> io::Result<Socket> {
    let socket = Socket::new(Domain::for_address(local), Type::DGRAM, None)?;
    socket.bind(&local.into())?;
    Ok(socket)
}

/// The socket on this address, which all links that name it have in common.
pub(super) fn shared(local: SocketAddr) -> io::Result<Rc<Carrier>> {
    SHARED.with_borrow_mut(|shared| {
        shared.retain(|(_, carrier)| carrier.strong_count() > 0);
        let same = shared.iter().find(|(address, _)| *address == local);
        if let Some(carrier) = same.and_then(|(_, carrier)| carrier.upgrade()) {
            return Ok(carrier);
        }
        let socket = bind(local).map_err(|error| match error.kind() {
            ErrorKind::AddrInUse | ErrorKind::PermissionDenied => {
                let port = local.port();
                let reason = format!("UDP port {port}: {error}; set another `local_udp_port`");
                io::Error::new(error.kind(), reason)
            }
            _ => error,
        })?;
        let carrier = Carrier::start(socket, None, None)?;
        shared.push((carrier.local()?, Rc::downgrade(&carrier)));
        Ok(carrier)
    })
}

/// A socket for one association, on the port of `wished` if that is free.
pub(super) fn private(wished: SocketAddr, peer: SocketAddr) -> io::Result<Rc<Carrier>> {
    Carrier::start(bind(wished).or_else(|_| bind(with_port(wished, 0)))?, None, Some(peer))
}
