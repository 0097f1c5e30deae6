//! Turns what the engine yields into entries of the run record.

use conform7_link::Frame;
use conform7_reports::{self as reports, Direction, Verdict};
use tokio::time::Instant;

use crate::decoded;
use crate::engine::Outcome;
use crate::pics::Pics;
use crate::suite::Case;

/// `result` is the outcome, or the verdict and reason of a case that did not run.
pub fn case_record(
    case: &Case,
    pics: &Pics,
    result: Result<Outcome, (Verdict, String)>,
) -> reports::Case {
    let purpose = &case.purpose;
    let blank = |verdict, reason| reports::Case {
        id: case.id.clone(),
        purpose: purpose.id.clone(),
        title: purpose.title.clone(),
        description: purpose.description.clone(),
        service: purpose.service_for(pics).into(),
        role: purpose.role.name.into(),
        verdict,
        reason,
        requirements: case.requirements(),
        seconds: 0.0,
        findings: Vec::new(),
        observations: Vec::new(),
        messages: Vec::new(),
    };
    match result {
        Err((verdict, reason)) => blank(verdict, Some(reason)),
        Ok(outcome) => {
            let reason = outcome.findings.first().map(|finding| finding.text.clone());
            reports::Case {
                seconds: outcome.duration.as_secs_f64(),
                messages: message_records(outcome.frames, outcome.started),
                findings: outcome.findings,
                observations: outcome.observations,
                ..blank(outcome.verdict, reason)
            }
        }
    }
}

pub fn message_records(frames: Vec<Frame>, start: Instant) -> Vec<reports::Message> {
    let record = |frame: Frame| reports::Message {
        seconds: (frame.at - start).as_secs_f64(),
        direction: if frame.sent { Direction::Sent } else { Direction::Received },
        point: frame.point.map(String::from),
        trunk: frame.trunk,
        octets: hex::encode(&frame.octets),
        fields: match &frame.decoded {
            Ok(message) => decoded::to_json(frame.circuit.unwrap_or(0), message, &frame.remarks),
            Err(error) => decoded::error_to_json(error),
        },
    };
    frames.into_iter().map(record).collect()
}
