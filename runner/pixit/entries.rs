//! A PIXIT as it is used, for the record: every entry with its defaults filled in.

use conform7_link::{End, Link, Trunk};

use super::signalling::{MODES, NETWORKS, PROTOCOLS, TRANSPORTS};
use super::{Pixit, Route};

type Entries = Vec<(String, String)>;

impl Pixit {
    /// Each entry under the key that `--set` takes. A run in process uses no link.
    pub fn entries(&self, with_links: bool) -> Entries {
        let mut all = Entries::new();
        let mut add =
            |section: &str, name: &str, text: String| all.push((format!("{section}.{name}"), text));
        for link in self.links.iter().filter(|_| with_links) {
            add("links", &link.name, describe_link(link));
        }
        for trunk in &self.trunks {
            let link = with_links.then(|| format!("link: {}, ", self.links[trunk.link].name));
            add("trunks", &trunk.name, link.unwrap_or_default() + &describe_trunk(trunk));
        }
        for route in &self.routes {
            add("roles", route.role.name, describe_route(route));
        }
        for (name, value) in &self.values.all {
            add(
                if self.values.is_variable(name) { "variables" } else { "values" },
                name,
                value.clone(),
            );
        }
        for (name, time) in self.timers.named() {
            add("timers", name, format!("{time:?}"));
        }
        all
    }
}

fn name_of<T: PartialEq>(names: &[(&'static str, T)], value: &T) -> &'static str {
    names.iter().find(|(_, named)| named == value).map_or("", |(name, _)| name)
}

fn describe_link(link: &Link) -> String {
    let (mode, transport) = (name_of(&MODES, &link.mode), name_of(&TRANSPORTS, &link.transport));
    let end = match &link.end {
        End::Connect { to, local: None } => format!("connect: {to}"),
        End::Connect { to, local: Some(local) } => format!("connect: {to}, local: {local}"),
        End::Listen(address) => format!("listen: {address}"),
    };
    let context = link.routing_context.map_or(String::new(), |n| format!(", routing_context: {n}"));
    let protocol = name_of(&PROTOCOLS, &link.protocol);
    format!("protocol: {protocol}, mode: {mode}, transport: {transport}, {end}{context}")
}

fn describe_trunk(trunk: &Trunk) -> String {
    let Trunk { network_indicator, local_pc, remote_pc, .. } = trunk;
    let ranges = trunk.circuits.chunk_by(|a, b| a + 1 == *b).map(|range| match range {
        [first, .., last] => format!("{first}-{last}"),
        _ => range[0].to_string(),
    });
    format!(
        "network: {}, network_indicator: {network_indicator}, tester_pc: {local_pc}, sut_pc: {remote_pc}, circuits: [{}]",
        name_of(&NETWORKS, &trunk.international),
        ranges.collect::<Vec<_>>().join(", ")
    )
}

fn describe_route(route: &Route) -> String {
    let points = route.role.points.iter().zip(&route.trunks);
    let points: String =
        points.map(|(point, trunk)| format!("{}: {trunk}, ", point.name)).collect();
    format!(
        "{points}called_numbers: {{ nature: {}, first: {}, count: {}, end_of_pulsing: {} }}",
        route.nature,
        route.called_numbers[0],
        route.called_numbers.len(),
        if route.end_of_pulsing { "yes" } else { "no" }
    )
}
