//! The contents of numbers, subaddresses, causes and channels, worked out from Q.931.

use conform7_wire::{Fields, isup};

use crate::{both_ways, number, octets, read, write};

#[test]
fn octet_3a_is_there_only_if_it_is_named() {
    assert_eq!(
        both_ways("6c02 a1 31"),
        "{ calling_party_number: { nature: national, plan: e164, digits: \"1\" } }"
    );
    let sent = |fields| write("calling_party_number", fields).unwrap();
    assert_eq!(sent(number("1")), "6c02a131");
    assert_eq!(sent(number("1").with("presentation", "allowed")), "6c03218031");
    assert_eq!(sent(number("1").with("screening", "verified_and_failed")), "6c03218231");
    assert_eq!(sent(Fields::new().with("presentation", "restricted")), "6c0221a0");
}

#[test]
fn a_number_that_is_not_available_has_no_digits() {
    assert_eq!(
        both_ways("4c02 00 c3"),
        "{ connected_number: { nature: unknown, plan: unknown, presentation: not_available, \
         screening: network_provided, digits: \"\" } }"
    );
}

#[test]
fn each_nature_and_plan_has_its_code() {
    for (nature, plan, octet) in [
        ("unknown", "unknown", "80"),
        ("international", "e164", "91"),
        ("national", "data", "a3"),
        ("network_specific", "telex", "b4"),
        ("subscriber", "national", "c8"),
        ("abbreviated", "private", "e9"),
    ] {
        assert_eq!(
            both_ways(&format!("7001{octet}")),
            format!(
                "{{ called_party_number: {{ nature: {nature}, plan: {plan}, digits: \"\" }} }}"
            )
        );
    }
}

#[test]
fn reserved_codes_spare_bits_and_further_octets_survive() {
    assert_eq!(
        both_ways("6c04 7f 64 85 31"),
        "{ calling_party_number: { nature: 7, plan: 15, presentation: 3, screening: not_verified, \
         extra: \"05\", spare: \"0004\", digits: \"1\" } }"
    );
    assert_eq!(
        both_ways("7404 21 23 8f 31"),
        "{ redirecting_number: { nature: national, plan: e164, presentation: restricted, \
         screening: network_provided, reason: 15, digits: \"1\" } }"
    );
}

#[test]
fn every_character_of_a_number_shows() {
    assert!(both_ways("7004 81 2a3123").ends_with("digits: \"*1#\" } }"));
    assert!(read("7004 81 2a3123").remarks.is_empty());
    assert!(both_ways("7007 81 2b 31 00 25 22 b2").ends_with("digits: \"+1%00%25%22%B2\" } }"));
    assert_eq!(
        read("7002 81 2b").remarks,
        ["called_party_number has a character that is not a digit"]
    );
    for digits in ["1 2", "1%", "%3", "%zz", "%3é", "é"] {
        assert!(write("called_party_number", number(digits)).is_err(), "{digits}");
    }
}

#[test]
fn a_name_that_only_isup_has_is_refused() {
    let fields = number("1").with("presentation", "restricted_by_network");
    assert_eq!(
        write("calling_party_number", fields).unwrap_err().to_string(),
        "calling_party_number: presentation cannot be restricted_by_network"
    );
}

#[test]
fn subaddresses_are_those_of_access_transport() {
    let elements = "4d03805039 6d03a81230 7101f7";
    let anm = isup::decode(&octets(&format!("0100 09 01 030d {elements} 00"))).unwrap().message;
    assert_eq!(both_ways(elements), anm.fields.group("access_transport").unwrap().to_string());
}

#[test]
fn a_cause_is_found_with_and_without_octet_3a() {
    assert_eq!(write("cause", Fields::new()).unwrap(), "08028090");
    assert_eq!(
        both_ways("0803 82 e4 6c"),
        "{ cause: { coding_standard: 0, location: 2, cause: 100, diagnostics: \"6c\" } }"
    );
    assert_eq!(
        both_ways("0803 02 80 91"),
        "{ cause: { coding_standard: 0, location: 2, cause: 17, recommendation: \"80\" } }"
    );
}

#[test]
fn a_channel_is_one_any_or_none() {
    for (element, fields) in [
        ("1801 80", "primary: false, exclusive: false, channel: 0"),
        ("1801 89", "primary: false, exclusive: true, channel: 1"),
        ("1801 83", "primary: false, exclusive: false"),
        ("1801 a0", "primary: true, exclusive: false, channel: 0"),
        ("1801 a3", "primary: true, exclusive: false"),
        ("1803 a9 83 9f", "primary: true, exclusive: true, channel: 31"),
        ("1801 ac", "primary: true, exclusive: true, channel: 0, d_channel: true"),
        ("1805 e9 0182 83 83", "primary: true, exclusive: true, channel: 3, interface: \"0182\""),
        ("1804 a9 83 01 82", "raw: \"a9830182\""),
        ("1806 a9 93 00000006", "raw: \"a99300000006\""),
        ("1801 a9", "raw: \"a9\""),
    ] {
        assert_eq!(both_ways(element), format!("{{ channel_identification: {{ {fields} }} }}"));
    }
    let unmarked = read("1803 a9 83 05");
    assert!(unmarked.message.fields.to_string().contains("channel: 5"));
    assert_eq!(unmarked.remarks, ["channel_identification does not mark its channel as the last"]);
    assert_eq!(
        write("channel_identification", Fields::new().with("channel", 3)).unwrap_err().to_string(),
        "channel_identification: a basic access has no channel 3"
    );
}

#[test]
fn states_classes_and_flags_are_plain_values() {
    assert_eq!(
        both_ways("14010a 790187"),
        "{ call_state: { state: 10 }, restart_indicator: { class: 7 } }"
    );
    assert_eq!(write("sending_complete", false).unwrap(), "");
}
