//! The record as plain text, for terminals and for the bodies of other reports.

use std::collections::BTreeMap;

use crate::{Case, Direction, Finding, Record, Requirement, StaticReview, Verdict};

/// What every report of a stub run says.
pub(crate) const STUB_NOTICE: &str = "This run tested the built-in stub. It certifies nothing.";

/// All that an engineer needs to file a bug about a case that did not pass.
pub fn case(record: &Record, case: &Case) -> String {
    let mut out = format!("{} {}  {}\n", case.verdict.name().to_uppercase(), case.id, case.title);
    let mut cited = Vec::new();
    for entry in &case.findings {
        if entry.requirements != cited {
            cited.clone_from(&entry.requirements);
            out += &citations(&record.requirements, &cited);
        }
        out += &finding(entry);
    }
    for observation in &case.observations {
        out += &format!("  observed: {}\n", observation.text);
    }
    out + &format!("  again: {} --filter {}\n", record.command, case.id)
}

fn citations(catalogue: &[Requirement], ids: &[String]) -> String {
    let cited = ids.iter().filter_map(|id| catalogue.iter().find(|entry| entry.id == *id));
    let line = |Requirement { standard, clause, basis, text, .. }: &Requirement| {
        format!("  {standard} {clause} ({basis}): {text}\n")
    };
    cited.map(line).collect()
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
pub(crate) fn trace(case: &Case) -> String {
    let line = |message: &crate::Message| {
        let way = if message.direction == Direction::Sent { "to  " } else { "from" };
        let at = message.point.as_deref().unwrap_or(&message.trunk);
        let name = message.fields["message"].as_str().unwrap_or("?");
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
    let mut groups: BTreeMap<(&str, &str), [usize; 6]> = BTreeMap::new();
    let mut total = [0; 6];
    for case in &record.cases {
        groups.entry((&case.service, &case.role)).or_default()[case.verdict as usize] += 1;
        total[case.verdict as usize] += 1;
    }
    let row = |service: &str, role: &str, cells: [String; 6]| {
        let columns = cells.iter().zip(Verdict::ALL);
        let cells = columns.map(|(cell, verdict)| format!("{cell:>0$}", verdict.name().len() + 2));
        format!("{service:<8} {role:<17}{}\n", cells.collect::<String>())
    };
    let counts =
        |counts: [usize; 6]| counts.map(|n| if n == 0 { "·".into() } else { n.to_string() });
    let mut out =
        row("service", "role", Verdict::ALL.map(|verdict| verdict.name().replace('_', " ")));
    for ((service, role), group) in groups {
        out += &row(&service.to_uppercase(), role, counts(group));
    }
    out += &row("total", "", counts(total));
    out += "\n";
    let observed = record.cases.iter().filter(|case| !case.observations.is_empty()).count();
    if observed > 0 {
        out += &format!("Cases with observations, which leave a verdict alone: {observed}.\n");
    }
    for problem in &record.problems {
        out += &format!("error: {problem}\n");
    }
    if record.stub.is_some() {
        out += &format!("{STUB_NOTICE}\n");
    }
    let summary = &record.summary;
    let outcome = match summary.exit_code {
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
