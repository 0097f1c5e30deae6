//! Builds the tree of a YAML file from its parser's events.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use granit_parser::{Event, Parser, ScalarStyle, ScanError};

use super::{Content, Diagnostics, Node, Source, Span, pasted};

const DEEPEST: usize = 64;
/// The most nodes that a file may stand for once its aliases are written out.
const LARGEST: usize = 2_000_000;
/// Up to this many keys are compared with each other, and more are hashed.
const FEW_KEYS: usize = 24;
/// The sections of a PIXIT whose entries the user names.
pub const SECTIONS: [&str; 7] =
    ["links", "trunks", "lines", "bss", "subscribers", "peers", "variables"];
/// The keys under which the user chooses the names on two levels.
const TABLES: [&str; 2] = ["for_each", "table"];
/// The other keys under which the user chooses the names.
const OWN_NAMES: [&str; 5] = ["parameters", "with", "implementation", "laboratory", "client"];

impl Node {
    /// Parses a file of one document.
    pub fn parse(source: &Arc<Source>, errors: &mut Diagnostics) -> Option<Self> {
        let Some(tidy) = pasted::tidied(&source.text) else {
            return Self::as_written(source, errors);
        };
        let mut found = Diagnostics::default();
        let root = Self::as_written(&Source::new(&source.name, tidy), &mut found);
        // A no-break space may be what keeps a colon inside a sentence.
        if root.is_none() && Self::as_written(source, &mut Diagnostics::default()).is_some() {
            return Self::as_written(source, errors);
        }
        errors.absorb(found);
        root
    }

