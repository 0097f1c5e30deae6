//! The `bss` and `peers` of a PIXIT: the nodes that the tester plays over SCCP.

use std::net::{Ipv4Addr, SocketAddr};

use conform7_link::Link;
use conform7_link::mobile::{Bss, Peer, PeerKind, Relation};
use conform7_wire::mtp3::Width;

use crate::input::{Diagnostics, Node, Table, all};
use crate::pixit::{Values, signalling, values};
use crate::profile::{self, LOCATIONS};

pub(in crate::pixit) const RELATION: [&str; 4] =
    ["link", "tester_pc", "sut_pc", "network_indicator"];
pub(in crate::pixit) const BSS_KEYS: [&str; 5] = ["mcc", "mnc", "lac", "cell", "media"];
pub(in crate::pixit) const PEER_KEYS: [&str; 5] =
    ["kind", "number", "sut_number", "route_on", "location"];
pub(in crate::pixit) const KINDS: [(&str, PeerKind); 3] =
    [("hlr", PeerKind::Hlr), ("vlr", PeerKind::Vlr), ("gmsc", PeerKind::Gmsc)];
pub(in crate::pixit) const ROUTINGS: [(&str, bool); 2] =
    [("point_code", false), ("global_title", true)];
/// What an SCCP address holds (Q.713 3.4.2.1).
const HIGHEST_POINT_CODE: u32 = (1 << 14) - 1;
/// Up to this length, a national number that starts like the country code is taken as it stands.
const LONGEST_PLAIN: usize = 10;
const NATIONAL: u32 = 2;
/// The discard port, as no speech is carried.
const MEDIA: (Ipv4Addr, u16) = (Ipv4Addr::LOCALHOST, 9);

pub(super) fn bsses(root: Table, links: &[Link], errors: &mut Diagnostics) -> Option<Vec<Bss>> {
    let keys = [&RELATION[..], &BSS_KEYS].concat();
    let mut taken = Vec::new();
    all(root.entries("bss", errors).iter().map(|(name, node)| {
        let table = errors.table(node, "a BSS", &keys)?;
        let (relation, location_area) = (relation(table, root, links, errors), area(table, errors));
        let cell = table.get("cell").and_then(|node| errors.number(node, "cell", 0..=0xffff));
        let media = table.get("media").and_then(|node| media(node, errors));
        let codes = (relation?.local_pc, relation?.remote_pc);
        if taken.contains(&codes) {
            errors.add(&name.span, "another BSS has these point codes", "change `tester_pc`");
        }
        taken.push(codes);
        Some(Bss {
            name: name.key().into(),
            relation: relation?,
            location_area: location_area?,
            cell: cell.unwrap_or(1) as u16,
            media: media.unwrap_or(MEDIA.into()),
        })
    }))
}

fn media(node: &Node, errors: &mut Diagnostics) -> Option<SocketAddr> {
    errors.text(node)?.trim().parse().ok().or_else(|| {
        let remedy = "write an IP address and a port, as in `127.0.0.1:4000`";
        errors.at(&node.span, format!("`{}` is not a media address", node.key()), remedy)
    })
}

/// The location area identification (TS 24.008 10.5.1.3).
fn area(table: Table, errors: &mut Diagnostics) -> Option<[u8; 5]> {
    let mut code = |key, lengths: &[usize], remedy: &str| {
        let node = table.need(key, errors)?;
        let digits = errors.digits(node)?;
        if !lengths.contains(&digits.len()) {
            return errors.at(
                &node.span,
                format!("{digits} is not an {}", key.to_uppercase()),
                remedy,
            );
        }
        let mut halves = [0x0f; 3];
        halves.iter_mut().zip(digits.bytes()).for_each(|(half, digit)| *half = digit - b'0');
        Some(halves)
    };
    let mcc = code("mcc", &[3], "write its three digits, as in `001`");
    let mnc = code("mnc", &[2, 3], "write its two or three digits, as in `01`");
    let lac = table.need("lac", errors)?;
    let lac = errors.number(lac, "location area code", 1..=0xffff)?;
    let ([high, low], mcc, mnc) = ((lac as u16).to_be_bytes(), mcc?, mnc?);
    Some([mcc[1] << 4 | mcc[0], mnc[2] << 4 | mcc[2], mnc[1] << 4 | mnc[0], high, low])
}

