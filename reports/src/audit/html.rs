//! An audit as one page. The findings are plain HTML; a script draws each ladder when it is opened.

use std::io;

use serde_json::{Value, json};

use super::outcome::{Outcome, outcomes};
use super::wording::{self, Frames, KEPT, NOTICE, PRIVACY};
use super::{Audit, Example, Finding, Rung, Weight};
use crate::{Verdict, facts};

pub fn html(audit: &Audit) -> io::Result<Vec<u8>> {
    let outcomes = outcomes(audit);
    let (verdict, grounds) = wording::verdict(audit, &outcomes);
    let tone = match audit.verdict {
        Verdict::Pass | Verdict::Fail => audit.verdict,
        _ => Verdict::Inconclusive,
    };
    let mut ladders = Vec::new();
    let rows = outcomes.iter().map(|outcome| requirement(outcome, &mut ladders));
    let context = json!({
        "capture": audit.capture,
        "notice": NOTICE,
        "privacy": PRIVACY,
        "facts": identification(audit),
        "outcome": { "tone": tone.name(), "title": format!("{verdict}: {grounds}"), "reach": wording::reach(&outcomes) },
        "warnings": audit.warnings,
        "requirements": rows.collect::<Vec<_>>(),
        "contents": wording::contents(audit),
        "pairing": wording::pairing(audit),
        "skipped": audit.skipped.iter().collect::<Vec<_>>(),
    });
    crate::html::page(
        include_str!("audit.html"),
        &context,
        include_str!("audit.js"),
        &ladders.into(),
    )
}

fn identification(audit: &Audit) -> Vec<(&'static str, String)> {
    let numbers = if audit.numbers_shown { "shown in full" } else { "masked" };
    let facts = [
        ("PICS", audit.pics.clone()),
        ("PIXIT", audit.pixit.clone()),
        ("Subscribers' numbers", Some(numbers.into())),
        ("Audited", Some(facts::time(audit.started))),
        ("Tool", Some(format!("conform7 {}", audit.tool_version))),
    ];
    facts.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}

fn requirement(outcome: &Outcome, ladders: &mut Vec<Value>) -> Value {
    let (tone, label) = match outcome.weight().map(Weight::name) {
        Some(weight) => (weight, weight),
        None if outcome.had_occasion() => ("pass", "no breach"),
        None => ("not_run", "no occasion"),
    };
    let findings: Vec<_> = outcome.findings.iter().map(|entry| finding(entry, ladders)).collect();
    json!({ "id": outcome.id, "judged": outcome.judged, "tone": tone, "label": label, "findings": findings })
}

/// Adds its examples to `ladders`, and names each by its index there.
fn finding(finding: &Finding, ladders: &mut Vec<Value>) -> Value {
    let example = |example: &Example| {
        ladders.push(ladder(finding, example));
        json!({ "frame": example.frame, "ladder": ladders.len() - 1 })
    };
    json!({
        "tone": finding.weight.name(),
        "privacy": finding.privacy,
        "text": finding.text,
        "extent": wording::extent(finding),
        "filter": Frames::of(finding, KEPT).filter(),
        "examples": finding.examples.iter().map(example).collect::<Vec<_>>(),
    })
}

/// A column for each point code, in the order in which the call reaches them.
fn ladder(finding: &Finding, example: &Example) -> Value {
    let mut columns = Vec::new();
    let mut column = |code: u32, other_than: Option<usize>| {
        let known = (0..columns.len()).find(|at| columns[*at] == code && Some(*at) != other_than);
        known.unwrap_or_else(|| {
            columns.push(code);
            columns.len() - 1
        })
    };
    let start = example.messages.first().map(|first| first.at);
    let message = |rung: &Rung| {
        // A message to its sender's own point code gets a second column, so that its arrow has a length.
        let from = column(rung.opc, None);
        let to = column(rung.dpc, Some(from));
        let seconds = rung.at.duration_since(start.unwrap_or(rung.at)).as_secs_f64();
        json!({
            "frame": rung.frame, "seconds": format!("{seconds:.3}"), "from": from, "to": to,
            "cic": rung.cic, "offends": rung.offends, "fields": rung.fields,
        })
    };
    let messages: Vec<_> = example.messages.iter().map(message).collect();
    json!({
        "tone": finding.weight.name(), "text": finding.text, "started": start.map(facts::time),
        "columns": columns, "messages": messages,
    })
}

