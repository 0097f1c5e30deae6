//! The folder that holds a run's evidence. A file gets its name there only once it is whole.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use conform7_reports::manifest::Manifest;
use conform7_reports::pcap::{self, CAPTURES};
use conform7_reports::{Case, Record, journal};

use super::syncer::Syncer;
use crate::input::Diagnostics;

pub const RESULT: &str = "result.json";
pub const JOURNAL: &str = "journal.jsonl";
/// A journal that is kept because recovery could not read all of it.
pub const DAMAGED: &str = "journal.damaged.jsonl";
pub const MANIFEST: &str = "SHA256SUMS";
pub const JUNIT: &str = "junit.xml";
pub const HTML: &str = "report.html";
pub const TRACE: &str = "trace.pcapng";
/// The PCTR and the SCTR.
pub const PRINTABLE: [&str; 2] = ["pctr.html", "sctr.html"];
pub const PDF: [&str; 2] = ["pctr.pdf", "sctr.pdf"];
/// Where each file is written first. The folder's lock makes one name enough.
const DRAFT: &str = ".draft";
/// Enough for a capture of each case of the largest suite.
const LARGEST_MANIFEST: u64 = 32 << 20;

pub struct Folder {
    pub path: PathBuf,
    /// Keeps a second conform7 out.
    _lock: File,
}

impl Folder {
    /// A folder for new evidence, made sure of before anything is sent. `force` empties it of
    /// earlier evidence at once, so that a run which is killed leaves no older report as its own.
    pub fn fresh(
        out: Option<&Path>,
        force: bool,
        started: jiff::Timestamp,
    ) -> Result<Self, Diagnostics> {
        let path = match out {
            Some(dir) => {
                fs::create_dir_all(dir).map(|()| dir.to_owned()).map_err(|e| unusable(dir, &e))?
            }
            None => dated(started).map_err(|error| unusable(Path::new("results"), &error))?,
        };
        let folder = Self::open(path)?;
        let earlier = folder.evidence();
        if let Some(name) = earlier.first().filter(|_| !force) {
            let cause = format!("{} holds an earlier run", folder.path.join(name).display());
            return Err(Diagnostics::of(
                cause,
                "choose another --out, or add --force to overwrite it",
            ));
        }
        folder.clear(&[]).map_err(|error| unusable(&folder.path, &error))?;
        Ok(folder)
    }

    /// Removes the evidence, but for the files named.
    pub fn clear(&self, kept: &[&str]) -> io::Result<()> {
        self.evidence()
            .iter()
            .filter(|name| !kept.contains(&name.as_str()))
            .try_for_each(|name| self.remove(name))?;
        // It stays if it holds anything that is not ours.
        let _ = fs::remove_dir(self.path.join(CAPTURES));
        Ok(())
    }

