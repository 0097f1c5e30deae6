//! What running a case yields, and the rule by which its verdict worsens.

use std::rc::Rc;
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
    /// Whether it passed only when it was run again alone.
    pub needed_solitude: bool,
    /// Whether another case ran beside it.
    pub(super) in_company: bool,
    /// Why it may have judged the call of another case.
    pub(super) mistaken: Option<String>,
    /// The undecodable messages that may have been its own, each with what to say of it.
    pub garbage: Vec<(Rc<Frame>, String)>,
    /// Whether something undecodable came on one of its own calls.
    pub(super) garbled: bool,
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
            needed_solitude: false,
            in_company: false,
            mistaken: None,
            garbage: Vec::new(),
            garbled: false,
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

    /// Whether a message failed to come, and so may yet.
    pub fn has_timed_out(&self) -> bool {
        self.findings.iter().any(|finding| !finding.missing.is_empty())
    }

    /// Why the case might have ended otherwise alone, if it might. What came on its own calls
    /// speaks for itself, but load or another call can make a message late, missing or unexpected.
    pub fn uncertainty(&self) -> Option<String> {
        if !self.in_company || matches!(self.verdict, Verdict::Error | Verdict::NotRun) {
            return None;
        }
        let garbage = self.garbage.first().map(|(_, text)| text);
        let unsure = garbage.or(self.findings.first().map(|finding| &finding.text));
        self.mistaken.as_ref().or(unsure.filter(|_| !self.is_shown())).cloned()
    }

    /// Whether the verdict rests on the contents of a message.
    fn is_shown(&self) -> bool {
        let is_shown = |f: &Finding| f.verdict == Some(self.verdict) && !f.differences.is_empty();
        self.garbled || self.findings.iter().any(is_shown)
    }

    /// This outcome of a run alone, in place of one in company that does not stand for `reason`.
    /// What the first showed is not forgotten, unless the second explains it away.
    pub fn replacing(mut self, first: Self, reason: &str) -> Self {
        let is_open = match self.verdict {
            Verdict::NotRun => true,
            Verdict::Pass => first.is_shown(),
            _ => false,
        };
        if let Some(finding) = first.findings.first().filter(|_| is_open) {
            let text =
                format!("beside other cases, {}; alone this was not confirmed", finding.text);
            self.worsen(
                Verdict::Inconclusive,
                Finding { text, requirements: Vec::new(), ..finding.clone() },
            );
        }
        self.after(first, format!("beside other cases, {reason}; so it was run again alone"))
    }

    /// Fails the case for an undecodable message that it has not seen itself.
    pub fn blame(&mut self, frame: Frame, text: String) {
        let finding = Finding { text, messages: vec![frame.serial], ..Finding::default() };
        self.worsen(Verdict::Fail, finding);
        self.frames.insert(self.frames.partition_point(|own| own.serial < frame.serial), frame);
    }

    /// An exchange that has stopped altogether shows nothing by what it does not send.
    pub(super) fn excuse_silence(&mut self, to_the_end: bool, position: usize) {
        let reason = "the exchange has fallen silent, and did not answer the release";
        match self.verdict {
            Verdict::Pass if to_the_end => {
                self.worsen(
                    Verdict::Inconclusive,
                    Finding { text: reason.into(), ..Finding::default() },
                );
            }
            Verdict::Fail if self.missed_at().is_some() => self.excuse(reason),
            _ => return,
        }
        // One that answers the reset, and does the same again, merely ignores releases.
        self.hindered =
            Some((Hindrance { reason: reason.into(), accidental: !to_the_end }, position));
    }

    /// Where a message failed to come, if nothing else is wrong.
    pub fn missed_at(&self) -> Option<&str> {
        let [only] = &self.findings[..] else { return None };
        only.missing.first().map(|gap| gap.point.as_str())
    }

    /// Takes back the blame for the message that failed to come.
    pub fn excuse(&mut self, reason: &str) {
        self.verdict = Verdict::Inconclusive;
        for finding in &mut self.findings {
            finding.text = format!("{}, but {reason}", finding.text);
            (finding.verdict, finding.requirements) = (Some(self.verdict), Vec::new());
        }
    }

    /// This outcome, as that of a case on which an `earlier` attempt was made.
    pub fn after(mut self, earlier: Self, note: String) -> Self {
        self.note(note);
        self.in_company |= earlier.in_company;
        self.mistaken = self.mistaken.or(earlier.mistaken);
        self.garbage.splice(..0, earlier.garbage);
        self.observations.splice(..0, earlier.observations);
        self.frames.splice(..0, earlier.frames);
        Self { started: earlier.started, duration: earlier.started.elapsed(), ..self }
    }

    /// The outcome of a case that an interruption ended before it had shown anything.
    pub fn cut_short(self) -> Self {
        Self { verdict: Verdict::NotRun, findings: Vec::new(), ..self }
    }

    pub fn note(&mut self, text: String) {
        self.observations.push(Finding { text, ..Finding::default() });
    }
}
