//! One association of dcsctp, tuned for signalling. It has no socket and no clock.

use std::io::{self, ErrorKind};
use std::time::Duration;

use dcsctp::api::{
    self, DcSctpSocket, Message, Options, PpId, SendError, SendOptions, Socket, SocketEvent,
    SocketState, SocketTime, StreamId,
};
use tokio::time::Instant;

use super::header::{ABORT, INIT_ACK, Packet};

/// Fits the smallest MTU of IPv6, with the header of UDP.
const MTU: usize = 1280 - 40 - 8;
/// The octets that each of these holds: the send queue, the receive window, and the inbox.
pub(super) const BUFFER: usize = 128 * 1024;

fn options(local_port: u16, remote_port: u16) -> Options {
    let ms = Duration::from_millis;
    Options {
        local_port,
        remote_port,
        mtu: MTU,
        announced_maximum_outgoing_streams: 10,
        enable_partial_reliability: false,
        max_message_size: BUFFER,
        max_receiver_window_buffer_size: BUFFER,
        max_send_buffer_size: BUFFER,
        per_stream_send_queue_limit: BUFFER,
        // An attempt to connect ends after 2 s.
        t1_init_timeout: ms(250),
        t1_cookie_timeout: ms(250),
        max_init_retransmits: Some(3),
        // A message goes out seven times within 2 s.
        rto_initial: ms(300),
        rto_min: ms(100),
        rto_max: ms(400),
        max_timer_backoff_duration: Some(ms(400)),
        // Neither end holds an acknowledgement back, which would outlast those times.
        delayed_ack_max_timeout: ms(10),
        immediate_sack_under_cwnd_mtus: usize::MAX,
        // A silent peer is given up after some 10 s, with traffic or without.
        heartbeat_interval: ms(500),
        max_retransmissions: Some(20),
        ..Options::default()
    }
}

enum Ending {
    Orderly,
    Failed(ErrorKind, String),
}

pub(super) struct Association {
    socket: Socket,
    /// The time as dcsctp knows it, and when it was so.
    clock: (SocketTime, Instant),
    /// When the peer last sent a packet with our tag.
    pub heard: Instant,
    pub established: bool,
    closing: bool,
    ending: Option<Ending>,
    inbox: Vec<u8>,
    pub transmits: Vec<Vec<u8>>,
}

impl Association {
    /// One that waits for INIT or COOKIE ECHO.
    pub(super) fn new(local_port: u16, remote_port: u16, now: Instant) -> Self {
        Self {
            socket: Socket::new("", &options(local_port, remote_port)),
            clock: (SocketTime::zero(), now),
            heard: now,
            established: false,
            closing: false,
            ending: None,
            inbox: Vec::new(),
            transmits: Vec::new(),
        }
    }

    pub(super) fn connect(&mut self) {
        self.socket.connect();
        self.settle();
    }

    pub(super) fn tag(&self) -> u32 {
        self.socket.verification_tag()
    }

    pub(super) fn has_ended(&self) -> bool {
        self.ending.is_some()
    }

    /// Takes a packet whose checksum is right.
    pub(super) fn handle_packet(&mut self, packet: Packet, now: Instant) {
        self.handle_timeout(now);
        if self.has_ended() {
            return;
        }
        if packet.tag == self.tag() {
            self.heard = now;
            match packet.first {
                // dcsctp discards an ABORT that answers INIT.
                ABORT if !self.established => {
                    let reason = "the peer refused the association (ABORT)";
                    return self.fail(ErrorKind::ConnectionRefused, reason);
                }
                // dcsctp cannot echo a cookie that is longer than its packets.
                INIT_ACK if !self.established && packet.octets.len() > MTU => {
                    let reason = "the peer's INIT ACK is too long; bind it to fewer addresses";
                    return self.fail(ErrorKind::InvalidData, reason);
                }
                _ => {}
            }
        }
        self.socket.handle_input(packet.octets);
        self.settle();
    }

    /// The clock stops at the next timer. After a stall of this process, dcsctp would else count
    /// all the timers that it slept through against the peer.
    pub(super) fn handle_timeout(&mut self, now: Instant) {
        let (time, at) = self.clock;
        self.clock = ((time + (now - at)).min(self.socket.poll_timeout()), now);
        self.socket.advance_time(self.clock.0);
        self.settle();
    }

    pub(super) fn poll_deadline(&self) -> Option<Instant> {
        let (next, (time, at)) = (self.socket.poll_timeout(), self.clock);
        (next != SocketTime::infinite_future()).then(|| at + (next - time))
    }

