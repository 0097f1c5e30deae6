//! The `roles` of a PIXIT: for each role, its trunks, lines, subscribers and peers, and the numbers that are routed.

use std::collections::BTreeMap;

use conform7_link::Trunk;

use super::{mobile, values};
use crate::input::{Diagnostics, Node, Table, all, same};
use crate::roles::{self, HLR, Point, Port, Role, VLR};

pub(super) const CALLED_KEYS: [&str; 4] = ["nature", "first", "count", "end_of_pulsing"];
pub(super) const NATURES: [&str; 4] = ["subscriber", "unknown", "national", "international"];
/// Calls are told apart by their last four digits, so a larger range is used only this far.
const MOST_NUMBERS: u32 = 1000;
const MOST_LIMITED: usize = 100;

pub struct Route {
    pub role: &'static Role,
    /// Each test point on a trunk, with the trunk's name.
    pub trunks: Vec<(&'static str, String)>,
    /// Each test point on a line, with the indices of the lines that it may use; in a mobile role,
    /// of the subscribers.
    pub lines: Vec<(&'static str, Vec<usize>)>,
    /// Each MAP point, with the indices of the peers that it may use.
    pub peers: Vec<(&'static str, Vec<usize>)>,
    /// What the tester gives a gateway MSC as HLR.
    pub roaming_number: Option<String>,
    /// Empty where calls go to the number of a line.
    pub called_numbers: Vec<String>,
    pub(super) nature: &'static str,
    pub(super) end_of_pulsing: bool,
}

/// What a role's entry can name.
struct Ports<'a> {
    trunk_names: Vec<(&'a str, &'a str)>,
    root: Table<'a>,
    trunks: &'a [Trunk],
    limits: &'a BTreeMap<String, &'static str>,
}

/// A role's own route comes first, and then those over limited trunks.
pub(super) fn read(
    root: Table,
    trunks: &[Trunk],
    limits: &BTreeMap<String, &'static str>,
    errors: &mut Diagnostics,
) -> Vec<Route> {
    root.need("roles", errors);
    let names = root.entries("trunks", errors).iter().map(|(name, _)| (name.key(), name.key()));
    let ports = Ports { trunk_names: names.collect(), root, trunks, limits };
    let mut routes: Vec<Route> = Vec::new();
    for (name, node) in root.entries("roles", errors) {
        let Some(role) = errors.choice(name, "role", &roles::named()) else { continue };
        let keys = keys(role);
        let Some(own) = errors.table(node, "a role", &[&keys[..], &["limited"]].concat()) else {
            continue;
        };
        let is_repeated = routes.iter().any(|other| other.role.name == role.name);
        let limited = own.get("limited").and_then(|list| errors.list(list)).unwrap_or_default();
        if let Some(node) = limited.get(MOST_LIMITED) {
            let cause = format!("the role has over {MOST_LIMITED} limited routes");
            errors.add(&node.span, cause, "keep one for each limit and test point");
            continue;
        }
        let limited: Vec<_> = limited
            .iter()
            .filter_map(|node| errors.table(node, "a limited route", &keys))
            .collect();
        for changes in [None].into_iter().chain(limited.into_iter().map(Some)) {
            let Some(route) = route(role, own, changes, &ports, errors) else { continue };
            let clashes = |other: &&Route| {
                let is_called = |number| route.called_numbers.binary_search(number).is_ok();
                let shared = other.called_numbers.iter().any(is_called);
                // An MSC's limited route may change only the trunk on which calls come in.
                let same_way = other.role.name == role.name
                    && role.is_modular
                    && other.trunk_at("succeeding") == route.trunk_at("succeeding");
                is_repeated
                    || (shared
                        && !same_way
                        && (other.origin(), other.nature) == (route.origin(), route.nature))
            };
            if let Some(other) = routes.iter().find(clashes) {
                let cause = format!(
                    "the exchange cannot tell this role's calls from those of `{}`",
                    other.role.name
                );
                let place = changes.map_or(&name.span, |changes| &changes.node.span);
                errors.add(
                    place,
                    cause,
                    "give each role one entry, with called numbers of its own",
                );
            }
            routes.push(route);
        }
    }
    routes
}

/// Those of a role's entry but `limited`, and all those of a limited route.
pub(super) fn keys(role: &Role) -> Vec<&'static str> {
    let points =
        role.points.iter().filter(|p| !matches!(p.port, Port::Records | Port::Provisioning));
    let further = [
        ("called_numbers", role.has_point("succeeding")),
        ("end_of_pulsing", role.has_point("preceding") && role.has_point("callee")),
        ("roaming_number", role.has_point(HLR.name) && !role.is_modular),
    ];
    let further = further.into_iter().filter_map(|(key, has)| has.then_some(key));
    points.map(|point| point.name).chain(further).collect()
}

impl Route {
    /// The trunk on which its calls start; `None` if they start on a line.
    fn origin(&self) -> Option<&String> {
        self.trunk_at(self.role.points[0].name)
    }

