//! Two endpoints joined in memory, with time that jumps to the next deadline.

use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::time::Duration;

use tokio::time::Instant;

use super::association::BUFFER;
use super::endpoint::{BACKLOG, Endpoint, Id, Peer};

const CLIENT: &str = "192.0.2.1:4000";
const SERVER: &str = "192.0.2.2:9899";
const PORT: u16 = 2905;

struct Pair {
    client: Endpoint,
    server: Endpoint,
    now: Instant,
    /// Of each hundred packets, how many are lost.
    loss: u32,
    dice: u32,
    lost: usize,
    /// Every packet that the client sent.
    sent: Vec<Vec<u8>>,
}

impl Pair {
    fn new() -> Self {
        let (client, mut server) = (Endpoint::new(None), Endpoint::new(None));
        server.listen(PORT).unwrap();
        Self { client, server, now: Instant::now(), loss: 0, dice: 1, lost: 0, sent: Vec::new() }
    }

    fn connected() -> (Self, Id, Id) {
        let mut pair = Self::new();
        let near = pair.connect(2906, PORT);
        let far = pair.server.accept(PORT).unwrap();
        (pair, near, far)
    }

    fn connect(&mut self, from: u16, port: u16) -> Id {
        let id = self.client.connect(from, Peer { address: address(SERVER), port }, self.now);
        self.exchange();
        id.unwrap()
    }

    fn passes(&mut self) -> bool {
        self.dice = self.dice.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let is_lost = (self.dice >> 8) % 100 < self.loss;
        self.lost += usize::from(is_lost);
        !is_lost
    }

    fn exchange(&mut self) {
        loop {
            let (out, back) = (self.client.transmits(), self.server.transmits());
            if out.is_empty() && back.is_empty() {
                return;
            }
            for (_, packet) in out {
                if self.passes() {
                    self.server.handle_packet(address(CLIENT), &packet, self.now);
                }
                self.sent.push(packet);
            }
            for (_, packet) in back {
                if self.passes() {
                    self.client.handle_packet(address(SERVER), &packet, self.now);
                }
            }
        }
    }

    /// Lets time pass until `attempt` yields, and also gives how long that took.
    fn until<T>(&mut self, mut attempt: impl FnMut(&mut Self) -> Option<T>) -> (T, Duration) {
        let start = self.now;
        loop {
            self.exchange();
            if let Some(result) = attempt(self) {
                return (result, self.now - start);
            }
            let deadlines = [self.client.poll_deadline(), self.server.poll_deadline()];
            self.now = self.now.max(deadlines.into_iter().flatten().min().expect("no timer runs"));
            assert!(self.now - start < Duration::from_secs(120), "it never happens");
            self.client.handle_timeout(self.now);
            self.server.handle_timeout(self.now);
        }
    }

    fn idle(&mut self, seconds: u64) {
        let end = self.now + Duration::from_secs(seconds);
        self.until(|pair| (pair.now >= end).then_some(()));
    }

    fn send(&mut self, id: Id, message: &[u8]) -> bool {
        self.client.association(id).send(message, 3, true, self.now).unwrap()
    }

    fn receive(&mut self, id: Id, buffer: &mut Vec<u8>) -> (io::Result<usize>, Duration) {
        self.until(|pair| pair.server.association(id).receive(buffer))
    }

    fn failure(&mut self, id: Id) -> (io::Error, Duration) {
        self.until(|pair| pair.client.association(id).failure())
    }
}

fn address(text: &str) -> SocketAddr {
    text.parse().unwrap()
}

#[test]
fn traffic_is_on_stream_1_and_the_ppid_in_network_order() {
    let (mut pair, near, _) = Pair::connected();
    for (ppid, traffic, stream_to_payload) in
        [(3, false, "0000000000000003aa"), (5, true, "0001000000000005aa")]
    {
        pair.client.association(near).send(&[0xaa], ppid, traffic, pair.now).unwrap();
        pair.exchange();
        let packet = pair.sent.last().unwrap();
        // DATA, whole, with the I bit.
        assert_eq!(packet[12..14], [0, 0x0b]);
        assert_eq!(hex::encode(&packet[20..29]), stream_to_payload);
    }
}

#[test]
fn with_5_percent_loss_no_message_takes_a_second_and_an_idle_link_stays_up() {
    let (mut pair, near, far) = Pair::connected();
    pair.loss = 5;
    for number in 0..2000_u16 {
        assert!(pair.send(near, &number.to_be_bytes()));
        let mut got = Vec::new();
        assert!(pair.receive(far, &mut got).1 < Duration::from_secs(1));
        assert_eq!(got, number.to_be_bytes());
    }
    pair.idle(100);
    assert!(pair.lost > 150 && !pair.client.association(near).has_ended());
}

#[test]
fn a_close_delivers_a_full_queue_first() {
    let (mut pair, near, far) = Pair::connected();
    pair.loss = 5;
    let messages = (0..=u8::MAX).cycle().map(|number| [number; 500]);
    let sent: Vec<_> = messages.take_while(|message| pair.send(near, message)).flatten().collect();
    assert!((BUFFER..2 * BUFFER).contains(&sent.len()));
    pair.client.association(near).close(pair.now);
    // The reader comes late, when more has arrived than its inbox holds.
    pair.until(|pair| pair.client.association(near).has_ended().then_some(()));
    let mut got = Vec::new();
    while pair.receive(far, &mut got).0.unwrap() > 0 {}
    assert!(got == sent);
}

