//! Octets to a field tree: the framing of Q.763 clause 1.

use super::messages::{self, CARRIED, MessageType, Rest};
use super::parameters::{self, Layout, Parameter};
use super::{Decoded, UNKNOWN_MESSAGE, UNKNOWN_PARAMETERS, identity};
use crate::contents::unnamed;
use crate::dictionary::code_value;
use crate::{DecodeError, Fields, Message, Value};

/// Decodes one message. Whatever has one meaning is accepted, with remarks on its coding.
pub fn decode(octets: &[u8]) -> Result<Decoded, DecodeError> {
    let (Some(cic), Some(&code)) = (super::cic(octets), octets.get(2)) else {
        return Err(DecodeError::new(octets.len(), "the message ends before its type"));
    };
    let mut reader = Reader { octets, fields: Fields::new(), remarks: Vec::new() };
    if octets[1] >> 4 != 0 {
        reader.remarks.push("the spare bits above the CIC are not zero".into());
    }
    let name = match messages::by_code(code) {
        Some(kind) => {
            let end = reader.body(kind, 3)?;
            if end < octets.len() {
                reader.remarks.push(format!("the octets from offset {end} belong to nothing"));
            }
            kind.name
        }
        None => {
            reader.fields = unnamed(code, &octets[3..]);
            UNKNOWN_MESSAGE
        }
    };
    Ok(Decoded { cic, message: Message { name, fields: reader.fields }, remarks: reader.remarks })
}

struct Reader<'a> {
    octets: &'a [u8],
    fields: Fields,
    remarks: Vec<String>,
}

impl<'a> Reader<'a> {
    /// Reads what follows the message type, and gives the offset at which it ends.
    fn body(&mut self, kind: &MessageType, mut offset: usize) -> Result<usize, DecodeError> {
        match kind.rest {
            Rest::National => return Ok(self.keep_rest(offset)),
            Rest::PassAlong => return self.carried(offset),
            Rest::Nothing | Rest::Optional => {}
        }
        for parameter in kind.fixed() {
            let contents = self.take(offset, parameter.layout.fixed_length(), parameter.name)?;
            self.add(parameter, contents, offset)?;
            offset += contents.len();
        }
        // libss7 ends its INR here, with no pointer to an optional part.
        if kind.name == "INR" && offset == self.octets.len() {
            self.remarks.push("the pointer to the optional part is missing".into());
            return Ok(offset);
        }
        let pointers = self.take(offset, kind.pointers(), "the pointers")?;
        let mut end = offset + pointers.len();
        for (index, parameter) in kind.variable().enumerate() {
            let start = self.follow(offset + index, end, parameter.name)?;
            let contents = self.with_length(start, parameter.name)?;
            self.add(parameter, contents, start)?;
            end = start + 1 + contents.len();
        }
        if kind.rest == Rest::Optional && pointers.last() != Some(&0) {
            let start = self.follow(offset + pointers.len() - 1, end, "the optional part")?;
            end = self.optional_part(start)?;
        }
        Ok(end)
    }

    fn carried(&mut self, offset: usize) -> Result<usize, DecodeError> {
        let code = self.take(offset, 1, "the type of the carried message")?[0];
        self.fields.set(CARRIED, code_value(messages::NAMES, code));
        match messages::by_code(code).filter(|kind| kind.rest != Rest::PassAlong) {
            Some(kind) => self.body(kind, offset + 1),
            None => Ok(self.keep_rest(offset + 1)),
        }
    }

    fn keep_rest(&mut self, offset: usize) -> usize {
        self.fields.set("octets", self.octets[offset..].to_vec());
        self.octets.len()
    }

    fn optional_part(&mut self, start: usize) -> Result<usize, DecodeError> {
        let mut offset = start;
        loop {
            let code = self.take(offset, 1, "the end of optional parameters")?[0];
            if code == 0 {
                if offset == start {
                    self.remarks.push("the optional part holds only its end octet".into());
                }
                return Ok(offset + 1);
            }
            let parameter = parameters::by_code(code);
            let name = parameter.map_or("an unknown parameter", |parameter| parameter.name);
            let contents = self.with_length(offset + 1, name)?;
            match parameter {
                Some(parameter) => self.add(parameter, contents, offset)?,
                None => self.fields.append(UNKNOWN_PARAMETERS, unnamed(code, contents)),
            }
            offset += 2 + contents.len();
        }
    }

    fn add(
        &mut self,
        parameter: &Parameter,
        contents: &[u8],
        offset: usize,
    ) -> Result<(), DecodeError> {
        let name = parameter.name;
        let value = parameter
            .layout
            .decode(contents, &mut |remark| self.remarks.push(format!("{name} {remark}")))
            .map_err(|reason| DecodeError::new(offset, format!("{name} {reason}")))?;
        self.remarks.extend(identity::remarks(name, &value));
        if parameter.repeats {
            self.fields.append(name, value);
            return Ok(());
        }
        let Some(first) = self.fields.get_mut(name) else {
            self.fields.set(name, value);
            return Ok(());
        };
        match (first, value) {
            (Value::List(first), Value::List(more)) => first.extend(more),
            (first, value) if *first == value => {}
            _ if matches!(parameter.layout, Layout::Opaque) => {
                self.fields.append_copy(UNKNOWN_PARAMETERS, unnamed(parameter.code, contents));
            }
            _ => {
                let reason = format!("{name} stands twice, with different contents");
                return Err(DecodeError::new(offset, reason));
            }
        }
        self.remarks.push(format!("{name} stands more than once"));
        Ok(())
    }

    /// Where the pointer at `offset` leads. What lies before `free` belongs to something else.
    fn follow(&mut self, offset: usize, free: usize, what: &str) -> Result<usize, DecodeError> {
        let target = offset + usize::from(self.octets[offset]);
        let fault = if target < free {
            "leads into an earlier part"
        } else if target >= self.octets.len() {
            "leads past the end of the message"
        } else {
            if target > free {
                self.remarks.push(format!("unused octets lie before {what}"));
            }
            return Ok(target);
        };
        Err(DecodeError::new(offset, format!("the pointer to {what} {fault}")))
    }

    fn with_length(&self, offset: usize, what: &str) -> Result<&'a [u8], DecodeError> {
        let length = usize::from(self.take(offset, 1, what)?[0]);
        let rest = &self.octets[offset + 1..];
        rest.get(..length).ok_or_else(|| {
            let reason = format!("{what} claims {length} octets but {} remain", rest.len());
            DecodeError::new(offset, reason)
        })
    }

    fn take(&self, offset: usize, length: usize, what: &str) -> Result<&'a [u8], DecodeError> {
        self.octets.get(offset..offset + length).ok_or_else(|| {
            DecodeError::new(offset, format!("the message ends too soon for {what}"))
        })
    }
}