pub(super) fn peers(
    root: Table,
    links: &[Link],
    values: &Values,
    errors: &mut Diagnostics,
) -> Option<Vec<(Peer, &'static str)>> {
    let keys = [&RELATION[..], &PEER_KEYS].concat();
    let mut earlier: Vec<Peer> = Vec::new();
    all(root.entries("peers", errors).iter().map(|(name, node)| {
        let table = errors.table(node, "a peer", &keys)?;
        let kind = table.need("kind", errors).and_then(|node| errors.choice(node, "kind", &KINDS));
        let relation = relation(table, root, links, errors);
        let [number, sut_number] = ["number", "sut_number"]
            .map(|key| international(table.need(key, errors)?, root, errors));
        let routing = table.get("route_on").and_then(|n| errors.choice(n, "routing", &ROUTINGS));
        let location = table.get("location").and_then(|node| profile::location(node, errors));
        let peer = Peer {
            name: name.key().into(),
            kind: kind?,
            relation: relation?,
            number: number?,
            sut_number: sut_number?,
            global_title: routing.unwrap_or(false),
        };
        let location = location.unwrap_or(LOCATIONS[0]);
        if let Some((cause, remedy)) = conflict(&peer, location, &earlier, values) {
            errors.add(&name.span, cause, remedy);
        }
        earlier.push(peer.clone());
        Some((peer, location))
    }))
}

/// The first thing about the peer that would make a verdict wrong: its cause, and a remedy.
fn conflict(
    peer: &Peer,
    location: &str,
    earlier: &[Peer],
    values: &Values,
) -> Option<(String, &'static str)> {
    let codes = |peer: &Peer| (peer.relation.local_pc, peer.relation.remote_pc);
    let is_twin = |other: &&Peer| {
        let by_title = other.global_title && peer.global_title && other.number != peer.number;
        let same_place = codes(other) == codes(peer) && !by_title;
        other.kind == peer.kind && (same_place || other.number == peer.number)
    };
    if let Some(twin) = earlier.iter().find(is_twin) {
        let remedy =
            "give it another `number`, and another `tester_pc` unless both route on global title";
        return Some((format!("the exchange cannot tell this peer from `{}`", twin.name), remedy));
    }
    if peer.kind != PeerKind::Vlr {
        let cause = "only a VLR has a location".into();
        return (location != LOCATIONS[0]).then_some((cause, "remove `location`"));
    }
    let is_abroad = !peer.number.starts_with(values.own_country_code());
    (is_abroad != LOCATIONS[2..].contains(&location)).then(|| {
        let country = if is_abroad { "another" } else { "the own" };
        let cause =
            format!("{} has {country} country code, but its location is {location}", peer.number);
        (cause, "correct `number` or `location`")
    })
}

/// The international form of a number that is written with a plus, or else is national.
pub(in crate::pixit) fn international(
    node: &Node,
    root: Table,
    errors: &mut Diagnostics,
) -> Option<String> {
    let digits = errors.digits(node)?;
    let (own, has_plus) = (values::own_code(root), values::has_plus(node));
    if !has_plus && !own.is_empty() && digits.starts_with(&own) && digits.len() > LONGEST_PLAIN {
        let cause = format!("{digits} seems to have a country code, but no plus");
        return errors.at(&node.span, cause, "write a plus before the whole international number");
    }
    let whole = if has_plus { digits.clone() } else { own + &digits };
    if !(5..=15).contains(&whole.len()) || digits.starts_with('0') {
        let remedy = "write it as in `+447700900901`, or as a national number without prefix";
        return errors.at(&node.span, format!("{digits} is not an E.164 number"), remedy);
    }
    Some(whole)
}

fn relation(
    table: Table,
    root: Table,
    links: &[Link],
    errors: &mut Diagnostics,
) -> Option<Relation> {
    let link = table.need("link", errors).and_then(|node| {
        match signalling::link_named(node, root, links, errors)? {
            link if links[link].mtp.width == Some(Width::Bits24) => errors.at(
                &node.span,
                "the tester's SCCP addresses hold point codes of 14 bits, and this link has 24",
                "name a link without `point_code_bits: 24`",
            ),
            link if links[link].m3ua.routing_contexts.len() > 1 => errors.at(
                &node.span,
                "this link has several routing contexts, and SCCP cannot choose among them",
                "name a link with one `routing_context`, or with `register: yes`",
            ),
            link if links[link].protocol.carries_sccp() => Some(link),
            _ => errors.at(
                &node.span,
                "this link carries lines, not SCCP",
                "name a link with `protocol: m3ua`, `m2pa` or `mtp2`",
            ),
        }
    });
    let indicator = table.get("network_indicator");
    let indicator = indicator.and_then(|node| errors.number(node, "network indicator", 0..=3));
    let [local_pc, remote_pc] = ["tester_pc", "sut_pc"]
        .map(|key| signalling::point_code(table.need(key, errors)?, HIGHEST_POINT_CODE, errors));
    if local_pc? == remote_pc? {
        return errors.at(&table.node.span, "both ends have one point code", "change `tester_pc`");
    }
    Some(Relation {
        link: link?,
        network_indicator: indicator.unwrap_or(NATIONAL) as u8,
        local_pc: local_pc?,
        remote_pc: remote_pc?,
    })
}