#[test]
fn a_close_is_shutdown_and_shutdown_complete() {
    let (mut pair, near, far) = Pair::connected();
    pair.sent.clear();
    pair.client.association(near).close(pair.now);
    assert_eq!(pair.receive(far, &mut Vec::new()).0.unwrap(), 0);
    assert!(pair.client.association(near).failure().is_none());
    pair.client.remove(near);
    pair.exchange();
    assert_eq!(pair.sent.iter().map(|packet| packet[12]).collect::<Vec<_>>(), [7, 14]);
}

#[test]
fn a_peer_that_is_not_read_is_held_back() {
    let (mut pair, near, far) = Pair::connected();
    let mut sent = 0;
    while pair.send(near, &[7; 1000]) {
        sent += 1000;
        assert!(sent < 4 * BUFFER);
        pair.exchange();
    }
    let mut got = Vec::new();
    while got.len() < sent {
        pair.receive(far, &mut got).0.unwrap();
    }
}

#[test]
fn a_drop_aborts_after_what_had_come() {
    let (mut pair, near, far) = Pair::connected();
    pair.send(near, b"last");
    pair.client.remove(near);
    assert_eq!(pair.receive(far, &mut Vec::new()).0.unwrap(), 4);
    let (end, took) = pair.receive(far, &mut Vec::new());
    assert_eq!((end.unwrap_err().kind(), took), (ErrorKind::ConnectionReset, Duration::ZERO));
}

#[test]
fn a_closed_port_refuses_and_so_does_a_full_backlog() {
    let mut pair = Pair::new();
    for from in (3000..).take(BACKLOG) {
        let id = pair.connect(from, PORT);
        assert!(pair.client.association(id).established);
    }
    for port in [PORT + 1, PORT] {
        let id = pair.connect(2906, port);
        let (error, took) = pair.failure(id);
        assert_eq!((error.kind(), took), (ErrorKind::ConnectionRefused, Duration::ZERO));
    }
}

#[test]
fn a_raw_endpoint_leaves_other_ports_alone() {
    let mut pair = Pair { server: Endpoint::new(Some(PORT)), ..Pair::new() };
    let id = pair.connect(2906, PORT + 1);
    let (error, took) = pair.failure(id);
    assert_eq!((error.kind(), took), (ErrorKind::TimedOut, Duration::from_secs(2)));
}

#[test]
fn a_vanished_peer_is_given_up_in_about_10_s() {
    for has_traffic in [false, true] {
        let (mut pair, near, _) = Pair::connected();
        pair.loss = 100;
        assert!(!has_traffic || pair.send(near, b"?"));
        let (error, took) = pair.failure(near);
        assert_eq!(error.to_string(), "the peer has stopped answering");
        assert!((7..12).contains(&took.as_secs()), "{took:?}");
    }
}

#[test]
fn a_stall_of_this_process_is_not_held_against_the_peer() {
    let (mut pair, near, _) = Pair::connected();
    pair.send(near, b"?");
    pair.now += Duration::from_secs(600);
    (0..100).for_each(|_| pair.client.handle_timeout(pair.now));
    pair.idle(5);
    assert!(!pair.client.association(near).has_ended());
}

#[test]
fn a_listener_takes_a_peer_that_was_killed_and_comes_back() {
    for (from, reason, seconds) in [(2906, "restarted", 0), (2907, "stopped answering", 2)] {
        let (mut pair, _, old) = Pair::connected();
        pair.client = Endpoint::new(Some(from));
        let near = pair.connect(from, PORT);
        pair.send(near, b"again");
        let (end, took) = pair.receive(old, &mut Vec::new());
        assert!(end.unwrap_err().to_string().contains(reason));
        assert_eq!(took.as_secs(), seconds);
        pair.server.remove(old);
        let new = pair.server.accept(PORT).unwrap();
        assert_eq!(pair.receive(new, &mut Vec::new()).0.unwrap(), 5);
    }
}

#[test]
fn a_newcomer_does_not_displace_a_peer_that_lives() {
    let (mut pair, _, far) = Pair::connected();
    pair.connect(2907, PORT);
    pair.idle(30);
    assert!(!pair.server.association(far).has_ended());
    assert_eq!(pair.server.accept(PORT), None);
}

#[test]
fn a_client_learns_that_the_listener_has_restarted() {
    let (mut pair, near, _) = Pair::connected();
    pair.server = Pair::new().server;
    let (error, took) = pair.failure(near);
    assert_eq!((error.kind(), took.as_secs()), (ErrorKind::ConnectionReset, 0));
}

#[test]
fn cut_or_spoilt_packets_change_nothing() {
    let (mut pair, near, far) = Pair::connected();
    pair.client.remove(near);
    let mut packets = pair.sent.clone();
    packets.extend(pair.client.transmits().into_iter().map(|(_, abort)| abort));
    for packet in packets {
        for index in 0..packet.len() {
            let mut spoilt = packet.clone();
            spoilt[index] ^= 0x10;
            pair.server.handle_packet(address(CLIENT), &spoilt, pair.now);
            pair.server.handle_packet(address(CLIENT), &packet[..index], pair.now);
        }
    }
    assert!(pair.server.transmits().is_empty() && !pair.server.association(far).has_ended());
}
