//! Stands between the tester and the stub, on loopback.

use std::io::{Read, Write};
use std::net::{Shutdown, SocketAddr, TcpListener, TcpStream};
use std::thread;

pub fn listener() -> (TcpListener, SocketAddr) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    (listener, address)
}

pub fn read_message(stream: &mut TcpStream) -> Option<Vec<u8>> {
    let mut message = vec![0; 8];
    stream.read_exact(&mut message).ok()?;
    message.resize(u32::from_be_bytes(message[4..].try_into().unwrap()) as usize, 0);
    stream.read_exact(&mut message[8..]).ok()?;
    Some(message)
}

/// A relay that gives `spoil` the first IAM from the stub, and sends what it gives in its place.
pub fn spoiling(
    stub: &str,
    spoil: impl FnOnce(Vec<u8>) -> Option<Vec<u8>> + Send + 'static,
) -> SocketAddr {
    let mut spoil = Some(spoil);
    relay(stub, move |iam| match spoil.take() {
        Some(spoil) => spoil(iam),
        None => Some(iam),
    })
}

/// `pass` gets each IAM from the stub, and gives what to send in its place, or nothing to close
/// the connection. Everything goes an octet at a time.
pub fn relay(
    stub: &str,
    mut pass: impl FnMut(Vec<u8>) -> Option<Vec<u8>> + Send + 'static,
) -> SocketAddr {
    let (listener, address) = listener();
    let stub = stub.to_owned();
    thread::spawn(move || {
        for mut near in listener.incoming().flatten().take(2) {
            let mut far = TcpStream::connect(&stub).unwrap();
            near.set_nodelay(true).unwrap();
            let (mut from, mut to) = (near.try_clone().unwrap(), far.try_clone().unwrap());
            thread::spawn(move || {
                std::io::copy(&mut from, &mut to).and(to.shutdown(Shutdown::Both))
            });
            while let Some(message) = read_message(&mut far) {
                let is_iam = message[2..4] == [1, 1] && message[ISUP + 2] == 1;
                let message = if is_iam { pass(message) } else { Some(message) };
                if message.is_none_or(|octets| {
                    octets.chunks(1).any(|octet| near.write_all(octet).is_err())
                }) {
                    break;
                }
            }
            // Either side may have gone already.
            let _ = near.shutdown(Shutdown::Both).and(far.shutdown(Shutdown::Both));
        }
    });
    address
}

/// Where ISUP starts in the stub's DATA: after the header, the routing context and the label.
pub const ISUP: usize = 32;
