//! Call references, shifts, order, repetition, and the errors for octets that have no meaning.

use conform7_wire::dictionary::Dictionary;
use conform7_wire::q931::{Q931, Reference, decode, encode, reference};
use conform7_wire::{Fields, Message, Value};

use crate::{CALL, both_ways, number, octets, read, write};

#[test]
fn a_call_reference_has_up_to_two_octets() {
    for (text, length, value, from_destination) in [
        ("08 00 62", 0, 0, false),
        ("08 01 7f 62", 1, 127, false),
        ("08 01 80 62", 1, 0, true),
        ("08 02 0180 62", 2, 384, false),
        ("08 02 ffff 62", 2, 32767, true),
    ] {
        let call = Reference { length, value, from_destination };
        assert_eq!(decode(&octets(text)).unwrap().reference, call);
        assert_eq!(encode(call, &Message::new("FACILITY")).unwrap(), octets(text));
    }
    for (length, value, from_destination) in [
        (0, 1, false),
        (0, 0, true),
        (1, 128, false),
        (1, 256, false),
        (2, 32768, false),
        (3, 1, false),
    ] {
        let call = Reference { length, value, from_destination };
        assert!(encode(call, &Message::new("FACILITY")).is_err(), "{call:?}");
    }
}

#[test]
fn the_call_of_a_broken_message_is_still_known() {
    assert_eq!(reference(&octets("080101 05 6c09")), Some(CALL));
    assert_eq!(reference(&octets("080101")), Some(CALL));
    assert_eq!(reference(&octets("080201")), None);
    assert_eq!(reference(&octets("090101 05")), None);
}

#[test]
fn errors_say_what_and_where() {
    for (text, error) in [
        ("", "the message ends too soon for its call reference (at offset 0)"),
        ("41 0101 05", "the protocol discriminator is 65, not 8 (at offset 0)"),
        ("08 03 000001 05", "the call reference claims 3 octets, and 2 is the most (at offset 1)"),
        ("08 02 0001", "the message ends before its type (at offset 4)"),
        ("080101 05 a1 6c", "calling_party_number has no length octet (at offset 5)"),
        ("080101 05 96 6c03 21", "an unknown element claims 3 octets but 1 remain (at offset 5)"),
        (
            "080101 07 4c03 210331",
            "connected_number has no octet marked as its last indicator (at offset 4)",
        ),
        ("080101 45 0801 80", "cause needs 2 octets but has 1 (at offset 4)"),
        ("080101 45 0802 0080", "cause ends before its value (at offset 4)"),
    ] {
        assert_eq!(decode(&octets(text)).unwrap_err().to_string(), error);
    }
}

#[test]
fn an_unknown_message_keeps_its_octets() {
    let message = decode(&octets("080101 60 0002")).unwrap().message;
    assert_eq!(message, Message::new("unknown").with("code", 0x60).with("octets", vec![0, 2]));
    assert_eq!(encode(CALL, &message).unwrap(), octets("080101 60 0002"));
}

#[test]
fn an_unknown_element_does_not_hide_the_next() {
    assert_eq!(
        both_ways("34026c01 7002a131 b3"),
        "{ unknown_element: [{ codeset: 0, code: 52, octets: \"6c01\" }, \
         { codeset: 0, code: 179, octets: \"\" }], \
         called_party_number: { nature: national, plan: e164, digits: \"1\" } }"
    );
}

#[test]
fn a_locking_shift_holds_to_the_end() {
    assert_eq!(
        both_ways("96 6c02a131 a1"),
        "{ unknown_element: [{ codeset: 6, code: 108, octets: \"a131\" }, \
         { codeset: 6, code: 161, octets: \"\" }] }"
    );
    assert_eq!(read("96 95").remarks, ["a locking shift leads to a lower codeset"]);
}

#[test]
fn a_shift_that_does_not_lock_holds_for_one_element() {
    let message = read("9d 6c02a131 6c02a132").message;
    assert_eq!(message.fields.group("calling_party_number").unwrap().digits("digits"), "2");
    assert_eq!(encode(CALL, &message).unwrap(), octets("08010105 6c02a132 95 6c02a131"));
    assert!(read("96 98 a1").message.fields.flag("sending_complete"));
}

#[test]
fn no_repeated_element_is_lost() {
    for (code, first, second) in [
        ("6c", "calling_party_number", "second_calling_party_number"),
        ("4c", "connected_number", "second_connected_number"),
    ] {
        let three = format!("{code}02a133 {code}02a131 {code}02a132");
        both_ways(&three);
        let decoded = read(&three);
        let fields = decoded.message.fields;
        assert_eq!([first, second].map(|n| fields.group(n).unwrap().digits("digits")), ["3", "1"]);
        assert_eq!(
            fields.list("unknown_element")[0].as_group().unwrap().octets("octets"),
            b"\xa12"
        );
        assert_eq!(
            decoded.remarks,
            [format!("{first} stands once more, and that one is kept in unknown_element")]
        );
    }
    assert_eq!(
        both_ways("1e028182 1e028188"),
        "{ progress_indicator: \"8182\", unknown_element: [{ codeset: 0, code: 30, octets: \"8188\" }] }"
    );
    assert!(read("08028090 080280e6").remarks.is_empty(), "a RELEASE may have two causes");
}

#[test]
fn elements_are_read_in_any_order_and_sent_in_ascending_order() {
    let decoded = read("a1 7002a131 04028890");
    assert_eq!(decoded.remarks, ["bearer_capability is out of order"]);
    assert_eq!(encode(CALL, &decoded.message).unwrap(), octets("08010105 04028890 7002a131 a1"));
    let two = Message::new("SETUP")
        .with("second_calling_party_number", number("2"))
        .with("calling_party_number", number("1"));
    assert_eq!(encode(CALL, &two).unwrap(), octets("08010105 6c02a131 6c02a132"));
}

#[test]
fn an_empty_element_counts_as_absent() {
    assert_eq!(both_ways("6c00"), "{ unknown_element: [{ codeset: 0, code: 108, octets: \"\" }] }");
    assert_eq!(read("6c00").remarks, ["calling_party_number is empty, which counts as absent"]);
}

#[test]
fn what_cannot_be_sent_is_refused() {
    let unknown = |codeset: u32, code: u32, octets: &[u8]| {
        let entry = Fields::new().with("codeset", codeset).with("code", code);
        write("unknown_element", Value::List(vec![entry.with("octets", octets.to_vec()).into()]))
    };
    for (result, error) in [
        (write("generic_number", number("1")), "Q.931 has no element generic_number"),
        (write("display", vec![0; 256]), "display: 256 octets are more than 255"),
        (write("cause", 16), "cause: 16 has the wrong type"),
        (unknown(8, 1, &[]), "unknown_element: codeset cannot be 8"),
        (unknown(0, 0x96, &[]), "unknown_element: code 150 is a shift; give codeset in its place"),
        (
            unknown(0, 0xa0, &[1]),
            "unknown_element: code 160 is a whole element, and takes no octets",
        ),
    ] {
        assert_eq!(result.unwrap_err().to_string(), error);
    }
    assert_eq!(
        Q931.check(&Message::new("IAM")).unwrap_err().to_string(),
        "Q.931 has no message IAM"
    );
    let alone = Message::new("CONNECT").with("second_connected_number", number("1"));
    assert_eq!(
        Q931.check(&alone).unwrap_err().to_string(),
        "second_connected_number needs a connected_number"
    );
    assert_eq!(Q931.check(&alone.with("connected_number", number("2"))), Ok(()));
}
