//! Opens the ZIP archive that an xlsx or an ods file is.

use std::io::{self, Cursor, Read};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::grid::{Book, Refusal};
use super::{ods, xlsx};

const MOST_PARTS: usize = 1000;
/// All parts together, pictures included.
const MOST_UNPACKED: u64 = 16 << 20;
/// calamine copies a font into each style that uses it, so its memory grows with the square of this.
const MOST_STYLES: u64 = 64 << 10;
const ODS_CONTENT: &str = "content.xml";

pub fn read(octets: &[u8]) -> Result<Book, Refusal> {
    let mut archive = ZipArchive::new(Cursor::new(octets)).map_err(Refusal::damaged)?;
    if archive.len() > MOST_PARTS {
        return Err(Refusal::too_large(format!("has over {MOST_PARTS} parts")));
    }
    // The sizes that an archive states may be false, so each part is unpacked to measure it.
    let mut room = MOST_UNPACKED;
    let mut wanted = Vec::new();
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(Refusal::damaged)?;
        let is_styles = part.name_raw().to_ascii_lowercase().ends_with(b"styles.xml");
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(Refusal::damaged)?;
        room = room.checked_sub(size).ok_or_else(|| {
            Refusal::too_large(format!("unpacks to over {} MiB", MOST_UNPACKED >> 20))
        })?;
        // Without styles a date reads as a number, and is refused all the same.
        wanted.extend((!is_styles || size <= MOST_STYLES).then_some(index));
    }
    if archive.index_for_name("encrypted-package").is_some() {
        return Err(locked());
    }
    if archive.index_for_name(ODS_CONTENT).is_none() {
        return xlsx::read(&repacked(&mut archive, &wanted).map_err(Refusal::damaged)?);
    }
    let part = archive.by_name(ODS_CONTENT).map_err(Refusal::damaged)?;
    match io::read_to_string(part) {
        Ok(content) => ods::read(&content),
        // An ods file with a password has its parts under their own names, but enciphered.
        Err(_) => Err(locked()),
    }
}

/// An archive of some of the parts.
fn repacked(archive: &mut ZipArchive<Cursor<&[u8]>>, parts: &[usize]) -> ZipResult<Vec<u8>> {
    let mut new = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for index in parts {
        let mut part = archive.by_index(*index)?;
        new.start_file(String::from_utf8_lossy(part.name_raw()), stored)?;
        io::copy(&mut part, &mut new)?;
    }
    Ok(new.finish()?.into_inner())
}

/// A workbook that its program can open, and we cannot.
pub fn locked() -> Refusal {
    let cause = "has a password, or is in the old xls format".into();
    Refusal { cause, remedy: "save it as xlsx, ods or CSV, without a password" }
}
