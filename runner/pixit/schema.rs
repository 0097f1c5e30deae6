//! The JSON Schema of a PIXIT, from the key lists and choices of its readers.

use conform7_link::mobile::CAUSES;
use serde_json::json;

use super::links::{self, m3ua, mtp, outside, transport};
use super::mobile::{causes, nodes, subscribers};
use super::{KEYS, Values, hooks, lines, routes, signalling, timers};
use crate::profile::{LIMITS, LOCATIONS, Terminal};
use crate::roles::{ROLES, Role};
use crate::schema::{
    Schema, choice, closed, document, duration, facts, flag, format, list, named, table, text,
    with, words,
};

pub fn schema() -> Schema {
    let trunk = table(
        &[&signalling::KEYS, m3ua::TRUNK_KEYS].concat(),
        &[(&["network"], choice(&signalling::NETWORKS)), (&["limited"], words(LIMITS))],
    );
    let line = table(
        &lines::KEYS,
        &[(&["rate"], choice(&lines::RATES)), (&["profile"], profile(Terminal::Line))],
    );
    let subscriber = table(
        &subscribers::KEYS,
        &[
            (&["triplets"], list(table(&subscribers::TRIPLET_KEYS, &[]))),
            (&["profile"], profile(Terminal::Subscriber)),
        ],
    );
    let peer = table(
        &[&nodes::RELATION[..], &nodes::PEER_KEYS].concat(),
        &[
            (&["kind"], choice(&nodes::KINDS)),
            (&["route_on"], choice(&nodes::ROUTINGS)),
            (&["location"], words(LOCATIONS)),
        ],
    );
    let bss = table(&[&nodes::RELATION[..], &nodes::BSS_KEYS].concat(), &[]);
    let causes = CAUSES.iter().map(|(_, name)| (*name, table(&causes::KEYS, &[])));
    let hook = table(&hooks::KEYS, &[(&["command"], list(text())), (&["limit"], duration())]);
    let root = table(
        &KEYS,
        &[
            (&["format"], format()),
            (&["laboratory", "client"], facts(["name"])),
            (&["links"], named(link())),
            (&["trunks"], named(trunk)),
            (&["lines"], named(line)),
            (&["bss"], named(bss)),
            (&["subscribers"], named(subscriber)),
            (&["peers"], named(peer)),
            (&["cause_of_no_cli"], closed(causes)),
            (&["roles"], closed(ROLES.iter().map(|role| (role.name, route(role))))),
            (&["provisioning", "records"], hook),
            (&["values"], closed(Values::default().all.keys().map(|name| (&name[..], text())))),
            (&["variables"], named(text())),
            (&["timers"], closed(timers::KEYS.map(|name| (name, duration())))),
        ],
    );
    document("conform7 PIXIT", with(root, json!({ "required": ["links", "roles"] })))
}

fn link() -> Schema {
    table(
        &links::keys(),
        &[
            (&["protocol"], choice(&links::PROTOCOLS)),
            (&["mode"], choice(&links::MODES)),
            (&["transport"], choice(&transport::TRANSPORTS)),
            (&["exchange"], choice(&m3ua::EXCHANGES)),
            (&["traffic_mode"], choice(&m3ua::TRAFFIC_MODES)),
            (&["point_code_bits"], choice(&mtp::WIDTHS)),
            (&["level"], choice(&outside::LEVELS)),
            (&["command"], list(text())),
            (&["register", "shows_connected_number"], flag()),
            (&["heartbeat", "tra_wait", "limit"], duration()),
        ],
    )
}

fn route(role: &Role) -> Schema {
    let ending = (&["end_of_pulsing"][..], flag());
    let called =
        table(&routes::CALLED_KEYS, &[(&["nature"], words(routes::NATURES)), ending.clone()]);
    let (keys, described) = (routes::keys(role), [(&["called_numbers"][..], called), ending]);
    let mut own = table(&keys, &described);
    own["properties"]["limited"] = list(own.clone());
    own
}

fn profile(terminal: Terminal) -> Schema {
    let provisioned = terminal.provisioned();
    closed(provisioned.map(|attribute| (attribute.name, words(attribute.values.iter().copied()))))
}
