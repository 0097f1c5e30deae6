//! What a message says of itself as it arrives, before its call is judged.

use std::time::Duration;

use conform7_capture::Signal;
use conform7_wire::{Fields, isup};

use super::leg::Leg;
use super::number::Kind;

/// The same octets at another place within this time are one message, seen twice.
const ECHO: Duration = Duration::from_secs(1);
/// Two messages that are further apart did not cross.
pub(super) const CROSSING: Duration = Duration::from_secs(2);

pub(super) fn is_copy(leg: &Leg, signal: &Signal) -> bool {
    let forward = signal.opc == leg.calling.point_code;
    let recent = leg.seen.iter().rev().take(8).filter(|seen| seen.at.abs_diff(signal.at) < ECHO);
    let mut same = recent.filter(|seen| seen.forward == forward && *seen.octets == *signal.octets);
    same.next().is_some_and(|seen| seen.path != signal.path)
}

/// Whether the message is of a later call on the circuit, whose IAM the capture lacks.
pub(super) fn is_of_another_call(leg: &Leg, name: Option<&str>, signal: &Signal) -> bool {
    let forward = signal.opc == leg.calling.point_code;
    let is_over = leg.released.is_some_and(|at| signal.at.saturating_sub(at) > CROSSING);
    match name {
        Some("ACM") => forward || is_over || leg.is_answered && leg.released.is_some(),
        Some("ANM" | "CON") => forward || is_over,
        _ => false,
    }
}

/// The direction of a message whose IAM the capture lacks, if it is worth following.
pub(super) fn direction(name: Option<&str>, signal: &Signal) -> Option<bool> {
    match name {
        Some("ACM" | "CPG" | "ANM" | "CON" | "IDR") | None => Some(false),
        Some("IRS" | "INF") => Some(true),
        _ => {
            let fields = fields(signal);
            let is_held = |kind: &Kind| kind.numbers(&fields).next().is_some();
            [Kind::Calling, Kind::Connected].into_iter().find(is_held).map(Kind::is_forward)
        }
    }
}

pub(super) fn is_failed_check(signal: &Signal) -> bool {
    fields(signal).group("continuity_indicators").is_some_and(|check| !check.flag("successful"))
}

pub(super) fn fields(signal: &Signal) -> Fields {
    isup::decode(signal.octets).map(|decoded| decoded.message.fields).unwrap_or_default()
}

/// Without ST.
pub(super) fn digits<'f>(fields: &'f Fields, parameter: &str) -> &'f str {
    fields.group(parameter).map_or("", |number| number.digits("digits").trim_end_matches('F'))
}
