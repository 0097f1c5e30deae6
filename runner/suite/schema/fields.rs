//! The schemas of messages and their fields, from the dictionaries. They follow `suite::values`.

use std::collections::HashMap;

use conform7_wire::dictionary::{Field, Kind};
use serde_json::{Map, json};

use crate::schema::{Schema, closed, defined, either, flag, list, matching, text, with, words};
use crate::suite::values::OPERATORS;

/// Whatever holds a variable is known only once a case is compiled.
pub const VARIABLE: &str = r"\$";

/// What a step does with a message.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Use {
    Sent,
    Matched,
}

pub fn or_variable(schema: Schema) -> Schema {
    either([schema, defined("variable")])
}

/// A mapping whose keys may be variables too.
pub fn with_variable_keys(mut mapping: Schema) -> Schema {
    mapping["patternProperties"][VARIABLE] = json!({});
    mapping
}

/// The `definitions` of the document. Fields of one type share one.
#[derive(Default)]
pub struct Definitions {
    pub all: Map<String, Schema>,
    names: HashMap<(Use, String), String>,
    /// The same by where a type lies in its dictionary, which is quicker than to describe it.
    seen: HashMap<(Use, *const Kind), Schema>,
}

impl Definitions {
    /// A reference to the schema of a field's value. `name` is only to name the definition by.
    pub fn of(&mut self, name: &str, kind: &'static Kind, usage: Use) -> Schema {
        let place = (usage, std::ptr::from_ref(kind));
        let known = self.seen.get(&place).cloned();
        let reference = known.unwrap_or_else(|| self.define(name, kind, usage));
        self.seen.entry(place).or_insert(reference).clone()
    }

    fn define(&mut self, name: &str, kind: &'static Kind, usage: Use) -> Schema {
        let key = (usage, format!("{kind:?}"));
        if let Some(known) = self.names.get(&key) {
            return defined(known);
        }
        let name = match kind {
            Kind::Flag => "flag",
            Kind::Digits => "digits",
            Kind::Octets => "octets",
            _ => name,
        };
        let stem = format!("{}.{name}", if usage == Use::Sent { "sent" } else { "matched" });
        let mut own = stem.clone();
        for count in 2.. {
            if !self.all.contains_key(&own) {
                break;
            }
            own = format!("{stem}.{count}");
        }
        self.all.insert(own.clone(), Schema::Null);
        self.names.insert(key, own.clone());
        self.all[&own] = match usage {
            Use::Sent => self.template(name, kind),
            Use::Matched => self.pattern(name, kind),
        };
        defined(&own)
    }

    fn fields(&mut self, kind: &'static Kind, usage: Use) -> Vec<(&'static str, Schema)> {
        match kind {
            Kind::Group(fields) => fields
                .iter()
                .map(|Field { name, kind }| (*name, self.of(name, kind, usage)))
                .collect(),
            Kind::Repeated { entry, .. } => self.fields(entry, usage),
            _ => Vec::new(),
        }
    }

    fn template(&mut self, name: &str, kind: &'static Kind) -> Schema {
        match kind {
            Kind::Repeated { entry, .. } => {
                let entry = self.of(name, entry, Use::Sent);
                either([entry.clone(), list(entry)])
            }
            Kind::Group(_) => {
                let fields = with_variable_keys(closed(self.fields(kind, Use::Sent)));
                either([fields].into_iter().chain(literals(kind, &["absent"])))
            }
            _ => either(literals(kind, &["absent"])),
        }
    }

    fn pattern(&mut self, name: &str, kind: &'static Kind) -> Schema {
        let own = self.of(name, kind, Use::Matched);
        let entry = match kind {
            Kind::Repeated { entry, .. } => Some(self.of(name, entry, Use::Matched)),
            _ => None,
        };
        let mut keys = self.fields(kind, Use::Matched);
        for operator in OPERATORS {
            let operand = match (operator, kind) {
                ("one_of" | "all_of", _) => Some(or_variable(list(own.clone()))),
                ("not", _) => entry.is_none().then(|| own.clone()),
                ("none", _) => entry.clone(),
                ("starts_with" | "ends_with", Kind::Digits | Kind::Octets) => {
                    Some(self.of(name, kind, Use::Sent))
                }
                ("starts_with" | "ends_with", _) => None,
                ("capture", _) => Some(text()),
                _ => Some(json!({})),
            };
            keys.extend(operand.map(|operand| (operator, operand)));
        }
        let mapping = [with_variable_keys(closed(keys))].into_iter();
        either(mapping.chain(literals(kind, &["absent", "present", "any"])).chain(entry.map(list)))
    }
}

/// The scalars that a field can be given, with the words that stand for more than a value.
fn literals(kind: &Kind, special: &[&str]) -> Vec<Schema> {
    let number = || json!({ "type": "number" });
    let (names, others) = match kind {
        Kind::Repeated { entry, .. } => return literals(entry, special),
        Kind::Group(_) => (&[][..], Vec::new()),
        Kind::Flag => (&[][..], vec![flag()]),
        Kind::Code { max, names } => {
            let code = with(number(), json!({ "minimum": 0, "maximum": max }));
            (*names, vec![code, matching("^([0-9]+|0x[0-9A-Fa-f]+)$")])
        }
        Kind::Digits | Kind::Octets => (&[][..], vec![number(), matching(r"^[0-9A-Fa-f\s+-]*$")]),
    };
    let names = words(names.iter().map(|(_, name)| *name).chain(special.iter().copied()));
    [names, defined("variable")].into_iter().chain(others).collect()
}
