//! Reads what a run has written: its record and its JUnit file.

use serde_json::Value;

pub fn cases(record: &Value) -> &[Value] {
    record["cases"].as_array().unwrap()
}

pub fn case<'a>(record: &'a Value, id: &str) -> &'a Value {
    cases(record).iter().find(|case| case["id"] == id).unwrap()
}

/// Each case's id and verdict.
pub fn verdicts(record: &Value) -> Vec<(&str, &str)> {
    cases(record)
        .iter()
        .map(|case| (case["id"].as_str().unwrap(), case["verdict"].as_str().unwrap()))
        .collect()
}

/// Each JUnit test case that is not a plain pass: its name, its element and that element's type.
pub fn junit(xml: &str) -> Vec<(String, String, String)> {
    let document = roxmltree::Document::parse(xml).unwrap();
    let marks = document
        .descendants()
        .filter(|node| ["failure", "error", "skipped"].contains(&node.tag_name().name()));
    let entry = |mark: roxmltree::Node| {
        assert_ne!(mark.attribute("message"), Some(""));
        let name = mark.parent().unwrap().attribute("name").unwrap();
        (name.into(), mark.tag_name().name().into(), mark.attribute("type").unwrap().into())
    };
    marks.map(entry).collect()
}

/// Whether the JUnit file marks the named test case so.
pub fn junit_has(xml: &str, name: &str, element: &str, kind: &str) -> bool {
    junit(xml).contains(&(name.into(), element.into(), kind.into()))
}

/// Whether the JUnit file holds a failure or an error.
pub fn is_red(xml: &str) -> bool {
    junit(xml).iter().any(|(_, element, _)| element != "skipped")
}
