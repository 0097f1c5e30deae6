//! Compiled field values: templates for what is sent, patterns for what is expected.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use conform7_wire::Value;

use crate::input::Span;

/// The values that a running case has captured, by name.
pub type Captures = BTreeMap<String, Value>;

/// A value that may depend on captures.
#[derive(Debug, Clone)]
pub enum Template {
    Fixed(Value),
    Captured(String),
    /// Digits put together from parts.
    Joined(Vec<Template>),
    Group(Vec<(&'static str, Template)>),
    List(Vec<Template>),
}

impl Template {
    /// The value, or the name of a capture that has none.
    pub fn fill(&self, captures: &Captures) -> Result<Value, String> {
        let each =
            |parts: &[Self]| parts.iter().map(|p| p.fill(captures)).collect::<Result<Vec<_>, _>>();
        Ok(match self {
            Self::Fixed(value) => value.clone(),
            Self::Captured(name) => captures.get(name).ok_or(name)?.clone(),
            Self::Joined(parts) => {
                let digits = each(parts)?.into_iter().filter_map(|part| match part {
                    Value::Digits(digits) => Some(digits),
                    _ => None,
                });
                Value::Digits(digits.collect())
            }
            Self::Group(fields) => {
                let filled = fields.iter().map(|(name, field)| Ok((*name, field.fill(captures)?)));
                Value::Group(filled.collect::<Result<_, String>>()?)
            }
            Self::List(entries) => Value::List(each(entries)?),
        })
    }
}

/// A condition on a field, which may be absent.
#[derive(Debug, Clone)]
pub enum Pattern {
    Any,
    Absent,
    Present,
    Is(Template),
    StartsWith(Template),
    EndsWith(Template),
    /// Present, and remembered under this name.
    Capture(String),
    Not(Box<Pattern>),
    OneOf(Vec<Pattern>),
    All(Vec<Pattern>),
    /// A group whose named fields match. Each has the line that asks for it.
    Fields(Vec<(&'static str, Span, Pattern)>),
    /// Some entry of a repeated field matches. With a key: exactly one entry has that value in
    /// that field, and it matches.
    Entry {
        key: Option<(&'static str, Value)>,
        pattern: Box<Pattern>,
    },
    /// Each pattern matches an entry of its own.
    Entries(Vec<Pattern>),
    /// No entry matches; there may be none at all.
    NoEntry(Box<Pattern>),
    /// The second matches, if the first does. All the cases that apply a rule share them.
    Given(Arc<[Pattern; 2]>),
}

fn joined<T: fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

fn braces(f: &mut fmt::Formatter<'_>, inside: &str) -> fmt::Result {
    if inside.is_empty() { f.write_str("{}") } else { write!(f, "{{ {inside} }}") }
}

impl fmt::Display for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fixed(value) => value.fmt(f),
            Self::Captured(name) => write!(f, "${{{name}}}"),
            Self::Joined(parts) => {
                let text: String = parts.iter().map(Self::to_string).collect();
                write!(f, "\"{}\"", text.replace('"', ""))
            }
            Self::Group(fields) => {
                braces(f, &joined(fields.iter().map(|(n, v)| format!("{n}: {v}"))))
            }
            Self::List(entries) => write!(f, "[{}]", joined(entries)),
        }
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Any => f.write_str("any"),
            Self::Absent => f.write_str("absent"),
            Self::Present => f.write_str("present"),
            Self::Is(value) => value.fmt(f),
            Self::StartsWith(value) => write!(f, "{{ starts_with: {value} }}"),
            Self::EndsWith(value) => write!(f, "{{ ends_with: {value} }}"),
            Self::Capture(name) => write!(f, "{{ capture: {name} }}"),
            Self::Not(inner) => write!(f, "{{ not: {inner} }}"),
            Self::OneOf(choices) => write!(f, "{{ one_of: [{}] }}", joined(choices)),
            Self::All(parts) => write!(f, "{{ all_of: [{}] }}", joined(parts)),
            Self::Fields(fields) => {
                braces(f, &joined(fields.iter().map(|(n, _, p)| format!("{n}: {p}"))))
            }
            Self::Entry { pattern, .. } => pattern.fmt(f),
            Self::Entries(entries) => write!(f, "[{}]", joined(entries)),
            Self::NoEntry(inner) => write!(f, "{{ none: {inner} }}"),
            Self::Given(parts) if matches!(parts[0], Self::Any) => parts[1].fmt(f),
            Self::Given(parts) => write!(f, "{} if {}", parts[1], parts[0]),
        }
    }
}
