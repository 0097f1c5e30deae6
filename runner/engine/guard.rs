//! The `never:` guard: withheld digits must not be anywhere in what a test point receives.

use conform7_link::{Frame, Layer};
use conform7_reports::{Difference, Finding};
use conform7_wire::{Fields, Value, digits};

use crate::roles::RECORDS;
use crate::suite::Guard;

/// What an exchange hands to the user unread, so that no mark in it is honoured.
const ACCESS_TRANSPORT: &str = "access_transport";
const REDIRECTION_NUMBER: &str = "redirection_number";

pub(super) enum Breach {
    Leak(Finding),
    /// Digits that may travel restricted stand where no mark can be read.
    Doubt(Finding),
}

/// What `frame` does against `guard`, if anything. `event` says what the frame is.
pub(super) fn check(guard: &Guard, frame: &Frame, event: impl Fn() -> String) -> Option<Breach> {
    if frame.sent || frame.point != Some(guard.point) {
        return None;
    }
    let finding = |digits: &str, how: &str, picks: &dyn Fn(&str, &Value) -> bool| {
        let manner = if guard.only_as_allowed { " as allowed" } else { "" };
        let difference = |field: &str, observed| Difference {
            field: field.into(),
            expected: format!("never \"{digits}\"{manner}"),
            observed,
        };
        let holders = parameters(frame).filter(|(name, value)| picks(name, value));
        let mut differences: Vec<_> =
            holders.map(|(name, value)| difference(name, value.to_string())).collect();
        if differences.is_empty() {
            differences.push(difference("octets", hex::encode(&frame.octets)));
        }
        let (point, field) = (guard.point, &differences[0].field);
        Finding {
            text: format!("the withheld digits {digits} reached {point} in {field}, {how}"),
            requirements: guard.checks.to_vec(),
            place: Some(guard.span.excerpt()),
            event: Some(event()),
            differences,
            messages: vec![frame.serial],
            ..Finding::default()
        }
    };
    if !guard.only_as_allowed {
        let (digits, how) = search(guard, frame)?;
        return Some(Breach::Leak(finding(digits, &how, &|_, value| holds(value, digits))));
    }
    let digits = &guard.digits;
    // Only what is known to be a number can be told by its last digits.
    let has_digits = |number: &Fields| {
        let own = number.digits("digits");
        own.contains(digits) || guard.tail.as_ref().is_some_and(|tail| own.ends_with(tail))
    };
    let has_number = |value: &Value, is_so: &dyn Fn(Option<&Value>) -> bool| {
        any_part(value, &|part| {
            part.as_group()
                .is_some_and(|number| has_digits(number) && is_so(number.get("presentation")))
        })
    };
    let is_lifted = |mark: Option<&Value>| {
        mark.is_some_and(|mark| {
            !matches!(mark, Value::Name("restricted" | "restricted_by_network"))
        })
    };
    // The mark of a redirection number is a parameter of its own (Q.763 3.47).
    let redirection = parameters(frame).find(|(name, _)| *name == "redirection_number_restriction");
    let redirection = redirection.and_then(|(_, value)| value.as_group()?.get("presentation"));
    let shows = |name: &str, value: &Value| match name {
        ACCESS_TRANSPORT => holds(value, digits),
        REDIRECTION_NUMBER => has_number(value, &|_| is_lifted(redirection)),
        _ => has_number(value, &is_lifted),
    };
    let hides = |name: &str, value: &Value| {
        let is_marked = name == REDIRECTION_NUMBER && redirection.is_some();
        has_number(value, &|mark| mark.is_none() && !is_marked)
            || any_part(value, &|part| matches!(part, Value::Octets(_)) && holds(part, digits))
    };
    if parameters(frame).any(|(name, value)| shows(name, value)) {
        return Some(Breach::Leak(finding(digits, "without their restriction", &shows)));
    }
    parameters(frame)
        .any(|(name, value)| hides(name, value))
        .then(|| Breach::Doubt(finding(digits, "where no restriction can be read", &hides)))
}

/// The digits, or their tail, that stand in the frame; and how.
fn search<'a>(guard: &'a Guard, frame: &Frame) -> Option<(&'a str, String)> {
    if let Some(shown) = display(frame) {
        let mut wanted = [&guard.digits].into_iter().chain(&guard.tail);
        let found = wanted.find(|wanted| shown.iter().any(|shown| shown.contains(*wanted)));
        return found.map(|digits| (&digits[..], "on its display".into()));
    }
    let is_mobile = matches!(frame.layer, Layer::Sccp(_));
    let tail = guard.tail.as_deref().filter(|_| is_mobile || frame.layer == Layer::Q931);
    let in_octets = |octets: &[u8]| {
        let packed = |digits: &'a str| {
            Some((digits, digits::find_mobile_text(octets, digits).filter(|_| is_mobile)?))
        };
        let local = |tail: &'a str| Some((tail, (digits::find_text(octets, tail)?, "as text")));
        let whole = digits::find(octets, &guard.digits).map(|found| (&guard.digits[..], found));
        whole.or_else(|| packed(&guard.digits)).or_else(|| local(tail?)).or_else(|| packed(tail?))
    };
    if let Some((digits, (offset, form))) = in_octets(&frame.octets) {
        return Some((digits, format!("{form} at offset {offset}")));
    }
    // A message that came in segments is whole only in the fields of its last frame.
    let is_hit = |part: &Value| match part {
        Value::Octets(octets) => in_octets(octets).is_some(),
        Value::Digits(digits) => digits.contains(&guard.digits),
        _ => false,
    };
    (is_mobile && parameters(frame).any(|(_, value)| any_part(value, &is_hit)))
        .then(|| (&guard.digits[..], "across segments".into()))
}

/// The digits of each thing that a telephone showed, however they were grouped.
fn display(frame: &Frame) -> Option<Vec<String>> {
    let digits = |(_, value): (_, &Value)| match value {
        Value::Digits(text) => Some(text.chars().filter(char::is_ascii_digit).collect()),
        _ => None,
    };
    (frame.layer == Layer::Records && frame.point != Some(RECORDS.name))
        .then(|| parameters(frame).filter_map(digits).collect())
}

fn parameters(frame: &Frame) -> impl Iterator<Item = (&'static str, &Value)> {
    frame.decoded.iter().flat_map(|message| message.fields.iter())
}

/// Whether the digits stand anywhere in the value, in any form.
pub fn holds(value: &Value, wanted: &str) -> bool {
    any_part(value, &|part| match part {
        Value::Digits(text) => digits::find_text(text.as_bytes(), wanted).is_some(),
        Value::Octets(octets) => digits::find(octets, wanted)
            .or_else(|| digits::find_mobile_text(octets, wanted))
            .is_some(),
        _ => false,
    })
}

/// Whether the value, or one at any depth within it, is `wanted`.
fn any_part(value: &Value, wanted: &dyn Fn(&Value) -> bool) -> bool {
    wanted(value)
        || match value {
            Value::Group(fields) => fields.iter().any(|(_, value)| any_part(value, wanted)),
            Value::List(entries) => entries.iter().any(|entry| any_part(entry, wanted)),
            _ => false,
        }
}
