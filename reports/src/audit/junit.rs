//! An audit as JUnit XML, with a test case for each requirement. It is green only for a pass.

use std::io;

use junit_report::{Duration, TestCase, TestCaseBuilder};

use super::outcome::{Outcome, outcomes};
use super::{Audit, Weight, text, wording};
use crate::junit::{Suites, legal};
use crate::{Verdict, printable};

/// The test suite of the requirements.
const SUITE: &str = "audit";
const NO_OCCASION: &str = "the capture gave no occasion to judge it";

pub fn junit(audit: &Audit) -> io::Result<Vec<u8>> {
    let outcomes = outcomes(audit);
    let mut suites = Suites::default();
    for outcome in &outcomes {
        suites.add(SUITE.into(), test_case(outcome));
    }
    // A verdict can have grounds that belong to no requirement, such as messages that were lost.
    let is_explained = audit.verdict == Verdict::Fail
        && outcomes.iter().any(|outcome| outcome.weight() == Some(Weight::Fail));
    if audit.verdict != Verdict::Pass && !is_explained {
        let (_, grounds) = wording::verdict(audit, &outcomes);
        let mut test = adverse("capture", audit.verdict == Verdict::Fail, &grounds);
        suites.add(SUITE.into(), test.set_trace(&clean(&text::summary(audit, &outcomes))).build());
    }
    suites.write(audit.started, Some(&clean(&text::summary(audit, &outcomes))))
}

fn test_case(outcome: &Outcome) -> TestCase {
    let name = clean(outcome.id);
    if !outcome.had_occasion() {
        return TestCase::skipped_with_cause(&name, "no_occasion", NO_OCCASION);
    }
    let mut test = match outcome.findings.first() {
        Some(gravest) if gravest.weight != Weight::Observation => {
            let reason = format!("{}: {}", gravest.text, wording::extent(gravest));
            let mut test = adverse(&name, gravest.weight == Weight::Fail, &reason);
            test.set_trace(&clean(&text::requirement(outcome)));
            test
        }
        _ => TestCaseBuilder::success(&name, Duration::ZERO),
    };
    let occasions = outcome.judged.map(|judged| wording::counted(judged.occasions, "occasion"));
    let observed = outcome.findings.iter().filter(|finding| finding.weight == Weight::Observation);
    let output: String = (occasions.into_iter().map(|occasions| format!("{occasions}\n")))
        .chain(observed.map(|finding| text::finding(finding, true)))
        .collect();
    test.set_system_out(&clean(&output)).build()
}

fn adverse(name: &str, has_failed: bool, reason: &str) -> TestCaseBuilder {
    if has_failed {
        TestCaseBuilder::failure(name, Duration::ZERO, Verdict::Fail.name(), &clean(reason))
    } else {
        TestCaseBuilder::error(name, Duration::ZERO, Verdict::Inconclusive.name(), &clean(reason))
    }
}

fn clean(text: &str) -> String {
    legal(&printable(text))
}

#[cfg(test)]
mod tests {
    use super::super::sample;
    use super::*;

    fn xml(audit: &Audit) -> String {
        String::from_utf8(junit(audit).unwrap()).unwrap()
    }

    /// What the test case of that name holds.
    fn case<'a>(xml: &'a str, name: &str) -> &'a str {
        let (_, rest) = xml.split_once(&format!("<testcase name=\"{name}\"")).unwrap();
        rest[rest.find('>').unwrap() + 1..].split("</testcase>").next().unwrap()
    }

    #[test]
    fn each_requirement_is_a_test_case_with_its_gravest_finding() {
        let xml = xml(&sample::failed());
        assert!(xml.contains(r#"tests="6" errors="1" failures="2""#), "{xml}");
        assert!(xml.contains(r#"timestamp="2023-11-14T22:13:20Z""#));
        let leak = case(&xml, sample::WITHHELD);
        assert!(leak.starts_with(r#"<failure type="fail" message="a restricted number crossed"#));
        assert!(leak.contains("frame.number in {50}"));
        assert!(case(&xml, "S/4/answered").starts_with(r#"<error type="inconclusive""#));
        assert!(case(&xml, "S/0/unseen").starts_with(r#"<skipped type="no_occasion""#));
        assert_eq!(case(&xml, "S/5/kept"), "<system-out><![CDATA[9 occasions\n]]></system-out>");
        let observed = "<system-out><![CDATA[2 occasions\n  observation: the instructions differ\n";
        assert!(case(&xml, "S/3/instructions").starts_with(observed));
    }

    #[test]
    fn only_a_pass_is_green() {
        assert!(xml(&sample::clean()).contains(r#"tests="6" errors="0" failures="0""#));
        for (verdict, element) in [(Verdict::Inconclusive, "error"), (Verdict::Fail, "failure")] {
            for requirements in [Vec::new(), sample::clean().requirements] {
                let reason = Some("no ISUP".into());
                let xml = xml(&Audit { verdict, reason, requirements, ..sample::clean() });
                let start = format!(r#"<{element} type="{}" message="no ISUP">"#, verdict.name());
                assert!(case(&xml, "capture").starts_with(&start), "{xml}");
            }
        }
    }

    #[test]
    fn no_text_breaks_the_xml() {
        let mut audit = Audit { capture: "]]><a>\0".into(), ..sample::failed() };
        audit.findings.iter_mut().for_each(|finding| finding.text = "\"]]><a>\0".into());
        let xml = xml(&audit);
        assert!(!xml.contains('\0') && !xml.contains("]]><a>"), "{xml}");
        assert!(xml.contains(r#"message="&quot;]] &gt;&lt;a&gt;[U+0000]: "#), "{xml}");
    }
}
