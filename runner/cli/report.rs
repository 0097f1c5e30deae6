//! `conform7 report`: renders a stored run again, recovers one that was cut off, or merges several.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use conform7_reports::merge::{Mismatch, merge};
use conform7_reports::{Change, Record, text};

use super::arguments::{Again, Report};
use super::folder::{DAMAGED, Folder, PDF, RESULT};
use super::stored::{self, Stored};
use super::{Exit, output, publish};
use crate::input::Diagnostics;

pub fn report(Again { dirs, out, outputs }: &Again) -> Exit {
    let mut reports = publish::chosen(&outputs.report)?;
    let baseline = outputs.baseline.as_deref().map(stored::baseline).transpose()?;
    let sources = dirs.iter().map(|dir| Stored::read(dir)).collect::<Result<Vec<_>, _>>()?;
    // Reports of an altered record would get a new manifest, and pass for sound.
    let mut is_altered = false;
    for source in &sources {
        match source.alteration() {
            Ok(None) => {}
            _ if outputs.force => is_altered = true,
            Ok(Some(cause)) => {
                return Err(Diagnostics::of(
                    cause,
                    "restore it from a copy, or add --force to take it as it is",
                )
                .into());
            }
            Err(errors) => return Err(errors.into()),
        }
    }
    let damaged = sources.iter().find_map(|source| source.damaged.clone());
    let homes: Vec<_> = sources.iter().filter_map(|source| source.dir.clone()).collect();
    if cfg!(feature = "pdf")
        && outputs.report.is_empty()
        && homes.iter().any(|dir| dir.join(PDF[0]).exists())
    {
        reports.push(Report::Pdf);
    }
    let is_merge = sources.len() > 1;
    let recovered = sources.iter().all(|source| source.json.is_none());
    let home = homes.into_iter().find(|home| out.as_ref().map_or(!is_merge, |out| same(home, out)));
    if let Some(home) = home.as_ref().filter(|_| is_merge || (baseline.is_some() && !recovered)) {
        let cause = format!(
            "this makes a new record, and {} holds one that it is made from",
            home.display()
        );
        return Err(Diagnostics::of(cause, "give --out another folder").into());
    }

    let (mut record, mut json) = combine(dirs, sources, baseline.is_some())?;
    if let Some(baseline) = baseline {
        stored::judge(&baseline, &mut record);
        json = None;
    }
    let folder = match home {
        Some(home) => {
            let folder = Folder::open(home)?;
            if is_altered {
                folder.clear(&[RESULT])?;
            }
            if let Some(journal) = damaged {
                folder.write(DAMAGED, &journal)?;
            }
            folder
        }
        None => Folder::fresh(out.as_deref(), outputs.force, jiff::Timestamp::now())?,
    };
    show(&record);
    publish::publish(&folder, &record, json.as_deref(), &reports, outputs.force)
}

fn same(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// One record stays as it is stored, with any keys that a later version gave it.
fn combine(
    names: &[PathBuf],
    mut sources: Vec<Stored>,
    has_baseline: bool,
) -> Result<(Record, Option<Vec<u8>>), Diagnostics> {
    let first = sources.remove(0);
    if sources.is_empty() {
        if let [run] = &first.record.runs[..]
            && let Some(shard) = run.shard.filter(|shard| shard.count > 1)
        {
            output::complain(&format!(
                "warning: this is shard {shard} alone; give every shard's folder to merge them\n"
            ));
        }
        return Ok((first.record, first.json));
    }
    if !has_baseline
        && sources.iter().chain([&first]).any(|source| source.record.baseline.is_some())
    {
        output::complain(
            "warning: the runs had a baseline, and the merge has none; give it --baseline too\n",
        );
    }
    let named = |index: usize, source: Stored| (names[index].display().to_string(), source.record);
    let rest = sources.into_iter().zip(1..).map(|(source, index)| named(index, source));
    let merged = merge(named(0, first), rest.collect());
    Ok((merged.map_err(|Mismatch { cause, remedy }| Diagnostics::of(cause, remedy))?, None))
}

/// What a run shows as it goes.
fn show(record: &Record) {
    output::print(&text::static_review(&record.static_review, false));
    let compared = record.baseline.iter().flat_map(|comparison| &comparison.cases);
    let known: HashSet<_> =
        compared.filter(|entry| entry.change == Change::Known).map(|entry| &entry.id).collect();
    for case in &record.cases {
        output::print(&text::news(record, case, known.contains(&case.id)).unwrap_or_default());
    }
}
