//! The record as plain text, for terminals and for the bodies of other reports.

use crate::facts::{self, Tally};
use crate::{
    Case, Change, Comparison, Direction, Finding, Record, Requirement, StaticReview, Verdict,
};

/// What every report of a stub run says.
pub(crate) const STUB_NOTICE: &str = "This run tested the built-in stub. It certifies nothing.";
/// What every report says of a verdict that rests on a person.
pub(crate) const BY_OPERATOR: &str = "observed by the operator";
/// The most cases that the summary names for one kind of change.
const LISTED: usize = 50;

/// All that an engineer needs to file a bug about a case that did not pass.
fn case(record: &Record, case: &Case) -> String {
    let mut out = format!("{} {}  {}\n", case.verdict.name().to_uppercase(), case.id, case.title);
    out.extend(case.observed_by_operator.then(|| format!("  {BY_OPERATOR}\n")));
    let mut cited = Vec::new();
    for entry in &case.findings {
        if entry.requirements != cited {
            cited.clone_from(&entry.requirements);
            out += &citations(record, &cited);
        }
        out += &finding(entry);
    }
    out + &observed(case) + &other_attempts(case) + &format!("  again: {}\n", record.again(case))
}

fn observed(case: &Case) -> String {
    case.observations.iter().map(|seen| format!("  observed: {}\n", seen.text)).collect()
}

/// What a terminal shows of a case as it ends. What keeps case after case from starting is left
/// to the summary, and what a baseline knows gets one line.
pub fn news(record: &Record, entry: &Case, known: bool) -> Option<String> {
    if known {
        let headline = entry.headline().unwrap_or_default();
        return Some(format!("KNOWN {}  {headline}{}\n", entry.id, mark(entry)));
    }
    if entry.observed_by_operator && entry.verdict == Verdict::Pass {
        return Some(format!("PASS {}{}\n", entry.id, mark(entry)));
    }
    (entry.verdict.is_adverse() && !entry.never_started()).then(|| case(record, entry) + "\n")
}

fn mark(case: &Case) -> String {
    if case.observed_by_operator { format!(" ({BY_OPERATOR})") } else { String::new() }
}

/// As [`case`], with its messages.
pub fn case_in_full(record: &Record, entry: &Case) -> String {
    format!("{}\n{}", case(record, entry), trace(entry))
}

/// What a terminal shows of a case that no report will hold.
pub fn tried(record: &Record, entry: &Case) -> String {
    if entry.verdict.is_adverse() && !entry.never_started() {
        return case_in_full(record, entry) + "\n";
    }
    let (verdict, about) = (entry.verdict.label(), entry.reason.as_ref().unwrap_or(&entry.title));
    let head = format!("{} {}  {about}{}\n", verdict.to_uppercase(), entry.id, mark(entry));
    head + &observed(entry)
}

pub(crate) fn other_attempts(case: &Case) -> String {
    case.other_attempts.iter().map(|other| format!("  also {}\n", attempt(other))).collect()
}

/// As in `fail in run 2: no ANM came`.
pub(crate) fn attempt(case: &Case) -> String {
    let reason = case.headline().map_or(String::new(), |reason| format!(": {reason}"));
    format!("{} in run {}{}{reason}", case.verdict.label(), case.run + 1, mark(case))
}

fn citations(record: &Record, ids: &[String]) -> String {
    let line = |entry: &Requirement| format!("  {}: {}\n", entry.citation(), entry.text);
    ids.iter().filter_map(|id| record.requirement(id)).map(line).collect()
}

fn finding(finding: &Finding) -> String {
    let mut out = String::new();
    if let Some(place) = &finding.place {
        out += &place.draw(finding.event.as_deref().unwrap_or_default());
    }
    if finding.differences.is_empty() {
        out += &format!("  {}\n", finding.text);
    }
    for difference in &finding.differences {
        out += &format!("  - {}: {}\n", difference.field, difference.expected);
        out += &format!("  + {}: {}\n", difference.field, difference.observed);
    }
    out
}

/// The messages of a case, a line each.
fn trace(case: &Case) -> String {
    let line = |message: &crate::Message| {
        let way = if message.direction == Direction::Sent { "to  " } else { "from" };
        let at = message.point.as_deref().unwrap_or(&message.trunk);
        let name = message.fields.name().unwrap_or("?");
        format!("{:>9.3} s  {name:<4} {way} SUT at {at:<10}  {}\n", message.seconds, message.octets)
    };
    case.messages.iter().map(line).collect()
}

