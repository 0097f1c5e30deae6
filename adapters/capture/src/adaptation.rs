//! M3UA (RFC 4666), M2PA (RFC 4165) and M2UA (RFC 3331). They share a header, and the message
//! class tells their data apart, so a wrong payload protocol identifier or port misleads nothing.

use conform7_wire::m2pa;
use conform7_wire::m3ua::{Transfer, Type, tag};
use conform7_wire::sigtran::{self, HEADER, LONGEST, VERSION};

use crate::frame::{Place, word};
use crate::sink::Sink;
use crate::skip::Skip;

/// SCTP's payload protocol identifiers of M2UA, M3UA and M2PA.
pub const IDENTIFIERS: [u32; 3] = [2, 3, 5];
/// Their registered ports.
pub const PORTS: [u16; 3] = [2904, 2905, 3565];

const M2UA_DATA: Type = Type(6, 1);
const M2PA_DATA: Type = Type(11, 1);
/// The highest message class that any adaptation layer has.
const LAST_CLASS: u8 = 14;
/// The parameters that hold an MTP3 message: that of M3UA's drafts 6 and 7, that of M2UA, and
/// M2UA's with an octet of priority before it.
const DRAFT_DATA: u16 = 0x0002;
const PROTOCOL_DATA_1: u16 = 0x0300;
const PROTOCOL_DATA_2: u16 = 0x0301;

/// The length of the message, if the octets start with something like the common header.
pub fn length(octets: &[u8]) -> Option<usize> {
    let header: &[u8; HEADER] = octets.first_chunk()?;
    let length = word(header, 4) as usize;
    (header[0] == VERSION && header[2] <= LAST_CLASS && (HEADER..=LONGEST).contains(&length))
        .then_some(length)
}

/// Whether the octets start with the header of a message that carries MTP3's traffic.
pub fn starts_data(octets: &[u8]) -> bool {
    length(octets).is_some()
        && octets[1] == 0
        && matches!(Type(octets[2], octets[3]), Type::DATA | M2UA_DATA | M2PA_DATA)
}

/// Reads what should be one message. Some stacks send several as one, or leave the last padding
/// out of the length.
pub fn read(sink: &mut Sink, place: &Place, mut octets: &[u8]) {
    loop {
        let Some((message, rest)) = length(octets).and_then(|end| octets.split_at_checked(end))
        else {
            return sink.note(place, Err(Skip::BadAdaptation));
        };
        let outcome = one(sink, place, message);
        sink.note(place, outcome);
        let padding = rest.iter().take(3).take_while(|octet| **octet == 0).count();
        octets = &rest[padding..];
        if octets.is_empty() {
            return;
        }
    }
}

fn one(sink: &mut Sink, place: &Place, message: &[u8]) -> Result<(), Skip> {
    let kind = Type(message[2], message[3]);
    match kind {
        Type::DATA | M2UA_DATA => {}
        M2PA_DATA => {
            return match m2pa::Message::decode(message).map_err(|_| Skip::BadAdaptation)?.body {
                m2pa::Body::Data([]) | m2pa::Body::Status(_) => Err(Skip::AdaptationControl),
                m2pa::Body::Data(message) => sink.mtp3(place, message),
            };
        }
        _ => return Err(Skip::AdaptationControl),
    }
    for (tag, value) in sigtran::parameters(message, HEADER).map_while(Result::ok) {
        return match (kind, tag) {
            (Type::DATA, tag::PROTOCOL_DATA) => {
                sink.transfer(place, Transfer::view(value).map_err(|_| Skip::NoLabel)?)
            }
            (Type::DATA, DRAFT_DATA) | (M2UA_DATA, PROTOCOL_DATA_1) => sink.mtp3(place, value),
            (M2UA_DATA, PROTOCOL_DATA_2) => sink.mtp3(place, value.get(1..).unwrap_or_default()),
            _ => continue,
        };
    }
    Err(Skip::BadAdaptation)
}