    /// The peer as which the tester is the HLR, if it is.
    pub fn hlr(&self) -> Option<usize> {
        self.peers.iter().find(|(point, _)| *point == HLR.name)?.1.first().copied()
    }

    pub fn trunk_at(&self, point: &str) -> Option<&String> {
        self.trunks.iter().find(|(own, _)| *own == point).map(|(_, trunk)| trunk)
    }
}

/// `changes` are those that a limited route makes to the role's own.
fn route(
    role: &'static Role,
    own: Table,
    changes: Option<Table>,
    ports: &Ports,
    errors: &mut Diagnostics,
) -> Option<Route> {
    let table_of = |key| changes.filter(|changes| changes.get(key).is_some()).unwrap_or(own);
    let (mut trunks, mut lines, mut peers) = (Vec::new(), Vec::new(), Vec::new());
    for point in role.points {
        let table = table_of(point.name);
        let is_optional = role.is_modular && point.name != VLR.name;
        match point.port {
            Port::Trunk { .. } | Port::Peer(_)
                if is_optional && table.get(point.name).is_none() => {}
            Port::Trunk { international } => {
                let node = table.need(point.name, errors);
                let name = node.and_then(|node| {
                    trunk(node, (role, point.name, international), changes.is_some(), ports, errors)
                });
                trunks.push(name.map(|name| (point.name, name)));
            }
            Port::Peer(_) => {
                let node = table.need(point.name, errors);
                peers.push(node.and_then(|node| members(point, Some(node), ports.root, errors)));
            }
            Port::Line | Port::Mobile | Port::Subscriber => {
                lines.push(members(point, table.get(point.name), ports.root, errors));
            }
            Port::Records | Port::Provisioning => {}
        }
    }
    let mut end_of_pulsing = table_of("end_of_pulsing").flag("end_of_pulsing", errors);
    let leads_on = role.has_point("succeeding")
        && (!role.is_modular || table_of("succeeding").get("succeeding").is_some());
    let (nature, called_numbers) = if leads_on {
        let called = table_of("called_numbers").need("called_numbers", errors)?;
        let called = errors.table(called, "`called_numbers`", &CALLED_KEYS)?;
        let natures = NATURES.map(|name| (name, name));
        // MAP has the same numbers in international form.
        let natures = &natures[if role.is_mobile() { 2 } else { 0 }..];
        let nature =
            called.need("nature", errors).and_then(|node| errors.choice(node, "nature", natures));
        end_of_pulsing |= called.flag("end_of_pulsing", errors);
        if let Some(first) = called.get("first").filter(|_| nature == Some("national")) {
            values::check_national(first, &[&values::own_code(ports.root)], errors);
        }
        (nature, numbers(called, errors)?)
    } else {
        (Some("national"), Vec::new())
    };
    let roaming_number = if role.has_point(HLR.name) && !role.is_modular {
        Some(mobile::international(
            table_of("roaming_number").need("roaming_number", errors)?,
            ports.root,
            errors,
        )?)
    } else {
        None
    };
    let (trunks, lines) = (all(trunks.into_iter())?, all(lines.into_iter())?);
    let peers = all(peers.into_iter())?;
    if let Some(changes) =
        changes.filter(|_| !trunks.iter().any(|(_, name)| ports.limits.contains_key(name)))
    {
        return errors.at(
            &changes.node.span,
            "no trunk of this route is limited",
            "name a trunk that has `limited:`",
        );
    }
    Some(Route {
        role,
        trunks,
        lines,
        peers,
        roaming_number,
        called_numbers,
        nature: nature?,
        end_of_pulsing,
    })
}

/// The lines, subscribers or peers that `node` names for the point, by their place in the file.
/// By default it has all that suit it.
fn members(
    point: &'static Point,
    node: Option<&Node>,
    root: Table,
    errors: &mut Diagnostics,
) -> Option<(&'static str, Vec<usize>)> {
    let (section, what) = match point.port {
        Port::Line => ("lines", "line"),
        Port::Peer(_) => ("peers", "peer"),
        _ => ("subscribers", "subscriber"),
    };
    let entries = root.entries(section, errors);
    let has = |index: usize, key| entries[index].1.get(key).filter(|node| !node.is_empty());
    let Some(node) = node else {
        let suits = |index: &usize| has(*index, "bss").is_some() == (point.port == Port::Mobile);
        return Some((point.name, (0..entries.len()).filter(suits).collect()));
    };
    let names: Vec<_> = entries.iter().map(|(name, _)| name.key()).zip(0..).collect();
    if matches!(point.port, Port::Peer(_)) && point.name != VLR.name && node.items().len() != 1 {
        return errors.at(&node.span, format!("the role has one {}", point.name), "name one peer");
    }
    let member = |name: &Node| {
        let index = errors.choice(name, what, &names)?;
        let lack = match point.port {
            Port::Mobile if has(index, "bss").is_none() => "a `bss`".into(),
            Port::Peer(_)
                if has(index, "kind").is_some_and(|kind| !same(kind.key(), point.name)) =>
            {
                format!("`kind: {}`", point.name)
            }
            _ => return Some(index),
        };
        errors.at(&name.span, format!("a {what} at {} needs {lack}", point.name), "name another")
    };
    Some((point.name, all(node.items().iter().map(member))?))
}

fn trunk(
    node: &Node,
    (role, point, international): (&Role, &str, Option<bool>),
    may_be_limited: bool,
    ports: &Ports,
    errors: &mut Diagnostics,
) -> Option<String> {
    let name = errors.choice(node, "trunk", &ports.trunk_names)?;
    let trunk = ports.trunks.iter().find(|trunk| trunk.name == name)?;
    if international.is_some_and(|wanted| wanted != trunk.international) {
        let wanted = if trunk.international { "national" } else { "international" };
        let cause = format!("the {point} trunk of {} must be {wanted}", role.name);
        return errors.at(&node.span, cause, "name another trunk, or correct this one's `network`");
    }
    if ports.limits.contains_key(name) && !may_be_limited {
        return errors.at(
            &node.span,
            "this trunk is limited, and most cases need one that is not",
            "move it under the role's `limited:`",
        );
    }
    Some(name.into())
}

fn numbers(called: Table, errors: &mut Diagnostics) -> Option<Vec<String>> {
    let count =
        called.get("count").map_or(Some(1), |node| errors.number(node, "count", 1..=u32::MAX));
    let node = called.need("first", errors)?;
    let digits = errors.digits(node)?;
    let (width, count) = (digits.len(), count?);
    let Some(first) = digits.parse::<u128>().ok().filter(|_| width <= 32) else {
        return errors.at(&node.span, "this called number has over 32 digits", "shorten it");
    };
    if (first + u128::from(count - 1)).to_string().len() > width {
        let cause = format!("{count} numbers from {digits} do not all have {width} digits");
        return errors.at(&node.span, cause, "lower `count`");
    }
    Some(
        (0..count.min(MOST_NUMBERS))
            .map(|step| format!("{:0width$}", first + u128::from(step)))
            .collect(),
    )
}
