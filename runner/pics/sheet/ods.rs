//! The cells of an OpenDocument spreadsheet, from its `content.xml`.
//!
//! calamine lays such a sheet out in full, which takes gigabytes if one cell is far from the rest.

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::grid::{At, Book, Cell, Kind, Refusal};

/// The longest run of spaces that is written out.
const MOST_SPACES: u32 = 16;

type Xml<'a> = Reader<&'a [u8]>;

pub fn read(content: &str) -> Result<Book, Refusal> {
    let mut xml = Reader::from_str(content);
    xml.config_mut().expand_empty_elements = true;
    let mut book = Book::default();
    let (mut rows, mut column) = (0..0, 0);
    loop {
        let tag = match xml.read_event().map_err(Refusal::damaged)? {
            Event::Start(tag) => tag,
            Event::End(tag) if tag.local_name().as_ref() == "spreadsheet" => return Ok(book),
            Event::Eof => return Err(Refusal::damaged("it holds no whole spreadsheet")),
            _ => continue,
        };
        match tag.local_name().as_ref() {
            "table" => {
                book.open(&attribute(&tag, "name")?.unwrap_or_default())?;
                rows = 0..0;
            }
            "table-row" => {
                rows = rows.end..past(rows.end, &tag, "number-rows-repeated")?;
                column = 0;
            }
            "table-cell" | "covered-table-cell" => {
                let first: At = (rows.start, column);
                let last = (
                    past(first.0, &tag, "number-rows-spanned")? - 1,
                    past(first.1, &tag, "number-columns-spanned")? - 1,
                );
                if last != first {
                    book.merge(first, last)?;
                }
                column = past(column, &tag, "number-columns-repeated")?;
                let Some(cell) = cell(&tag, &mut xml)? else { continue };
                for at in rows.clone().flat_map(|row| (first.1..column).map(move |c| (row, c))) {
                    book.put(at, cell.clone())?;
                }
            }
            // These hold cells that no sheet shows: deleted ones, and copies from other files.
            "tracked-changes" | "dde-links" | "shapes" => skip(&tag, &mut xml)?,
            _ => {}
        }
    }
}

/// Reads on to the end of the cell.
fn cell(tag: &BytesStart, xml: &mut Xml) -> Result<Option<Cell>, Refusal> {
    let shown = paragraphs(xml)?;
    let value =
        |name| attribute(tag, name).map(|value| value.or(shown.clone()).unwrap_or_default());
    // LibreOffice gives a second type, in a namespace of its own, which alone tells of an error.
    let (kind, text) = match attribute(tag, "value-type")?.as_deref() {
        _ if has_value(tag, "value-type", "error") => (Kind::Error, shown.unwrap_or_default()),
        None if shown.is_none() && attribute(tag, "formula")?.is_some() => {
            (Kind::Uncomputed, String::new())
        }
        // LibreOffice turns a boolean of xlsx into a number with such a formula.
        _ if has_value(tag, "formula", "of:=TRUE()") => (Kind::Boolean, "true".into()),
        _ if has_value(tag, "formula", "of:=FALSE()") => (Kind::Boolean, "false".into()),
        Some("boolean") => (Kind::Boolean, value("boolean-value")?),
        Some("float" | "percentage" | "currency") => (Kind::Number, value("value")?),
        Some("date" | "time") => (Kind::Date, value("date-value")?),
        _ => {
            let stored = attribute(tag, "string-value")?.filter(|text| !text.is_empty());
            (Kind::Text, stored.or(shown).unwrap_or_default())
        }
    };
    Ok(Cell::new(kind, &text))
}

/// The text of a cell, without that of its comment or of a drawing.
fn paragraphs(xml: &mut Xml) -> Result<Option<String>, Refusal> {
    let (mut lines, mut depth) = (Vec::<String>::new(), 0_usize);
    loop {
        let piece = match xml.read_event().map_err(Refusal::damaged)? {
            Event::Start(tag) => {
                let piece = match (depth, tag.local_name().as_ref()) {
                    (0, "p" | "h") => {
                        lines.push(String::new());
                        String::new()
                    }
                    (0, _) | (_, "annotation") => {
                        skip(&tag, xml)?;
                        continue;
                    }
                    (_, "s") => " ".repeat(past(0, &tag, "c")?.min(MOST_SPACES) as usize),
                    (_, "tab") => "\t".into(),
                    (_, "line-break") => "\n".into(),
                    _ => String::new(),
                };
                depth += 1;
                piece
            }
            Event::End(_) if depth == 0 => return Ok((!lines.is_empty()).then(|| lines.join("\n"))),
            Event::End(_) => {
                depth -= 1;
                continue;
            }
            Event::Text(text) => text.xml10_content().into(),
            Event::CData(text) => text.xml10_content().into(),
            Event::GeneralRef(name) => match name.resolve_char_ref().map_err(Refusal::damaged)? {
                Some(character) => character.into(),
                None => resolve_xml_entity(&name.xml10_content())
                    .ok_or_else(|| Refusal::damaged("a cell has an unknown entity"))?
                    .into(),
            },
            Event::Eof => return Err(Refusal::damaged("it ends within a cell")),
            _ => continue,
        };
        if let Some(line) = lines.last_mut().filter(|_| depth > 0) {
            *line += &piece;
        }
    }
}

fn skip(tag: &BytesStart, xml: &mut Xml) -> Result<(), Refusal> {
    xml.read_to_end(tag.name()).map(drop).map_err(Refusal::damaged)
}

/// The first attribute with this name, in any namespace.
fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>, Refusal> {
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(Refusal::damaged)?;
        if attribute.key.local_name().as_ref() == name {
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            return Ok(Some(value.map_err(Refusal::damaged)?.into()));
        }
    }
    Ok(None)
}

fn has_value(tag: &BytesStart, name: &str, value: &str) -> bool {
    let mut all = tag.attributes();
    let mut all = all.with_checks(false).map_while(Result::ok);
    all.any(|attribute| attribute.key.local_name().as_ref() == name && attribute.value == value)
}

/// `start` plus the count in an attribute, which is 1 if it is left out.
fn past(start: u32, tag: &BytesStart, name: &str) -> Result<u32, Refusal> {
    let count = attribute(tag, name)?.map_or(Some(1), |text| text.trim().parse().ok());
    let end = count.filter(|count| *count > 0).and_then(|count| start.checked_add(count));
    end.ok_or_else(|| Refusal::damaged(format!("its `{name}` is out of range")))
}
