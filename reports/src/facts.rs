//! Counts and phrases that the reports for people share.

use std::collections::BTreeMap;

use jiff::Timestamp;

use crate::{Case, Omission, Record, Run, Verdict, after};

/// How many of some cases have each verdict.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally([usize; Verdict::ALL.len()]);

impl Tally {
    pub fn of<'a>(cases: impl IntoIterator<Item = &'a Case>) -> Self {
        let mut tally = Self::default();
        cases.into_iter().for_each(|case| tally.0[case.verdict as usize] += 1);
        tally
    }

    /// By service and role.
    pub fn by_group<'a>(
        cases: impl IntoIterator<Item = &'a Case>,
    ) -> BTreeMap<(&'a str, &'a str), Self> {
        let mut groups: BTreeMap<_, Self> = BTreeMap::new();
        for case in cases {
            groups.entry((&case.service[..], &case.role[..])).or_default().0
                [case.verdict as usize] += 1;
        }
        groups
    }

    pub fn get(self, verdict: Verdict) -> usize {
        self.0[verdict as usize]
    }

    pub fn selected(self) -> usize {
        self.0.iter().sum::<usize>() - self.get(Verdict::NotApplicable)
    }

    /// The selected cases that neither passed nor failed.
    pub fn open(self) -> usize {
        self.selected() - self.get(Verdict::Pass) - self.get(Verdict::Fail)
    }
}

/// As in `1 case` and `2 cases`.
pub(crate) fn cases(count: usize) -> String {
    format!("{count} {}", if count == 1 { "case" } else { "cases" })
}

pub(crate) fn time(at: Timestamp) -> String {
    at.strftime("%Y-%m-%d %H:%M:%S UTC").to_string()
}

/// When the last run ended.
pub(crate) fn end(record: &Record) -> Timestamp {
    let ends = record.runs.iter().map(|run| after(run.started, run.seconds));
    ends.max().unwrap_or(record.started)
}

pub(crate) fn period(record: &Record) -> String {
    format!("{} to {}", time(record.started), time(end(record)))
}

/// A key of a file as a heading: `outgoing_gateway` gives `Outgoing gateway`.
pub(crate) fn heading(key: &str) -> String {
    let mut letters = key.chars().map(|c| if c == '_' { ' ' } else { c });
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// What the runs say of something, each different answer once.
pub(crate) fn of_runs(record: &Record, fact: impl Fn(&Run) -> Option<String>) -> Option<String> {
    let mut all = Vec::new();
    for answer in record.runs.iter().filter_map(fact) {
        if !all.contains(&answer) {
            all.push(answer);
        }
    }
    Some(all.join("; ")).filter(|text| !text.is_empty())
}

pub(crate) fn tool(record: &Record) -> Option<String> {
    of_runs(record, |run| Some(format!("conform7 {}", run.tool_version)))
}

/// The whole command line of a run, as far as it bears on the verdicts.
pub(crate) fn command(run: &Run) -> String {
    let shard = run.shard.map_or(String::new(), |shard| format!("--shard {shard}"));
    let parts = [&run.command, &run.filters, &shard].map(String::as_str);
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
}

pub(crate) fn suite(record: &Record) -> String {
    match record.suite.as_ref().map(|suite| &suite.folder) {
        None => "not recorded".into(),
        Some(None) => "the suite built into conform7".into(),
        Some(Some(folder)) => format!("the suite in {folder}"),
    }
}

/// Says how many verdicts rest on a person, and how many passes on a part of their checks.
pub(crate) fn telephones(record: &Record) -> impl Iterator<Item = String> {
    let count = |is_so: fn(&&Case) -> bool| record.cases.iter().filter(is_so).count();
    let partial = count(|case| case.verdict == Verdict::Pass && case.is_partial());
    let lines = [
        (
            count(|case| case.observed_by_operator),
            "Verdicts observed by the operator, at a telephone",
        ),
        (partial, "Passes that leave unjudged what a telephone does not show"),
    ];
    lines.into_iter().filter(|(count, _)| *count > 0).map(|(n, what)| format!("{what}: {n}."))
}

/// Says which of the selected cases have neither passed nor failed, if any.
pub(crate) fn shortfall(record: &Record) -> Option<String> {
    let tally = Tally::of(&record.cases);
    let omitted = |why| record.omitted(why).count();
    let causes = [
        (tally.get(Verdict::Inconclusive), "inconclusive"),
        (tally.get(Verdict::Error), "stopped by an error on the tester's side"),
        (omitted(Omission::Filtered), "left out by a filter"),
        (omitted(Omission::OtherShard), "left to other shards"),
        (omitted(Omission::NoTestPoint), "without test points"),
        (omitted(Omission::Interrupted), "cut off by an interruption"),
    ];
    let causes = causes.iter().filter(|(count, _)| *count > 0).map(|(n, why)| format!("{n} {why}"));
    let (open, selected) = (tally.open(), cases(tally.selected()));
    let causes = causes.collect::<Vec<_>>().join(", ");
    (open > 0).then(|| {
        format!(
            "Of the {selected} that the PICS selects, {open} neither passed nor failed: {causes}."
        )
    })
}
