//! The record as JUnit XML. It is red exactly when the exit code is not 0.

use std::collections::{BTreeMap, HashMap};
use std::io;

use jiff::Timestamp;
use junit_report::{Duration, OffsetDateTime, Report, TestCase, TestCaseBuilder, TestSuite};

use crate::{Case, Change, Compared, Record, Verdict, text};

/// The test suite of what belongs to no case.
const OF_THE_RUN: &str = "conform7";

pub fn render(record: &Record) -> io::Result<Vec<u8>> {
    let compared = record.baseline.iter().flat_map(|comparison| &comparison.cases);
    let compared: HashMap<_, _> = compared.map(|entry| (&entry.id, entry)).collect();
    let mut suites = Suites::default();
    for case in &record.cases {
        let test = test_case(record, case, compared.get(&case.id).copied());
        suites.add(legal(&format!("{}.{}", case.service, case.role)), test);
    }
    run_cases(record).into_iter().for_each(|test| suites.add(OF_THE_RUN.into(), test));
    suites.write(record.started, record.stub.as_ref().map(|_| text::STUB_NOTICE))
}

/// Test cases, by the name of their test suite.
#[derive(Default)]
pub(crate) struct Suites(BTreeMap<String, Vec<TestCase>>);

impl Suites {
    pub(crate) fn add(&mut self, suite: String, mut test: TestCase) {
        test.set_classname(&suite);
        self.0.entry(suite).or_default().push(test);
    }

    /// Each suite gets `notice` as its output.
    pub(crate) fn write(self, started: Timestamp, notice: Option<&str>) -> io::Result<Vec<u8>> {
        let started = OffsetDateTime::from_unix_timestamp(started.as_second());
        let (mut report, mut times) = (Report::new(), Vec::new());
        for (name, cases) in self.0 {
            let mut suite = TestSuite::new(&name);
            suite.set_timestamp(started.map_err(io::Error::other)?);
            suite.add_testcases(cases);
            if let Some(notice) = notice {
                suite.set_system_out(notice);
            }
            times.push(suite.time().as_seconds_f64());
            report.add_testsuite(suite);
        }
        let mut xml = Vec::new();
        report.write_xml(&mut xml).map_err(io::Error::other)?;
        let xml = String::from_utf8(xml).map_err(io::Error::other)?;
        Ok((times.into_iter().fold(xml, round_suite_time) + "\n").into_bytes())
    }
}

/// Jenkins's schema allows a suite's time three decimals, and junit-report writes up to seventeen.
/// That time alone follows a timestamp.
fn round_suite_time(xml: String, seconds: f64) -> String {
    let attribute = |seconds: f64| format!("Z\" time=\"{seconds}\">");
    match (seconds * 1000.0).round() / 1000.0 {
        rounded if rounded == seconds => xml,
        rounded => xml.replace(&attribute(seconds), &attribute(rounded)),
    }
}

fn test_case(record: &Record, case: &Case, compared: Option<&Compared>) -> TestCase {
    let (name, kind) = (legal(&case.id), case.verdict.name());
    let time = Duration::saturating_seconds_f64(case.seconds);
    let reason = legal(case.reason.as_deref().unwrap_or_default());
    let details = || legal(&text::case_in_full(record, case));
    let against_baseline =
        compared.map(|entry| legal(&format!("{}; {}\n", entry.change.label(), entry.before())));
    let mut test = match (case.verdict, compared.map(|entry| entry.change)) {
        (_, Some(Change::Known)) => {
            let mut test =
                TestCase::skipped_with_cause(&name, "known", &format!("known {kind}: {reason}"));
            test.set_system_out(&details());
            return test;
        }
        (_, Some(Change::NoLongerRuns)) => {
            let reason = format!("the case ran in the baseline, and now does not: {reason}");
            return TestCase::error(&name, time, "no_longer_runs", &reason);
        }
        (Verdict::Pass, _) => TestCaseBuilder::success(&name, time),
        (Verdict::Fail, _) => TestCaseBuilder::failure(&name, time, kind, &reason),
        (Verdict::Inconclusive | Verdict::Error, _) => {
            TestCaseBuilder::error(&name, time, kind, &reason)
        }
        (Verdict::NotRun | Verdict::NotApplicable, _) => {
            return TestCase::skipped_with_cause(&name, kind, &reason);
        }
    };
    let mut output = against_baseline.unwrap_or_default();
    output.extend(case.observed_by_operator.then(|| format!("{}\n", text::BY_OPERATOR)));
    if case.verdict == Verdict::Pass {
        output.extend(case.observations.iter().map(|o| legal(&format!("observed: {}\n", o.text))));
        output += &legal(&text::other_attempts(case));
    } else {
        test.set_trace(&details());
    }
    if !output.is_empty() {
        test.set_system_out(&output);
    }
    test.build()
}

/// What went wrong outside any case, so that a run which showed nothing is not green.
fn run_cases(record: &Record) -> Vec<TestCase> {
    let baseline = record.baseline.as_ref();
    let known = |name, reason: &str| {
        TestCase::skipped_with_cause(name, "known", &format!("known: {reason}"))
    };
    let mut cases = Vec::new();
    if !record.static_review.passed {
        let findings: Vec<_> = record.static_review.findings.iter().map(|f| &f.text[..]).collect();
        let reason = legal(&findings.join("; "));
        cases.push(if baseline.is_some_and(|baseline| baseline.new_findings.is_empty()) {
            known("static_review", &reason)
        } else {
            TestCaseBuilder::failure("static_review", Duration::ZERO, "fail", &reason)
                .set_trace(&legal(&text::static_review(&record.static_review, true)))
                .build()
        });
    }
    if !record.problems.is_empty() {
        let reason = legal(&record.problems.join("; "));
        cases.push(if baseline.is_some_and(|baseline| baseline.new_problems.is_empty()) {
            known("run", &reason)
        } else {
            TestCase::error("run", Duration::ZERO, "error", &reason)
        });
    }
    let compared = baseline.iter().flat_map(|baseline| &baseline.cases);
    for entry in compared.filter(|entry| entry.change == Change::Vanished) {
        let reason = "the case ran in the baseline, and is not in this suite";
        cases.push(TestCase::error(&legal(&entry.id), Duration::ZERO, "vanished", reason));
    }
    cases
}

/// junit-report writes whatever it is given, also what XML 1.0 forbids or what ends a CDATA section.
pub(crate) fn legal(text: &str) -> String {
    let allowed = |c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..);
    let text: String = text.chars().map(|c| if allowed(c) { c } else { '\u{fffd}' }).collect();
    text.replace("]]>", "]] >")
}
