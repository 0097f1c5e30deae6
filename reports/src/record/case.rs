//! The record of one case: its verdict, the grounds for it, and its messages.

use serde::{Deserialize, Serialize};

use super::Decoded;
use crate::Excerpt;

/// Values of up to this length stay in a headline.
const SHORT_VALUES: usize = 60;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Pass,
    Fail,
    Inconclusive,
    Error,
    #[default]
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

    /// Whether a case with this verdict was tried.
    pub fn ran(self) -> bool {
        !matches!(self, Self::NotRun | Self::NotApplicable)
    }

    /// Whether the case was tried, and did not pass.
    pub fn is_adverse(self) -> bool {
        self.ran() && self != Self::Pass
    }

    /// As a reader sees it.
    pub(crate) fn label(self) -> String {
        self.name().replace('_', " ")
    }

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

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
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
    /// Those of `requirements` whose breach does not fail it.
    #[serde(default)]
    pub only_observed: Vec<String>,
    /// The answers that select or deselect it.
    #[serde(default)]
    pub selection: String,
    /// Why it is `not_run`.
    #[serde(default)]
    pub omission: Option<Omission>,
    /// The test points of its role. Calls start at the first.
    #[serde(default)]
    pub points: Vec<String>,
    #[serde(default)]
    pub lines: Vec<Line>,
    /// Whether the verdict rests on what a person did at a telephone, and saw there.
    #[serde(default)]
    pub observed_by_operator: bool,
    /// An index into the record's `runs`.
    #[serde(default)]
    pub run: usize,
    #[serde(default)]
    pub started: Option<jiff::Timestamp>,
    pub seconds: f64,
    /// What went wrong, starting with what decided the verdict.
    pub findings: Vec<Finding>,
    /// What was noticed and left the verdict alone.
    pub observations: Vec<Finding>,
    pub messages: Vec<Message>,
    /// In a merged record, the attempts of other runs, earliest first.
    #[serde(default)]
    pub other_attempts: Vec<Case>,
}

impl Case {
    /// Whether it was to run, but something outside it kept it from sending anything.
    pub fn never_started(&self) -> bool {
        matches!(self.verdict, Verdict::Inconclusive | Verdict::Error) && self.messages.is_empty()
    }

    /// Whether some of its checks were left out, because a telephone does not show their fields.
    pub(crate) fn is_partial(&self) -> bool {
        self.lines.iter().any(|line| !line.unjudged.is_empty())
    }

    /// The reason, as short as a list of cases needs it.
    pub(crate) fn headline(&self) -> Option<String> {
        self.findings.first().map(Finding::headline).or_else(|| self.reason.clone())
    }

    /// This attempt and the others, earliest first.
    pub(crate) fn attempts(&self) -> Vec<&Self> {
        let mut all: Vec<_> = self.other_attempts.iter().chain([self]).collect();
        all.sort_by_key(|attempt| attempt.run);
        all
    }

    /// The findings of every attempt that are failures.
    pub(crate) fn failures(&self) -> impl Iterator<Item = &Finding> {
        let failed = self.attempts().into_iter().filter(|case| case.verdict == Verdict::Fail);
        let findings = failed.flat_map(|case| &case.findings);
        findings.filter(|finding| finding.verdict.is_none_or(|verdict| verdict == Verdict::Fail))
    }
}

/// A subscriber's line that a case needs.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Line {
    pub point: String,
    /// Its name in the PIXIT, if that has one which serves.
    pub line: Option<String>,
    pub profile: String,
    /// Who works it, if it is a plain telephone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub telephone: Option<Attendant>,
    /// The fields that the purpose checks there, and that its display does not show.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unjudged: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Attendant {
    Program,
    Operator,
}

/// Why a case that the PICS selects did not run.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Omission {
    Filtered,
    OtherShard,
    NoTestPoint,
    Interrupted,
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
    /// The verdict that it calls for. An observation has none.
    #[serde(default)]
    pub verdict: Option<Verdict>,
    /// Where the case stood, as in `body step 2`. It does not change when the purpose's lines move.
    #[serde(default)]
    pub step: Option<String>,
    /// The offending messages, as indices into the case's.
    #[serde(default)]
    pub messages: Vec<usize>,
    /// What should have come.
    #[serde(default)]
    pub missing: Vec<Missing>,
}

impl Finding {
    /// The text, without the values where its first difference shows them anyway.
    pub(crate) fn headline(&self) -> String {
        let short =
            self.differences.first().and_then(|Difference { expected, observed, .. }| {
                let values = format!("{observed}, expected {expected}");
                self.text.strip_suffix(&values).filter(|_| values.len() > SHORT_VALUES)
            });
        short.map_or_else(|| self.text.clone(), |start| format!("{start}not as expected"))
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Missing {
    pub message: String,
    pub point: String,
    /// The index of the last message before the tester stopped waiting.
    pub after: Option<usize>,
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
    #[serde(default)]
    pub protocol: Protocol,
    #[serde(default)]
    pub label: Option<Label>,
    /// In hexadecimal.
    pub octets: String,
    /// What `conform7 decode --json` prints for the octets.
    pub fields: Decoded,
}

/// What the octets of a message are.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Protocol {
    #[default]
    Isup,
    Q931,
    /// With the BSSAP or TCAP that it carries.
    Sccp,
    /// JSON to or from a command of the laboratory, a telephone or its operator.
    Records,
    /// This and the following are recorded only where they cannot be read.
    M3ua,
    M2pa,
    Mtp2,
    Iua,
    Lapd,
    /// A line from the program of an `exec` link.
    Exec,
}

/// The routing label that a message travelled under.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub struct Label {
    pub opc: u32,
    pub dpc: u32,
    pub network_indicator: u8,
    pub priority: u8,
    pub sls: u8,
}
