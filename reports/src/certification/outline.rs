//! A document as sections and tables of plain text, with no markup of any kind.

use std::io;

use serde::Serialize;

use crate::{Verdict, template};

#[derive(Serialize)]
pub struct Outline {
    pub(super) title: &'static str,
    pub(super) subject: String,
    /// Stands at the foot of every page.
    pub(super) number: String,
    /// Stands at the head of every page.
    pub(super) notice: Option<&'static str>,
    pub(super) blocks: Vec<Block>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum Block {
    /// Level 1 starts a new page.
    Heading {
        level: u8,
        text: String,
    },
    Paragraph {
        text: String,
    },
    /// A conclusion, set in a box of the verdict's colour.
    Statement {
        tone: Verdict,
        text: String,
        details: Vec<String>,
    },
    List {
        items: Vec<String>,
    },
    /// Names and values.
    Facts {
        rows: Vec<(String, Cell)>,
    },
    Table {
        columns: Vec<Column>,
        rows: Vec<Row>,
    },
    /// Lines for the name, date and signature of each.
    Signatures {
        parties: Vec<&'static str>,
    },
    /// Empty lines to write on.
    Lines {
        count: u8,
    },
}

#[derive(Serialize)]
pub(super) struct Column {
    title: &'static str,
    /// In percent.
    width: u8,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Row {
    Cells(Vec<Cell>),
    /// A line across the table, over the rows that it names.
    Group(String),
}

#[derive(Serialize, Default)]
pub(super) struct Cell {
    /// May hold line feeds.
    text: String,
    code: bool,
    tone: Option<Verdict>,
}

impl<T: ToString> From<T> for Cell {
    fn from(text: T) -> Self {
        Self { text: text.to_string(), ..Self::default() }
    }
}

impl Cell {
    /// Set in letters of one width.
    pub fn code(text: impl ToString) -> Self {
        Self { code: true, ..text.into() }
    }

    pub fn toned(text: impl ToString, tone: Verdict) -> Self {
        Self { tone: Some(tone), ..text.into() }
    }
}

/// A row of [`Block::Facts`].
pub(super) fn fact(name: &str, value: impl Into<Cell>) -> (String, Cell) {
    (name.into(), value.into())
}

impl Outline {
    pub(super) fn heading(&mut self, level: u8, text: impl Into<String>) {
        self.blocks.push(Block::Heading { level, text: text.into() });
    }

    pub(super) fn paragraph(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Paragraph { text: text.into() });
    }

    pub(super) fn list(&mut self, items: Vec<String>) {
        self.blocks.push(Block::List { items });
    }

    pub(super) fn facts(&mut self, rows: impl IntoIterator<Item = (String, Cell)>) {
        self.blocks.push(Block::Facts { rows: rows.into_iter().collect() });
    }

    pub(super) fn table(
        &mut self,
        columns: &[(&'static str, u8)],
        rows: impl IntoIterator<Item = Row>,
    ) {
        let columns = columns.iter().map(|&(title, width)| Column { title, width }).collect();
        self.blocks.push(Block::Table { columns, rows: rows.into_iter().collect() });
    }

    pub fn html(&self) -> io::Result<Vec<u8>> {
        template::fill(
            include_str!("outline.html"),
            self,
            &[("style", include_str!("outline.css"))],
        )
    }
}
