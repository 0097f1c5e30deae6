//! The contents of a facility element: the remote operation components of Q.932 clause 8.

use super::ber::{self, INTEGER, NULL, SEQUENCE};
use crate::contents::{Remark, octet};
use crate::dictionary::{Field, Kind, Names, code_of, code_value};
use crate::{EncodeError, Fields, Value};

/// Octet 3 with the protocol profile "remote operations".
const REMOTE_OPERATIONS: u8 = 0x91;
/// A component's tag is this and its code.
const COMPONENT_TAG: u8 = 0xa0;
const LINKED_ID_TAG: u8 = 0x80;
/// The problem of a reject that gives none: the invoke's operation is not recognized.
const UNRECOGNIZED_OPERATION: &[u8] = &[0x81, 1, 1];

const INVOKE: u8 = 1;
const RETURN_RESULT: u8 = 2;
const RETURN_ERROR: u8 = 3;
const REJECT: u8 = 4;

const COMPONENTS: Names = &[
    (INVOKE, "invoke"),
    (RETURN_RESULT, "return_result"),
    (RETURN_ERROR, "return_error"),
    (REJECT, "reject"),
];
const OPERATIONS: Names = &[(3, "mcid_request"), (4, "begin_3pty"), (5, "end_3pty")];
/// The general errors of ETSI's supplementary services.
const ERRORS: Names = &[
    (0, "not_subscribed"),
    (3, "not_available"),
    (4, "not_implemented"),
    (6, "invalid_served_user_nr"),
    (7, "invalid_call_state"),
    (8, "basic_service_not_provided"),
    (9, "not_incoming_call"),
    (10, "supplementary_service_interaction_not_allowed"),
    (11, "resource_unavailable"),
];

const COMPONENT: &str = "component";
const INVOKE_ID: &str = "invoke_id";
/// Set in a reject whose sender could not make out the invoke identifier.
const NO_INVOKE_ID: &str = "no_invoke_id";
const LINKED_ID: &str = "linked_id";
const OPERATION: &str = "operation";
const ERROR: &str = "error";
/// An argument, a result, a parameter or a problem, after any object identifier that stands
/// for the operation or the error.
const OCTETS: &str = "octets";

pub(super) fn fields() -> Vec<Field> {
    let code = |name, names| Field::new(name, Kind::Code { max: u8::MAX, names });
    vec![
        Field::new(COMPONENT, Kind::Code { max: REJECT, names: COMPONENTS }),
        code(INVOKE_ID, &[]),
        Field::new(NO_INVOKE_ID, Kind::Flag),
        code(LINKED_ID, &[]),
        code(OPERATION, OPERATIONS),
        code(ERROR, ERRORS),
        Field::new(OCTETS, Kind::Octets),
    ]
}

/// One entry for each component. `None` for another profile, and for what does not parse.
pub(super) fn decode(octets: &[u8], remark: Remark) -> Option<Vec<Value>> {
    let entries = components(octets.strip_prefix(&[REMOTE_OPERATIONS])?);
    if entries.is_none() {
        remark("does not follow its format and is kept as raw octets");
    }
    entries
}

fn components(mut octets: &[u8]) -> Option<Vec<Value>> {
    let mut entries = Vec::new();
    while entries.is_empty() || !octets.is_empty() {
        let item = ber::read(octets)?;
        entries.push(component(item.tag ^ COMPONENT_TAG, item.contents)?.into());
        octets = item.rest;
    }
    Some(entries)
}

fn component(kind: u8, contents: &[u8]) -> Option<Fields> {
    let mut fields = Fields::new().with(COMPONENT, code_value(COMPONENTS, kind));
    let mut rest = match ber::read(contents)? {
        ber::Item { tag: NULL, contents: [], rest } if kind == REJECT => {
            fields.set(NO_INVOKE_ID, true);
            rest
        }
        _ => take(&mut fields, INVOKE_ID, INTEGER, &[], contents)?,
    };
    if kind == INVOKE {
        rest = take(&mut fields, LINKED_ID, LINKED_ID_TAG, &[], rest).unwrap_or(rest);
    }
    if kind != RETURN_RESULT {
        ber::read(rest)?;
    }
    let after_code = match kind {
        INVOKE => take(&mut fields, OPERATION, INTEGER, OPERATIONS, rest),
        RETURN_RESULT => ber::read(rest)
            .filter(|result| result.tag == SEQUENCE && result.rest.is_empty())
            .and_then(|result| take(&mut fields, OPERATION, INTEGER, OPERATIONS, result.contents)),
        RETURN_ERROR => take(&mut fields, ERROR, INTEGER, ERRORS, rest),
        REJECT => None,
        _ => return None,
    };
    let rest = after_code.unwrap_or(rest);
    if !rest.is_empty() {
        fields.set(OCTETS, rest.to_vec());
    }
    Some(fields)
}

