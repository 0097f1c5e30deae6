//! Writes a run's flags back as a command line, for the record.

use conform7_reports::Shard;

use super::arguments::{Departures, Files, Narrowing};
use crate::campaign::Invocation;
use crate::campaign::stub::Behaviour;

pub fn invocation<'a>(
    files: &'a Files,
    (departures, behaviour): (&Departures, &'a Behaviour),
    narrowing: &Narrowing,
    shard: Option<Shard>,
) -> Invocation<'a> {
    let [pics, pixit, suite] = [&files.pics, &files.pixit, &files.suite].map(Option::as_deref);
    let paths = [("--pics", pics), ("--pixit", pixit), ("--suite", suite)].into_iter();
    let paths = paths.filter_map(|(name, path)| Some(flag(name, &path?.display().to_string())));
    let command = (["conform7 run".into()].into_iter().chain(paths))
        .chain(flags("--set", &files.set))
        .chain(flags("--fault", departures.fault.as_slice()))
        .chain(flags("--quirk", &departures.quirk));
    let filters = flags("--role", &narrowing.role)
        .chain(flags("--service", &narrowing.service))
        .chain(flags("--filter", &narrowing.filter));
    Invocation {
        pics,
        pixit,
        suite,
        stub: pixit.is_none().then_some(behaviour),
        command: command.collect::<Vec<_>>().join(" "),
        filters: filters.collect::<Vec<_>>().join(" "),
        overrides: files.set.clone(),
        shard,
    }
}

/// The probe of the same exchange, unless that is the stub in process.
pub fn probe_command(files: &Files) -> Option<String> {
    let pixit = flag("--pixit", &files.pixit.as_ref()?.display().to_string());
    let words = ["conform7 probe".into(), pixit].into_iter().chain(flags("--set", &files.set));
    Some(words.collect::<Vec<_>>().join(" "))
}

fn flags(name: &str, values: &[String]) -> impl Iterator<Item = String> {
    values.iter().map(move |value| flag(name, value))
}

/// Quoted for a shell.
fn flag(name: &str, value: &str) -> String {
    if value.chars().all(|c| c.is_alphanumeric() || "_-./:=,+".contains(c)) {
        format!("{name} {value}")
    } else {
        format!("{name} '{}'", value.replace('\'', r"'\''"))
    }
}
