//! The suite, the proforma and the sample files that ship inside the binary.

use std::sync::Arc;

use include_dir::{Dir, include_dir};

use crate::input::Source;

static TESTCASES: Dir = include_dir!("$CARGO_MANIFEST_DIR/testcases");
static SELFTEST_PICS: Dir = include_dir!("$CARGO_MANIFEST_DIR/pics/selftest");

macro_rules! source {
    ($path:literal) => {
        Source::new($path, include_str!(concat!("../", $path)))
    };
}

pub fn proforma() -> Arc<Source> {
    source!("pics/proforma.yaml")
}

/// The PIXIT that `init` writes.
pub fn pixit_proforma() -> Arc<Source> {
    source!("pixit/proforma.yaml")
}

/// The PIXIT of the in-process stub.
pub fn pixit() -> Arc<Source> {
    source!("pixit/stub.pixit.yaml")
}

/// PICS files that between them select every case. The first is the default PICS.
pub fn stub_pics() -> Vec<Arc<Source>> {
    files(&SELFTEST_PICS, "pics/selftest").into_iter().map(|(_, source)| source).collect()
}

/// The suite's files, each with its path inside the suite.
pub fn suite() -> Vec<(String, Arc<Source>)> {
    files(&TESTCASES, "testcases")
}

/// Those of one of its folders.
pub fn suite_folder(name: &str) -> Vec<(String, Arc<Source>)> {
    TESTCASES.get_dir(name).map(|folder| files(folder, "testcases")).unwrap_or_default()
}

/// The files of the probe's suite. It borrows the shared steps.
pub fn probe() -> Vec<(String, Arc<Source>)> {
    let own = [
        ("requirements/probe.yaml".into(), source!("runner/probe/requirements.yaml")),
        ("calls.yaml".into(), source!("runner/probe/calls.yaml")),
    ];
    suite_folder("steps").into_iter().chain(own).collect()
}

fn files(dir: &Dir, root: &str) -> Vec<(String, Arc<Source>)> {
    let mut found: Vec<_> = dir.dirs().flat_map(|dir| files(dir, root)).collect();
    for file in dir.files().filter(|file| file.path().extension().is_some_and(|e| e == "yaml")) {
        let path = file.path().to_string_lossy().into_owned();
        let text = String::from_utf8_lossy(file.contents());
        found.push((path.clone(), Source::new(format!("{root}/{path}"), text)));
    }
    found.sort_by(|a, b| a.0.cmp(&b.0));
    found
}
