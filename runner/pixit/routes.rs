//! The `roles` of a PIXIT: for each role, its trunks and the numbers that are routed between them.

use conform7_link::Trunk;
use conform7_link::isup::Plan;
use conform7_wire::{Fields, Value};

use crate::input::{Diagnostics, Node, Table};
use crate::roles::{self, Role};

/// Calls are told apart by their last four digits, so a larger range is used only this far.
const MOST_NUMBERS: u32 = 1000;

pub struct Route {
    pub role: &'static Role,
    /// The name of the trunk of each of the role's test points.
    pub trunks: Vec<String>,
    pub called_numbers: Vec<String>,
    pub(super) nature: &'static str,
    pub(super) end_of_pulsing: bool,
}

impl Route {
    /// The index in `trunks` of each test point's trunk.
    pub fn points(&self, trunks: &[Trunk]) -> Vec<(&'static str, usize)> {
        let index = |name: &String| trunks.iter().position(|trunk| trunk.name == *name);
        let points = self.role.points.iter().zip(&self.trunks);
        points.filter_map(|(point, trunk)| Some((point.name, index(trunk)?))).collect()
    }

    /// Where the `turn`th call runs. Numbers take turns, so that a late call is known as such.
    pub fn plan(&self, trunks: &[Trunk], turn: usize) -> Plan {
        let number = &self.called_numbers[turn % self.called_numbers.len()];
        let digits = format!("{number}{}", if self.end_of_pulsing { "F" } else { "" });
        let called =
            Fields::new().with("nature", self.nature).with("digits", Value::Digits(digits));
        Plan { points: self.points(trunks), called, settle: None }
    }
}

pub(super) fn read(root: Table, trunks: &[Trunk], errors: &mut Diagnostics) -> Vec<Route> {
    root.need("roles", errors);
    let names = root.entries("trunks", errors).iter().map(|(name, _)| (name.key(), name.key()));
    let names: Vec<_> = names.collect();
    let mut routes: Vec<Route> = Vec::new();
    for (name, node) in root.entries("roles", errors) {
        let Some(route) = route(name, node, &names, trunks, errors) else { continue };
        let clashes = |other: &&Route| {
            let shared = other.called_numbers.iter().any(|n| route.called_numbers.contains(n));
            let same_start = (&other.trunks[0], other.nature) == (&route.trunks[0], route.nature);
            other.role.name == route.role.name || (shared && same_start)
        };
        if let Some(other) = routes.iter().find(clashes) {
            let cause = format!(
                "the exchange cannot tell this role's calls from those of `{}`",
                other.role.name
            );
            errors.add(
                &name.span,
                cause,
                "give each role one entry, with called numbers of its own",
            );
        }
        routes.push(route);
    }
    routes
}

fn route(
    name: &Node,
    node: &Node,
    names: &[(&str, &str)],
    trunks: &[Trunk],
    errors: &mut Diagnostics,
) -> Option<Route> {
    let role = errors.choice(name, "role", &roles::named())?;
    let keys: Vec<_> =
        role.points.iter().map(|point| point.name).chain(["called_numbers"]).collect();
    let table = errors.table(node, "a role", &keys)?;
    let chosen = role.points.iter().map(|point| {
        let node = table.need(point.name, errors)?;
        let name = errors.choice(node, "trunk", names)?;
        let trunk = trunks.iter().find(|trunk| trunk.name == name)?;
        if point.international.is_some_and(|wanted| wanted != trunk.international) {
            let wanted = if trunk.international { "national" } else { "international" };
            let cause = format!("the {} trunk of {} must be {wanted}", point.name, role.name);
            return errors.at(
                &node.span,
                cause,
                "name another trunk, or correct this one's `network`",
            );
        }
        Some(trunk.name.clone())
    });
    let chosen: Vec<_> = chosen.collect();

    let keys = ["nature", "first", "count", "end_of_pulsing"];
    let called = table.need("called_numbers", errors)?;
    let called = errors.table(called, "`called_numbers`", &keys)?;
    let natures = ["subscriber", "unknown", "national", "international"].map(|name| (name, name));
    let nature =
        called.need("nature", errors).and_then(|node| errors.choice(node, "nature", &natures));
    let end_of_pulsing = called.flag("end_of_pulsing", errors);
    let called_numbers = numbers(called, errors)?;
    let trunks = chosen.into_iter().collect::<Option<_>>()?;
    Some(Route { role, trunks, called_numbers, nature: nature?, end_of_pulsing })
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
