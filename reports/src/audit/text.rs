//! An audit as plain text, for terminals and for the bodies of JUnit's test cases.

use super::outcome::{Outcome, outcomes};
use super::wording::{self, Frames, NOTICE, PRIVACY};
use super::{Audit, Finding, Weight};
use crate::printable;

/// The most findings that are shown of one requirement.
const LISTED: usize = 10;
/// The most frames in a display filter, which should not fill the screen.
const FILTERED: usize = 20;

/// The findings by requirement, then what was read, then the verdict.
pub fn text(audit: &Audit) -> String {
    let outcomes = outcomes(audit);
    let found = outcomes.iter().filter(|outcome| !outcome.findings.is_empty());
    let found: String = found.map(|outcome| requirement(outcome) + "\n").collect();
    printable(&(found + &summary(audit, &outcomes))).into()
}

/// A requirement that has findings, with all that an engineer needs to look them up.
pub(super) fn requirement(outcome: &Outcome) -> String {
    let weight = outcome.weight().map_or("", Weight::name).to_uppercase();
    let privacy = if outcome.concerns_privacy() { format!("  ({PRIVACY})") } else { String::new() };
    let mut out = format!("{weight} {}{privacy}\n", outcome.id);
    out.extend(outcome.judged.map(|it| format!("  {} ({}): {}\n", it.clause, it.basis, it.text)));
    for entry in outcome.findings.iter().take(LISTED) {
        out += &finding(entry, Some(entry.weight) != outcome.weight());
    }
    if outcome.findings.len() > LISTED {
        out += &format!("  and {} more, which --json lists\n", outcome.findings.len() - LISTED);
    }
    out
}

pub(super) fn finding(finding: &Finding, with_weight: bool) -> String {
    let weight = if with_weight { format!("{}: ", finding.weight.name()) } else { String::new() };
    let mut out = format!("  {weight}{}\n    {}\n", finding.text, wording::extent(finding));
    let filter = Frames::of(finding, FILTERED).filter();
    out.extend(filter.map(|(label, filter)| format!("    {label}: {filter}\n")));
    out
}

pub(super) fn summary(audit: &Audit, outcomes: &[Outcome]) -> String {
    let mut out = format!("Read {}: {}.\n", audit.capture, wording::contents(audit));
    out += &format!("{}\n", wording::pairing(audit));
    out.extend((!audit.skipped.is_empty()).then_some("Skipped:\n"));
    out.extend(audit.skipped.iter().map(|(reason, count)| format!("  {reason}: {count}\n")));
    out.extend(audit.warnings.iter().map(|warning| format!("warning: {warning}\n")));
    let (verdict, grounds) = wording::verdict(audit, outcomes);
    out + &format!(
        "{}\n{NOTICE}\n{}: {grounds}\n",
        wording::reach(outcomes),
        verdict.to_uppercase()
    )
}

#[cfg(test)]
mod tests {
    use super::super::sample::{self, WITHHELD};
    use super::*;
    use crate::Verdict;

    #[test]
    fn failures_lead_and_among_them_privacy() {
        assert_eq!(
            text(&sample::failed()),
            "\
FAIL S/2/withheld  (a withheld number may have been shown)
  S 2 (normative): A restricted number stays at home.
  a restricted number crossed the border
    7 times from point code 2, in frames 4, 10, 16, 22, 28 …
    Wireshark filter: frame.number in {4, 10, 16, 22, 28, 34, 40}
  inconclusive: the pairing is uncertain
    once from point code 2, in frame 50
    Wireshark filter: frame.number in {50}

FAIL S/1/coding
  S 1 (normative): Numbers are well coded.
  the filler is not zero
    3 times from point code 2, in frames 3, 9
    Wireshark filter: frame.number in {3, 9}

INCONCLUSIVE S/4/answered
  S 4 (normative): An IDR is answered.
  the capture ends before the answer is due
    once from point code 2, in frame 60
    Wireshark filter: frame.number in {60}

OBSERVATION S/3/instructions
  S 3 (normative): Instructions are as recommended.
  the instructions differ
    once from point code 2, in frame 3
    Wireshark filter: frame.number in {3}

Read link.pcap: 70 frames, 60 ISUP messages, 1 call.
Followed 9 calls through the exchange; 1 leg out of it matched more than one leg into it; 2 legs out of it matched no leg into it.
Skipped:
  not ISUP: 10
warning: the file is cut short
The capture gave the occasion to judge 5 of the 6 requirements that the audit knows.
This is an audit of a capture. It certifies nothing.
FAIL: 2 requirements failed, 1 inconclusive
"
        );
    }

    #[test]
    fn a_pass_claims_only_what_was_seen() {
        assert_eq!(
            text(&sample::clean()),
            "\
Read link.pcap: 70 frames, 60 ISUP messages, 1 call.
No call was followed through an exchange: that takes --pics and --pixit.
The capture gave the occasion to judge 5 of the 6 requirements that the audit knows.
This is an audit of a capture. It certifies nothing.
PASS: no breach in what the capture gave the occasion to see
"
        );
    }

    #[test]
    fn an_open_verdict_gives_its_reason_and_no_text_acts_on_the_terminal() {
        let reason = Some("no ISUP in \x1b[2J".into());
        let audit = Audit { verdict: Verdict::Inconclusive, reason, ..sample::clean() };
        assert!(text(&audit).ends_with("\nNO CLEAN ANSWER: no ISUP in [U+001B][2J\n"));
    }

    #[test]
    fn a_flood_of_findings_is_cut_short_and_says_so() {
        let frames: Vec<_> = (1..=30).collect();
        let findings = vec![sample::finding(WITHHELD, Weight::Fail, "shown", &frames); 12];
        let out = text(&Audit { findings, ..sample::failed() });
        assert_eq!(out.matches("filter for the first 20: frame.number in {1, 2, ").count(), 10);
        assert!(out.contains(" 19, 20}\n  and 2 more, which --json lists\n"));
    }

    #[test]
    fn a_finding_is_shown_though_its_requirement_is_not_listed() {
        let audit = Audit { requirements: Vec::new(), ..sample::failed() };
        assert!(text(&audit).contains("FAIL S/1/coding\n  the filler is not zero\n"));
    }
}
