//! The journal of a run under way: a line for the record as planned, then a line for each case
//! as it ends.

use std::collections::HashMap;
use std::io::{self, BufWriter, Write};

use crate::{Case, Record, Unreadable, after};

const USUAL_LINE: usize = 1 << 14;

/// Writes the first line: a record in which each case that is to run stands as interrupted.
pub fn begin(journal: &mut impl Write, plan: &Record) -> io::Result<()> {
    let mut buffered = BufWriter::with_capacity(1 << 17, journal);
    plan.write_json(&mut buffered)?;
    buffered.flush()
}

/// Adds a line, with one write.
pub fn append(journal: &mut impl Write, case: &Case) -> io::Result<()> {
    let mut line = Vec::with_capacity(USUAL_LINE);
    serde_json::to_writer(&mut line, case)?;
    line.push(b'\n');
    journal.write_all(&line)
}

/// The record as far as the run came, and whether a whole line could not be read. A last line that
/// is cut short is no damage: its case had not been kept yet.
pub fn recover(journal: &[u8]) -> Result<(Record, bool), Unreadable> {
    let mut lines = journal.split_inclusive(|octet| *octet == b'\n');
    let plan = lines.next().filter(|line| line.ends_with(b"\n")).ok_or_else(|| Unreadable {
        cause: "the run ended before its first case".into(),
        remedy: "run it again",
    })?;
    let mut record = Record::parse(plan)?;
    let places: HashMap<_, _> = record.cases.iter().map(|case| case.id.clone()).zip(0..).collect();
    let mut damaged = Vec::new();
    for (line, number) in lines.zip(2..) {
        let case = serde_json::from_slice::<Case>(line).ok();
        let case = case.filter(|case| record.check_case(case).is_ok());
        match case.and_then(|case| Some((*places.get(&case.id)?, case))) {
            Some((place, case)) => record.cases[place] = case,
            None if line.ends_with(b"\n") => damaged.push(format!(
                "line {number} of the journal is damaged, so its case counts as not run"
            )),
            None => {}
        }
    }
    // The stub's cases are timed on a virtual clock, which says nothing of the run's length.
    let timed = record.cases.iter().filter(|_| record.stub.is_none());
    let end = timed.filter_map(|case| Some(after(case.started?, case.seconds))).max();
    record.seconds =
        end.map_or(0.0, |end| end.duration_since(record.started).as_secs_f64().max(0.0));
    record.runs[0].seconds = record.seconds;
    record.conclude();
    let is_damaged = !damaged.is_empty();
    record.problems.append(&mut damaged);
    record.summarise();
    Ok((record, is_damaged))
}
