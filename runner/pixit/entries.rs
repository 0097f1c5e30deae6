//! A PIXIT as it is used, for the record: every entry with its defaults filled in.

use conform7_link::{Hook, Trunk};

use super::signalling::NETWORKS;
use super::{Line, Pixit, Route, links};
use crate::profile::Terminal;

type Entries = Vec<(String, String)>;

impl Pixit {
    /// Each entry under the key that `--set` takes. A run in process uses no link.
    pub fn entries(&self, with_links: bool) -> Entries {
        let mut all = Entries::new();
        let mut add =
            |section: &str, name: &str, text: String| all.push((format!("{section}.{name}"), text));
        for link in self.links.iter().filter(|_| with_links) {
            add("links", &link.name, links::describe(link));
        }
        for trunk in &self.trunks {
            let link = with_links.then(|| format!("link: {}, ", self.links[trunk.link].name));
            let limit = self.limits.get(&trunk.name).map(|limit| format!(", limited: {limit}"));
            add(
                "trunks",
                &trunk.name,
                link.unwrap_or_default() + &describe_trunk(trunk) + &limit.unwrap_or_default(),
            );
        }
        for line in &self.lines {
            let link = with_links.then(|| format!("link: {}, ", self.links[line.access.link].name));
            add("lines", line.name(), link.unwrap_or_default() + &describe_line(line));
        }
        for (section, name, text) in self.mobile.entries(with_links.then_some(&self.links)) {
            add(section, name, text);
        }
        for routes in self.routes.chunk_by(|a, b| a.role.name == b.role.name) {
            let limited: Vec<_> = routes[1..]
                .iter()
                .map(|route| format!("{{ {} }}", describe_route(route, self)))
                .collect();
            let limited =
                Some(format!(", limited: [{}]", limited.join(", "))).filter(|_| routes.len() > 1);
            add(
                "roles",
                routes[0].role.name,
                describe_route(&routes[0], self) + &limited.unwrap_or_default(),
            );
        }
        for (section, hook) in [("provisioning", &self.provisioning), ("records", &self.records)] {
            if let Some(Hook::Command { arguments, limit }) = hook.as_ref().filter(|_| with_links) {
                add(section, "command", format!("{arguments:?}"));
                add(section, "limit", format!("{limit:?}"));
            }
        }
        for (name, value) in &self.values.all {
            add(
                if self.values.is_variable(name) { "variables" } else { "values" },
                name,
                value.clone(),
            );
        }
        for (name, time) in self.timers.named(!self.lines.is_empty()) {
            add("timers", name, format!("{time:?}"));
        }
        all
    }
}

pub(super) fn name_of<T: PartialEq>(names: &[(&'static str, T)], value: &T) -> &'static str {
    names.iter().find(|(_, named)| named == value).map_or("", |(name, _)| name)
}

fn describe_trunk(trunk: &Trunk) -> String {
    let Trunk { network_indicator, local_pc, remote_pc, .. } = trunk;
    format!(
        "network: {}, network_indicator: {network_indicator}, tester_pc: {local_pc}, sut_pc: {remote_pc}, circuits: [{}]{}",
        name_of(&NETWORKS, &trunk.international),
        ranges(&trunk.circuits),
        links::m3ua::describe_routing(trunk.routing)
    )
}

fn ranges(numbers: &[u16]) -> String {
    let ranges = numbers.chunk_by(|a, b| a + 1 == *b).map(|range| match range {
        [first, .., last] => format!("{first}-{last}"),
        _ => range[0].to_string(),
    });
    ranges.collect::<Vec<_>>().join(", ")
}

fn describe_line(line: &Line) -> String {
    let entries = [
        ("interface", Some(line.access.interface.to_string())),
        ("tei", Some(line.access.tei.to_string())),
        ("rate", Some(if line.primary { "primary" } else { "basic" }.into())),
        ("channels", Some(format!("[{}]", ranges(&line.channels)))),
        ("number", Some(line.number.clone())),
        ("other_number", line.other_number.clone()),
        ("area_code", Some(line.area_code.clone()).filter(|code| !code.is_empty())),
        ("partial_digits", line.other_number.as_ref().map(|_| line.partial_digits.to_string())),
        ("country_code", Some(line.country_code.clone())),
        ("freephone_number", line.freephone_number.clone()),
        ("profile", line.profile.as_ref().map(ToString::to_string)),
    ];
    let given = entries.into_iter().filter_map(|(key, value)| Some(format!("{key}: {}", value?)));
    given.collect::<Vec<_>>().join(", ")
}

fn describe_route(route: &Route, pixit: &Pixit) -> String {
    let mut entries: Vec<_> =
        route.trunks.iter().map(|(point, trunk)| format!("{point}: {trunk}")).collect();
    for (point, usable) in &route.lines {
        let kind = if route.role.is_mobile() { Terminal::Subscriber } else { Terminal::Line };
        let names: Vec<_> = usable.iter().map(|index| pixit.terminal(kind, *index).0).collect();
        entries.push(format!("{point}: [{}]", names.join(", ")));
    }
    for (point, usable) in &route.peers {
        let names: Vec<_> =
            usable.iter().map(|peer| &pixit.mobile.peers[*peer].0.name[..]).collect();
        entries.push(format!("{point}: [{}]", names.join(", ")));
    }
    entries
        .extend(route.roaming_number.as_ref().map(|number| format!("roaming_number: +{number}")));
    let ending = format!("end_of_pulsing: {}", if route.end_of_pulsing { "yes" } else { "no" });
    entries.extend(match &route.called_numbers[..] {
        [] => Some(ending).filter(|_| route.end_of_pulsing),
        all => Some(format!(
            "called_numbers: {{ nature: {}, first: {}, count: {}, {ending} }}",
            route.nature,
            all[0],
            all.len()
        )),
    });
    entries.join(", ")
}
