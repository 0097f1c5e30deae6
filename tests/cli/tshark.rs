//! What the tests that have tshark as their judge share: the traffic, and the reading of PDML.

use std::collections::BTreeMap;

use roxmltree::{Document, Node};
use serde_json::Value;

use crate::support::{Folder, cases};

/// The preference without which tshark takes the operations of a facility for those of QSIG.
pub const ETSI: &str = "q932.facility_encoding:Dissect facility as ETSI";

/// What tshark notes about any sound message of some kinds. Anything else is a flag.
pub const NOTES: [&str; 5] = [
    "(empty) number",
    "No optional parameters are possible with this message type",
    "Status subfield is not present with this message type",
    // It has no dissector for the two operations of the three-party service.
    "Undecoded INV: 4",
    "Undecoded INV: 5",
];

/// Some frames as text2pcap reads them.
pub fn hex_dump(frames: impl Iterator<Item = Vec<u8>>) -> String {
    let line = |octets: Vec<u8>| {
        format!("0000{}\n", octets.iter().map(|octet| format!(" {octet:02x}")).collect::<String>())
    };
    frames.map(line).collect()
}

/// tshark's PDML for some frames. `framing` tells text2pcap what they are.
pub fn dissect(
    folder: &Folder,
    framing: &str,
    preferences: &[&str],
    frames: impl Iterator<Item = Vec<u8>>,
) -> String {
    folder.write("messages.txt", hex_dump(frames));
    let arguments = format!("-q {framing} messages.txt messages.pcapng");
    folder.tool("text2pcap", &arguments.split(' ').collect::<Vec<_>>());
    let mut arguments = vec!["-r", "messages.pcapng", "-T", "pdml"];
    arguments.extend(preferences.iter().flat_map(|preference| ["-o", preference]));
    folder.tool("tshark", &arguments)
}

pub fn packets<'a, 'i>(document: &'a Document<'i>) -> Vec<Node<'a, 'i>> {
    document.root_element().children().filter(|node| node.has_tag_name("packet")).collect()
}

/// Every different message of a protocol, with our reading of it, under each PICS with no quirk and with all.
pub fn traffic(folder: &Folder, protocol: &str) -> BTreeMap<String, Value> {
    let mut all = BTreeMap::new();
    for pics in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/pics/selftest")).unwrap() {
        folder.write("pics.yaml", std::fs::read(pics.unwrap().path()).unwrap());
        for quirks in ["", "--quirk all"] {
            folder
                .run(&format!("run --out o --force --report junit --pics pics.yaml {quirks}"))
                .exits(0);
            let record = folder.record("o");
            let lists = cases(&record)
                .iter()
                .map(|case| &case["messages"])
                .chain([&record["other_messages"]]);
            let messages = lists.flat_map(|list| list.as_array().unwrap());
            for message in messages.filter(|message| message["protocol"] == protocol) {
                all.insert(message["octets"].as_str().unwrap().into(), message["fields"].clone());
            }
        }
    }
    all
}

/// The fields under `node` whose names end so.
pub fn named<'a, 'i>(node: Node<'a, 'i>, end: &'a str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.descendants()
        .filter(move |field| field.attribute("name").is_some_and(|name| name.ends_with(end)))
}

/// Checks that tshark finds nothing malformed in the packet, and has only [`NOTES`] on it.
#[track_caller]
pub fn assert_sound(packet: Node, what: &str) {
    for flag in named(packet, "_ws.expert.message") {
        assert!(NOTES.contains(&flag.attribute("show").unwrap()), "{what}: {flag:?}");
    }
    assert_eq!(named(packet, "_ws.malformed").next(), None, "{what}");
}

pub fn shown<'a>(node: Node<'a, '_>, end: &'a str) -> Option<&'a str> {
    named(node, end).next()?.attribute("show")
}

pub fn numbers(node: Node, end: &str) -> Vec<u32> {
    let read = |text: &str| {
        text.strip_prefix("0x").map_or(text.parse(), |hex| u32::from_str_radix(hex, 16))
    };
    named(node, end).map(|field| read(field.attribute("show").unwrap()).unwrap()).collect()
}

pub fn number(node: Node, end: &str) -> Option<u32> {
    numbers(node, end).first().copied()
}
