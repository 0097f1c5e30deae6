//! Takes subscribers' numbers out of a decoded ISUP message.
//!
//! Only what is known to be harmless stays: flags, the dictionary's enumerations, and a few
//! quantities. A field that the dictionary gains, or that it lacks, is masked unless it is one of those.

use conform7_wire::dictionary::{Dictionary, Field, Kind};
use conform7_wire::isup::Isup;
use serde_json::Value;

/// Stands for one digit or half-octet. It is not a hexadecimal digit.
const MASK: &str = "x";
/// The signal that ends a called number, and is no part of it.
const END_OF_PULSING: char = 'F';
/// What is a number beside the parameters: the type of an unknown message, and the places.
const FRAMING: [&str; 4] = ["message", "code", "cic", "offset"];
/// The codes without names that hold no digit. A `filler` can: the last one of a number that is
/// wrongly marked odd.
const QUANTITIES: [&str; 8] = [
    "cause",
    "code",
    "coding_standard",
    "counter",
    "facility_indicator",
    "location",
    "range",
    "satellites",
];

/// Masks a message, or a decoding error, as `decode isup --json` gives it. Lengths are kept, so
/// a country code that came or went still shows.
pub fn mask(message: &mut Value) {
    let Value::Object(entries) = message else { return hide(message) };
    let name = entries.get("message").and_then(Value::as_str);
    let known = Isup.messages().iter().find(|known| Some(known.name) == name);
    for (name, value) in entries {
        match (name.as_str(), value) {
            ("message", _) if known.is_some() => {}
            (name, Value::Number(_)) if FRAMING.contains(&name) => {}
            ("error", text) => sentence(text),
            ("remarks", Value::Array(remarks)) => remarks.iter_mut().for_each(sentence),
            (name, value) => member(known.map(|known| &known.kind), name, value),
        }
    }
}

fn member(group: Option<&Kind>, name: &str, value: &mut Value) {
    let fields: &[Field] = if let Some(Kind::Group(fields)) = group { fields } else { &[] };
    match fields.iter().find(|field| field.name == name) {
        Some(known) => field(name, &known.kind, value),
        None => hide(value),
    }
}

fn field(name: &str, kind: &Kind, value: &mut Value) {
    match (kind, value) {
        (Kind::Code { names, .. }, Value::String(text))
            if names.iter().any(|(_, known)| known == text) => {}
        (Kind::Code { names, max }, Value::Number(code))
            if (!names.is_empty() || QUANTITIES.contains(&name))
                && code.as_u64().is_some_and(|code| code <= u64::from(*max)) => {}
        (Kind::Digits, Value::String(digits)) if digits.ends_with(END_OF_PULSING) => {
            *digits = format!("{}{END_OF_PULSING}", MASK.repeat(digits.len() - 1));
        }
        (Kind::Group(_), Value::Object(entries)) => {
            entries.iter_mut().for_each(|(name, value)| member(Some(kind), name, value));
        }
        (Kind::Repeated { entry, .. }, Value::Array(entries)) => {
            entries.iter_mut().for_each(|value| field(name, entry, value));
        }
        (_, value) => hide(value),
    }
}

fn hide(value: &mut Value) {
    match value {
        Value::Null | Value::Bool(_) => {}
        // Even how many figures it has would say something of a half-octet.
        Value::Number(_) => *value = MASK.into(),
        Value::String(text) => *text = MASK.repeat(text.len()),
        Value::Array(entries) => entries.iter_mut().for_each(hide),
        Value::Object(entries) => entries.values_mut().for_each(hide),
    }
}

/// Masks each word that has a figure in it: the length that a broken parameter claims may be two
/// digits of a number. A single 0, by which remarks name a code, stays.
fn sentence(value: &mut Value) {
    let Value::String(text) = value else { return hide(value) };
    if text.matches(char::is_numeric).eq(["0"]) {
        return;
    }
    let word = |word: &str| {
        if word.contains(char::is_numeric) {
            word.replace(char::is_alphanumeric, MASK)
        } else {
            word.into()
        }
    };
    *text = text.split(' ').map(word).collect::<Vec<_>>().join(" ");
}

#[cfg(test)]
mod tests {
    use conform7_wire::isup;
    use serde_json::json;

    use super::*;

    fn masked(mut message: Value) -> Value {
        mask(&mut message);
        message
    }

    fn decoded(octets: &str) -> Value {
        let message = isup::decode(&hex::decode(octets.replace(' ', "")).unwrap()).unwrap().message;
        let mut json = json!(message.fields);
        json["message"] = message.name.into();
        json
    }

