//! The `links` of a PIXIT: the keys that all have. Each part reads and describes its own.

pub(super) mod m3ua;
pub(super) mod mtp;
pub(super) mod outside;
pub(super) mod transport;

use conform7_link::{Link, Mode, Protocol};

use super::entries::name_of;
use crate::input::{Diagnostics, Node, Table};

const KEYS: &[&str] = &["protocol", "mode"];
pub(super) const PROTOCOLS: [(&str, Protocol); 7] = [
    ("m3ua", Protocol::M3ua),
    ("m2pa", Protocol::M2pa),
    ("mtp2", Protocol::Mtp2),
    ("iua", Protocol::Iua),
    ("lapd", Protocol::Lapd),
    ("exec", Protocol::Exec),
    ("operator", Protocol::Operator),
];
pub(super) const MODES: [(&str, Mode); 5] = [
    ("asp", Mode::Asp),
    ("sg", Mode::Sg),
    ("ipsp", Mode::Ipsp),
    ("user", Mode::User),
    ("network", Mode::Network),
];

pub(super) fn read(root: Table, errors: &mut Diagnostics) -> Vec<Link> {
    root.need("links", errors);
    let entries = root.entries("links", errors).iter();
    let mut links: Vec<_> = entries.filter_map(|(name, node)| link(name, node, errors)).collect();
    transport::settle(&mut links);
    links
}

pub(super) fn keys() -> Vec<&'static str> {
    [KEYS, transport::KEYS, m3ua::KEYS, mtp::KEYS, outside::KEYS].concat()
}

fn link(name: &Node, node: &Node, errors: &mut Diagnostics) -> Option<Link> {
    let table = errors.table(node, "a link", &keys())?;
    let named = match table.get("protocol") {
        Some(node) => errors.choice(node, "protocol", &PROTOCOLS),
        None => Some(Protocol::M3ua),
    };
    // With an unknown protocol, the other keys are read as the transport suggests.
    let is_packet = table.get("transport").is_some_and(|node| node.is("packet"));
    let protocol = named.unwrap_or(if is_packet { Protocol::Lapd } else { Protocol::M3ua });
    let mode = mode(table, protocol, errors);
    let reach = transport::read(table, protocol, name, errors);
    let m3ua = m3ua::read(table, protocol, mode, errors);
    let mtp = mtp::read(table, protocol, errors);
    let outside = outside::read(table, protocol, errors);
    let (transport, end, transport_settings) = reach?;
    Some(Link {
        name: name.key().into(),
        protocol: named?,
        transport,
        mode: mode?,
        end,
        transport_settings,
        m3ua,
        mtp: mtp?,
        outside: outside?,
    })
}

/// The modes that a protocol takes. M2PA and MTP2 have no sides, but an M3UA link may become one by `--set`.
fn modes(protocol: Protocol) -> &'static [Mode] {
    match protocol {
        Protocol::M3ua | Protocol::M2pa | Protocol::Mtp2 => &[Mode::Asp, Mode::Sg, Mode::Ipsp],
        Protocol::Iua => &[Mode::Asp, Mode::Sg],
        Protocol::Lapd => &[Mode::User, Mode::Network],
        Protocol::Exec | Protocol::Operator => &[],
    }
}

fn has_sides(protocol: Protocol) -> bool {
    matches!(protocol, Protocol::M3ua | Protocol::Iua | Protocol::Lapd)
}

fn mode(table: Table, protocol: Protocol, errors: &mut Diagnostics) -> Option<Mode> {
    let node = match table.get("mode") {
        None if protocol == Protocol::Lapd => return Some(Mode::User),
        None if !has_sides(protocol) => return Some(Mode::Ipsp),
        _ => table.need("mode", errors)?,
    };
    let mode = suited(node, "mode", &MODES, protocol, modes, errors)?;
    Some(if has_sides(protocol) { mode } else { Mode::Ipsp })
}

/// The value of the key `what`: one of `names`, of which each protocol takes those that `takes` gives.
fn suited<T: Copy + PartialEq + 'static>(
    node: &Node,
    what: &str,
    names: &[(&str, T)],
    protocol: Protocol,
    takes: fn(Protocol) -> &'static [T],
    errors: &mut Diagnostics,
) -> Option<T> {
    let (own, others): (Vec<_>, Vec<_>) =
        names.iter().partition(|(_, value)| takes(protocol).contains(value));
    if own.is_empty() {
        let cause = format!("`protocol: {}` has no {what}", name_of(&PROTOCOLS, &protocol));
        return errors.at(&node.span, cause, format!("remove `{what}`"));
    }
    let Some((name, value)) = others.iter().find(|(name, _)| node.is(name)) else {
        return errors.choice(node, what, &own);
    };
    let suits = PROTOCOLS.iter().filter(|(_, protocol)| takes(*protocol).contains(value));
    let suits = either(suits.map(|(name, _)| format!("`protocol: {name}`")));
    let own = either(own.iter().map(|(name, _)| format!("`{name}`")));
    let remedy = format!("write {own}, or change `protocol`");
    errors.at(&node.span, format!("the {what} `{name}` goes only with {suits}"), remedy)
}

/// As in `a, b or c`.
fn either(choices: impl Iterator<Item = String>) -> String {
    match &choices.collect::<Vec<_>>()[..] {
        [first @ .., last] if !first.is_empty() => format!("{} or {last}", first.join(", ")),
        one => one.concat(),
    }
}

/// The link as it is used, for the record.
pub(super) fn describe(link: &Link) -> String {
    let mut entries = vec![format!("protocol: {}", name_of(&PROTOCOLS, &link.protocol))];
    if has_sides(link.protocol) {
        entries.push(format!("mode: {}", name_of(&MODES, &link.mode)));
    }
    for part in [transport::describe, m3ua::describe, mtp::describe, outside::describe] {
        entries.extend(part(link));
    }
    entries.join(", ")
}
