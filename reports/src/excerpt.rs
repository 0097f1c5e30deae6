//! A place in an input file with its line of text, and how it is drawn.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Longer lines are shown around the place only.
const WIDEST: usize = 160;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Excerpt {
    pub file: String,
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// In characters.
    pub length: usize,
    /// The whole line.
    pub text: String,
    /// In a workbook, the sheet and cell, as in `PICS!E12`. `line` is then its row.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cell: Option<String>,
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cell {
            Some(cell) => write!(f, "{}:{cell}", self.file),
            None => write!(f, "{}:{}:{}", self.file, self.line, self.column),
        }
    }
}

impl Excerpt {
    /// The line under its file name, with the place underlined and `label` hung from it.
    pub fn draw(&self, label: &str) -> String {
        let start = self.column.saturating_sub(1);
        let hidden = if start > WIDEST / 2 + WIDEST / 4 { start - WIDEST / 2 } else { 0 };
        let printable = |c: char| if c.is_control() { ' ' } else { c };
        let text: String = self.text.chars().skip(hidden).take(WIDEST).map(printable).collect();
        let number = format!("{:>3}", self.line);
        let margin = " ".repeat(number.len());
        let indent = " ".repeat(start - hidden);
        let length = self.length.clamp(1, WIDEST - (start - hidden));
        let mut drawn = format!("{margin} ╭─[{self}]\n{number} │ {}\n", text.trim_end());
        if label.is_empty() {
            drawn += &format!("{margin} · {indent}{}\n", "─".repeat(length));
        } else {
            let (left, right) = ("─".repeat(length / 2), "─".repeat(length - length / 2 - 1));
            drawn += &format!("{margin} · {indent}{left}┬{right}\n");
            drawn += &format!("{margin} · {indent}{}╰── {label}\n", " ".repeat(length / 2));
        }
        drawn
    }
}
