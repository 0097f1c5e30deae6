//! The PICS and the PIXIT, as they were used.

use super::identification::source;
use super::outline::{Cell, Outline, Row, fact};
use crate::{Record, facts};

pub(super) fn pics(out: &mut Outline, record: &Record) {
    out.heading(1, "Annex 1  PICS");
    let answer = |item: &String| if record.answers.get(item) == Some(&true) { "yes" } else { "no" };
    let Some(pics) = &record.pics else {
        let row = |item| Row::Cells(vec![Cell::code(item), answer(item).into()]);
        return out.table(&[("Item", 80), ("Answer", 20)], record.answers.keys().map(row));
    };
    out.facts(source(&pics.source));
    out.paragraph(
        "The answers as they counted, with any that the command line overrode. A status is m (mandatory), \
         o (optional), o.n (optional within group n), x (prohibited) or n/a (not applicable).",
    );
    let mut rows = Vec::new();
    for item in &pics.items {
        let assumed = if item.answered { "" } else { " (not answered)" };
        rows.push(Row::Cells(vec![
            Cell::code(&item.item),
            (&item.question).into(),
            (&item.reference).into(),
            (&item.status).into(),
            format!("{}{assumed}", answer(&item.item)).into(),
        ]));
    }
    out.table(
        &[("Item", 27), ("Question", 35), ("Reference", 19), ("Status", 8), ("Answer", 11)],
        rows,
    );
}

pub(super) fn pixit(out: &mut Outline, record: &Record) {
    out.heading(1, "Annex 2  PIXIT");
    out.paragraph("The entries as they were used, with their defaults and any that the command line overrode.");
    for (index, run) in record.runs.iter().enumerate() {
        out.heading(3, format!("Run {}, started {}", index + 1, facts::time(run.started)));
        let file = run.pixit.iter().flat_map(|pixit| source(&pixit.source));
        out.facts([fact("Command", Cell::code(facts::command(run)))].into_iter().chain(file));
        let Some(pixit) = &run.pixit else {
            out.paragraph("The record does not hold its PIXIT.");
            continue;
        };
        let is_alike =
            |other: &crate::Run| other.pixit.as_ref().is_some_and(|p| p.entries == pixit.entries);
        if let Some(twin) = record.runs[..index].iter().position(is_alike) {
            out.paragraph(format!("The entries are those of run {}.", twin + 1));
            continue;
        }
        let row = |(key, value): (&String, &serde_json::Value)| {
            Row::Cells(vec![Cell::code(key), Cell::code(value.as_str().unwrap_or_default())])
        };
        out.table(&[("Entry", 38), ("Value", 62)], pixit.entries.iter().map(row));
    }
}
