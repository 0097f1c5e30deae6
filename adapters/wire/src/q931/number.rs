//! The contents of a number element: indicators, and then its digits as IA5 characters.

use crate::bits::{DIGITS, Format};
use crate::contents::Remark;
use crate::dictionary::{Field, Kind};
use crate::{EncodeError, Fields, Value};

/// Stands before two hexadecimal digits, which give an octet that is not shown as itself.
const ESCAPE: char = '%';

fn is_shown(octet: u8) -> bool {
    octet.is_ascii_alphanumeric() || b"*#+".contains(&octet)
}

pub(super) fn fields(format: &Format) -> Vec<Field> {
    [format.fields(), vec![Field::new(DIGITS, Kind::Digits)]].concat()
}

/// Every octet after the indicators shows in `digits`, so that no check can overlook one.
pub(super) fn decode(format: &Format, octets: &[u8], remark: Remark) -> Result<Fields, String> {
    let (fields, characters) =
        format.decode_chain(octets).ok_or("has no octet marked as its last indicator")?;
    if !characters.iter().all(|octet| octet.is_ascii_digit() || b"*#".contains(octet)) {
        remark("has a character that is not a digit");
    }
    let show = |&octet: &u8| {
        if is_shown(octet) { char::from(octet).into() } else { format!("{ESCAPE}{octet:02X}") }
    };
    Ok(fields.with(DIGITS, Value::Digits(characters.iter().map(show).collect())))
}

pub(super) fn encode(format: &Format, fields: &Fields) -> Result<Vec<u8>, EncodeError> {
    let digits = fields.digits(DIGITS);
    let characters =
        characters(digits).ok_or_else(|| EncodeError(format!("\"{digits}\" are not digits")))?;
    Ok([format.encode_chain(fields)?, characters].concat())
}

fn characters(digits: &str) -> Option<Vec<u8>> {
    let mut out = Vec::new();
    for (index, part) in digits.split(ESCAPE).enumerate() {
        let (escaped, plain) = part.split_at_checked(if index == 0 { 0 } else { 2 })?;
        out.extend(hex::decode(escaped).ok()?);
        out.extend(plain.bytes().all(is_shown).then_some(plain.as_bytes())?);
    }
    Some(out)
}
