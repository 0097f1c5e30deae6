//! Stands between the tester and the stub, on loopback.

use std::io::{Read, Write};
use std::net::{Shutdown, SocketAddr, TcpListener, TcpStream};
use std::sync::mpsc::{self, Receiver};
use std::thread;

/// Hexadecimal, which may have spaces in it.
pub fn octets(text: &str) -> Vec<u8> {
    hex::decode(text.replace(' ', "")).unwrap()
}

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

/// A relay for one connection. Its messages end when both directions have.
pub fn recording(stub: String) -> (SocketAddr, Receiver<(bool, Vec<u8>)>) {
    let (listener, address) = listener();
    let (record, messages) = mpsc::channel();
    thread::spawn(move || {
        let (near, far) = (listener.accept().unwrap().0, TcpStream::connect(stub).unwrap());
        for (from_tester, from, to) in [(true, &near, &far), (false, &far, &near)] {
            let (mut from, mut to) = (from.try_clone().unwrap(), to.try_clone().unwrap());
            let record = record.clone();
            to.set_nodelay(true).unwrap();
            thread::spawn(move || {
                while let Some(message) = read_message(&mut from) {
                    record.send((from_tester, message.clone())).unwrap();
                    if to.write_all(&message).is_err() {
                        break;
                    }
                }
                // The other side may have gone already.
                let _ = to.shutdown(Shutdown::Both);
            });
        }
    });
    (address, messages)
}

/// Where ISUP starts in the stub's DATA: after the header, the routing context and the label.
pub const ISUP: usize = 32;
