//! DTAP: the header, the mandatory part, and elements that are unknown or misplaced.

use conform7_wire::dictionary::Dictionary;
use conform7_wire::dtap::Direction::{Downlink, Uplink};
use conform7_wire::dtap::{Decoded, Dtap, Header, Protocol, decode, encode, housekeeping};
use conform7_wire::{Fields, Message, Value};

use crate::{DTAP, octets, rows};

#[track_caller]
fn read(text: &str) -> Decoded {
    decode(&octets(text), Downlink).unwrap()
}

fn write(protocol: Protocol, message: &Message) -> Result<String, String> {
    encode(Header::new(protocol), message, Uplink).map(hex::encode).map_err(|error| error.0)
}

fn number(digits: &str) -> Fields {
    Fields::new().with("digits", Value::Digits(digits.into()))
}

#[test]
fn messages_are_read_and_written() {
    for (octets, meaning) in rows(DTAP) {
        let Decoded { header, message, remarks } = decode(&octets, Uplink).unwrap();
        assert_eq!(format!("{} {}", message.name, message.fields), meaning);
        assert_eq!(remarks, [""; 0], "{meaning}");
        assert_eq!(encode(header, &message, Uplink).unwrap(), octets, "{meaning}");
    }
}

#[test]
fn a_setup_of_osmo_msc_has_no_indicators() {
    let text = "0305 040460020081 5c0580042143f5 5e0581032143f5";
    let Decoded { header, message, .. } = read(text);
    assert_eq!(
        message.fields.get("calling_party_number").unwrap().to_string(),
        r#"{ nature: unknown, plan: unknown, digits: "4012345" }"#
    );
    assert_eq!(encode(header, &message, Downlink).unwrap(), octets(text));
}

#[test]
fn the_header_has_transaction_and_sequence_number() {
    for (text, protocol, transaction, from_destination, sequence) in [
        ("63c1", Protocol::CallControl, 6, false, 3),
        ("f38741", Protocol::CallControl, 7, true, 1),
        ("7bffbb", Protocol::Supplementary, 127, false, 2),
        ("059b", Protocol::Mobility, 0, false, 2),
        ("0660", Protocol::Radio, 0, false, 0),
        ("9904", Protocol::ShortMessage, 1, true, 0),
        ("9c04", Protocol::Other(12), 1, true, 0),
    ] {
        let wanted = Header { protocol, transaction, from_destination, sequence };
        let decoded = decode(&octets(text), Uplink).unwrap();
        assert_eq!(decoded.header, wanted);
        assert_eq!(encode(wanted, &decoded.message, Uplink).unwrap(), octets(text));
    }
    let counted = Header { sequence: 5, ..Header::new(Protocol::CallControl) };
    assert_eq!(encode(counted, &Message::new("ALERTING"), Uplink).unwrap(), [0x03, 0x41]);
    assert_eq!(encode(counted, &Message::new("ALERTING"), Downlink).unwrap(), [0x03, 0x01]);
}

#[test]
fn nothing_before_a_number_hides_it_or_stands_in_for_it() {
    // Each of these holds the code of the calling party number, or could be taken for a length.
    for before in ["345c", "3400", "2c5c", "dc", "a9", "d1 04015c 04015c", "62035c0181", "6200"] {
        let fields = read(&format!("0305 {before} 5c03a17700")).message.fields;
        assert_eq!(fields.group("calling_party_number").unwrap().digits("digits"), "7700");
    }
}

#[test]
fn unknown_elements_are_kept_and_sent_last() {
    let Decoded { header, message, remarks } = read("0305 6201aa b3 3a0109");
    assert_eq!(
        message.fields.to_string(),
        r#"{ unknown_element: [{ code: 98, octets: "aa" }, { code: 179, octets: "" }], cause_of_no_cli: 9 }"#
    );
    assert_eq!(remarks, [""; 0]);
    assert_eq!(encode(header, &message, Downlink).unwrap(), octets("0305 3a0109 6201aa b3"));
}

