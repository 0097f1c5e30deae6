//! The JSON form of a message, which `decode --json` and `result.json` share.

use conform7_wire::isup::UNKNOWN_MESSAGE;
use conform7_wire::q931::Reference;
use conform7_wire::{DecodeError, Message};
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Value, json};

/// The message's name, then what places it, then its fields. It is written out with no tree between.
pub struct Form<'a> {
    call: Vec<(&'static str, Value)>,
    message: &'a Message,
    remarks: &'a [String],
}

impl<'a> Form<'a> {
    pub fn new(
        call: impl Into<Vec<(&'static str, Value)>>,
        message: &'a Message,
        remarks: &'a [String],
    ) -> Self {
        Self { call: call.into(), message, remarks }
    }

    pub fn isup(cic: u16, message: &'a Message, remarks: &'a [String]) -> Self {
        Self::new([("cic", json!(cic))], message, remarks)
    }

    /// The dummy call reference, which has no value, is `null`.
    pub fn q931(reference: Reference, message: &'a Message, remarks: &'a [String]) -> Self {
        let call = [
            ("call_reference", json!((reference.length > 0).then_some(reference.value))),
            ("from_destination", json!(reference.from_destination)),
        ];
        Self::new(call, message, remarks)
    }

    /// The innermost message that SCCP carries. Only DTAP has a `transaction`.
    pub fn sccp(transaction: Option<u16>, message: &'a Message, remarks: &'a [String]) -> Self {
        let call = transaction.map(|transaction| ("transaction", json!(transaction)));
        Self::new(Vec::from_iter(call), message, remarks)
    }
}

impl Serialize for Form<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Message { name, fields } = self.message;
        let mut object = serializer.serialize_map(None)?;
        match fields.number("code").filter(|_| *name == UNKNOWN_MESSAGE) {
            Some(code) => object.serialize_entry("message", &code)?,
            None => object.serialize_entry("message", name)?,
        }
        self.call.iter().try_for_each(|(name, value)| object.serialize_entry(name, value))?;
        fields.iter().try_for_each(|(name, value)| object.serialize_entry(name, value))?;
        if !self.remarks.is_empty() {
            object.serialize_entry("remarks", self.remarks)?;
        }
        object.end()
    }
}

pub fn to_json(cic: u16, message: &Message, remarks: &[String]) -> Value {
    json!(Form::isup(cic, message, remarks))
}

pub fn q931_to_json(reference: Reference, message: &Message, remarks: &[String]) -> Value {
    json!(Form::q931(reference, message, remarks))
}

pub fn error_to_json(error: &DecodeError) -> Value {
    json!({ "error": error.reason, "offset": error.offset })
}
