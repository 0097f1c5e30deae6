//! The record of how a run compares with its baseline.

use serde::{Deserialize, Serialize};

use super::Verdict;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Comparison {
    pub file: String,
    /// When the baseline's run started.
    pub started: jiff::Timestamp,
    /// Whether nothing is worse than in the baseline.
    pub passed: bool,
    /// Every case that is not a pass in both, nor left out of both.
    pub cases: Vec<Compared>,
    /// The findings of the static review that the baseline does not excuse.
    pub new_findings: Vec<String>,
    /// The problems of the run that the baseline does not excuse.
    pub new_problems: Vec<String>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Compared {
    pub id: String,
    pub change: Change,
    /// The verdict in the baseline, if the case is there.
    pub was: Option<Verdict>,
    pub was_because: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Change {
    /// It does not pass, and the baseline knows of no trouble with it; or it is in error.
    New,
    /// It did not pass in the baseline either, but there it went wrong elsewhere.
    Moved,
    Vanished,
    NoLongerRuns,
    Known,
    Fixed,
}

impl Change {
    pub(crate) fn is_worse(self) -> bool {
        !matches!(self, Self::Known | Self::Fixed)
    }

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::New => "new",
            Self::Moved => "moved",
            Self::Vanished => "vanished",
            Self::NoLongerRuns => "no longer runs",
            Self::Known => "known",
            Self::Fixed => "fixed",
        }
    }
}

impl Compared {
    /// What the baseline says of the case.
    pub(crate) fn before(&self) -> String {
        let verdict = self.was.map_or("absent".into(), Verdict::label);
        let because = self.was_because.as_ref().map_or(String::new(), |why| format!(": {why}"));
        format!("{verdict} in the baseline{because}")
    }
}
