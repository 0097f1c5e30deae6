//! `result.json`: all that any report shows. docs/results.md describes it for its readers.
//!
//! A key that a record of format 1 may lack has a default, and [`Record::parse`] fills in the rest.

mod case;
mod comparison;
mod decoded;
mod read;
mod setup;
mod summary;

use std::collections::BTreeMap;
use std::io::{self, Write};

pub use case::*;
pub use comparison::*;
pub use decoded::Decoded;
pub use read::{Unreadable, after};
use serde::{Deserialize, Serialize};
pub use setup::*;
pub use summary::Summary;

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
    #[serde(default)]
    pub suite: Option<Suite>,
    #[serde(default)]
    pub pics: Option<Pics>,
    /// One, or those that were merged, earliest first.
    #[serde(default)]
    pub runs: Vec<Run>,
    #[serde(default)]
    pub baseline: Option<Comparison>,
    pub requirements: Vec<Requirement>,
    pub cases: Vec<Case>,
    /// Traffic that belonged to no case, timed from the start of the run.
    pub other_messages: Vec<Message>,
}

impl Record {
    /// Writes the contents of `result.json`.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        serde_json::to_writer(&mut out, self)?;
        out.write_all(b"\n")
    }

    pub(crate) fn requirement(&self, id: &str) -> Option<&Requirement> {
        self.requirements.iter().find(|requirement| requirement.id == id)
    }

    /// The command that runs this attempt at a case again.
    pub(crate) fn again(&self, case: &Case) -> String {
        format!("{} --filter {}", self.runs[case.run].command, case.id)
    }

    /// Whether a real exchange was held to the built-in PICS.
    pub(crate) fn lacks_pics(&self) -> bool {
        self.stub.is_none() && self.pics.as_ref().is_some_and(|pics| pics.source.file.is_none())
    }

    /// What was tested, in a few words.
    pub(crate) fn subject(&self) -> String {
        if self.stub.is_some() {
            return "The built-in stub".into();
        }
        let fact = |key: &str| self.implementation.get(key).map(String::as_str);
        let name = fact("name").unwrap_or("An unnamed implementation");
        fact("version").map_or(name.into(), |version| format!("{name} {version}"))
    }
}
