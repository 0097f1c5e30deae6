//! Rules: what one ISUP message must hold. Purposes apply them by name, and the audit to every message.

use std::collections::BTreeMap;
use std::sync::Arc;

use conform7_reports::Requirement;
use conform7_wire::dictionary::{Dictionary, Field};
use conform7_wire::isup::Isup;

use super::Pattern;
use super::budget::{Budget, Totals};
use super::scope::{Declared, Scope};
use super::values::Typer;
use crate::input::{Content, Diagnostics, Node, Span, all, named};
use crate::pixit::Values;

pub(super) const RULE_KEYS: [&str; 8] =
    ["rule", "messages", "after", "when", "holds", "breach", "observed", "privacy"];

pub struct Rule {
    pub span: Span,
    pub requirement: String,
    pub messages: Vec<&'static str>,
    /// What the call's IAM must have held for the rule to apply. A purpose sees to that itself.
    pub after: Option<Pattern>,
    parts: Arc<[Pattern; 2]>,
    /// What an audit says of a message that breaks it.
    pub breach: String,
    /// Whether a breach is only recorded.
    pub is_observed: bool,
    /// Whether a breach may show a withheld number.
    pub is_private: bool,
    /// What each use of it counts for in the limits of a suite.
    pub(super) weight: usize,
}

impl Rule {
    /// What the message must hold for the rule to apply.
    pub fn when(&self) -> &Pattern {
        &self.parts[0]
    }

    pub fn holds(&self) -> &Pattern {
        &self.parts[1]
    }

    /// The whole rule as a condition on the message.
    pub(super) fn pattern(&self) -> Pattern {
        Pattern::Given(Arc::clone(&self.parts))
    }
}

/// Rules stand in the files of the shared steps.
pub(super) fn is_rule(node: &Node) -> bool {
    node.get(RULE_KEYS[0]).is_some()
}

/// A rule of a requirement that the catalogue lacks can never be applied, and does no harm.
pub(super) fn read(
    files: &[Node],
    catalogue: &[Requirement],
    errors: &mut Diagnostics,
) -> Vec<Rule> {
    let entries = files.iter().flat_map(Node::items).filter(|node| is_rule(node));
    entries.filter_map(|node| rule(node, catalogue, errors)).collect()
}

fn rule(node: &Node, catalogue: &[Requirement], errors: &mut Diagnostics) -> Option<Rule> {
    let table = errors.table(node, "a rule", &RULE_KEYS)?;
    let id = table.text("rule", errors)?;
    let known: Vec<_> = Isup.messages().iter().map(|message| (message.name, message)).collect();
    let messages = table.need("messages", errors)?.items().iter();
    let messages = all(messages.map(|node| errors.choice(node, "message", &known)))?;
    let Some(first) = messages.first() else {
        return errors.at(&node.span, "this rule is for no message", "list some under `messages`");
    };
    let iam = known.iter().find(|(name, _)| *name == "IAM")?.1;
    let mut optional = |key, message| match table.get(key) {
        Some(node) => pattern(node, message, errors).map(Some),
        None => Some(None),
    };
    let (after, when) = (optional("after", iam), optional("when", first));
    let holds = table.need("holds", errors).and_then(|node| pattern(node, first, errors));
    let [is_observed, is_private] = ["observed", "privacy"].map(|key| table.flag(key, errors));
    Some(Rule {
        span: table.get("rule")?.span.clone(),
        requirement: named(id, catalogue.iter(), |r| &r.id).map_or(id, |r| &r.id).into(),
        messages: messages.iter().map(|message| message.name).collect(),
        breach: table.needed_prose("breach", errors)?,
        after: after?,
        parts: Arc::new([when?.unwrap_or(Pattern::Any), holds?]),
        is_observed,
        is_private,
        weight: weight(node),
    })
}

fn weight(node: &Node) -> usize {
    let inner: usize = match &node.content {
        Content::List(items) => items.iter().map(weight).sum(),
        _ => node.entries().iter().map(|(_, value)| weight(value)).sum(),
    };
    node.weight() + inner
}

/// A rule holds for any call, so it can neither use a variable nor capture a value.
fn pattern(node: &Node, message: &Field, errors: &mut Diagnostics) -> Option<Pattern> {
    let (totals, mut values, mut captures) =
        (Totals::default(), Values::default(), Declared::new());
    values.all.clear();
    let budget = Budget::new(&totals, &node.span);
    let scope = Scope::new(&values, BTreeMap::new(), &budget);
    let node = scope.resolve(node, &captures, errors)?;
    let mut typer = Typer { scope: &scope, captures: &mut captures, errors };
    let pattern = typer.pattern(&node, &message.kind, message.name)?;
    if !captures.is_empty() {
        return errors.at(&node.span, "a rule cannot capture a value", "capture it in a purpose");
    }
    Some(pattern)
}
