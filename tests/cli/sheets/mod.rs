//! A PICS as a spreadsheet: the one that `init` writes, and those that suppliers send back.

mod text;
mod workbooks;

use serde_json::{Value, json};

use crate::support::{Folder, LEAK};

/// With it, a run compiles next to nothing.
const SUITE: &str = "
- { id: CLIP_1, title: A call, role: transit, checks: Q.731.5/6.4.2.2.1/request-passed,
    body: [{ send: preceding, IAM: {} }, { expect: succeeding, IAM: {} }] }";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("suite/one.yaml", SUITE);
    folder
}

/// All that the record holds of a PICS, but its file.
#[track_caller]
fn as_read(folder: &Folder, file: &str) -> Value {
    folder.run(&format!("run --suite suite --out o --force --report junit --pics {file}")).exits(0);
    let record = folder.record("o");
    json!([record["implementation"], record["answers"], record["pics"]["items"]])
}

/// The PICS that the samples of both modules stand for.
fn wanted(folder: &Folder) -> Value {
    let yaml = "
implementation: { name: 'Zürich \"Lite\", 2', version: '4.10' }
answers: { role.transit: yes, role.msc: no, service.clip: yes, service.clir: yes, service.mcid: no }";
    folder.write("wanted.yaml", yaml);
    as_read(folder, "wanted.yaml")
}

#[track_caller]
fn refused(folder: &Folder, file: &str, contents: impl AsRef<[u8]>, words: &[&str]) {
    folder.write(file, contents);
    let ran = folder.run(&format!("check --suite suite --pics {file}")).exits(2).says("help: ");
    words.iter().fold(ran, |ran, text| ran.says(text));
}

#[test]
fn init_writes_the_same_pics_as_a_sheet_and_the_same_octets_each_time() {
    let folder = folder();
    folder.run("init a").exits(0).says("a/exchange.pics.xlsx");
    folder.run("init b").exits(0);
    assert!(folder.files("a") == folder.files("b"));
    assert_eq!(as_read(&folder, "a/exchange.pics.xlsx"), as_read(&folder, "a/exchange.pics.yaml"));
}

#[test]
fn init_keeps_a_sheet_that_is_there() {
    let folder = folder();
    folder.write("lab/exchange.pics.xlsx", "mine");
    folder.run("init lab").exits(0).says("left as it is");
    assert_eq!(folder.read("lab/exchange.pics.xlsx"), "mine");
    folder.run("init lab --force").exits(0);
    assert!(folder.files("lab")["exchange.pics.xlsx"].starts_with(b"PK"));
}

#[test]
fn a_failure_under_a_sheet_is_recorded_reported_and_repeated() {
    let folder = folder();
    folder.run("init .").exits(0);
    let run = format!("run --pics exchange.pics.xlsx --fault {LEAK} --filter CLIR_OUTGW_02");
    let ran = folder.run(&format!("{run} --set service.mcid=no --out o")).exits(1);
    let again = ran.out.lines().find_map(|line| line.split_once("again: conform7 ")).unwrap().1;
    assert!(again.contains("--pics exchange.pics.xlsx"), "{again}");
    folder.run(again).exits(1).says("1 failed");
    assert!(folder.read("o/pctr.html").contains("exchange.pics.xlsx"));
    folder.run("report o --out p").exits(1);

    // The record keeps the cells as CSV, which is a PICS in its turn.
    let record = folder.record("o");
    assert_eq!(record["answers"]["service.mcid"], false);
    folder.write("kept.csv", record["pics"]["text"].as_str().unwrap());
    assert_eq!(as_read(&folder, "kept.csv"), as_read(&folder, "exchange.pics.yaml"));
}

#[test]
#[ignore = "needs python3-openpyxl"]
fn openpyxl_finds_the_drop_down_and_fills_the_sheet_in() {
    const FILL: &str = "
import openpyxl
book = openpyxl.load_workbook('exchange.pics.xlsx')
sheet = book['PICS']
print([cell.value for cell in sheet[5]])
cells = {row[0].value: row[4] for row in sheet.iter_rows(min_row=6)}
[rule] = sheet.data_validations.dataValidation
print(rule.formula1, [item for item, cell in cells.items() if cell.coordinate not in rule.sqref])
print({cell.number_format for cell in cells.values()})
given = {'implementation.name': 'Z\\u00fcrich \"Lite\", 2', 'implementation.version': '4.10',
    'role.transit': 'Y', 'role.msc': False, 'service.clip': True, 'service.clir': 'yes', 'service.mcid': 'N/A'}
for item, cell in cells.items():
    cell.value = given.get(item)
book.save('filled.xlsx')
cells['role.hlr'].value = '=E9'
book.save('formula.xlsx')
";
    let folder = folder();
    folder.run("init .").exits(0);
    assert_eq!(
        folder.tool("/usr/bin/python3", &["-c", FILL]),
        "['Item', 'Question', 'Clause', 'Status', 'Answer', 'Comment']\n\
         \"yes,no,n/a\" ['implementation.name', 'implementation.version', 'implementation.supplier']\n\
         {'@'}\n"
    );
    assert_eq!(as_read(&folder, "filled.xlsx"), wanted(&folder));
    folder.run("check --pics formula.xlsx").exits(2).says("PICS!E17").says("but not its result");
}
