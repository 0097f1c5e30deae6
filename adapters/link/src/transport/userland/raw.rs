//! Raw IP sockets for SCTP, and the ports that no kernel keeps apart for them.

use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::path::Path;

use socket2::{Domain, Protocol, SockAddr, Socket, Type};

/// What Linux makes of ICMP's "protocol unreachable" and ICMPv6's "unrecognized next header".
const ENOPROTOOPT: i32 = 92;
const EPROTO: i32 = 71;

/// Holds an SCTP port against every other conform7 in this network namespace.
pub(super) struct Claim {
    pub port: u16,
    _name: Socket,
}

impl Claim {
    /// The name is that of an abstract Unix socket, which goes with its process.
    pub(super) fn new(local: SocketAddr) -> io::Result<Self> {
        let name = Socket::new(Domain::UNIX, Type::STREAM, None)?;
        name.bind(&SockAddr::unix(format!("\0conform7 sctp-raw {local}"))?)?;
        Ok(Self { port: local.port(), _name: name })
    }
}

pub(in crate::transport) fn probe() -> io::Result<()> {
    // Asking for an SCTP socket would load the very module that is in the way.
    if Path::new("/proc/net/sctp").exists() {
        return Err(io::Error::other(
            "this kernel has SCTP of its own, which would abort every association of `sctp-raw`. \
             Set `transport: sctp`",
        ));
    }
    open(Domain::IPV4).map(drop)
}

fn open(domain: Domain) -> io::Result<Socket> {
    Socket::new(domain, Type::RAW, Some(Protocol::SCTP)).map_err(|error| {
        if error.kind() != ErrorKind::PermissionDenied {
            return error;
        }
        io::Error::other(
            "`sctp-raw` needs the capability CAP_NET_RAW. Run as root, grant it with \
             `setcap cap_net_raw+ep`, or set `transport: sctp-udp`, which needs no privilege",
        )
    })
}

pub(super) fn bind(local: SocketAddr) -> io::Result<Socket> {
    let socket = open(Domain::for_address(local))?;
    socket.bind(&super::with_port(local, 0).into())?;
    Ok(socket)
}

pub(super) fn is_unreachable(error: &io::Error) -> bool {
    matches!(error.raw_os_error(), Some(ENOPROTOOPT | EPROTO))
}

/// What follows the header of IPv4, which a raw socket hands over too.
pub(super) fn payload(datagram: &[u8]) -> &[u8] {
    let length = datagram.first().map_or(0, |first| usize::from(first & 0x0f) * 4);
    datagram.get(length..).unwrap_or_default()
}