#[test]
fn a_breach_that_leaves_the_meaning_clear_is_a_remark() {
    for (text, remark) in [
        ("0305 3a0100 5c0181", "calling_party_number is out of order"),
        ("0305 5c0181 5c028121", "calling_party_number stands once more"),
        ("0305 5c00", "calling_party_number is empty, which counts as absent"),
        ("0305 5c0381f121", "calling_party_number has an end mark before its end"),
        ("0305 3a020100", "cause_of_no_cli has more than one octet"),
        ("0305 0f00", "element 15 is unknown, but must be understood"),
        ("033a 02a105", "facility is kept as raw"),
        ("0341", "the network has set bit 7 or 8 of the message type"),
        ("1521", "the skip indicator is not zero"),
    ] {
        let remarks = read(text).remarks;
        assert!(matches!(&remarks[..], [only] if only.starts_with(remark)), "{text}: {remarks:?}");
    }
    let hidden = read("0305 5c0381f121").message.fields;
    assert_eq!(hidden.group("calling_party_number").unwrap().digits("digits"), "1F12");
}

#[test]
fn an_error_says_what_and_where() {
    for (text, error) in [
        ("03", "the message ends before its type (at offset 1)"),
        ("730705", "the extended transaction identifier is reserved (at offset 1)"),
        ("0325", "cause is missing (at offset 2)"),
        ("0325 01e0", "cause needs 2 octets but has 1 (at offset 2)"),
        ("0305 34", "signal needs 1 octets but 0 remain (at offset 2)"),
        ("0305 a1 62", "an unknown element has no length octet (at offset 3)"),
        ("0307 4c0121", "connected_number has no octet marked as its last indicator (at offset 2)"),
        ("0512 00 0102", "rand needs 16 octets but 2 remain (at offset 3)"),
    ] {
        assert_eq!(decode(&octets(text), Downlink).unwrap_err().to_string(), error);
    }
}

#[test]
fn what_a_stimulus_leaves_out_takes_its_default() {
    let interrogation = Fields::new().with("operation", "interrogateSS").with("ss_code", "colp");
    let setup = || Message::new("SETUP");
    for (message, wanted) in [
        (Message::new("DISCONNECT"), "032502e090"),
        (Message::new("DISCONNECT").with("cause", Fields::new().with("cause", 17)), "032502e091"),
        (Message::new("FACILITY"), "033a00"),
        (setup().with("clir_invocation", false), "0305"),
        (
            setup().with("clir_invocation", true).with("called_party_number", number("123")),
            "03055e03a121f3a2",
        ),
        (
            setup().with("calling_party_number", number("").with("presentation", "restricted")),
            "03055c0221a0",
        ),
        (setup().with("facility", interrogation), "03051c0da10b02010102010e3003040113"),
    ] {
        assert_eq!(write(Protocol::CallControl, &message).as_deref(), Ok(wanted));
    }
}

#[test]
fn every_message_is_valid_with_no_fields() {
    for name in Dtap.messages().iter().chain(&housekeeping()).map(|message| message.name) {
        let protocols = [
            Protocol::CallControl,
            Protocol::Supplementary,
            Protocol::Mobility,
            Protocol::Radio,
            Protocol::ShortMessage,
        ];
        let text = protocols.iter().find_map(|protocol| write(*protocol, &Message::new(name)).ok());
        let decoded = read(&text.unwrap());
        assert_eq!((decoded.message.name, decoded.remarks), (name, vec![]));
    }
}

#[test]
fn what_does_not_fit_is_refused() {
    for (name, value, error) in [
        ("signal", Value::Octets(vec![]), "signal: it takes 1 octets, not 0"),
        ("priority", Value::Number(16), "priority: 15 is the most"),
        ("user_user", Value::Octets(vec![0; 256]), "user_user: 256 octets are more than 255"),
        ("called_party_number", number("1x").into(), "called_party_number: \"1x\" are not digits"),
        ("second_cause", Fields::new().into(), "second_cause needs a cause"),
        ("rand", Value::Octets(vec![]), "SETUP has no element rand"),
    ] {
        assert_eq!(Dtap.check(&Message::new("SETUP").with(name, value)).unwrap_err().0, error);
    }
    let register = Message::new("REGISTER");
    assert_eq!(Dtap.check(&register), Ok(()));
    assert_eq!(write(Protocol::CallControl, &register).unwrap_err(), "CC has no message REGISTER");
}
