//! IP, its extension headers, and the tunnels that bring mirrored traffic.

use crate::frame::{Fragment, Inner, Layer, Place, digest, half, mix, word};
use crate::sctp;
use crate::skip::Skip;

pub mod protocol {
    pub const HOP_BY_HOP: u8 = 0;
    pub const IPV4: u8 = 4;
    pub const TCP: u8 = 6;
    pub const UDP: u8 = 17;
    pub const IPV6: u8 = 41;
    pub const ROUTING: u8 = 43;
    pub const FRAGMENT: u8 = 44;
    pub const GRE: u8 = 47;
    pub const ESP: u8 = 50;
    pub const AUTHENTICATION: u8 = 51;
    pub const DESTINATION_OPTIONS: u8 = 60;
    pub const SCTP: u8 = 132;
}

/// RFC 6951.
const SCTP_PORT: u16 = 9899;
const VXLAN_PORT: u16 = 4789;
/// In GRE: ERSPAN of types I and II, and of type III.
const ERSPAN: u16 = 0x88be;
const ERSPAN_3: u16 = 0x22eb;

pub fn open<'a>(place: &mut Place, octets: &'a [u8]) -> Inner<'a> {
    match place.header::<1>(octets)?.0[0] >> 4 {
        4 => version_4(place, octets),
        6 => version_6(place, octets),
        _ => Err(Skip::Malformed),
    }
}

fn version_4<'a>(place: &mut Place, octets: &'a [u8]) -> Inner<'a> {
    let (header, _) = place.header::<20>(octets)?;
    let length = 4 * usize::from(header[0] & 0x0f);
    if length < header.len() {
        return Err(Skip::Malformed);
    }
    let packet = addressed(place, &header[12..], half(&header, 2), octets);
    let (protocol, flags) = (header[9], half(&header, 6));
    let fragment = Fragment {
        identification: half(&header, 4).into(),
        protocol,
        offset: 8 * usize::from(flags & 0x1fff),
        is_last: flags & 0x2000 == 0,
    };
    Ok((layer_of(fragment), place.after(length, packet)?))
}

fn version_6<'a>(place: &mut Place, octets: &'a [u8]) -> Inner<'a> {
    let (header, rest) = place.header::<40>(octets)?;
    Ok((Layer::Protocol(header[6]), addressed(place, &header[8..], half(&header, 4), rest)))
}

/// Notes the two addresses, and drops the link's padding. The length is 0 where the network card
/// was left to segment the packet.
fn addressed<'a>(place: &mut Place, addresses: &[u8], length: u16, octets: &'a [u8]) -> &'a [u8] {
    let (source, destination) = addresses.split_at(addresses.len() / 2);
    place.hosts = [digest(0, source), digest(0, destination)];
    place.path = place.hosts.into_iter().fold(place.path, mix);
    if length == 0 { octets } else { place.limit(length.into(), octets) }
}

fn layer_of(fragment: Fragment) -> Layer {
    match fragment {
        Fragment { offset: 0, is_last: true, protocol, .. } => Layer::Protocol(protocol),
        _ => Layer::Fragment(fragment),
    }
}

/// Takes off the header of any protocol but SCTP and TCP.
pub fn inner<'a>(number: u8, place: &mut Place, octets: &'a [u8]) -> Inner<'a> {
    use protocol::*;
    match number {
        HOP_BY_HOP | ROUTING | DESTINATION_OPTIONS | AUTHENTICATION => {
            let ([next, length], _) = place.header(octets)?;
            let unit = if number == AUTHENTICATION { 4 } else { 8 };
            Ok((Layer::Protocol(next), place.after(8 + unit * usize::from(length), octets)?))
        }
        FRAGMENT => {
            let (header, rest) = place.header::<8>(octets)?;
            let fragment = Fragment {
                identification: word(&header, 4),
                protocol: header[0],
                offset: usize::from(half(&header, 2) & !7),
                is_last: header[3] & 1 == 0,
            };
            Ok((layer_of(fragment), rest))
        }
        IPV4 | IPV6 => Ok((Layer::Ip, octets)),
        UDP => udp(place, octets),
        GRE => gre(place, octets),
        ESP => Err(Skip::Encrypted),
        _ => Err(Skip::OtherIp),
    }
}

fn udp<'a>(place: &mut Place, octets: &'a [u8]) -> Inner<'a> {
    let (header, rest) = place.header::<8>(octets)?;
    let ports = [half(&header, 0), half(&header, 2)];
    if ports[1] == VXLAN_PORT {
        Ok((Layer::Ethernet, place.after(8, rest)?))
    } else if ports.contains(&SCTP_PORT) || sctp::names_adaptation(rest) {
        Ok((Layer::Protocol(protocol::SCTP), rest))
    } else {
        Err(Skip::OtherUdp)
    }
}

fn gre<'a>(place: &Place, octets: &'a [u8]) -> Inner<'a> {
    let (header, rest) = place.header::<4>(octets)?;
    // A checksum, a key and a sequence number each have a flag, and take four octets.
    let rest = place.after(4 * (header[0] & 0xb0).count_ones() as usize, rest)?;
    let is_numbered = header[0] & 0x10 != 0;
    let length = match half(&header, 2) {
        ERSPAN if is_numbered => 8,
        ERSPAN => 0,
        ERSPAN_3 => 12 + 8 * usize::from(place.header::<12>(rest)?.0[11] & 1),
        kind => return Ok((Layer::EtherType(kind), rest)),
    };
    Ok((Layer::Ethernet, place.after(length, rest)?))
}
