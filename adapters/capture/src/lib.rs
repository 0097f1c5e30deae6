//! Reads the ISUP messages out of a packet capture, as a stream.
//!
//! This crate is a part of the `conform7` program, not a library for other programs.

mod signal;

use std::io::{self, Read};

pub use conform7_wire::mtp3::Width;
pub use signal::{Error, Reading, Signal};

/// What a capture does not say about itself.
#[derive(Debug, Clone, Copy, Default)]
pub struct Options {
    /// The size of the point codes in an MTP3 routing label. M3UA has a label of its own.
    pub point_codes: Width,
}

/// Gives `each` the ISUP messages of the file, in its order.
pub fn read(file: impl Read, each: impl FnMut(Signal<'_>)) -> Result<Reading, Error> {
    read_with(Options::default(), file, each)
}

pub fn read_with(_: Options, _: impl Read, _: impl FnMut(Signal<'_>)) -> Result<Reading, Error> {
    Err(io::Error::from(io::ErrorKind::Unsupported).into())
}
