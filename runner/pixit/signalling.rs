//! The `links` and `trunks` of a PIXIT.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use conform7_link::{End, Link, Mode, Protocol, Transport, Trunk};

use crate::input::{Diagnostics, Node, Table};

const HIGHEST_CIC: u16 = 4095;
const HIGHEST_POINT_CODE: u32 = (1 << 24) - 1;
pub(super) const MODES: [(&str, Mode); 2] = [("asp", Mode::Asp), ("sg", Mode::Sg)];
pub(super) const TRANSPORTS: [(&str, Transport); 2] =
    [("sctp", Transport::Sctp), ("tcp", Transport::Tcp)];
pub(super) const NETWORKS: [(&str, bool); 2] = [("national", false), ("international", true)];

pub(super) fn links(root: Table, errors: &mut Diagnostics) -> Vec<Link> {
    root.need("links", errors);
    root.entries("links", errors)
        .iter()
        .filter_map(|(name, node)| link(name, node, errors))
        .collect()
}

fn link(name: &Node, node: &Node, errors: &mut Diagnostics) -> Option<Link> {
    let keys = ["protocol", "mode", "transport", "connect", "listen", "local", "routing_context"];
    let table = errors.table(node, "a link", &keys)?;
    if let Some(protocol) = table.get("protocol") {
        errors.choice(protocol, "protocol", &[("m3ua", ())]);
    }
    let mode = table.need("mode", errors).and_then(|node| errors.choice(node, "mode", &MODES));
    let transport = table.need("transport", errors);
    let transport = transport.and_then(|node| errors.choice(node, "transport", &TRANSPORTS));
    let context = table.get("routing_context");
    let routing_context = context.and_then(|n| errors.number(n, "routing context", 0..=u32::MAX));
    let end = match (table.get("connect"), table.get("listen"), table.get("local")) {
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
            return errors.at(
                &name.span,
                cause,
                "give exactly one, as in `connect: 127.0.0.1:2905`",
            );
        }
    };
    Some(Link {
        name: name.key().into(),
        protocol: Protocol::M3ua,
        transport: transport?,
        mode: mode?,
        end,
        routing_context,
    })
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

pub(super) fn trunks(root: Table, errors: &mut Diagnostics) -> Vec<Trunk> {
    root.need("trunks", errors);
    let links = root.entries("links", errors).iter().enumerate();
    let links: Vec<_> = links.map(|(index, (name, _))| (name.key(), index)).collect();
    let mut trunks: Vec<Trunk> = Vec::new();
    for (name, node) in root.entries("trunks", errors) {
        let Some(trunk) = trunk(name, node, &links, errors) else { continue };
        let label = |trunk: &Trunk| (trunk.local_pc, trunk.remote_pc, trunk.network_indicator);
        let shares = |other: &&Trunk| other.circuits.iter().any(|cic| trunk.circuits.contains(cic));
        if let Some(twin) = trunks.iter().filter(shares).find(|other| label(other) == label(&trunk))
        {
            let cause = format!("this trunk has the point codes and circuits of `{}`", twin.name);
            errors.add(&name.span, cause, "give it another `tester_pc`, or other circuits");
        }
        trunks.push(trunk);
    }
    trunks
}

fn trunk(
    name: &Node,
    node: &Node,
    links: &[(&str, usize)],
    errors: &mut Diagnostics,
) -> Option<Trunk> {
    let keys = ["link", "network", "network_indicator", "tester_pc", "sut_pc", "circuits"];
    let table = errors.table(node, "a trunk", &keys)?;
    let link = table.need("link", errors).and_then(|node| errors.choice(node, "link", links));
    let network = table.need("network", errors);
    let international = network.and_then(|node| errors.choice(node, "network", &NETWORKS));
    let indicator = table.get("network_indicator");
    let indicator = indicator.and_then(|node| errors.number(node, "network indicator", 0..=3));
    let [local_pc, remote_pc] = ["tester_pc", "sut_pc"].map(|key| {
        table.need(key, errors).and_then(|n| errors.number(n, "point code", 0..=HIGHEST_POINT_CODE))
    });
    let circuits = table.need("circuits", errors).and_then(|node| circuits(node, errors));
    if local_pc.is_some() && local_pc == remote_pc {
        errors.add(&name.span, "both ends of this trunk have one point code", "change `tester_pc`");
    }
    let international = international?;
    Some(Trunk {
        name: name.key().into(),
        link: link?,
        international,
        network_indicator: indicator.map_or(if international { 0 } else { 2 }, |given| given as u8),
        local_pc: local_pc?,
        remote_pc: remote_pc?,
        circuits: circuits?,
    })
}

/// `1-30`, `7`, `"1-15, 17-31"`, or a list of those.
fn circuits(node: &Node, errors: &mut Diagnostics) -> Option<Vec<u16>> {
    let remedy = "write CICs from 0 to 4095, lowest first, as in `1-30` or `[1-15, 17-31]`";
    let mut all = std::collections::BTreeSet::new();
    for item in node.items() {
        for part in errors.text(item)?.split(',') {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            match (first.trim().parse::<u16>(), last.trim().parse::<u16>()) {
                (Ok(first), Ok(last)) if first <= last && last <= HIGHEST_CIC => {
                    all.extend(first..=last)
                }
                _ => {
                    return errors.at(
                        &item.span,
                        format!("`{part}` is not a range of circuits"),
                        remedy,
                    );
                }
            }
        }
    }
    if all.is_empty() {
        return errors.at(&node.span, "the trunk has no circuits", remedy);
    }
    Some(all.into_iter().collect())
}
