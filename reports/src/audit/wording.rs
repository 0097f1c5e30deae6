//! What the outputs of an audit say alike.

use super::outcome::Outcome;
use super::{Audit, Finding, Weight};
use crate::Verdict;

pub(super) const NOTICE: &str = "This is an audit of a capture. It certifies nothing.";
pub(super) const PRIVACY: &str = "a withheld number may have been shown";
/// The most frames that a sentence names.
const NAMED: usize = 5;
/// The most frames that the record keeps of a finding.
pub(super) const KEPT: usize = 1000;

pub(super) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Up to `limit` of a finding's frames, each once though it may bundle several messages.
pub(super) struct Frames {
    numbers: Vec<u64>,
    are_all: bool,
}

impl Frames {
    pub(super) fn of(finding: &Finding, limit: usize) -> Self {
        let mut numbers = finding.frames.clone();
        let were_kept = numbers.len() < KEPT || finding.count <= numbers.len() as u64;
        numbers.sort_unstable();
        numbers.dedup();
        let are_all = were_kept && numbers.len() <= limit;
        numbers.truncate(limit);
        Self { numbers, are_all }
    }

    fn list(&self) -> String {
        self.numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(", ")
    }

    /// A display filter for Wireshark, after a label that says what it covers.
    pub(super) fn filter(&self) -> Option<(String, String)> {
        let label = match self.numbers.len() {
            0 => return None,
            _ if self.are_all => "Wireshark filter".into(),
            count => format!("Wireshark filter for the first {count}"),
        };
        Some((label, format!("frame.number in {{{}}}", self.list())))
    }
}

/// As in `2 times from point code 7, in frames 3, 9`.
pub(super) fn extent(finding: &Finding) -> String {
    let times = if finding.count == 1 { "once".into() } else { counted(finding.count, "time") };
    let frames = Frames::of(finding, NAMED);
    let place = match frames.numbers.len() {
        0 => String::new(),
        1 if frames.are_all => format!(", in frame {}", frames.list()),
        _ => format!(", in frames {}{}", frames.list(), if frames.are_all { "" } else { " …" }),
    };
    format!("{times} from point code {}{place}", finding.sender)
}

pub(super) fn contents(audit: &Audit) -> String {
    let counts = [(audit.frames, "frame"), (audit.messages, "ISUP message"), (audit.calls, "call")];
    counts.map(|(count, noun)| counted(count, noun)).join(", ")
}

pub(super) fn pairing(audit: &Audit) -> String {
    let Some(pairing) = audit.pairing else {
        return "No call was followed through an exchange: that takes --pics and --pixit.".into();
    };
    let mut line = format!("Followed {} through the exchange", counted(pairing.paired, "call"));
    for (count, causes) in [(pairing.uncertain, "more than one"), (pairing.unpaired, "no")] {
        if count > 0 {
            line += &format!("; {} out of it matched {causes} leg into it", counted(count, "leg"));
        }
    }
    line + "."
}

/// How little a clean audit may mean.
pub(super) fn reach(outcomes: &[Outcome]) -> String {
    let seen = outcomes.iter().filter(|outcome| outcome.had_occasion()).count();
    format!(
        "The capture gave the occasion to judge {seen} of the {} that the audit knows.",
        counted(outcomes.len() as u64, "requirement")
    )
}

/// The verdict in the words of a run's summary, and the grounds for it.
pub(super) fn verdict(audit: &Audit, outcomes: &[Outcome]) -> (&'static str, String) {
    let with = |weight| outcomes.iter().filter(|o| o.weight() == Some(weight)).count() as u64;
    let tally = || {
        let failed = counted(with(Weight::Fail), "requirement");
        format!("{failed} failed, {} inconclusive", with(Weight::Inconclusive))
    };
    let reason = || audit.reason.clone().unwrap_or_else(tally);
    match audit.verdict {
        Verdict::Pass => ("Pass", "no breach in what the capture gave the occasion to see".into()),
        Verdict::Fail => ("Fail", reason()),
        _ => ("No clean answer", reason()),
    }
}
