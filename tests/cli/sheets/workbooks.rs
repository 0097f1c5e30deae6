//! xlsx and ods, with all that a cell can hold.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet, XlsxError};
use zip::ZipArchive;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::{as_read, folder, refused, wanted};

type Change = fn(&mut Worksheet) -> Result<&mut Worksheet, XlsxError>;

/// Row 4 has an item and row 5 a fact, both unanswered.
fn xlsx(changes: &[Change]) -> Vec<u8> {
    let mut book = Workbook::new();
    for (change, name) in changes.iter().zip(["Ours", "Old"]) {
        let sheet = book.add_worksheet().set_name(name).unwrap();
        let items = ["Item", "role.transit", "service.clip", "role.hlr", "implementation.version"];
        sheet
            .write_column(0, 0, items)
            .unwrap()
            .write_column(0, 1, ["Answer", "yes", "yes"])
            .unwrap();
        change(sheet).unwrap();
    }
    book.save_to_buffer().unwrap()
}

fn archive(name: &str, contents: &str) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file(name, SimpleFileOptions::default()).unwrap();
    zip.write_all(contents.as_bytes()).unwrap();
    zip.finish().unwrap().into_inner()
}

/// `more` follows three sound rows.
fn ods(more: &str) -> Vec<u8> {
    let rows = [["item", "answer"], ["role.transit", "yes"], ["service.clip", "yes"]];
    let rows = rows.map(|[item, answer]| row(item, &cell("", answer))).concat();
    let table = format!("<table:table table:name='Ours'>{rows}{more}</table:table>");
    archive("content.xml", &format!("<office:spreadsheet>{table}</office:spreadsheet>"))
}

fn row(item: &str, rest: &str) -> String {
    format!("<table:table-row>{}{rest}</table:table-row>", cell("", item))
}

fn cell(attributes: &str, text: &str) -> String {
    format!("<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>")
}

/// LibreOffice saved both. They have a cover sheet, a merged title, a comment on a cell, booleans,
/// a formula, and one answer merged over two rows.
#[test]
fn what_libreoffice_saves_gives_the_pics_that_yaml_does() {
    let folder = folder();
    folder.write("p.ods", include_bytes!("../data/sheets/supplier.ods"));
    folder.write("p.xlsx", include_bytes!("../data/sheets/supplier.xlsx"));
    let wanted = wanted(&folder);
    for name in ["p.ods", "p.xlsx"] {
        assert_eq!(as_read(&folder, name), wanted, "{name}");
    }
}

#[test]
fn a_cell_of_xlsx_that_would_be_misread_is_refused_by_its_address() {
    fn date() -> Format {
        Format::new().set_num_format("dd.mm.yyyy")
    }
    let folder = folder();
    let changes: [(Change, &str, &str); 7] = [
        (|s| s.write(3, 1, 1), "B4", "`1` is neither yes nor no"),
        (|s| s.write_with_format(3, 1, 45000, &date()), "B4", "holds a date"),
        (|s| s.write(3, 1, Formula::new("=1/0").set_result("#DIV/0!")), "B4", "error #DIV/0!"),
        (|s| s.write(4, 1, 4.10), "B5", "the number 4.1,"),
        (|s| s.write_with_format(4, 1, 45326, &date()), "B5", "format the cell as text"),
        (|s| s.write(8, 0, "role.transit"), "A9", "here and in cell A2"),
        (|s| s.write(1_048_575, 1, "no"), "B1048576", "a row with no item"),
    ];
    for (change, address, cause) in changes {
        refused(&folder, "p.xlsx", xlsx(&[change]), &[&format!("[p.xlsx:Ours!{address}]"), cause]);
    }
    refused(
        &folder,
        "p.xlsx",
        xlsx(&[|s| Ok(s), |s| Ok(s)]),
        &["`Ours` and `Old` both hold a PICS"],
    );
    let headless: Change = |s| s.write(0, 1, "Reply")?.write(3, 1, "yes");
    refused(&folder, "p.xlsx", xlsx(&[|s| Ok(s), headless]), &["Old!A4", "outside the table"]);
}

