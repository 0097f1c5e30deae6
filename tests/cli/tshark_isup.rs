//! tshark as the judge of every ISUP message that the tester and the stub send.

use std::collections::BTreeMap;

use roxmltree::Node;
use serde_json::Value;

use crate::support::Folder;
use crate::tshark::{assert_sound, dissect, named, number, packets, shown, traffic};

/// Each number parameter: its code, our name, and the field in which tshark gives its digits.
pub const NUMBERS: [(&str, &str, &str); 5] = [
    ("4", "called_party_number", "isup.called"),
    ("5", "subsequent_number", "isup.subsequent_number"),
    ("10", "calling_party_number", "isup.calling"),
    ("33", "connected_number", "isup.connected_number"),
    ("192", "generic_number", "isup.generic_number"),
];

/// Each field of a number: our name, the end of tshark's, and our names for its codes from 0 up.
const FIELDS: [(&str, &str, &str); 7] = [
    (
        "qualifier",
        "number_qualifier_indicator",
        "0 1 2 3 4 additional_connected additional_calling",
    ),
    ("nature", "nature_of_address_indicator", "0 subscriber unknown national international"),
    ("plan", "numbering_plan_indicator", "0 e164 2 data telex private"),
    ("incomplete", ".ni_indicator", "false true"),
    (
        "presentation",
        "presentation_restricted_indicator",
        "allowed restricted not_available restricted_by_network",
    ),
    ("screening", "screening_indicator", SCREENINGS),
    ("screening", "screening_indicator_enhanced", SCREENINGS),
];
const SCREENINGS: &str = "not_verified verified_and_passed verified_and_failed network_provided";

pub type Number = BTreeMap<String, String>;

#[test]
#[ignore = "needs tshark; .ci/interop runs it"]
fn tshark_agrees_on_every_isup_message_of_a_full_run() {
    let folder = Folder::new();
    let messages = traffic(&folder, "isup");
    // MTP3: ISUP on the national network, and a routing label.
    let frames = messages.keys().map(|hex| hex::decode(format!("8502400000{hex}")).unwrap());
    let pdml = dissect(&folder, "-l 141", &[], frames);
    let document = roxmltree::Document::parse(&pdml).unwrap();
    let packets = packets(&document);
    assert_eq!(packets.len(), messages.len());

    let mut compared = 0;
    for (packet, (hex, ours)) in packets.into_iter().zip(&messages) {
        assert_sound(packet, hex);
        assert_eq!(shown(packet, "isup.cic"), Some(&ours["cic"].to_string()[..]), "{hex}");
        let kind =
            named(packet, "isup.message_type").next().unwrap().attribute("showname").unwrap();
        assert!(
            !kind.contains("Unknown") && !kind.contains("Reserved") && ours["message"].is_string(),
            "{hex}"
        );
        for (code, name, digits) in NUMBERS {
            let theirs = their_numbers(packet, code, digits);
            assert_eq!(theirs, our_numbers(&ours[name], name), "{name} of {hex}");
            compared += theirs.len();
        }
    }
    assert!(compared > 1000, "only {compared} numbers were compared");
    println!("tshark agrees on {} different messages and {compared} numbers", messages.len());
}

/// The numbers share their field names in tshark, so each is read within its own parameter.
pub fn their_numbers(packet: Node, code: &str, digits: &str) -> Vec<Number> {
    let types =
        named(packet, "isup.parameter_type").filter(|field| field.attribute("show") == Some(code));
    let read = |parameter: Node| {
        let mut fields =
            Number::from([("digits".into(), shown(parameter, digits).unwrap_or_default().into())]);
        for (ours, theirs, names) in FIELDS {
            if let Some(code) = number(parameter, theirs) {
                fields.insert(
                    ours.into(),
                    names.split(' ').nth(code as usize).map_or(code.to_string(), String::from),
                );
            }
        }
        fields
    };
    types.map(|field| read(field.parent().unwrap())).collect()
}

pub fn our_numbers(value: &Value, name: &str) -> Vec<Number> {
    let numbers = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    let read = |number: &serde_json::Map<String, Value>| {
        // tshark leaves out the spare bit that we call `incomplete`, so it is dropped only if clear.
        let is_spare = |field: &str, value: &Value| {
            (name, field) == ("connected_number", "incomplete") && *value == false
        };
        let kept = number.iter().filter(|(field, value)| !is_spare(field, value));
        kept.map(|(field, value)| (field.clone(), value.to_string().replace('"', ""))).collect()
    };
    numbers.iter().filter_map(Value::as_object).map(read).collect()
}
