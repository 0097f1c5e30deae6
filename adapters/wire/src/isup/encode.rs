//! A field tree to octets. What a message needs and the tree leaves out takes its default.

use super::messages::{self, CARRIED, MessageType, Rest};
use super::parameters::{self, Parameter};
use super::{UNKNOWN_MESSAGE, UNKNOWN_PARAMETERS};
use crate::contents::{octet, push_with_length, unnamed_parts};
use crate::{EncodeError, Fields, Message, Value};

/// Encodes one message. Optional parameters go in the order of the tree.
pub fn encode(cic: u16, message: &Message) -> Result<Vec<u8>, EncodeError> {
    let mut out = Vec::with_capacity(64);
    out.extend(cic.to_le_bytes());
    if message.name == UNKNOWN_MESSAGE {
        let (code, octets) = unnamed_parts(Some(&message.fields))?;
        out.push(code);
        out.extend(octets);
    } else {
        let kind = messages::by_name(message.name)
            .ok_or_else(|| EncodeError(format!("ISUP has no message {}", message.name)))?;
        out.push(kind.code);
        body(&mut out, kind, &message.fields)?;
    }
    Ok(out)
}

fn body(out: &mut Vec<u8>, kind: &MessageType, fields: &Fields) -> Result<(), EncodeError> {
    match kind.rest {
        Rest::National => {
            out.extend(fields.octets("octets"));
            return Ok(());
        }
        Rest::PassAlong => return carried(out, fields),
        Rest::Nothing | Rest::Optional => {}
    }
    for parameter in kind.fixed() {
        let octets = contents(parameter, fields.get(parameter.name))?;
        if octets.len() != parameter.layout.fixed_length() {
            return Err(EncodeError(format!("{} has a fixed length", parameter.name)));
        }
        out.extend(octets);
    }
    let mut pointer = out.len();
    out.resize(pointer + kind.pointers(), 0);
    for parameter in kind.variable() {
        point_here(out, pointer)?;
        push_with_length(out, &contents(parameter, fields.get(parameter.name))?)?;
        pointer += 1;
    }
    let optional = optional_part(kind, fields)?;
    if !optional.is_empty() {
        if kind.rest != Rest::Optional {
            return Err(EncodeError(format!("{} has no optional part", kind.name)));
        }
        point_here(out, pointer)?;
        out.extend(optional);
        out.push(0);
    }
    Ok(())
}

fn carried(out: &mut Vec<u8>, fields: &Fields) -> Result<(), EncodeError> {
    let code = octet(messages::NAMES, fields.get(CARRIED))?;
    out.push(code);
    let inner: Fields = fields.clone().into_iter().filter(|(name, _)| *name != CARRIED).collect();
    match messages::by_code(code).filter(|kind| kind.rest != Rest::PassAlong) {
        Some(kind) => body(out, kind, &inner)?,
        None => out.extend(inner.octets("octets")),
    }
    Ok(())
}

fn optional_part(kind: &MessageType, fields: &Fields) -> Result<Vec<u8>, EncodeError> {
    let mut out = Vec::new();
    let mut push = |code: u8, contents: &[u8]| {
        if code == 0 {
            return Err(EncodeError("parameter code 0 would end the optional part".into()));
        }
        out.push(code);
        push_with_length(&mut out, contents)
    };
    for (name, value) in fields.iter() {
        if name == UNKNOWN_PARAMETERS {
            for entry in fields.list(name) {
                let (code, octets) = unnamed_parts(entry.as_group())?;
                push(code, octets)?;
            }
            continue;
        }
        let parameter = parameters::by_name(name)
            .ok_or_else(|| EncodeError(format!("ISUP has no parameter {name}")))?;
        let copies = match value {
            _ if kind.is_mandatory(parameter.code) => &[],
            Value::List(entries) if parameter.repeats => entries.as_slice(),
            value => std::slice::from_ref(value),
        };
        for copy in copies {
            push(parameter.code, &contents(parameter, Some(copy))?)?;
        }
    }
    Ok(out)
}

fn contents(parameter: &Parameter, value: Option<&Value>) -> Result<Vec<u8>, EncodeError> {
    let encoded = parameter.layout.encode(value);
    encoded.map_err(|error| EncodeError(format!("{}: {error}", parameter.name)))
}

/// Makes the pointer at `pointer` lead to the next octet to be written.
fn point_here(out: &mut [u8], pointer: usize) -> Result<(), EncodeError> {
    out[pointer] = u8::try_from(out.len() - pointer)
        .map_err(|_| EncodeError("the mandatory part is too long for its pointers".into()))?;
    Ok(())
}
