//! The PIXIT: how a laboratory reaches an exchange, and the values that cases use.

mod entries;
mod hooks;
mod lines;
mod links;
mod mobile;
mod opening;
mod placement;
mod plan;
mod routes;
mod schema;
mod signalling;
mod timers;
mod values;

use std::collections::BTreeMap;
use std::sync::Arc;

use conform7_link::{Hook, Link, Trunk};
pub use lines::Line;
pub use mobile::{Mobile, Subscriber};
pub use opening::Signalling;
pub use placement::{Placement, no_points};
pub use routes::Route;
pub use schema::schema;
pub use timers::Timers;
pub use values::Values;

use crate::input::{Diagnostics, Node, SECTIONS, Source, Table};

/// How many digits make the shortest subscriber number that is worth guarding.
const TAIL: usize = 6;
/// In one of the [`SECTIONS`], as each is compared with the others, or with what a case guards.
const MOST_ENTRIES: usize = 1000;
const KEYS: [&str; 16] = [
    "format",
    "laboratory",
    "client",
    "links",
    "trunks",
    "lines",
    "bss",
    "subscribers",
    "peers",
    "cause_of_no_cli",
    "roles",
    "provisioning",
    "records",
    "values",
    "variables",
    "timers",
];

pub struct Pixit {
    /// The file, before any `--set`.
    pub source: Arc<Source>,
    pub laboratory: BTreeMap<String, String>,
    pub client: BTreeMap<String, String>,
    pub links: Vec<Link>,
    pub trunks: Vec<Trunk>,
    /// The limit of each trunk that has one, by the trunk's name.
    pub limits: BTreeMap<String, &'static str>,
    pub lines: Vec<Line>,
    pub mobile: Mobile,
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
        check_size(root, errors)?;
        let mut links = links::read(root, errors);
        let trunks = signalling::trunks(root, &links, errors);
        let limits = signalling::limits(root, errors);
        let routes = routes::read(root, &trunks, &limits, errors);
        let values = Values::read(root, &routes, errors);
        let lines = lines::read(root, &links, &values, root.get("provisioning").is_some(), errors);
        let taken: Vec<_> = lines.iter().flat_map(Line::numbers).collect();
        let mobile = Mobile::read(root, &links, &values, &taken, errors);
        for (index, link) in links.iter_mut().enumerate() {
            if let Some(mobile) =
                mobile.as_ref().filter(|_| links::m3ua::registers(root, link, errors))
            {
                [link.m3ua.register, _] = mobile.point_codes(index, &trunks);
            }
        }
        links::mtp::add_sccp(&mut links, mobile.iter().flat_map(Mobile::relations));
        let timers = Timers::read(root, &links, errors);
        links::outside::settle(root, &mut links, timers, errors);
        let pixit = Self {
            source: Arc::clone(root.node.span.source()),
            laboratory: root.facts("laboratory", errors),
            client: root.facts("client", errors),
            timers,
            provisioning: hooks::read(root, "provisioning", errors),
            records: hooks::read(root, "records", errors),
            mobile: mobile?,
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
        let of_subscribers = self.mobile.subscribers.iter().map(|subscriber| &subscriber.number);
        let of_lines = self.lines.iter().flat_map(Line::numbers).chain(of_subscribers);
        let called = self.routes.iter().flat_map(|route| &route.called_numbers);
        let mut others = self.values.all.values().chain(of_lines).chain(called);
        let is_other = |other: &&String| !other.contains(number) && !number.contains(*other);
        (!others.any(|other| is_other(&other) && other.contains(tail))).then(|| tail.into())
    }
}

fn check_size(root: Table, errors: &mut Diagnostics) -> Option<()> {
    for section in SECTIONS {
        if let Some((name, _)) = root.entries(section, errors).get(MOST_ENTRIES) {
            let cause = format!("`{section}` has over {MOST_ENTRIES} entries");
            return errors.at(&name.span, cause, "list only those that are used");
        }
    }
    Some(())
}
