//! The PICS as a spreadsheet. Changes to a packed file rarely get past its checksums, so the
//! targets for xlsx and ods are given XML, and pack it themselves.

use std::io::{self, Cursor, Write};
use std::sync::LazyLock;

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::statements::{PROFORMA, pics_named};
use crate::pics;

/// Parts the sheet and the shared strings in the input of [`xlsx`].
const NEXT_PART: u8 = 0;
const FUZZED: [&str; 2] = ["xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"];
/// The parts of the form that `init` writes.
static FORM: LazyLock<Vec<(String, String)>> = LazyLock::new(|| {
    let mut archive = ZipArchive::new(Cursor::new(pics::form(&PROFORMA).unwrap())).unwrap();
    let all = 0..archive.len();
    all.map(|index| {
        let part = archive.by_index(index).unwrap();
        (String::from_utf8_lossy(part.name_raw()).into(), io::read_to_string(part).unwrap())
    })
    .collect()
});

const SHEET: &str = r#"<worksheet><dimension ref="A1:C4"/><sheetData>
<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="inlineStr"><is><t>answer</t></is></c></row>
<row r="2"><c r="A2" t="s"><v>1</v></c><c r="B2" t="b"><f>TRUE()</f><v>1</v></c></row>
<row r="4"><c r="A4" t="str"><v>service.clip</v></c><c r="B4" t="str"><v>Y</v></c><c r="D4" s="1"><v>4.2</v></c></row>
</sheetData><mergeCells count="1"><mergeCell ref="B4:C4"/></mergeCells></worksheet>"#;
const STRINGS: &str =
    r#"<sst uniqueCount="2"><si><t>item</t></si><si><r><t>role.transit</t></r></si></sst>"#;
const CONTENT: &str = r#"<office:spreadsheet><table:table table:name="PICS">
<table:table-row table:number-rows-repeated="2"><table:table-cell table:number-columns-repeated="3"/></table:table-row>
<table:table-row><table:table-cell><text:p>item</text:p></table:table-cell>
<table:table-cell table:number-columns-spanned="2"><text:p>answer<text:s text:c="2"/>&#32;</text:p></table:table-cell></table:table-row>
<table:table-row><table:table-cell office:value-type="string"><text:p>role.transit</text:p></table:table-cell>
<table:table-cell office:value-type="boolean" office:boolean-value="true"/></table:table-row>
</table:table></office:spreadsheet>"#;

fn packed<'a>(parts: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, contents) in parts {
        archive.start_file(name, stored).unwrap();
        archive.write_all(contents).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn workbook(octets: &[u8]) -> Vec<u8> {
    let fixed =
        FORM.iter().filter(|(name, _)| !FUZZED.contains(&&name[..]) && !name.contains("theme"));
    let fuzzed = FUZZED.into_iter().zip(octets.split(|octet| *octet == NEXT_PART));
    packed(fixed.map(|(name, text)| (&name[..], text.as_bytes())).chain(fuzzed))
}

/// CSV, or a packed workbook.
pub fn sheet(octets: &[u8]) {
    pics_named("input.csv", octets);
}

pub fn sheet_samples() -> Vec<Vec<u8>> {
    vec![
        b"PICS\r\n\r\nItem;Question;Answer\r\nrole.transit;\"A \"\"b\"\";\nc\";Y\r\n".into(),
        b"item,answer\nimplementation.name,\xc9t\xe9\n,\nservice.clip,N/A\n".into(),
        workbook(&xlsx_samples()[0]),
        packed([("content.xml", CONTENT.as_bytes())]),
    ]
}

pub fn xlsx(octets: &[u8]) {
    sheet(&workbook(octets));
}

pub fn xlsx_samples() -> Vec<Vec<u8>> {
    vec![[SHEET.as_bytes(), STRINGS.as_bytes()].join(&NEXT_PART)]
}

pub fn ods(octets: &[u8]) {
    sheet(&packed([("content.xml", octets)]));
}

pub fn ods_samples() -> Vec<Vec<u8>> {
    vec![CONTENT.into()]
}

#[test]
fn the_samples_of_sheets_are_read() {
    for (index, sample) in sheet_samples().iter().enumerate() {
        let read = pics_named("input.csv", sample).unwrap_or_else(|| panic!("sample {index}"));
        assert_eq!(read.claims("role.transit"), index != 1);
    }
}
