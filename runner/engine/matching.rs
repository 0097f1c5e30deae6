//! Compares a field tree with a pattern, and says where they differ.

use conform7_reports::Difference;
use conform7_wire::Value;

use crate::input::Span;
use crate::suite::{Captures, Pattern, Template};

/// The result of one comparison.
#[derive(Default)]
pub(super) struct Comparison {
    /// Each with the line that asked for the field, if it is more exact than the caller's.
    pub differences: Vec<(Option<Span>, Difference)>,
    /// How many there are, in words or not.
    faults: usize,
    pub captured: Vec<(String, Value)>,
    /// A capture that the pattern needs and no step has made.
    pub unbound: Option<String>,
}

impl Comparison {
    pub(super) fn holds(&self) -> bool {
        self.faults == 0
    }

    fn absorb(&mut self, other: Self) {
        self.faults += other.faults;
        self.differences.extend(other.differences);
        self.captured.extend(other.captured);
        self.unbound = self.unbound.take().or(other.unbound);
    }
}

pub(super) fn compare(pattern: &Pattern, message: &Value, captures: &Captures) -> Comparison {
    Place { field: None, span: None, captures, is_quiet: false }.compare(pattern, Some(message))
}

/// Whether the message matches a pattern that uses no capture. It stops at the first difference.
pub fn fits(pattern: &Pattern, message: &Value) -> bool {
    suits(pattern, Some(message))
}

fn suits(pattern: &Pattern, value: Option<&Value>) -> bool {
    match (pattern, value) {
        (Pattern::All(parts), _) => parts.iter().all(|part| suits(part, value)),
        (Pattern::OneOf(choices), _) => choices.iter().any(|choice| suits(choice, value)),
        (Pattern::Fields(fields), Some(Value::Group(group))) => {
            fields.iter().all(|(name, _, pattern)| suits(pattern, group.get(name)))
        }
        _ => at_a_glance(pattern, value).unwrap_or_else(|| {
            let captures = &Captures::new();
            let place = Place { field: None, span: None, captures, is_quiet: true };
            place.compare(pattern, value).holds()
        }),
    }
}

/// Whether the pattern holds, if it has no parts and needs no capture.
fn at_a_glance(pattern: &Pattern, value: Option<&Value>) -> Option<bool> {
    match pattern {
        Pattern::Any => Some(true),
        Pattern::Absent => Some(value.is_none()),
        Pattern::Present => Some(value.is_some()),
        Pattern::Is(Template::Fixed(wanted)) => Some(value == Some(wanted)),
        _ => None,
    }
}

/// One field of the message.
#[derive(Clone, Copy)]
struct Place<'a> {
    /// Its name, and what holds it. The message itself has none.
    field: Option<(&'static str, &'a Place<'a>)>,
    span: Option<&'a Span>,
    captures: &'a Captures,
    /// Whether nobody will read the differences, so that they need not be put into words.
    is_quiet: bool,
}

