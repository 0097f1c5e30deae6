//! A field tree to octets. What an element needs and the tree leaves out takes its default.

use super::elements::{ELEMENTS, Element, Layout};
use super::messages::MESSAGES;
use super::{
    CODESET, DISCRIMINATOR, FLAG, LAST_CODESET, Reference, SHIFT, UNKNOWN_ELEMENTS, UNKNOWN_MESSAGE,
};
use crate::contents::{entries, is_single_octet, octet, push_with_length, unnamed_parts};
use crate::dictionary::code_of;
use crate::{EncodeError, Fields, Message, Value};

/// Encodes one message, with its elements in ascending order of codeset and code.
pub fn encode(reference: Reference, message: &Message) -> Result<Vec<u8>, EncodeError> {
    let mut out = header(reference)?;
    if message.name == UNKNOWN_MESSAGE {
        let (code, octets) = unnamed_parts(Some(&message.fields))?;
        out.push(code);
        out.extend(octets);
        return Ok(out);
    }
    let code = code_of(MESSAGES, &Value::Name(message.name));
    out.push(code.ok_or_else(|| EncodeError(format!("Q.931 has no message {}", message.name)))?);
    let mut locked = 0;
    for (codeset, octets) in elements(&message.fields)? {
        if codeset != locked {
            out.push(SHIFT | codeset);
            locked = codeset;
        }
        out.extend(octets);
    }
    Ok(out)
}

fn header(
    Reference { length, value, from_destination }: Reference,
) -> Result<Vec<u8>, EncodeError> {
    let flag = if from_destination { FLAG } else { 0 };
    match (length, value.to_be_bytes()) {
        (0, [0, 0]) if !from_destination => Ok(vec![DISCRIMINATOR, 0]),
        (1, [0, only @ ..FLAG]) => Ok(vec![DISCRIMINATOR, 1, flag | only]),
        (2, [high @ ..FLAG, low]) => Ok(vec![DISCRIMINATOR, 2, flag | high, low]),
        _ => Err(EncodeError(format!(
            "call reference {value} and its flag cannot be sent in {length} octets"
        ))),
    }
}

/// Each whole element with its codeset, in the order in which they are sent.
fn elements(fields: &Fields) -> Result<Vec<(u8, Vec<u8>)>, EncodeError> {
    let is_known = |name| name == UNKNOWN_ELEMENTS || ELEMENTS.iter().any(|e| e.name == name);
    if let Some((name, _)) = fields.iter().find(|(name, _)| !is_known(*name)) {
        return Err(EncodeError(format!("Q.931 has no element {name}")));
    }
    let within = |name| move |error| EncodeError(format!("{name}: {error}"));
    let mut all = Vec::new();
    for element in ELEMENTS {
        for value in copies(element, fields) {
            let contents = element.layout.encode(value);
            let whole = contents.and_then(|contents| framed(element.code, &contents));
            all.push((0, whole.map_err(within(element.name))?));
        }
    }
    for entry in fields.get(UNKNOWN_ELEMENTS).map_or(&[][..], entries) {
        all.push(unknown(entry.as_group()).map_err(within(UNKNOWN_ELEMENTS))?);
    }
    all.sort_by_key(|(codeset, octets)| (*codeset, octets[0]));
    Ok(all)
}

/// The value of each element of this kind that is to be sent.
fn copies<'a>(element: &Element, fields: &'a Fields) -> &'a [Value] {
    match (element.layout, fields.get(element.name)) {
        (_, None) | (Layout::Flag, Some(Value::Flag(false))) => &[],
        (Layout::Facility, Some(value)) => entries(value),
        (_, Some(value)) => std::slice::from_ref(value),
    }
}

fn unknown(entry: Option<&Fields>) -> Result<(u8, Vec<u8>), EncodeError> {
    let (code, contents) = unnamed_parts(entry)?;
    let codeset = entry.and_then(|entry| entry.get(CODESET));
    let codeset = codeset.map_or(Ok(0), |codeset| octet(&[], Some(codeset)))?;
    if codeset > LAST_CODESET {
        return Err(EncodeError(format!("{CODESET} cannot be {codeset}")));
    }
    if code & 0xf0 == SHIFT {
        return Err(EncodeError(format!("code {code} is a shift; give {CODESET} in its place")));
    }
    Ok((codeset, framed(code, contents)?))
}

fn framed(code: u8, contents: &[u8]) -> Result<Vec<u8>, EncodeError> {
    let mut out = vec![code];
    if !is_single_octet(code) {
        push_with_length(&mut out, contents)?;
    } else if !contents.is_empty() {
        return Err(EncodeError(format!("code {code} is a whole element, and takes no octets")));
    }
    Ok(out)
}