    fn as_written(source: &Arc<Source>, errors: &mut Diagnostics) -> Option<Self> {
        let (open, anchors) = (Vec::new(), HashMap::new());
        let mut builder = Builder { source, errors, open, anchors, root: None, nodes: 0 };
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

/// The entries of a mapping, each under a key of its own.
struct Entries {
    all: Vec<(Node, Node)>,
    /// Whether letter case tells keys apart.
    is_exact: bool,
    /// The keys as they are compared, once there are more than a few.
    hashed: HashSet<String>,
}

impl Entries {
    /// Adds the entry, and says so, unless its key is taken.
    fn add(&mut self, key: &Node, value: &Node) -> bool {
        let is_exact = self.is_exact;
        let compared =
            |key: &Node| if is_exact { key.key().into() } else { key.key().to_ascii_lowercase() };
        let is_new = if self.all.len() < FEW_KEYS {
            !self
                .all
                .iter()
                .any(|(taken, _)| taken.is(key.key()) && (!is_exact || taken.key() == key.key()))
        } else {
            self.hashed.extend(self.all[self.hashed.len()..].iter().map(|(key, _)| compared(key)));
            self.hashed.insert(compared(key))
        };
        self.all.extend(is_new.then(|| (key.clone(), value.clone())));
        is_new
    }
}

struct Builder<'a> {
    source: &'a Arc<Source>,
    errors: &'a mut Diagnostics,
    open: Vec<Open>,
    anchors: HashMap<usize, (Node, Extent)>,
    root: Option<Node>,
    /// How many the file stands for so far.
    nodes: usize,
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
                let content = match (style, &*value) {
                    (ScalarStyle::Plain { .. }, "" | "~" | "null") => Content::Empty,
                    (ScalarStyle::Plain { .. }, text) => {
                        Content::Text(pasted::unquoted(text).into())
                    }
                    (_, text) => Content::Text(text.into()),
                };
                let node = Node { span, content };
                let extent = Extent { nodes: node.weight(), depth: 1 };
                self.admit(&node.span, extent)?;
                self.finish(node, anchor_id, extent)
            }
            Event::Alias { anchor_id, .. } => {
                let Some((node, extent)) = self.anchors.get(&anchor_id).cloned() else {
                    return self.errors.at(
                        &span,
                        "this alias stands inside its own anchor",
                        "remove it",
                    );
                };
                self.admit(&span, extent)?;
                self.finish(Node { span, ..node }, 0, extent)
            }
            Event::SequenceStart { anchor_id, .. } | Event::MappingStart { anchor_id, .. } => {
                self.admit(&span, LEAF)?;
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

    /// Refuses a node that would take the file past a limit.
    fn admit(&mut self, span: &Span, extent: Extent) -> Option<()> {
        if extent.depth + self.open.len() > DEEPEST {
            return self.too_deep(span);
        }
        self.nodes += extent.nodes;
        if self.nodes > LARGEST {
            let cause = format!("with this, the file stands for over {LARGEST} values");
            return self.errors.at(span, cause, "use fewer aliases, or split the file");
        }
        Some(())
    }

    fn too_deep<T>(&mut self, span: &Span) -> Option<T> {
        self.errors.at(span, format!("this is nested over {DEEPEST} deep"), "flatten it")
    }

    fn finish(&mut self, node: Node, anchor: usize, extent: Extent) -> Option<()> {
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

    /// Whether the keys of the mapping that has just ended are names that the user chooses.
    fn holds_own_names(&self) -> bool {
        let owner = |up| self.open.iter().nth_back(up)?.children.last();
        let is_under = |up, keys: &[&str]| owner(up).is_some_and(|key| key.among(keys).is_some());
        [&SECTIONS[..], &TABLES, &OWN_NAMES].into_iter().any(|keys| is_under(0, keys))
            || is_under(1, &TABLES)
    }

    /// Pairs keys with values. What `<<` merges in yields to the mapping's own keys.
    fn mapping(&mut self, children: &[Node]) -> Content {
        let has_capital = |[key, _]: &[Node; 2]| key.key().bytes().any(|b| b.is_ascii_uppercase());
        let is_exact = children.as_chunks().0.iter().any(has_capital) && self.holds_own_names();
        let all = Vec::with_capacity(children.len() / 2);
        let mut entries = Entries { all, is_exact, hashed: HashSet::new() };
        let mut merged = None;
        for [key, value] in children.as_chunks().0 {
            let is_new = match key.as_text() {
                None => {
                    self.errors.add(&key.span, "a key must be plain text", "write `name: value`");
                    continue;
                }
                Some("<<") => merged.replace(value).is_none(),
                Some(_) => entries.add(key, value),
            };
            if !is_new {
                let remedy = "keep one of them; letter case does not tell these keys apart";
                self.errors.add(&key.span, format!("`{}` stands twice", key.key()), remedy);
            }
        }
        for node in merged.map_or(&[][..], Node::items) {
            if !matches!(node.content, Content::Map(_)) {
                self.errors.add(&node.span, "only a mapping can be merged", "write `<<: *anchor`");
            }
            for (key, value) in node.entries() {
                entries.add(key, value);
            }
        }
        Content::Map(entries.all.into())
    }

    fn malformed(&mut self, error: &ScanError) -> Option<Node> {
        let text = &self.source.text;
        let offset = text.floor_char_boundary(error.marker().byte_offset().unwrap_or(0));
        let cause = format!("this is not valid YAML: {}", error.info());
        if cause.contains("recursion limit") {
            return self.too_deep(&Span::new(self.source, offset..offset + 1));
        }
        // The parser blames a tab on the value before it, which may be lines away.
        let line_start = text[..offset].rfind(['\n', '\r']).map_or(0, |end| end + 1);
        let indents = |tab: &usize| {
            text[..*tab].trim_end_matches(' ').bytes().last().is_none_or(|b| b"\n\r".contains(&b))
        };
        let tab =
            text[line_start..].match_indices('\t').map(|(at, _)| line_start + at).find(indents);
        let (offset, remedy) = match tab.filter(|tab| cause.contains("tab") || *tab <= offset) {
            Some(tab) => (tab, "indent with spaces, not tabs"),
            None if text[line_start..].starts_with("```") => {
                (offset, "remove the lines of backticks")
            }
            None => (
                offset,
                "check the indentation, brackets and quotes on this line and the one above",
            ),
        };
        self.errors.at(&Span::new(self.source, offset..offset + 1), cause, remedy)
    }
}
