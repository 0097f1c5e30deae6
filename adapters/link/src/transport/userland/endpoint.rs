//! The associations and listening ports behind one socket. It has no socket and no clock.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::time::Duration;

use tokio::time::Instant;

use super::association::{Association, RESTARTED, SILENT};
use super::header::{COOKIE_ECHO, INIT, Packet};

/// The associations that may wait to be accepted on one port.
pub(super) const BACKLOG: usize = 4;
/// A peer that has been silent for so long makes way for one that waits.
const MAKE_WAY: Duration = Duration::from_secs(2);

pub(super) type Id = u64;

#[derive(Clone, Copy)]
pub(super) struct Peer {
    /// Where its packets go. The port in this is UDP's, or 0 on raw IP.
    pub address: SocketAddr,
    pub port: u16,
}

struct Entry {
    port: u16,
    peer: Peer,
    /// False while it waits to be accepted.
    owned: bool,
    association: Association,
}

#[derive(Default)]
pub(super) struct Endpoint {
    /// A raw socket also sees the packets of other programs, and must leave those alone.
    only_port: Option<u16>,
    listening: BTreeSet<u16>,
    entries: BTreeMap<Id, Entry>,
    next_id: Id,
    transmits: Vec<(SocketAddr, Vec<u8>)>,
}

impl Endpoint {
    pub(super) fn new(only_port: Option<u16>) -> Self {
        Self { only_port, ..Self::default() }
    }

    pub(super) fn listen(&mut self, port: u16) -> io::Result<()> {
        if self.listening.insert(port) { Ok(()) } else { Err(ErrorKind::AddrInUse.into()) }
    }

    pub(super) fn stop_listening(&mut self, port: u16) {
        self.listening.remove(&port);
        for id in self.waiting(port).collect::<Vec<_>>() {
            self.remove(id);
        }
    }

    /// A port serves one association at a time, and the next waits until that is removed.
    pub(super) fn accept(&mut self, port: u16) -> Option<Id> {
        if self.entries.values().any(|entry| entry.port == port && entry.owned) {
            return None;
        }
        let id = self.waiting(port).next()?;
        self.entries.get_mut(&id)?.owned = true;
        Some(id)
    }

    pub(super) fn connect(&mut self, port: u16, peer: Peer, now: Instant) -> io::Result<Id> {
        if self.listening.contains(&port) || self.find(port, peer).is_some() {
            return Err(ErrorKind::AddrInUse.into());
        }
        let mut association = Association::new(port, peer.port, now);
        association.connect();
        Ok(self.insert(Entry { port, peer, owned: true, association }))
    }

    pub(super) fn association(&mut self, id: Id) -> &mut Association {
        &mut self.entries.get_mut(&id).expect("only its owner removes it").association
    }

    /// Forgets the association, and aborts it if it has not ended.
    pub(super) fn remove(&mut self, id: Id) {
        if let Some(Entry { peer, mut association, .. }) = self.entries.remove(&id) {
            association.fail(ErrorKind::ConnectionAborted, "dropped");
            self.queue(peer, association.transmits);
        }
    }

    /// Takes an error of a socket that has one peer. A passing one ends only an attempt to connect.
    pub(super) fn handle_error(&mut self, kind: ErrorKind, reason: &str) {
        for Entry { association, .. } in self.entries.values_mut() {
            if kind == ErrorKind::ConnectionRefused || !association.established {
                association.fail(kind, reason);
            }
        }
    }

    pub(super) fn handle_packet(&mut self, from: SocketAddr, octets: &[u8], now: Instant) {
        let Some(packet) = Packet::parse(octets) else { return };
        let (port, peer) = (packet.destination, Peer { address: from, port: packet.source });
        if self.only_port.is_some_and(|own| own != port) || !packet.is_intact() {
            return;
        }
        let opens = self.listening.contains(&port) && matches!(packet.first, INIT | COOKIE_ECHO);
        let known = self.find(port, peer);
        match known.and_then(|id| self.entries.get_mut(&id)) {
            Some(entry) if packet.tag == entry.association.tag() => {
                // RFC 6951 5.4: the peer's UDP port is the one that it used last.
                entry.peer = peer;
                entry.association.handle_packet(packet, now);
            }
            _ if opens => self.admit(packet, peer, known, now),
            Some(entry) => entry.association.handle_packet(packet, now),
            None => self.queue(peer, packet.rejection()),
        }
    }

    /// Nothing is kept of an INIT, as the cookie holds all that its association needs.
    fn admit(&mut self, packet: Packet, peer: Peer, former: Option<Id>, now: Instant) {
        let port = packet.destination;
        if former.is_none() && self.waiting(port).count() >= BACKLOG {
            return self.queue(peer, packet.rejection());
        }
        let mut association = Association::new(port, peer.port, now);
        association.handle_packet(packet, now);
        if !association.established {
            return self.queue(peer, association.transmits);
        }
        if let Some(id) = former {
            self.association(id).fail(ErrorKind::ConnectionReset, RESTARTED);
        }
        self.insert(Entry { port, peer, owned: false, association });
    }

    pub(super) fn handle_timeout(&mut self, now: Instant) {
        let due = self.ways_to_make().filter(|&(_, at)| at <= now).collect::<Vec<_>>();
        for (id, _) in due {
            self.association(id).fail(ErrorKind::TimedOut, SILENT);
        }
        for entry in self.entries.values_mut() {
            entry.association.handle_timeout(now);
        }
    }

    pub(super) fn poll_deadline(&self) -> Option<Instant> {
        let timers = self.entries.values().filter_map(|entry| entry.association.poll_deadline());
        timers.chain(self.ways_to_make().map(|(_, at)| at)).min()
    }

    /// The packets to send, each with its address.
    pub(super) fn transmits(&mut self) -> Vec<(SocketAddr, Vec<u8>)> {
        self.entries.retain(|_, Entry { peer, owned, association, .. }| {
            let packets = association.transmits.drain(..);
            self.transmits.extend(packets.map(|packet| (peer.address, packet)));
            *owned || !association.has_ended()
        });
        std::mem::take(&mut self.transmits)
    }

    /// When each association that keeps another waiting is given up, unless its peer is heard.
    fn ways_to_make(&self) -> impl Iterator<Item = (Id, Instant)> {
        let blocking = self.live().filter(|(id, entry)| self.waiting(entry.port).any(|w| w > *id));
        blocking.map(|(id, entry)| (id, entry.association.heard + MAKE_WAY))
    }

    fn live(&self) -> impl Iterator<Item = (Id, &Entry)> {
        let entries = self.entries.iter().map(|(id, entry)| (*id, entry));
        entries.filter(|(_, entry)| !entry.association.has_ended())
    }

    fn waiting(&self, port: u16) -> impl Iterator<Item = Id> {
        self.live().filter(move |(_, entry)| entry.port == port && !entry.owned).map(|(id, _)| id)
    }

    fn find(&self, port: u16, peer: Peer) -> Option<Id> {
        let key = |port, peer: Peer| (port, peer.address.ip(), peer.port);
        self.live().find(|(_, own)| key(own.port, own.peer) == key(port, peer)).map(|(id, _)| id)
    }

    fn insert(&mut self, entry: Entry) -> Id {
        self.next_id += 1;
        self.entries.insert(self.next_id, entry);
        self.next_id
    }

    fn queue(&mut self, to: Peer, packets: impl IntoIterator<Item = Vec<u8>>) {
        self.transmits.extend(packets.into_iter().map(|packet| (to.address, packet)));
    }
}
