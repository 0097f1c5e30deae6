//! Finds the table of items and answers among a file's sheets, and whatever there would be misread.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::grid::{At, Cell, Kind, Row, Sheet, address};
use crate::input::{Diagnostics, Node, Source, Span, plain};

/// What an item starts with that is a fact about the implementation.
pub const FACT: &str = "implementation.";
const MOST_ROWS: usize = 1000;
const ITEM: [&str; 2] = ["item", "items"];
/// The first of these that a header has counts.
const ANSWER: [&str; 4] = ["answer", "answers", "support", "supported"];

#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub sheet: &'a Sheet,
    pub at: At,
}

impl<'a> Place<'a> {
    pub fn cell(self) -> Option<&'a Cell> {
        self.sheet.get(self.at)
    }

    pub fn text(self) -> &'a str {
        self.cell().map_or("", |cell| &cell.text)
    }

    /// A text file has one sheet, without a name, and its places are shown as lines.
    fn name(self) -> String {
        match self.sheet.name.as_str() {
            "" => "another row".into(),
            _ => format!("cell {}", address(self.at)),
        }
    }
}

/// An item's cell and its answer's, which may be empty.
pub type Entry<'a> = [Place<'a>; 2];
/// A place, a cause and a remedy.
pub type Fault<'a> = (Place<'a>, String, String);

pub struct Table<'a> {
    pub header: Entry<'a>,
    pub entries: Vec<Entry<'a>>,
    pub faults: Vec<Fault<'a>>,
}

/// What all the ways of writing an item have in common.
fn key(item: &str) -> String {
    plain(item).to_lowercase()
}

fn is_flag(text: &str) -> bool {
    let node = || Node::text(&Span::new(&Source::new("", ""), 0..0), text);
    plain(text).len() <= "false".len() && Diagnostics::default().flag(&node()).is_some()
}

/// The name of the fact that an item stands for.
pub fn fact(item: &str) -> Option<String> {
    Some(key(item).strip_prefix(FACT)?.into())
}

/// The columns with the first of these headings that the row has. What follows a heading in
/// brackets, or on a second line, is a hint to whoever fills it in.
fn headed(row: &Row, headings: &[&str]) -> Vec<u32> {
    let columns = |heading: &&str| {
        let is_it = |cell: &Cell| {
            let words = cell.text.split(['(', '[', ':', '?', '*', '\n']).next().unwrap_or_default();
            plain(words).eq_ignore_ascii_case(heading)
        };
        row.iter().filter(|(_, cell)| is_it(cell)).map(|(column, _)| *column).collect::<Vec<_>>()
    };
    headings.iter().map(columns).find(|columns| !columns.is_empty()).unwrap_or_default()
}

/// The columns of the items and those of the answers, if the row is a header.
fn header(row: &Row) -> Option<[Vec<u32>; 2]> {
    Some([headed(row, &ITEM), headed(row, &ANSWER)]).filter(|both| !both.iter().any(Vec::is_empty))
}

fn first_header(sheet: &Sheet) -> Option<Entry<'_>> {
    let mut rows = sheet.rows.iter();
    rows.find_map(|(row, cells)| Some(header(cells)?.map(|c| Place { sheet, at: (*row, c[0]) })))
}

impl<'a> Table<'a> {
    /// `None` if no sheet has a header. `items` are those of the proforma.
    pub fn find(sheets: &'a [Sheet], items: &[&str]) -> Option<Self> {
        let mut headers = sheets.iter().filter_map(first_header);
        let mut table = Self { header: headers.next()?, entries: Vec::new(), faults: Vec::new() };
        let own = table.header[0].sheet;
        for [other, _] in headers {
            let cause =
                format!("the sheets `{}` and `{}` both hold a PICS", own.name, other.sheet.name);
            let remedy = "delete one, which may be hidden, or change its heading `answer`";
            table.fault(other, cause, remedy);
        }
        if table.faults.is_empty() {
            table.read(own);
            table.refuse_repeats();
            table.refuse_strays(sheets, items);
        }
        Some(table)
    }

    fn fault(&mut self, place: Place<'a>, cause: impl Into<String>, remedy: impl Into<String>) {
        self.faults.push((place, cause.into(), remedy.into()));
    }

    /// A header may come again, as at the top of each page, and then gives the columns anew.
    fn read(&mut self, sheet: &'a Sheet) {
        let [mut items, mut answers] = self.header.map(|place| place.at.1);
        let mut areas = Areas::new(sheet);
        for (&row, cells) in sheet.rows.range(self.header[0].at.0..) {
            let place = |column| Place { sheet, at: (row, column) };
            if self.entries.len() + self.faults.len() > MOST_ROWS {
                let cause = format!("the table has over {MOST_ROWS} items");
                return self.fault(
                    self.header[0],
                    cause,
                    "remove the rows that are not of the PICS",
                );
            }
            if let Some(columns) = header(cells) {
                for second in columns.iter().filter_map(|same| same.get(1)) {
                    let cause = format!("two columns have the heading `{}`", place(*second).text());
                    self.fault(place(*second), cause, "give another to the one that is not meant");
                }
                [items, answers] = columns.map(|columns| columns[0]);
                continue;
            }
            let (item, own) = (place(items), place(answers));
            if item.cell().is_none() {
                if own.cell().is_some() {
                    let remedy = "write the item in its column, or clear the answer";
                    self.fault(own, "this answer stands in a row with no item", remedy);
                }
                continue;
            }
            // A title may be merged across the table.
            let shown = areas.first_of(own.at).filter(|first| *first != item.at);
            let answer = shown.map_or(own, |at| Place { sheet, at });
            if own.cell().is_some() && own.text() != answer.text() {
                self.fault(own, "this answer is hidden under a merged cell", "unmerge the cells");
            } else if answer.cell().is_some() {
                self.enter([item, answer]);
            } else if let Some((column, _)) = cells.iter().find(|(_, cell)| is_flag(&cell.text)) {
                let cause = "this looks like an answer, but the row's answer column is empty";
                self.fault(place(*column), cause, "write the answer under the heading `answer`");
            } else if !is_title(item) {
                self.enter([item, own]);
            }
        }
    }

