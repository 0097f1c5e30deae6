//! The PIXIT: how a laboratory reaches an exchange, and the values that cases use.

mod entries;
mod routes;
mod signalling;
mod values;

use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::Duration;

use conform7_link::{End, Link, Trunk};
pub use routes::Route;
pub use values::Values;

use crate::input::{Diagnostics, Node, Source, Table};

#[derive(Debug, Clone, Copy)]
pub struct Timers {
    /// How long the exchange may take over any one reply.
    pub response: Duration,
    /// How long to listen before concluding that nothing will come.
    pub silence: Duration,
    /// How long a link may take to come up.
    pub link: Duration,
}

impl Timers {
    pub fn named(self) -> [(&'static str, Duration); 3] {
        [("response", self.response), ("silence", self.silence), ("link", self.link)]
    }
}

pub struct Pixit {
    /// The file, before any `--set`.
    pub source: Rc<Source>,
    pub laboratory: BTreeMap<String, String>,
    pub client: BTreeMap<String, String>,
    pub links: Vec<Link>,
    pub trunks: Vec<Trunk>,
    pub routes: Vec<Route>,
    pub values: Values,
    pub timers: Timers,
}

impl Pixit {
    pub fn read(root: &Node, errors: &mut Diagnostics) -> Option<Self> {
        let keys = [
            "format",
            "laboratory",
            "client",
            "links",
            "trunks",
            "roles",
            "values",
            "variables",
            "timers",
        ];
        let root = errors.table(root, "the PIXIT", &keys)?;
        root.format(errors)?;
        let links = signalling::links(root, errors);
        let trunks = signalling::trunks(root, errors);
        let routes = routes::read(root, &trunks, errors);
        let values = Values::read(root, &routes, errors);
        Some(Self {
            source: Rc::clone(root.node.span.source()),
            laboratory: root.facts("laboratory", errors),
            client: root.facts("client", errors),
            timers: timers(root, &links, errors),
            links,
            trunks,
            routes,
            values,
        })
    }

    pub fn route(&self, role: &str) -> Option<&Route> {
        self.routes.iter().find(|route| route.role.name == role)
    }

    /// The links that `routes` need, and every trunk on those links.
    pub fn signalling_for(&self, routes: &[&Route]) -> (Vec<Link>, Vec<Trunk>) {
        let used = |trunk: &&Trunk| routes.iter().any(|route| route.trunks.contains(&trunk.name));
        let mut needed: Vec<_> = self.trunks.iter().filter(used).map(|trunk| trunk.link).collect();
        needed.sort_unstable();
        needed.dedup();
        let trunks = self.trunks.iter().filter_map(|trunk| {
            Some(Trunk { link: needed.binary_search(&trunk.link).ok()?, ..trunk.clone() })
        });
        (needed.iter().map(|link| self.links[*link].clone()).collect(), trunks.collect())
    }
}

fn timers(root: Table, links: &[Link], errors: &mut Diagnostics) -> Timers {
    let keys = ["response", "silence", "link"];
    let table = root.get("timers").and_then(|node| errors.table(node, "the timers", &keys));
    let mut timer = |name, default| {
        let given = table.and_then(|table| errors.duration(table.get(name)?));
        given.unwrap_or(Duration::from_millis(default))
    };
    // A peer that opens the connection does so at its own pace.
    let listens = links.iter().any(|link| matches!(link.end, End::Listen(_)));
    Timers {
        response: timer("response", 5000),
        silence: timer("silence", 500),
        link: timer("link", if listens { 10_000 } else { 5000 }),
    }
}
