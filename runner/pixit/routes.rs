//! The `roles` of a PIXIT: for each role, its trunks or lines and the numbers that are routed.

use std::collections::BTreeMap;

use conform7_link::Trunk;

use crate::input::{Diagnostics, Node, Table, all};
use crate::roles::{self, Port, Role};

/// Calls are told apart by their last four digits, so a larger range is used only this far.
const MOST_NUMBERS: u32 = 1000;

pub struct Route {
    pub role: &'static Role,
    /// Each test point on a trunk, with the trunk's name.
    pub trunks: Vec<(&'static str, String)>,
    /// Each test point on a line, with the indices of the lines that it may use.
    pub lines: Vec<(&'static str, Vec<usize>)>,
    /// Empty where calls go to the number of a line.
    pub called_numbers: Vec<String>,
    pub(super) nature: &'static str,
    pub(super) end_of_pulsing: bool,
}

/// What a role's entry can name.
struct Ports<'a> {
    trunk_names: Vec<(&'a str, &'a str)>,
    line_names: Vec<(&'a str, usize)>,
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
    let mut names = |key| root.entries(key, errors).iter().map(|(name, _)| name.key());
    let trunk_names = names("trunks").map(|name| (name, name)).collect();
    let ports =
        Ports { trunk_names, line_names: names("lines").zip(0..).collect(), trunks, limits };
    let mut routes: Vec<Route> = Vec::new();
    for (name, node) in root.entries("roles", errors) {
        let Some(role) = errors.choice(name, "role", &roles::named()) else { continue };
        let points = role.points.iter().filter(|point| point.port != Port::Records);
        let to_line = role.points[1].port == Port::Line;
        let mut keys: Vec<_> = points.map(|point| point.name).collect();
        keys.extend(match role.points[0].port {
            _ if !to_line => Some("called_numbers"),
            Port::Trunk { .. } => Some("end_of_pulsing"),
            _ => None,
        });
        let Some(own) = errors.table(node, "a role", &[&keys[..], &["limited"]].concat()) else {
            continue;
        };
        let is_repeated = routes.iter().any(|other| other.role.name == role.name);
        let limited = own.get("limited").and_then(|list| errors.list(list)).unwrap_or_default();
        let limited: Vec<_> = limited
            .iter()
            .filter_map(|node| errors.table(node, "a limited route", &keys))
            .collect();
        for changes in [None].into_iter().chain(limited.into_iter().map(Some)) {
            let Some(route) = route(role, own, changes, &ports, errors) else { continue };
            let clashes = |other: &&Route| {
                let shared = other.called_numbers.iter().any(|n| route.called_numbers.contains(n));
                is_repeated
                    || (shared && (other.origin(), other.nature) == (route.origin(), route.nature))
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

impl Route {
    /// The trunk on which its calls start; `None` if they start on a line.
    fn origin(&self) -> Option<&String> {
        self.trunk_at(self.role.points[0].name)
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
    let (mut trunks, mut lines) = (Vec::new(), Vec::new());
    for point in role.points {
        let table = table_of(point.name);
        match point.port {
            Port::Trunk { international } => {
                let node = table.need(point.name, errors);
                let name = node.and_then(|node| {
                    trunk(node, (role, point.name, international), changes.is_some(), ports, errors)
                });
                trunks.push(name.map(|name| (point.name, name)));
            }
            Port::Line => {
                let named = |node: &Node| {
                    all(node
                        .items()
                        .iter()
                        .map(|name| errors.choice(name, "line", &ports.line_names)))
                };
                let every = || Some(ports.line_names.iter().map(|(_, index)| *index).collect());
                lines.push(
                    table
                        .get(point.name)
                        .map_or_else(every, named)
                        .map(|lines| (point.name, lines)),
                );
            }
            Port::Records => {}
        }
    }
    let (nature, end_of_pulsing, called_numbers) = if role.points[1].port == Port::Line {
        (Some("national"), table_of("end_of_pulsing").flag("end_of_pulsing", errors), Vec::new())
    } else {
        let keys = ["nature", "first", "count", "end_of_pulsing"];
        let called = table_of("called_numbers").need("called_numbers", errors)?;
        let called = errors.table(called, "`called_numbers`", &keys)?;
        let natures =
            ["subscriber", "unknown", "national", "international"].map(|name| (name, name));
        let nature =
            called.need("nature", errors).and_then(|node| errors.choice(node, "nature", &natures));
        (nature, called.flag("end_of_pulsing", errors), numbers(called, errors)?)
    };
    let (trunks, lines) = (all(trunks.into_iter())?, all(lines.into_iter())?);
    if let Some(changes) =
        changes.filter(|_| !trunks.iter().any(|(_, name)| ports.limits.contains_key(name)))
    {
        return errors.at(
            &changes.node.span,
            "no trunk of this route is limited",
            "name a trunk that has `limited:`",
        );
    }
    Some(Route { role, trunks, lines, called_numbers, nature: nature?, end_of_pulsing })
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
