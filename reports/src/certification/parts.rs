//! Sorts a campaign by standard: each standard's cases, and the failures that count against it.

use std::collections::HashMap;

use crate::facts::Tally;
use crate::{Case, Finding, Record, Requirement};

/// For cases that cite no requirement of the record.
const NO_STANDARD: &str = "No standard";

pub(super) struct Part<'a> {
    pub standard: &'a str,
    pub title: Option<&'a str>,
    /// Every case that cites the standard. A case that cites two is in both parts.
    pub cases: Vec<&'a Case>,
    pub tally: Tally,
    pub failures: Vec<Failure<'a>>,
}

pub(super) struct Failure<'a> {
    pub case: &'a Case,
    pub findings: Vec<&'a Finding>,
    /// Whether it rests on informative or inferred requirements alone.
    pub apart: bool,
}

impl Part<'_> {
    pub fn name(&self) -> String {
        self.title.map_or(self.standard.into(), |title| format!("{}: {title}", self.standard))
    }
}

/// The standards of which the PICS selects a case, and then the others.
pub(super) fn parts(record: &Record) -> (Vec<Part<'_>>, Vec<Part<'_>>) {
    let catalogue: HashMap<_, _> =
        record.requirements.iter().map(|entry| (&entry.id, entry)).collect();
    let cited = |ids: &[String]| -> Vec<&Requirement> {
        ids.iter().filter_map(|id| catalogue.get(id).copied()).collect()
    };
    let mut standards: Vec<_> =
        record.requirements.iter().map(|entry| &entry.standard[..]).collect();
    standards.sort_unstable();
    standards.dedup();
    let part = |standard| {
        let belongs = |case: &&Case| match &cited(&case.requirements)[..] {
            [] => standard == NO_STANDARD,
            all => all.iter().any(|entry| entry.standard == standard),
        };
        let cases: Vec<_> = record.cases.iter().filter(belongs).collect();
        let failure = |case| {
            let mut findings: Vec<&Finding> = Vec::new();
            let mut apart = true;
            for finding in Case::failures(case) {
                let mut own = cited(&finding.requirements);
                // A finding that cites nothing is an invalid message, which no standard allows.
                let is_invalid = own.is_empty();
                own.retain(|entry| entry.standard == standard);
                if (is_invalid || !own.is_empty())
                    && findings.iter().all(|f| f.text != finding.text)
                {
                    apart &= !is_invalid && own.iter().all(|entry| entry.basis != "normative");
                    findings.push(finding);
                }
            }
            (!findings.is_empty()).then_some(Failure { case, findings, apart })
        };
        Part {
            standard,
            title: record
                .suite
                .as_ref()
                .and_then(|suite| suite.standards.get(standard))
                .map(String::as_str),
            tally: Tally::of(cases.iter().copied()),
            failures: cases.iter().copied().filter_map(failure).collect(),
            cases,
        }
    };
    let parts =
        standards.into_iter().chain([NO_STANDARD]).map(part).filter(|part| !part.cases.is_empty());
    parts.partition(|part| part.tally.selected() > 0)
}

/// The letter of the `index`th part: A to Z, then AA and on.
pub(super) fn letter(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    (index / 26).checked_sub(1).map_or(last.into(), |rest| format!("{}{last}", letter(rest)))
}
