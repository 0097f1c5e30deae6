//! `report.html`. The overview is plain HTML; a script draws each case when it is opened.

mod details;

use std::collections::{BTreeSet, HashMap};
use std::io;

use serde_json::{Value, json};

use crate::coverage::{Status, coverage};
use crate::facts::{self, Tally};
use crate::printable::printable_json;
use crate::text::{BY_OPERATOR, STUB_NOTICE};
use crate::{Case, Change, Record, Verdict, template};

/// What needs a reader's attention comes first.
const ORDER: [Verdict; 6] = [
    Verdict::Fail,
    Verdict::Error,
    Verdict::Inconclusive,
    Verdict::Pass,
    Verdict::NotRun,
    Verdict::NotApplicable,
];

/// `digest` is that of `result.json`.
pub fn render(record: &Record, digest: &str) -> io::Result<Vec<u8>> {
    let mut cases: Vec<_> = record.cases.iter().collect();
    cases.sort_by_key(|case| ORDER.iter().position(|verdict| *verdict == case.verdict));
    let mut requirements = coverage(record);
    requirements.sort_by_key(|entry| entry.status != Status::Failed);
    let with = |status| requirements.iter().filter(|entry| entry.status == status).count();
    let context = json!({
        "subject": record.subject(),
        "notice": record.stub.as_ref().map(|_| STUB_NOTICE),
        "outcome": outcome(record),
        "facts": identification(record),
        "review": record.static_review,
        "baseline": baseline(record),
        "matrix": matrix(record),
        "verdicts": counts(Tally::of(&record.cases)),
        "cases": rows(record, &cases),
        "coverage": { "failed": with(Status::Failed), "passed": with(Status::Passed), "in_part": with(Status::PassedInPart), "not_exercised": with(Status::NotExercised) },
        "requirements": requirements,
        "runs": runs(record),
        "pics": pics(record),
        "digests": [["Suite", record.suite.as_ref().map_or("not recorded", |suite| &suite.sha256)], ["result.json", digest]],
    });
    let data = details::of(record, &cases);
    page(include_str!("report.html"), &context, include_str!("report.js"), &data)
}

/// Fills a template that has the report's style, and whose `script` draws ladders from `data`.
pub(crate) fn page(
    template: &str,
    context: &Value,
    script: &str,
    data: &Value,
) -> io::Result<Vec<u8>> {
    // With no `<` in it, the data cannot end its script element.
    let data = printable_json(data)?.to_string().replace('<', "\\u003c");
    let script = format!("{}\n{script}", include_str!("ladder.js"));
    let verbatim = [("style", include_str!("report.css")), ("script", &script), ("data", &data)];
    template::fill(template, context, &verbatim)
}

/// What the run showed, whatever a baseline excuses.
fn outcome(record: &Record) -> Value {
    let tally = Tally::of(&record.cases);
    let (failed, selected) = (tally.get(Verdict::Fail), tally.selected());
    let (tone, title) = if failed > 0 {
        ("fail", format!("{} of {selected} failed", facts::cases(failed)))
    } else if !record.static_review.passed {
        ("fail", "The static review failed".into())
    } else if tally.open() > 0 || selected == 0 || !record.problems.is_empty() {
        (
            "inconclusive",
            format!(
                "A partial run: {} of {selected} passed",
                facts::cases(tally.get(Verdict::Pass))
            ),
        )
    } else {
        ("pass", format!("Every selected case passed: {selected} of {selected}"))
    };
    let problems = record.problems.iter().map(|problem| format!("Problem: {problem}."));
    let lines: Vec<_> = (facts::shortfall(record).into_iter())
        .chain(facts::telephones(record))
        .chain(problems)
        .collect();
    json!({ "tone": tone, "title": title, "lines": lines })
}

