//! The octets of a file, in bounded memory and time whatever the path names.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;

use super::Diagnostics;

/// Far above any real file, and low enough that a device or a capture is refused quickly.
const LARGEST: usize = 16 << 20;
/// How long a pipe may lack a writer, and how long it or a device may then take to end.
const OPENING: Duration = Duration::from_secs(3);
const READING: Duration = Duration::from_secs(60);

pub fn octets(path: &Path, errors: &mut Diagnostics) -> Option<Vec<u8>> {
    let name = path.display();
    let read = match path.metadata() {
        Ok(found) if !found.is_file() && !found.is_dir() => stream(path),
        _ => File::open(path).and_then(start),
    };
    match read {
        Ok(octets) if octets.len() <= LARGEST => Some(octets),
        Ok(_) => {
            errors.general(format!("{name} is larger than {} MiB", LARGEST >> 20), "check the path")
        }
        Err(error) => errors.general(format!("cannot read {name}: {error}"), "check the path"),
    }
}

/// At most one octet more than a file may have.
fn start(file: File) -> io::Result<Vec<u8>> {
    let mut octets = Vec::with_capacity(file.metadata()?.len().min(LARGEST as u64) as usize + 1);
    file.take(LARGEST as u64 + 1).read_to_end(&mut octets)?;
    Ok(octets)
}

/// Opening and reading may block for ever, so a thread does both, and is left behind if they do.
fn stream(path: &Path) -> io::Result<Vec<u8>> {
    let ((tell_open, opened), (tell_read, read)) = (mpsc::channel(), mpsc::channel());
    let path = path.to_owned();
    std::thread::Builder::new().spawn(move || {
        let file = File::open(path);
        // Nobody listens once the time is up.
        let _ = tell_open.send(());
        let _ = tell_read.send(file.and_then(start));
    })?;
    let late = |what, limit: Duration| io::Error::other(format!("{what} within {limit:?}"));
    opened.recv_timeout(OPENING).map_err(|_| late("nothing opened it for writing", OPENING))?;
    read.recv_timeout(READING).map_err(|_| late("it did not end", READING))?
}
