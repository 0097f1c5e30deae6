//! The keys of an `m3ua` link, and those that its trunks may have for themselves.

use conform7_link::{Link, M3uaSettings, Mode, Protocol, Routing, TrafficMode};

use super::{either, name_of};
use crate::input::{Diagnostics, Node, Table};

pub(super) const KEYS: &[&str] = &[
    "routing_context",
    "register",
    "exchange",
    "peer_routing_context",
    "network_appearance",
    "traffic_mode",
    "asp_identifier",
    "heartbeat",
];
pub(in crate::pixit) const TRUNK_KEYS: &[&str] = &["routing_context", "network_appearance"];
const MOST_CONTEXTS: usize = 64;
pub(in crate::pixit) const EXCHANGES: [(&str, bool); 2] = [("single", false), ("double", true)];
pub(in crate::pixit) const TRAFFIC_MODES: [(&str, TrafficMode); 3] = [
    ("override", TrafficMode::Override),
    ("loadshare", TrafficMode::Loadshare),
    ("broadcast", TrafficMode::Broadcast),
];

pub(super) fn read(
    table: Table,
    protocol: Protocol,
    mode: Option<Mode>,
    errors: &mut Diagnostics,
) -> M3uaSettings {
    // `registers` has the say on `register`.
    let keys = KEYS.iter().filter(|key| **key != "register");
    if !applies(table, keys, protocol, errors) {
        return M3uaSettings::default();
    }
    let exchange =
        table.get("exchange").and_then(|node| errors.choice(node, "exchange", &EXCHANGES));
    let traffic_mode = table.get("traffic_mode");
    let settings = M3uaSettings {
        routing_contexts: table.get("routing_context").map_or(Vec::new(), |n| contexts(n, errors)),
        double_exchange: exchange == Some(true),
        peer_routing_context: number(table, "peer_routing_context", errors),
        network_appearance: number(table, "network_appearance", errors),
        traffic_mode: traffic_mode.and_then(|n| errors.choice(n, "traffic mode", &TRAFFIC_MODES)),
        asp_identifier: number(table, "asp_identifier", errors),
        heartbeat: table.get("heartbeat").and_then(|node| errors.duration(node)),
        register: Vec::new(),
    };
    let conflicts = [
        (
            "exchange",
            mode.is_some_and(|mode| mode != Mode::Ipsp),
            "only IPSPs have a single or double exchange",
            "set `mode: ipsp`",
        ),
        ("asp_identifier", mode == Some(Mode::Sg), "an SG has no ASP identifier", "change `mode`"),
        (
            "peer_routing_context",
            !settings.double_exchange,
            "only in a double exchange has the peer a routing context of its own",
            "set `mode: ipsp` and `exchange: double`",
        ),
        (
            "peer_routing_context",
            settings.routing_contexts.len() > 1,
            "with a list of routing contexts, both ends use the same",
            "give `routing_context` one number",
        ),
    ];
    for (key, _, cause, remedy) in conflicts.into_iter().filter(|(_, holds, ..)| *holds) {
        if let Some(node) = table.get(key) {
            errors.add(&node.span, cause, format!("{remedy}, or remove `{key}`"));
        }
    }
    settings
}

/// Whether the keys mean anything. MTP ignores them, so that `--set` can change the protocol.
fn applies<'a>(
    table: Table,
    keys: impl Iterator<Item = &'a &'a str>,
    protocol: Protocol,
    errors: &mut Diagnostics,
) -> bool {
    if protocol != Protocol::M3ua && !super::mtp::has_mtp3(protocol) {
        for (key, node) in keys.filter_map(|key| Some((key, table.get(key)?))) {
            errors.add(&node.span, format!("only M3UA has `{key}`"), format!("remove `{key}`"));
        }
    }
    protocol == Protocol::M3ua
}

fn number(table: Table, key: &str, errors: &mut Diagnostics) -> Option<u32> {
    errors.number(table.get(key)?, &key.replace('_', " ").replace("asp", "ASP"), 0..=u32::MAX)
}

fn contexts(node: &Node, errors: &mut Diagnostics) -> Vec<u32> {
    let mut all = Vec::new();
    if node.parts().nth(MOST_CONTEXTS).is_some() {
        errors.add(
            &node.span,
            "too many routing contexts",
            format!("list at most {MOST_CONTEXTS}"),
        );
        return all;
    }
    for item in node.parts() {
        match errors.number(&item, "routing context", 0..=u32::MAX) {
            Some(context) if all.contains(&context) => errors.add(
                &item.span,
                format!("routing context {context} stands twice"),
                "keep one",
            ),
            context => all.extend(context),
        }
    }
    all
}

/// What the trunk `name` says for itself. Of several routing contexts it must choose one.
pub(in crate::pixit) fn routing(
    name: &Node,
    table: Table,
    link: &Link,
    errors: &mut Diagnostics,
) -> Routing {
    if !applies(table, TRUNK_KEYS.iter(), link.protocol, errors) {
        return Routing::default();
    }
    let context = number(table, "routing_context", errors);
    let all = &link.m3ua.routing_contexts;
    match (table.get("routing_context"), context) {
        (None, _) if all.len() > 1 => {
            let cause =
                format!("link `{}` has several routing contexts, and DATA carries one", link.name);
            let all = either(all.iter().map(u32::to_string));
            errors.add(&name.span, cause, format!("give this trunk a `routing_context`: {all}"));
        }
        (Some(node), Some(context)) if !all.contains(&context) => {
            let cause = format!("link `{}` has no routing context {context}", link.name);
            errors.add(
                &node.span,
                cause,
                "list it in the link's `routing_context`, or remove it here",
            );
        }
        _ => {}
    }
    Routing { context, appearance: number(table, "network_appearance", errors) }
}

pub(super) fn describe(link: &Link) -> Vec<String> {
    let settings = &link.m3ua;
    let text = |number: Option<u32>| number.map(|number| number.to_string());
    let contexts = match &settings.routing_contexts[..] {
        [] => None,
        [one] => Some(one.to_string()),
        all => Some(format!("{all:?}")),
    };
    let is_ipsp = (link.protocol, link.mode) == (Protocol::M3ua, Mode::Ipsp);
    let values = [
        contexts,
        (!settings.register.is_empty()).then(|| "yes".into()),
        is_ipsp.then(|| name_of(&EXCHANGES, &settings.double_exchange).into()),
        text(settings.peer_routing_context),
        text(settings.network_appearance),
        settings.traffic_mode.map(|mode| name_of(&TRAFFIC_MODES, &mode).into()),
        text(settings.asp_identifier),
        settings.heartbeat.map(|period| format!("{period:?}")),
    ];
    KEYS.iter().zip(values).filter_map(|(key, value)| Some(format!("{key}: {}", value?))).collect()
}

/// Each entry with a comma before it.
pub(in crate::pixit) fn describe_routing(Routing { context, appearance }: Routing) -> String {
    let entries = TRUNK_KEYS.iter().zip([context, appearance]);
    entries.filter_map(|(key, value)| Some(format!(", {key}: {}", value?))).collect()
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
    } else if !link.m3ua.routing_contexts.is_empty() {
        errors.add(
            &node.span,
            "registration yields the routing context",
            "remove `routing_context`",
        );
    }
    true
}
