//! The JSON Schema of a PICS, with each item's question for an editor to show.

use serde_json::json;

use super::proforma::Item;
use super::template::FACTS;
use super::{KEYS, Proforma};
use crate::schema::{
    Schema, closed, defined, document, either, facts, flag, format, matching, table, with,
};

pub fn schema(proforma: &Proforma) -> Schema {
    let items = proforma.items.iter().map(|Item { name, question, reference, status }| {
        let description = format!("{question}\n{reference}. Status: {status}");
        (name.as_str(), json!({ "description": description, "allOf": [defined("answer")] }))
    });
    let root = table(
        &KEYS,
        &[
            (&["format"], format()),
            (&["implementation"], facts(FACTS.map(|(name, _)| name))),
            (&["answers"], closed(items)),
        ],
    );
    let answer = either([flag(), matching("^[Nn]/[Aa]$")]);
    let more = json!({ "required": ["answers"], "definitions": { "answer": answer } });
    document("conform7 PICS", with(root, more))
}