/// Sets a field from the integer at the start, a negative one as its 16 bits, and gives the rest.
fn take<'a>(
    fields: &mut Fields,
    name: &'static str,
    tag: u8,
    names: Names,
    octets: &'a [u8],
) -> Option<&'a [u8]> {
    let (number, rest) = ber::read_integer(tag, octets)?;
    let unnamed = Value::Number((number as u16).into());
    fields.set(name, u8::try_from(number).map_or(unnamed, |code| code_value(names, code)));
    Some(rest)
}

/// The contents of an element that holds this one component.
pub(super) fn encode(fields: &Fields) -> Result<Vec<u8>, EncodeError> {
    let kind = fields.get(COMPONENT).map_or(Ok(INVOKE), |kind| octet(COMPONENTS, Some(kind)))?;
    let component = code_value(COMPONENTS, kind);
    let own: &[&str] = match kind {
        INVOKE => &[LINKED_ID, OPERATION],
        RETURN_RESULT => &[OPERATION],
        RETURN_ERROR => &[ERROR],
        REJECT => &[NO_INVOKE_ID],
        _ => return Err(EncodeError(format!("{COMPONENT} cannot be {kind}"))),
    };
    let is_stray = |name: &&str| fields.get(name).is_some() && !own.contains(name);
    if let Some(name) = [LINKED_ID, OPERATION, ERROR, NO_INVOKE_ID].into_iter().find(is_stray) {
        return Err(EncodeError(format!("the component {component} has no {name}")));
    }
    let id = match (fields.flag(NO_INVOKE_ID), integer(fields, INVOKE_ID, INTEGER, &[])?) {
        (false, id) => id.unwrap_or_else(|| ber::write_integer(INTEGER, 1)),
        (true, None) => vec![NULL, 0],
        (true, Some(_)) => {
            return Err(EncodeError(format!("{NO_INVOKE_ID} cannot stand beside {INVOKE_ID}")));
        }
    };
    let linked = integer(fields, LINKED_ID, LINKED_ID_TAG, &[])?.unwrap_or_default();
    let (name, names) =
        if kind == RETURN_ERROR { (ERROR, ERRORS) } else { (OPERATION, OPERATIONS) };
    let body = match (kind, integer(fields, name, INTEGER, names)?, fields.octets(OCTETS)) {
        (RETURN_RESULT, Some(code), octets) => ber::write(SEQUENCE, &[&code, octets].concat())?,
        (_, Some(code), octets) => [&code, octets].concat(),
        (INVOKE | RETURN_ERROR, None, []) => {
            return Err(EncodeError(format!("the component {component} needs an {name}")));
        }
        (REJECT, None, []) => UNRECOGNIZED_OPERATION.to_vec(),
        (_, None, octets) => octets.to_vec(),
    };
    let component = ber::write(COMPONENT_TAG | kind, &[id, linked, body].concat())?;
    Ok([vec![REMOTE_OPERATIONS], component].concat())
}

/// A field as a whole integer, if it is given.
fn integer(
    fields: &Fields,
    name: &str,
    tag: u8,
    names: Names,
) -> Result<Option<Vec<u8>>, EncodeError> {
    let Some(value) = fields.get(name) else { return Ok(None) };
    let number = match value {
        Value::Number(number) => u16::try_from(*number).ok(),
        value => code_of(names, value).map(u16::from),
    };
    let number = number.ok_or_else(|| EncodeError(format!("{name} cannot be {value}")))?;
    Ok(Some(ber::write_integer(tag, number as i16)))
}
