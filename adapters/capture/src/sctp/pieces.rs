//! Puts the fragments of SCTP's user messages together, in whatever order they come.

use super::chunk::Data;
use crate::skip::{Skip, Tally};
use crate::table::Table;

const MOST_PIECES: usize = 1024;

/// By sender, series and position.
pub struct Pieces(Table<(u64, u64, u32), Piece>);

#[derive(Default)]
struct Piece {
    begins: bool,
    ends: bool,
    octets: Vec<u8>,
    /// What it counts as if its message is never whole, and its frame.
    loss: Option<(Skip, u64)>,
}

impl Piece {
    fn abandon(self, tally: &mut Tally) {
        if let Some((reason, frame)) = self.loss {
            tally.add(reason, 1, frame);
        }
    }
}

impl Pieces {
    pub fn new() -> Self {
        Self(Table::new(MOST_PIECES))
    }

    /// The message, if this fragment completes it.
    pub fn add(
        &mut self,
        tally: &mut Tally,
        sender: u64,
        data: &Data,
        loss: (Skip, u64),
    ) -> Option<Vec<u8>> {
        let Data { begins, ends, series, position, payload, .. } = *data;
        let key = |distance: i32| (sender, series, position.wrapping_add_signed(distance));
        let piece = Piece { begins, ends, octets: payload.to_vec(), loss: Some(loss) };
        std::mem::replace(self.0.entry(key(0), |old| old.abandon(tally)), piece).abandon(tally);
        let (mut first, mut last) = (0, 0);
        while !self.0.get(&key(last)).filter(|piece| last == 0 || !piece.begins)?.ends {
            last += 1;
        }
        while !self.0.get(&key(first)).filter(|piece| first == 0 || !piece.ends)?.begins {
            first -= 1;
        }
        let pieces = (first..=last).filter_map(|distance| self.0.remove(&key(distance)));
        Some(pieces.flat_map(|piece| piece.octets).collect())
    }

    pub fn finish(self, tally: &mut Tally) {
        self.0.into_values().for_each(|piece| piece.abandon(tally));
    }
}
