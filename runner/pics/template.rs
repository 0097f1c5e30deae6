//! The proforma as a commented PICS to fill in.

use super::Proforma;
use super::proforma::{Item, Status};

pub(super) const NOTES: [&str; 3] = [
    "Answer each item with yes or no.",
    "Status: m mandatory, o optional, o.N at least one of that group, x prohibited, n/a not applicable.",
    "An item left blank counts as no, or as yes where it is mandatory.",
];
/// The facts about the implementation that reports look for, each with its question.
pub(super) const FACTS: [(&str, &str); 3] = [
    ("name", "What is the implementation called?"),
    ("version", "Which version is tested?"),
    ("supplier", "Who supplies it?"),
];

/// Every role and service starts as claimed, so that a forgotten answer tests more, not less.
pub(super) fn first_answer(item: &Item) -> &'static str {
    match item.status.resolve(&|_| true) {
        Status::Grouped(_) => "yes",
        Status::Mandatory => "",
        _ => "no",
    }
}

pub fn template(proforma: &Proforma) -> String {
    let entries = proforma.items.iter().map(|item| {
        let Item { name, question, reference, status } = item;
        let entry = format!("{name}: {}", first_answer(item));
        format!("  # {question}\n  # {reference}. Status: {status}\n  {}\n", entry.trim_end())
    });
    format!(
        "# What the supplier declares about the exchange. {}\nformat: 1\nimplementation:\n{}answers:\n{}",
        NOTES.join("\n# "),
        FACTS.map(|(name, _)| format!("  {name}:\n")).concat(),
        entries.collect::<Vec<_>>().join("\n")
    )
}
