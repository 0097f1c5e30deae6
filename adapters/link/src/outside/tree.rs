//! Between the octets of a message and the field tree that `conform7 decode --json` prints.

use conform7_wire::dictionary::{Dictionary, Field, Kind, code_value};
use conform7_wire::isup::{self, Isup, UNKNOWN_MESSAGE};
use conform7_wire::q931::{self, Q931, Reference};
use conform7_wire::{Fields, Message, Value};
use serde_json::{Map, Value as Json};

use crate::decoded;

pub(super) fn of_isup(octets: &[u8]) -> Json {
    match isup::decode(octets) {
        Ok(read) => decoded::to_json(read.cic, &read.message, &read.remarks),
        Err(error) => decoded::error_to_json(&error),
    }
}

pub(super) fn of_q931(octets: &[u8]) -> Json {
    match q931::decode(octets) {
        Ok(read) => decoded::q931_to_json(read.reference, &read.message, &read.remarks),
        Err(error) => decoded::error_to_json(&error),
    }
}

pub(super) fn to_isup(tree: &Map<String, Json>) -> Result<Vec<u8>, String> {
    let cic = whole(tree.get("cic"), "cic", 0x0fff)?;
    let octets = isup::encode(cic as u16, &message(&Isup, tree, &["cic"])?).map_err(|e| e.0)?;
    complete(tree, &of_isup(&octets), "").map(|()| octets)
}

/// A tree does not say how long its call reference is, so the line's `length` is taken.
pub(super) fn to_q931(tree: &Map<String, Json>, length: u8) -> Result<Vec<u8>, String> {
    let from_destination = tree.get("from_destination").and_then(Json::as_bool);
    let from_destination = from_destination.ok_or("`from_destination` must be true or false")?;
    let (length, value) = match tree.get("call_reference") {
        Some(Json::Null) => (0, 0),
        value => match whole(value, "call_reference", 0x7fff)? as u16 {
            value @ 0x80.. => (2, value),
            value => (length, value),
        },
    };
    let message = message(&Q931, tree, &["call_reference", "from_destination"])?;
    let octets = q931::encode(Reference { length, value, from_destination }, &message);
    let octets = octets.map_err(|error| error.0)?;
    complete(tree, &of_q931(&octets), "").map(|()| octets)
}

/// A default that the encoder filled in would be judged as if the exchange had sent it.
fn complete(given: &Map<String, Json>, read: &Json, path: &str) -> Result<(), String> {
    if let Some(error) = read.get("error").filter(|_| path.is_empty()) {
        return Err(format!("the fields make no message: {error}"));
    }
    let fields = read.as_object().into_iter().flatten();
    for (name, read) in fields.filter(|(name, _)| *name != "remarks") {
        let pairs = match (given.get(name), read) {
            (None, _) => return Err(format!("`{path}{name}` is missing")),
            (Some(Json::Array(given)), Json::Array(read)) => given.iter().zip(read).collect(),
            (Some(given), _) => vec![(given, read)],
        };
        for (given, read) in pairs {
            if let Json::Object(given) = given {
                complete(given, read, &format!("{path}{name}."))?;
            }
        }
    }
    Ok(())
}

/// `address` names the keys that place the message.
fn message(
    dictionary: &dyn Dictionary,
    tree: &Map<String, Json>,
    address: &[&str],
) -> Result<Message, String> {
    let name = tree.get("message").ok_or("`message` is missing")?;
    let own = |(key, _): &(&String, &Json)| {
        !["message", "remarks"].iter().chain(address).any(|other| key == other)
    };
    if name.is_number() {
        let code = whole(Some(name), "message", 0xff)?;
        let octets = value(&Kind::Octets, tree.get("octets").unwrap_or(&Json::Null), "octets")?;
        return Ok(Message::new(UNKNOWN_MESSAGE).with("code", code).with("octets", octets));
    }
    match dictionary.messages().iter().find(|known| name == known.name) {
        Some(Field { name, kind: Kind::Group(known) }) => {
            Ok(Message { name, fields: group(known, tree.iter().filter(own), "")? })
        }
        _ => Err(format!("there is no message {name}")),
    }
}

fn group<'a>(
    known: &[Field],
    given: impl Iterator<Item = (&'a String, &'a Json)>,
    path: &str,
) -> Result<Fields, String> {
    let typed = |(name, json): (&String, &Json)| {
        let field = known.iter().find(|field| field.name == name);
        let field = field.ok_or_else(|| format!("there is no field `{path}{name}`"))?;
        Ok((field.name, value(&field.kind, json, &format!("{path}{name}"))?))
    };
    given.map(typed).collect()
}

fn value(kind: &Kind, json: &Json, path: &str) -> Result<Value, String> {
    let typed = match (kind, json) {
        (Kind::Flag, Json::Bool(flag)) => Some(Value::Flag(*flag)),
        (Kind::Code { names, .. }, Json::String(text)) => {
            names.iter().find(|(_, name)| name == text).map(|(_, name)| Value::Name(name))
        }
        // The encoder checks the range, which for an invoke identifier is wider than a code's.
        (Kind::Code { names, .. }, Json::Number(_)) => {
            let number = whole(Some(json), path, u32::MAX)?;
            Some(u8::try_from(number).map_or(Value::Number(number), |code| code_value(names, code)))
        }
        (Kind::Digits, Json::String(digits)) => Some(Value::Digits(digits.clone())),
        (Kind::Octets, Json::String(text)) => hex::decode(text).ok().map(Value::Octets),
        (Kind::Group(known), Json::Object(given)) => {
            Some(group(known, given.iter(), &format!("{path}."))?.into())
        }
        (Kind::Repeated { entry, .. }, Json::Array(entries)) => {
            let entries = entries.iter().map(|json| value(entry, json, path));
            Some(Value::List(entries.collect::<Result<_, _>>()?))
        }
        _ => None,
    };
    typed.ok_or_else(|| format!("`{path}` is not written as `conform7 decode --json` writes it"))
}

fn whole(json: Option<&Json>, name: &str, highest: u32) -> Result<u32, String> {
    let number = json.and_then(Json::as_u64).and_then(|number| u32::try_from(number).ok());
    let number = number.filter(|number| *number <= highest);
    number.ok_or_else(|| format!("`{name}` must be a number from 0 to {highest}"))
}
