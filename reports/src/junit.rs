//! The record as JUnit XML. It is red whenever the exit code is not 0.

use std::collections::BTreeMap;
use std::io;

use junit_report::{Duration, OffsetDateTime, Report, TestCase, TestCaseBuilder, TestSuite};

use crate::{Case, Record, Verdict, text};

pub fn render(record: &Record) -> io::Result<Vec<u8>> {
    let mut groups: BTreeMap<String, Vec<TestCase>> = BTreeMap::new();
    for case in &record.cases {
        let group = legal(&format!("{}.{}", case.service, case.role));
        let mut test = test_case(record, case);
        test.set_classname(&group);
        groups.entry(group).or_default().push(test);
    }
    let of_the_run = run_cases(record);
    if !of_the_run.is_empty() {
        groups.insert("conform7".into(), of_the_run);
    }
    let started = OffsetDateTime::from_unix_timestamp(record.started.as_second());
    let mut report = Report::new();
    for (name, cases) in groups {
        let mut suite = TestSuite::new(&name);
        suite.set_timestamp(started.map_err(io::Error::other)?);
        suite.add_testcases(cases);
        if record.stub.is_some() {
            suite.set_system_out(text::STUB_NOTICE);
        }
        report.add_testsuite(suite);
    }
    let mut xml = Vec::new();
    report.write_xml(&mut xml).map_err(io::Error::other)?;
    xml.push(b'\n');
    Ok(xml)
}

fn test_case(record: &Record, case: &Case) -> TestCase {
    let (name, kind) = (legal(&case.id), case.verdict.name());
    let time = Duration::saturating_seconds_f64(case.seconds);
    let reason = legal(case.reason.as_deref().unwrap_or_default());
    let mut test = match case.verdict {
        Verdict::Pass => TestCaseBuilder::success(&name, time),
        Verdict::Fail => TestCaseBuilder::failure(&name, time, kind, &reason),
        Verdict::Inconclusive | Verdict::Error => {
            TestCaseBuilder::error(&name, time, kind, &reason)
        }
        Verdict::NotRun | Verdict::NotApplicable => {
            return TestCase::skipped_with_cause(&name, kind, &reason);
        }
    };
    if case.verdict != Verdict::Pass {
        test.set_trace(&legal(&format!("{}\n{}", text::case(record, case), text::trace(case))));
    } else if !case.observations.is_empty() {
        let observed = case.observations.iter().map(|o| format!("observed: {}\n", o.text));
        test.set_system_out(&legal(&observed.collect::<String>()));
    }
    test.build()
}

/// What went wrong outside any case, so that a run which showed nothing is not green.
fn run_cases(record: &Record) -> Vec<TestCase> {
    let mut cases = Vec::new();
    if !record.static_review.passed {
        let findings: Vec<_> = record.static_review.findings.iter().map(|f| &f.text[..]).collect();
        let reason = legal(&findings.join("; "));
        let mut test = TestCaseBuilder::failure("static_review", Duration::ZERO, "fail", &reason);
        test.set_trace(&legal(&text::static_review(&record.static_review, true)));
        cases.push(test.set_classname("conform7").build());
    }
    if !record.problems.is_empty() {
        let reason = legal(&record.problems.join("; "));
        let mut test = TestCaseBuilder::error("run", Duration::ZERO, "error", &reason);
        cases.push(test.set_classname("conform7").build());
    }
    cases
}

/// junit-report writes whatever it is given, also what XML 1.0 forbids or what ends a CDATA section.
fn legal(text: &str) -> String {
    let allowed = |c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..);
    let text: String = text.chars().map(|c| if allowed(c) { c } else { '\u{fffd}' }).collect();
    text.replace("]]>", "]] >")
}
