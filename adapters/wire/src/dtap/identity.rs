//! The mobile identity (TS 24.008 10.5.1.4), which BSSMAP uses for an IMSI too.

use crate::contents::RAW;
use crate::dictionary::{Field, Kind, Names};
use crate::{EncodeError, Fields, Value, digits};

pub(crate) const IMSI: &str = "imsi";
const TMSI: &str = "tmsi";
/// The types of identity that are digits.
const DIGITS: Names = &[(1, IMSI), (2, "imei"), (3, "imeisv")];
const TEMPORARY: u8 = 4;
const TYPE: u8 = 0x07;
const ODD: u8 = 0x08;

pub(super) fn fields() -> Vec<Field> {
    let digits = DIGITS.iter().map(|(_, name)| Field::new(name, Kind::Digits));
    digits.chain([TMSI, RAW].map(|name| Field::new(name, Kind::Octets))).collect()
}

/// An identity of any other type is kept as `raw`.
pub(crate) fn decode(octets: &[u8]) -> Fields {
    let first = octets.first().copied().unwrap_or_default();
    if first & TYPE == TEMPORARY && octets.len() == 5 {
        return Fields::new().with(TMSI, octets[1..].to_vec());
    }
    let Some((_, name)) = DIGITS.iter().find(|(code, _)| *code == first & TYPE) else {
        return Fields::new().with(RAW, octets.to_vec());
    };
    let mut digits = digits::unpack(octets).split_off(1);
    if first & ODD == 0 {
        digits.pop();
    }
    Fields::new().with(name, Value::Digits(digits))
}

pub(crate) fn encode(fields: &Fields) -> Result<Vec<u8>, EncodeError> {
    let refusal = || EncodeError(format!("{fields} is not one identity"));
    match fields.iter().collect::<Vec<_>>()[..] {
        [(RAW, Value::Octets(octets))] => Ok(octets.clone()),
        [(TMSI, Value::Octets(tmsi))] if tmsi.len() == 4 => {
            Ok([&[0xf0 | TEMPORARY], &tmsi[..]].concat())
        }
        [(name, Value::Digits(digits))] => {
            let (code, _) = DIGITS.iter().find(|(_, known)| *known == name).ok_or_else(refusal)?;
            let first = if digits.len() % 2 == 1 { ODD | code } else { *code };
            digits::pack(&format!("{first:X}{digits}"), 0x0f).map_err(|_| refusal())
        }
        _ => Err(refusal()),
    }
}
