//! A tree of spanned text. No scalar is typed here, so `0301234` stays what it says.

use std::sync::Arc;

use super::{Span, plain};

/// A text counts as one more node for so many octets.
const OCTETS_A_NODE: usize = 64;

#[derive(Debug, Clone)]
pub struct Node {
    pub span: Span,
    pub content: Content,
}

#[derive(Debug, Clone)]
pub enum Content {
    /// Nothing was written.
    Empty,
    Text(Arc<str>),
    List(Arc<[Node]>),
    /// The keys are text. Only names that the user chooses may differ in letter case alone.
    Map(Arc<[(Node, Node)]>),
}

impl Node {
    pub fn text(span: &Span, text: &str) -> Self {
        Self { span: span.clone(), content: Content::Text(text.into()) }
    }

    pub fn as_text(&self) -> Option<&str> {
        match &self.content {
            Content::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The text of a key.
    pub fn key(&self) -> &str {
        self.as_text().unwrap_or_default()
    }

    /// Whether it is this word, in any letter case.
    #[inline]
    pub fn is(&self, word: &str) -> bool {
        let text = self.as_text().filter(|text| text.len() == word.len());
        text.is_some_and(|text| text.eq_ignore_ascii_case(word))
    }

    /// The one of `words` that it is.
    pub fn among<'w>(&self, words: &[&'w str]) -> Option<&'w str> {
        words.iter().copied().find(|word| self.is(word))
    }

    /// What it counts for in the limits, without what it holds.
    pub fn weight(&self) -> usize {
        1 + self.key().len() / OCTETS_A_NODE
    }

    /// The items of a list; anything else is a list of itself, and nothing is an empty one.
    pub fn items(&self) -> &[Self] {
        match &self.content {
            Content::Empty => &[],
            Content::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// As [`Self::items`], with a text split at its commas, which is how `--set` gives a list.
    pub fn parts(&self) -> impl Iterator<Item = Self> {
        self.items().iter().flat_map(|item| {
            let texts = item.as_text().into_iter().flat_map(|text| text.split(','));
            let other = item.as_text().is_none().then(|| item.clone());
            texts.map(|text| Self::text(&item.span, &plain(text))).chain(other)
        })
    }

    /// The entries of a mapping; none for anything else.
    pub fn entries(&self) -> &[(Self, Self)] {
        match &self.content {
            Content::Map(entries) => entries,
            _ => &[],
        }
    }

    pub fn get(&self, name: &str) -> Option<&Self> {
        Some(&self.entries()[self.position(name)?].1)
    }

    /// Of the key that is `name`: exactly so, or else in another letter case.
    fn position(&self, name: &str) -> Option<usize> {
        let keys = || self.entries().iter().map(|(key, _)| key);
        let first = keys().position(|key| key.is(name))?;
        Some(first + keys().skip(first).position(|key| key.key() == name).unwrap_or(0))
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.content, Content::Empty)
    }

    /// A copy with `value` at the end of `path`. An empty value removes the key.
    pub fn overridden(&self, path: &[&str], value: &Self) -> Self {
        let Some((first, rest)) = path.split_first() else { return value.clone() };
        let blank = Self { span: value.span.clone(), content: Content::Empty };
        let inner = self.get(first).unwrap_or(&blank).overridden(rest, value);
        let mut entries = self.entries().to_vec();
        match self.position(first) {
            Some(index) if inner.is_empty() => drop(entries.remove(index)),
            Some(index) => entries[index].1 = inner,
            None => entries.push((Self::text(&value.span, first), inner)),
        }
        Self { span: self.span.clone(), content: Content::Map(entries.into()) }
    }
}
