//! What follows from the cases: the counts, the problems of the run, and the exit code.

use serde::{Deserialize, Serialize};

use super::{Case, Omission, Record, Verdict};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    pub total: usize,
    pub pass: usize,
    pub fail: usize,
    pub inconclusive: usize,
    pub error: usize,
    pub not_run: usize,
    pub not_applicable: usize,
    pub exit_code: u8,
}

impl Record {
    /// Works out the problems and the summary, once the cases are in.
    pub fn conclude(&mut self) {
        self.problems = self.find_problems();
        self.summarise();
    }

    pub(crate) fn summarise(&mut self) {
        let count = |verdict| self.cases.iter().filter(|case| case.verdict == verdict).count();
        let (pass, fail) = (count(Verdict::Pass), count(Verdict::Fail));
        let (inconclusive, error) = (count(Verdict::Inconclusive), count(Verdict::Error));
        let gate = self.baseline.as_ref().map(|comparison| comparison.passed);
        let unclear = pass == 0 || inconclusive > 0 || error > 0 || !self.problems.is_empty();
        let exit_code = match gate {
            Some(true) => 0,
            _ if fail > 0 || !self.static_review.passed => 1,
            None if !unclear => 0,
            _ => 3,
        };
        self.summary = Summary {
            total: self.cases.len(),
            pass,
            fail,
            inconclusive,
            error,
            not_run: count(Verdict::NotRun),
            not_applicable: count(Verdict::NotApplicable),
            exit_code,
        };
    }

    pub(crate) fn omitted(&self, why: Omission) -> impl Iterator<Item = &Case> {
        self.cases.iter().filter(move |case| case.omission == Some(why))
    }

    fn find_problems(&self) -> Vec<String> {
        let reasons = |cases: &mut dyn Iterator<Item = &Case>| {
            let mut distinct = Vec::new();
            for reason in cases.filter_map(|case| case.reason.as_ref()) {
                if !distinct.contains(reason) {
                    distinct.push(reason.clone());
                }
            }
            distinct
        };
        let any = |why| self.omitted(why).next().is_some();
        let mut problems = reasons(&mut self.omitted(Omission::NoTestPoint));
        problems.sort();
        problems.extend(reasons(&mut self.cases.iter().filter(|case| case.never_started())));
        if any(Omission::Interrupted) {
            problems.push("the run was interrupted".into());
        }
        if self.runs.len() > 1 && any(Omission::OtherShard) {
            let count = self.omitted(Omission::OtherShard).count();
            problems.push(format!("a shard is missing from the merge, with {count} of the cases"));
        }
        if problems.is_empty() && !self.cases.iter().any(|case| case.verdict.ran()) {
            let why = if any(Omission::OtherShard) {
                "there are more shards than cases, and this one got none"
            } else if any(Omission::Filtered) {
                "the filter matches none that the PICS selects; `conform7 list` shows them"
            } else {
                "the PICS selects none"
            };
            problems.push(format!("no case ran: {why}"));
        }
        problems
    }
}
