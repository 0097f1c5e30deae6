//! The proforma as a commented PICS to fill in.

use super::Proforma;
use super::proforma::Status;

const HEAD: &str = "\
# What the supplier declares about the exchange. Answer each item with yes or no.
# Status: m mandatory, o optional, o.N at least one of that group, x prohibited, n/a not applicable.
# An item left blank counts as no, or as yes where it is mandatory.
format: 1
implementation:
  name:
  version:
  supplier:
answers:
";

/// Every role and service starts as claimed, so that a forgotten answer tests more, not less.
pub fn template(proforma: &Proforma) -> String {
    let entries = proforma.items.iter().map(|item| {
        let answer = match item.status.resolve(&|_| true) {
            Status::Grouped(_) => " yes",
            Status::Mandatory => "",
            _ => " no",
        };
        let (question, reference, status) = (&item.question, &item.reference, &item.status);
        format!("  # {question}\n  # {reference}. Status: {status}\n  {}:{answer}\n", item.name)
    });
    format!("{HEAD}{}", entries.collect::<Vec<_>>().join("\n"))
}
