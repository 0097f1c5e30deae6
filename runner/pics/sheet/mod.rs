//! A PICS as a spreadsheet. Its table becomes the tree that YAML gives, and is read as that is.

mod csv;
mod form;
mod grid;
mod ods;
mod table;
mod tree;
mod workbook;
mod xlsx;

use std::path::Path;
use std::sync::Arc;

use csv::Stop;
pub use form::form;
use grid::Refusal;
use table::Table;
use tree::{Origin, tree};

use super::Proforma;
use crate::input::{Diagnostics, Node, Source, Span};

const ZIP: &[u8] = b"PK\x03\x04";
/// An xls file is a compound file, and so is an xlsx file with a password.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";
const SHEET_ENDINGS: [&str; 5] = ["csv", "tsv", "xlsx", "xls", "ods"];

/// The tree of a PICS file in any format. The name decides only where the contents leave a doubt.
pub fn parse(
    name: &str,
    octets: &[u8],
    proforma: &Proforma,
    errors: &mut Diagnostics,
) -> Option<Node> {
    let items = proforma.names();
    if octets.starts_with(COMPOUND_FILE) {
        return refuse(name, workbook::locked(), errors);
    }
    if octets.starts_with(ZIP) {
        return match workbook::read(octets) {
            Ok(book) => match Table::find(&book.sheets, &items) {
                Some(table) => Some(tree(table, &Origin::Workbook(name), errors)),
                None => refuse(name, headless(), errors),
            },
            Err(refusal) => refuse(name, refusal, errors),
        };
    }
    let source = Source::decode(name, octets, errors)?;
    let ending = Path::new(name).extension().unwrap_or_default();
    let ends_in = |all: &[&str]| all.iter().any(|known| ending.eq_ignore_ascii_case(known));
    if ends_in(&["yaml", "yml"]) {
        return Node::parse(&source, errors);
    }
    let mut first_stop = None;
    for (book, end) in csv::readings(&source.text) {
        match (Table::find(&book.sheets, &items), end) {
            (Some(table), Ok(())) => return Some(tree(table, &Origin::Text(&source), errors)),
            (Some(_), Err(stop)) => return stopped(&source, stop, errors),
            (None, end) => first_stop = first_stop.or(Some(end)),
        }
    }
    if !ends_in(&SHEET_ENDINGS) {
        return Node::parse(&source, errors);
    }
    // Whether YAML is right under such a name shows only once it is read.
    let yaml = Node::parse(&source, &mut Diagnostics::default());
    match first_stop {
        _ if yaml.is_some_and(|root| root.get("answers").is_some()) => Node::parse(&source, errors),
        Some(Err(stop)) => stopped(&source, stop, errors),
        _ => refuse(name, headless(), errors),
    }
}

fn headless() -> Refusal {
    let cause = "has no row with the headings `item` and `answer`".into();
    Refusal {
        cause,
        remedy: "add one above the items, or fill in the sheet that `conform7 init` writes",
    }
}

fn refuse(
    name: &str,
    Refusal { cause, remedy }: Refusal,
    errors: &mut Diagnostics,
) -> Option<Node> {
    errors.general(format!("{name} {cause}"), remedy)
}

fn stopped(source: &Arc<Source>, stop: Stop, errors: &mut Diagnostics) -> Option<Node> {
    match stop {
        Stop::Refused(refusal) => refuse(&source.name, refusal, errors),
        Stop::Quote(offset) => errors.at(
            &Span::new(source, offset..offset + 1),
            "this quote is not closed",
            "end the field with a quote, and write each quote within it twice",
        ),
    }
}
