//! `conform7 audit`.

use std::fs::{self, File};
use std::path::Path;

use conform7_capture::{Options, Width};
use conform7_reports::Verdict;
use conform7_reports::audit::{self, Audit};

use super::arguments::{self, Files};
use super::folder::{Folder, HTML, JOURNAL, JUNIT, RESULT};
use super::{CLEAN, Exit, FAILED, NO_ANSWER, load, output};
use crate::audit::{Auditor, Exchange};
use crate::input::Diagnostics;
use crate::suite::Rulebook;

const JSON: &str = "audit.json";

pub fn audit(arguments: &arguments::Audit) -> Exit {
    let arguments::Audit { capture, pics, pixit, set, out, .. } = arguments;
    let started = jiff::Timestamp::now();
    let files = Files { pics: pics.clone(), pixit: pixit.clone(), suite: None, set: set.clone() };
    let statements = pixit.as_ref().map(|_| load::exchange(&files, None)).transpose()?;
    let exchange = statements.as_ref().map(|(pics, pixit)| Exchange::new(pics, pixit));
    let rulebook = &Rulebook::built_in()?;
    let unreadable = |error: &dyn std::error::Error| {
        let cause = format!("cannot read {}: {error}", capture.display());
        Diagnostics::of(cause, "give a pcap or pcapng file, gzipped or not")
    };
    let file = File::open(capture).map_err(|error| unreadable(&error))?;
    let is_new = out.as_deref().is_some_and(|dir| !dir.exists());
    let folder = out.as_deref().map(|dir| folder(dir, arguments.force)).transpose()?;

    let auditor =
        Auditor { rulebook, exchange: exchange.as_ref(), show_numbers: arguments.show_numbers };
    let is_wide = arguments.point_code_bits == 24;
    let options = Options { point_codes: if is_wide { Width::Bits24 } else { Width::Bits14 } };
    let audit = auditor.audit(|take| conform7_capture::read_with(options, file, take));
    // What is not a capture leaves no empty folder behind.
    if let (Err(_), Some(folder), true) = (&audit, &folder, is_new) {
        let _ = fs::remove_dir(&folder.path);
    }
    let audit = audit.map_err(|error| match error {
        conform7_capture::Error::NotACapture { what, remedy } => {
            let cause = format!("{} is {what}, not a pcap or pcapng capture", capture.display());
            Diagnostics::of(cause, remedy)
        }
        error => unreadable(&error),
    })?;
    let name = |path: &Path| path.display().to_string();
    let audit = Audit {
        started,
        capture: name(capture),
        pics: pics.as_deref().map(name),
        pixit: pixit.as_deref().map(name),
        ..audit
    };

    if arguments.json {
        output::print_json(&audit)?;
        audit.warnings.iter().for_each(|text| output::complain(&format!("warning: {text}\n")));
    } else {
        output::print(&audit::text(&audit));
    }
    if let Some(folder) = folder {
        folder.write(JSON, &serde_json::to_vec_pretty(&audit).map_err(std::io::Error::from)?)?;
        folder.write(JUNIT, &audit::junit(&audit)?)?;
        folder.write(HTML, &audit::html(&audit)?)?;
        if !arguments.json {
            output::print(&format!("Reports are in {}\n", folder.path.display()));
        }
    }
    Ok(match audit.verdict {
        Verdict::Pass => CLEAN,
        Verdict::Fail => FAILED,
        _ => NO_ANSWER,
    })
}

/// `force` replaces an earlier audit, but never the reports of a run.
fn folder(dir: &Path, force: bool) -> Result<Folder, Diagnostics> {
    let holds = |names: &[&str]| names.iter().any(|name| dir.join(name).symlink_metadata().is_ok());
    if holds(&[RESULT, JOURNAL]) {
        let cause = format!("{} holds the evidence of a run", dir.display());
        return Err(Diagnostics::of(cause, "choose another --out"));
    }
    if holds(&[JSON, JUNIT, HTML]) && !force {
        let cause = format!("{} holds earlier reports", dir.display());
        return Err(Diagnostics::of(
            cause,
            "choose another --out, or add --force to overwrite them",
        ));
    }
    // Opening it says what is wrong with a folder that could not be made.
    let _ = fs::create_dir_all(dir);
    Folder::open(dir.into())
}
