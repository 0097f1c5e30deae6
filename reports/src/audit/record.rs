//! What an audit found. It is the output of `--json`, and every other output is a function of it.

use std::collections::BTreeMap;

use jiff::Timestamp;
use serde::Serialize;

use crate::Verdict;

pub const FORMAT: u32 = 1;

/// No text in it holds a subscriber's number. Only a [`Rung`] can, and only if `numbers_shown`.
#[derive(Debug, Clone, Serialize)]
pub struct Audit {
    pub format: u32,
    pub tool_version: String,
    /// When the audit ran.
    pub started: Timestamp,
    pub capture: String,
    pub pics: Option<String>,
    pub pixit: Option<String>,
    pub numbers_shown: bool,
    /// Pass, fail or inconclusive.
    pub verdict: Verdict,
    /// Why, unless it is a pass.
    pub reason: Option<String>,
    pub frames: u64,
    /// ISUP messages.
    pub messages: u64,
    /// Calls begun by an IAM. A call through an exchange counts once on each of its legs.
    pub calls: u64,
    /// With a PIXIT: the calls that were followed through the exchange.
    pub pairing: Option<Pairing>,
    pub skipped: BTreeMap<String, u64>,
    pub warnings: Vec<String>,
    /// Failures first, and among them those that concern privacy.
    pub findings: Vec<Finding>,
    /// Every requirement that the audit knew how to judge, whether or not the occasion came.
    pub requirements: Vec<Judged>,
}

#[derive(Debug, Clone, Copy, Default, Serialize)]
pub struct Pairing {
    /// Pairs of legs.
    pub paired: u64,
    /// Legs out of the exchange that more than one leg into it could have caused.
    pub uncertain: u64,
    /// Legs out of the exchange that no leg into it matches.
    pub unpaired: u64,
}

/// All the breaches of one requirement in one way by one sender.
#[derive(Debug, Clone, Serialize)]
pub struct Finding {
    /// The id of one of [`Audit::requirements`].
    pub requirement: String,
    #[serde(rename = "verdict")]
    pub weight: Weight,
    /// Whether a withheld number may have been shown.
    pub privacy: bool,
    pub text: String,
    /// The point code that sent the offending messages.
    pub sender: u32,
    pub count: u64,
    /// Wireshark's numbers of the offending frames: the first thousand, in order.
    pub frames: Vec<u64>,
    /// The first few calls.
    pub examples: Vec<Example>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Weight {
    Fail,
    Inconclusive,
    /// Worth a look, and leaves the verdict alone.
    Observation,
}

#[derive(Debug, Clone, Serialize)]
pub struct Example {
    /// The offending frame.
    pub frame: u64,
    /// The call's messages in order, on both legs if it was paired.
    pub messages: Vec<Rung>,
}

/// One message of a ladder.
#[derive(Debug, Clone, Serialize)]
pub struct Rung {
    pub frame: u64,
    pub at: Timestamp,
    pub opc: u32,
    pub dpc: u32,
    pub cic: u16,
    /// Whether the finding is about this message.
    pub offends: bool,
    /// The message as `decode isup --json` gives it, masked unless numbers are shown.
    pub fields: serde_json::Value,
}

#[derive(Debug, Clone, Serialize)]
pub struct Judged {
    pub id: String,
    /// As in "EN 300 356-3 3.5.2.3.1".
    pub clause: String,
    /// Normative, informative or inferred.
    pub basis: String,
    pub text: String,
    /// How often the capture gave the occasion to judge it.
    pub occasions: u64,
}
