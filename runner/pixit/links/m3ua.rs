//! The keys of an `m3ua` link.

use conform7_link::{Link, M3uaSettings, Mode, Protocol};

use crate::input::{Diagnostics, Table};

pub(super) const KEYS: &[&str] = &["routing_context", "register"];

pub(super) fn read(
    table: Table,
    protocol: Protocol,
    _mode: Option<Mode>,
    errors: &mut Diagnostics,
) -> M3uaSettings {
    let routing_context = table.get("routing_context").and_then(|node| match protocol {
        Protocol::M3ua => errors.number(node, "routing context", 0..=u32::MAX),
        Protocol::M2pa | Protocol::Mtp2 => None,
        _ => errors.at(&node.span, "only M3UA has a routing context", "remove `routing_context`"),
    });
    M3uaSettings { routing_context, register: Vec::new() }
}

pub(super) fn describe(link: &Link) -> Vec<String> {
    if !link.m3ua.register.is_empty() {
        return vec!["register: yes".into()];
    }
    Vec::from_iter(link.m3ua.routing_context.map(|n| format!("routing_context: {n}")))
}

/// Whether the PIXIT has the link register its routing keys.
pub(in crate::pixit) fn registers(root: Table, link: &Link, errors: &mut Diagnostics) -> bool {
    let node = root.get("links").and_then(|links| links.get(&link.name)?.get("register"));
    let Some(node) = node.filter(|node| !node.is_empty() && errors.flag(node) == Some(true)) else {
        return false;
    };
    if super::mtp::has_mtp3(link.protocol) {
        return false;
    }
    if (link.protocol, link.mode) != (Protocol::M3ua, Mode::Asp) {
        errors.add(&node.span, "only an ASP of M3UA registers routing keys", "remove `register`");
    } else if link.m3ua.routing_context.is_some() {
        errors.add(
            &node.span,
            "registration yields the routing context",
            "remove `routing_context`",
        );
    }
    true
}
