//! The PICS: what a supplier declares about an exchange.

mod expression;
mod proforma;
mod review;
mod schema;
mod sheet;
mod template;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub use expression::Expression;
use proforma::Status;
pub use proforma::{Proforma, service_item};
pub use review::review;
pub use schema::schema;
pub use sheet::{form, parse};
pub use template::template;

use crate::input::{Diagnostics, Node, Source, Span, named, same};

/// Answers that count as no.
const NOT_APPLICABLE: [&str; 3] = ["n/a", "n.a.", "na"];

const KEYS: [&str; 3] = ["format", "implementation", "answers"];

pub struct Pics {
    /// The file, before any `--set`.
    pub source: Arc<Source>,
    pub implementation: BTreeMap<String, String>,
    /// The answers as given, each with its line.
    answers: BTreeMap<String, (bool, Span)>,
    /// The items that count as yes: those answered so, and unanswered mandatory ones.
    pub claims: BTreeSet<String>,
}

impl Pics {
    pub fn read(root: &Node, proforma: &Proforma, errors: &mut Diagnostics) -> Option<Self> {
        let root = errors.table(root, "the PICS", &KEYS)?;
        root.format(errors)?;
        let implementation = root.facts("implementation", errors);
        let names = proforma.names();
        let mut answers = BTreeMap::new();
        for (key, value) in root.need("answers", errors).and_then(|node| errors.map(node))? {
            let Some(name) = named(key.key(), names.iter(), |name| name) else {
                errors.unknown::<()>(&key.span, "PICS item", key.key(), names.iter().copied());
                continue;
            };
            let answer = match value.as_text() {
                Some(text) if NOT_APPLICABLE.iter().any(|word| same(text, word)) => Some(false),
                _ if value.is_empty() => None,
                _ => errors.flag(value),
            };
            let given = answer.map(|answer| (answer, key.span.through(&value.span)));
            if given.and_then(|given| answers.insert((*name).to_owned(), given)).is_some() {
                errors.add(&key.span, format!("`{name}` is answered twice"), "keep one answer");
            }
        }
        let mut claims = BTreeSet::new();
        for item in &proforma.items {
            let implied = *item.status.resolve(&|name| claims.contains(name)) == Status::Mandatory;
            if answers.get(&item.name).map_or(implied, |(answer, _)| *answer) {
                claims.insert(item.name.clone());
            }
        }
        Some(Self { source: Arc::clone(root.node.span.source()), implementation, answers, claims })
    }

    pub fn claims(&self, item: &str) -> bool {
        self.claims.contains(item)
    }

    /// The proforma as this PICS fills it in.
    pub fn items(&self, proforma: &Proforma) -> Vec<conform7_reports::Item> {
        let entry = |item: &proforma::Item| conform7_reports::Item {
            item: item.name.clone(),
            question: item.question.clone(),
            reference: item.reference.clone(),
            status: item.status.resolve(&|name| self.claims(name)).to_string(),
            answered: self.answers.contains_key(&item.name),
        };
        proforma.items.iter().map(entry).collect()
    }

    /// Why the PICS does not meet `condition`, if it does not.
    pub fn rejects(&self, condition: &Expression) -> Option<String> {
        let claimed = |item: &str| self.claims(item);
        (!condition.holds(&claimed))
            .then(|| format!("in the PICS, {}", condition.explain(&claimed)))
    }
}
