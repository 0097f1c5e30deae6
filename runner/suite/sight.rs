//! Narrows a pattern for a Q.931 message to what the display of a telephone can decide.
//!
//! What cannot be seen is given the benefit of the doubt: it holds, and under a `not` it does not.

use std::collections::BTreeSet;

use conform7_wire::Value;

use super::{Pattern, Template};

pub(super) struct Sight {
    /// The element that the display shows, if any.
    number: Option<&'static str>,
    /// The fields whose checks were taken out.
    pub unjudged: BTreeSet<String>,
    /// An element that the pattern wants to be there, and that cannot be seen.
    pub needed: Option<&'static str>,
    pub captures: bool,
}

impl Sight {
    pub fn of(number: Option<&'static str>) -> Self {
        Self { number, unjudged: BTreeSet::new(), needed: None, captures: false }
    }

    pub fn narrow(&mut self, message: &mut Pattern) {
        self.captures |= has(message, &|part| matches!(part, Pattern::Capture(_)));
        leaves(message, true, &mut |leaf, wanted| {
            let Pattern::Fields(elements) = leaf else { return };
            for (element, _, pattern) in elements {
                if Some(*element) == self.number {
                    self.narrow_number(element, pattern, wanted);
                } else if !matches!(pattern, Pattern::Any) {
                    if admits_absence(pattern) != wanted {
                        self.needed.get_or_insert(element);
                    }
                    self.waive(element.to_string(), pattern, wanted);
                }
            }
        });
    }

    fn narrow_number(&mut self, element: &str, number: &mut Pattern, wanted: bool) {
        let has_digits = has(number, &|part| {
            let is_empty = |p: &Pattern| is(p, &Value::Digits(String::new()));
            matches!(part, Pattern::Fields(all) if all.iter().any(|(n, _, p)| *n == "digits" && !is_empty(p)))
        });
        leaves(number, wanted, &mut |leaf, wanted| match leaf {
            // An element without digits or a mark leaves the display as blank as none does.
            Pattern::Present => self.waive(element.into(), leaf, wanted),
            Pattern::Fields(fields) => {
                let unknown = Value::Name("unknown");
                let is_prefixed = fields.iter().any(|(n, _, p)| *n == "nature" && is(p, &unknown));
                for (name, _, pattern) in fields {
                    let path = format!("{element}.{name}");
                    match *name {
                        _ if matches!(pattern, Pattern::Any) => {}
                        "digits" if is_prefixed => without_any_prefix(pattern),
                        "digits" => {}
                        "presentation" if !has_digits => {}
                        // These stay, to tell a number's forms apart, but any that fits will do.
                        "nature" | "presentation" => drop(self.unjudged.insert(path)),
                        _ => self.waive(path, pattern, wanted),
                    }
                }
            }
            _ => {}
        });
    }

    fn waive(&mut self, path: String, pattern: &mut Pattern, wanted: bool) {
        self.unjudged.insert(path);
        *pattern = if wanted { Pattern::Any } else { Pattern::Not(Box::new(Pattern::Any)) };
    }
}

/// On a display a prefix has a meaning, so a wrong country code must not pass for one.
fn without_any_prefix(digits: &mut Pattern) {
    leaves(digits, true, &mut |leaf, wanted| {
        if let (Pattern::EndsWith(number), true) = (&leaf, wanted) {
            *leaf = Pattern::Is(number.clone());
        }
    });
}

/// Visits what the operators join, and says of each whether it is wanted to hold.
fn leaves(pattern: &mut Pattern, wanted: bool, visit: &mut dyn FnMut(&mut Pattern, bool)) {
    match pattern {
        Pattern::Not(inner) => leaves(inner, !wanted, visit),
        Pattern::OneOf(parts) | Pattern::All(parts) => {
            parts.iter_mut().for_each(|part| leaves(part, wanted, visit));
        }
        leaf => visit(leaf, wanted),
    }
}

fn is(pattern: &Pattern, value: &Value) -> bool {
    matches!(pattern, Pattern::Is(Template::Fixed(own)) if own == value)
}

/// Whether the pattern, or a part of it at any depth, is `wanted`.
fn has(pattern: &Pattern, wanted: &dyn Fn(&Pattern) -> bool) -> bool {
    wanted(pattern)
        || match pattern {
            Pattern::Not(inner)
            | Pattern::NoEntry(inner)
            | Pattern::Entry { pattern: inner, .. } => has(inner, wanted),
            Pattern::OneOf(parts) | Pattern::All(parts) | Pattern::Entries(parts) => {
                parts.iter().any(|part| has(part, wanted))
            }
            Pattern::Fields(fields) => fields.iter().any(|(_, _, part)| has(part, wanted)),
            _ => false,
        }
}

fn admits_absence(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Any | Pattern::Absent | Pattern::NoEntry(_) => true,
        Pattern::Not(inner) => !admits_absence(inner),
        Pattern::OneOf(parts) => parts.iter().any(admits_absence),
        Pattern::All(parts) => parts.iter().all(admits_absence),
        _ => false,
    }
}

/// Whether the pattern asks nothing of a message but that it is there.
pub(super) fn is_idle(message: &Pattern) -> bool {
    matches!(message, Pattern::Present) || is_always(message, true)
}

fn is_always(pattern: &Pattern, holds: bool) -> bool {
    let joined = |parts: Vec<&Pattern>, needs_all: bool| match needs_all {
        true => parts.iter().all(|part| is_always(part, holds)),
        false => parts.iter().any(|part| is_always(part, holds)),
    };
    match pattern {
        Pattern::Any => holds,
        Pattern::Not(inner) => is_always(inner, !holds),
        Pattern::OneOf(parts) => joined(parts.iter().collect(), !holds),
        Pattern::All(parts) => joined(parts.iter().collect(), holds),
        Pattern::Fields(fields) => joined(fields.iter().map(|(_, _, part)| part).collect(), holds),
        _ => false,
    }
}
