//! The text of an input file, and places in it.

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use conform7_reports::Excerpt;

use super::encoding::{self, Unreadable};
use super::{Diagnostics, octets};

/// A longer line is not quoted: a hundred errors would each hold a copy.
const LONGEST_LINE: usize = 64 << 10;

pub struct Source {
    pub name: String,
    pub text: String,
    /// If the text is copied from a workbook: where each cell starts in it, its row and its address.
    pub cells: Vec<(usize, usize, String)>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        Arc::new(Self { name: name.into(), text: text.into(), cells: Vec::new() })
    }

    pub fn read(path: &Path, errors: &mut Diagnostics) -> Option<Arc<Self>> {
        Self::decode(path.display().to_string(), &octets(path, errors)?, errors)
    }

    /// Reads UTF-8, UTF-16 or Windows-1252, and drops a byte-order mark.
    pub fn decode(
        name: impl Into<String>,
        octets: &[u8],
        errors: &mut Diagnostics,
    ) -> Option<Arc<Self>> {
        match encoding::decode(octets) {
            Ok(text) => Some(Self::new(name, text)),
            Err(Unreadable { text, offset, cause }) => {
                let place = Span::new(&Self::new(name, text), offset..offset);
                errors.at(&place, cause, "save the file as UTF-8")
            }
        }
    }
}

/// A stretch of a source.
#[derive(Clone)]
pub struct Span {
    source: Arc<Source>,
    range: Range<usize>,
}

impl Span {
    pub fn new(source: &Arc<Source>, range: Range<usize>) -> Self {
        Self { source: Arc::clone(source), range }
    }

    /// From the start of this span to the end of `last`, if that follows it in the same source.
    pub fn through(&self, last: &Self) -> Self {
        if !Arc::ptr_eq(&self.source, &last.source) || last.range.end < self.range.end {
            return self.clone();
        }
        Self::new(&self.source, self.range.start..last.range.end)
    }

    pub fn source(&self) -> &Arc<Source> {
        &self.source
    }

    pub fn file(&self) -> &str {
        &self.source.name
    }

    pub fn offset(&self) -> usize {
        self.range.start
    }

    /// The first line of the span.
    pub fn excerpt(&self) -> Excerpt {
        let text = &self.source.text;
        let (before, after) = text.split_at(text.floor_char_boundary(self.range.start));
        let lead = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let rest = after.split(['\n', '\r']).next().unwrap_or_default();
        let cell = self.source.cells.iter().rfind(|(start, ..)| *start <= self.range.start);
        let line = || before.replace("\r\n", "\n").matches(['\n', '\r']).count() + 1;
        Excerpt {
            file: self.source.name.clone(),
            line: cell.map_or_else(line, |(_, row, _)| *row),
            cell: cell.map(|(.., address)| address.clone()),
            column: lead.chars().count() + 1,
            length: rest[..rest.floor_char_boundary(self.range.len())].trim_end().chars().count(),
            text: match lead.len() + rest.len() {
                ..=LONGEST_LINE => format!("{lead}{rest}"),
                _ => String::new(),
            },
        }
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.excerpt())
    }
}
