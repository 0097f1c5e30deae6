//! The part of the PCTR for one standard: its failures, its cases and its requirements.

use super::outline::{Cell, Outline, Row, fact};
use super::parts::{Failure, Part};
use super::status;
use crate::coverage::{Covered, Status};
use crate::facts::{self, Tally};
use crate::{Case, Finding, Record, Verdict, text};

/// The columns that [`counts`] fills.
pub(super) const COUNTS: [(&str, u8); 6] = [
    ("Selected", 10),
    ("Passed", 9),
    ("Failed", 9),
    ("Inconclusive", 14),
    ("Error", 8),
    ("Not run", 10),
];
/// A flooded case can have thousands. The log holds them all.
const MOST_REMARKS: usize = 8;
const LONGEST_OCTETS: usize = 600;

pub(super) fn counts(tally: Tally) -> impl Iterator<Item = Cell> {
    let cell = move |verdict: Verdict| match tally.get(verdict) {
        count @ 1.. if verdict.is_adverse() => Cell::toned(count, verdict),
        count => count.into(),
    };
    let verdicts = Verdict::ALL.into_iter().filter(|verdict| *verdict != Verdict::NotApplicable);
    [tally.selected().into()].into_iter().chain(verdicts.map(cell))
}

pub(super) fn part(
    out: &mut Outline,
    record: &Record,
    part: &Part,
    covered: &[Covered],
    letter: &str,
) {
    out.heading(1, format!("Part {letter}  {}", part.name()));
    out.heading(2, format!("{letter}.1 Summary"));
    out.facts([
        fact("Static errors", status::static_errors(record)),
        fact("Dynamic errors", status::dynamic_errors(part)),
    ]);
    let elsewhere = part.tally.get(Verdict::Fail).saturating_sub(part.failures.len());
    if elsewhere > 0 {
        out.paragraph(format!(
            "{} of this part failed on the requirements of another standard alone.",
            facts::cases(elsewhere)
        ));
    }
    let row = |((service, role), tally): ((&str, &str), Tally)| {
        let group = [service.to_uppercase().into(), facts::heading(role).into()];
        Row::Cells(group.into_iter().chain(counts(tally)).collect())
    };
    let groups = Tally::by_group(part.cases.iter().copied());
    out.table(
        &[&[("Service", 14), ("Role", 26)], &COUNTS[..]].concat(),
        groups.into_iter().map(row),
    );

    out.heading(2, format!("{letter}.2 Failures"));
    let (apart, firm): (Vec<_>, Vec<_>) = part.failures.iter().partition(|failure| failure.apart);
    if firm.is_empty() {
        out.paragraph("No case failed on a normative requirement of this standard.");
    }
    firm.into_iter().for_each(|entry| failure(out, record, entry));
    out.heading(2, format!("{letter}.3 Failures set apart"));
    out.paragraph(if apart.is_empty() {
        "No failure rests on informative or inferred requirements alone."
    } else {
        "These rest on informative or inferred requirements alone. An informative one stands in an informative \
         annex. An inferred one rests on a cited text that the suite was written without: check it against that text."
    });
    apart.into_iter().for_each(|entry| failure(out, record, entry));

    out.heading(2, format!("{letter}.4 Test campaign report"));
    table(out, &part.cases);
    out.heading(2, format!("{letter}.5 Requirements"));
    let covered = covered.iter().filter(|entry| entry.requirement.standard == part.standard);
    let rows = covered.map(|entry| {
        let result = match entry.status {
            Status::Failed => Cell::toned("failed", Verdict::Fail),
            Status::Passed => Cell::toned("passed", Verdict::Pass),
            Status::PassedInPart => Cell::toned("passed in part", Verdict::Inconclusive),
            Status::NotExercised => "not exercised".into(),
        };
        let rule = entry.requirement;
        Row::Cells(vec![
            (&rule.clause).into(),
            (&rule.basis).into(),
            (&rule.text).into(),
            result,
            (&entry.detail).into(),
        ])
    });
    out.table(
        &[("Clause", 10), ("Basis", 11), ("Requirement", 44), ("Result", 10), ("Cases", 25)],
        rows,
    );
}