/// The findings of the static review, and its notes if `with_notes`.
pub fn static_review(review: &StaticReview, with_notes: bool) -> String {
    let mut out = String::new();
    for entry in &review.findings {
        out += &format!("FAIL static review  {}\n", entry.text);
        out.extend(entry.place.as_ref().map(|place| place.draw("")));
    }
    for entry in review.notes.iter().filter(|_| with_notes) {
        out += &format!("note: {}\n", entry.text);
    }
    out
}

/// Counts by service and role, then the outcome of the run.
pub fn summary(record: &Record) -> String {
    let row = |service: &str, role: &str, cells: [String; 6]| {
        let columns = cells.iter().zip(Verdict::ALL);
        let cells = columns.map(|(cell, verdict)| format!("{cell:>0$}", verdict.name().len() + 2));
        format!("{service:<8} {role:<17}{}\n", cells.collect::<String>())
    };
    let counts = |tally: Tally| {
        Verdict::ALL.map(|v| tally.get(v)).map(|n| if n == 0 { "·".into() } else { n.to_string() })
    };
    let mut out = row("service", "role", Verdict::ALL.map(Verdict::label));
    for ((service, role), group) in Tally::by_group(&record.cases) {
        out += &row(&service.to_uppercase(), role, counts(group));
    }
    out += &row("total", "", counts(Tally::of(&record.cases)));
    out += "\n";
    let observed = record.cases.iter().filter(|case| !case.observations.is_empty()).count();
    if observed > 0 {
        out += &format!("Cases with observations, which leave a verdict alone: {observed}.\n");
    }
    out.extend(facts::telephones(record).map(|line| line + "\n"));
    let repeated = record.cases.iter().filter(|case| !case.other_attempts.is_empty()).count();
    if record.runs.len() > 1 {
        out += &format!(
            "Merged from {} runs. Cases that ran in more than one: {repeated}.\n",
            record.runs.len()
        );
    }
    out.extend(record.baseline.iter().map(comparison));
    out + &outcome(record)
}

/// What went wrong outside the cases, and what the run comes to.
pub fn outcome(record: &Record) -> String {
    let mut out = String::new();
    for problem in &record.problems {
        let is_new = record.baseline.as_ref().is_none_or(|b| b.new_problems.contains(problem));
        out += &format!("{}: {problem}\n", if is_new { "error" } else { "known" });
    }
    if record.stub.is_some() {
        out += &format!("{STUB_NOTICE}\n");
    }
    let summary = &record.summary;
    let outcome = match summary.exit_code {
        0 if record.baseline.is_some() => "NO WORSE THAN THE BASELINE",
        0 => "PASS",
        1 => "FAIL",
        _ => "NO CLEAN ANSWER",
    };
    let review = if record.static_review.passed { "" } else { "; the static review failed" };
    out + &format!(
        "{outcome}: {} passed, {} failed, {} inconclusive, {} in error{review} ({:.2} s)\n",
        summary.pass, summary.fail, summary.inconclusive, summary.error, record.seconds
    )
}

/// The count of each kind of change, with the cases of all but the known.
fn comparison(comparison: &Comparison) -> String {
    let mut out = format!("Against the baseline {}:\n", comparison.file);
    for group in comparison.cases.chunk_by(|a, b| a.change == b.change) {
        let change = group[0].change;
        out += &format!("  {}: {}\n", change.label(), group.len());
        // What is fixed is listed whole: it is the reason to renew the baseline.
        let listed = match change {
            Change::Known => continue,
            Change::Fixed => group.len(),
            _ => LISTED.min(group.len()),
        };
        for entry in &group[..listed] {
            let before = if change == Change::Moved {
                format!("  ({})", entry.before())
            } else {
                String::new()
            };
            out += &format!("    {}{before}\n", entry.id);
        }
        if listed < group.len() {
            out += &format!("    and {} more, which result.json lists\n", group.len() - listed);
        }
    }
    out.extend(
        comparison.new_findings.iter().map(|text| format!("  new in the static review: {text}\n")),
    );
    if comparison.cases.is_empty() && comparison.new_findings.is_empty() {
        out += "  no case has changed\n";
    }
    out
}
