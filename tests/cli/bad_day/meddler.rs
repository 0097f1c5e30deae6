//! A relay between the tester and the stub, which puts each ISUP message into a test's hands.

use std::io::Write;
use std::net::{Shutdown, SocketAddr, TcpStream};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::thread;

use super::isup::{Isup, Side};
use crate::relay::{listener, read_message};
use crate::support::Stub;

/// Gets each ISUP message, and says whether it travels on.
pub type Meddle = Box<dyn FnMut(&Isup, &mut Wire) -> bool + Send>;

enum Order {
    Write(Vec<u8>),
    Flood(Vec<u8>),
    Close,
}

/// The relay's two connections.
#[derive(Default)]
pub struct Wire {
    /// The last is the one in service.
    stubs: Vec<Stub>,
    /// To the tester and to the stub, while they are joined.
    ends: Option<[Sender<Order>; 2]>,
    /// How many connections the tester has made.
    connections: usize,
    /// Each ISUP message that either side has sent, with the number of its connection.
    seen: Vec<(usize, Isup)>,
    is_over: bool,
}

impl Wire {
    /// Sends a message as if its `from` had.
    pub fn send(&self, message: &Isup) {
        self.order(message.from, Order::Write(message.framed()));
    }

    pub fn write_to_tester(&self, octets: Vec<u8>) {
        self.order(Side::Stub, Order::Write(octets));
    }

    /// Writes the octets again and again, whenever there is nothing else to write.
    pub fn flood_tester(&self, octets: Vec<u8>) {
        self.order(Side::Stub, Order::Flood(octets));
    }

    pub fn cut(&mut self) {
        for end in self.ends.take().into_iter().flatten() {
            let _ = end.send(Order::Close);
        }
    }

    /// Kills the stub, whose connection then ends. The next goes to its spare, if it has one.
    pub fn kill_stub(&mut self) {
        self.stubs.pop();
    }

    fn order(&self, from: Side, order: Order) {
        if let Some([tester, stub]) = &self.ends {
            // That side may have gone.
            let _ = if from == Side::Stub { tester.send(order) } else { stub.send(order) };
        }
    }
}

type Shared = Arc<Mutex<(Wire, Meddle)>>;

pub struct Meddler {
    pub address: SocketAddr,
    shared: Shared,
}

impl Meddler {
    pub fn start(stubs: Vec<Stub>, meddle: Meddle) -> Self {
        let (listener, address) = listener();
        let shared = Arc::new(Mutex::new((Wire { stubs, ..Wire::default() }, meddle)));
        let own = shared.clone();
        thread::spawn(move || {
            for tester in listener.incoming().flatten() {
                let wire = &mut own.lock().unwrap().0;
                if wire.is_over {
                    return;
                }
                // The port stays taken, or the tester might come upon the stub of another test.
                let Some(stub) = wire.stubs.last() else { continue };
                let stub = TcpStream::connect(&stub.address).unwrap();
                wire.cut();
                wire.connections += 1;
                let ends = [(Side::Tester, tester), (Side::Stub, stub)];
                wire.ends = Some(ends.map(|(side, stream)| {
                    stream.set_nodelay(true).unwrap();
                    let (orders, queue) = mpsc::channel();
                    let (copy, own, connection) =
                        (stream.try_clone().unwrap(), own.clone(), wire.connections);
                    thread::spawn(move || read(copy, side, connection, &own));
                    thread::spawn(move || write(stream, &queue));
                    orders
                }));
            }
        });
        Self { address, shared }
    }

    pub fn seen(&self) -> Vec<(usize, Isup)> {
        self.shared.lock().unwrap().0.seen.clone()
    }
}

impl Drop for Meddler {
    fn drop(&mut self) {
        let wire = &mut self.shared.lock().unwrap_or_else(|poisoned| poisoned.into_inner()).0;
        wire.stubs.clear();
        wire.is_over = true;
        // One more connection ends the thread that accepts them.
        let _ = TcpStream::connect(self.address);
    }
}

fn read(mut stream: TcpStream, from: Side, connection: usize, shared: &Shared) {
    loop {
        let octets = read_message(&mut stream);
        let (wire, meddle) = &mut *shared.lock().unwrap();
        if wire.connections != connection || wire.ends.is_none() {
            return;
        }
        let Some(octets) = octets else { return wire.cut() };
        let passes = Isup::unframed(from, &octets).is_none_or(|message| {
            let passes = meddle(&message, wire);
            wire.seen.push((connection, message));
            passes
        });
        if passes {
            wire.order(from, Order::Write(octets));
        }
    }
}

fn write(mut stream: TcpStream, queue: &Receiver<Order>) {
    let mut flood = None;
    loop {
        let order = if flood.is_some() { queue.try_recv().ok() } else { queue.recv().ok() };
        let written = match (order, &flood) {
            (Some(Order::Flood(octets)), _) => {
                flood = Some(octets);
                continue;
            }
            (Some(Order::Write(octets)), _) => stream.write_all(&octets),
            (None, Some(octets)) => stream.write_all(octets),
            (Some(Order::Close), _) | (None, None) => break,
        };
        if written.is_err() {
            break;
        }
    }
    let _ = stream.shutdown(Shutdown::Both);
}
