//! Reads the ISUP messages out of a packet capture, as a stream.
//!
//! This crate is a part of the `conform7` program, not a library for other programs.

mod adaptation;
mod datagrams;
mod exported;
mod file;
mod frame;
mod ip;
mod layers;
mod link;
mod mtp2;
mod sctp;
mod signal;
mod sink;
mod skip;
mod table;
mod tcp;
mod window;

use std::io::Read;

pub use conform7_wire::mtp3::Width;
pub use signal::{Error, Reading, Signal};

use crate::layers::Layers;
use crate::sink::Sink;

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

pub fn read_with(
    options: Options,
    mut file: impl Read,
    mut each: impl FnMut(Signal<'_>),
) -> Result<Reading, Error> {
    let mut layers = Layers::new(Sink::new(options.point_codes, &mut each));
    let contents = file::frames(&mut file, &mut |frame| layers.read(frame))?;
    let mut reading = layers.finish().reading(contents.frames);
    reading.lost = reading.lost.saturating_add(contents.lost);
    reading.warnings.splice(..0, contents.warnings);
    Ok(reading)
}
