//! The schema of a step. Its test point says which messages it can hold.

use std::collections::BTreeMap;

use serde_json::json;

use super::fields::{Definitions, Use, VARIABLE, or_variable, with_variable_keys};
use crate::roles::{Point, ROLES};
use crate::schema::{
    Schema, choice, defined, duration, either, flag, having, list, named, some, table, text, with,
    words,
};
use crate::suite::steps::messages::{EXPECT_KEYS, OBSERVE_KEYS, OUTCOMES, SEND_KEYS};
use crate::suite::steps::{ALTERNATIVES_KEYS, ANY_ORDER_KEYS, SILENCE_KEYS, USE_KEYS, VERBS};

/// Each message's name with its schemas: one for each dictionary that differs on it.
pub type Messages = BTreeMap<&'static str, Vec<Schema>>;

pub fn points() -> impl Iterator<Item = &'static Point> {
    ROLES.iter().flat_map(|role| role.points)
}

pub fn messages(
    points: impl Iterator<Item = &'static Point>,
    usage: Use,
    definitions: &mut Definitions,
) -> Messages {
    let mut all = Messages::new();
    for message in points.flat_map(|point| point.dictionary.messages()) {
        let schema = definitions.of(message.name, &message.kind, usage);
        let known = all.entry(message.name).or_default();
        if !known.contains(&schema) {
            known.push(schema);
        }
    }
    all
}

/// A regular expression for `ANM` and for `ANM or CON`.
pub fn alternation(messages: &Messages) -> String {
    format!("^(({})( or |$))+$", Vec::from_iter(messages.keys().copied()).join("|"))
}

/// `shared` are the names of the built-in shared steps.
pub fn step(shared: &[String], definitions: &mut Definitions) -> Schema {
    let common = [
        (&["send", "expect", "observe"][..], defined("point")),
        (&["silence"], some(defined("point"))),
        (&["use"], with(text(), json!({ "examples": shared }))),
        (&["with"], or_variable(named(json!({})))),
        (&["alternatives"], list(defined("steps"))),
        (&["any_order"], defined("steps")),
        (&["checks"], defined("requirements")),
        (&["for", "within", "not_before"], or_variable(duration())),
        (&["optional", "every"], or_variable(flag())),
        (&["otherwise"], or_variable(choice(&OUTCOMES))),
        (&["octets"], text()),
    ];
    let plain = |keys: &[&str]| with_variable_keys(table(keys, &common));
    // The first verb that a step holds says what it is, and one without any is offered all.
    let verbless = with(table(&VERBS, &common), json!({ "type": "object" }));
    VERBS.iter().rev().fold(verbless, |otherwise, verb| {
        let own = match *verb {
            "send" => by_point(verb, &plain(SEND_KEYS), Use::Sent, definitions),
            "expect" => by_point(verb, &plain(EXPECT_KEYS), Use::Matched, definitions),
            "observe" => by_point(verb, &plain(OBSERVE_KEYS), Use::Matched, definitions),
            "silence" => plain(&SILENCE_KEYS),
            "use" => plain(&USE_KEYS),
            "alternatives" => plain(&ALTERNATIVES_KEYS),
            "any_order" => plain(&ANY_ORDER_KEYS),
            _ => json!({}),
        };
        json!({ "if": having(verb), "then": own, "else": otherwise })
    })
}

/// A shared step does not say its role, so a point has the messages that it has in any.
/// One that is a variable has those of all points.
fn by_point(verb: &str, keys: &Schema, usage: Use, definitions: &mut Definitions) -> Schema {
    let mut groups: Vec<(Vec<&str>, Messages)> = Vec::new();
    for name in points().map(|point| point.name) {
        if groups.iter().any(|(names, _)| names.contains(&name)) {
            continue;
        }
        let own = messages(points().filter(|point| point.name == name), usage, definitions);
        match groups.iter_mut().find(|(_, known)| *known == own) {
            Some((names, _)) => names.push(name),
            None => groups.push((vec![name], own)),
        }
    }
    let anywhere = holding(verb, keys, &messages(points(), usage, definitions));
    groups.iter().rev().fold(anywhere, |otherwise, (names, messages)| {
        let is_there = json!({ "properties": { verb: words(names.iter().copied()) } });
        json!({ "if": is_there, "then": holding(verb, keys, messages), "else": otherwise })
    })
}

/// A step with the `keys` of its verb and one of the messages.
fn holding(verb: &str, keys: &Schema, messages: &Messages) -> Schema {
    let mut step = keys.clone();
    for (name, schemas) in messages {
        let schema = if let [only] = &schemas[..] { only.clone() } else { either(schemas.clone()) };
        // The first of several messages gives the fields.
        if verb != "send" {
            step["patternProperties"][format!("^{name} or ")] = schema.clone();
        }
        step["properties"][name] = schema;
    }
    let is_sound = format!("^(?!.* or )|{VARIABLE}|{}", alternation(messages));
    step["propertyNames"] = json!({ "pattern": is_sound });
    if verb == "expect" {
        let patterns = named(either(messages.values().flatten().cloned()));
        // An editor checks a merge key as a name before it merges.
        let names = either([defined("requirement"), json!({ "const": "<<" })]);
        let cited = with(patterns, json!({ "propertyNames": names }));
        for section in ["also", "observe"] {
            step["properties"][section] = or_variable(cited.clone());
        }
    }
    step
}
