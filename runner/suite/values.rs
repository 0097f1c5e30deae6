//! Types the text of a purpose by the protocol's dictionary, into templates and patterns.

use std::mem::discriminant;

use conform7_wire::Value;
use conform7_wire::dictionary::{Field, Kind, code_value};

use super::scope::{Declared, Piece, Scope, pieces};
use super::{Pattern, Template};
use crate::input::{Content, Diagnostics, Node, Span, all, named, plain, signals};

pub(super) const OPERATORS: [&str; 7] =
    ["one_of", "all_of", "not", "none", "starts_with", "ends_with", "capture"];
/// Matching a list tries assignments of its patterns to entries, which grows as a factorial.
const MOST_ENTRIES: usize = 6;

/// Whether some number in a value or a pattern starts with a plus.
fn has_plus(node: &Node) -> bool {
    match &node.content {
        Content::Text(text) => plain(text).starts_with('+'),
        Content::List(items) => items.iter().any(has_plus),
        _ => node.entries().iter().any(|(_, value)| has_plus(value)),
    }
}

/// Works on nodes whose variables have been replaced.
pub(super) struct Typer<'a> {
    pub scope: &'a Scope<'a>,
    pub captures: &'a mut Declared,
    pub errors: &'a mut Diagnostics,
}

impl Typer<'_> {
    /// A value to send.
    pub(super) fn template(&mut self, node: &Node, kind: &Kind, name: &str) -> Option<Template> {
        let given = |node: &&Node| !node.is("absent");
        match (kind, &node.content) {
            (_, Content::Text(text)) if text.contains('$') => {
                self.captured(text, &node.span, kind, name)
            }
            (Kind::Repeated { entry, .. }, _) => {
                let entries = node.items().iter().filter(given);
                all(entries.map(|item| self.template(item, entry, name))).map(Template::List)
            }
            (Kind::Group(fields), Content::Map(_) | Content::Empty) => {
                self.check_plus(node, kind);
                let entries = node.entries().iter().map(|(key, value)| {
                    let field = self.field(key, fields, name, &[])?;
                    if value.is_empty() {
                        return self.valueless(key);
                    }
                    let sent = given(&value).then(|| self.template(value, &field.kind, field.name));
                    sent.map_or(Some(None), |template| Some(Some((field.name, template?))))
                });
                Some(Template::Group(all(entries)?.into_iter().flatten().collect()))
            }
            _ => self.literal(node, kind, name).map(Template::Fixed),
        }
    }

    /// A condition on what is received.
    pub(super) fn pattern(&mut self, node: &Node, kind: &Kind, name: &str) -> Option<Pattern> {
        match (&node.content, kind) {
            (Content::Empty, _) => Some(Pattern::Present),
            (Content::Text(_), _) => match node.among(&["any", "absent", "present"]) {
                Some("any") => Some(Pattern::Any),
                Some("absent") => Some(Pattern::Absent),
                Some("present") => Some(Pattern::Present),
                _ => self.template(node, kind, name).map(Pattern::Is),
            },
            (Content::List(items), Kind::Repeated { entry, .. })
                if (1..=MOST_ENTRIES).contains(&items.len()) =>
            {
                all(items.iter().map(|item| self.pattern(item, entry, name))).map(Pattern::Entries)
            }
            (Content::List(_), Kind::Repeated { .. }) => {
                let cause = format!("a list of entries must have 1 to {MOST_ENTRIES}");
                self.errors.at(&node.span, cause, "write `absent` for none")
            }
            (Content::List(_), _) => self.errors.at(
                &node.span,
                format!("`{name}` is not repeated"),
                "write `{ one_of: [...] }` for a choice",
            ),
            (Content::Map(entries), _) => {
                self.check_plus(node, kind);
                let (operators, fields): (Vec<_>, Vec<_>) =
                    entries.iter().partition(|(key, _)| key.among(&OPERATORS).is_some());
                let named = (operators.is_empty() || !fields.is_empty())
                    .then(|| self.fields(&fields, kind, name));
                let operators =
                    operators.iter().map(|(key, value)| self.operator(key, value, kind, name));
                let mut parts = all(named.into_iter().chain(operators))?;
                Some(if parts.len() == 1 { parts.remove(0) } else { Pattern::All(parts) })
            }
        }
    }

    fn fields(&mut self, entries: &[&(Node, Node)], kind: &Kind, name: &str) -> Option<Pattern> {
        let fields = match kind {
            Kind::Group(fields) => &fields[..],
            Kind::Repeated { entry, key } => {
                let pattern = self.fields(entries, entry, name)?;
                let Pattern::Fields(fields) = &pattern else { return None };
                let key = fields.iter().find_map(|(name, _, pattern)| match pattern {
                    Pattern::Is(Template::Fixed(value)) if Some(*name) == *key => {
                        Some((*name, value.clone()))
                    }
                    _ => None,
                });
                return Some(Pattern::Entry { key, pattern: Box::new(pattern) });
            }
            _ if entries.is_empty() => return Some(Pattern::Present),
            _ => &[],
        };
        let typed = entries.iter().map(|(key, value)| {
            let field = self.field(key, fields, name, &OPERATORS)?;
            if value.is_empty() {
                return self.valueless(key);
            }
            Some((
                field.name,
                key.span.through(&value.span),
                self.pattern(value, &field.kind, field.name)?,
            ))
        });
        all(typed).map(Pattern::Fields)
    }

    fn operator(&mut self, key: &Node, value: &Node, kind: &Kind, name: &str) -> Option<Pattern> {
        if value.items().is_empty() {
            return self.valueless(key);
        }
        let mut misplaced = |remedy| {
            self.errors.at(&key.span, format!("`{}` does not suit `{name}`", key.key()), remedy)
        };
        match (key.among(&OPERATORS)?, kind) {
            ("not", Kind::Repeated { .. }) => misplaced("use `none:` to say that no entry matches"),
            ("not", _) => Some(Pattern::Not(Box::new(self.pattern(value, kind, name)?))),
            ("none", Kind::Repeated { entry, .. }) => {
                Some(Pattern::NoEntry(Box::new(self.pattern(value, entry, name)?)))
            }
            ("none", _) => misplaced("use `not:`; `none:` is for repeated fields"),
            ("starts_with", Kind::Digits | Kind::Octets) => {
                self.template(value, kind, name).map(Pattern::StartsWith)
            }
            ("ends_with", Kind::Digits | Kind::Octets) => {
                self.template(value, kind, name).map(Pattern::EndsWith)
            }
            ("starts_with" | "ends_with", _) => misplaced("use it on digits or octets"),
            ("capture", _) => {
                let label = self.errors.text(value)?;
                let is_word = label.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
                if !is_word || self.scope.defines(label) {
                    let remedy = "use a new name of letters, digits and underscores";
                    return self.errors.at(
                        &value.span,
                        format!("`{label}` cannot name a capture"),
                        remedy,
                    );
                }
                self.captures.insert(label.into(), kind.clone());
                Some(Pattern::Capture(label.into()))
            }
            (operator, _) => {
                let parts = self.errors.list(value)?;
                let parts = all(parts.iter().map(|part| self.pattern(part, kind, name)))?;
                Some(if operator == "one_of" { Pattern::OneOf(parts) } else { Pattern::All(parts) })
            }
        }
    }

    fn field<'k>(
        &mut self,
        key: &Node,
        fields: &'k [Field],
        of: &str,
        also: &[&str],
    ) -> Option<&'k Field> {
        fields.iter().find(|field| key.is(field.name)).or_else(|| {
            let known = fields.iter().map(|field| field.name).chain(also.iter().copied());
            let cause = format!("`{of}` has no field `{}`", key.key());
            self.errors.misspelt(&key.span, cause, key.key(), known)
        })
    }

    /// A plus is not sent. Where a nature of address stands for it, that must say the same.
    fn check_plus(&mut self, group: &Node, kind: &Kind) {
        let Some(digits) = group.get("digits").filter(|digits| has_plus(digits)) else { return };
        let kind = if let Kind::Repeated { entry, .. } = kind { entry } else { kind };
        let has_nature = matches!(kind, Kind::Group(all) if all.iter().any(|f| f.name == "nature"));
        if has_nature && !group.get("nature").is_some_and(|nature| nature.is("international")) {
            let remedy = "remove the plus, or write `nature: international` beside it";
            self.errors.add(
                &digits.span,
                "a plus is not a digit, and this number is not international",
                remedy,
            );
        }
    }

    fn valueless<T>(&mut self, key: &Node) -> Option<T> {
        let remedy = "give it one, and check the indentation of the lines below";
        self.errors.at(&key.span, format!("`{}` has no value", key.key()), remedy)
    }

    /// Text that still holds `${capture}`.
    fn captured(&mut self, text: &str, span: &Span, kind: &Kind, name: &str) -> Option<Template> {
        let pieces = pieces(text);
        if pieces.len() > 1 && !matches!(kind, Kind::Digits) {
            return self.errors.at(
                span,
                "only digits can be joined to a capture",
                "use the capture on its own",
            );
        }
        let parts = pieces.iter().map(|piece| match piece {
            Piece::Literal(text) => {
                self.literal(&Node::text(span, text), kind, name).map(Template::Fixed)
            }
            Piece::Variable(label)
                if self.captures.get(*label).map(discriminant) == Some(discriminant(kind)) =>
            {
                Some(Template::Captured((*label).into()))
            }
            Piece::Variable(label) => {
                let remedy = "capture a field of the same kind";
                self.errors.at(
                    span,
                    format!("`${label}` does not hold what `{name}` takes"),
                    remedy,
                )
            }
        });
        let mut parts = all(parts)?;
        Some(if parts.len() == 1 { parts.remove(0) } else { Template::Joined(parts) })
    }

    pub(super) fn literal(&mut self, node: &Node, kind: &Kind, name: &str) -> Option<Value> {
        let errors = &mut *self.errors;
        match kind {
            Kind::Flag => errors.flag(node).map(Value::Flag),
            Kind::Code { max, names } => {
                let text = errors.text(node)?;
                if let Some((_, known)) = named(text, names.iter(), |(_, known)| known) {
                    return Some(Value::Name(known));
                }
                if names.is_empty() || text.starts_with(|c: char| c.is_ascii_digit()) {
                    return Some(code_value(
                        names,
                        errors.number(node, name, 0..=(*max).into())? as u8,
                    ));
                }
                errors.unknown(&node.span, name, text, names.iter().map(|(_, known)| *known))
            }
            Kind::Digits => {
                let text = errors.text(node)?;
                let is_hex = |text: &str| text.bytes().all(|digit| digit.is_ascii_hexdigit());
                if is_hex(text) {
                    return Some(Value::Digits(text.to_uppercase()));
                }
                // A word such as `bad face` is no number.
                let digits = signals(text);
                if !is_hex(&digits) || !digits.starts_with(|c: char| c.is_ascii_digit()) {
                    let cause = format!("`{text}` is not a string of digits");
                    return errors.at(
                        &node.span,
                        cause,
                        "write the signals 0 to 9 and A to F only",
                    );
                }
                Some(Value::Digits(digits.to_uppercase()))
            }
            Kind::Octets => errors.octets(node).map(Value::Octets),
            Kind::Group(_) | Kind::Repeated { .. } => {
                let remedy = "write its fields as `{ name: value }`, or `absent`";
                errors.at(&node.span, format!("`{name}` is made of fields"), remedy)
            }
        }
    }
}
