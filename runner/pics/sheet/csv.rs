//! Delimited text (RFC 4180) as a sheet. Each cell keeps its place, and a quote that is left open
//! is an error, as it would swallow the answers below it.

use super::grid::{Book, Cell, Kind, Refusal};

const DELIMITERS: [char; 3] = [',', ';', '\t'];
const LINE_ENDS: [char; 2] = ['\r', '\n'];

pub enum Stop {
    /// The offset of a quote that is not closed.
    Quote(usize),
    Refused(Refusal),
}

/// The text as it reads with each delimiter that it may have, as far as it can be read.
pub fn readings(text: &str) -> impl Iterator<Item = (Book, Result<(), Stop>)> {
    let declared = declared(text);
    let delimiters = declared.map_or(DELIMITERS.into(), |delimiter| vec![delimiter]);
    delimiters.into_iter().map(|delimiter| {
        let mut book = Book::default();
        let end = fill(&mut book, text, delimiter);
        (book, end)
    })
}

/// What a first line such as `sep=;` names. To the table, that line is a title like any other.
fn declared(text: &str) -> Option<char> {
    let (start, rest) = text.trim_start_matches('"').split_at_checked(4)?;
    rest.chars().next().filter(|c| start.eq_ignore_ascii_case("sep=") && !LINE_ENDS.contains(c))
}

fn fill(book: &mut Book, text: &str, delimiter: char) -> Result<(), Stop> {
    book.open("").map_err(Stop::Refused)?;
    let (mut start, mut row, mut column) = (0, 0, 0);
    while start < text.len() {
        let rest = &text[start..];
        let (value, length) = field(rest, delimiter).ok_or(Stop::Quote(start))?;
        if let Some(cell) = Cell::new(Kind::Text, &value) {
            let cell = Cell { range: start..start + length, ..cell };
            book.put((row, column), cell).map_err(Stop::Refused)?;
        }
        let (end, next) = match &rest[length..] {
            after if after.starts_with(delimiter) => (delimiter.len_utf8(), (row, column + 1)),
            after if after.starts_with("\r\n") => (2, (row + 1, 0)),
            _ => (1, (row + 1, 0)),
        };
        (row, column) = next;
        start += length + end;
    }
    Ok(())
}

/// The value of the field at the start of `text`, and its length there.
fn field(text: &str, delimiter: char) -> Option<(String, usize)> {
    let plain = |text: &str| {
        text.find(|c: char| c == delimiter || LINE_ENDS.contains(&c)).unwrap_or(text.len())
    };
    // `="4.10"` is how exports keep a spreadsheet from taking text for a number.
    let opened = text.trim_start_matches(' ');
    let Some(inside) = opened.strip_prefix('"').or_else(|| opened.strip_prefix("=\"")) else {
        return Some((text[..plain(text)].into(), plain(text)));
    };
    let mut close = inside.find('"')?;
    while inside[close + 1..].starts_with('"') {
        close += 2 + inside[close + 2..].find('"')?;
    }
    let (value, after) = (&inside[..close], &inside[close + 1..]);
    let length = text.len() - after.len() + plain(after);
    if after[..plain(after)].trim().is_empty() {
        return Some((value.replace("\"\"", "\""), length));
    }
    // Quotes around the first words only, as in `"Lite" edition`, are text.
    (!value.contains(LINE_ENDS)).then(|| (text[..length].into(), length))
}
