//! The requirements catalogue: one file a standard.

use std::collections::{BTreeMap, HashSet};

use conform7_reports::Requirement;
use serde::Serialize;

use crate::input::{Diagnostics, Node, Table, one_line};
use crate::roles;

pub(super) const FILE_KEYS: [&str; 5] =
    ["standard", "name", "title", "without_requirement", "requirements"];
pub(super) const IDLE_KEYS: [&str; 2] = ["clauses", "why"];
pub(super) const KEYS: [&str; 6] = ["id", "roles", "basis", "text", "reading", "untested"];
pub(super) const BASES: [&str; 3] = ["normative", "informative", "inferred"];

pub(super) fn read(files: &[Node], errors: &mut Diagnostics) -> Vec<Requirement> {
    let (mut all, mut ids) = (Vec::new(), HashSet::new());
    for file in files {
        let Some(file) = errors.table(file, "a requirements file", &FILE_KEYS) else { continue };
        let entries = file.need("requirements", errors).and_then(|node| errors.list(node));
        for node in entries.unwrap_or_default() {
            let Some(requirement) = requirement(node, file, errors) else { continue };
            if !ids.insert(requirement.id.clone()) {
                errors.add(
                    &node.span,
                    format!("`{}` is defined twice", requirement.id),
                    "rename one",
                );
            }
            all.push(requirement);
        }
    }
    all
}

/// Clauses of a standard that ask nothing of an exchange.
#[derive(Serialize)]
pub struct IdleClauses {
    pub standard: String,
    pub clauses: Vec<String>,
    pub why: String,
}

pub(super) fn idle_clauses(files: &[Node], errors: &mut Diagnostics) -> Vec<IdleClauses> {
    let mut all = Vec::new();
    for file in files {
        let standard = file.get("standard").map_or("", Node::key);
        let list = file.get("without_requirement").and_then(|node| errors.list(node));
        for node in list.unwrap_or_default() {
            let Some(table) = errors.table(node, "these clauses", &IDLE_KEYS) else {
                continue;
            };
            let clauses = table.need("clauses", errors).map_or(&[][..], Node::items).iter();
            let clauses = clauses.filter_map(|node| errors.text(node).map(String::from)).collect();
            let why = table.needed_prose("why", errors).unwrap_or_default();
            all.push(IdleClauses { standard: standard.into(), clauses, why });
        }
    }
    all
}

/// The title of each standard that has one, by the name that its requirements carry.
pub(super) fn titles(files: &[Node]) -> BTreeMap<String, String> {
    let entry = |file: &Node| {
        let words = |key| file.get(key)?.as_text().map(one_line);
        Some((words("name").or_else(|| words("standard"))?, words("title")?))
    };
    files.iter().filter_map(entry).collect()
}

fn requirement(node: &Node, file: Table, errors: &mut Diagnostics) -> Option<Requirement> {
    let table = errors.table(node, "a requirement", &KEYS)?;
    let standard = file.text("standard", errors)?;
    let id = table.text("id", errors)?;
    let clause = match id.split('/').collect::<Vec<_>>()[..] {
        [start, clause, name]
            if start.eq_ignore_ascii_case(standard) && !clause.is_empty() && !name.is_empty() =>
        {
            clause
        }
        _ => {
            let remedy = format!("write it as `{standard}/CLAUSE/name`");
            return errors.at(
                &table.get("id")?.span,
                format!("`{id}` is not a requirement id"),
                remedy,
            );
        }
    };
    let bases = BASES.map(|name| (name, name));
    let basis = table.need("basis", errors).and_then(|node| errors.choice(node, "basis", &bases));
    let roles = table.need("roles", errors).map_or(&[][..], Node::items).iter();
    let roles =
        roles.filter_map(|node| Some(errors.choice(node, "role", &roles::named())?.name.into()));
    Some(Requirement {
        id: id.into(),
        roles: roles.collect(),
        standard: file.prose("name", errors).unwrap_or_else(|| standard.into()),
        clause: clause.into(),
        basis: basis.unwrap_or_default().into(),
        text: table.needed_prose("text", errors).unwrap_or_default(),
        reading: table.prose("reading", errors),
        untested: table.prose("untested", errors),
    })
}
