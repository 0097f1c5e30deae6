//! Captures, and what a run leaves: whatever is read can be reported.

#[path = "../../adapters/capture/tests/read/samples/mod.rs"]
mod samples;

use conform7_reports::certification::{pctr, sctr};
use conform7_reports::manifest::{Manifest, sha256};
use conform7_reports::{Record, html, journal, junit, pcap, text};

use super::files;

pub fn capture(octets: &[u8]) {
    let mut last = 0;
    let read = conform7_capture::read(octets, |signal| last = last.max(signal.frame));
    assert!(read.is_err() || read.is_ok_and(|reading| last <= reading.frames));
}

pub fn capture_samples() -> Vec<Vec<u8>> {
    let trace = |json: &Vec<u8>| pcap::trace(&Record::parse(json).unwrap()).unwrap();
    record_samples()
        .iter()
        .map(trace)
        .chain(samples::all().into_iter().map(|sample| sample.file))
        .collect()
}

pub fn record(octets: &[u8]) {
    Record::parse(octets).iter().for_each(report);
}

fn report(record: &Record) {
    drop((text::summary(record), junit::render(record), pcap::trace(record)));
    drop((html::render(record, ""), [pctr, sctr].map(|outline| outline(record, "").html())));
    record.cases.iter().for_each(|case| drop(text::case_in_full(record, case)));
}

/// The first release's record, and the same with every key that has come since.
pub fn record_samples() -> Vec<Vec<u8>> {
    let first = files("tests/cli/data/format-1/run", "result.json").concat();
    vec![serde_json::to_vec(&Record::parse(&first).unwrap()).unwrap(), first]
}

pub fn journal(octets: &[u8]) {
    journal::recover(octets).iter().for_each(|(record, _)| report(record));
}

pub fn journal_samples() -> Vec<Vec<u8>> {
    let (record, mut lines) = (Record::parse(&record_samples()[0]).unwrap(), Vec::new());
    journal::begin(&mut lines, &record).unwrap();
    journal::append(&mut lines, &record.cases[0]).unwrap();
    vec![lines]
}

pub fn manifest(octets: &[u8]) {
    if let Ok(manifest) = Manifest::parse(&String::from_utf8_lossy(octets)) {
        assert!(manifest.0.values().all(|digest| digest.len() == 64));
    }
}

pub fn manifest_samples() -> Vec<Vec<u8>> {
    vec![format!("{0}  result.json\r\n{0} *./junit.xml\n", sha256(b"")).into()]
}
