//! Reads a stored record: checks what renderers rely on, and completes one that lacks later keys.

use std::collections::{BTreeMap, HashSet};

use jiff::{SignedDuration, Timestamp};
use serde::Deserialize;

use super::{Case, FORMAT, Message, Omission, Record, Run, Verdict};

/// About thirty years: no time in a record comes near it, and sums of such times stay in range.
const LONGEST_SECONDS: f64 = 1e9;
/// The start of the year 2200.
const LATEST: i64 = 7_258_118_400;

#[derive(Debug)]
pub struct Unreadable {
    pub cause: String,
    pub remedy: &'static str,
}

impl From<String> for Unreadable {
    fn from(cause: String) -> Self {
        Self { cause, remedy: "give a result.json as conform7 wrote it" }
    }
}

impl Record {
    pub fn parse(json: &[u8]) -> Result<Self, Unreadable> {
        #[derive(Deserialize)]
        struct Version {
            format: u32,
        }
        let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
        let Version { format } = serde_json::from_slice(json).map_err(|error| error.to_string())?;
        if format != FORMAT {
            return Err(Unreadable {
                cause: format!("it has format {format}, and this conform7 reads format {FORMAT}"),
                remedy: "use the later conform7 that wrote it",
            });
        }
        let mut record: Self = serde_json::from_slice(json).map_err(|error| error.to_string())?;
        let bare = record.runs.is_empty();
        if bare {
            record.runs.push(record.only_run());
        }
        record.check()?;
        if bare {
            record.complete_cases();
        }
        record.summarise();
        Ok(record)
    }

    fn only_run(&self) -> Run {
        Run {
            started: self.started,
            seconds: self.seconds,
            tool_version: self.tool_version.clone(),
            command: self.command.clone(),
            filters: String::new(),
            overrides: Vec::new(),
            shard: None,
            laboratory: self.laboratory.clone(),
            client: self.client.clone(),
            pixit: None,
            timers: BTreeMap::new(),
        }
    }

    /// A record without `runs` has no start times, so its cases are laid end to end.
    fn complete_cases(&mut self) {
        let informative = self.requirements.iter().filter(|entry| entry.basis == "informative");
        let informative: HashSet<_> = informative.map(|entry| &entry.id).collect();
        let mut elapsed = 0.0;
        for case in &mut self.cases {
            case.started = Some(after(self.started, elapsed)).filter(|_| case.verdict.ran());
            elapsed = LONGEST_SECONDS.min(elapsed + case.seconds);
            case.only_observed = case.requirements.clone();
            case.only_observed.retain(|id| informative.contains(id));
            case.omission = match case.reason.as_deref() {
                _ if case.verdict != Verdict::NotRun => None,
                Some("filtered out") => Some(Omission::Filtered),
                Some("interrupted") => Some(Omission::Interrupted),
                _ => Some(Omission::NoTestPoint),
            };
        }
    }

    fn check(&self) -> Result<(), String> {
        check_span(Some(self.started), self.seconds)?;
        self.runs.iter().try_for_each(|run| check_span(Some(run.started), run.seconds))?;
        self.other_messages.iter().try_for_each(check_message)?;
        let mut ids = HashSet::new();
        for case in &self.cases {
            if !ids.insert(&case.id) {
                return Err(format!("the case {} is there twice", case.id));
            }
            self.check_case(case)?;
        }
        Ok(())
    }

    pub(crate) fn check_case(&self, case: &Case) -> Result<(), String> {
        let check = |attempt: &Case| {
            if attempt.run >= self.runs.len() {
                return Err(format!("there is no run {}", attempt.run));
            }
            check_span(attempt.started, attempt.seconds)?;
            attempt.messages.iter().try_for_each(check_message)
        };
        let checked = case.attempts().into_iter().try_for_each(check);
        checked.map_err(|cause| format!("in the case {}, {cause}", case.id))
    }
}

fn check_span(start: Option<Timestamp>, seconds: f64) -> Result<(), String> {
    match start {
        Some(start) if !(0..LATEST).contains(&start.as_second()) => {
            Err(format!("{start} is not the time of a run"))
        }
        _ if !(0.0..=LONGEST_SECONDS).contains(&seconds) => {
            Err(format!("{seconds} s is not a time within a run"))
        }
        _ => Ok(()),
    }
}

fn check_message(message: &Message) -> Result<(), String> {
    hex::decode(&message.octets).map_err(|error| format!("octets are not hexadecimal: {error}"))?;
    check_span(None, message.seconds)
}

/// The time that is `seconds` after `start`.
pub fn after(start: Timestamp, seconds: f64) -> Timestamp {
    let span = SignedDuration::try_from_secs_f64(seconds);
    span.and_then(|span| start.checked_add(span)).unwrap_or(start)
}
