//! The outputs of an audit, read by other programs.

use super::{AUDIT, leaked};
use crate::chromium::Chromium;
use crate::support::Folder;

/// A folder with the audit of a leaking gateway's trace in `a`.
fn audited() -> Folder {
    let folder = leaked();
    folder.run(&format!("{AUDIT} --out a")).exits(1);
    folder
}

#[test]
#[ignore = "needs Chromium; .ci/interop runs it"]
fn a_reader_sees_the_offending_message_and_no_digit() {
    let folder = audited();
    let mut page = Chromium::open(&folder.path("a/report.html"));
    assert_eq!(page.texts(".notice"), ["This is an audit of a capture. It certifies nothing."]);
    assert_eq!(page.texts(".arrow > b")[..2], ["IAM", "✗ IAM"]);
    assert!(page.texts(".marked .field").contains(&"digits: xxxxxxxxxxxxx".into()));
    assert!(!folder.read("a/report.html").contains("7946"));
    page.assert_quiet();
}

#[test]
#[ignore = "needs xmllint and the schema in CONFORM7_JUNIT_SCHEMA; .ci/interop runs it"]
fn junit_meets_its_schema() {
    let schema = std::env::var("CONFORM7_JUNIT_SCHEMA").expect("the path of junit-10.xsd");
    audited().tool("xmllint", &["--noout", "--nonet", "--schema", &schema, "a/junit.xml"]);
}