fn identification(record: &Record) -> Vec<(&'static str, String)> {
    let stub =
        record.stub.as_ref().map(|stub| format!("the reference exchange{}", stub.departures()));
    let facts = [
        ("Stub", stub),
        ("Supplier", record.implementation.get("supplier").cloned()),
        ("Laboratory", facts::of_runs(record, |run| run.laboratory.get("name").cloned())),
        ("Client", facts::of_runs(record, |run| run.client.get("name").cloned())),
        ("Tested", Some(facts::period(record))),
        ("Suite", Some(facts::suite(record))),
        ("Tool", facts::tool(record)),
    ];
    facts.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}

fn baseline(record: &Record) -> Option<Value> {
    let comparison = record.baseline.as_ref()?;
    let groups = comparison.cases.chunk_by(|a, b| a.change == b.change).map(|group| {
        let change = group[0].change;
        let cases: Vec<_> = group.iter().map(|entry| (&entry.id, entry.before())).collect();
        json!({ "label": change.label(), "worse": change.is_worse(), "listed": change != Change::Vanished, "cases": cases })
    });
    Some(json!({
        "passed": comparison.passed,
        "file": comparison.file,
        "started": facts::time(comparison.started),
        "groups": groups.collect::<Vec<_>>(),
        "news": comparison.new_findings.iter().chain(&comparison.new_problems).collect::<Vec<_>>(),
    }))
}

fn counts(tally: Tally) -> Vec<Value> {
    let count = |v: Verdict| json!({ "name": v.name(), "label": v.label(), "count": tally.get(v) });
    ORDER.map(count).into()
}

fn matrix(record: &Record) -> Value {
    let groups = Tally::by_group(&record.cases);
    let services: BTreeSet<_> = groups.keys().map(|(service, _)| *service).collect();
    let mut roles: Vec<&str> = Vec::new();
    for case in &record.cases {
        if !roles.contains(&&case.role[..]) {
            roles.push(&case.role);
        }
    }
    let row = |service: &str| {
        let cell = |role: &&str| {
            let tally = *groups.get(&(service, *role))?;
            Some(json!({ "group": group(service, role), "counts": counts(tally) }))
        };
        json!({ "service": service.to_uppercase(), "cells": roles.iter().map(cell).collect::<Vec<_>>() })
    };
    json!({
        "roles": roles.iter().map(|role| facts::heading(role)).collect::<Vec<_>>(),
        "rows": services.into_iter().map(row).collect::<Vec<_>>(),
    })
}

fn group(service: &str, role: &str) -> String {
    format!("{}, {}", service.to_uppercase(), role.replace('_', " "))
}

fn rows(record: &Record, cases: &[&Case]) -> Vec<Value> {
    let compared = record.baseline.iter().flat_map(|comparison| &comparison.cases);
    let changes: HashMap<_, _> = compared.map(|entry| (&entry.id, entry.change)).collect();
    let row = |case: &&Case| {
        let attempts = case.other_attempts.len() + 1;
        let tags = [
            changes.get(&case.id).map(|change| change.label().to_owned()),
            (attempts > 1).then(|| format!("{attempts} attempts")),
            case.observed_by_operator.then(|| BY_OPERATOR.into()),
            (!case.observations.is_empty()).then(|| "observation".into()),
        ];
        json!({
            "id": case.id, "title": case.title, "reason": case.headline(),
            "verdict": case.verdict.name(), "label": case.verdict.label(),
            "group": group(&case.service, &case.role),
            "tags": tags.into_iter().flatten().collect::<Vec<_>>(),
        })
    };
    cases.iter().map(row).collect()
}

fn runs(record: &Record) -> Vec<Value> {
    let run = |run: &crate::Run| {
        let entries = run.pixit.iter().flat_map(|pixit| &pixit.entries);
        json!({
            "started": facts::time(run.started),
            "seconds": format!("{:.1}", run.seconds),
            "command": facts::command(run),
            "pixit": entries.collect::<Vec<_>>(),
        })
    };
    record.runs.iter().map(run).collect()
}

fn pics(record: &Record) -> Vec<(&String, &'static str)> {
    record.answers.iter().map(|(item, yes)| (item, if *yes { "yes" } else { "no" })).collect()
}
