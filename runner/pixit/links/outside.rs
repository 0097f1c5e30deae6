//! The keys of an `exec` or `operator` link.

use std::time::Duration;

use conform7_link::outside::Telephone;
use conform7_link::{Link, OutsideSettings, Protocol};

use crate::input::{Diagnostics, Table, same};
use crate::pixit::{Timers, hooks};

pub(super) const KEYS: &[&str] =
    &["command", "level", "limit", "trunk_prefix", "shows_connected_number"];
pub(in crate::pixit) const LEVELS: [(&str, bool); 2] = [("messages", false), ("telephone", true)];
const OPERATOR_LIMIT: Duration = Duration::from_secs(600);

/// Is called for a link of any protocol, so that it can refuse its keys on the others.
pub(super) fn read(
    table: Table,
    protocol: Protocol,
    errors: &mut Diagnostics,
) -> Option<OutsideSettings> {
    let (is_exec, by_operator) = (protocol == Protocol::Exec, protocol == Protocol::Operator);
    let level = table.get("level").filter(|_| is_exec);
    let is_telephone =
        level.map_or(Some(by_operator), |node| errors.choice(node, "level", &LEVELS))?;
    let telephones = "`protocol: operator`, or `protocol: exec` with `level: telephone`";
    let suits = [
        (is_exec, "`protocol: exec`"),
        (is_exec, "`protocol: exec`"),
        (by_operator, "`protocol: operator`"),
        (is_telephone, telephones),
        (is_telephone, telephones),
    ];
    for (key, (_, needs)) in KEYS.iter().zip(suits).filter(|(_, (suits, _))| !suits) {
        if let Some(node) = table.get(key) {
            errors.add(
                &node.span,
                format!("`{key}` goes only with {needs}"),
                format!("remove `{key}`"),
            );
        }
    }
    let telephone = is_telephone.then(|| Telephone {
        by_operator,
        trunk_prefix: match table.node.get("trunk_prefix") {
            None => "0".into(),
            Some(node) if node.is_empty() || node.is("") => String::new(),
            Some(node) => errors.digits(node).unwrap_or_default(),
        },
        shows_connected_number: table
            .get("shows_connected_number")
            .and_then(|node| errors.flag(node))
            .unwrap_or(true),
    });
    let limit = table.get("limit").and_then(|node| errors.duration(node));
    Some(OutsideSettings {
        command: if is_exec { hooks::command(table, errors)? } else { Vec::new() },
        telephone,
        limit: limit.unwrap_or(OPERATOR_LIMIT),
        ..OutsideSettings::default()
    })
}

/// Holds programs to the timers, and checks what only the whole PIXIT shows.
pub(in crate::pixit) fn settle(
    root: Table,
    links: &mut [Link],
    timers: Timers,
    errors: &mut Diagnostics,
) {
    for link in links.iter_mut().filter(|link| link.protocol == Protocol::Exec) {
        (link.outside.start, link.outside.limit) = (timers.link, timers.response);
    }
    let second = links.iter().filter(|link| link.protocol == Protocol::Operator).nth(1);
    if let Some(node) = second.and_then(|link| root.get("links")?.get(&link.name)?.get("protocol"))
    {
        errors.add(
            &node.span,
            "there is one terminal, and so one operator",
            "put all the operator's lines on one link",
        );
    }
    for (_, trunk) in root.entries("trunks", errors) {
        let Some(node) = trunk.get("link") else { continue };
        let is_its = |link: &Link| {
            same(node.key(), &link.name)
                && link.protocol == Protocol::Exec
                && link.outside.telephone.is_some()
        };
        if links.iter().any(is_its) {
            errors.add(
                &node.span,
                "this link carries telephones, not ISUP",
                "name a link with `level: messages`",
            );
        }
    }
}

/// Each entry as `key: value`; none for a link of another protocol.
pub(super) fn describe(link: &Link) -> Vec<String> {
    let OutsideSettings { command, telephone, limit, .. } = &link.outside;
    let mut entries = match link.protocol {
        Protocol::Exec => {
            let level = super::name_of(&LEVELS, &telephone.is_some());
            vec![format!("command: {command:?}"), format!("level: {level}")]
        }
        Protocol::Operator => vec![format!("limit: {limit:?}")],
        _ => Vec::new(),
    };
    if let Some(Telephone { trunk_prefix, shows_connected_number, .. }) = telephone {
        let shows = if *shows_connected_number { "yes" } else { "no" };
        entries.push(format!("trunk_prefix: {trunk_prefix:?}, shows_connected_number: {shows}"));
    }
    entries
}
