//! The `never:` guard: withheld digits must not be anywhere in what a test point receives.

use conform7_link::Frame;
use conform7_reports::{Difference, Finding};
use conform7_wire::{Fields, Value, digits};

use crate::suite::Guard;

/// The finding, if `frame` breaks `guard`. `event` says what the frame is.
pub(super) fn check(guard: &Guard, frame: &Frame, event: impl Fn() -> String) -> Option<Finding> {
    if frame.sent || frame.point != Some(guard.point) {
        return None;
    }
    let (offset, form) = digits::find(&frame.octets, &guard.digits)?;
    let holder =
        frame.decoded.as_ref().ok().and_then(|message| holder(&message.fields, &guard.digits));
    let (field, observed) = match holder {
        Some((name, value)) => (name, value.to_string()),
        None => ("octets", hex::encode(&frame.octets)),
    };
    let Guard { digits, point, .. } = guard;
    Some(Finding {
        text: format!(
            "the withheld digits {digits} reached {point} in {field}, {form} at offset {offset}"
        ),
        requirements: guard.checks.to_vec(),
        place: Some(guard.span.excerpt()),
        event: Some(event()),
        differences: vec![Difference {
            field: field.into(),
            expected: format!("never \"{digits}\""),
            observed,
        }],
    })
}

/// The parameter that holds the digits.
fn holder<'a>(fields: &'a Fields, digits: &str) -> Option<(&'static str, &'a Value)> {
    fields.iter().find(|(_, value)| holds(value, digits))
}

fn holds(value: &Value, wanted: &str) -> bool {
    match value {
        Value::Digits(digits) => digits.contains(wanted),
        Value::Octets(octets) => digits::find(octets, wanted).is_some(),
        Value::Group(fields) => holder(fields, wanted).is_some(),
        Value::List(entries) => entries.iter().any(|entry| holds(entry, wanted)),
        Value::Flag(_) | Value::Number(_) | Value::Name(_) => false,
    }
}
