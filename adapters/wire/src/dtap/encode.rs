//! A field tree to octets. What a message needs and the tree leaves out takes its default.

use super::elements::{Element, Size};
use super::messages::{MESSAGES, Shape};
use super::{Direction, Header, UNKNOWN_ELEMENTS, UNKNOWN_MESSAGE};
use crate::contents::{entries, is_single_octet, push_with_length, unnamed_parts};
use crate::{EncodeError, Message, Value};

/// Encodes one message, with its elements in the prescribed order and unknown ones last.
pub fn encode(
    mut header: Header,
    message: &Message,
    direction: Direction,
) -> Result<Vec<u8>, EncodeError> {
    if direction == Direction::Downlink {
        header.sequence = 0;
    }
    let Message { name, fields } = message;
    if *name == UNKNOWN_MESSAGE {
        let (code, octets) = unnamed_parts(Some(fields))?;
        return Ok([&header.encode(code)?, octets].concat());
    }
    let known = |shape: &&Shape| shape.protocol == header.protocol && shape.name == *name;
    let Some(shape) = MESSAGES.iter().find(known) else {
        let protocol = header.protocol.name().unwrap_or("the protocol");
        return Err(EncodeError(format!("{protocol} has no message {name}")));
    };
    let is_known = |name| name == UNKNOWN_ELEMENTS || shape.elements().any(|e| e.name == name);
    if let Some((element, _)) = fields.iter().find(|(name, _)| !is_known(*name)) {
        return Err(EncodeError(format!("{name} has no element {element}")));
    }
    let within = |name| move |error| EncodeError(format!("{name}: {error}"));
    let mut out = header.encode(shape.code)?;
    for element in shape.mandatory {
        mandatory(&mut out, element, fields.get(element.name)).map_err(within(element.name))?;
    }
    for element in shape.further() {
        match fields.get(element.name) {
            None | Some(Value::Flag(false)) => {}
            Some(Value::List(entries)) if entries.is_empty() => {}
            Some(value) => optional(&mut out, element, value).map_err(within(element.name))?,
        }
    }
    for entry in fields.get(UNKNOWN_ELEMENTS).map_or(&[][..], entries) {
        unknown(&mut out, shape, entry).map_err(within(UNKNOWN_ELEMENTS))?;
    }
    Ok(out)
}

fn mandatory(
    out: &mut Vec<u8>,
    element: &Element,
    value: Option<&Value>,
) -> Result<(), EncodeError> {
    let contents = value.map(|value| element.layout.encode(value)).transpose()?;
    if element.size == Size::Low {
        out.push(0);
    }
    push(out, element.size, contents.as_deref().unwrap_or(element.default))
}

fn optional(out: &mut Vec<u8>, element: &Element, value: &Value) -> Result<(), EncodeError> {
    out.push(element.code);
    push(out, element.size, &element.layout.encode(value)?)
}

fn unknown(out: &mut Vec<u8>, shape: &Shape, entry: &Value) -> Result<(), EncodeError> {
    let (code, contents) = unnamed_parts(entry.as_group())?;
    let size = match shape.optional.iter().find(|element| element.code == code) {
        _ if is_single_octet(code) => Size::Fixed(0),
        known => known.map_or(Size::Counted, |element| element.size),
    };
    out.push(code);
    push(out, size, contents)
}

/// Half an octet goes into the last octet that is there.
fn push(out: &mut Vec<u8>, size: Size, contents: &[u8]) -> Result<(), EncodeError> {
    match (size, contents, out.last_mut()) {
        (Size::Low, [half @ ..16], Some(last)) => *last |= half,
        (Size::High, [half @ ..16], Some(last)) => *last |= half << 4,
        (Size::Low | Size::High, ..) => return Err(EncodeError("15 is the most".into())),
        (Size::Fixed(length), ..) if length == contents.len() => out.extend(contents),
        (Size::Fixed(length), ..) => {
            return Err(EncodeError(format!("it takes {length} octets, not {}", contents.len())));
        }
        (Size::Counted, ..) => push_with_length(out, contents)?,
    }
    Ok(())
}
