//! SCTP (RFC 9260): each user message once, however it was bundled, split or repeated.

mod chunk;
mod pieces;

pub use chunk::names_adaptation;

use self::chunk::{Chunk, Data, HEADER, INIT, INIT_ACK, chunks};
use self::pieces::Pieces;
use crate::adaptation::{self, PORTS};
use crate::frame::{Place, digest, half, mix, word};
use crate::sink::Sink;
use crate::skip::{Skip, Tally};
use crate::table::Table;
use crate::window::Window;

const MOST_SENDERS: usize = 2048;

pub struct Associations {
    /// By the ports and the verification tag, which are the same on every path of an association.
    senders: Table<u64, Sender>,
    pieces: Pieces,
}

/// One direction of an association.
#[derive(Default)]
struct Sender {
    tsns: Window,
    /// Whether it has sent M3UA, M2PA or M2UA.
    signals: bool,
}

impl Sender {
    fn close(self, tally: &mut Tally) {
        if self.signals {
            self.tsns.count_holes(Skip::MissingChunk, tally);
        }
    }
}

fn key(source: u16, destination: u16, tag: u32) -> u64 {
    u64::from(source) << 48 | u64::from(destination) << 32 | u64::from(tag)
}

impl Associations {
    pub fn new() -> Self {
        Self { senders: Table::new(MOST_SENDERS), pieces: Pieces::new() }
    }

    /// The checksum is not looked at: a capture on the sender is made before the card fills it in.
    pub fn read(&mut self, sink: &mut Sink, mut place: Place, packet: &[u8]) -> Result<(), Skip> {
        let (header, body) = place.header::<HEADER>(packet)?;
        let ports = [half(&header, 0), half(&header, 2)];
        let key = key(ports[0], ports[1], word(&header, 4));
        place.path = mix(place.path, key >> 32);
        let is_registered = ports.iter().any(|port| PORTS.contains(port));
        let (mut outcome, mut length) = (Err(Skip::SctpControl), 0);
        for chunk in chunks(body) {
            let Chunk { kind, value, missing, .. } = chunk;
            length += chunk.length.next_multiple_of(4);
            if let Some(data) = chunk.data(&place)? {
                let read = self.data(sink, &place, key, is_registered, &data, missing == 0);
                outcome = Ok(());
                match read {
                    Err(Skip::Snapped | Skip::Malformed) => return read,
                    // What was cut off is as foreign as what was not.
                    Err(Skip::OtherSctp) if length >= body.len() => return read,
                    _ => sink.note(&place, read),
                }
            } else if let (INIT | INIT_ACK, Some(tag)) = (kind, value.first_chunk()) {
                // Some stacks choose the same tags and TSNs each time that they start.
                let peer = self::key(ports[1], ports[0], u32::from_be_bytes(*tag));
                if let Some(sender) = self.senders.get(&peer) {
                    sender.tsns.restart();
                }
            }
        }
        let whole = body.len() + place.missing;
        if length == whole.next_multiple_of(4) { outcome } else { Err(place.short()) }
    }

    fn data(
        &mut self,
        sink: &mut Sink,
        place: &Place,
        key: u64,
        is_registered: bool,
        data: &Data,
        is_whole: bool,
    ) -> Result<(), Skip> {
        let sender = self.senders.entry(key, |old| old.close(&mut sink.tally));
        let is_unnamed = data.identifier == 0;
        let is_signalling = data.names_adaptation()
            || (is_unnamed && (is_registered || sender.signals))
            || (data.begins && adaptation::starts_data(data.payload));
        sender.signals |= is_signalling;
        // The contents count too, as two associations may have the same ports and tag.
        if sender.tsns.repeats(data.tsn, digest(0, data.payload), place.frame) {
            return Err(Skip::RepeatedChunk);
        }
        if !is_whole {
            let is_doubtful = is_unnamed && data.payload.len() < 8;
            return Err(if is_signalling || is_doubtful { place.short() } else { Skip::OtherSctp });
        }
        let place = Place { missing: 0, ..*place };
        if data.begins && data.ends {
            if !is_signalling {
                return Err(Skip::OtherSctp);
            }
            adaptation::read(sink, &place, data.payload);
            return Ok(());
        }
        let may_be = is_signalling || sender.signals || is_unnamed;
        let loss = if may_be { Skip::LoneChunk } else { Skip::OtherSctp };
        if let Some(message) = self.pieces.add(&mut sink.tally, key, data, (loss, place.frame)) {
            sender.signals |= adaptation::starts_data(&message);
            if !(is_signalling || adaptation::starts_data(&message)) {
                return Err(Skip::OtherSctp);
            }
            adaptation::read(sink, &place, &message);
        }
        Ok(())
    }

    pub fn finish(self, tally: &mut Tally) {
        self.senders.into_values().for_each(|sender| sender.close(tally));
        self.pieces.finish(tally);
    }
}
