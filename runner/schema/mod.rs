//! The words in which the JSON Schemas (draft 7) are written. Each reader has its own schema beside it.
//!
//! An editor types a scalar, and we do not. So whatever we read as text may be a number or a
//! boolean here, and a key with nothing after it is null.

use serde_json::{Map, Value, json};

pub type Schema = Value;

/// A whole schema file.
pub fn document(title: &str, root: Schema) -> Schema {
    with(json!({ "$schema": "http://json-schema.org/draft-07/schema#", "title": title }), root)
}

/// The keywords of both.
pub fn with(mut schema: Schema, more: Schema) -> Schema {
    if let (Value::Object(own), Value::Object(more)) = (&mut schema, more) {
        own.extend(more);
    }
    schema
}

/// A mapping with the `keys` that its reader takes. One that is not `described` may hold anything.
pub fn table(keys: &[&str], described: &[(&[&str], Schema)]) -> Schema {
    let schema = |key: &str| described.iter().find(|(names, _)| names.contains(&key));
    closed(keys.iter().map(|key| (*key, schema(key).map_or(json!({}), |(_, own)| own.clone()))))
}

/// A mapping with these keys and no other.
pub fn closed<'a>(entries: impl IntoIterator<Item = (&'a str, Schema)>) -> Schema {
    let properties: Map<_, _> = entries.into_iter().map(|(key, own)| (key.into(), own)).collect();
    json!({ "type": ["object", "null"], "properties": properties, "additionalProperties": false })
}

/// A mapping whose keys are the user's to choose.
pub fn named(entry: Schema) -> Schema {
    json!({ "type": ["object", "null"], "additionalProperties": entry })
}

/// A mapping that has this key, and not an entry that is still empty.
pub fn having(key: &str) -> Schema {
    json!({ "type": "object", "required": [key] })
}

pub fn list(item: Schema) -> Schema {
    json!({ "type": ["array", "null"], "items": item })
}

/// A list, or its only item.
pub fn some(item: Schema) -> Schema {
    either([item.clone(), list(item)])
}

pub fn either(choices: impl IntoIterator<Item = Schema>) -> Schema {
    json!({ "anyOf": Vec::from_iter(choices) })
}

pub fn text() -> Schema {
    json!({ "type": ["string", "number", "boolean", "null"] })
}

/// Text that matches a regular expression, or nothing.
pub fn matching(pattern: &str) -> Schema {
    json!({ "type": ["string", "null"], "pattern": pattern })
}

/// One of some words, each also as what YAML may take it for.
pub fn words<'a>(words: impl IntoIterator<Item = &'a str>) -> Schema {
    let mut all = Vec::new();
    for word in words {
        let typed = match word {
            "yes" | "on" => Some(json!(true)),
            "no" | "off" => Some(json!(false)),
            _ => word.parse::<u32>().ok().map(Value::from),
        };
        for value in [json!(word)].into_iter().chain(typed) {
            if !all.contains(&value) {
                all.push(value);
            }
        }
    }
    all.push(Value::Null);
    json!({ "enum": all })
}

/// The same from a reader's table of choices.
pub fn choice<T>(choices: &[(&str, T)]) -> Schema {
    words(choices.iter().map(|(name, _)| *name))
}

pub fn flag() -> Schema {
    let spellings = "^([Yy]([Ee][Ss])?|[Nn][Oo]?|[Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$";
    either([words(["yes", "no"]), matching(spellings)])
}

/// A bare number is refused, as it has no unit.
pub fn duration() -> Schema {
    with(matching(r"^[0-9.]+\s*[A-Za-z]+$"), json!({ "examples": ["2s", "200ms"] }))
}

pub fn format() -> Schema {
    words(["1"])
}

/// Free facts about a party, of which the `usual` ones are offered.
pub fn facts<'a>(usual: impl IntoIterator<Item = &'a str>) -> Schema {
    with(closed(usual.into_iter().map(|name| (name, text()))), named(text()))
}

/// A schema of the document's `definitions`.
pub fn defined(name: &str) -> Schema {
    json!({ "$ref": format!("#/definitions/{name}") })
}
