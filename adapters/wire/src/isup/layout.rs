//! The contents of one parameter, in both directions and as a type, for each layout.

use super::parameters::{self, Layout, MESSAGE_INSTRUCTIONS, PARAMETER_INSTRUCTIONS};
use crate::contents::{
    RAW, Remark, group_or_raw, is_single_octet, octet, push_with_length, raw, unnamed,
    unnamed_kind, unnamed_parts,
};
use crate::dictionary::{Field, Kind, code_value};
use crate::q931::elements::{SUBADDRESS, SUBADDRESSES};
use crate::{EncodeError, Fields, Value};

/// The field of a compatibility entry that says which parameter it is about.
const PARAMETER: &str = "parameter";
/// The repeated field of access transport that keeps elements with no name.
const ELEMENT: &str = "element";

impl Layout {
    /// The length of a parameter in the mandatory fixed part.
    pub(super) fn fixed_length(&self) -> usize {
        match self {
            Self::Fields(format) => format.shortest,
            _ => 1,
        }
    }

    pub(super) fn kind(&self) -> Kind {
        match self {
            Self::Opaque => Kind::Octets,
            Self::Code(names, _) => Kind::Code { max: u8::MAX, names },
            Self::Fields(format) => group_or_raw(format.fields()),
            Self::MessageCompatibility => group_or_raw(MESSAGE_INSTRUCTIONS.fields()),
            Self::ParameterCompatibility => {
                let names = parameters::NAMES;
                let mut fields = vec![Field::new(PARAMETER, Kind::Code { max: u8::MAX, names })];
                fields.extend(PARAMETER_INSTRUCTIONS.fields());
                Kind::Repeated { entry: Box::new(group_or_raw(fields)), key: None }
            }
            Self::AccessTransport => {
                let subaddress = |name| Field::new(name, Kind::Group(SUBADDRESS.fields()));
                let named = SUBADDRESSES.iter().map(|(_, name)| subaddress(*name));
                group_or_raw(named.chain([Field::new(ELEMENT, unnamed_kind(&[]))]).collect())
            }
        }
    }

    /// Access transport and compatibility information are for some other node to act on, so
    /// contents that do not parse are kept as `raw` and do not spoil the message.
    pub(super) fn decode(&self, octets: &[u8], remark: Remark) -> Result<Value, String> {
        let parsed = match self {
            Self::Opaque => return Ok(octets.to_vec().into()),
            Self::Code(names, _) => {
                return match octets {
                    [code] => Ok(code_value(names, *code)),
                    _ => Err(format!("needs 1 octet but has {}", octets.len())),
                };
            }
            Self::Fields(format) => return format.decode(octets, remark).map(Value::Group),
            Self::MessageCompatibility => MESSAGE_INSTRUCTIONS
                .decode_chain(octets)
                .filter(|(_, rest)| rest.is_empty())
                .map(|(fields, _)| fields.into()),
            Self::ParameterCompatibility => upgraded_parameters(octets).map(Value::List),
            Self::AccessTransport => elements(octets).map(Value::Group),
        };
        Ok(parsed.unwrap_or_else(|| {
            remark("does not follow its format and is kept as raw octets");
            let raw = Fields::new().with(RAW, octets.to_vec()).into();
            if matches!(self, Self::ParameterCompatibility) { Value::List(vec![raw]) } else { raw }
        }))
    }

    /// Encodes `value`, or the defaults if there is none.
    pub(super) fn encode(&self, value: Option<&Value>) -> Result<Vec<u8>, EncodeError> {
        match (self, value) {
            (Self::Opaque, None) => Ok(Vec::new()),
            (Self::Code(_, default), None) => Ok(vec![*default]),
            (_, None) => self.encode(Some(&Fields::new().into())),
            (Self::Opaque, Some(Value::Octets(octets))) => Ok(octets.clone()),
            (Self::Code(names, _), Some(value)) => Ok(vec![octet(names, Some(value))?]),
            (_, Some(Value::Group(fields))) if fields.get(RAW).is_some() => raw(fields),
            (Self::Fields(format), Some(Value::Group(fields))) => format.encode(fields),
            (Self::MessageCompatibility, Some(Value::Group(fields))) => {
                MESSAGE_INSTRUCTIONS.encode_chain(fields)
            }
            (Self::ParameterCompatibility, Some(Value::List(entries))) => {
                let entries = entries.iter().map(|entry| self.encode(Some(entry)));
                Ok(entries.collect::<Result<Vec<_>, _>>()?.concat())
            }
            (Self::ParameterCompatibility, Some(Value::Group(entry))) => {
                let code = octet(parameters::NAMES, entry.get(PARAMETER))?;
                Ok([vec![code], PARAMETER_INSTRUCTIONS.encode_chain(entry)?].concat())
            }
            (Self::AccessTransport, Some(Value::Group(fields))) => encode_elements(fields),
            (_, Some(value)) => Err(EncodeError(format!("{value} has the wrong type"))),
        }
    }
}

fn upgraded_parameters(mut octets: &[u8]) -> Option<Vec<Value>> {
    let mut entries = Vec::new();
    while let Some((code, rest)) = octets.split_first() {
        let (fields, rest) = PARAMETER_INSTRUCTIONS.decode_chain(rest)?;
        let about = (PARAMETER, code_value(parameters::NAMES, *code));
        entries.push(Value::Group([about].into_iter().chain(fields).collect()));
        octets = rest;
    }
    Some(entries)
}

fn elements(mut octets: &[u8]) -> Option<Fields> {
    let mut fields = Fields::new();
    while let Some((&code, rest)) = octets.split_first() {
        let (contents, rest) = if is_single_octet(code) {
            rest.split_at(0)
        } else {
            let (length, rest) = rest.split_first()?;
            rest.split_at_checked(usize::from(*length))?
        };
        match (code_value(SUBADDRESSES, code), SUBADDRESS.decode(contents, &mut |_| {})) {
            (Value::Name(name), _) if fields.get(name).is_some() => {
                fields.append_copy(ELEMENT, unnamed(code, contents));
            }
            (Value::Name(name), Ok(subaddress)) => fields.set(name, subaddress),
            _ => fields.append(ELEMENT, unnamed(code, contents)),
        }
        octets = rest;
    }
    Some(fields)
}

fn encode_elements(fields: &Fields) -> Result<Vec<u8>, EncodeError> {
    let mut out = Vec::new();
    for (name, value) in fields.iter() {
        if let Value::Group(subaddress) = value {
            out.push(octet(SUBADDRESSES, Some(&Value::Name(name)))?);
            push_with_length(&mut out, &SUBADDRESS.encode(subaddress)?)?;
            continue;
        }
        for element in fields.list(name) {
            let (code, contents) = unnamed_parts(element.as_group())?;
            out.push(code);
            if !is_single_octet(code) {
                push_with_length(&mut out, contents)?;
            }
        }
    }
    Ok(out)
}
