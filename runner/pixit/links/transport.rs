//! How a link reaches its peer: the transport and the addresses.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use conform7_link::{End, Link, Protocol, Transport, TransportSettings};

use super::{name_of, suited};
use crate::input::{Diagnostics, Node, Table};

pub(super) const KEYS: &[&str] = &["transport", "connect", "listen", "local"];
/// What the address of a Unix socket holds.
const LONGEST_PATH: usize = 107;
const TRANSPORTS: [(&str, Transport); 5] = [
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
    let is_packet = transport.is_some_and(|node| node.key() == "packet");
    let needs_packet = transports(protocol) == [Transport::Packet];
    let transport =
        transport.and_then(|n| suited(n, "transport", &TRANSPORTS, protocol, transports, errors));
    let address = if is_packet || needs_packet { path } else { address };
    let end = match (table.get("connect"), table.get("listen"), table.get("local")) {
        (Some(_), None, Some(local)) if is_packet => {
            return errors.at(
                &local.span,
                "a packet socket has no local address",
                "remove `local`",
            );
        }
        (Some(to), None, local) => {
            let local = local.and_then(|node| local_address(node, errors));
            End::Connect { to: address(to, errors)?, local }
        }
        (None, Some(on), None) => End::Listen(address(on, errors)?),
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
    Some((transport?, end, TransportSettings::default()))
}

/// Each entry as `key: value`.
pub(super) fn describe(link: &Link) -> Vec<String> {
    let end = match &link.end {
        End::Connect { to, local: None } => format!("connect: {to}"),
        End::Connect { to, local: Some(local) } => format!("connect: {to}, local: {local}"),
        End::Listen(address) => format!("listen: {address}"),
        End::None => return Vec::new(),
    };
    vec![format!("transport: {}", name_of(&TRANSPORTS, &link.transport)), end]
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

/// `host:port`, or a port alone, which is on loopback.
fn address(node: &Node, errors: &mut Diagnostics) -> Option<String> {
    let text = errors.text(node)?.trim();
    let (host, port) = text.rsplit_once(':').unwrap_or(("127.0.0.1", text));
    let address = format!("{host}:{port}");
    let is_name = host.contains(|c: char| c.is_ascii_alphabetic())
        && host.chars().all(|c| c.is_ascii_alphanumeric() || ".-_".contains(c));
    if port.parse::<u16>().is_ok() && (is_name || address.parse::<SocketAddr>().is_ok()) {
        return Some(address);
    }
    let remedy = "write a host and a port up to 65535, as in `127.0.0.1:2905` or `\"[::1]:2905\"`";
    errors.at(&node.span, format!("`{text}` is not an address"), remedy)
}

fn local_address(node: &Node, errors: &mut Diagnostics) -> Option<SocketAddr> {
    let text = errors.text(node)?.trim();
    let any_port = || text.parse::<IpAddr>().ok().map(|ip| SocketAddr::new(ip, 0));
    let loopback = || text.parse().ok().map(|port| (Ipv4Addr::LOCALHOST, port).into());
    text.parse().ok().or_else(any_port).or_else(loopback).or_else(|| {
        let remedy = "write an IP address of this host and a port, as in `127.0.0.1:2906`";
        errors.at(&node.span, format!("`{text}` is not a local address"), remedy)
    })
}
