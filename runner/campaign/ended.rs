//! Enters what the engine yields for a case in the run record.

use std::collections::HashMap;
use std::time::Duration;

use conform7_link::{Frame, Label, Layer};
use conform7_reports::{
    self as reports, Attendant, Decoded, Direction, Finding, Protocol, Verdict,
};
use conform7_wire::q931;
use jiff::Timestamp;
use tokio::time::Instant;

use crate::decoded::{Form, error_to_json};
use crate::engine::Outcome;

/// What the record takes from a case that has run.
pub struct Ended {
    verdict: Verdict,
    findings: Vec<Finding>,
    observations: Vec<Finding>,
    frames: Vec<Frame>,
    started: Timestamp,
    /// The same moment on the clock of the frames.
    since: Instant,
    duration: Duration,
    /// Whether it passed only when it was run again alone.
    pub needed_solitude: bool,
}

impl Ended {
    pub(super) fn of(outcome: Outcome, started: Timestamp) -> Self {
        let Outcome { verdict, findings, observations, frames, duration, needed_solitude, .. } =
            outcome;
        let since = outcome.started;
        Self { verdict, findings, observations, frames, started, since, duration, needed_solitude }
    }

    /// Enters it in its planned record. One that was cut short stays as planned, with its messages.
    pub fn enter(mut self, entry: &mut reports::Case) {
        let serials = self.frames.iter().map(|frame| frame.serial);
        let indices: HashMap<_, usize> = serials.zip(0..).collect();
        let index = |serial: &usize| indices.get(serial).copied();
        for finding in self.findings.iter_mut().chain(&mut self.observations) {
            finding.messages = finding.messages.iter().filter_map(index).collect();
            finding
                .missing
                .iter_mut()
                .for_each(|gap| gap.after = gap.after.as_ref().and_then(index));
        }
        if self.verdict.ran() {
            entry.verdict = self.verdict;
            entry.reason = self.findings.first().map(|finding| finding.text.clone());
            entry.omission = None;
            for line in entry.lines.iter().filter(|_| !self.frames.is_empty()) {
                entry.observed_by_operator |= line.telephone == Some(Attendant::Operator);
                if !line.unjudged.is_empty() {
                    let (point, fields) = (&line.point, line.unjudged.join(", "));
                    let text = format!(
                        "not judged, as the telephone at {point} does not show it: {fields}"
                    );
                    self.observations.push(Finding { text, ..Finding::default() });
                }
            }
        }
        entry.started = Some(self.started);
        entry.seconds = self.duration.as_secs_f64();
        entry.messages = messages(self.frames, self.since);
        entry.findings = self.findings;
        entry.observations = self.observations;
    }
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