    /// False while the queue is full. What is sent after the end is lost, and `receive` reports
    /// the end once it has handed over all that came before.
    pub(super) fn send(
        &mut self,
        message: &[u8],
        ppid: u32,
        traffic: bool,
        now: Instant,
    ) -> io::Result<bool> {
        self.handle_timeout(now);
        let Some(metrics) = self.socket.get_metrics().filter(|_| !self.has_ended()) else {
            return Ok(true);
        };
        let stream =
            StreamId(u16::from(traffic && metrics.negotiated_maximum_outgoing_streams > 1));
        let message = Message::new(stream, PpId(ppid), message.to_vec());
        let sent = self.socket.send(message, &SendOptions::default());
        self.settle();
        match sent {
            Ok(()) => Ok(true),
            Err(SendError::ResourceExhaustion) => Ok(false),
            Err(error) => Err(io::Error::other(error)),
        }
    }

    /// Appends the messages that have come. 0 is the orderly end, and `None` means to wait.
    pub(super) fn receive(&mut self, buffer: &mut Vec<u8>) -> Option<io::Result<usize>> {
        let length = self.inbox.len();
        buffer.append(&mut self.inbox);
        self.settle();
        match &self.ending {
            _ if length > 0 => Some(Ok(length)),
            Some(Ending::Orderly) => Some(Ok(0)),
            _ => self.failure().map(Err),
        }
    }

    pub(super) fn failure(&self) -> Option<io::Error> {
        let Some(Ending::Failed(kind, reason)) = &self.ending else { return None };
        Some(io::Error::new(*kind, reason.clone()))
    }

    /// Delivers what is queued, and then shuts down.
    pub(super) fn close(&mut self, now: Instant) {
        self.closing = true;
        self.handle_timeout(now);
    }

    /// Ends at once, and tells the peer if it may still hold the association.
    pub(super) fn fail(&mut self, kind: ErrorKind, reason: &str) {
        self.end(Ending::Failed(kind, reason.into()));
        self.settle();
    }

    fn end(&mut self, ending: Ending) {
        self.ending.get_or_insert(ending);
        self.socket.close();
    }

    fn settle(&mut self) {
        let peer_closes = self.socket.state() == SocketState::ShuttingDown && !self.closing;
        // dcsctp forgets unread messages when the association ends.
        while (self.inbox.len() < BUFFER || peer_closes || self.closing)
            && let Some(message) = self.socket.get_next_message()
        {
            if !self.closing {
                self.inbox.extend(message.payload);
            }
        }
        // dcsctp's own shutdown waits for what is in flight, but not for what is still queued.
        if self.closing && [0, 1].iter().all(|&id| self.socket.buffered_amount(StreamId(id)) == 0) {
            self.socket.shutdown();
        }
        self.take_events();
        // The peer has delivered everything, and the link's loss must not wait for its last packet.
        if peer_closes {
            let owes = self.socket.get_metrics().is_some_and(|now| now.unack_data_count > 0);
            self.end(Ending::Orderly);
            if owes {
                self.take_events();
            }
            // Else SHUTDOWN ACK has gone out, and no ABORT is to follow it.
            while self.socket.poll_event().is_some() {}
        }
    }

    fn take_events(&mut self) {
        while let Some(event) = self.socket.poll_event() {
            let (kind, reason) = match event {
                SocketEvent::SendPacket(packet) => {
                    self.transmits.push(packet);
                    continue;
                }
                SocketEvent::OnConnected() => {
                    self.established = true;
                    continue;
                }
                SocketEvent::OnClosed() => {
                    self.end(Ending::Orderly);
                    continue;
                }
                SocketEvent::OnConnectionRestarted() => (ErrorKind::ConnectionReset, RESTARTED),
                SocketEvent::OnAborted(api::ErrorKind::TooManyRetries, _) if self.established => {
                    (ErrorKind::TimedOut, SILENT)
                }
                SocketEvent::OnAborted(api::ErrorKind::TooManyRetries, _) => {
                    (ErrorKind::TimedOut, "nothing answers SCTP's INIT")
                }
                SocketEvent::OnAborted(api::ErrorKind::PeerReported, _) => {
                    (ErrorKind::ConnectionReset, "the peer aborted the association")
                }
                SocketEvent::OnAborted(..) => {
                    (ErrorKind::InvalidData, "the peer broke the rules of SCTP")
                }
                _ => continue,
            };
            self.end(Ending::Failed(kind, reason.into()));
        }
    }
}

pub(super) const RESTARTED: &str = "the peer has restarted";
pub(super) const SILENT: &str = "the peer has stopped answering";
