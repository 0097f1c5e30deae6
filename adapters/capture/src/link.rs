//! The headers below IP.

use crate::exported;
use crate::frame::{Inner, Layer, Place, half};
use crate::ip::protocol;
use crate::skip::Skip;

/// Takes off what a link type (the LINKTYPE_ values of pcap) puts first.
pub fn open<'a>(link_type: u16, place: &mut Place, octets: &'a [u8]) -> Inner<'a> {
    match link_type {
        // BSD loopback, whose address family is in either byte order.
        0 | 108 => match place.header(octets)? {
            ([2 | 24 | 28 | 30, 0, 0, 0] | [0, 0, 0, 2 | 24 | 28 | 30], rest) => {
                Ok((Layer::Ip, rest))
            }
            _ => Err(Skip::NotIp),
        },
        1 => Ok((Layer::Ethernet, octets)),
        // Raw IP: under the numbers that it once had, of either version, of 4, and of 6.
        12 | 14 | 101 | 228 | 229 => Ok((Layer::Ip, octets)),
        // Linux cooked, versions 1 and 2.
        113 => typed::<16>(14, place, octets),
        276 => typed::<20>(0, place, octets),
        139 => pseudo_header(place, octets),
        140 => Ok((Layer::Mtp2 { extended: None }, octets)),
        141 => Ok((Layer::Mtp3, octets)),
        248 => Ok((Layer::Protocol(protocol::SCTP), octets)),
        252 => exported::open(place, octets),
        // SCCP, and the two forms of LAPD.
        142 | 177 | 203 => Err(Skip::OtherPdu),
        _ => Err(Skip::UnknownLink),
    }
}

pub fn ethernet<'a>(place: &Place, octets: &'a [u8]) -> Inner<'a> {
    typed::<14>(12, place, octets)
}

/// Takes off a header of `N` octets that has an EtherType at `offset`.
fn typed<'a, const N: usize>(offset: usize, place: &Place, octets: &'a [u8]) -> Inner<'a> {
    let (header, rest) = place.header::<N>(octets)?;
    Ok((Layer::EtherType(half(&header, offset)), rest))
}

pub fn ether_type<'a>(kind: u16, place: &mut Place, octets: &'a [u8]) -> Inner<'a> {
    match kind {
        0x0800 | 0x86dd => Ok((Layer::Ip, octets)),
        // VLAN tags: 802.1Q, 802.1ad, and those that vendors stacked before it.
        0x8100 | 0x88a8 | 0x9100 | 0x9200 | 0x9300 => {
            let (tag, rest) = place.header::<4>(octets)?;
            place.pass(&[tag[0] & 0x0f, tag[1]]);
            Ok((Layer::EtherType(half(&tag, 2)), rest))
        }
        // An MPLS label. The last does not say what follows, but the first four bits do.
        0x8847 | 0x8848 => match place.header::<4>(octets)? {
            (label, rest) if label[2] & 1 == 0 => Ok((Layer::EtherType(kind), rest)),
            (_, rest) => match place.header::<4>(rest)? {
                ([0x40..=0x4f | 0x60..=0x6f, ..], _) => Ok((Layer::Ip, rest)),
                ([0, 0, ..], after_control_word) => Ok((Layer::Ethernet, after_control_word)),
                _ => Ok((Layer::Ethernet, rest)),
            },
        },
        // A PPPoE session.
        0x8864 => match place.header::<8>(octets)? {
            ([.., 0, 0x21 | 0x57], rest) => Ok((Layer::Ip, rest)),
            _ => Err(Skip::NotIp),
        },
        // Ethernet in GRE, and the service tag of 802.1ah.
        0x6558 => Ok((Layer::Ethernet, octets)),
        0x88e7 => Ok((Layer::Ethernet, place.after(4, octets)?)),
        _ => Err(Skip::NotIp),
    }
}

/// What stands before a unit of MTP2: whether it was sent, whether Q.703 annex A is used, and the
/// number of the link.
fn pseudo_header<'a>(place: &mut Place, octets: &'a [u8]) -> Inner<'a> {
    let ([sent, annex_a, high, low], rest) = place.header(octets)?;
    place.pass(&[sent, high, low]);
    Ok((Layer::Mtp2 { extended: (annex_a < 2).then_some(annex_a == 1) }, rest))
}
