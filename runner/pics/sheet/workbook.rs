//! Opens the ZIP archive that an xlsx or an ods file is.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::grid::{Book, Refusal};
use super::{ods, xlsx};

const MOST_PARTS: usize = 1000;
/// All parts together, pictures included.
const MOST_UNPACKED: u64 = 16 << 20;
const ODS_CONTENT: &str = "content.xml";

pub fn read(octets: &[u8]) -> Result<Book, Refusal> {
    let mut archive = ZipArchive::new(Cursor::new(octets)).map_err(Refusal::damaged)?;
    if archive.len() > MOST_PARTS {
        return Err(Refusal::too_large(format!("has over {MOST_PARTS} parts")));
    }
    // The sizes that an archive states may be false, so each part is unpacked to measure it.
    let mut room = MOST_UNPACKED;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(Refusal::damaged)?;
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(Refusal::damaged)?;
        room = room.checked_sub(size).ok_or_else(|| {
            Refusal::too_large(format!("unpacks to over {} MiB", MOST_UNPACKED >> 20))
        })?;
    }
    if archive.index_for_name("encrypted-package").is_some() {
        return Err(locked());
    }
    let Ok(part) = archive.by_name(ODS_CONTENT) else { return xlsx::read(octets) };
    match io::read_to_string(part) {
        Ok(content) => ods::read(&content),
        // An ods file with a password has its parts under their own names, but enciphered.
        Err(_) => Err(locked()),
    }
}

/// A workbook that its program can open, and we cannot.
pub fn locked() -> Refusal {
    let cause = "has a password, or is in the old xls format".into();
    Refusal { cause, remedy: "save it as xlsx, ods or CSV, without a password" }
}
