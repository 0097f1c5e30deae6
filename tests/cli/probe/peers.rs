//! What stands in for an exchange that is set up wrongly: scripted M3UA peers, and a relay that
//! changes the stub's traffic. All are on loopback.

use std::io::Write;
use std::net::{Shutdown, SocketAddr, TcpStream};
use std::thread;

use crate::relay::{ISUP, listener, read_message};

/// Offsets in a DATA message with a routing context: the last octets of the point codes, and so on.
pub const OPC: usize = ISUP - 9;
pub const DPC: usize = ISUP - 5;
pub const CIC: usize = ISUP;

/// Message types of Q.763 table 4.
pub const IAM: u8 = 0x01;
pub const ACM: u8 = 0x06;
pub const ANM: u8 = 0x09;
pub const REL: u8 = 0x0c;
pub const RLC: u8 = 0x10;
pub const BLO: u8 = 0x13;
pub const UCIC: u8 = 0x2e;

/// Classes and types of RFC 4666 3.1.2.
pub const ASPUP: [u8; 2] = [3, 1];
pub const ASPAC: [u8; 2] = [4, 1];
pub const ASPUP_ACK: [u8; 8] = [1, 0, 3, 4, 0, 0, 0, 8];
pub const ASPAC_ACK: [u8; 8] = [1, 0, 4, 3, 0, 0, 0, 8];
/// For point code 100.
pub const DUNA: [u8; 16] = [1, 0, 2, 1, 0, 0, 0, 16, 0, 0x12, 0, 8, 0, 0, 0, 100];

pub fn kind(message: &[u8]) -> [u8; 2] {
    [message[2], message[3]]
}

/// The type of the ISUP message that a DATA carries.
pub fn isup(message: &[u8]) -> Option<u8> {
    (kind(message) == [1, 1] && message[ISUP - 4] == 5).then(|| message[ISUP + 2])
}

/// A DATA with ISUP on a national network. `body` starts at the message type.
pub fn data((opc, dpc): (u8, u8), cic: u8, body: &[u8]) -> Vec<u8> {
    let label = [0, 0, 0, opc, 0, 0, 0, dpc, 5, 2, 0, 0, cic, 0];
    let length = (4 + label.len() + body.len()) as u8;
    let total = 16 + length.next_multiple_of(4);
    let head = [1, 0, 1, 1, 0, 0, 0, total, 0, 6, 0, 8, 0, 0, 0, 1, 2, 0x10, 0, length];
    let mut message = [&head[..], &label, body].concat();
    message.resize(total.into(), 0);
    message
}

/// A peer that takes one connection, and sends what `answer` gives for each message.
pub fn scripted(mut answer: impl FnMut(&[u8]) -> Vec<u8> + Send + 'static) -> SocketAddr {
    let (listener, address) = listener();
    thread::spawn(move || {
        let (mut stream, _) = listener.accept().unwrap();
        while read_message(&mut stream).is_some_and(|m| stream.write_all(&answer(&m)).is_ok()) {}
    });
    address
}

/// A peer that lets the link come up, sends `greeting`, and then answers ISUP as `answer` says.
pub fn gateway(
    greeting: Vec<u8>,
    mut answer: impl FnMut(u8, &[u8]) -> Vec<u8> + Send + 'static,
) -> SocketAddr {
    scripted(move |message| match (kind(message), isup(message)) {
        (ASPUP, _) => ASPUP_ACK.into(),
        (ASPAC, _) => [&ASPAC_ACK[..], &greeting].concat(),
        (_, Some(name)) => answer(name, message),
        _ => Vec::new(),
    })
}

/// A relay for one connection. `change` gets each message of the stub's, and drops it by emptying it.
pub fn changing(stub: &str, mut change: impl FnMut(&mut Vec<u8>) + Send + 'static) -> SocketAddr {
    let ((listener, address), stub) = (listener(), stub.to_owned());
    thread::spawn(move || {
        let (mut near, _) = listener.accept().unwrap();
        let mut far = TcpStream::connect(stub).unwrap();
        let (mut from, mut to) = (near.try_clone().unwrap(), far.try_clone().unwrap());
        thread::spawn(move || std::io::copy(&mut from, &mut to).and(to.shutdown(Shutdown::Both)));
        while let Some(mut message) = read_message(&mut far) {
            change(&mut message);
            if near.write_all(&message).is_err() {
                break;
            }
        }
    });
    address
}
