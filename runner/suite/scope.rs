//! Variables: what `$name`, `${name}` and `$name.part` stand for at one place in a purpose.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::rc::Rc;

use conform7_wire::dictionary::Kind;

use super::budget::Budget;
use crate::input::{Content, Diagnostics, Node, Span, same};
use crate::pixit::Values;
use crate::profile;

/// Variables that are built from each other could otherwise double a value at every step.
const LONGEST_TEXT: usize = 4096;
const MOST_NODES: usize = 20_000;
const DEEPEST: usize = 64;
/// Looking through so many bound variables counts as one value.
const LOOKS_A_VALUE: usize = 16;

/// The captures that earlier steps of a case make, each with the type of its field.
pub(super) type Declared = BTreeMap<String, Kind>;

/// A piece of a scalar.
pub(super) enum Piece<'a> {
    Literal(&'a str),
    Variable(&'a str),
}

/// Splits a scalar at its variables.
pub(super) fn pieces(mut text: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    while let Some((before, after)) = text.split_once('$') {
        pieces.extend((!before.is_empty()).then_some(Piece::Literal(before)));
        let braced = after.strip_prefix('{').and_then(|inner| inner.split_once('}'));
        let (name, rest) = braced.unwrap_or_else(|| {
            after.split_at(after.bytes().take_while(|octet| is_of_path(*octet)).count())
        });
        pieces.push(Piece::Variable(name));
        text = rest;
    }
    pieces.extend((!text.is_empty()).then_some(Piece::Literal(text)));
    pieces
}

fn is_of_path(octet: u8) -> bool {
    octet.is_ascii_alphanumeric() || octet == b'_' || octet == b'.'
}

#[derive(Clone)]
pub(super) struct Scope<'a> {
    values: &'a Values,
    pub budget: &'a Budget<'a>,
    /// What follows from the case's lines and the timers, by whole paths such as `caller.number`.
    /// Any other variable of the same name hides one of these.
    derived: Rc<BTreeMap<String, String>>,
    /// With their own variables already replaced. A later one hides an earlier.
    bound: Vec<(&'a str, Node)>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(
        values: &'a Values,
        derived: BTreeMap<String, String>,
        budget: &'a Budget,
    ) -> Self {
        Self { values, budget, derived: Rc::new(derived), bound: Vec::new() }
    }

    /// The scope of a shared step, which sees nothing that its user has bound.
    pub(super) fn inner(&self) -> Self {
        Self { derived: Rc::clone(&self.derived), bound: Vec::new(), ..*self }
    }

    pub(super) fn bind(&mut self, name: &'a str, value: Node) {
        self.bound.push((name, value));
    }

    pub(super) fn defines(&self, name: &str) -> bool {
        self.values.all.contains_key(name) || self.bound.iter().any(|(bound, _)| *bound == name)
    }

    /// `node` with every variable replaced. A capture stays, as `${name}`, until the case runs.
    pub(super) fn resolve(
        &self,
        node: &Node,
        captures: &Declared,
        errors: &mut Diagnostics,
    ) -> Option<Node> {
        let resolved = self.replace(node, captures, errors)?;
        let mut room = MOST_NODES;
        if !fits(&resolved, DEEPEST, &mut room) {
            return errors.at(
                &node.span,
                "this grows too large once its variables are filled in",
                "simplify it",
            );
        }
        self.budget.spend(MOST_NODES - room, errors).map(|()| resolved.into_owned())
    }

    /// Only what holds a variable is copied.
    fn replace<'n>(
        &self,
        node: &'n Node,
        captures: &Declared,
        errors: &mut Diagnostics,
    ) -> Option<Cow<'n, Node>> {
        self.budget.spend(node.weight(), errors)?;
        let mut is_whole = true;
        let mut changed = |old| match self.replace(old, captures, errors) {
            Some(Cow::Owned(new)) => Some(new),
            Some(Cow::Borrowed(_)) => None,
            None => {
                is_whole = false;
                None
            }
        };
        let content = match &node.content {
            Content::Text(text) if text.bytes().any(|octet| octet == b'$') => {
                return self.scalar(text, &node.span, captures, errors).map(Cow::Owned);
            }
            Content::Text(_) | Content::Empty => None,
            Content::List(items) => {
                let mut copy = None;
                for (index, item) in items.iter().enumerate() {
                    if let Some(new) = changed(item) {
                        copied(&mut copy, items)[index] = new;
                    }
                }
                copy.map(|items| Content::List(items.into()))
            }
            Content::Map(entries) => {
                let mut copy = None;
                for (index, (key, value)) in entries.iter().enumerate() {
                    // A key keeps its place, so that a failure points at the expectation.
                    if let Some(new) = changed(key) {
                        copied(&mut copy, entries)[index].0.content = new.content;
                    }
                    if let Some(new) = changed(value) {
                        copied(&mut copy, entries)[index].1 = new;
                    }
                }
                copy.map(|entries| Content::Map(entries.into()))
            }
        };
        let replaced = content.map(|content| Node { span: node.span.clone(), content });
        is_whole.then(|| replaced.map_or(Cow::Borrowed(node), Cow::Owned))
    }

    fn scalar(
        &self,
        text: &str,
        span: &Span,
        captures: &Declared,
        errors: &mut Diagnostics,
    ) -> Option<Node> {
        if let Some(name) = text.strip_prefix('$').filter(|name| name.bytes().all(is_of_path)) {
            return self.variable(name, span, captures, errors);
        }
        let pieces = pieces(text);
        if let [Piece::Variable(name)] = pieces[..] {
            return self.variable(name, span, captures, errors);
        }
        let mut joined = String::new();
        for piece in pieces {
            match piece {
                Piece::Literal(text) => joined += text,
                Piece::Variable(name) => match self
                    .variable(name, span, captures, errors)?
                    .as_text()
                {
                    Some(text) if joined.len() + text.len() <= LONGEST_TEXT => joined += text,
                    Some(_) => return errors.at(span, "this text grows too long", "shorten it"),
                    None => {
                        return errors.at(
                            span,
                            format!("`${name}` is not text"),
                            "use it on its own",
                        );
                    }
                },
            }
        }
        let joined = Node::text(span, &joined);
        self.budget.spend(joined.weight(), errors).map(|()| joined)
    }

    fn variable(
        &self,
        path: &str,
        span: &Span,
        captures: &Declared,
        errors: &mut Diagnostics,
    ) -> Option<Node> {
        self.budget.spend(self.bound.len() / LOOKS_A_VALUE, errors)?;
        let mut parts = path.split(['.']);
        let name = parts.next().unwrap_or_default();
        let mut node = if let Some((_, node)) = self.bound.iter().rfind(|(bound, _)| *bound == name)
        {
            node.clone()
        } else if let Some(text) = self.values.all.get(name) {
            Node::text(span, text)
        } else if captures.contains_key(name) {
            Node::text(span, &format!("${{{name}}}"))
        } else if let Some(text) = self.derived.get(path) {
            return Some(Node::text(span, text));
        } else if let Some(path) = self.respelt(path, captures) {
            return self.variable(&path, span, captures, errors);
        } else if let Some(need) = profile::prerequisite(&path.to_lowercase()) {
            return errors.at(
                span,
                format!("the line may have no `${path}`"),
                format!("ask for {need} under `lines:`"),
            );
        } else {
            let name =
                if self.derived.contains_key(&format!("{name}.number")) { path } else { name };
            let others = self.values.all.keys().chain(captures.keys()).chain(self.derived.keys());
            let others = others.map(String::as_str);
            let known = self.bound.iter().map(|(bound, _)| *bound).chain(others);
            return errors.unknown(span, "variable", name, known);
        };
        for part in parts {
            let Some(inner) = node.get(part) else {
                let known = node.entries().iter().map(|(key, _)| key.key());
                return errors.unknown(span, &format!("part of `${name}`,"), part, known);
            };
            node = inner.clone();
        }
        self.budget.spend(node.weight() - 1, errors).map(|()| node)
    }

    /// The path with its variable spelt as where it is defined.
    fn respelt(&self, path: &str, captures: &Declared) -> Option<String> {
        let (name, parts) = path.split_at(path.find('.').unwrap_or(path.len()));
        let others = self.values.all.keys().chain(captures.keys()).map(String::as_str);
        let mut known = self.bound.iter().rev().map(|(bound, _)| *bound).chain(others);
        let whole = || self.derived.keys().find(|known| same(path, known)).cloned();
        known.find(|known| same(name, known)).map(|name| format!("{name}{parts}")).or_else(whole)
    }
}

fn copied<'c, T: Clone>(copy: &'c mut Option<Vec<T>>, original: &[T]) -> &'c mut [T] {
    copy.get_or_insert_with(|| original.to_vec())
}

fn fits(node: &Node, depth: usize, budget: &mut usize) -> bool {
    if depth == 0 || *budget < node.weight() {
        return false;
    }
    *budget -= node.weight();
    match &node.content {
        Content::List(items) => items.iter().all(|item| fits(item, depth - 1, budget)),
        Content::Map(entries) => entries.iter().all(|(_, value)| fits(value, depth - 1, budget)),
        Content::Text(_) | Content::Empty => true,
    }
}
