//! The JSON Schema of a suite's files: purposes, shared steps or requirements, told by their shape.

mod fields;
mod steps;

use conform7_wire::dictionary::Dictionary;
use conform7_wire::isup::Isup;
use fields::{Definitions, Use, VARIABLE, or_variable, with_variable_keys};
use serde_json::json;

use super::rules::RULE_KEYS;
use super::steps::SHARED_KEYS;
use super::{catalogue, guards, purposes};
use crate::embedded;
use crate::input::{Diagnostics, Node};
use crate::pics::Proforma;
use crate::profile::{LIMITS, LOCATIONS};
use crate::roles::{self, Point, Port, VLR};
use crate::schema::{
    Schema, choice, closed, defined, document, either, flag, having, list, matching, named, some,
    table, text, with, words,
};

pub fn schema(proforma: &Proforma) -> Schema {
    let mut definitions = Definitions::default();
    let shared = built_in("steps", |file| file, "step");
    let ids = built_in("requirements", |file| file.get("requirements").unwrap_or(file), "id");
    let shared_step =
        table(&SHARED_KEYS, &[(&["parameters"], named(json!({}))), (&["steps"], defined("steps"))]);
    let all = [
        ("variable", json!({ "type": "string", "pattern": VARIABLE })),
        ("point", or_variable(words(steps::points().map(|point| point.name)))),
        // A suite may have requirements of its own, so the built-in ones are only offered.
        ("requirement", with(matching(r"^[^/]+/[^/]+/[^/]+$|\$"), json!({ "examples": ids }))),
        ("requirements", some(defined("requirement"))),
        ("step", steps::step(&shared, &mut definitions)),
        ("steps", list(defined("step"))),
        ("purpose", purpose(proforma, &mut definitions)),
        ("shared_step", with(shared_step, json!({ "required": ["step", "steps"] }))),
        ("rule", rule(&mut definitions)),
        ("catalogue", catalogue()),
    ];
    definitions.all.extend(all.map(|(name, schema)| (name.into(), schema)));
    let entry = json!({
        "if": having("step"), "then": defined("shared_step"),
        "else": { "if": having("rule"), "then": defined("rule"), "else": defined("purpose") },
    });
    let root = json!({
        "if": { "type": "object" }, "then": defined("catalogue"), "else": list(entry),
        "definitions": definitions.all,
    });
    document("conform7 suite file", root)
}

/// What stands under `key` in each entry of the built-in files of a folder.
fn built_in(folder: &str, entries: fn(&Node) -> &Node, key: &str) -> Vec<String> {
    let sources = embedded::suite().into_iter().filter(|(path, _)| path.starts_with(folder));
    let files: Vec<_> = sources
        .filter_map(|(_, source)| Node::parse(&source, &mut Diagnostics::default()))
        .collect();
    let all = files.iter().flat_map(|file| entries(file).items());
    all.filter_map(|entry| Some(entry.get(key)?.key().into())).collect()
}

fn rule(definitions: &mut Definitions) -> Schema {
    let messages = Isup.messages();
    let pattern = definitions.of(messages[0].name, &messages[0].kind, Use::Matched);
    let described: [(&[&str], _); 4] = [
        (&["rule"], defined("requirement")),
        (&["messages"], some(words(messages.iter().map(|message| message.name)))),
        (&["after", "when", "holds"], pattern),
        (&["observed", "privacy"], flag()),
    ];
    with(
        table(&RULE_KEYS, &described),
        json!({ "required": ["rule", "messages", "holds", "breach"] }),
    )
}

fn purpose(proforma: &Proforma, definitions: &mut Definitions) -> Schema {
    let guard = table(
        &guards::KEYS,
        &[
            (&["from"], or_variable(words(guards::STARTS))),
            (&["as"], or_variable(words(guards::FORMS))),
        ],
    );
    let never = at_points(|_| Some(either([some(text()), guard.clone()])));
    let allow = at_points(|point| {
        let namesakes = steps::points().filter(|other| other.name == point.name);
        let messages = steps::messages(namesakes, Use::Matched, definitions);
        let several = matching(&steps::alternation(&messages));
        Some(some(either([words(messages.keys().copied()), several])))
    });
    let trunks = at_points(|point| {
        matches!(point.port, Port::Trunk { .. }).then(|| or_variable(words(LIMITS)))
    });
    let peers = at_points(|point| (point.port == VLR.port).then(|| or_variable(words(LOCATIONS))));
    let purpose = table(
        &purposes::KEYS,
        &[
            (&["id", "title", "purpose"], text()),
            (&["role"], choice(&roles::named())),
            (&["service", "also_under"], words(proforma.services())),
            (&["select"], with(text(), json!({ "examples": proforma.names() }))),
            (&["checks"], defined("requirements")),
            (&["for_each"], named(json!({ "type": ["array", "object"] }))),
            (&["table"], named(json!({ "type": ["object", "null"] }))),
            (&["points"], some(defined("point"))),
            (&["lines"], at_points(profile)),
            (&["trunks"], trunks),
            (&["peers"], peers),
            (&["never"], never),
            (&["allow"], allow),
            (&["preamble", "body"], defined("steps")),
        ],
    );
    with(purpose, json!({ "required": ["id", "title", "role", "checks", "body"] }))
}

/// A mapping from the test points for which `entry` gives a schema.
fn at_points(mut entry: impl FnMut(&'static Point) -> Option<Schema>) -> Schema {
    let entries = steps::points().filter_map(|point| Some((point.name, entry(point)?)));
    or_variable(with_variable_keys(closed(entries)))
}

/// What a purpose can ask of the line or the subscriber that a point of this name has.
fn profile(point: &Point) -> Option<Schema> {
    let namesakes = steps::points().filter(|other| other.name == point.name);
    let mut terminals: Vec<_> = namesakes.filter_map(|point| point.port.terminal()).collect();
    terminals.dedup();
    let profiles = terminals.iter().map(|terminal| {
        with_variable_keys(closed(terminal.attributes().iter().map(|attribute| {
            (attribute.name, or_variable(words(attribute.values.iter().copied().chain(["any"]))))
        })))
    });
    (!terminals.is_empty()).then(|| either(profiles.chain([defined("variable")])))
}

fn catalogue() -> Schema {
    let requirement = table(
        &catalogue::KEYS,
        &[(&["roles"], some(choice(&roles::named()))), (&["basis"], words(catalogue::BASES))],
    );
    let needed = json!({ "required": ["id", "roles", "basis", "text"] });
    let file = table(
        &catalogue::FILE_KEYS,
        &[
            (&["without_requirement"], list(table(&catalogue::IDLE_KEYS, &[]))),
            (&["requirements"], list(with(requirement, needed))),
        ],
    );
    with(file, json!({ "required": ["requirements"] }))
}