    fn enter(&mut self, [item, answer]: Entry<'a>) {
        let is_fact = fact(item.text()).is_some();
        let faults =
            [(item, false), (answer, is_fact)].into_iter().filter_map(|(place, is_fact)| {
                unreadable(place.cell()?, is_fact)
                    .map(|(cause, remedy)| (place, cause, remedy.into()))
            });
        match faults.collect::<Vec<Fault>>() {
            none if none.is_empty() => self.entries.push([item, answer]),
            faults => self.faults.extend(faults),
        }
    }

    fn refuse_repeats(&mut self) {
        let mut seen = HashMap::new();
        self.entries.retain(|[item, _]| {
            let first = *seen.entry(key(item.text())).or_insert(*item);
            if first.at != item.at {
                let cause = format!("`{}` stands twice: here and in {}", item.text(), first.name());
                self.faults.push((*item, cause, "keep one of the rows".into()));
            }
            first.at == item.at
        });
    }

    /// Rows that seem to answer an item which the table leaves open: above the header, on another
    /// sheet, or with the item in the wrong column.
    fn refuse_strays(&mut self, sheets: &'a [Sheet], items: &[&str]) {
        let answered = self.entries.iter().filter(|[_, answer]| answer.cell().is_some());
        let answered: HashSet<_> = answered.map(|[item, _]| key(item.text())).collect();
        let places = self.entries.iter().map(|[item, _]| item);
        let places = places.chain(self.faults.iter().map(|(place, ..)| place));
        let judged: HashSet<_> = places.map(|place| place.at.0).collect();
        for sheet in sheets {
            let is_own = std::ptr::eq(sheet, self.header[0].sheet);
            for (row, cells) in
                sheet.rows.iter().filter(|(row, _)| !is_own || !judged.contains(row))
            {
                let has_flag = cells.values().any(|cell| is_flag(&cell.text));
                let is_stray = |cell: &Cell| {
                    let name = key(&cell.text);
                    let is_given = match fact(&name) {
                        Some(_) => cells.len() > 1 && !name.contains(' '),
                        None => has_flag && items.contains(&name.as_str()),
                    };
                    is_given && !answered.contains(&name)
                };
                if let Some((column, cell)) = cells.iter().find(|(_, cell)| is_stray(cell)) {
                    let cause = format!("`{}` is answered outside the table", cell.text);
                    let remedy = "move it under the headings `item` and `answer`";
                    self.fault(Place { sheet, at: (*row, *column) }, cause, remedy);
                }
            }
        }
    }
}

/// Whether what stands in the column of the items, with no answer, cannot be meant as an item.
fn is_title(place: Place) -> bool {
    let text = place.text();
    let is_name = text.chars().all(|c| c.is_ascii_alphabetic() || "._-".contains(c));
    !(is_name && text.trim_matches('.').contains('.'))
}

/// Why a cell cannot be taken as its text, and a remedy.
fn unreadable(cell: &Cell, is_fact: bool) -> Option<(String, &'static str)> {
    let retype = "format the cell as text, and type it again";
    Some(match cell.kind {
        Kind::Error => (format!("this cell holds the error {}", cell.text), "type its value"),
        Kind::Uncomputed => (
            "this cell holds a formula, but not its result".into(),
            "type the value, or open the file in a spreadsheet program and save it",
        ),
        Kind::Date if is_fact => (
            "this cell holds a date, which is what a version such as 4.2 may become".into(),
            retype,
        ),
        Kind::Date => ("this cell holds a date".into(), "write the item, or `yes` or `no`"),
        Kind::Number if is_fact => {
            let cause = "in which a version such as 4.10 or 4.0 loses its last digit";
            (format!("this cell holds the number {}, {cause}", cell.text), retype)
        }
        Kind::Text | Kind::Boolean | Kind::Number => return None,
    })
}

/// The merged areas of a sheet, for a reader that goes down its rows.
struct Areas {
    /// The last to start comes first.
    ahead: Vec<(At, At)>,
    /// The latest to have started at each column.
    started: BTreeMap<u32, (At, At)>,
}

impl Areas {
    fn new(sheet: &Sheet) -> Self {
        let mut ahead = sheet.merged.clone();
        ahead.sort_by(|a, b| b.cmp(a));
        Self { ahead, started: BTreeMap::new() }
    }

    /// The cell whose value is shown over `at`, if that is merged.
    fn first_of(&mut self, (row, column): At) -> Option<At> {
        while let Some((first, last)) = self.ahead.pop_if(|(first, _)| first.0 <= row) {
            self.started.insert(first.1, (first, last));
        }
        loop {
            let (first, last) = *self.started.range(..=column).next_back()?.1;
            if last.0 >= row {
                return (last.1 >= column).then_some(first);
            }
            self.started.remove(&first.1);
        }
    }
}
