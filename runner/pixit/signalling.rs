//! The `trunks` of a PIXIT.

use std::collections::BTreeMap;
use std::str::FromStr;

use conform7_link::{Link, Trunk};

use super::links::{m3ua, mtp};
use crate::input::{Diagnostics, Node, Table, plain};
use crate::profile;

pub(super) const KEYS: [&str; 7] =
    ["link", "network", "network_indicator", "tester_pc", "sut_pc", "circuits", "limited"];
const HIGHEST_CIC: u16 = 4095;
pub(super) const NETWORKS: [(&str, bool); 2] = [("national", false), ("international", true)];

/// The numbers between the dots or dashes of a point code.
pub(super) fn parts<T: FromStr>(node: &Node) -> Vec<Option<T>> {
    plain(node.key()).split(['.', '-']).take(4).map(|part| part.trim().parse().ok()).collect()
}

/// A number, or zone, area and point of 3, 8 and 3 bits (Q.708), as in `0.23.1` or `0-23-1`.
pub(super) fn point_code(node: &Node, highest: u32, errors: &mut Diagnostics) -> Option<u32> {
    match parts::<u32>(node)[..] {
        [Some(zone @ 0..8), Some(area @ 0..256), Some(point @ 0..8)] => {
            Some(zone << 11 | area << 3 | point)
        }
        [_, _, _] => {
            let remedy = "write a number, or three parts of up to 7, 255 and 7, as in `0.23.1`";
            errors.at(&node.span, format!("`{}` is not a point code", node.key()), remedy)
        }
        _ => errors.number(node, "point code", 0..=highest),
    }
}

/// The index in `links` of the link that `node` names. `None` too if that link is itself wrong.
pub(super) fn link_named(
    node: &Node,
    root: Table,
    links: &[Link],
    errors: &mut Diagnostics,
) -> Option<usize> {
    let names: Vec<_> =
        root.entries("links", errors).iter().map(|(name, _)| (name.key(), name.key())).collect();
    let name = errors.choice(node, "link", &names)?;
    links.iter().position(|link| link.name == name)
}

/// The limit of each trunk that has one.
pub(super) fn limits(root: Table, errors: &mut Diagnostics) -> BTreeMap<String, &'static str> {
    let trunks = root.entries("trunks", errors).iter();
    let limit = |(name, trunk): &(Node, Node)| {
        let node = trunk.get("limited").filter(|node| !node.is_empty())?;
        Some((name.key().into(), profile::limit(node, errors)?))
    };
    trunks.filter_map(limit).collect()
}

pub(super) fn trunks(root: Table, links: &[Link], errors: &mut Diagnostics) -> Vec<Trunk> {
    if ["lines", "bss", "peers"].iter().all(|key| root.get(key).is_none()) {
        root.need("trunks", errors);
    }
    let mut trunks: Vec<Trunk> = Vec::new();
    for (name, node) in root.entries("trunks", errors) {
        let Some(trunk) = trunk(name, node, root, links, errors) else { continue };
        let label = |trunk: &Trunk| (trunk.local_pc, trunk.remote_pc, trunk.network_indicator);
        let is_twin = |other: &&Trunk| {
            let is_shared = |cic| trunk.circuits.binary_search(cic).is_ok();
            label(other) == label(&trunk) && other.circuits.iter().any(is_shared)
        };
        if let Some(twin) = trunks.iter().find(is_twin) {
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
    root: Table,
    links: &[Link],
    errors: &mut Diagnostics,
) -> Option<Trunk> {
    let table = errors.table(node, "a trunk", &[&KEYS, m3ua::TRUNK_KEYS].concat())?;
    let link =
        table.need("link", errors).and_then(|node| match link_named(node, root, links, errors)? {
            link if links[link].protocol.carries_trunks() => Some(link),
            _ => errors.at(
                &node.span,
                "this link carries lines, not ISUP",
                "name a link with `protocol: m3ua`, `m2pa` or `mtp2`",
            ),
        });
    let network = table.need("network", errors);
    let international = network.and_then(|node| errors.choice(node, "network", &NETWORKS));
    let indicator = table.get("network_indicator");
    let indicator = indicator.and_then(|node| errors.number(node, "network indicator", 0..=3));
    let width = link.and_then(|link| links[link].mtp.width);
    let [local_pc, remote_pc] = ["tester_pc", "sut_pc"]
        .map(|key| table.need(key, errors).and_then(|n| mtp::point_code(n, width, errors)));
    let circuits = table.need("circuits", errors).and_then(|node| circuits(node, errors));
    if local_pc.is_some() && local_pc == remote_pc {
        errors.add(&name.span, "both ends of this trunk have one point code", "change `tester_pc`");
    }
    let routing = link.map(|link| m3ua::routing(name, table, &links[link], errors));
    let international = international?;
    Some(Trunk {
        name: name.key().into(),
        link: link?,
        international,
        network_indicator: indicator.map_or(if international { 0 } else { 2 }, |given| given as u8),
        local_pc: local_pc?,
        remote_pc: remote_pc?,
        circuits: circuits?,
        routing: routing?,
    })
}

/// `1-30`, `7`, `"1-15, 17-31"`, or a list of those.
pub(super) fn circuits(node: &Node, errors: &mut Diagnostics) -> Option<Vec<u16>> {
    let remedy = "write CICs from 0 to 4095, lowest first, as in `1-30` or `[1-15, 17-31]`";
    let mut listed = [false; HIGHEST_CIC as usize + 1];
    for item in node.parts() {
        let part = errors.text(&item)?;
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        match (first.trim().parse::<usize>(), last.trim().parse::<usize>()) {
            (Ok(first), Ok(last)) if first <= last && last < listed.len() => {
                listed[first..=last].fill(true)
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
    let all: Vec<_> = (0..=HIGHEST_CIC).filter(|cic| listed[usize::from(*cic)]).collect();
    if all.is_empty() {
        return errors.at(&node.span, "the trunk has no circuits", remedy);
    }
    Some(all)
}
