//! What a campaign allows a report to say. A baseline has no bearing on it.

use std::collections::HashSet;

use super::outline::{Block, Cell};
use super::parts::Part;
use crate::facts::{self, Tally};
use crate::{Record, Verdict};

/// The conformance status, and under it the notice of a partial run.
pub(super) fn statements(record: &Record, parts: &[Part]) -> Vec<Block> {
    let tally = Tally::of(&record.cases);
    let (failed, selected) = (tally.get(Verdict::Fail), tally.selected());
    let shortfall = facts::shortfall(record);
    let mut details = Vec::new();
    if !record.static_review.passed {
        details.push("The PICS is not consistent with the static conformance requirements.".into());
    }
    if failed > 0 {
        details.push(format!(
            "{failed} of the {} that the PICS selects failed.",
            facts::cases(selected)
        ));
        details.extend(reservation(failed, parts));
    }
    let (tone, text) = if !details.is_empty() {
        (Verdict::Fail, "The implementation has been shown to be non-conforming.")
    } else if shortfall.is_some() || selected == 0 || !record.problems.is_empty() {
        details.push("No case failed, but the campaign is not complete.".into());
        (Verdict::Inconclusive, "No conformance status can be given.")
    } else {
        details.push(format!("The static review is clean, and every case that the PICS selects passed: {selected} of {selected}."));
        (Verdict::Pass, "The implementation has not been shown to be non-conforming.")
    };
    if record.lacks_pics() {
        details.push(
            "No PICS was supplied, so conform7's own answers stand in for the supplier's.".into(),
        );
    }
    details.extend(facts::telephones(record));
    let partial = shortfall.map(|shortfall| Block::Statement {
        tone: Verdict::Inconclusive,
        text: "This is a partial run.".into(),
        details: vec![shortfall],
    });
    [Block::Statement { tone, text: text.into(), details }].into_iter().chain(partial).collect()
}

/// Says how many of the failures rest on no normative requirement, if any does.
fn reservation(failed: usize, parts: &[Part]) -> Option<String> {
    let failures = parts.iter().flat_map(|part| &part.failures);
    let firm: HashSet<_> = failures.filter(|f| !f.apart).map(|f| &f.case.id).collect();
    let share = match failed.checked_sub(firm.len()).filter(|apart| *apart > 0)? {
        apart if apart == failed => "Every failure rests".into(),
        1 => "One of the failures rests".into(),
        apart => format!("{apart} of the failures rest"),
    };
    Some(format!(
        "{share} on informative or inferred requirements alone. The PCTR sets those apart."
    ))
}

/// Whether the campaign revealed errors against the part's standard.
pub(super) fn dynamic_errors(part: &Part) -> Cell {
    let apart = part.failures.iter().filter(|failure| failure.apart).count();
    match (part.failures.len(), part.tally.open()) {
        (0, 0) if part.tally.get(Verdict::Fail) > 0 => {
            "no; its failed cases break another standard".into()
        }
        (0, 0) => Cell::toned("no", Verdict::Pass),
        (0, _) => Cell::toned("none shown; incomplete", Verdict::Inconclusive),
        _ if apart == 0 => Cell::toned("yes", Verdict::Fail),
        _ => Cell::toned(format!("yes; {apart} set apart"), Verdict::Fail),
    }
}

pub(super) fn static_errors(record: &Record) -> Cell {
    if record.static_review.passed {
        Cell::toned("no", Verdict::Pass)
    } else {
        Cell::toned("yes", Verdict::Fail)
    }
}
