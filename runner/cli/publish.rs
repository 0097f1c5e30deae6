//! Writes a record and its reports to a folder, and lists them in its manifest.

use std::cell::LazyCell;
use std::fs::File;
use std::io::{self, Write};

use conform7_reports::certification::{Outline, pctr, sctr};
use conform7_reports::manifest::{Digesting, Manifest, sha256, sha256_of};
use conform7_reports::{Record, html, junit, pcap, text};

use super::arguments::Report;
use super::folder::{
    self, DAMAGED, Folder, HTML, JOURNAL, JUNIT, MANIFEST, PRINTABLE, RESULT, TRACE,
};
use super::{Error, Exit, output};
use crate::input::Diagnostics;
use crate::parallel;

/// The reports that `--report` asks for, or the default ones.
pub fn chosen(asked: &[Report]) -> Result<Vec<Report>, Diagnostics> {
    if asked.contains(&Report::Pdf) && !cfg!(feature = "pdf") {
        let remedy =
            "build it with `--features pdf`, or take `--report pctr` and print from a browser";
        return Err(Diagnostics::of("this conform7 was built without PDF", remedy));
    }
    let default = [Report::Junit, Report::Html, Report::Pctr, Report::Pcap];
    Ok(if asked.is_empty() { &default } else { asked }.into())
}

/// Writes the files, shows the summary, and gives the record's exit code. `json` is the record as
/// it is stored, if it is. A file that is there already and differs is replaced only by `force`.
pub fn publish(
    folder: &Folder,
    record: &Record,
    json: Option<&[u8]>,
    reports: &[Report],
    force: bool,
) -> Exit {
    let manifest = folder::manifest(&folder.path)?.unwrap_or_default();
    let mut writer = Writer { folder, manifest, force };
    let written = writer.all(record, json, reports);
    // What was written before a failure is listed too, if there is room.
    let listed = if writer.manifest.0.is_empty() {
        Ok(())
    } else {
        folder.write(MANIFEST, writer.manifest.to_string().as_bytes())
    };
    output::print(&text::summary(record));
    let dir = folder.path.display();
    written.and(listed).map_err(|error| {
        let kept = [RESULT, JOURNAL].iter().any(|name| folder.path.join(name).exists());
        let remedy = format!("\n  help: the finished cases are kept; make room and run `conform7 report {dir}`, with any --baseline again, or give it another --out");
        Error::Tester(format!("{error}{}", if kept { &remedy } else { "" }))
    })?;
    output::print(&format!("Reports are in {dir}\n"));
    Ok(record.summary.exit_code)
}

struct Writer<'a> {
    folder: &'a Folder,
    manifest: Manifest,
    force: bool,
}

impl Writer<'_> {
    fn all(&mut self, record: &Record, json: Option<&[u8]>, reports: &[Report]) -> io::Result<()> {
        // A record that names no suite is from a version which wrote JUnit, but no manifest.
        let is_new = self.manifest.0.is_empty();
        let unlisted = [Some(DAMAGED), Some(JUNIT).filter(|_| record.suite.is_none())];
        for name in unlisted.into_iter().flatten().filter(|_| is_new) {
            let digest = self.digest_on_disk(name);
            self.manifest.0.extend(digest.map(|digest| (name.into(), digest)));
        }
        let wants = |report| reports.contains(&report);
        let store = || match json {
            Some(json) => self.put(RESULT, json),
            None => self.put_with(RESULT, |out| {
                let mut out = Digesting::new(out);
                parallel::write(|near| record.write_json(near), &mut out).map(|()| out.finish())
            }),
        };
        let (digest, xml) =
            parallel::both(store, || wants(Report::Junit).then(|| junit::render(record)));
        let digest = digest?;
        self.folder.remove(JOURNAL)?;
        if let Some(xml) = xml {
            self.put(JUNIT, &xml?)?;
        }
        if wants(Report::Pcap) {
            self.put(TRACE, &pcap::trace(record)?)?;
            for case in &record.cases {
                if let Some(name) = pcap::capture_path(case) {
                    self.put(&name, &pcap::capture(record, case)?)?;
                }
            }
        }
        if wants(Report::Html) {
            self.put(HTML, &html::render(record, &digest)?)?;
        }
        let outlines = LazyCell::new(|| [pctr, sctr].map(|outline| outline(record, &digest)));
        if wants(Report::Pctr) {
            self.set(PRINTABLE, &*outlines, Outline::html)?;
        }
        #[cfg(feature = "pdf")]
        if wants(Report::Pdf) {
            self.set(folder::PDF, &*outlines, Outline::pdf)?;
        }
        Ok(())
    }

    fn set(
        &mut self,
        names: [&str; 2],
        outlines: &[Outline],
        render: fn(&Outline) -> io::Result<Vec<u8>>,
    ) -> io::Result<()> {
        names
            .iter()
            .zip(outlines)
            .try_for_each(|(name, outline)| self.put(name, &render(outline)?).map(drop))
    }

    /// Gives the digest of the contents.
    fn put(&mut self, name: &str, contents: &[u8]) -> io::Result<String> {
        self.put_with(name, |out| out.write_all(contents).map(|()| sha256(contents)))
    }

    /// `write` writes the contents, the same each time, and gives their digest.
    fn put_with(
        &mut self,
        name: &str,
        write: impl Fn(&mut (dyn Write + Send)) -> io::Result<String>,
    ) -> io::Result<String> {
        let there = self.digest_on_disk(name);
        let compared = there.map(|there| write(&mut io::sink()).map(|digest| (there, digest)));
        let digest = match compared.transpose()? {
            Some((there, digest)) if there == digest => digest,
            Some((_, digest)) if !self.force => {
                let path = self.folder.path.join(name);
                output::complain(&format!(
                    "warning: {} is not what this conform7 makes of the record, and is left as it is; --force replaces it\n",
                    path.display()
                ));
                return Ok(digest);
            }
            _ => self.folder.write_with(name, |file| write(file))?,
        };
        self.manifest.0.insert(name.into(), digest.clone());
        Ok(digest)
    }

    fn digest_on_disk(&self, name: &str) -> Option<String> {
        File::open(self.folder.path.join(name)).and_then(sha256_of).ok()
    }
}