impl Place<'_> {
    fn path(self) -> String {
        match self.field {
            None => "message".into(),
            Some((name, Place { field: None, .. })) => name.into(),
            Some((name, holder)) => format!("{}.{name}", holder.path()),
        }
    }

    fn compare(self, pattern: &Pattern, value: Option<&Value>) -> Comparison {
        let mut result = Comparison::default();
        let entries = match value {
            Some(Value::List(entries)) => &entries[..],
            _ => &[],
        };
        let mut expected = None;
        let holds = match (pattern, value) {
            (Pattern::Any | Pattern::Absent | Pattern::Present, _)
            | (Pattern::Is(Template::Fixed(_)), _) => at_a_glance(pattern, value) == Some(true),
            (Pattern::Is(wanted) | Pattern::StartsWith(wanted) | Pattern::EndsWith(wanted), _) => {
                let wanted =
                    wanted.fill(self.captures).map_err(|name| result.unbound = Some(name)).ok();
                if let (Pattern::Is(Template::Captured(_) | Template::Joined(_)), Some(wanted)) =
                    (pattern, &wanted)
                {
                    expected = Some(wanted.to_string());
                }
                wanted.as_ref().zip(value).is_some_and(|(wanted, value)| match pattern {
                    Pattern::StartsWith(_) => octets(value).starts_with(octets(wanted)),
                    Pattern::EndsWith(_) => octets(value).ends_with(octets(wanted)),
                    _ => value == wanted,
                })
            }
            (Pattern::Capture(name), _) => {
                result.captured.extend(value.map(|value| (name.clone(), value.clone())));
                value.is_some()
            }
            (Pattern::Not(inner), _) => !self.fits(inner, value, &mut result),
            (Pattern::NoEntry(inner), _) => {
                !entries.iter().any(|e| self.fits(inner, Some(e), &mut result))
            }
            (Pattern::Given(parts), _) => {
                if self.fits(&parts[0], value, &mut result) {
                    result.absorb(self.compare(&parts[1], value));
                }
                return result;
            }
            (Pattern::All(parts), _) => {
                parts.iter().for_each(|part| result.absorb(self.compare(part, value)));
                return result;
            }
            (Pattern::OneOf(choices), _) => {
                match closest(choices.iter().map(|c| self.compare(c, value))) {
                    // A whole message is too much to print, so the nearest choice stands for all.
                    Some(best)
                        if best.holds() || best.unbound.is_some() || self.field.is_none() =>
                    {
                        return best;
                    }
                    _ => false,
                }
            }
            (Pattern::Fields(fields), Some(Value::Group(group))) => {
                for (name, span, pattern) in fields {
                    let place = Place { field: Some((name, &self)), span: Some(span), ..self };
                    result.absorb(place.compare(pattern, group.get(name)));
                }
                return result;
            }
            (Pattern::Fields(_), _) => false,
            (Pattern::Entry { key, pattern }, _) => {
                let has_key = |entry: &&Value| {
                    key.as_ref().is_none_or(|(name, value)| {
                        entry.as_group().and_then(|e| e.get(name)) == Some(value)
                    })
                };
                let unique = key.is_none() || entries.iter().filter(has_key).count() == 1;
                match closest(
                    entries.iter().filter(has_key).map(|entry| self.compare(pattern, Some(entry))),
                ) {
                    Some(best) if unique => return best,
                    _ => false,
                }
            }
            (Pattern::Entries(patterns), _) => {
                match self.assign(patterns, entries, &mut Vec::new()) {
                    Some(assigned) => return assigned,
                    None => false,
                }
            }
        };
        if !holds {
            result.faults += 1;
        }
        if !holds && !self.is_quiet {
            let difference = Difference {
                field: self.path(),
                expected: expected.unwrap_or_else(|| pattern.to_string()),
                observed: value.map_or("absent".into(), Value::to_string),
            };
            result.differences.push((self.span.cloned(), difference));
        }
        result
    }

    /// Whether a pattern under a negation holds. It captures nothing.
    fn fits(self, pattern: &Pattern, value: Option<&Value>, result: &mut Comparison) -> bool {
        let inner = Self { is_quiet: true, ..self }.compare(pattern, value);
        let holds = inner.holds();
        result.unbound = result.unbound.take().or(inner.unbound);
        holds
    }

    /// Gives each pattern an entry of its own, outside those `taken`.
    fn assign(
        self,
        patterns: &[Pattern],
        entries: &[Value],
        taken: &mut Vec<usize>,
    ) -> Option<Comparison> {
        let Some((first, rest)) = patterns.split_first() else {
            return Some(Comparison::default());
        };
        // Of the entries that suit, one more than there are patterns left is always enough to try.
        let mut tries = patterns.len();
        for (index, entry) in entries.iter().enumerate() {
            let mut own = self.compare(first, Some(entry));
            if taken.contains(&index) || !own.holds() {
                continue;
            }
            taken.push(index);
            let others = self.assign(rest, entries, taken);
            taken.pop();
            if let Some(others) = others {
                own.absorb(others);
                return Some(own);
            }
            tries = tries.checked_sub(1)?;
        }
        None
    }
}

fn closest(candidates: impl Iterator<Item = Comparison>) -> Option<Comparison> {
    candidates.min_by_key(|candidate| candidate.faults)
}

fn octets(value: &Value) -> &[u8] {
    match value {
        Value::Digits(digits) => digits.as_bytes(),
        Value::Octets(octets) => octets,
        _ => &[],
    }
}
