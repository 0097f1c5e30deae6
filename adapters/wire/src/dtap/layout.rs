//! The contents of one element, in both directions and as a type, for each layout.

use super::elements::{Element, GSM, Layout, Size};
use super::identity;
use crate::bits::{DIGITS, Format};
use crate::contents::{RAW, Remark, group_or_raw, octet, raw};
use crate::dictionary::{Field, Kind, code_value};
use crate::map::facility;
use crate::q931::layout::{cause_fields, decode_cause, encode_cause};
use crate::{EncodeError, Fields, Value, digits};

/// Stands after an odd count of digits.
const FILLER: u8 = 0x0f;

impl Element {
    pub(super) fn kind(&self) -> Kind {
        let max = if matches!(self.size, Size::Low | Size::High) { 0x0f } else { u8::MAX };
        match self.layout {
            Layout::Opaque => Kind::Octets,
            Layout::Flag => Kind::Flag,
            Layout::Code(names) => Kind::Code { max, names },
            Layout::Spare | Layout::Repeat(_) => Kind::Code { max, names: &[] },
            Layout::Fields(format) => Kind::Group(format.fields()),
            Layout::Number(format) => {
                group_or_raw([format.fields(), vec![Field::new(DIGITS, Kind::Digits)]].concat())
            }
            Layout::Cause => group_or_raw(cause_fields()),
            Layout::Identity => Kind::Group(identity::fields()),
            Layout::Facility => {
                let mut kind = facility::kind();
                if let Kind::Repeated { entry, .. } = &mut kind
                    && let Kind::Group(fields) = &mut **entry
                {
                    fields.push(Field::new(RAW, Kind::Octets));
                }
                kind
            }
        }
    }
}

impl Layout {
    pub(super) fn decode(&self, octets: &[u8], remark: Remark) -> Result<Value, String> {
        let mut code = |names| {
            if octets.len() > 1 {
                remark("has more than one octet, and the first counts");
            }
            octets.first().map(|code| code_value(names, *code)).ok_or("is empty")
        };
        Ok(match self {
            Self::Opaque => octets.to_vec().into(),
            Self::Flag => true.into(),
            Self::Code(names) => code(names)?,
            Self::Spare | Self::Repeat(_) => code(&[])?,
            Self::Fields(format) => format.decode(octets, remark)?.into(),
            Self::Number(format) => decode_number(format, octets, remark)?.into(),
            Self::Cause => decode_cause(octets, remark)?.into(),
            Self::Identity => identity::decode(octets).into(),
            Self::Facility => Value::List(facility::decode(octets).unwrap_or_else(|error| {
                remark(&format!("is kept as {RAW}: {}", error.reason));
                vec![Fields::new().with(RAW, octets.to_vec()).into()]
            })),
        })
    }

    pub(super) fn encode(&self, value: &Value) -> Result<Vec<u8>, EncodeError> {
        match (self, value) {
            (Self::Opaque, Value::Octets(octets)) => Ok(octets.clone()),
            (Self::Flag, Value::Flag(_)) => Ok(Vec::new()),
            (Self::Code(names), _) => Ok(vec![octet(names, Some(value))?]),
            (Self::Spare | Self::Repeat(_), _) => Ok(vec![octet(&[], Some(value))?]),
            (_, Value::Group(fields)) if fields.get(RAW).is_some() => raw(fields),
            (Self::Fields(format), Value::Group(fields)) => format.encode(fields),
            (Self::Number(format), Value::Group(fields)) => encode_number(format, fields),
            (Self::Cause, Value::Group(fields)) => {
                let standard = fields.get("coding_standard").cloned();
                let standard = standard.unwrap_or(Value::Number(GSM.into()));
                encode_cause(&fields.clone().with("coding_standard", standard))
            }
            (Self::Identity, Value::Group(fields)) => identity::encode(fields),
            (Self::Facility, Value::Group(_)) => facility::encode(std::slice::from_ref(value)),
            (Self::Facility, Value::List(entries)) => {
                let components = entries.iter().map(|entry| self.encode(entry));
                Ok(components.collect::<Result<Vec<_>, _>>()?.concat())
            }
            _ => Err(EncodeError(format!("{value} has the wrong type"))),
        }
    }
}

/// Only the very last half octet can be a filler, so that no digit hides behind an earlier one.
fn decode_number(format: &Format, octets: &[u8], remark: Remark) -> Result<Fields, String> {
    let (fields, signals) =
        format.decode_chain(octets).ok_or("has no octet marked as its last indicator")?;
    let mut digits = digits::unpack(signals);
    if signals.last().is_some_and(|last| last >> 4 == FILLER) {
        digits.pop();
    }
    if digits.contains('F') {
        remark("has an end mark before its end");
    }
    Ok(fields.with(DIGITS, Value::Digits(digits)))
}

fn encode_number(format: &Format, fields: &Fields) -> Result<Vec<u8>, EncodeError> {
    let signals = digits::pack(fields.digits(DIGITS), FILLER)?;
    Ok([format.encode_chain(fields)?, signals].concat())
}
