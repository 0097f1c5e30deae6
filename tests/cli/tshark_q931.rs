//! tshark as the judge of every Q.931 message that the tester and the stub send.

use std::collections::{BTreeMap, BTreeSet};

use conform7_wire::Message;
use conform7_wire::dictionary::Dictionary;
use conform7_wire::q931::{self, Q931, Reference};
use roxmltree::Node;
use serde_json::{Value, json};

use crate::support::Folder;
use crate::tshark::{ETSI, assert_sound, dissect, named, number, numbers, packets, shown, traffic};

/// Each element that is compared: its code, our names for its occurrences, and how tshark's
/// fields are put in our words.
const ELEMENTS: [(u32, &[&str], Reading); 10] = [
    (0x08, &["cause"], cause),
    (0x14, &["call_state"], |element| json!({ "state": number(element, "q931.call_state") })),
    (0x18, &["channel_identification"], channel),
    (0x4c, &["connected_number", "second_connected_number"], party_number),
    (0x6c, &["calling_party_number", "second_calling_party_number"], party_number),
    (0x6d, &["calling_subaddress"], subaddress),
    (0x70, &["called_party_number"], party_number),
    (0x71, &["called_subaddress"], subaddress),
    (0x74, &["redirecting_number"], party_number),
    (0x79, &["restart_indicator"], |e| json!({ "class": number(e, "q931.restart_indicator") })),
];

type Reading = fn(Node) -> Value;

/// Each field of a number: our name, tshark's, and our names for its codes from 0 up.
const FIELDS: [(&str, &str, &str); 5] = [
    (
        "nature",
        "q931.number_type",
        "unknown international national network_specific subscriber 5 abbreviated",
    ),
    ("plan", "q931.numbering_plan", "unknown e164 2 data telex 5 6 7 national private"),
    ("presentation", "q931.presentation_ind", "allowed restricted not_available"),
    (
        "screening",
        "q931.screening_ind",
        "not_verified verified_and_passed verified_and_failed network_provided",
    ),
    ("reason", "q931.extension.reason", ""),
];
const COMPONENTS: &str = "0 invoke return_result return_error reject";
const OPERATIONS: &str = "0 1 2 mcid_request begin_3pty end_3pty";
const ERRORS: &str = "not_subscribed 1 2 not_available not_implemented 5 invalid_served_user_nr \
    invalid_call_state basic_service_not_provided not_incoming_call \
    supplementary_service_interaction_not_allowed resource_unavailable";

/// The tags of an exported PDU that name the dissector.
const EXPORTED_PDU: &[u8] = b"\0\x0c\0\x04q931\0\0\0\0";

#[test]
#[ignore = "needs tshark; .ci/interop runs it"]
fn tshark_agrees_on_every_q931_message_of_a_full_run() {
    let folder = Folder::new();
    let messages = traffic(&folder, "q931");
    let compared = judge(&folder, &messages);
    let types: BTreeSet<_> = messages.values().map(|ours| ours["message"].as_str()).collect();
    println!(
        "tshark agrees on {} different Q.931 messages of {} types, with {compared:?}",
        messages.len(),
        types.len()
    );
    for (element, least) in [
        ("calling_party_number", 100),
        ("connected_number", 100),
        ("calling_subaddress", 10),
        ("cause", 100),
        ("channel_identification", 100),
        ("facility", 10),
    ] {
        assert!(compared.get(element) >= Some(&least), "too few of {element} were compared");
    }
}

#[test]
#[ignore = "needs tshark; .ci/interop runs it"]
fn tshark_agrees_on_every_message_type_of_the_dictionary() {
    let call = Reference { length: 2, value: 0x1234, from_destination: true };
    let messages = Q931.messages().iter().map(|message| {
        let octets = q931::encode(call, &Message::new(message.name)).unwrap();
        let ours =
            json!({ "message": message.name, "call_reference": 0x1234, "from_destination": true });
        (hex::encode(octets), ours)
    });
    let messages: BTreeMap<_, _> = messages.collect();
    assert_eq!(messages.len(), Q931.messages().len());
    judge(&Folder::new(), &messages);
}

/// Compares tshark's reading of each message with ours, and counts the elements compared.
fn judge(folder: &Folder, messages: &BTreeMap<String, Value>) -> BTreeMap<&'static str, usize> {
    let frames = messages.keys().map(|hex| [EXPORTED_PDU, &hex::decode(hex).unwrap()].concat());
    let pdml = dissect(folder, "-l 252", &[ETSI], frames);
    let document = roxmltree::Document::parse(&pdml).unwrap();
    let packets = packets(&document);
    assert_eq!(packets.len(), messages.len());

    let mut compared = BTreeMap::new();
    for (packet, (hex, ours)) in packets.into_iter().zip(messages) {
        assert_sound(packet, hex);
        for (name, theirs) in header(packet) {
            assert_eq!(theirs, ours[name], "{name} of {hex}");
        }
        for (code, names, read) in ELEMENTS {
            let theirs: Vec<_> = elements(packet, code).map(read).collect();
            let ours = names.iter().map(|name| ours[name].clone()).filter(|ours| !ours.is_null());
            assert_eq!(theirs, ours.collect::<Vec<_>>(), "{} of {hex}", names[0]);
            *compared.entry(names[0]).or_default() += theirs.len();
        }
        let theirs: Vec<_> = named(packet, "q932.ros.ROS").map(component).collect();
        assert_eq!(&theirs, ours["facility"].as_array().unwrap_or(&vec![]), "facility of {hex}");
        *compared.entry("facility").or_default() += theirs.len();
    }
    compared
}

