//! tshark as the judge of every IUA message between the tester and the stub.

use std::collections::BTreeSet;

use conform7_wire::iua::{self, Address, Message, tag};
use conform7_wire::sigtran;
use roxmltree::Node;

use crate::relay::recording;
use crate::support::Folder;
use crate::tshark::{ETSI, assert_sound, dissect, named, numbers, packets};

/// An interface identifier that fills its four octets, and a TEI other than 0.
const LINE: &str = "--set lines.b.interface=16909060 --set lines.b.tei=37";

/// tshark's name for each type that a run uses, and ours.
const TYPES: [(&str, &str); 10] = [
    ("ASP up", "ASPUP"),
    ("ASP up ack", "ASPUP_ACK"),
    ("ASP active", "ASPAC"),
    ("ASP active ack", "ASPAC_ACK"),
    ("Notify", "NTFY"),
    ("Establish request", "ESTABLISH_REQUEST"),
    ("Establish confirmation", "ESTABLISH_CONFIRM"),
    ("Establish indication", "ESTABLISH_INDICATION"),
    ("Data request", "DATA_REQUEST"),
    ("Data indication", "DATA_INDICATION"),
];

#[test]
#[ignore = "needs tshark; .ci/interop runs it"]
fn tshark_agrees_on_every_iua_message_with_the_tester_as_asp() {
    judge("asp");
}

#[test]
#[ignore = "needs tshark; .ci/interop runs it"]
fn tshark_agrees_on_every_iua_message_with_the_tester_as_sg() {
    judge("sg");
}

fn judge(mode: &str) {
    let folder = Folder::local();
    let messages = traffic(&folder, mode);
    // By default tshark takes SAPI 0 for that of a GSM base station, and follows RFC 3057.
    let preferences = ["iua.use_gsm_sapi_values:FALSE", "iua.support_ig:TRUE", ETSI];
    let frames = messages.iter().map(|(_, octets)| octets.clone());
    let pdml = dissect(&folder, "-S 9900,9900,1", &preferences, frames);
    let document = roxmltree::Document::parse(&pdml).unwrap();
    let packets = packets(&document);
    assert_eq!(packets.len(), messages.len());

    let (mut types, mut data_links, mut carried) = (BTreeSet::new(), BTreeSet::new(), 0);
    for (packet, (from_tester, octets)) in packets.into_iter().zip(&messages) {
        let (hex, ours) = (hex::encode(octets), Message::decode(octets).unwrap());
        assert_sound(packet, &hex);
        assert_eq!(named(packet, "iua.parameter_value").next(), None, "{hex}");
        let name = type_name(packet);
        let mut known = sigtran::TYPES.iter().chain(iua::TYPES);
        assert!(known.any(|known| *known == (ours.kind, name)), "{hex} is not {name}");
        let is_the_asps = name.ends_with("_REQUEST") || ["ASPUP", "ASPAC"].contains(&name);
        assert_eq!(is_the_asps, *from_tester == (mode == "asp"), "{hex} goes the wrong way");
        types.insert(name);

        let interfaces = numbers(packet, "iua.int_interface_identifier");
        assert_eq!(interfaces, ours.words(tag::INTERFACE), "{hex}");
        if ours.kind.0 == iua::BOUNDARY_CLASS {
            let Address { interface, sapi, tei } = Address::of(&ours).unwrap();
            let dlci = ["zero_bit", "spare_bit", "sapi", "one_bit", "tei", "spare"];
            let dlci = dlci.map(|field| numbers(packet, &format!("iua.dlci_{field}"))).concat();
            assert_eq!(dlci, [0, 0, sapi.into(), 1, tei.into(), 0], "{hex}");
            data_links.insert((interface, sapi, tei));
        }
        // The message type follows the call reference, whose length is in the second octet.
        let q931 = ours
            .parameter(tag::PROTOCOL_DATA)
            .map(|data| u32::from(data[2 + usize::from(data[1])]));
        assert_eq!(q931.is_some(), name.starts_with("DATA"), "{hex}");
        assert_eq!(numbers(packet, "q931.message_type"), Vec::from_iter(q931), "{hex}");
        carried += usize::from(q931.is_some());
    }
    assert_eq!(types, TYPES.map(|(_, ours)| ours).into());
    assert_eq!(data_links, [(1, 0, 0), (3, 0, 0), (16909060, 0, 37)].into());
    assert!(carried > 500, "only {carried} messages held Q.931");
    println!("as {mode}: tshark agrees on {} IUA messages, {carried} with Q.931", messages.len());
}

/// The IUA messages of a full run of the example files, each with whether the tester sent it.
fn traffic(folder: &Folder, mode: &str) -> Vec<(bool, Vec<u8>)> {
    let both = format!("{LINE} --set links.access.mode={mode}");
    let mut stub = folder.local_stub(&both);
    let (relay, messages) = recording(stub.access);
    stub.access = relay.to_string();
    folder.run(&stub.tester(&format!("{both} --report junit"))).exits(0);
    drop(stub);
    messages.iter().collect()
}

/// Our name for the type that tshark takes the packet for.
fn type_name(packet: Node) -> &'static str {
    let shown = named(packet, "iua.message_type").next().unwrap().attribute("showname").unwrap();
    let found = TYPES.iter().find(|(theirs, _)| shown.ends_with(&format!("({theirs})")));
    found.unwrap_or_else(|| panic!("{shown}")).1
}
