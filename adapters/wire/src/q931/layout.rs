//! The contents of one element, in both directions and as a type, for each layout.

use super::elements::{CAUSE, Layout};
use super::{channel, facility, number};
use crate::bits::LAST;
use crate::contents::{RAW, Remark, group_or_raw, raw};
use crate::dictionary::{Field, Kind};
use crate::{EncodeError, Fields, Value};

/// Octet 3a of a cause.
const RECOMMENDATION: &str = "recommendation";

impl Layout {
    pub(super) fn kind(&self) -> Kind {
        match self {
            Self::Opaque => Kind::Octets,
            Self::Flag => Kind::Flag,
            Self::Fields(format) => Kind::Group(format.fields()),
            Self::Number(format) => group_or_raw(number::fields(format)),
            Self::Cause => group_or_raw(cause_fields()),
            Self::Channel => group_or_raw(channel::fields()),
            Self::Facility => {
                Kind::Repeated { entry: Box::new(group_or_raw(facility::fields())), key: None }
            }
        }
    }

    /// Channels and facilities have many forms that no purpose needs. Those are kept as `raw`.
    pub(super) fn decode(&self, octets: &[u8], remark: Remark) -> Result<Value, String> {
        let raw = || Fields::new().with(RAW, octets.to_vec());
        Ok(match self {
            Self::Opaque => octets.to_vec().into(),
            Self::Flag => true.into(),
            Self::Fields(format) => format.decode(octets, remark)?.into(),
            Self::Number(format) => number::decode(format, octets, remark)?.into(),
            Self::Cause => decode_cause(octets, remark)?.into(),
            Self::Channel => channel::decode(octets, remark).unwrap_or_else(raw).into(),
            Self::Facility => {
                Value::List(facility::decode(octets, remark).unwrap_or_else(|| vec![raw().into()]))
            }
        })
    }

    /// For a facility, `value` is one entry.
    pub(super) fn encode(&self, value: &Value) -> Result<Vec<u8>, EncodeError> {
        match (self, value) {
            (Self::Opaque, Value::Octets(octets)) => Ok(octets.clone()),
            (Self::Flag, Value::Flag(_)) => Ok(Vec::new()),
            (_, Value::Group(fields)) if fields.get(RAW).is_some() => raw(fields),
            (Self::Fields(format), Value::Group(fields)) => format.encode(fields),
            (Self::Number(format), Value::Group(fields)) => number::encode(format, fields),
            (Self::Cause, Value::Group(fields)) => encode_cause(fields),
            (Self::Channel, Value::Group(fields)) => channel::encode(fields),
            (Self::Facility, Value::Group(fields)) => facility::encode(fields),
            _ => Err(EncodeError(format!("{value} has the wrong type"))),
        }
    }
}

pub(crate) fn cause_fields() -> Vec<Field> {
    [CAUSE.fields(), vec![Field::new(RECOMMENDATION, Kind::Octets)]].concat()
}

pub(crate) fn decode_cause(octets: &[u8], remark: Remark) -> Result<Fields, String> {
    match octets {
        [first @ ..LAST, recommendation, rest @ ..] => {
            if rest.is_empty() {
                return Err("ends before its value".into());
            }
            let fields = CAUSE.decode(&[&[first | LAST], rest].concat(), remark)?;
            Ok(fields.with(RECOMMENDATION, vec![*recommendation]))
        }
        _ => CAUSE.decode(octets, remark),
    }
}

pub(crate) fn encode_cause(fields: &Fields) -> Result<Vec<u8>, EncodeError> {
    let mut octets = CAUSE.encode(fields)?;
    match *fields.octets(RECOMMENDATION) {
        [] => {}
        [recommendation] => {
            octets[0] &= !LAST;
            octets.insert(1, recommendation);
        }
        _ => return Err(EncodeError(format!("{RECOMMENDATION} is one octet"))),
    }
    Ok(octets)
}
