//! How a link reaches its peer: the transport and the addresses.

mod addresses;

use std::fmt::Display;

use conform7_link::{End, Link, Protocol, Transport, TransportSettings};

use super::{name_of, suited};
use crate::input::{Diagnostics, Node, Table};

pub(super) const KEYS: &[&str] =
    &["transport", "connect", "listen", "local", "udp_port", "local_udp_port"];
/// What the address of a Unix socket holds.
const LONGEST_PATH: usize = 107;
const UDP_PORT: u16 = TransportSettings::UDP_PORT;
pub(in crate::pixit) const TRANSPORTS: [(&str, Transport); 5] = [
    ("sctp-raw", Transport::SctpRaw),
    ("sctp-udp", Transport::SctpUdp),
    ("sctp", Transport::Sctp),
    ("tcp", Transport::Tcp),
    ("packet", Transport::Packet),
];

fn transports(protocol: Protocol) -> &'static [Transport] {
    match protocol {
        Protocol::M3ua | Protocol::M2pa | Protocol::Iua => {
            &[Transport::Sctp, Transport::SctpRaw, Transport::SctpUdp, Transport::Tcp]
        }
        Protocol::Lapd | Protocol::Mtp2 => &[Transport::Packet],
        Protocol::Exec | Protocol::Operator => &[],
    }
}

pub(super) fn read(
    table: Table,
    protocol: Protocol,
    name: &Node,
    errors: &mut Diagnostics,
) -> Option<(Transport, End, TransportSettings)> {
    if protocol.is_outside() {
        for (key, node) in KEYS.iter().filter_map(|key| Some((key, table.get(key)?))) {
            let cause = "a link that a program or a person serves has no transport or address";
            errors.add(&node.span, cause, format!("remove `{key}`"));
        }
        return Some((Transport::None, End::None, TransportSettings::default()));
    }
    let transport = table.need("transport", errors);
    let is_packet = transport.is_some_and(|node| node.is("packet"));
    let needs_packet = transports(protocol) == [Transport::Packet];
    let transport =
        transport.and_then(|n| suited(n, "transport", &TRANSPORTS, protocol, transports, errors));
    let mut settings = TransportSettings::default();
    let mut first = |node, errors: &mut Diagnostics| {
        if is_packet || needs_packet {
            return path(node, errors);
        }
        settings.further = addresses::hosts(node, transport, errors)?;
        Some(settings.further.remove(0))
    };
    let end = match (table.get("connect"), table.get("listen"), table.get("local")) {
        (Some(_), None, Some(local)) if is_packet => {
            return errors.at(
                &local.span,
                "a packet socket has no local address",
                "remove `local`",
            );
        }
        (Some(to), None, local) => {
            let to = first(to, errors);
            let is_ipv6 = to.as_ref().is_some_and(|to| to.starts_with('['));
            let local = local.and_then(|node| addresses::local(node, is_ipv6, transport, errors));
            let mut local = local.into_iter().flatten();
            let end = to.map(|to| End::Connect { to, local: local.next() });
            settings.further_local = local.collect();
            end
        }
        (None, Some(on), None) => first(on, errors).map(End::Listen),
        (None, Some(_), Some(local)) => {
            let cause = "a link that listens has its local address in `listen`";
            return errors.at(&local.span, cause, "remove `local`");
        }
        _ => {
            let cause = "a link needs either `connect` or `listen`";
            let example = if needs_packet { "line.sock" } else { "127.0.0.1:2905" };
            return errors.at(
                &name.span,
                cause,
                format!("give exactly one, as in `connect: {example}`"),
            );
        }
    };
    let mut udp_port = |key, lowest| {
        let node = table.get(key)?;
        if transport? != Transport::SctpUdp {
            let cause = "only `transport: sctp-udp` has UDP ports";
            return errors.at(&node.span, cause, format!("remove `{key}`"));
        }
        if key == "udp_port" && table.get("listen").is_some() {
            let cause = "a link that listens answers to the UDP port from which the peer sends";
            return errors.at(
                &node.span,
                cause,
                "write `local_udp_port` for the port to listen on",
            );
        }
        errors.number(node, "UDP port", lowest..=u16::MAX.into()).map(|port| port as u16)
    };
    settings.udp_port = udp_port("udp_port", 1);
    settings.local_udp_port = udp_port("local_udp_port", 0);
    Some((transport?, end?, settings))
}

/// Where a peer has the usual UDP port on the very address of a link that listens, as the stub
/// has if one link connects and another listens, that link takes the next port.
pub(super) fn settle(links: &mut [Link]) {
    let usual = |link: &Link| {
        let port = link.transport_settings.udp_port.unwrap_or(UDP_PORT);
        link.transport == Transport::SctpUdp && port == UDP_PORT
    };
    let host = |address: &str| address.rsplit_once(':').map(|(host, _)| host.to_owned());
    let peer = |link: &Link| match &link.end {
        End::Connect { to, .. } if usual(link) => host(to),
        _ => None,
    };
    let peers: Vec<_> = links.iter().filter_map(peer).collect();
    for link in links.iter_mut().filter(|link| link.transport == Transport::SctpUdp) {
        if matches!(&link.end, End::Listen(on) if host(on).is_some_and(|on| peers.contains(&on))) {
            link.transport_settings.local_udp_port.get_or_insert(UDP_PORT + 1);
        }
    }
}

/// Each entry as `key: value`.
pub(super) fn describe(link: &Link) -> Vec<String> {
    let settings = &link.transport_settings;
    let mut entries = vec![format!("transport: {}", name_of(&TRANSPORTS, &link.transport))];
    match &link.end {
        End::Connect { to, local } => {
            entries.push(listed("connect", to, &settings.further));
            entries.extend(local.map(|local| listed("local", &local, &settings.further_local)));
            if link.transport == Transport::SctpUdp {
                entries.push(format!("udp_port: {}", settings.udp_port.unwrap_or(UDP_PORT)));
            }
        }
        End::Listen(address) => entries.push(listed("listen", address, &settings.further)),
        End::None => return Vec::new(),
    }
    let listens = link.transport == Transport::SctpUdp && matches!(link.end, End::Listen(_));
    let local_udp_port = settings.local_udp_port.or(listens.then_some(UDP_PORT));
    entries.extend(local_udp_port.map(|port| format!("local_udp_port: {port}")));
    entries
}

fn listed<T: Display>(key: &str, first: &T, further: &[T]) -> String {
    if further.is_empty() {
        return format!("{key}: {first}");
    }
    let further: Vec<_> = further.iter().map(T::to_string).collect();
    format!("{key}: [{first}, {}]", further.join(", "))
}

/// The path of a packet socket.
fn path(node: &Node, errors: &mut Diagnostics) -> Option<String> {
    let text = errors.text(node)?;
    if (1..=LONGEST_PATH).contains(&text.len()) && !text.contains('\0') {
        return Some(text.into());
    }
    let remedy = format!("write a path of at most {LONGEST_PATH} bytes, as in `line.sock`");
    errors.at(&node.span, "this cannot be the path of a socket", remedy)
}
