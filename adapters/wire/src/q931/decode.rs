//! Octets to a field tree: the framing of Q.931 clause 4.

use super::elements::{ELEMENTS, Layout};
use super::messages::MESSAGES;
use super::{
    CODESET, DISCRIMINATOR, Decoded, FLAG, LAST_CODESET, NON_LOCKING, Reference, SHIFT,
    UNKNOWN_ELEMENTS, UNKNOWN_MESSAGE,
};
use crate::contents::{is_single_octet, unnamed};
use crate::dictionary::code_value;
use crate::{DecodeError, Fields, Message, Value};

/// Decodes one message. Whatever has one meaning is accepted, with remarks on its coding.
pub fn decode(octets: &[u8]) -> Result<Decoded, DecodeError> {
    let reference = header(octets)?;
    let offset = 2 + usize::from(reference.length);
    let Some(&code) = octets.get(offset) else {
        return Err(DecodeError::new(offset, "the message ends before its type"));
    };
    let mut reader = Reader::default();
    let message = if let Value::Name(name) = code_value(MESSAGES, code) {
        reader.elements(octets, offset + 1)?;
        Message { name, fields: reader.fields }
    } else {
        Message { name: UNKNOWN_MESSAGE, fields: unnamed(code, &octets[offset + 1..]) }
    };
    Ok(Decoded { reference, message, remarks: reader.remarks })
}

/// The call that some octets are about, whether or not the rest can be decoded.
pub fn reference(octets: &[u8]) -> Option<Reference> {
    header(octets).ok()
}

fn header(octets: &[u8]) -> Result<Reference, DecodeError> {
    let (length, high, value) = match *octets {
        [other, ..] if other != DISCRIMINATOR => {
            let reason = format!("the protocol discriminator is {other}, not {DISCRIMINATOR}");
            return Err(DecodeError::new(0, reason));
        }
        [_, 0, ..] => (0, 0, [0, 0]),
        [_, 1, only, ..] => (1, only, [0, only & !FLAG]),
        [_, 2, high, low, ..] => (2, high, [high & !FLAG, low]),
        [_, length @ 3..=u8::MAX, ..] => {
            let reason = format!("the call reference claims {length} octets, and 2 is the most");
            return Err(DecodeError::new(1, reason));
        }
        _ => {
            let reason = "the message ends too soon for its call reference";
            return Err(DecodeError::new(octets.len(), reason));
        }
    };
    Ok(Reference { length, value: u16::from_be_bytes(value), from_destination: high & FLAG != 0 })
}

#[derive(Default)]
struct Reader {
    fields: Fields,
    remarks: Vec<String>,
}

impl Reader {
    fn elements(&mut self, octets: &[u8], mut offset: usize) -> Result<(), DecodeError> {
        let (mut locked, mut shifted) = (0, None);
        // The code of the latest element of variable length in codeset 0.
        let mut latest = 0;
        while let Some(&code) = octets.get(offset) {
            if code & 0xf0 == SHIFT {
                let codeset = code & LAST_CODESET;
                shifted = (code & NON_LOCKING != 0).then_some(codeset);
                if shifted.is_none() {
                    if codeset < locked {
                        self.remarks.push("a locking shift leads to a lower codeset".into());
                    }
                    locked = codeset;
                }
                offset += 1;
                continue;
            }
            let codeset = shifted.take().unwrap_or(locked);
            let name = name(codeset, code);
            let at_fault = |reason| DecodeError::new(offset, format!("{name} {reason}"));
            let (contents, size) = framed(code, &octets[offset + 1..]).map_err(at_fault)?;
            if codeset == 0 && !is_single_octet(code) {
                if code < latest {
                    self.remarks.push(format!("{name} is out of order"));
                }
                latest = code;
            }
            if codeset != 0 || !self.add(code, contents).map_err(at_fault)? {
                let place = (CODESET, Value::Number(codeset.into()));
                let entry: Fields = [place].into_iter().chain(unnamed(code, contents)).collect();
                self.fields.append(UNKNOWN_ELEMENTS, entry);
            }
            offset += size;
        }
        Ok(())
    }

    /// Whether an element of codeset 0 found a field of its own.
    fn add(&mut self, code: u8, contents: &[u8]) -> Result<bool, String> {
        let mut known = ELEMENTS.iter().filter(|element| element.code == code);
        let Some(first) = known.clone().next() else { return Ok(false) };
        let mut remark = |remark: &str| self.remarks.push(format!("{} {remark}", first.name));
        // 4.5.1: an empty element counts as absent.
        if contents.is_empty() && !matches!(first.layout, Layout::Opaque | Layout::Flag) {
            remark("is empty, which counts as absent");
            return Ok(false);
        }
        if matches!(first.layout, Layout::Facility) {
            if let Value::List(entries) = first.layout.decode(contents, &mut remark)? {
                entries.into_iter().for_each(|entry| self.fields.append(first.name, entry));
            }
            return Ok(true);
        }
        let Some(free) = known.find(|element| self.fields.get(element.name).is_none()) else {
            // Causes, progress indicators and the like may be repeated.
            if matches!(first.layout, Layout::Number(_) | Layout::Fields(_)) {
                remark(&format!("stands once more, and that one is kept in {UNKNOWN_ELEMENTS}"));
            }
            return Ok(false);
        };
        self.fields.set(free.name, free.layout.decode(contents, &mut remark)?);
        Ok(true)
    }
}

fn name(codeset: u8, code: u8) -> &'static str {
    let known = ELEMENTS.iter().find(|element| codeset == 0 && element.code == code);
    known.map_or("an unknown element", |element| element.name)
}

/// The contents of the element whose code stands before `rest`, and its whole size.
fn framed(code: u8, rest: &[u8]) -> Result<(&[u8], usize), String> {
    if is_single_octet(code) {
        return Ok((&[], 1));
    }
    let (&length, rest) = rest.split_first().ok_or("has no length octet")?;
    let contents = rest
        .get(..length.into())
        .ok_or_else(|| format!("claims {length} octets but {} remain", rest.len()))?;
    Ok((contents, 2 + contents.len()))
}
