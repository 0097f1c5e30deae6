//! What both reports say of who tested what, how, and within which limits.

use std::collections::{BTreeMap, BTreeSet};

use super::outline::{Cell, Outline, fact};
use crate::coverage::{Covered, Status, coverage};
use crate::manifest::sha256;
use crate::text::STUB_NOTICE;
use crate::{File, Record, Run, facts};

const NOT_STATED: &str = "not stated";
pub(super) const NOT_RECORDED: &str = "not recorded";
pub(super) const METHOD: &str =
    "black box: the tester plays the neighbours of the implementation at its signalling interfaces";

pub(super) struct Identity<'a> {
    pub record: &'a Record,
    /// Of `result.json`.
    pub digest: &'a str,
    pub covered: Vec<Covered<'a>>,
}

impl<'a> Identity<'a> {
    pub fn new(record: &'a Record, digest: &'a str) -> Self {
        Self { record, digest, covered: coverage(record) }
    }

    /// An outline with nothing in it yet. `kind` is `PCTR` or `SCTR`.
    pub fn outline(&self, kind: &str, title: &'static str) -> Outline {
        Outline {
            title,
            subject: self.record.subject(),
            number: self.number(kind),
            notice: self.record.stub.as_ref().map(|_| STUB_NOTICE),
            blocks: Vec::new(),
        }
    }

    /// The number ties a signed page to one record.
    pub fn number(&self, kind: &str) -> String {
        format!("{kind}-{}-{:.8}", facts::end(self.record).strftime("%Y%m%d"), self.digest)
    }

    pub fn date(&self) -> String {
        facts::end(self.record).strftime("%Y-%m-%d").to_string()
    }

    /// The free facts of the PIXIT on a party, each under the party's name.
    pub fn party(
        &self,
        name: &str,
        of: fn(&Run) -> &BTreeMap<String, String>,
    ) -> Vec<(String, Cell)> {
        let value = |key: &str| facts::of_runs(self.record, |run| of(run).get(key).cloned());
        let keys: BTreeSet<_> = self.record.runs.iter().flat_map(|run| of(run).keys()).collect();
        let further = keys.into_iter().filter(|key| *key != "name").map(|key| {
            fact(&format!("{name}: {}", key.replace('_', " ")), value(key).unwrap_or_default())
        });
        [fact(name, value("name").unwrap_or(NOT_STATED.into()))]
            .into_iter()
            .chain(further)
            .collect()
    }

    pub fn implementation(&self) -> Vec<(String, Cell)> {
        let given = &self.record.implementation;
        let first = ["name", "version"];
        let named = first
            .map(|key| fact(&facts::heading(key), given.get(key).map_or(NOT_STATED, |text| text)));
        let further = given.iter().filter(|(key, _)| !first.contains(&key.as_str()));
        let stub = self.record.stub.iter().map(|stub| {
            fact(
                "Tested in its place",
                format!("the stub that is built into conform7{}", stub.departures()),
            )
        });
        named
            .into_iter()
            .chain(further.map(|(key, text)| fact(&facts::heading(key), text)))
            .chain(stub)
            .collect()
    }

    pub fn pics(&self) -> String {
        self.record.pics.as_ref().map_or(NOT_RECORDED.into(), |pics| name(&pics.source))
    }

    pub fn pixit(&self) -> String {
        let file = |run: &Run| Some(name(&run.pixit.as_ref()?.source));
        facts::of_runs(self.record, file).unwrap_or(NOT_RECORDED.into())
    }

    pub fn means(&self) -> String {
        facts::tool(self.record).unwrap_or_default()
    }

    pub fn limits(&self) -> Vec<String> {
        let Self { record, covered, .. } = self;
        let idle = covered.iter().filter(|entry| entry.status == Status::NotExercised).count();
        let exercised = covered.iter().filter(|entry| entry.status != Status::NotExercised);
        let inferred = exercised.filter(|entry| entry.requirement.basis == "inferred").count();
        let repeated = record.cases.iter().filter(|case| !case.other_attempts.is_empty()).count();
        let overrides: BTreeSet<_> =
            record.runs.iter().flat_map(|run| &run.overrides).map(String::as_str).collect();
        let limits = [
            record.stub.as_ref().map(|_| STUB_NOTICE.into()),
            Some("The results hold for the implementation as it was configured on the dates of testing, and for the roles, services and options that its PICS claims.".into()),
            record.lacks_pics().then(|| "No PICS was supplied. The implementation was held to the answers that are built into conform7.".into()),
            (!overrides.is_empty()).then(|| format!("The command line overrode the PICS or PIXIT files with: {}.", Vec::from_iter(overrides).join(", "))),
            Some("The suite and its case references are not those of a standardised test suite.".into()),
            record.suite.as_ref().and_then(|suite| suite.folder.as_ref()).map(|folder| {
                format!("The suite was read from {folder}, in place of the one that is built into conform7.")
            }),
            (idle > 0).then(|| format!("Of the {} requirements in the suite's catalogue, {idle} were not exercised.", covered.len())),
            (inferred > 0).then(|| format!("Of the requirements that were exercised, {inferred} are inferred: they rest on a cited text that the suite was written without.")),
            facts::shortfall(record),
            (record.runs.len() > 1).then(|| format!(
                "The campaign is merged from {} runs, and {} ran in more than one. A failure in any attempt stands.",
                record.runs.len(),
                facts::cases(repeated)
            )),
        ];
        let problems =
            record.problems.iter().map(|problem| format!("A problem of the campaign: {problem}."));
        limits.into_iter().flatten().chain(facts::telephones(record)).chain(problems).collect()
    }
}

fn name(source: &File) -> String {
    source.file.clone().unwrap_or("none supplied; the one built into conform7".into())
}

/// The file's name and the digest of its text.
pub(super) fn source(source: &File) -> [(String, Cell); 2] {
    [
        fact("File", name(source)),
        fact("SHA-256 of its text", Cell::code(sha256(source.text.as_bytes()))),
    ]
}
