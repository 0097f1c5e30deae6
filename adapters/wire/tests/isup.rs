//! ISUP octets worked out from Q.763, in both directions, and the errors for those that have no meaning.

use conform7_wire::isup::{decode, encode};
use conform7_wire::{Fields, Message, Value};

fn octets(text: &str) -> Vec<u8> {
    hex::decode(text.replace(' ', "")).unwrap()
}

/// The fields as a purpose would write them, after checking that they encode to the same octets.
fn both_ways(text: &str) -> String {
    let decoded = decode(&octets(text)).unwrap();
    assert_eq!(encode(decoded.cic, &decoded.message).unwrap(), octets(text));
    decoded.message.fields.to_string()
}

#[test]
fn a_number_that_is_not_available_has_two_octets() {
    assert_eq!(
        both_ways("0100 09 01 2102000b 00"),
        "{ connected_number: { nature: 0, plan: 0, incomplete: false, presentation: not_available, \
         screening: network_provided, digits: \"\" } }"
    );
}

#[test]
fn two_generic_numbers_are_both_kept() {
    let fields = both_ways("0100 09 01 c0050503102143 c005068451 2103 00");
    assert_eq!(
        fields,
        "{ generic_number: [\
         { qualifier: additional_connected, nature: national, plan: e164, incomplete: false, \
         presentation: allowed, screening: not_verified, digits: \"1234\" }, \
         { qualifier: additional_calling, nature: international, plan: private, incomplete: false, \
         presentation: allowed, screening: verified_and_passed, digits: \"123\" }] }"
    );
}

#[test]
fn every_signal_and_a_long_number_survive() {
    let fields = both_ways("0100 02 02 00 0a 80 1032547698badcfe 01");
    assert_eq!(fields, "{ subsequent_number: { digits: \"0123456789ABCDEF1\" } }");
}

#[test]
fn a_called_number_keeps_its_st_its_codes_11_to_14_and_its_length() {
    for (number, digits) in [
        ("04 0310 2143", "1234"),
        ("05 8310 21430f", "1234F"),
        ("04 0310 21f3", "123F"),
        ("05 8310 badc0e", "ABCDE"),
        ("0a 0310 1032547698103254", "0123456789012345"),
        ("0d 8310 10325476981032547698 0f", "01234567890123456789F"),
    ] {
        let fields = both_ways(&format!("0100 01 00 2001 0a 00 02 00 {number}"));
        assert!(fields.ends_with(&format!("digits: \"{digits}\" }} }}")), "{fields}");
    }
}

#[test]
fn a_rewritten_number_keeps_its_odd_bit_and_moves_the_optional_part() {
    let iam = |pointer: &str, called: &str, calling: &str| {
        octets(&format!("0100 01 00 2001 0a 00 02 {pointer} {called} 0a {calling} 00"))
    };
    let mut message = decode(&iam("06", "04 0310 2143", "04 8313 2103")).unwrap().message;
    message.fields.group_mut("calling_party_number").unwrap().set("nature", "international");
    assert_eq!(encode(1, &message).unwrap(), iam("06", "04 0310 2143", "04 8413 2103"));
    let called = message.fields.group_mut("called_party_number").unwrap();
    called.set("digits", Value::Digits("3531234".into()));
    assert_eq!(encode(1, &message).unwrap(), iam("08", "06 8310 53133204", "04 8413 2103"));
}

#[test]
fn an_unknown_parameter_does_not_hide_the_next() {
    let fields = both_ways("0100 37 01 f4020a00 0a0403132143 00");
    assert!(fields.starts_with(
        "{ unknown_parameter: [{ code: 244, octets: \"0a00\" }], calling_party_number: "
    ));
    assert!(fields.ends_with("digits: \"1234\" } }"));
}

#[test]
fn instructions_of_either_length_mean_the_same() {
    let short = "{ parameter_compatibility_information: [{ parameter: generic_number, end_node: false, \
                 release_call: false, send_notification: false, discard_message: false, \
                 discard_parameter: true, pass_on_not_possible: discard_parameter }] }";
    assert_eq!(both_ways("0100 09 01 3902c0d0 00"), short);
    assert_eq!(
        both_ways("0100 09 01 3903c05080 00"),
        short.replace(" }]", ", broadband: pass_on }]")
    );
}

#[test]
fn access_transport_names_subaddresses_and_keeps_the_rest() {
    assert_eq!(
        both_ways("0100 09 01 0309 4d03a81230 1e0181 a1 00"),
        "{ access_transport: { connected_subaddress: { type: user_specified, odd: true, octets: \"1230\" }, \
         element: [{ code: 30, octets: \"81\" }, { code: 161, octets: \"\" }] } }"
    );
}

#[test]
fn cause_and_redirection_have_their_fields() {
    assert_eq!(
        both_ways("0100 0c 0205 0382e3f4 130133 00"),
        "{ cause_indicators: { coding_standard: 0, location: 2, cause: 99, diagnostics: \"f4\" }, \
         redirection_information: { redirecting: diverted, original_reason: unconditional } }"
    );
}