#[test]
fn a_cell_of_ods_that_would_be_misread_is_refused_by_its_address() {
    let folder = folder();
    for (attributes, shown, cause) in [
        ("office:value-type='float' office:value='4.1'", "4,1", "the number 4.1,"),
        ("office:value-type='date' office:date-value='2026-02-04'", "4.2.", "holds a date"),
        ("office:value-type='string' calcext:value-type='error'", "#REF!", "error #REF!"),
    ] {
        let more = row("implementation.version", &cell(attributes, shown));
        refused(&folder, "p.ods", ods(&more), &["[p.ods:Ours!B4]", cause]);
    }
    let formula = row("role.hlr", "<table:table-cell table:formula='of:=[.B2]'/>");
    refused(&folder, "p.ods", ods(&formula), &["Ours!B4", "but not its result"]);
    let hidden = row("role.hlr", &cell("table:number-rows-spanned='2'", "no"))
        + &row("role.msc", &cell("", "yes").replace(":table-cell", ":covered-table-cell"));
    refused(&folder, "p.ods", ods(&hidden), &["Ours!B5", "hidden under a merged cell"]);
}

#[test]
fn the_static_review_points_at_the_cell() {
    let folder = folder();
    folder.write("p.ods", ods(&row("hlr.clip_override", &cell("", "yes"))));
    let ran = folder.run("check --suite suite --pics p.ods").exits(1);
    ran.says("[p.ods:Ours!A4]").says("4 │ hlr.clip_override,yes");
}

#[test]
fn neither_the_last_cell_of_a_sheet_nor_its_styles_cost_memory() {
    let folder = folder();
    let mut plain = ZipArchive::new(Cursor::new(xlsx(&[|sheet| Ok(sheet)]))).unwrap();
    let font = format!("<fonts><font><name val='{}'/></font></fonts>", "x".repeat(500_000));
    let styles = format!(
        "<styleSheet>{font}<cellXfs>{}</cellXfs></styleSheet>",
        "<xf fontId='0'/>".repeat(2000)
    );
    let mut styled = ZipWriter::new_append(Cursor::new(archive("xl/styles.xml", &styles))).unwrap();
    let own = plain.index_for_name("xl/styles.xml").unwrap();
    for index in (0..plain.len()).filter(|index| *index != own) {
        styled.raw_copy_file(plain.by_index(index).unwrap()).unwrap();
    }
    folder.write("styled.xlsx", styled.finish().unwrap().into_inner());
    folder.write("p.xlsx", xlsx(&[|sheet| sheet.write(1_048_575, 16_383, "x")]));
    let gap = "<table:table-row table:number-rows-repeated='1048572'><table:table-cell/></table:table-row>";
    let last =
        format!("<table:table-cell table:number-columns-repeated='16382'/>{}", cell("", "x"));
    folder.write("p.ods", ods(&format!("{gap}{}", row("", &last))));
    for name in ["p.xlsx", "p.ods", "styled.xlsx"] {
        let script = format!("ulimit -d 262144; exec \"$0\" check --suite suite --pics {name}");
        let out = folder.tool("sh", &["-c", &script, &crate::support::binary()]);
        assert!(out.contains("1 of 1 cases would run"), "{out}");
    }
}

#[test]
fn a_file_that_is_too_large_or_no_workbook_is_refused() {
    let folder = folder();
    let full = cell("table:number-columns-repeated='16384'", "x");
    let full =
        format!("<table:table-row table:number-rows-repeated='1048000'>{full}</table:table-row>");
    let whole = xlsx(&[|sheet| Ok(sheet)]);
    for (octets, cause) in [
        (archive("xl/sharedStrings.xml", &" ".repeat(17 << 20)), "unpacks to over 16 MiB"),
        (ods(&full), "over 100000 filled cells"),
        (whole[..whole.len() / 2].into(), "is not a readable workbook"),
        (archive("word/document.xml", "<document/>"), "is not a readable workbook"),
        (ods("<table:table-row>"), "is not a readable workbook"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".into(), "old xls format"),
    ] {
        refused(&folder, "p.xlsx", octets, &[cause]);
    }
}
