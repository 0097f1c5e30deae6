//! The frames of a capture file, gzipped or not.

mod foreign;
mod input;
mod pcap;
mod pcapng;
mod records;

use std::io::Read;

use flate2::read::MultiGzDecoder;

use self::input::{Input, Stop};
use self::records::Records;
use crate::frame::Frame;
use crate::{Error, Reading};

const GZIP: [u8; 2] = [0x1f, 0x8b];
/// Enough of a file to say what it is.
const START: usize = 512;

/// Gives `each` the frames, and says what the file itself lacks.
pub fn frames(file: &mut dyn Read, each: &mut dyn FnMut(Frame)) -> Result<Reading, Error> {
    let mut magic = Vec::new();
    (&mut *file).take(GZIP.len() as u64).read_to_end(&mut magic)?;
    let mut file = magic.chain(file);
    if magic == GZIP {
        unpacked(Input::new(&mut MultiGzDecoder::new(file), true), each)
    } else {
        unpacked(Input::new(&mut file, false), each)
    }
}

fn unpacked(mut input: Input, each: &mut dyn FnMut(Frame)) -> Result<Reading, Error> {
    let mut records = Records { frames: 0, dropped: 0, each };
    let outcome = match input.is_at_end().map(|is_empty| is_empty || input.peek(4).is_err()) {
        Err(stop) => Err(stop),
        Ok(_) if input.buffered().starts_with(&pcapng::MAGIC) => {
            pcapng::read(&mut input, &mut records)
        }
        Ok(_) => match pcap::Format::of(input.buffered()) {
            Some(format) => format.read(&mut input, &mut records),
            None => {
                if let Err(Stop::Io(error)) = input.peek(START) {
                    return Err(error.into());
                }
                let start = input.buffered();
                return Err(foreign::refusal(&start[..start.len().min(START)]));
            }
        },
    };
    let Records { frames, dropped, .. } = records;
    let place =
        if frames == 0 { "before its first frame".into() } else { format!("after frame {frames}") };
    let lost = matches!(outcome, Err(Stop::Damaged(_))).into();
    let mut reading = Reading { frames, lost, ..Reading::default() };
    reading.warnings.extend(match outcome {
        Ok(()) => None,
        Err(Stop::Io(error)) => return Err(error.into()),
        Err(Stop::Truncated) => Some(format!(
            "the file is truncated {place}; copy it again once the capture has stopped"
        )),
        Err(Stop::Damaged(how)) => {
            Some(format!("the file is damaged {place}, and the rest was not read: {how}"))
        }
    });
    if dropped > 0 {
        reading.lost = reading.lost.saturating_add(dropped);
        reading.warnings.push(format!(
            "packets that the capturing program dropped: {dropped}; give it a narrower filter or a larger buffer"
        ));
    }
    Ok(reading)
}