    #[test]
    fn digits_go_and_their_count_and_indicators_stay() {
        // The calling number is wrongly marked odd, so its last digit is taken for the filler.
        let iam = decoded("0700 01 00 2001 0a 00 02 0a 08 831061236910320f 0a07 83170297640010 00");
        assert_eq!(iam["calling_party_number"]["filler"], 1);
        let iam = masked(iam);
        assert_eq!(iam["called_party_number"]["digits"], "xxxxxxxxxxF");
        assert_eq!(
            iam["calling_party_number"],
            json!({
                "nature": "national", "plan": "e164", "incomplete": false,
                "presentation": "restricted", "screening": "network_provided",
                "digits": "xxxxxxxxx", "filler": "x",
            })
        );
        assert_eq!(iam["message"], "IAM");
        assert_eq!(iam["calling_party_category"], "ordinary");
    }

    #[test]
    fn a_number_survives_in_no_parameter_and_in_no_message() {
        // 9797979797 in BCD. No octet of it is likely to be there for another reason.
        let number = "7979797979";
        let messages = (1..=u8::MAX).flat_map(|code| {
            let optional = format!("01 {code:02x} 09 06831700{number} 00");
            [
                format!("0100 09 {optional}"),
                format!("0100 28 09 {optional}"),
                format!("0100 09 01 03 08 {code:02x} 06 80{number} 00"),
                format!("0100 {code:02x} {number}"),
                format!("0100 28 {code:02x} {number}"),
            ]
        });
        let is_sound = |octets: &String| {
            let decoded = isup::decode(&hex::decode(octets.replace(' ', "")).unwrap());
            decoded.is_ok_and(|it| json!(it.message.fields).to_string().contains("9797"))
        };
        let holding: Vec<_> = messages.filter(is_sound).collect();
        assert!(holding.len() > 900, "{}", holding.len());
        for octets in holding {
            let text = masked(decoded(&octets)).to_string();
            assert!(!text.contains("979") && !text.contains("797"), "{octets}: {text}");
        }
    }

    /// A value with every field of its kind, and what masking must make of it.
    fn filled(name: &str, kind: &Kind) -> (Value, Value) {
        match kind {
            Kind::Flag => (json!(true), json!(true)),
            Kind::Code { names: [(_, first), ..], .. } => (json!(first), json!(first)),
            Kind::Code { .. } if name == "filler" => (json!(1), json!("x")),
            Kind::Code { .. } => (json!(1), json!(1)),
            Kind::Digits => (json!("2079460001"), json!("xxxxxxxxxx")),
            Kind::Octets => (json!("029764001f"), json!("xxxxxxxxxx")),
            Kind::Group(fields) => {
                let (mut given, mut wanted) = (json!({}), json!({}));
                for field in fields {
                    (given[field.name], wanted[field.name]) = filled(field.name, &field.kind);
                }
                (given, wanted)
            }
            Kind::Repeated { entry, .. } => {
                let (given, wanted) = filled(name, entry);
                (json!([given, given]), json!([wanted, wanted]))
            }
        }
    }

    /// A new code without names fails this test, until it is put among `QUANTITIES` or beside `filler`.
    #[test]
    fn in_the_whole_dictionary_digits_and_octets_go_and_nothing_else() {
        assert!(Isup.messages().len() > 40);
        for message in Isup.messages() {
            let (mut given, mut wanted) = filled(message.name, &message.kind);
            (given["message"], wanted["message"]) = (json!(message.name), json!(message.name));
            assert_eq!(masked(given), wanted);
        }
    }

    #[test]
    fn what_the_dictionary_does_not_vouch_for_is_masked() {
        let number =
            json!({ "nature": "2079460001", "plan": 2_079_460_001, "new": [{ "code": 20 }] });
        assert_eq!(
            masked(
                json!({ "message": "ANM", "cic": 7, "connected_number": number, "hex": "0297" })
            ),
            json!({
                "message": "ANM", "cic": 7, "hex": "xxxx",
                "connected_number": { "nature": "xxxxxxxxxx", "plan": "x", "new": [{ "code": "x" }] },
            })
        );
        assert_eq!(
            masked(json!({ "message": 200, "cic": 7, "code": 200, "octets": "0297" })),
            json!({ "message": 200, "cic": 7, "code": 200, "octets": "xxxx" })
        );
        assert_eq!(masked(json!({ "message": "0297" })), json!({ "message": "xxxx" }));
        assert_eq!(masked(json!(["0297"])), json!(["xxxx"]));
    }

    #[test]
    fn errors_and_remarks_keep_their_words_and_lose_their_figures() {
        assert_eq!(
            masked(
                json!({ "error": "it claims 151 octets, \"0a9f\", (020) 7946-0001", "offset": 9 })
            ),
            json!({ "error": "it claims xxx octets, \"xxxx\", (xxx) xxxx-xxxx", "offset": 9 })
        );
        assert_eq!(
            masked(json!({ "remarks": ["its plan is 0, which is spare", "has 2 0 7 9"] })),
            json!({ "remarks": ["its plan is 0, which is spare", "has x x x x"] })
        );
    }
}
