//! The filled cells of a sheet, whatever its file format, within limits.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::input::plain;

/// In a whole file. The proforma has some 400 cells and 15,000 characters.
const MOST_CELLS: usize = 100_000;
const MOST_TEXT: usize = 16 << 20;
const LONGEST_CELL: usize = 32 << 10;
const LONGEST_NAME: usize = 256;
const MOST_SHEETS: usize = 64;
const TRIM: &str = "copy the PICS alone to a new file";

/// Why a file cannot be read. The cause follows the file's name.
pub struct Refusal {
    pub cause: String,
    pub remedy: &'static str,
}

impl Refusal {
    pub fn too_large(what: String) -> Self {
        Self { cause: format!("{what}, which is far more than a PICS"), remedy: TRIM }
    }

    pub fn damaged(error: impl std::fmt::Display) -> Self {
        let remedy = "open it in a spreadsheet program, and save it again as xlsx, ods or CSV";
        Self { cause: format!("is not a readable workbook: {error}"), remedy }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Text,
    Boolean,
    Number,
    /// Or a time.
    Date,
    /// Such as `#REF!`.
    Error,
    /// A formula whose result the file does not hold.
    Uncomputed,
}

#[derive(Clone)]
pub struct Cell {
    pub kind: Kind,
    /// Without space around it.
    pub text: String,
    /// Where it stands, if the file is text.
    pub range: Range<usize>,
}

impl Cell {
    /// `None` if there is nothing to see.
    pub fn new(kind: Kind, text: &str) -> Option<Self> {
        let text = text.trim();
        (!plain(text).is_empty() || kind != Kind::Text).then(|| Self {
            kind,
            text: text.into(),
            range: 0..0,
        })
    }
}

/// A row and a column, counted from 0.
pub type At = (u32, u32);
pub type Row = BTreeMap<u32, Cell>;

#[derive(Default)]
pub struct Sheet {
    pub name: String,
    pub rows: BTreeMap<u32, Row>,
    /// The first and the last cell of each area that is shown as one.
    pub merged: Vec<(At, At)>,
}

impl Sheet {
    pub fn get(&self, (row, column): At) -> Option<&Cell> {
        self.rows.get(&row)?.get(&column)
    }
}

/// As in `E12`.
pub fn address((row, column): At) -> String {
    let rests = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<_> = rests.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    format!("{}{}", String::from_iter(letters.iter().rev()), u64::from(row) + 1)
}

/// Cells go into the sheet that was opened last.
#[derive(Default)]
pub struct Book {
    pub sheets: Vec<Sheet>,
    cells: usize,
    text: usize,
}

impl Book {
    pub fn open(&mut self, name: &str) -> Result<(), Refusal> {
        if self.sheets.len() == MOST_SHEETS {
            return Err(Refusal::too_large(format!("has over {MOST_SHEETS} sheets")));
        }
        let name = &name[..name.floor_char_boundary(LONGEST_NAME)];
        self.sheets.push(Sheet { name: name.into(), ..Sheet::default() });
        Ok(())
    }

    pub fn put(&mut self, at: At, cell: Cell) -> Result<(), Refusal> {
        if cell.text.len() > LONGEST_CELL {
            let what = format!("has over {} KiB in {}", LONGEST_CELL >> 10, address(at));
            return Err(Refusal::too_large(what));
        }
        match self.charge(cell.text.len())?.rows.entry(at.0).or_default().insert(at.1, cell) {
            Some(_) => Err(Refusal::damaged(format!("it has the cell {} twice", address(at)))),
            None => Ok(()),
        }
    }

    pub fn merge(&mut self, first: At, last: At) -> Result<(), Refusal> {
        self.charge(0).map(|sheet| sheet.merged.push((first, last)))
    }

    fn charge(&mut self, text: usize) -> Result<&mut Sheet, Refusal> {
        self.cells += 1;
        self.text += text;
        if self.cells > MOST_CELLS {
            return Err(Refusal::too_large(format!("has over {MOST_CELLS} filled cells")));
        }
        if self.text > MOST_TEXT {
            return Err(Refusal::too_large(format!("has over {} MiB of text", MOST_TEXT >> 20)));
        }
        self.sheets.last_mut().ok_or_else(|| Refusal::damaged("a cell stands outside any sheet"))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn cells_have_the_addresses_that_spreadsheets_show() {
        let all = [(0, 0), (8, 25), (9, 26), (0, 701), (0, 702), (1_048_575, 16_383)];
        assert_eq!(all.map(super::address), ["A1", "Z9", "AA10", "ZZ1", "AAA1", "XFD1048576"]);
    }
}
