//! What the codecs have in common: lengths, codes and unparsed contents.

use crate::dictionary::{Field, Kind, Names, code_of};
use crate::{EncodeError, Fields, Value};

/// The one field of something structured whose contents are given as they are on the wire.
pub(crate) const RAW: &str = "raw";

/// Takes each breach of the coding rules that leaves the meaning clear.
pub(crate) type Remark<'a> = &'a mut dyn FnMut(&str);

/// The type of a group that may have [`RAW`] in place of its fields.
pub(crate) fn group_or_raw(mut fields: Vec<Field>) -> Kind {
    fields.push(Field::new(RAW, Kind::Octets));
    Kind::Group(fields)
}

/// The contents of a group that has [`RAW`].
pub(crate) fn raw(fields: &Fields) -> Result<Vec<u8>, EncodeError> {
    if fields.iter().count() > 1 {
        return Err(EncodeError("raw cannot stand beside other fields".into()));
    }
    Ok(fields.octets(RAW).to_vec())
}

/// The type of a list of things known only by `code` and `octets`, after any `leading` fields.
pub(crate) fn unnamed_kind(leading: &[Field]) -> Kind {
    let code = Field::new("code", Kind::Code { max: u8::MAX, names: &[] });
    let entry = Kind::Group([leading, &[code, Field::new("octets", Kind::Octets)]].concat());
    Kind::Repeated { entry: Box::new(entry), key: None }
}

pub(crate) fn unnamed(code: u8, octets: &[u8]) -> Fields {
    Fields::new().with("code", u32::from(code)).with("octets", octets.to_vec())
}

/// The code and octets of what [`unnamed`] made.
pub(crate) fn unnamed_parts(fields: Option<&Fields>) -> Result<(u8, &[u8]), EncodeError> {
    let code = octet(&[], fields.and_then(|fields| fields.get("code")))?;
    Ok((code, fields.map_or(&[], |fields| fields.octets("octets"))))
}

/// The entries of a list, or else the value as the only one.
pub(crate) fn entries(value: &Value) -> &[Value] {
    if let Value::List(entries) = value { entries } else { std::slice::from_ref(value) }
}

/// Appends a length octet and the contents.
pub(crate) fn push_with_length(out: &mut Vec<u8>, contents: &[u8]) -> Result<(), EncodeError> {
    let length = u8::try_from(contents.len())
        .map_err(|_| EncodeError(format!("{} octets are more than 255", contents.len())))?;
    out.push(length);
    out.extend(contents);
    Ok(())
}

pub(crate) fn octet(names: Names, value: Option<&Value>) -> Result<u8, EncodeError> {
    let value =
        value.ok_or_else(|| EncodeError("the code that identifies it is missing".into()))?;
    code_of(names, value).ok_or_else(|| EncodeError(format!("{value} is not a code")))
}

/// A Q.931 element whose top bit is set is that one octet alone.
pub(crate) fn is_single_octet(code: u8) -> bool {
    code & 0x80 != 0
}
