//! YAML as a tree of spanned text. No scalar is typed here, so `0301234` stays what it says.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;

use granit_parser::{Event, Parser, ScalarStyle, ScanError};

use super::{Diagnostics, Source, Span};

const DEEPEST: usize = 64;
/// The most nodes that a file may stand for once its aliases are written out.
const LARGEST: usize = 2_000_000;

#[derive(Debug, Clone)]
pub struct Node {
    pub span: Span,
    pub content: Content,
}

#[derive(Debug, Clone)]
pub enum Content {
    /// Nothing was written.
    Empty,
    Text(Rc<str>),
    List(Rc<[Node]>),
    /// The keys are text, and all differ.
    Map(Rc<[(Node, Node)]>),
}

impl Node {
    /// Parses a file of one document.
    pub fn parse(source: &Arc<Source>, errors: &mut Diagnostics) -> Option<Self> {
        let mut builder =
            Builder { source, errors, open: Vec::new(), anchors: HashMap::new(), root: None };
        for event in Parser::new_from_str(&source.text) {
            match event {
                Ok((event, span)) => {
                    builder
                        .take(event, Span::new(source, span.byte_range().unwrap_or_default()))?;
                }
                Err(error) => return builder.malformed(&error),
            }
        }
        Some(
            builder
                .root
                .unwrap_or_else(|| Self { span: Span::new(source, 0..0), content: Content::Empty }),
        )
    }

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

    /// The items of a list; anything else is a list of itself, and nothing is an empty one.
    pub fn items(&self) -> &[Self] {
        match &self.content {
            Content::Empty => &[],
            Content::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// The entries of a mapping; none for anything else.
    pub fn entries(&self) -> &[(Self, Self)] {
        match &self.content {
            Content::Map(entries) => entries,
            _ => &[],
        }
    }

    pub fn get(&self, name: &str) -> Option<&Self> {
        self.entries().iter().find(|(key, _)| key.key() == name).map(|(_, value)| value)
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
        match entries.iter().position(|(key, _)| key.key() == *first) {
            Some(index) if inner.is_empty() => drop(entries.remove(index)),
            Some(index) => entries[index].1 = inner,
            None => entries.push((Self::text(&value.span, first), inner)),
        }
        Self { span: self.span.clone(), content: Content::Map(entries.into()) }
    }
}

/// How big and how deep a node is once its aliases are written out.
#[derive(Clone, Copy)]
struct Extent {
    nodes: usize,
    depth: usize,
}

/// A list or mapping whose end has not come yet.
struct Open {
    start: Span,
    anchor: usize,
    children: Vec<Node>,
    extent: Extent,
}

struct Builder<'a> {
    source: &'a Arc<Source>,
    errors: &'a mut Diagnostics,
    open: Vec<Open>,
    anchors: HashMap<usize, (Node, Extent)>,
    root: Option<Node>,
}

impl Builder<'_> {
    fn take(&mut self, event: Event, span: Span) -> Option<()> {
        const LEAF: Extent = Extent { nodes: 1, depth: 1 };
        if event.tag().is_some_and(|tag| tag.core_suffix().is_none()) {
            return self.errors.at(
                &span,
                "a YAML tag has no meaning here",
                "remove it, or quote the text",
            );
        }
        match event {
            Event::Scalar { value, style, anchor_id, .. } => {
                let null = matches!(style, ScalarStyle::Plain { .. })
                    && matches!(&*value, "" | "~" | "null");
                let content = if null { Content::Empty } else { Content::Text(value.into()) };
                self.finish(Node { span, content }, anchor_id, LEAF)
            }
            Event::Alias { anchor_id, .. } => {
                let Some((node, extent)) = self.anchors.get(&anchor_id).cloned() else {
                    return self.errors.at(
                        &span,
                        "this alias stands inside its own anchor",
                        "remove it",
                    );
                };
                self.finish(Node { span, ..node }, 0, extent)
            }
            Event::SequenceStart { anchor_id, .. } | Event::MappingStart { anchor_id, .. } => {
                self.open.push(Open {
                    start: span,
                    anchor: anchor_id,
                    children: Vec::new(),
                    extent: LEAF,
                });
                Some(())
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => {
                let Open { start, anchor, children, extent } = self.open.pop()?;
                let content = match event {
                    Event::SequenceEnd { .. } => Content::List(children.into()),
                    _ => self.mapping(&children),
                };
                self.finish(Node { span: start.through(&span), content }, anchor, extent)
            }
            _ => Some(()),
        }
    }

    fn finish(&mut self, node: Node, anchor: usize, extent: Extent) -> Option<()> {
        if extent.depth + self.open.len() > DEEPEST {
            return self.errors.at(
                &node.span,
                format!("this is nested over {DEEPEST} deep"),
                "flatten it",
            );
        }
        if extent.nodes > LARGEST {
            let cause = format!("this stands for over {LARGEST} values");
            return self.errors.at(&node.span, cause, "use fewer aliases, or split the file");
        }
        if anchor != 0 {
            self.anchors.insert(anchor, (node.clone(), extent));
        }
        match self.open.last_mut() {
            Some(parent) => {
                parent.extent.nodes += extent.nodes;
                parent.extent.depth = parent.extent.depth.max(extent.depth + 1);
                parent.children.push(node);
            }
            None if node.is_empty() => {}
            None if self.root.is_some() => {
                let cause = "the file holds a second YAML document";
                return self.errors.at(&node.span, cause, "remove the `---` above it");
            }
            None => self.root = Some(node),
        }
        Some(())
    }

    /// Pairs keys with values. What `<<` merges in yields to the mapping's own keys.
    fn mapping(&mut self, children: &[Node]) -> Content {
        let mut entries = Vec::new();
        let mut merged = Vec::new();
        let mut seen = HashSet::new();
        for [key, value] in children.as_chunks().0 {
            match key.as_text() {
                None => {
                    self.errors.add(&key.span, "a key must be plain text", "write `name: value`")
                }
                Some(name) if !seen.insert(name) => {
                    self.errors.add(
                        &key.span,
                        format!("`{name}` stands twice"),
                        "keep one of them",
                    );
                }
                Some("<<") => merged.extend(value.items()),
                Some(_) => entries.push((key.clone(), value.clone())),
            }
        }
        for node in merged {
            if !matches!(node.content, Content::Map(_)) {
                self.errors.add(&node.span, "only a mapping can be merged", "write `<<: *anchor`");
            }
            entries
                .extend(node.entries().iter().filter(|(key, _)| seen.insert(key.key())).cloned());
        }
        Content::Map(entries.into())
    }

    fn malformed(&mut self, error: &ScanError) -> Option<Node> {
        let text = &self.source.text;
        let offset = text.floor_char_boundary(error.marker().byte_offset().unwrap_or(0));
        let cause = format!("this is not valid YAML: {}", error.info());
        // The parser blames a tab on the value before it, which may be lines away.
        let line_start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
        let indents = |tab: &usize| {
            text[..*tab].trim_end_matches(' ').bytes().last().is_none_or(|b| b == b'\n')
        };
        let tab =
            text[line_start..].match_indices('\t').map(|(at, _)| line_start + at).find(indents);
        let (offset, remedy) = match tab.filter(|tab| cause.contains("tab") || *tab <= offset) {
            Some(tab) => (tab, "indent with spaces, not tabs"),
            None => (
                offset,
                "check the indentation, brackets and quotes on this line and the one above",
            ),
        };
        self.errors.at(&Span::new(self.source, offset..offset + 1), cause, remedy)
    }
}
