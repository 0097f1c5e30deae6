//! The proforma as an xlsx workbook to fill in.

use rust_xlsxwriter::{
    Color, ConditionalFormatFormula, DataValidation, DocProperties, ExcelDateTime, Format,
    FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError,
};

use super::table::FACT;
use crate::pics::Proforma;
use crate::pics::template::{FACTS, NOTES, first_answer};

const TITLE: &str = "PICS: what the supplier declares about the exchange";
/// Each heading with its width in characters.
const COLUMNS: [(&str, usize); 6] = [
    ("Item", 50),
    ("Question", 52),
    ("Clause", 22),
    ("Status", 30),
    ("Answer", 18),
    ("Comment", 30),
];
const ANSWER: u16 = 4;
const HEADER: u32 = 4;
const ANSWERS: [&str; 3] = ["yes", "no", "n/a"];
/// In points.
const LINE_HEIGHT: f64 = 15.0;

pub fn form(proforma: &Proforma) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    // With a fixed date, the file has the same octets each time.
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    workbook.set_properties(&DocProperties::new().set_title(TITLE).set_creation_datetime(&created));
    let sheet = workbook.add_worksheet().set_name("PICS")?;
    head(sheet)?;

    let mut row = HEADER;
    for (name, question) in FACTS {
        row += 1;
        entry(sheet, row, [&format!("{FACT}{name}"), question, "", "", "", ""], false)?;
    }
    let (first, mut section) = (row + 1, None);
    for item in &proforma.items {
        row += 1;
        let own = item.name.split('.').next();
        let (status, answer) = (item.status.to_string(), first_answer(item));
        let texts = [&item.name, &item.question, &item.reference, &status, answer, ""];
        entry(sheet, row, texts, std::mem::replace(&mut section, own) != own)?;
    }
    let list = DataValidation::new().allow_list_strings(&ANSWERS)?;
    let list = list.set_error_message("Choose yes, no or n/a, or leave the cell empty.")?;
    sheet.add_data_validation(first, ANSWER, row, ANSWER, &list)?;
    let claimed = ConditionalFormatFormula::new()
        .set_rule(format!("=${}=\"yes\"", super::grid::address((first, ANSWER.into()))).as_str())
        .set_format(Format::new().set_background_color(Color::RGB(0xc6_ef_ce)));
    sheet.add_conditional_format(first, ANSWER, row, ANSWER, &claimed)?;
    workbook.save_to_buffer()
}

/// All down to the header, which stays in view and tops each printed page.
fn head(sheet: &mut Worksheet) -> Result<(), XlsxError> {
    sheet.write_string_with_format(0, 0, TITLE, &Format::new().set_bold().set_font_size(14))?;
    for (row, note) in (1..HEADER).zip(NOTES) {
        sheet.write_string(row, 0, note)?;
    }
    let format = Format::new().set_bold().set_font_color(Color::White);
    let format = format.set_background_color(Color::RGB(0x1f3864));
    for (column, (heading, width)) in (0..).zip(COLUMNS) {
        sheet.write_string_with_format(HEADER, column, heading, &format)?;
        sheet.set_column_width(column, width as f64)?;
    }
    sheet.set_freeze_panes(HEADER + 1, 0)?.set_repeat_rows(HEADER, HEADER)?;
    sheet.set_selection(HEADER + 1, ANSWER, HEADER + 1, ANSWER)?;
    sheet.set_landscape().set_print_fit_to_pages(1, 0);
    Ok(())
}

fn entry(
    sheet: &mut Worksheet,
    row: u32,
    texts: [&str; COLUMNS.len()],
    opens_section: bool,
) -> Result<(), XlsxError> {
    // In a cell that is formatted as text, a version stays as it is typed.
    let plain = Format::new().set_num_format("@").set_text_wrap().set_align(FormatAlign::Top);
    let plain = plain.set_border(FormatBorder::Thin).set_border_color(Color::Silver);
    let plain = match opens_section {
        true => plain.set_border_top(FormatBorder::Medium).set_border_top_color(Color::Gray),
        false => plain,
    };
    let input = plain.clone().set_background_color(Color::RGB(0xff_f9_e5));
    for (column, text) in (0..).zip(texts) {
        let format = if column == ANSWER { &input } else { &plain };
        sheet.write_string_with_format(row, column, text, format)?;
    }
    // Not every program fits a row to its text when it opens the file.
    let lines = texts.iter().zip(COLUMNS).map(|(text, (_, width))| text.len().div_ceil(width));
    if let Some(lines @ 2..) = lines.max() {
        sheet.set_row_height(row, lines as f64 * LINE_HEIGHT + 2.0)?;
    }
    Ok(())
}
