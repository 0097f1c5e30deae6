//! What running a case yields, and the rule by which its verdict worsens.

use std::time::Duration;

use conform7_link::{Frame, Hindrance};
use conform7_reports::{Finding, Verdict};
use tokio::time::Instant;

/// Its findings and observations point at frames by their serials.
pub struct Outcome {
    pub verdict: Verdict,
    /// The first is the reason for the verdict.
    pub findings: Vec<Finding>,
    pub observations: Vec<Finding>,
    pub frames: Vec<Frame>,
    pub started: Instant,
    pub duration: Duration,
    /// What made the case inconclusive by no fault of the exchange, and at which step.
    pub hindered: Option<(Hindrance, usize)>,
}

impl Outcome {
    pub fn new() -> Self {
        Self {
            verdict: Verdict::Pass,
            findings: Vec::new(),
            observations: Vec::new(),
            frames: Vec::new(),
            started: Instant::now(),
            duration: Duration::ZERO,
            hindered: None,
        }
    }

    /// The outcome of a case that could not start.
    pub fn unstarted(verdict: Verdict, text: String) -> Self {
        let mut outcome = Self::new();
        outcome.worsen(verdict, Finding { text, ..Finding::default() });
        outcome
    }

    /// A verdict only gets worse, and keeps its first reason. A failure that has been shown
    /// outranks an error, so that losing the link afterwards cannot hide a leak.
    pub(super) fn worsen(&mut self, verdict: Verdict, finding: Finding) {
        let rank = |verdict| {
            [Verdict::Inconclusive, Verdict::Error, Verdict::Fail]
                .iter()
                .position(|v| *v == verdict)
        };
        let finding = Finding { verdict: Some(verdict), ..finding };
        let repeats = |earlier: &Finding| {
            (&earlier.text, &earlier.messages) == (&finding.text, &finding.messages)
        };
        if rank(verdict) > rank(self.verdict) {
            self.verdict = verdict;
            self.findings.insert(0, finding);
        } else if !self.findings.iter().any(repeats) {
            self.findings.push(finding);
        }
    }

    /// The outcome of a case that an interruption ended before it had shown anything.
    pub fn cut_short(self) -> Self {
        Self { verdict: Verdict::NotRun, findings: Vec::new(), ..self }
    }

    pub fn note(&mut self, text: String) {
        self.observations.push(Finding { text, ..Finding::default() });
    }
}
