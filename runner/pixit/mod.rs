//! The PIXIT: how a laboratory reaches an exchange, and the values that cases use.

mod entries;
mod hooks;
mod lines;
mod placement;
mod routes;
mod signalling;
mod timers;
mod values;

use std::collections::BTreeMap;
use std::rc::Rc;

use conform7_link::{Access, Hook, Link, Trunk};
pub use lines::Line;
pub use placement::{Placement, no_points};
pub use routes::Route;
pub use timers::Timers;
pub use values::Values;

use crate::input::{Diagnostics, Node, Source};

/// How many digits make the shortest subscriber number that is worth guarding.
const TAIL: usize = 6;
const KEYS: [&str; 12] = [
    "format",
    "laboratory",
    "client",
    "links",
    "trunks",
    "lines",
    "roles",
    "provisioning",
    "records",
    "values",
    "variables",
    "timers",
];

pub struct Pixit {
    /// The file, before any `--set`.
    pub source: Rc<Source>,
    pub laboratory: BTreeMap<String, String>,
    pub client: BTreeMap<String, String>,
    pub links: Vec<Link>,
    pub trunks: Vec<Trunk>,
    /// The limit of each trunk that has one, by the trunk's name.
    pub limits: BTreeMap<String, &'static str>,
    pub lines: Vec<Line>,
    pub routes: Vec<Route>,
    pub provisioning: Option<Hook>,
    pub records: Option<Hook>,
    pub values: Values,
    pub timers: Timers,
}

impl Pixit {
    pub fn read(root: &Node, errors: &mut Diagnostics) -> Option<Self> {
        let root = errors.table(root, "the PIXIT", &KEYS)?;
        root.format(errors)?;
        let links = signalling::links(root, errors);
        let trunks = signalling::trunks(root, &links, errors);
        let limits = signalling::limits(root, errors);
        let routes = routes::read(root, &trunks, &limits, errors);
        let values = Values::read(root, &routes, errors);
        let lines = lines::read(root, &links, &values, root.get("provisioning").is_some(), errors);
        let pixit = Self {
            source: Rc::clone(root.node.span.source()),
            laboratory: root.facts("laboratory", errors),
            client: root.facts("client", errors),
            timers: Timers::read(root, &links, errors),
            provisioning: hooks::read(root, "provisioning", errors),
            records: hooks::read(root, "records", errors),
            links,
            trunks,
            limits,
            lines,
            routes,
            values,
        };
        // Routes point at lines by their place in the file, so none may have been left out.
        Some(pixit).filter(|pixit| pixit.lines.len() == root.entries("lines", errors).len())
    }

    pub fn has_role(&self, role: &str) -> bool {
        self.routes.iter().any(|route| route.role.name == role)
    }

    /// The last digits of a number, unless they also stand in another that may be sent properly.
    pub fn distinct_tail(&self, number: &str) -> Option<String> {
        let tail = number.get(number.len().checked_sub(TAIL)?..)?;
        let of_lines = self.lines.iter().flat_map(|line| {
            [&line.other_number, &line.freephone_number].into_iter().flatten().chain([&line.number])
        });
        let called = self.routes.iter().flat_map(|route| &route.called_numbers);
        let mut others = self.values.all.values().chain(of_lines).chain(called);
        let is_other = |other: &&String| !other.contains(number) && !number.contains(*other);
        (!others.any(|other| is_other(&other) && other.contains(tail))).then(|| tail.into())
    }

    pub fn accesses(&self) -> Vec<Access> {
        self.lines.iter().map(|line| line.access.clone()).collect()
    }

    /// The links that the cases so placed need, and every trunk and line on those links.
    pub fn signalling_for(
        &self,
        placements: &[&Placement],
    ) -> (Vec<Link>, Vec<Trunk>, Vec<Access>) {
        let used = |trunk: &&Trunk| {
            placements
                .iter()
                .any(|p| self.routes[p.route].trunks.iter().any(|(_, name)| *name == trunk.name))
        };
        let lines = placements
            .iter()
            .flat_map(|placement| &placement.lines)
            .map(|(_, line)| self.lines[*line].access.link);
        let mut needed: Vec<_> =
            self.trunks.iter().filter(used).map(|trunk| trunk.link).chain(lines).collect();
        needed.sort_unstable();
        needed.dedup();
        let place = |link| needed.binary_search(&link).ok();
        let trunks = self
            .trunks
            .iter()
            .filter_map(|trunk| Some(Trunk { link: place(trunk.link)?, ..trunk.clone() }));
        let accesses = self
            .accesses()
            .into_iter()
            .filter_map(|access| Some(Access { link: place(access.link)?, ..access }));
        (
            needed.iter().map(|link| self.links[*link].clone()).collect(),
            trunks.collect(),
            accesses.collect(),
        )
    }
}
