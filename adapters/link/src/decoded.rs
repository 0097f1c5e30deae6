//! The JSON form of a message, which `decode --json` and `result.json` share.

use conform7_wire::isup::UNKNOWN_MESSAGE;
use conform7_wire::q931::Reference;
use conform7_wire::{DecodeError, Message};
use serde_json::{Map, Value, json};

pub fn to_json(cic: u16, message: &Message, remarks: &[String]) -> Value {
    object([("cic", json!(cic))], message, remarks)
}

/// The dummy call reference, which has no value, is `null`.
pub fn q931_to_json(reference: Reference, message: &Message, remarks: &[String]) -> Value {
    let call = [
        ("call_reference", json!((reference.length > 0).then_some(reference.value))),
        ("from_destination", json!(reference.from_destination)),
    ];
    object(call, message, remarks)
}

/// The innermost message that SCCP carries. Only DTAP has a `transaction`.
pub fn sccp_to_json(transaction: Option<u16>, message: &Message, remarks: &[String]) -> Value {
    match transaction {
        Some(transaction) => object([("transaction", json!(transaction))], message, remarks),
        None => object([], message, remarks),
    }
}

/// The message's name, then what places it, then its fields.
pub fn object(
    call: impl IntoIterator<Item = (&'static str, Value)>,
    message: &Message,
    remarks: &[String],
) -> Value {
    let unknown = message.fields.number("code").filter(|_| message.name == UNKNOWN_MESSAGE);
    let mut object = Map::new();
    object.insert("message".into(), unknown.map_or(json!(message.name), |code| json!(code)));
    object.extend(call.into_iter().map(|(name, value)| (name.into(), value)));
    object.extend(message.fields.iter().map(|(name, value)| (name.into(), json!(value))));
    if !remarks.is_empty() {
        object.insert("remarks".into(), json!(remarks));
    }
    object.into()
}

pub fn error_to_json(error: &DecodeError) -> Value {
    json!({ "error": error.reason, "offset": error.offset })
}

/// A message of the `records` test point.
pub fn entry_to_json(message: &Message) -> Value {
    object([], message, &[])
}
