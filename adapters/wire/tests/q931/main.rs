//! The Q.931 codec, from outside.

mod elements;
mod facility;
mod framing;
mod properties;

use conform7_wire::q931::{Decoded, Reference, decode, encode};
use conform7_wire::{EncodeError, Fields, Message, Value};

const CALL: Reference = Reference { length: 1, value: 1, from_destination: false };
/// The start of a SETUP on [`CALL`].
const SETUP: &str = "08010105";

fn octets(text: &str) -> Vec<u8> {
    hex::decode(text.replace(' ', "")).unwrap()
}

/// What libpri 1.6 sent in a call with itself, with the meaning that its application gave it.
fn from_libpri() -> impl Iterator<Item = (Vec<u8>, &'static str)> {
    let rows = include_str!("../data/q931-libpri.tsv").lines().skip(1);
    rows.map(|row| row.split_once('\t').unwrap()).map(|(hex, meaning)| (octets(hex), meaning))
}

/// Decodes a SETUP with these elements.
#[track_caller]
fn read(elements: &str) -> Decoded {
    decode(&octets(&format!("{SETUP}{elements}"))).unwrap()
}

/// The elements as a purpose would write them, after checking that they encode to the same octets.
#[track_caller]
fn both_ways(elements: &str) -> String {
    let message = read(elements).message;
    assert_eq!(encode(CALL, &message).unwrap(), octets(&format!("{SETUP}{elements}")));
    message.fields.to_string()
}

/// The octets of one element, in hexadecimal.
fn write(name: &'static str, value: impl Into<Value>) -> Result<String, EncodeError> {
    let octets = encode(CALL, &Message::new("SETUP").with(name, value))?;
    Ok(hex::encode(octets)[SETUP.len()..].into())
}

fn number(digits: &str) -> Fields {
    Fields::new().with("digits", Value::Digits(digits.into()))
}

#[test]
fn the_messages_of_libpri_are_read_and_written() {
    for (octets, meaning) in from_libpri() {
        let Decoded { reference, message, remarks } = decode(&octets).unwrap();
        assert_eq!(format!("{} {}", message.name, message.fields), meaning);
        assert_eq!(remarks, [""; 0]);
        assert_eq!(encode(reference, &message).unwrap(), octets);
    }
}
