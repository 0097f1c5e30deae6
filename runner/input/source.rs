//! The text of an input file, and places in it.

use std::fmt;
use std::io::Read;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use conform7_reports::Excerpt;

use super::Diagnostics;

/// Far above any real file, and low enough that a device or a capture is refused quickly.
const LARGEST: u64 = 16 << 20;

pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        Arc::new(Self { name: name.into(), text: text.into() })
    }

    /// Reads UTF-8, or UTF-16 that starts with a byte-order mark.
    pub fn read(path: &Path, errors: &mut Diagnostics) -> Option<Arc<Self>> {
        let name = path.display().to_string();
        let mut octets = Vec::new();
        let read =
            std::fs::File::open(path).and_then(|f| f.take(LARGEST + 1).read_to_end(&mut octets));
        if let Err(error) = read {
            return errors.general(format!("cannot read {name}: {error}"), "check the path");
        }
        if octets.len() as u64 > LARGEST {
            return errors.general(format!("{name} is larger than 16 MiB"), "check the path");
        }
        let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
            let (pairs, odd) = rest.as_chunks();
            let units: Vec<_> = pairs.iter().map(|pair| unit(*pair)).collect();
            String::from_utf16(&units).ok().filter(|_| odd.is_empty())
        };
        let text = match octets.as_slice() {
            [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
            [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
            [0xef, 0xbb, 0xbf, rest @ ..] | rest => str::from_utf8(rest).ok().map(str::to_owned),
        };
        // YAML parsers take NUL for the end of the file, and would drop the rest in silence.
        if let Some(text) = text.filter(|text| !text.contains('\0')) {
            return Some(Self::new(name, text));
        }
        let source = Self::new(name, String::from_utf8_lossy(&octets));
        let start = source.text.find(['\0', char::REPLACEMENT_CHARACTER]).unwrap_or(0);
        errors.at(
            &Span::new(&source, start..start),
            "this is not UTF-8 text",
            "save the file as UTF-8",
        )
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
        Excerpt {
            file: self.source.name.clone(),
            line: before.replace("\r\n", "\n").matches(['\n', '\r']).count() + 1,
            column: lead.chars().count() + 1,
            length: rest[..rest.floor_char_boundary(self.range.len())].trim_end().chars().count(),
            text: format!("{lead}{rest}"),
        }
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.excerpt())
    }
}
