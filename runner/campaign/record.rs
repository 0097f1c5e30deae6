//! Makes the run record: first as planned, then with what the engine yields for each case.

use std::collections::HashMap;
use std::path::Path;

use conform7_link::{Frame, Label, Layer};
use conform7_reports::{
    self as reports, Attendant, Decoded, Direction, Finding, Omission, Protocol, Record, Shard,
    Verdict,
};
use conform7_wire::q931;
use tokio::time::Instant;

use super::stub::Behaviour;
use super::{Inputs, Selection, review};
use crate::decoded::{Form, error_to_json};
use crate::engine::Outcome;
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

/// A case that was cut short stays as planned, but keeps its messages.
pub(super) fn enter(mut outcome: Outcome, entry: &mut reports::Case) {
    let serials = outcome.frames.iter().map(|frame| frame.serial);
    let indices: HashMap<_, usize> = serials.zip(0..).collect();
    let index = |serial: &usize| indices.get(serial).copied();
    for finding in outcome.findings.iter_mut().chain(&mut outcome.observations) {
        finding.messages = finding.messages.iter().filter_map(index).collect();
        finding.missing.iter_mut().for_each(|gap| gap.after = gap.after.as_ref().and_then(index));
    }
    if outcome.verdict.ran() {
        entry.verdict = outcome.verdict;
        entry.reason = outcome.findings.first().map(|finding| finding.text.clone());
        entry.omission = None;
        for line in entry.lines.iter().filter(|_| !outcome.frames.is_empty()) {
            entry.observed_by_operator |= line.telephone == Some(Attendant::Operator);
            if !line.unjudged.is_empty() {
                let (point, fields) = (&line.point, line.unjudged.join(", "));
                let text =
                    format!("not judged, as the telephone at {point} does not show it: {fields}");
                outcome.observations.push(Finding { text, ..Finding::default() });
            }
        }
    }
    entry.seconds = outcome.duration.as_secs_f64();
    entry.messages = messages(outcome.frames, outcome.started);
    entry.findings = outcome.findings;
    entry.observations = outcome.observations;
}

pub(super) fn messages(frames: Vec<Frame>, start: Instant) -> Vec<reports::Message> {
    let routed = |Label { opc, dpc, network_indicator, priority, sls }| {
        Some(reports::Label { opc, dpc, network_indicator, priority, sls })
    };
    let record = |frame: Frame| {
        let (protocol, label) = match frame.layer {
            Layer::Isup(label) => (Protocol::Isup, routed(label)),
            Layer::Sccp(label) => (Protocol::Sccp, routed(label)),
            Layer::Q931 => (Protocol::Q931, None),
            Layer::Records => (Protocol::Records, None),
            Layer::Link(conform7_link::Protocol::M3ua) => (Protocol::M3ua, None),
            Layer::Link(conform7_link::Protocol::M2pa) => (Protocol::M2pa, None),
            Layer::Link(conform7_link::Protocol::Mtp2) => (Protocol::Mtp2, None),
            Layer::Link(conform7_link::Protocol::Exec | conform7_link::Protocol::Operator) => {
                (Protocol::Exec, None)
            }
            Layer::Link(conform7_link::Protocol::Iua) => (Protocol::Iua, None),
            Layer::Link(conform7_link::Protocol::Lapd) => (Protocol::Lapd, None),
        };
        reports::Message {
            seconds: (frame.at - start).as_secs_f64(),
            direction: if frame.sent { Direction::Sent } else { Direction::Received },
            point: frame.point.map(String::from),
            protocol,
            label,
            octets: hex::encode(&frame.octets),
            fields: fields(&frame),
            trunk: frame.trunk,
        }
    };
    // Collected in place, the messages would keep the larger allocation of the frames.
    let mut messages = Vec::with_capacity(frames.len());
    messages.extend(frames.into_iter().map(record));
    messages
}

fn fields(Frame { layer, circuit, octets, decoded, remarks, .. }: &Frame) -> Decoded {
    let message = match decoded {
        Ok(message) => message,
        Err(error) => return Decoded::of(&error_to_json(error)),
    };
    Decoded::of(&match (layer, q931::reference(octets)) {
        (Layer::Q931, Some(reference)) => Form::q931(reference, message, remarks),
        (Layer::Sccp(_), _) => Form::sccp(*circuit, message, remarks),
        (Layer::Records, _) => Form::new([], message, &[]),
        _ => Form::isup(circuit.unwrap_or(0), message, remarks),
    })
}
