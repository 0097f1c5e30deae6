//! The gate: whether a run is worse than an earlier one.

use std::collections::{BTreeMap, HashSet};

use crate::{Case, Change, Compared, Comparison, Difference, Finding, Omission, Record, Verdict};

pub struct Baseline {
    file: String,
    started: jiff::Timestamp,
    /// The name of what it tested.
    product: Option<String>,
    cases: BTreeMap<String, Case>,
    /// The items on which its static review failed.
    items: Vec<String>,
    problems: Vec<String>,
}

impl Baseline {
    pub fn new(file: String, record: Record) -> Self {
        Self {
            file,
            started: record.started,
            product: product(&record),
            cases: record.cases.into_iter().map(|case| (case.id.clone(), case)).collect(),
            items: record.static_review.findings.into_iter().map(|entry| entry.item).collect(),
            problems: record.problems,
        }
    }

    /// Says so, if the baseline is of another product than `record`. Another version is the rule.
    pub fn doubt(&self, record: &Record) -> Option<String> {
        let [theirs, ours] = [self.product.clone(), product(record)]
            .map(|name| name.unwrap_or("an unnamed exchange".into()));
        (theirs != ours).then(|| format!("the baseline is of {theirs}, and this run of {ours}"))
    }

    /// `None` if the case passes in both, runs in neither, or is left to another shard.
    pub fn change(&self, case: &Case) -> Option<Change> {
        let before = self.cases.get(&case.id).filter(|before| before.verdict.ran());
        let adverse = before.filter(|before| before.verdict.is_adverse());
        match (case.verdict, adverse) {
            (Verdict::Pass, _) => adverse.map(|_| Change::Fixed),
            _ if case.omission == Some(Omission::OtherShard) => None,
            (Verdict::NotRun | Verdict::NotApplicable, _) => before.map(|_| Change::NoLongerRuns),
            // Trouble on the tester's side shows nothing of the exchange, even if it was there before.
            _ if case.verdict == Verdict::Error || case.never_started() => Some(Change::New),
            (_, Some(before)) if is_known(case, before) => Some(Change::Known),
            (_, Some(_)) => Some(Change::Moved),
            (_, None) => Some(Change::New),
        }
    }

    /// Adds the comparison to the record, and lets it decide the exit code.
    pub fn judge(&self, record: &mut Record) {
        let present: HashSet<_> = record.cases.iter().map(|case| &case.id).collect();
        let changed = record.cases.iter().filter_map(|case| Some((&case.id, self.change(case)?)));
        let gone = self.cases.values().filter(|c| c.verdict.ran() && !present.contains(&c.id));
        let compared = |(id, change): (&String, Change)| {
            let before = self.cases.get(id);
            let was_because = before.and_then(|case| case.reason.clone());
            Compared { id: id.clone(), change, was: before.map(|case| case.verdict), was_because }
        };
        let mut cases: Vec<_> =
            changed.chain(gone.map(|case| (&case.id, Change::Vanished))).map(compared).collect();
        cases.sort_by_key(|entry| entry.change);

        let findings = record.static_review.findings.iter();
        let findings = findings.filter(|finding| !self.items.contains(&finding.item));
        let new_findings: Vec<_> = findings.map(|finding| finding.text.clone()).collect();
        // Of the problems of a run, only a role without test points can be lived with.
        let shows_something = record.cases.iter().any(|case| case.verdict.ran());
        let is_excused = |problem: &String| {
            let mut lacking = record.omitted(Omission::NoTestPoint);
            shows_something
                && self.problems.contains(problem)
                && lacking.any(|case| case.reason.as_ref() == Some(problem))
        };
        let mut new_problems = record.problems.clone();
        new_problems.retain(|problem| !is_excused(problem));

        let worse = cases.iter().any(|entry| entry.change.is_worse());
        let passed = !worse && new_findings.is_empty() && new_problems.is_empty();
        let (file, started) = (self.file.clone(), self.started);
        record.baseline =
            Some(Comparison { file, started, passed, cases, new_findings, new_problems });
        record.summarise();
    }
}

fn product(record: &Record) -> Option<String> {
    let stub = record.stub.as_ref().map(|_| "the built-in stub".into());
    stub.or_else(|| record.implementation.get("name").cloned())
}

/// Whether all that is wrong now was wrong before, at the same step and in the same field.
fn is_known(now: &Case, before: &Case) -> bool {
    let findings = |case| {
        let attempts = Case::attempts(case).into_iter();
        attempts.filter(|attempt| attempt.verdict == now.verdict).flat_map(|a| &a.findings)
    };
    let was_seen = |finding: &Finding| {
        let alike = findings(before).filter(|earlier| same_step(finding, earlier));
        let seen: Vec<_> = alike.flat_map(symptoms).collect();
        symptoms(finding).iter().all(|symptom| seen.contains(symptom))
    };
    now.verdict == before.verdict && findings(now).all(was_seen)
}

/// A record that names no steps is compared by the text of the purpose's line.
fn same_step(a: &Finding, b: &Finding) -> bool {
    match (&a.step, &b.step) {
        (Some(a), Some(b)) => a == b,
        _ => {
            let [a, b] = [a, b].map(|finding| finding.place.as_ref().map(|line| line.text.trim()));
            a == b
        }
    }
}

/// What went wrong, with no circuit, time or digits in it: the message and each wrong field, or
/// else the words of the finding.
fn symptoms(finding: &Finding) -> Vec<String> {
    if !finding.differences.is_empty() {
        let message = finding.event.as_deref().and_then(|event| event.split(',').next());
        let symptom = |Difference { field, observed, .. }: &Difference| {
            // Where a whole parameter is wrong, each of its indicators is a field that may turn worse.
            let indicators =
                observed.split('"').step_by(2).filter(|_| observed.starts_with(['{', '[']));
            format!("{}: {field} {}", message.unwrap_or_default(), indicators.collect::<String>())
        };
        return finding.differences.iter().map(symptom).collect();
    }
    // The contents of an unexpected message follow a colon.
    let text = match finding.text.split_once(": {") {
        Some((head, _)) => head,
        None => &finding.text,
    };
    let words = text.split(' ').filter(|word| !word.starts_with(|c: char| c.is_ascii_digit()));
    vec![words.collect::<Vec<_>>().join(" ")]
}
