//! Keeps text from users and from the exchange from acting on whatever shows it.

use std::borrow::Cow;

use serde::Serialize;
use serde_json::Value;

/// The text with a visible stand-in for each control character but tab and line feed, and for
/// each character that reorders or hides its neighbours.
pub fn printable(text: &str) -> Cow<'_, str> {
    let acts = |c: char| match c {
        '\t' | '\n' => false,
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => true,
        _ => c.is_control(),
    };
    if !text.contains(acts) {
        return text.into();
    }
    let show = |c: char| if acts(c) { stand_in(c) } else { c.into() };
    text.chars().map(show).collect::<String>().into()
}

pub(crate) fn stand_in(c: char) -> String {
    format!("[U+{:04X}]", u32::from(c))
}

/// `value` as JSON in which every string is printable.
pub(crate) fn printable_json(value: &impl Serialize) -> serde_json::Result<Value> {
    let mut json = serde_json::to_value(value)?;
    each_string(&mut json, &mut |text| {
        if let Cow::Owned(clean) = printable(text) {
            *text = clean;
        }
    });
    Ok(json)
}

pub(crate) fn each_string(json: &mut Value, visit: &mut impl FnMut(&mut String)) {
    match json {
        Value::String(text) => visit(text),
        Value::Array(items) => items.iter_mut().for_each(|item| each_string(item, visit)),
        Value::Object(entries) => entries.values_mut().for_each(|item| each_string(item, visit)),
        _ => {}
    }
}