#[test]
fn unknown_national_and_carried_messages_are_kept() {
    assert_eq!(both_ways("0100 fe 0102"), "{ code: 254, octets: \"0102\" }");
    assert_eq!(both_ways("0100 31 0102"), "{ octets: \"0102\" }");
    assert_eq!(
        both_ways("0100 28 36 01 3b0101 00"),
        "{ carried: IDR, mcid_request_indicators: { requested: true, holding: false } }"
    );
}

#[test]
fn defaults_give_the_request_of_annex_a() {
    let entry = Fields::new().with("parameter", "mcid_request_indicators");
    let idr = Message::new("IDR")
        .with("mcid_request_indicators", Fields::new())
        .with("message_compatibility_information", Fields::new())
        .with("parameter_compatibility_information", Value::List(vec![entry.into()]));
    assert_eq!(encode(0x1d, &idr).unwrap(), octets("1d00 36 01 3b0101 380190 39023bd0 00"));
}

#[test]
fn what_has_one_meaning_is_accepted_with_a_remark() {
    for (text, remark) in [
        ("0100 09 01 00", "the optional part holds only its end octet"),
        ("0100 09 01 2104831321f3 00", "connected_number has a filler that is not zero"),
        ("0100 09 01 2102800b 00", "connected_number is marked odd but has no digits"),
        ("0500 03 0100", "the pointer to the optional part is missing"),
        // The two connected numbers are libss7's.
        (
            "0100 09 01 2106830303550501 00",
            "connected_number has digits, but its numbering plan is 0, which is spare",
        ),
        (
            "0300 09 01 21020008 00",
            "connected_number is not available, but its screening is not `network_provided`",
        ),
        (
            "0100 37 01 0a02031b 00",
            "calling_party_number is not available, but its nature, plan and `incomplete` are not all 0",
        ),
        ("0100 37 01 0a03000b21 00", "calling_party_number is not available, but has digits"),
        (
            "0100 09 01 c00405030021 00",
            "generic_number has digits, but its numbering plan is 0, which is spare",
        ),
        ("0100 09 00 ff", "the octets from offset 4 belong to nothing"),
        ("01f0 12", "the spare bits above the CIC are not zero"),
        ("0100 09 01 2102000b 2102000b 00", "connected_number stands more than once"),
        (
            "0100 09 01 3902c050 00",
            "parameter_compatibility_information does not follow its format and is kept as raw octets",
        ),
    ] {
        assert_eq!(decode(&octets(text)).unwrap().remarks, [remark], "{text}");
    }
}

#[test]
fn an_error_gives_the_offset_and_the_reason() {
    for (text, offset, reason) in [
        ("0100", 2, "the message ends before its type"),
        ("0100 06 16", 3, "the message ends too soon for backward_call_indicators"),
        ("0100 09", 3, "the message ends too soon for the pointers"),
        ("0100 09 05", 3, "the pointer to the optional part leads past the end of the message"),
        ("0100 0c 0000 028090", 3, "the pointer to cause_indicators leads into an earlier part"),
        (
            "0100 0c 0203 028090 00",
            4,
            "the pointer to the optional part leads into an earlier part",
        ),
        ("0100 09 01 2107 0313", 5, "connected_number claims 7 octets but 2 remain"),
        ("0100 09 01 210103 00", 4, "connected_number needs 2 octets but has 1"),
        ("0100 09 01 2102000b", 8, "the message ends too soon for the end of optional parameters"),
        (
            "0100 09 01 2102000b 2103031321 00",
            8,
            "connected_number stands twice, with different contents",
        ),
    ] {
        let error = decode(&octets(text)).unwrap_err();
        assert_eq!((error.offset, &error.reason[..]), (offset, reason), "{text}");
    }
}

#[test]
fn what_does_not_fit_is_refused() {
    let with_digits = |digits: String| Fields::new().with("digits", Value::Digits(digits));
    for (message, reason) in [
        (
            Message::new("ANM").with("connected_number", with_digits("1".repeat(600))),
            "302 octets are more than 255",
        ),
        (
            Message::new("ANM").with("connected_number", with_digits("+1".into())),
            "connected_number: \"+1\" are not digits",
        ),
        (
            Message::new("ANM").with("connected_number", Fields::new().with("plan", 8)),
            "connected_number: plan cannot be 8",
        ),
        (Message::new("RSC").with("cause_indicators", Fields::new()), "RSC has no optional part"),
    ] {
        assert_eq!(encode(1, &message).unwrap_err().to_string(), reason);
    }
}

#[test]
fn the_first_of_two_copies_of_an_opaque_parameter_stays_the_first() {
    let decoded = decode(&octets("0100 09 01 b801aa 010101 010102 00")).unwrap();
    let encoded = encode(decoded.cic, &decoded.message).unwrap();
    assert_eq!(encoded, octets("0100 09 01 010101 b801aa 010102 00"));
}

#[test]
fn the_first_of_two_subaddresses_stays_the_first() {
    let decoded = decode(&octets("0100 09 01 0309 a1 4d028011 4d028022 00")).unwrap();
    let encoded = encode(decoded.cic, &decoded.message).unwrap();
    assert_eq!(encoded, octets("0100 09 01 0309 4d028011 a1 4d028022 00"));
}
