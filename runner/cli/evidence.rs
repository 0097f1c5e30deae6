//! The folder that a run writes its reports to.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use conform7_reports::{Record, junit};

use super::arguments::Report;
use crate::input::Diagnostics;

const RESULT: &str = "result.json";
const JUNIT: &str = "junit.xml";

/// Makes the folder, and makes sure before anything is sent that the reports can go there.
pub fn prepare(
    out: Option<&Path>,
    force: bool,
    started: jiff::Timestamp,
) -> Result<PathBuf, Diagnostics> {
    let unusable = |dir: &Path, error: io::Error| {
        Diagnostics::of(
            format!("cannot write to {}: {error}", dir.display()),
            "give --out a folder that you can write to",
        )
    };
    let dir = match out {
        Some(dir) => fs::create_dir_all(dir)
            .map(|()| dir.to_owned())
            .map_err(|error| unusable(dir, error))?,
        None => dated(started).map_err(|error| unusable(Path::new("results"), error))?,
    };
    if let Some(earlier) =
        [RESULT, JUNIT].iter().map(|name| dir.join(name)).find(|path| path.exists() && !force)
    {
        let remedy = "choose another --out, or add --force to overwrite it";
        return Err(Diagnostics::of(format!("{} holds an earlier run", earlier.display()), remedy));
    }
    let probe = draft(&dir, RESULT);
    fs::write(&probe, "")
        .and_then(|()| fs::remove_file(&probe))
        .map_err(|error| unusable(&dir, error))?;
    Ok(dir)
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

pub fn write(dir: &Path, record: &Record, reports: &[Report]) -> io::Result<()> {
    publish(dir, RESULT, |out| {
        serde_json::to_writer(&mut *out, record)?;
        out.write_all(b"\n")
    })?;
    if reports.contains(&Report::Junit) {
        publish(dir, JUNIT, |out| out.write_all(&junit::render(record)?))?;
    }
    Ok(())
}

fn draft(dir: &Path, name: &str) -> PathBuf {
    dir.join(format!(".{name}.{}", std::process::id()))
}

/// A file gets its name only once it is whole.
fn publish(
    dir: &Path,
    name: &str,
    fill: impl FnOnce(&mut BufWriter<fs::File>) -> io::Result<()>,
) -> io::Result<()> {
    let (draft, path) = (draft(dir, name), dir.join(name));
    let written = fs::File::create(&draft).map(BufWriter::new).and_then(|mut out| {
        fill(&mut out)?;
        out.flush()?;
        fs::rename(&draft, &path)
    });
    written.map_err(|error| {
        // The draft may never have been made.
        let _ = fs::remove_file(&draft);
        io::Error::other(format!("cannot write {}: {error}", path.display()))
    })
}
