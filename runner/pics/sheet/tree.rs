//! A table of items and answers as the tree that a PICS in YAML gives, with each cell's place.

use std::sync::Arc;

use super::grid::address;
use super::table::{Place, Table, fact};
use crate::input::{Content, Diagnostics, Node, Source, Span};

/// Where the cells of a table come from.
pub enum Origin<'a> {
    Text(&'a Arc<Source>),
    /// The name of the file.
    Workbook(&'a str),
}

pub fn tree(table: Table, origin: &Origin, errors: &mut Diagnostics) -> Node {
    let entries = [&table.header].into_iter().chain(&table.entries).map(|entry| &entry[..]);
    let faults = table.faults.iter().map(|(place, ..)| std::slice::from_ref(place));
    let spans = spans(entries.chain(faults).collect(), origin);
    let (header, rest) = (&spans[0][0], &spans[1..]);
    let (of_entries, of_faults) = rest.split_at(table.entries.len());
    for ((_, cause, remedy), span) in table.faults.iter().zip(of_faults) {
        errors.add(&span[0], cause, remedy);
    }
    let (mut facts, mut answers) = (Vec::new(), Vec::new());
    for ([item, answer], spans) in table.entries.iter().zip(of_entries) {
        let value = match answer.cell() {
            Some(cell) => Node::text(&spans[1], &cell.text),
            None => Node { span: spans[0].clone(), content: Content::Empty },
        };
        match fact(item.text()) {
            Some(name) => facts.push((Node::text(&spans[0], &name), value)),
            None => answers.push((Node::text(&spans[0], item.text()), value)),
        }
    }
    let map =
        |entries: Vec<_>| Node { span: header.clone(), content: Content::Map(entries.into()) };
    let section = |name, entries| (Node::text(header, name), map(entries));
    map(vec![section("implementation", facts), section("answers", answers)])
}

/// A workbook has no text of its own to point into, or for the record to keep. So its cells are
/// copied out as CSV, each of `lines` to a line.
fn spans(lines: Vec<&[Place]>, origin: &Origin) -> Vec<Vec<Span>> {
    let (mut text, mut cells) = (String::new(), Vec::new());
    let mut range = |place: &Place, end| match origin {
        Origin::Text(_) => place.cell().map_or(0..0, |cell| cell.range.clone()),
        Origin::Workbook(_) => {
            let (start, name) = (text.len(), &place.sheet.name);
            cells.push((start, place.at.0 as usize + 1, format!("{name}!{}", address(place.at))));
            match place.text() {
                plain if !plain.contains([',', '"', '\r', '\n']) => text += plain,
                other => text += &format!("\"{}\"", other.replace('"', "\"\"")),
            }
            text.push(end);
            start..text.len() - 1
        }
    };
    let mut line = |places: &[Place]| {
        let end = |index| if index + 1 == places.len() { '\n' } else { ',' };
        places.iter().enumerate().map(|(index, place)| range(place, end(index))).collect::<Vec<_>>()
    };
    let ranges: Vec<_> = lines.into_iter().map(&mut line).collect();
    let source = match origin {
        Origin::Text(source) => Arc::clone(source),
        Origin::Workbook(name) => Arc::new(Source { name: (*name).into(), text, cells }),
    };
    let spans = |line: Vec<_>| line.into_iter().map(|range| Span::new(&source, range)).collect();
    ranges.into_iter().map(spans).collect()
}
