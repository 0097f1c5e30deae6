//! The cells of an xlsx workbook, one by one, so that a far one costs no more than a near one.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, Xlsx};

use super::grid::{Book, Cell, Kind, Refusal};

pub fn read(octets: &[u8]) -> Result<Book, Refusal> {
    let mut file = Xlsx::new(Cursor::new(octets)).map_err(Refusal::damaged)?;
    let sheets = file.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let names: Vec<_> = sheets.map(|sheet| sheet.name.clone()).collect();
    if names.is_empty() {
        return Err(Refusal::damaged("it holds no sheet"));
    }
    let mut book = Book::default();
    for name in names {
        book.open(&name)?;
        for area in file.merge_cells_by_sheet_name(&name).map_err(Refusal::damaged)? {
            book.merge(area.start, area.end)?;
        }
        let mut cells = file.worksheet_cells_reader(&name).map_err(Refusal::damaged)?;
        while let Some(next) = cells.next_cell_with_formula_metadata().map_err(Refusal::damaged)? {
            if let Some(cell) = cell(&next.value, next.formula.is_some()) {
                book.put(next.pos, cell)?;
            }
        }
    }
    Ok(book)
}

fn cell(value: &DataRef, has_formula: bool) -> Option<Cell> {
    match value {
        DataRef::Empty if has_formula => Cell::new(Kind::Uncomputed, ""),
        DataRef::Empty => None,
        DataRef::String(text) => Cell::new(Kind::Text, text),
        DataRef::SharedString(text) => Cell::new(Kind::Text, text),
        DataRef::Bool(flag) => Cell::new(Kind::Boolean, &flag.to_string()),
        DataRef::Int(number) => Cell::new(Kind::Number, &number.to_string()),
        DataRef::Float(number) => Cell::new(Kind::Number, &number.to_string()),
        DataRef::DateTime(_) => Cell::new(Kind::Date, ""),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Cell::new(Kind::Date, text),
        DataRef::Error(error) => Cell::new(Kind::Error, &error.to_string()),
    }
}
