//! Joins the records of shards and re-runs into the record of one campaign.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

use crate::{Case, Record, Run, Verdict};

/// Why two records are not parts of one campaign.
pub struct Mismatch {
    pub cause: String,
    pub remedy: &'static str,
}

/// Each record comes with the name by which errors call it. The order has no bearing on the result.
pub fn merge(first: (String, Record), rest: Vec<(String, Record)>) -> Result<Record, Mismatch> {
    let mut parts = vec![first];
    for (name, record) in rest {
        parts
            .iter()
            .try_for_each(|(other_name, other)| agree((other_name, other), (&name, &record)))?;
        parts.push((name, record));
    }
    let mut parts: Vec<_> = parts.into_iter().map(|(_, record)| record).collect();
    parts.sort_by_cached_key(|record| identity(&record.runs[0]));
    let mut runs: Vec<_> = parts.iter().flat_map(|record| record.runs.clone()).collect();
    runs.sort_by_cached_key(identity);

    let started = runs[0].started;
    let mut entries = vec![Vec::new(); parts[0].cases.len()];
    let mut other_messages = Vec::new();
    for part in &mut parts {
        let place = |run: &Run| runs.iter().take_while(|r| identity(r) != identity(run)).count();
        let places: Vec<_> = part.runs.iter().map(place).collect();
        for (mut case, entries) in part.cases.drain(..).zip(&mut entries) {
            let others = std::mem::take(&mut case.other_attempts);
            entries
                .extend(others.into_iter().chain([case]).map(|c| Case { run: places[c.run], ..c }));
        }
        let offset = part.started.duration_since(started).as_secs_f64();
        for mut message in part.other_messages.drain(..) {
            message.seconds += offset;
            other_messages.push(message);
        }
    }
    let mut merged = Record {
        seconds: runs.iter().map(|run| run.seconds).sum(),
        cases: entries.into_iter().filter_map(decide).collect(),
        other_messages,
        runs,
        baseline: None,
        ..parts.swap_remove(0)
    };
    merged.conclude();
    Ok(merged)
}

fn identity(run: &Run) -> (jiff::Timestamp, Option<usize>, String, String) {
    (run.started, run.shard.map(|shard| shard.index), run.command.clone(), run.filters.clone())
}

/// A failure that has been shown stands, however often the case passes. A pass settles what
/// other attempts left open. Among equals the latest counts.
fn decide(mut entries: Vec<Case>) -> Option<Case> {
    entries.sort_by_key(|case| case.run);
    let weight = |(_, case): &(usize, &Case)| {
        let verdict = case.verdict;
        (verdict == Verdict::Fail, verdict == Verdict::Pass, verdict.ran(), case.omission)
    };
    let (index, _) = entries.iter().enumerate().max_by_key(weight)?;
    let case = entries.remove(index);
    entries.retain(|other| other.verdict.ran() || !other.messages.is_empty());
    Some(Case { other_attempts: entries, ..case })
}

fn agree((a_name, a): (&str, &Record), (b_name, b): (&str, &Record)) -> Result<(), Mismatch> {
    let refuse = |what: String, remedy| {
        Err(Mismatch { cause: format!("{a_name} and {b_name} {what}"), remedy })
    };
    let (Some(a_suite), Some(b_suite)) = (&a.suite, &b.suite) else {
        let name = if a.suite.is_none() { a_name } else { b_name };
        return Err(Mismatch {
            cause: format!("{name} has no digest of its suite, so it may be of another campaign"),
            remedy: "render it alone, or run it again with this conform7",
        });
    };
    let [a_ids, b_ids] = [a, b].map(|record| record.cases.iter().map(|case| &case.id));
    if a_suite.sha256 != b_suite.sha256 || !a_ids.eq(b_ids) {
        let remedy = "run every part with the same conform7 and the same --suite";
        return refuse("are of different suites".into(), remedy);
    }
    let one_exchange = "merge only runs against one build of one exchange";
    if a.stub != b.stub {
        let name = |record: &Record| match &record.stub {
            None => "an exchange".into(),
            Some(stub) => format!("the stub{}", stub.departures()),
        };
        return refuse(
            format!("are of different implementations: {}, and {}", name(a), name(b)),
            one_exchange,
        );
    }
    if let Some(difference) = differ(&a.implementation, &b.implementation) {
        return refuse(format!("are of different implementations: {difference}"), one_exchange);
    }
    let answers = |record: &Record| {
        let word = |yes: &bool| if *yes { "yes" } else { "no" };
        record.answers.iter().map(|(item, yes)| (item.clone(), word(yes))).collect()
    };
    if let Some(difference) = differ(&answers(a), &answers(b)) {
        return refuse(
            format!("have different PICS: {difference}"),
            "run every part with the same PICS",
        );
    }
    if a.runs.iter().any(|run| b.runs.iter().any(|other| identity(run) == identity(other))) {
        return refuse("hold the same run".into(), "leave one of them out");
    }
    Ok(())
}

/// The first key on which the two disagree, with both values.
fn differ<T: PartialEq + Debug>(
    a: &BTreeMap<String, T>,
    b: &BTreeMap<String, T>,
) -> Option<String> {
    let keys: BTreeSet<_> = a.keys().chain(b.keys()).collect();
    let key = keys.into_iter().find(|key| a.get(*key) != b.get(*key))?;
    let [a, b] =
        [a, b].map(|map| map.get(key).map_or("absent".into(), |value| format!("{value:?}")));
    Some(format!("{key} is {a} in the first and {b} in the second"))
}
