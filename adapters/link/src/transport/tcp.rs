//! TCP, for peers and hosts without SCTP.

use std::io;
use std::net::SocketAddr;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpSocket, TcpStream};

pub(super) async fn connect(to: SocketAddr, local: Option<SocketAddr>) -> io::Result<TcpStream> {
    let socket = if to.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    if let Some(local) = local {
        // Without this a fixed port stays taken for a minute after each run.
        socket.set_reuseaddr(true)?;
        socket.bind(local)?;
    }
    prompt(socket.connect(to).await?)
}

pub(super) async fn accept(listener: &TcpListener) -> io::Result<TcpStream> {
    prompt(listener.accept().await?.0)
}

fn prompt(stream: TcpStream) -> io::Result<TcpStream> {
    stream.set_nodelay(true)?;
    Ok(stream)
}

pub(super) async fn send(stream: &mut TcpStream, message: &[u8]) -> io::Result<()> {
    stream.write_all(message).await
}

pub(super) async fn receive(stream: &mut TcpStream, buffer: &mut Vec<u8>) -> io::Result<usize> {
    buffer.reserve(4096);
    let received = stream.read_buf(buffer).await?;
    // A peer that holds small writes until the last is acknowledged would else wait 40 ms each time.
    #[cfg(target_os = "linux")]
    socket2::SockRef::from(&*stream).set_tcp_quickack(true)?;
    Ok(received)
}
