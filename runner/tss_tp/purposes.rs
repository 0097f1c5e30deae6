//! The page of a service: each of its purposes, by role.

use super::markdown::{link, text};
use super::{INDEX, MATRIX, Service};
use crate::pics::Expression;
use crate::suite::Case;

pub const LEGEND: [(&str, &str); 4] = [
    ("Selection", "the condition on the PICS under which it applies"),
    ("Checks", "the requirements whose breach fails a case"),
    ("Observes", "the requirements on which a case only records a difference"),
    ("Cases", "what each case adds to the purpose's id, and any condition of its own"),
];

pub fn page(Service { name, groups }: &Service) -> String {
    let roles = groups.iter().map(|(role, _)| link(role, "", role)).collect::<Vec<_>>().join(", ");
    let name = name.to_uppercase();
    let mut out =
        format!("# Test purposes for {name}\n\nPart of the [TSS&TP]({INDEX}). Roles: {roles}.\n\n");
    for (role, purposes) in groups {
        out += &format!("## {role}\n\n");
        out.extend(purposes.iter().map(|cases| purpose(cases)));
    }
    out
}

fn purpose(cases: &[Case]) -> String {
    let purpose = &cases[0].purpose;
    let mut out = format!("### {}\n\n**{}**\n\n", text(&purpose.id), text(&purpose.title));
    if !purpose.description.is_empty() {
        out += &format!("{}\n\n", text(&purpose.description));
    }
    let is_common = |part: &&Expression| cases.iter().all(|case| parts(case).contains(part));
    let case = |case: &Case| {
        let label = case.id.strip_prefix(&purpose.id).filter(|label| !label.is_empty());
        let own = condition(parts(case).iter().filter(|part| !is_common(part)));
        let own = own.map(|own| format!(" (if {own})")).unwrap_or_default();
        format!("`{}`{own}", label.unwrap_or(&case.id))
    };
    let checks = distinct(cases.iter().flat_map(|case| &case.checks));
    let observes = cases.iter().flat_map(|case| &case.observes);
    let observes = distinct(observes.filter(|id| !checks.contains(id)));
    let cited = |ids: Vec<&String>| ids.iter().map(|id| link(id, MATRIX, id)).collect();
    let lines: [Vec<String>; 4] = [
        condition(parts(&cases[0]).iter().filter(is_common)).into_iter().collect(),
        cited(checks),
        cited(observes),
        cases.iter().map(case).collect(),
    ];
    for ((name, _), entries) in LEGEND.iter().zip(lines).filter(|(_, all)| !all.is_empty()) {
        out += &format!("- {name}: {}\n", entries.join(", "));
    }
    out + "\n"
}

/// The conditions that must all hold for a case.
fn parts(case: &Case) -> &[Expression] {
    match &case.select {
        Expression::All(parts) => parts,
        other => std::slice::from_ref(other),
    }
}

fn condition<'a>(parts: impl Iterator<Item = &'a Expression>) -> Option<String> {
    match &parts.cloned().collect::<Vec<_>>()[..] {
        [] => None,
        [one] => Some(format!("`{one}`")),
        all => Some(format!("`{}`", Expression::All(all.into()))),
    }
}

fn distinct<'a>(ids: impl Iterator<Item = &'a String>) -> Vec<&'a String> {
    ids.fold(Vec::new(), |mut all, id| {
        if !all.contains(&id) {
            all.push(id);
        }
        all
    })
}
