//! Makes the run record as planned.

use std::path::Path;

use conform7_reports::{self as reports, Attendant, Omission, Record, Shard, Verdict};

use super::stub::Behaviour;
use super::{Inputs, Selection, review};
use crate::input::Source;
use crate::parallel;
use crate::profile::Profile;
use crate::roles::Port;
use crate::suite::Case;

/// How many cases a thread plans at a time.
const BATCH: usize = 64;

/// How a run was asked for. A path is `None` where the built-in file is used.
pub struct Invocation<'a> {
    pub pics: Option<&'a Path>,
    pub pixit: Option<&'a Path>,
    pub suite: Option<&'a Path>,
    /// Set if the stub is tested in process.
    pub stub: Option<&'a Behaviour>,
    pub command: String,
    pub filters: String,
    pub overrides: Vec<String>,
    pub shard: Option<Shard>,
}

/// The record of a run that is interrupted before its first case.
pub fn planned(
    inputs: &Inputs,
    selections: &[Selection],
    invocation: Invocation,
    started: jiff::Timestamp,
) -> Record {
    let Inputs { proforma, pics, pixit, suite } = inputs;
    let name = |path: Option<&Path>| path.map(|path| path.display().to_string());
    let file =
        |path, source: &Source| reports::File { file: name(path), text: source.text.clone() };
    let entries = pixit.entries(invocation.stub.is_none()).into_iter();
    let run = reports::Run {
        started,
        seconds: 0.0,
        tool_version: env!("CARGO_PKG_VERSION").into(),
        command: invocation.command,
        filters: invocation.filters,
        overrides: invocation.overrides,
        shard: invocation.shard,
        laboratory: pixit.laboratory.clone(),
        client: pixit.client.clone(),
        pixit: Some(reports::Pixit {
            source: file(invocation.pixit, &pixit.source),
            entries: entries.map(|(key, value)| (key, value.into())).collect(),
        }),
        timers: pixit
            .timers
            .named(!pixit.lines.is_empty())
            .into_iter()
            .map(|(name, time)| (name.into(), time.as_secs_f64()))
            .collect(),
    };
    let batches = suite.cases.chunks(BATCH).zip(selections.chunks(BATCH));
    let batches = parallel::map(batches.collect(), |(cases, selections)| {
        let cases = cases.iter().zip(selections);
        cases.map(|(case, selection)| planned_case(case, inputs, selection)).collect::<Vec<_>>()
    });
    let mut cases = Vec::with_capacity(selections.len());
    cases.extend(batches.into_iter().flatten());
    Record {
        format: reports::FORMAT,
        summary: reports::Summary::default(),
        tool_version: run.tool_version.clone(),
        started,
        seconds: 0.0,
        stub: invocation.stub.map(|behaviour| reports::Stub {
            fault: behaviour.fault.map(|fault| fault.name.into()),
            quirks: behaviour.quirks.iter().map(|quirk| quirk.name.into()).collect(),
        }),
        // The built-in PICS names the stub, which is not what a PIXIT leads to.
        implementation: Some(pics.implementation.clone())
            .filter(|_| invocation.stub.is_some() || invocation.pics.is_some())
            .unwrap_or_default(),
        laboratory: run.laboratory.clone(),
        client: run.client.clone(),
        answers: proforma
            .names()
            .into_iter()
            .map(|item| (item.into(), pics.claims(item)))
            .collect(),
        static_review: review(inputs),
        problems: Vec::new(),
        command: run.command.clone(),
        suite: Some(reports::Suite {
            folder: name(invocation.suite),
            sha256: suite.sha256.clone(),
            standards: suite.standards.clone(),
        }),
        pics: Some(reports::Pics {
            source: file(invocation.pics, &pics.source),
            items: pics.items(proforma),
        }),
        runs: vec![run],
        baseline: None,
        requirements: suite.requirements.clone(),
        cases,
        other_messages: Vec::new(),
    }
}

fn planned_case(
    case: &Case,
    Inputs { pics, pixit, .. }: &Inputs,
    selection: &Selection,
) -> reports::Case {
    let purpose = &case.purpose;
    let applies = !matches!(selection, Selection::NotApplicable(_));
    let handset = |point: &str| case.handsets.iter().find(|handset| handset.point == point);
    let line = |(index, (point, wanted)): (usize, &(&str, Profile))| reports::Line {
        point: (*point).into(),
        line: case
            .placement
            .as_ref()
            .ok()
            .map(|placement| pixit.terminal(wanted.1, placement.lines[index].1).0.into()),
        profile: wanted.to_string(),
        telephone: handset(point).map(|handset| match handset.telephone.by_operator {
            true => Attendant::Operator,
            false => Attendant::Program,
        }),
        unjudged: handset(point).into_iter().flat_map(|h| h.unjudged.clone()).collect(),
    };
    // A case that leaves the records alone has no lane for them.
    let points =
        purpose.active_points().filter(|point| point.port != Port::Records || case.reads_records());
    reports::Case {
        id: case.id.clone(),
        purpose: purpose.id.clone(),
        title: purpose.title.clone(),
        description: purpose.description.clone(),
        service: purpose.service_for(pics).into(),
        role: purpose.role.name.into(),
        verdict: if applies { Verdict::NotRun } else { Verdict::NotApplicable },
        reason: selection.reason(case).or_else(|| Some("interrupted".into())),
        requirements: case.requirements(),
        only_observed: case.only_observed(),
        selection: case.select.explain(&|item| pics.claims(item)),
        omission: selection.omission().or(applies.then_some(Omission::Interrupted)),
        points: points.map(|point| point.name.into()).collect(),
        lines: case.needs.lines.iter().enumerate().map(line).collect(),
        observed_by_operator: false,
        run: 0,
        started: None,
        seconds: 0.0,
        findings: Vec::new(),
        observations: Vec::new(),
        messages: Vec::new(),
        other_attempts: Vec::new(),
    }
}
