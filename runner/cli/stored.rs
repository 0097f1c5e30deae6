//! Reads the record of an earlier run: from its `result.json`, or from the journal that it left.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use conform7_reports::manifest::sha256;
use conform7_reports::{Baseline, Record, Unreadable, journal};

use super::folder::{self, JOURNAL, MANIFEST, RESULT};
use super::output;
use crate::input::Diagnostics;

/// Some two hundred times a full run's record, and low enough that a device is refused.
const LARGEST: u64 = 1 << 30;

pub struct Stored {
    pub record: Record,
    /// The file as it is, unless the record was recovered from a journal.
    pub json: Option<Vec<u8>>,
    /// The folder of the run, unless the record is a file under a name of its own.
    pub dir: Option<PathBuf>,
    /// A journal that could not be read whole, and so may hold more than the record.
    pub damaged: Option<Vec<u8>>,
}

impl Stored {
    /// `path` is a run's folder, or a record.
    pub fn read(path: &Path) -> Result<Self, Diagnostics> {
        let found =
            [RESULT, JOURNAL].map(|name| path.join(name)).into_iter().find(|file| file.exists());
        let file = match found {
            Some(file) => file,
            None if path.is_dir() => {
                let cause = format!("{} holds neither {RESULT} nor {JOURNAL}", path.display());
                return Err(Diagnostics::of(cause, "give the folder that a run wrote"));
            }
            None => path.into(),
        };
        let json = contents(&file)?;
        let unreadable = |Unreadable { cause, remedy }| {
            Diagnostics::of(
                format!("cannot read the record in {}: {cause}", file.display()),
                remedy,
            )
        };
        let dir = file
            .parent()
            .map(|dir| if dir.as_os_str().is_empty() { ".".into() } else { dir.to_owned() });
        if !file.ends_with(JOURNAL) {
            let record = Record::parse(&json).map_err(unreadable)?;
            return Ok(Self {
                record,
                json: Some(json),
                dir: dir.filter(|_| file.ends_with(RESULT)),
                damaged: None,
            });
        }
        let (record, damaged) = journal::recover(&json).map_err(unreadable)?;
        let finished = record.cases.iter().filter(|case| case.verdict.ran()).count();
        output::complain(&format!(
            "warning: the run did not end; finished cases recovered from {}: {finished}\n",
            file.display()
        ));
        Ok(Self { record, json: None, dir, damaged: Some(json).filter(|_| damaged) })
    }

    /// Says so, if the record is no longer what its folder's manifest lists.
    pub fn alteration(&self) -> Result<Option<String>, Diagnostics> {
        let (Some(dir), Some(json)) = (&self.dir, &self.json) else { return Ok(None) };
        let listed = folder::manifest(dir)?.and_then(|mut manifest| manifest.0.remove(RESULT));
        let path = dir.join(RESULT);
        Ok(listed
            .filter(|digest| *digest != sha256(json))
            .map(|_| format!("{} has changed since {MANIFEST} was written", path.display())))
    }
}

pub fn baseline(path: &Path) -> Result<Baseline, Diagnostics> {
    let stored = Stored::read(path)?;
    if let Ok(Some(alteration)) = stored.alteration() {
        output::complain(&format!("warning: {alteration}\n"));
    }
    Ok(Baseline::new(path.display().to_string(), stored.record))
}

/// Compares the record with the baseline.
pub fn judge(baseline: &Baseline, record: &mut Record) {
    if let Some(doubt) = baseline.doubt(record) {
        output::complain(&format!("warning: {doubt}\n"));
    }
    baseline.judge(record);
}

fn contents(path: &Path) -> Result<Vec<u8>, Diagnostics> {
    let mut octets = Vec::new();
    let cause =
        match File::open(path).and_then(|file| file.take(LARGEST + 1).read_to_end(&mut octets)) {
            Ok(length) if length as u64 <= LARGEST => return Ok(octets),
            Ok(_) => format!("{} is larger than 1 GiB", path.display()),
            Err(error) => format!("cannot read {}: {error}", path.display()),
        };
    Err(Diagnostics::of(cause, "check the path"))
}
