//! The data from which the report's script draws a case.

use std::collections::HashMap;

use serde_json::{Value, json};

use crate::{Case, Direction, Finding, Message, Protocol, Record, facts, pcap};

/// The fields that say which call a message is on, each with its name in a ladder.
const CHANNELS: [(&str, &str); 3] =
    [("cic", "CIC"), ("call_reference", "ref"), ("transaction", "TI")];

/// Holds each value once. Most parameters and sentences recur in hundreds of cases.
#[derive(Default)]
struct Pool {
    values: Vec<Value>,
    places: HashMap<String, usize>,
}

impl Pool {
    fn add(&mut self, value: Value) -> usize {
        *self.places.entry(value.to_string()).or_insert_with(|| {
            self.values.push(value);
            self.values.len() - 1
        })
    }
}

/// The cases stand in the order of the report's rows. A number in place of a value is its index
/// in `pool`.
pub(super) fn of(record: &Record, cases: &[&Case]) -> Value {
    let mut pool = Pool::default();
    let mut entries = Vec::new();
    for case in cases {
        let shown =
            case.attempts().into_iter().filter(|a| a.verdict.ran() || !a.messages.is_empty());
        let attempts: Vec<_> =
            shown.map(|one| attempt(record, one, one.run == case.run, &mut pool)).collect();
        entries.push(json!({
            "description": pool.add(json!(case.description)),
            "selection": pool.add(json!(case.selection)),
            "requirements": pool.add(json!(case.requirements)),
            "observed": pool.add(json!(case.only_observed)),
            "lines": pool.add(json!(case.lines)),
            "capture": pcap::capture_path(case),
            "attempts": attempts,
        }));
    }
    let commands: Vec<_> = record.runs.iter().map(|run| &run.command).collect();
    json!({ "cases": entries, "pool": pool.values, "requirements": record.requirements, "commands": commands })
}

fn attempt(record: &Record, case: &Case, counts: bool, pool: &mut Pool) -> Value {
    let lanes = lanes(case);
    let messages: Vec<_> = case.messages.iter().map(|entry| message(entry, &lanes, pool)).collect();
    let findings = |findings: &[Finding]| findings.iter().map(finding).collect::<Vec<_>>();
    json!({
        "verdict": case.verdict.name(),
        "counts": counts,
        "run": case.run,
        // The clock of the stub's cases is virtual.
        "started": case.started.filter(|_| record.stub.is_none() && record.suite.is_some()).map(facts::time),
        "lanes": pool.add(json!(lanes)),
        "messages": messages,
        "findings": findings(&case.findings),
        "observations": findings(&case.observations),
    })
}

/// A test point with its trunk, or a trunk that serves none.
type Lane<'a> = (Option<&'a str>, Option<&'a str>);

fn lanes(case: &Case) -> Vec<Lane<'_>> {
    let mut lanes: Vec<Lane> = case.points.iter().map(|point| (Some(&point[..]), None)).collect();
    for message in case.messages.iter().filter(|message| message.point.is_some()) {
        let lane = (message.point.as_deref(), Some(&message.trunk[..]));
        match lanes.iter_mut().find(|(point, _)| *point == lane.0) {
            Some(known) => *known = lane,
            None => lanes.push(lane),
        }
    }
    for message in &case.messages {
        if lane_of(message, &lanes).is_none() {
            lanes.push((None, Some(&message.trunk)));
        }
    }
    lanes
}

fn lane_of(message: &Message, lanes: &[Lane]) -> Option<usize> {
    lanes.iter().position(|(point, trunk)| match &message.point {
        Some(own) => *point == Some(own),
        None => *trunk == Some(&message.trunk),
    })
}

/// As a list, to keep the file small: milliseconds, lane, name, circuit, octets, parameters,
/// whether the tester sent it, and whether it belongs to the case's calls.
fn message(message: &Message, lanes: &[Lane], pool: &mut Pool) -> Value {
    let fields = message.fields.tree();
    let parameters = fields.as_object().into_iter().flatten().filter(|(name, _)| {
        !["message", "cic", "call_reference", "from_destination", "transaction"]
            .contains(&name.as_str())
    });
    let undecodable = match message.protocol {
        Protocol::M3ua
        | Protocol::M2pa
        | Protocol::Mtp2
        | Protocol::Iua
        | Protocol::Lapd
        | Protocol::Exec => {
            format!("undecodable {}", format!("{:?}", message.protocol).to_uppercase())
        }
        _ => "undecodable".into(),
    };
    // A message of an unknown type has its code for a name.
    let name = fields.get("message");
    let name = name.map(|name| name.as_str().map_or_else(|| format!("type {name}"), String::from));
    let channel =
        CHANNELS.iter().find_map(|(key, word)| Some(format!("{word} {}", fields.get(key)?)));
    json!([
        (message.seconds * 1e4).round() / 10.0,
        lane_of(message, lanes),
        name.unwrap_or(undecodable),
        channel,
        message.octets,
        parameters.map(|parameter| pool.add(json!(parameter))).collect::<Vec<_>>(),
        u8::from(message.direction == Direction::Sent),
        u8::from(message.point.is_some()),
    ])
}

fn finding(finding: &Finding) -> Value {
    let Finding { requirements, place, differences, step, messages, missing, .. } = finding;
    json!({
        "text": finding.headline(), "requirements": requirements, "differences": differences, "step": step,
        "place": place.as_ref().map(|place| (place.to_string(), place.text.trim())),
        "messages": messages, "missing": missing,
    })
}
