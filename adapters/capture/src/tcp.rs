//! M3UA, M2PA and M2UA on TCP, where only the length in their header parts the messages.

use conform7_wire::sigtran::HEADER;

use crate::adaptation::{self, PORTS};
use crate::frame::{Place, half, mix, word};
use crate::sink::Sink;
use crate::skip::Skip;
use crate::table::Table;

const MOST_STREAMS: usize = 256;
/// How many segments, and how many octets in all, may wait for one that is late.
const MOST_WAITING: usize = 256;
const MOST_OCTETS: usize = 1 << 18;
const FIN: u8 = 0x01;
const SYN: u8 = 0x02;
const ACK: u8 = 0x10;

/// By the addresses and the ports, from source to destination.
pub struct Streams(Table<([u64; 2], [u16; 2]), Stream>);

/// One direction of a connection.
#[derive(Default)]
struct Stream {
    /// The sequence number that comes next.
    next: u32,
    /// The start of a message, and the frame that brought the latest of it.
    partial: Vec<u8>,
    frame: u64,
    /// Segments from beyond a gap, in order.
    waiting: Vec<(u32, Place, Vec<u8>)>,
    /// Whether the start of the next message is unknown, and that has been counted.
    is_adrift: bool,
}

impl Streams {
    pub fn new() -> Self {
        Self(Table::new(MOST_STREAMS))
    }

    pub fn read(&mut self, sink: &mut Sink, mut place: Place, segment: &[u8]) -> Result<(), Skip> {
        let (header, _) = place.header::<20>(segment)?;
        let ports = [half(&header, 0), half(&header, 2)];
        let (number, flags) = (word(&header, 4), header[13]);
        let payload = segment.get(4 * usize::from(header[12] >> 4).max(5)..).unwrap_or_default();
        place.path = mix(place.path, word(&header, 0).into());
        let key = (place.hosts, ports);
        let back = ([place.hosts[1], place.hosts[0]], [ports[1], ports[0]]);
        if let Some(stream) = self.0.get(&back).filter(|_| flags & ACK != 0) {
            stream.acknowledged(sink, word(&header, 8));
        }
        if flags & SYN != 0 {
            self.0.remove(&key).into_iter().for_each(|stream| stream.close(sink));
            return Err(Skip::OtherTcp);
        }
        let is_new = self.0.get(&key).is_none();
        let is_empty = payload.is_empty() && place.missing == 0;
        if is_new {
            let is_registered = ports.iter().any(|port| PORTS.contains(port));
            if is_empty || !(is_registered || holds_data(payload)) {
                return Err(Skip::OtherTcp);
            }
        }
        if is_empty && flags & FIN == 0 {
            return Err(Skip::OtherTcp);
        }
        place.whole()?;
        let stream = self.0.entry(key, |old| old.close(sink));
        if is_new {
            stream.next = number;
        }
        let outcome = stream.add(sink, number, &place, payload);
        if is_empty { Err(Skip::OtherTcp) } else { outcome }
    }

    pub fn finish(self, sink: &mut Sink) {
        self.0.into_values().for_each(|stream| stream.close(sink));
    }
}

/// Whether the octets read as messages, of which one carries MTP3's traffic.
fn holds_data(octets: &[u8]) -> bool {
    std::iter::successors(Some(octets), |rest| rest.get(adaptation::length(rest)?..))
        .any(adaptation::starts_data)
}

impl Stream {
    fn ahead(&self, number: u32) -> i32 {
        number.wrapping_sub(self.next) as i32
    }

    fn add(
        &mut self,
        sink: &mut Sink,
        number: u32,
        place: &Place,
        payload: &[u8],
    ) -> Result<(), Skip> {
        let ahead = self.ahead(number);
        if ahead <= 0 {
            let outcome = self.take(sink, number, place, payload);
            self.catch_up(sink);
            return outcome;
        }
        let index = self.waiting.partition_point(|(other, ..)| self.ahead(*other) <= ahead);
        self.waiting.insert(index, (number, *place, payload.to_vec()));
        while self.waiting.len() > MOST_WAITING
            || self.waiting.iter().map(|(.., octets)| octets.len()).sum::<usize>() > MOST_OCTETS
        {
            self.leap(sink);
        }
        Ok(())
    }

    /// Reads what is new in a segment that leaves no gap.
    fn take(
        &mut self,
        sink: &mut Sink,
        number: u32,
        place: &Place,
        payload: &[u8],
    ) -> Result<(), Skip> {
        let old = self.next.wrapping_sub(number) as usize;
        let new = payload.get(old..).filter(|new| !new.is_empty()).ok_or(Skip::RepeatedSegment)?;
        self.next = self.next.wrapping_add(new.len() as u32);
        self.frame = place.frame;
        self.partial.extend_from_slice(new);
        let mut start = 0;
        while self.partial.len() - start >= HEADER {
            let rest = &self.partial[start..];
            let is_credible = !self.is_adrift || adaptation::starts_data(rest);
            let Some(length) = adaptation::length(rest).filter(|_| is_credible) else {
                self.drift(sink, place.frame);
                start += 1;
                continue;
            };
            let Some(message) = rest.get(..length) else { break };
            adaptation::read(sink, place, message);
            self.is_adrift = false;
            start += length;
        }
        self.partial.drain(..start);
        Ok(())
    }

    fn drift(&mut self, sink: &mut Sink, frame: u64) {
        sink.tally.add(Skip::MissingSegment, (!self.is_adrift).into(), frame);
        self.is_adrift = true;
    }

    fn catch_up(&mut self, sink: &mut Sink) {
        while self.waiting.first().is_some_and(|(number, ..)| self.ahead(*number) <= 0) {
            let (number, place, payload) = self.waiting.remove(0);
            if !payload.is_empty() {
                let outcome = self.take(sink, number, &place, &payload);
                sink.note(&place, outcome);
            }
        }
    }

    /// Gives up on the gap before the first segment that waits.
    fn leap(&mut self, sink: &mut Sink) {
        if let Some(&(number, place, _)) = self.waiting.first() {
            self.next = number;
            self.partial.clear();
            self.drift(sink, place.frame);
            self.catch_up(sink);
        }
    }

    /// What the peer has received will not be sent again.
    fn acknowledged(&mut self, sink: &mut Sink, number: u32) {
        while self
            .waiting
            .first()
            .is_some_and(|(first, ..)| self.ahead(*first) <= self.ahead(number))
        {
            self.leap(sink);
        }
    }

    fn close(mut self, sink: &mut Sink) {
        while !self.waiting.is_empty() {
            self.leap(sink);
        }
        if !self.partial.is_empty() {
            self.drift(sink, self.frame);
        }
    }
}
