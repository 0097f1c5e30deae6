//! The codecs: an error points inside the message, and what is read can be written and read again.

use std::fmt::Debug;

use conform7_wire::bssap::Bssap;
use conform7_wire::dtap::Direction;
use conform7_wire::m3ua::{self, Transfer, registration};
use conform7_wire::mtp3::{self, Width};
use conform7_wire::sccp::{Management, Pdu, Reassembly};
use conform7_wire::tcap::Tcap;
use conform7_wire::{DecodeError, digits, dtap, isup, iua, lapd, m2pa, map, mtp2, q931};

use super::vectors;

/// Decodes, encodes and decodes again. The first encoding may tidy the message; the second may not.
fn settles<T: Debug, E: Debug>(
    octets: &[u8],
    decode: impl Fn(&[u8]) -> Result<T, DecodeError>,
    encode: impl Fn(&T) -> Result<Vec<u8>, E>,
) -> Option<T> {
    let first = inside(octets, decode(octets))?;
    // What was read may be too long to write.
    if let Ok(written) = encode(&first) {
        let again = decode(&written).unwrap_or_else(|error| panic!("{error}: {first:?}"));
        assert_eq!(encode(&again).unwrap(), written, "{first:?}");
    }
    Some(first)
}

fn inside<T>(octets: &[u8], decoded: Result<T, DecodeError>) -> Option<T> {
    decoded.map_err(|error| assert!(error.offset <= octets.len(), "{error}")).ok()
}

pub fn isup(octets: &[u8]) {
    digits::find(octets, "2079460001");
    settles(octets, isup::decode, |read| isup::encode(read.cic, &read.message));
}

pub fn q931(octets: &[u8]) {
    let read = settles(octets, q931::decode, |read| q931::encode(read.reference, &read.message));
    let reference = q931::reference(octets);
    assert!(read.is_none_or(|read| reference == Some(read.reference)));
}

pub fn dtap(octets: &[u8]) {
    digits::find_mobile_text(octets, "2079460001");
    for way in [Direction::Uplink, Direction::Downlink] {
        let decode = |octets: &[u8]| dtap::decode(octets, way);
        settles(octets, decode, |read| dtap::encode(read.header, &read.message, way));
    }
}

pub fn bssap(octets: &[u8]) {
    settles(octets, Bssap::decode, Bssap::encode);
}

pub fn bssap_samples() -> Vec<Vec<u8>> {
    let framed = |lead: &[u8], message: Vec<u8>| [lead, &[message.len() as u8], &message].concat();
    let direct = vectors("dtap.tsv").into_iter().map(|message| framed(&[1, 0], message));
    vectors("bssmap.tsv").into_iter().map(|message| framed(&[0], message)).chain(direct).collect()
}

pub fn sccp(octets: &[u8]) {
    inside(octets, Management::decode(octets));
    if let Some(pdu) = settles(octets, Pdu::decode, Pdu::encode) {
        drop((pdu.message(), pdu.answer_to_test(), Reassembly::default().push(1, &pdu)));
    }
}

pub fn tcap(octets: &[u8]) {
    map::opened_for(octets);
    inside(octets, Tcap::decode_transaction(octets));
    settles(octets, map::facility::decode, |entries| map::facility::encode(entries));
    settles(octets, Tcap::decode, Tcap::encode).as_ref().map(Tcap::summary);
}

/// M3UA and IUA.
pub fn sigtran(octets: &[u8]) {
    for length in [m3ua::frame_length, iua::frame_length].map(|length| length(octets)) {
        assert!(inside(octets, length).flatten().is_none_or(|length| length <= octets.len()));
    }
    let Some(message) = settles(octets, m3ua::Message::decode, |read| Ok::<_, ()>(read.encode()))
    else {
        return;
    };
    let data = message.parameter(m3ua::tag::PROTOCOL_DATA).unwrap_or_default();
    settles(data, Transfer::decode, |read| Ok::<_, ()>(read.encode()));
    drop((registration::keys(&message), registration::outcomes(&message)));
    drop((iua::interfaces(&message), iua::Address::of(&message)));
}

pub fn sigtran_samples() -> Vec<Vec<u8>> {
    let key = registration::Key { identifier: 1, point_code: 2 };
    let outcome = registration::Outcome { identifier: 1, status: 0, context: 3 };
    let line = iua::Address { interface: 1, sapi: 0, tei: 0 }.message(m3ua::Type(5, 1));
    let messages = [
        m3ua::Message::new(m3ua::Type(1, 1)).with(m3ua::tag::PROTOCOL_DATA, answer().encode()),
        registration::request([key]),
        registration::response([outcome]),
        line.with_words(iua::tag::INTERFACE_RANGE, [1, 4]),
    ];
    messages.iter().map(m3ua::Message::encode).collect()
}

/// MTP2, M2PA and MTP3.
pub fn mtp(octets: &[u8]) {
    if let Some(unit) = inside(octets, mtp2::Unit::decode(octets)) {
        assert_eq!(mtp2::Unit::decode(&unit.encode()), Ok(unit));
    }
    inside(octets, m2pa::frame_length(octets));
    if let Some(message) = inside(octets, m2pa::Message::decode(octets)) {
        assert_eq!(m2pa::Message::decode(&message.encode()), Ok(message));
    }
    mtp3::test_pattern(octets);
    for width in [Width::Bits14, Width::Bits24] {
        width.destination(octets);
        settles(octets, |octets| width.decode(octets), |read| Ok::<_, ()>(width.encode(read)));
    }
}

pub fn mtp_samples() -> Vec<Vec<u8>> {
    let message = Width::Bits14.encode(&answer());
    let unit = [&[0x80, 0x81, message.len() as u8], &message[..]].concat();
    let status = hex::decode("01000b020000001400ffffff00ffffff00000004").unwrap();
    vec![message, unit, status]
}

pub fn lapd(octets: &[u8]) {
    inside(octets, lapd::Address::of(octets));
    if let Some(frame) = inside(octets, lapd::Frame::decode(octets)) {
        assert_eq!(lapd::Frame::decode(&frame.encode()), Ok(frame));
    }
}

pub fn lapd_samples() -> Vec<Vec<u8>> {
    ["00017f", "02010103", "000100000801050f"].map(|text| hex::decode(text).unwrap()).into()
}

fn answer() -> Transfer {
    Transfer {
        opc: 1,
        dpc: 100,
        service_indicator: isup::SERVICE_INDICATOR,
        network_indicator: 2,
        priority: 0,
        sls: 1,
        octets: vec![1, 0, 0x09, 0],
    }
}
