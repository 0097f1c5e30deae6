//! The requirement matrix: each requirement with the purposes behind it.

use std::collections::HashMap;

use super::INDEX;
use super::markdown::{anchor, link, table, text};
use crate::suite::{Coverage, Standing, Suite};

const HEADINGS: [&str; 5] = ["Requirement", "Statement", "Roles", "Basis", "Purposes"];

pub fn page(suite: &Suite) -> String {
    let purposes = suite.cases.iter().map(|case| &case.purpose);
    let services: HashMap<_, _> = purposes.map(|p| (&p.id[..], &p.service[..])).collect();
    let mut out = format!(
        "# Requirement matrix\n\nPart of the [TSS&TP]({INDEX}). An id is `standard/clause/name`. The basis is `normative`, `informative`, or\n\
         `inferred`: from a text that is cited but was not to hand, or from what the standard needs in order to work.\n\n"
    );
    let coverage = suite.coverage();
    for entries in coverage.chunk_by(|a, b| a.requirement.standard == b.requirement.standard) {
        out += &format!("## {}\n\n", text(&entries[0].requirement.standard));
        out += &table(&HEADINGS, entries.iter().map(|entry| row(entry, &services)));
    }
    if !suite.idle_clauses.is_empty() {
        let rows = suite.idle_clauses.iter().map(|idle| {
            vec![text(&idle.standard), text(&idle.clauses.join(", ")), text(&idle.why)]
        });
        out += "## Clauses without a requirement\n\n";
        out += &table(&["Standard", "Clauses", "Why"], rows);
    }
    out
}

fn row(entry: &Coverage, services: &HashMap<&str, &str>) -> Vec<String> {
    let requirement = entry.requirement;
    let purposes = entry.purposes.iter().map(|id| link(id, &super::page(services[id]), id));
    let purposes = purposes.collect::<Vec<_>>().join(", ");
    let remark = match entry.status {
        Standing::Checked => None,
        Standing::Observed => Some("Observed only.".into()),
        Standing::Explained => {
            requirement.untested.as_ref().map(|why| format!("Not tested: {}", text(why)))
        }
        Standing::Uncovered => {
            Some(format!("No purpose for {}.", entry.uncovered_roles.join(", ")))
        }
    };
    let reading = requirement.reading.as_ref().map(|reading| format!("Reading: {}", text(reading)));
    let lines = |first: String, second: Option<String>| {
        let both = [Some(first), second].into_iter().flatten().filter(|line| !line.is_empty());
        both.collect::<Vec<_>>().join("<br>")
    };
    vec![
        anchor(&requirement.id) + &text(&requirement.id),
        lines(text(&requirement.text), reading),
        requirement.roles.join(", "),
        requirement.basis.clone(),
        lines(purposes, remark),
    ]
}