#[cfg(test)]
mod tests {
    use super::super::sample;
    use super::*;

    fn page(audit: &Audit) -> String {
        String::from_utf8(html(audit).unwrap()).unwrap()
    }

    /// Of each message in the first ladder: frame, time, columns and whether it offends.
    fn drawn(audit: &Audit) -> (Value, Vec<String>) {
        let page = page(audit);
        let (_, data) = page.split_once(r#"id="data">"#).unwrap();
        let data: Value = serde_json::from_str(data.split("</script>").next().unwrap()).unwrap();
        let line = |it: &Value| {
            ["frame", "seconds", "from", "to", "offends"].map(|key| it[key].to_string()).join(" ")
        };
        (
            data[0]["columns"].clone(),
            data[0]["messages"].as_array().unwrap().iter().map(line).collect(),
        )
    }

    #[test]
    fn a_ladder_has_a_column_for_each_point_code() {
        let mut audit = sample::failed();
        let (columns, messages) = drawn(&audit);
        assert_eq!(columns, json!([9, 2, 5]));
        assert_eq!(
            messages,
            [
                r#"3 "0.000" 0 1 false"#,
                r#"4 "0.013" 1 2 true"#,
                r#"5 "0.026" 2 1 false"#,
                r#"6 "0.039" 1 0 false"#
            ]
        );
        for rung in &mut audit.findings[3].examples[0].messages {
            (rung.opc, rung.dpc) = (1, 1);
        }
        let (columns, messages) = drawn(&audit);
        assert_eq!((columns, &messages[3][..]), (json!([1, 1]), r#"6 "0.039" 0 1 false"#));
    }

    #[test]
    fn the_findings_can_be_read_without_the_script() {
        let page = page(&sample::failed());
        let (body, _) = page.split_once("<script").unwrap();
        let parts = [
            NOTICE,
            "Fail: 2 requirements failed, 1 inconclusive",
            "the file is cut short",
            "A restricted number stays at home.",
            PRIVACY,
            "frame.number in {4, 10, 16, 22, 28, 34, 40}",
            "the filler is not zero",
            "no breach",
            "no occasion",
            "not ISUP",
        ];
        let places = parts.map(|part| body.find(part).expect(part));
        assert!(places.is_sorted(), "{places:?}");
    }

    #[test]
    fn only_a_pass_is_green_and_it_claims_only_what_was_seen() {
        let clean = page(&sample::clean());
        assert!(
            clean.contains("banner pass") && clean.contains("to judge 5 of the 6 requirements")
        );
        let open = page(&Audit { verdict: Verdict::Inconclusive, ..sample::clean() });
        assert!(open.contains("banner inconclusive") && !open.contains("banner pass"));
    }

    #[test]
    fn no_text_becomes_markup() {
        let text = || String::from("</script><img src=x>\"\u{202e}");
        let mut audit = Audit { capture: text(), pics: Some(text()), ..sample::failed() };
        (audit.reason, audit.warnings) = (Some(text()), vec![text()]);
        audit.skipped.insert(text(), 1);
        (audit.requirements[2].text, audit.requirements[2].clause) = (text(), text());
        (audit.findings[3].text, audit.findings[0].requirement) = (text(), text());
        audit.findings[3].examples[0].messages[0].fields["error"] = text().into();
        let page = page(&audit);
        assert_eq!(page.matches("</script").count(), 2);
        assert!(!page.contains("<img") && !page.contains('\u{202e}'));
    }
}
