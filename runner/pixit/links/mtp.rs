//! The keys of an `m2pa` or `mtp2` link, and the size of point codes.

use conform7_link::mobile::Relation;
use conform7_link::{Ends, Link, MtpSettings, Protocol};
use conform7_wire::mtp3::Width;

use crate::input::{Diagnostics, Node, Table};
use crate::pixit::signalling;

pub(super) const KEYS: &[&str] =
    &["point_code_bits", "slc", "own_pc", "adjacent_pc", "network_indicator", "tra_wait"];
pub(in crate::pixit) const WIDTHS: [(&str, Width); 2] =
    [("14", Width::Bits14), ("24", Width::Bits24)];

pub(in crate::pixit) fn has_mtp3(protocol: Protocol) -> bool {
    matches!(protocol, Protocol::M2pa | Protocol::Mtp2)
}

/// Is called for a link of any protocol, so that it can refuse its keys on the others.
pub(super) fn read(
    table: Table,
    protocol: Protocol,
    errors: &mut Diagnostics,
) -> Option<MtpSettings> {
    let suits = |key| has_mtp3(protocol) || (protocol, key) == (Protocol::M3ua, "point_code_bits");
    for (key, node) in KEYS.iter().filter_map(|key| Some((*key, table.get(key)?))) {
        if !suits(key) {
            let cause = format!("`{key}` is for a link with `protocol: m2pa` or `protocol: mtp2`");
            errors.add(&node.span, cause, format!("remove `{key}`"));
        }
    }
    let get = |key| table.get(key).filter(|_| suits(key));
    let width = match get("point_code_bits") {
        Some(node) => Some(errors.choice(node, "size of point codes", &WIDTHS)?),
        None => has_mtp3(protocol).then_some(Width::Bits14),
    };
    let [own_pc, adjacent_pc] =
        ["own_pc", "adjacent_pc"].map(|key| point_code(get(key)?, width, errors));
    if let Some(node) = get("own_pc").filter(|_| own_pc.is_some() && own_pc == adjacent_pc) {
        errors.add(&node.span, "both ends of this link have one point code", "change `own_pc`");
    }
    let tra_wait = get("tra_wait").and_then(|node| errors.duration(node));
    let mut number = |key, what, highest| Some(errors.number(get(key)?, what, 0..=highest)? as u8);
    Some(MtpSettings {
        width,
        slc: number("slc", "signalling link code", 15).unwrap_or(0),
        network_indicator: number("network_indicator", "network indicator", 3),
        own_pc,
        adjacent_pc,
        tra_wait,
        sccp: Vec::new(),
    })
}

/// A point code on a link whose codes have this width, if it sets one.
pub(in crate::pixit) fn point_code(
    node: &Node,
    width: Option<Width>,
    errors: &mut Diagnostics,
) -> Option<u32> {
    let parts = signalling::parts(node);
    let code = match (width, &parts[..]) {
        (Some(Width::Bits24), [Some(network), Some(cluster), Some(member)]) => {
            u32::from_be_bytes([0, *network, *cluster, *member])
        }
        (Some(Width::Bits24), [_, _, _]) => {
            let remedy = "write a number, or three parts of up to 255, as in `10-20-30`";
            return errors.at(&node.span, format!("`{}` is not a point code", node.key()), remedy);
        }
        // A number that only 24 bits would hold gets the advice below.
        _ => {
            let is_wide =
                node.key().trim().parse().is_ok_and(|n: u32| n <= Width::Bits24.highest());
            let width = width.filter(|_| !is_wide).unwrap_or(Width::Bits24);
            signalling::point_code(node, width.highest(), errors)?
        }
    };
    match width {
        Some(width) if code > width.highest() => errors.at(
            &node.span,
            format!("point code {code} does not fit the link's {} bits", width.bits()),
            format!("write one up to {}, or give the link `point_code_bits: 24`", width.highest()),
        ),
        _ => Some(code),
    }
}

/// Tells the MTP3 of each link about the SCCP that it carries.
pub(in crate::pixit) fn add_sccp(links: &mut [Link], relations: impl Iterator<Item = Relation>) {
    for Relation { link, network_indicator, local_pc: own, remote_pc: far } in relations {
        if has_mtp3(links[link].protocol) {
            links[link].mtp.sccp.push(Ends { network_indicator, own, far });
        }
    }
}

/// Each entry as `key: value`; none for a link of another protocol.
pub(super) fn describe(link: &Link) -> Vec<String> {
    let MtpSettings { width, slc, network_indicator, own_pc, adjacent_pc, tra_wait, .. } = link.mtp;
    let slc = has_mtp3(link.protocol).then_some(slc.into());
    let numbers =
        [width.map(Width::bits), slc, own_pc, adjacent_pc, network_indicator.map(u32::from)];
    let values = numbers.into_iter().map(|number| number.map(|number| number.to_string()));
    let values = values.chain([tra_wait.map(|wait| format!("{wait:?}"))]);
    KEYS.iter().zip(values).filter_map(|(key, value)| Some(format!("{key}: {}", value?))).collect()
}