    /// A folder that is there, with what it holds.
    pub fn open(path: PathBuf) -> Result<Self, Diagnostics> {
        let lock = File::open(&path).map_err(|error| unusable(&path, &error))?;
        // Some network file systems have no locks, and are used without.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            let cause = format!("another conform7 is writing to {}", path.display());
            return Err(Diagnostics::of(cause, "wait for it to end, or choose another --out"));
        }
        let draft = path.join(DRAFT);
        let probed = File::create(&draft).and_then(|_| fs::remove_file(&draft));
        probed.map_err(|error| unusable(&path, &error))?;
        Ok(Self { path, _lock: lock })
    }

    /// The files here that have the name of one that conform7 writes, and the captures that it made.
    fn evidence(&self) -> Vec<String> {
        let fixed = [RESULT, JOURNAL, DAMAGED, JUNIT, HTML, TRACE, MANIFEST]
            .into_iter()
            .chain(PRINTABLE)
            .chain(PDF);
        let captures = self.path.join(CAPTURES).read_dir().into_iter().flatten().flatten();
        let captures = captures.filter_map(|entry| entry.file_name().into_string().ok());
        let is_ours = |name: &String| {
            let path = self.path.join(name);
            path.is_file() && File::open(path).is_ok_and(pcap::is_ours)
        };
        let captures = captures.map(|name| format!("{CAPTURES}/{name}")).filter(is_ours);
        let is_there = |name: &String| self.path.join(name).symlink_metadata().is_ok();
        fixed.map(String::from).filter(is_there).chain(captures).collect()
    }

    pub fn write(&self, name: &str, contents: &[u8]) -> io::Result<()> {
        self.write_with(name, |file| file.write_all(contents))
    }

    /// As [`Self::write`], for contents that `fill` makes piece by piece.
    pub fn write_with<T>(
        &self,
        name: &str,
        fill: impl FnOnce(&mut File) -> io::Result<T>,
    ) -> io::Result<T> {
        // Some file systems admit that they are full only at the sync.
        self.draft(name, |file| fill(file).and_then(|filled| file.sync_data().map(|()| filled)))
    }

    fn draft<T>(&self, name: &str, fill: impl FnOnce(&mut File) -> io::Result<T>) -> io::Result<T> {
        let (draft, path) = (self.path.join(DRAFT), self.path.join(name));
        let written = File::create(&draft).and_then(|mut file| {
            let filled = fill(&mut file)?;
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::rename(&draft, &path).map(|()| filled)
        });
        written.map_err(|error| {
            // The draft may never have been made.
            let _ = fs::remove_file(&draft);
            cannot_write(&path, &error)
        })
    }

    pub fn remove(&self, name: &str) -> io::Result<()> {
        match fs::remove_file(self.path.join(name)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
            removed => removed,
        }
    }

    /// Starts the journal of the run that `plan` describes.
    pub fn journal(&self, plan: &Record) -> io::Result<Journal> {
        let first = |file: &mut File| journal::begin(file, plan);
        match plan.stub {
            Some(_) => self.draft(JOURNAL, first)?,
            None => self.write_with(JOURNAL, first)?,
        }
        let path = self.path.join(JOURNAL);
        let file = File::options().append(true).open(&path)?;
        let copy = file.try_clone()?;
        let syncer = plan.stub.is_none().then(|| Syncer::start(move || copy.sync_data()));
        Ok(Journal { file, path, syncer: syncer.transpose()? })
    }
}

pub struct Journal {
    file: File,
    path: PathBuf,
    /// Makes each case outlast a power cut. A run on the stub has none, as it is quicker done again.
    syncer: Option<Syncer>,
}

impl Journal {
    pub fn append(&mut self, case: &Case) -> io::Result<()> {
        let written = journal::append(&mut self.file, case);
        let written = written.and_then(|()| self.syncer.as_ref().map_or(Ok(()), Syncer::request));
        written.map_err(|error| cannot_write(&self.path, &error))
    }
}

/// The folder's manifest, if it has one.
pub fn manifest(dir: &Path) -> Result<Option<Manifest>, Diagnostics> {
    let path = dir.join(MANIFEST);
    let remedy = "restore it from a copy, or remove it and run `conform7 report` for a new one";
    let read = path.metadata().and_then(|found| match found.len() {
        ..=LARGEST_MANIFEST if found.is_file() => fs::read_to_string(&path),
        _ => {
            Err(io::Error::other(format!("it is no file of up to {} MiB", LARGEST_MANIFEST >> 20)))
        }
    });
    let text = match read {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        text => text.map_err(|error| {
            Diagnostics::of(format!("cannot read {}: {error}", path.display()), remedy)
        })?,
    };
    Manifest::parse(&text).map(Some).map_err(|line| {
        Diagnostics::of(
            format!("{}:{line} is not a digest and the name of a further file", path.display()),
            remedy,
        )
    })
}

fn cannot_write(path: &Path, error: &io::Error) -> io::Error {
    io::Error::other(format!("cannot write {}: {error}", path.display()))
}

fn unusable(dir: &Path, error: &io::Error) -> Diagnostics {
    Diagnostics::of(
        format!("cannot write to {}: {error}", dir.display()),
        "give --out a folder that you can write to",
    )
}

fn dated(started: jiff::Timestamp) -> io::Result<PathBuf> {
    fs::create_dir_all("results")?;
    let stamp = started.strftime("%Y-%m-%dT%H%M%SZ");
    let mut dir = PathBuf::from(format!("results/{stamp}"));
    for serial in 2.. {
        match fs::create_dir(&dir) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                dir = format!("results/{stamp}-{serial}").into()
            }
            Err(error) => return Err(error),
            Ok(()) => break,
        }
    }
    Ok(dir)
}