fn header(packet: Node) -> [(&'static str, Value); 3] {
    let kind = named(packet, "q931.message_type").next().unwrap().attribute("showname").unwrap();
    let kind = kind.strip_prefix("Message type: ").unwrap().split(" (").next().unwrap();
    let value = shown(packet, "q931.call_ref").map(|value| value.replace(':', ""));
    [
        ("message", json!(kind.replace(' ', "_"))),
        ("call_reference", json!(value.map(|value| u16::from_str_radix(&value, 16).unwrap()))),
        ("from_destination", json!(is_set(packet, "q931.call_ref_flag"))),
    ]
}

/// The elements of codeset 0 that have this code, which tshark shows with their names.
fn elements<'a, 'i>(packet: Node<'a, 'i>, code: u32) -> impl Iterator<Item = Node<'a, 'i>> {
    let all = named(packet, "q931.information_element").map(|field| field.parent().unwrap());
    all.filter(move |element| {
        numbers(*element, "q931.information_element")[0] == code
            && !element.attribute("show").unwrap().starts_with("Unknown")
    })
}

fn is_set(node: Node, field: &str) -> bool {
    matches!(shown(node, field), Some("1" | "True"))
}

/// Our name for a code, or else its number.
fn word(names: &str, code: u32) -> Value {
    let name = names.split_whitespace().nth(code as usize);
    name.filter(|name| name.parse::<u32>().is_err()).map_or(json!(code), |name| json!(name))
}

fn party_number(element: Node) -> Value {
    let mut fields = json!({ "digits": shown(element, ".digits").unwrap_or_default() });
    for (ours, theirs, names) in FIELDS {
        if let Some(code) = number(element, theirs) {
            fields[ours] = word(names, code);
        }
    }
    fields
}

fn subaddress(element: Node) -> Value {
    json!({
        "type": word("nsap 1 user_specified", number(element, "party_subaddr.type").unwrap()),
        "odd": number(element, "party_subaddr.odd_even") == Some(1),
        "octets": shown(element, "q931.party_subaddr").map(|octets| octets.replace(':', "")),
    })
}

fn cause(element: Node) -> Value {
    let mut fields = json!({
        "coding_standard": number(element, "q931.coding_standard"),
        "location": number(element, "q931.cause_location"),
        "cause": number(element, "q931.cause_value"),
    });
    // tshark has many forms for the diagnostics, which are what follows the value.
    let [whole, value] = [element, named(element, "q931.cause_value").next().unwrap()];
    let start = |node: Node| node.attribute("pos").unwrap().parse::<usize>().unwrap();
    let diagnostics = &whole.attribute("value").unwrap()[2 * (start(value) + 1 - start(whole))..];
    if !diagnostics.is_empty() {
        fields["diagnostics"] = json!(diagnostics);
    }
    fields
}

fn channel(element: Node) -> Value {
    let primary = is_set(element, "channel.interface_type");
    let mut fields =
        json!({ "primary": primary, "exclusive": is_set(element, "channel.exclusive") });
    match (primary, number(element, "channel.selection").unwrap()) {
        (_, 3) => {}
        (true, 1) => fields["channel"] = json!(number(element, "channel.number")),
        (_, selection) => fields["channel"] = json!(selection),
    }
    fields
}

fn component(component: Node) -> Value {
    let mut fields = json!({
        "component": word(COMPONENTS, number(component, "q932.ros.ROS").unwrap()),
        "invoke_id": number(component, "q932.ros.present"),
    });
    for (ours, theirs, names) in
        [("operation", "ros.opcode", OPERATIONS), ("error", "ros.errcode", ERRORS)]
    {
        if let Some(code) = named(component, theirs).next() {
            fields[ours] = word(names, number(code, "q932.ros.local").unwrap());
        }
    }
    if let Some(argument) = shown(component, "q932.ros.argument") {
        fields["octets"] = json!(argument.replace(':', ""));
    }
    // We keep the problem of a reject as it came: its kind as a context tag, then its code.
    if let Some(problem) = named(component, "q932.ros.problem").next() {
        let kind = number(problem, "q932.ros.problem").unwrap();
        fields["octets"] = json!(format!("8{kind}01{}", problem.attribute("value").unwrap()));
    }
    fields
}
