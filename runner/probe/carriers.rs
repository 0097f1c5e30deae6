//! How far each link came up, and each line and BSS on it.

use conform7_link::{End, Link};

use super::account::{Section, Status, Step, Subject};
use super::heard::Heard;
use super::places::Path;
use crate::campaign::Carrier;
use crate::pixit::Pixit;

/// The links, when one of them has kept all from being opened. `reason` starts with its name.
pub(super) fn unopened(pixit: &Pixit, links: &[Link], reason: &str) -> Vec<Section> {
    let own = |link: &Link| reason.strip_prefix(&format!("link {}: ", link.name));
    let is_named = links.iter().any(|link| own(link).is_some());
    let section = |link: &Link| {
        let step = match own(link).or((!is_named).then_some(reason)) {
            Some(reason) => Step::quoting("link", reason).check(in_use(pixit, &link.name)),
            None => Step::new(Status::Skipped, "link", "another link cannot be opened"),
        };
        Section::new(Subject::Link, &link.name, vec![step])
    };
    links.iter().map(section).collect()
}

/// A section for each link that was `found`.
pub(super) fn sections(pixit: &Pixit, found: &[Carrier], heard: &Heard) -> Vec<Section> {
    let find = |name: String| found.iter().find(|carrier| carrier.name == name);
    let section = |(index, link): (usize, &Link)| {
        let Carrier { stages, down, .. } = find(format!("link {}", link.name))?;
        let mut steps: Vec<_> = stages.iter().map(|s| Step::ok(s.layer, &s.text)).collect();
        if let Some(reason) = down {
            steps.push(down_link(pixit, link, reason, stages.is_empty()));
            return Some(Section::new(Subject::Link, &link.name, steps));
        }
        for trunk in pixit.trunks.iter().filter(|trunk| trunk.link == index) {
            let path = Path::of_trunk(trunk);
            let down = find(path.name.clone()).and_then(|carrier| carrier.down.as_ref());
            steps.extend(down.map(|reason| unavailable(&path, reason)));
        }
        for line in pixit.lines.iter().filter(|line| line.access.link == index) {
            let name = line.name();
            steps.extend(find(format!("line {name}")).map(|carrier| match &carrier.down {
                None => Step::ok("line", format!("{name} is up")),
                Some(reason) => Step::quoting("line", &format!("{name} is down: {reason}"))
                    .check(format!("`interface` and `tei` of lines.{name}, and that the exchange has the line in service")),
            }));
        }
        for (number, bss) in pixit.mobile.bsses.iter().enumerate() {
            let (name, path) = (&bss.name, Path::of_bss(pixit, number));
            let carrier = find(path.name.clone()).filter(|_| bss.relation.link == index);
            steps.extend(carrier.map(|carrier| {
                match &carrier.down {
                    None => Step::ok("BSS", format!("{name}: RESET acknowledged")),
                    Some(reason) => Step::quoting("BSS", &format!("{name}: {reason}"))
                        .check(path.in_use())
                        .hinted(heard.stranger(false, &[&path]).map(|(sccp, _)| sccp.hint(&path))),
                }
            }));
        }
        Some(Section::new(Subject::Link, &link.name, steps))
    };
    pixit.links.iter().enumerate().filter_map(section).collect()
}

/// The network says that it has no way to the far end of a trunk.
pub(super) fn unavailable(path: &Path, reason: &str) -> Step {
    Step::quoting("trunk", &format!("{}: {reason}", path.name.trim_start_matches("trunk ")))
        .check(path.in_use())
}

fn down_link(pixit: &Pixit, link: &Link, reason: &str, is_unconnected: bool) -> Step {
    let mut step = Step::quoting("link", reason);
    let says = |words: &str| reason.to_lowercase().contains(words);
    let key = format!("links.{}", link.name);
    let closer = match &link.end {
        _ if !is_unconnected => None,
        End::Listen(_) => Some(format!(
            "that the peer connects to {key}.listen within timers.link; a port alone is on 127.0.0.1"
        )),
        End::Connect { .. } if says("refused") => {
            Some(format!("{key}.connect and {key}.transport: nothing listens there"))
        }
        End::Connect { .. } if says("unreachable") || says("no route") => {
            Some(format!("{key}.connect, and this host's route to that address"))
        }
        _ => None,
    };
    step.check = closer.map_or(step.check, |remedy| vec![remedy]);
    step.check(in_use(pixit, &link.name))
}

/// The keys of a link with their values.
pub(super) fn in_use(pixit: &Pixit, link: &str) -> String {
    let key = format!("links.{link}");
    let entry = pixit.entries(true).into_iter().find(|(own, _)| *own == key);
    format!("{key} has {}", entry.map(|(_, values)| values).unwrap_or_default())
}
