//! What a campaign showed of each requirement.

use std::collections::HashMap;

use serde::Serialize;

use crate::{Case, Record, Requirement, Verdict, facts};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Status {
    /// A failure cites it.
    Failed,
    /// A case that checks it passed, and no failure cites it.
    Passed,
    /// As before, but each such case left out checks that a telephone cannot serve.
    PassedInPart,
    NotExercised,
}

#[derive(Serialize)]
pub(crate) struct Covered<'a> {
    #[serde(flatten)]
    pub requirement: &'a Requirement,
    pub status: Status,
    /// The counts behind the status, or why there are none.
    pub detail: String,
}

pub(crate) fn coverage(record: &Record) -> Vec<Covered<'_>> {
    let mut citing: HashMap<&String, Vec<&Case>> = HashMap::new();
    for case in &record.cases {
        case.requirements.iter().for_each(|id| citing.entry(id).or_default().push(case));
    }
    let cases = |id| citing.get(id).map_or(&[][..], Vec::as_slice);
    record.requirements.iter().map(|entry| covered(entry, cases(&entry.id))).collect()
}

fn covered<'a>(requirement: &'a Requirement, cases: &[&Case]) -> Covered<'a> {
    let id = &requirement.id;
    let selected = || cases.iter().filter(|case| case.verdict != Verdict::NotApplicable);
    let checking = || selected().filter(|case| !case.only_observed.contains(id));
    let breaks = |case: &&&Case| case.failures().any(|finding| finding.requirements.contains(id));
    let (total, failed) = (checking().count(), selected().filter(breaks).count());
    let passed = checking().filter(|case| case.verdict == Verdict::Pass).count();
    let of = |count, what| format!("{count} of {} {what}", facts::cases(total));
    let (status, detail) = if failed > 0 {
        (Status::Failed, of(failed, "failed on it"))
    } else if passed > 0
        && checking().all(|case| case.verdict != Verdict::Pass || case.is_partial())
    {
        (Status::PassedInPart, of(passed, "passed, as far as a telephone shows"))
    } else if total > 0 {
        (if passed > 0 { Status::Passed } else { Status::NotExercised }, of(passed, "passed"))
    } else if selected().next().is_some() {
        (Status::NotExercised, "it is only observed, and decides no verdict".into())
    } else if !cases.is_empty() {
        (Status::NotExercised, "the PICS selects no case that checks it".into())
    } else {
        let why = requirement.untested.as_ref().map(|why| format!("no case can check it. {why}"));
        (Status::NotExercised, why.unwrap_or_else(|| "the suite has no case for it".into()))
    };
    Covered { requirement, status, detail }
}
