//! The findings of an audit, gathered by requirement.

use super::{Audit, Finding, Judged, Weight};

/// What the capture showed of one requirement.
pub(super) struct Outcome<'a> {
    pub id: &'a str,
    /// None if a finding names a requirement that the record lacks. That must not hide the finding.
    pub judged: Option<&'a Judged>,
    /// The gravest first.
    pub findings: Vec<&'a Finding>,
}

impl Outcome<'_> {
    /// That of the gravest finding.
    pub(super) fn weight(&self) -> Option<Weight> {
        self.findings.first().map(|finding| finding.weight)
    }

    pub(super) fn concerns_privacy(&self) -> bool {
        self.findings.iter().any(|finding| finding.privacy)
    }

    pub(super) fn had_occasion(&self) -> bool {
        !self.findings.is_empty() || self.judged.is_some_and(|judged| judged.occasions > 0)
    }
}

impl Weight {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Fail => "fail",
            Self::Inconclusive => "inconclusive",
            Self::Observation => "observation",
        }
    }
}

/// Every requirement. Those with findings lead, by weight and within a weight privacy first;
/// those that had no occasion come last.
pub(super) fn outcomes(audit: &Audit) -> Vec<Outcome<'_>> {
    let mut all: Vec<_> = (audit.requirements.iter())
        .map(|judged| Outcome { id: &judged.id, judged: Some(judged), findings: Vec::new() })
        .collect();
    let rank = |finding: &Finding| (finding.weight, !finding.privacy);
    for finding in &audit.findings {
        let id = finding.requirement.as_str();
        match all.iter_mut().find(|outcome| outcome.id == id) {
            Some(outcome) => outcome.findings.push(finding),
            None => all.push(Outcome { id, judged: None, findings: vec![finding] }),
        }
    }
    all.iter_mut().for_each(|outcome| outcome.findings.sort_by_key(|finding| rank(finding)));
    all.sort_by_key(|outcome| {
        let gravest = outcome.findings.first().map(|finding| rank(finding));
        (gravest.is_none(), gravest, !outcome.had_occasion())
    });
    all
}
