//! `result.json`: all that any report shows. docs/results.md describes it for its readers.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::Excerpt;

/// The version of the record's format.
pub const FORMAT: u32 = 1;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Record {
    pub format: u32,
    pub summary: Summary,
    pub tool_version: String,
    pub started: jiff::Timestamp,
    /// Wall-clock time.
    pub seconds: f64,
    /// Set when the run tested the in-process stub, and so certifies nothing.
    pub stub: Option<Stub>,
    pub implementation: BTreeMap<String, String>,
    pub laboratory: BTreeMap<String, String>,
    pub client: BTreeMap<String, String>,
    /// Every item of the proforma, as it counted for selection.
    pub answers: BTreeMap<String, bool>,
    pub static_review: StaticReview,
    /// What kept the run as a whole from giving a clean answer.
    pub problems: Vec<String>,
    /// The command that repeats the run, without its filters.
    pub command: String,
    pub requirements: Vec<Requirement>,
    pub cases: Vec<Case>,
    /// Traffic that belonged to no case, timed from the start of the run.
    pub other_messages: Vec<Message>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Stub {
    pub fault: Option<String>,
    pub quirks: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Pass,
    Fail,
    Inconclusive,
    Error,
    NotRun,
    NotApplicable,
}

impl Verdict {
    pub const ALL: [Self; 6] = [
        Self::Pass,
        Self::Fail,
        Self::Inconclusive,
        Self::Error,
        Self::NotRun,
        Self::NotApplicable,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Inconclusive => "inconclusive",
            Self::Error => "error",
            Self::NotRun => "not_run",
            Self::NotApplicable => "not_applicable",
        }
    }
}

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

impl Summary {
    pub fn of(cases: &[Case], review: &StaticReview, problems: &[String]) -> Self {
        let count = |verdict| cases.iter().filter(|case| case.verdict == verdict).count();
        let (pass, fail) = (count(Verdict::Pass), count(Verdict::Fail));
        let (inconclusive, error) = (count(Verdict::Inconclusive), count(Verdict::Error));
        let exit_code = if fail > 0 || !review.passed {
            1
        } else if pass == 0 || inconclusive > 0 || error > 0 || !problems.is_empty() {
            3
        } else {
            0
        };
        Self {
            total: cases.len(),
            pass,
            fail,
            inconclusive,
            error,
            not_run: count(Verdict::NotRun),
            not_applicable: count(Verdict::NotApplicable),
            exit_code,
        }
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct StaticReview {
    pub passed: bool,
    /// Breaches of the proforma's rules.
    pub findings: Vec<ReviewEntry>,
    /// What was assumed where the files are silent.
    pub notes: Vec<ReviewEntry>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ReviewEntry {
    pub item: String,
    pub text: String,
    pub place: Option<Excerpt>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Requirement {
    pub id: String,
    pub standard: String,
    pub clause: String,
    /// `normative`, `informative` or `inferred`.
    pub basis: String,
    pub roles: Vec<String>,
    pub text: String,
    /// How we read a text that is unclear.
    pub reading: Option<String>,
    /// Why no purpose can check it.
    pub untested: Option<String>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Case {
    pub id: String,
    /// The id of the purpose that the case comes from.
    pub purpose: String,
    pub title: String,
    pub description: String,
    pub service: String,
    pub role: String,
    pub verdict: Verdict,
    /// Why the verdict is not a pass.
    pub reason: Option<String>,
    pub requirements: Vec<String>,
    pub seconds: f64,
    /// What went wrong, starting with what decided the verdict.
    pub findings: Vec<Finding>,
    /// What was noticed and left the verdict alone.
    pub observations: Vec<Finding>,
    pub messages: Vec<Message>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Finding {
    pub text: String,
    /// The requirements at stake.
    pub requirements: Vec<String>,
    /// The line of the purpose.
    pub place: Option<Excerpt>,
    /// What happened on the wire, where and when.
    pub event: Option<String>,
    pub differences: Vec<Difference>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Difference {
    /// A path such as `connected_number.digits`.
    pub field: String,
    pub expected: String,
    pub observed: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    Sent,
    Received,
}

/// One message as it crossed the wire.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Message {
    /// Since the start of the case.
    pub seconds: f64,
    /// As the tester saw it.
    pub direction: Direction,
    /// The test point, if the message belongs to one of the case's calls.
    pub point: Option<String>,
    pub trunk: String,
    /// In hexadecimal.
    pub octets: String,
    /// What `conform7 decode --json` prints for the octets.
    pub fields: serde_json::Value,
}
