//! The record of what a campaign was made from: suite, PICS, PIXIT and command line.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::Excerpt;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stub {
    pub fault: Option<String>,
    pub quirks: Vec<String>,
}

impl Stub {
    /// As in ` with the fault F`; empty for the plain stub.
    pub(crate) fn departures(&self) -> String {
        let fault = self.fault.iter().map(|fault| format!(" with the fault {fault}"));
        let quirks = format!(" with the quirks {}", self.quirks.join(", "));
        fault
            .chain(Some(quirks).filter(|_| !self.quirks.is_empty()))
            .collect::<Vec<_>>()
            .join(" and")
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Suite {
    /// `None` for the built-in suite.
    pub folder: Option<String>,
    /// Of the names and contents of its files.
    pub sha256: String,
    /// The title of each standard, by its name.
    pub standards: BTreeMap<String, String>,
}

/// An input file as it was read, before any `--set`.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct File {
    /// `None` for a built-in one.
    pub file: Option<String>,
    pub text: String,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Pics {
    #[serde(flatten)]
    pub source: File,
    pub items: Vec<Item>,
}

/// A question of the proforma. The record's `answers` say how it counted.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Item {
    pub item: String,
    pub question: String,
    pub reference: String,
    /// With its conditions decided.
    pub status: String,
    pub answered: bool,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Pixit {
    #[serde(flatten)]
    pub source: File,
    /// Every entry as it was used, defaults included, under the key that `--set` takes.
    pub entries: serde_json::Map<String, serde_json::Value>,
}

/// One use of `conform7 run`.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Run {
    pub started: jiff::Timestamp,
    pub seconds: f64,
    pub tool_version: String,
    /// Without its filters.
    pub command: String,
    /// `--role`, `--service` and `--filter`, as on a command line.
    pub filters: String,
    /// Each `--set`, as `KEY=VALUE`.
    pub overrides: Vec<String>,
    pub shard: Option<Shard>,
    pub laboratory: BTreeMap<String, String>,
    pub client: BTreeMap<String, String>,
    pub pixit: Option<Pixit>,
    /// In seconds.
    pub timers: BTreeMap<String, f64>,
}

/// Part `index` of `count`, counted from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub index: usize,
    pub count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text.split_once('/').map(|(k, n)| (k.trim().parse(), n.trim().parse()));
        match numbers {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => {
                Ok(Self { index, count })
            }
            _ => Err("write K/N with K from 1 to N, as in 2/4"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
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

impl Requirement {
    /// As in `Q.731.5 6.4.2.3.1 (normative)`.
    pub(crate) fn citation(&self) -> String {
        format!("{} {} ({})", self.standard, self.clause, self.basis)
    }
}
