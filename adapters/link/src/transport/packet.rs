//! Unix SOCK_SEQPACKET sockets, which keep the bounds of each packet.

use std::fs;
use std::io::{self, ErrorKind, Read};
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::os::unix::net::UnixDatagram;
use std::path::{Path, PathBuf};

use socket2::{Domain, SockAddr, SockRef, Socket, Type};
use tokio::io::Interest;
use tokio::net::{UnixListener, UnixStream};

/// A longer packet is cut to this, which is still too long to be taken for a frame.
const LONGEST: usize = 4096;

/// The stream only tells when the socket is ready. Its own `read` takes a short packet for the last.
pub(crate) struct Connection(UnixStream);

/// Removes its file when it is dropped.
pub(crate) struct Listener {
    socket: UnixListener,
    path: PathBuf,
    file: (u64, u64),
}

fn socket() -> io::Result<Socket> {
    let socket = Socket::new(Domain::UNIX, Type::SEQPACKET, None)?;
    socket.set_nonblocking(true)?;
    Ok(socket)
}

impl Connection {
    /// A Unix socket connects or fails at once.
    pub(super) fn open(path: &str) -> io::Result<Self> {
        let socket = socket()?;
        socket.connect(&SockAddr::unix(path)?)?;
        UnixStream::from_std(socket.into()).map(Self)
    }

    pub(super) async fn send(&self, packet: &[u8]) -> io::Result<()> {
        self.0.async_io(Interest::WRITABLE, || SockRef::from(&self.0).send(packet)).await.map(drop)
    }

    /// Appends one packet. An empty one cannot be told from the end of the connection.
    pub(super) async fn receive(&self, buffer: &mut Vec<u8>) -> io::Result<usize> {
        let mut packet = [0; LONGEST];
        let read = || (&*SockRef::from(&self.0)).read(&mut packet);
        let length = self.0.async_io(Interest::READABLE, read).await?;
        buffer.extend(&packet[..length]);
        Ok(length)
    }
}

impl Listener {
    pub(super) fn bind(path: &Path) -> io::Result<Self> {
        let (socket, address) = (socket()?, SockAddr::unix(path)?);
        match socket.bind(&address) {
            Err(error) if error.kind() == ErrorKind::AddrInUse => {
                remove_dead(path)?;
                socket.bind(&address)?;
            }
            bound => bound?,
        }
        socket.listen(4)?;
        Ok(Self {
            socket: UnixListener::from_std(socket.into())?,
            path: path.into(),
            file: identity(path)?,
        })
    }

    pub(super) async fn accept(&self) -> io::Result<Connection> {
        Ok(Connection(self.socket.accept().await?.0))
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        if identity(&self.path).is_ok_and(|file| file == self.file) {
            // A file that stays is a dead socket, which the next listener removes.
            let _ = fs::remove_file(&self.path);
        }
    }
}

fn identity(path: &Path) -> io::Result<(u64, u64)> {
    fs::symlink_metadata(path).map(|file| (file.dev(), file.ino()))
}

/// Removes a socket file that no program holds, and refuses to remove anything else.
fn remove_dead(path: &Path) -> io::Result<()> {
    if !fs::symlink_metadata(path)?.file_type().is_socket() {
        return Err(io::Error::other("a file that is not a socket is there"));
    }
    // A live listener turns a socket of another type away with another error, and notices nothing.
    match UnixDatagram::unbound()?.connect(path) {
        Err(error) if error.kind() == ErrorKind::ConnectionRefused => fs::remove_file(path),
        Err(error) if error.kind() == ErrorKind::PermissionDenied => Err(error),
        _ => Err(io::Error::other("the socket is in use")),
    }
}