fn failure(out: &mut Outline, record: &Record, Failure { case, findings, .. }: &Failure) {
    out.heading(4, format!("{}: {}", case.id, case.title));
    let (mut rows, mut messages) = (Vec::new(), Vec::new());
    if case.observed_by_operator {
        rows.push(fact("Evidence", text::BY_OPERATOR));
    }
    let mut cited: Vec<&String> = Vec::new();
    for finding in findings.iter().take(MOST_REMARKS) {
        let fresh: Vec<_> = finding.requirements.iter().filter(|id| !cited.contains(id)).collect();
        for rule in fresh.iter().filter_map(|id| record.requirement(id)) {
            let reading =
                rule.reading.as_ref().map_or(String::new(), |text| format!(" Reading: {text}"));
            rows.push(fact("Requirement", format!("{}: {}{reading}", rule.citation(), rule.text)));
        }
        cited.extend(fresh);
        rows.push(fact("Finding", Cell::toned(finding.headline(), Verdict::Fail)));
        for difference in &finding.differences {
            rows.push(fact(
                "Expected",
                Cell::code(format!("{}: {}", difference.field, difference.expected)),
            ));
            rows.push(fact(
                "Observed",
                Cell::code(format!("{}: {}", difference.field, difference.observed)),
            ));
        }
        messages.extend(message(case, finding).filter(|text| !messages.contains(text)));
    }
    rows.extend(messages.into_iter().map(|text| fact("Message", Cell::code(text))));
    out.facts(rows);
}

/// The offending message: what it was, where and when, and its octets.
fn message(case: &Case, finding: &Finding) -> Option<String> {
    let holds = |attempt: &&Case| attempt.findings.iter().any(|own| std::ptr::eq(own, finding));
    let attempt = case.attempts().into_iter().find(holds)?;
    let messages = finding.messages.iter().filter_map(|index| attempt.messages.get(*index));
    let octets = messages.map(|message| match message.octets.split_at_checked(LONGEST_OCTETS) {
        Some((start, rest)) if !rest.is_empty() => format!("{start}…"),
        _ => message.octets.clone(),
    });
    let lines: Vec<_> = finding.event.clone().into_iter().chain(octets).collect();
    (!lines.is_empty()).then(|| lines.join("\n"))
}

/// Each case with whether it was selected and run, its verdict and the observations.
pub(super) fn table(out: &mut Outline, cases: &[&Case]) {
    let mut rows = Vec::new();
    for purpose in cases.chunk_by(|a, b| a.purpose == b.purpose) {
        rows.push(Row::Group(purpose[0].title.clone()));
        rows.extend(purpose.iter().map(|case| row(case)));
    }
    out.table(
        &[("Case", 46), ("Selected", 9), ("Run", 6), ("Verdict", 12), ("Observations", 27)],
        rows,
    );
}

fn row(case: &Case) -> Row {
    let word = |yes| Cell::from(if yes { "yes" } else { "no" });
    let ran = case.verdict.ran() && case.verdict != Verdict::Error;
    let verdict = if case.verdict.ran() {
        Cell::toned(case.verdict.label(), case.verdict)
    } else {
        "–".into()
    };
    let observed = case
        .observations
        .iter()
        .take(MOST_REMARKS)
        .map(|entry| format!("observed: {}", entry.headline()));
    let more = case
        .observations
        .len()
        .checked_sub(MOST_REMARKS + 1)
        .map(|n| format!("and {} more in the log", n + 1));
    let repeated =
        case.attempts().into_iter().filter(|_| !case.other_attempts.is_empty()).map(text::attempt);
    let reason = case.headline().filter(|_| case.other_attempts.is_empty());
    let mark = case.observed_by_operator.then(|| text::BY_OPERATOR.into());
    let remarks: Vec<_> =
        mark.into_iter().chain(reason).chain(repeated).chain(observed).chain(more).collect();
    let selected = word(case.verdict != Verdict::NotApplicable);
    Row::Cells(vec![Cell::code(&case.id), selected, word(ran), verdict, remarks.join("\n").into()])
}
