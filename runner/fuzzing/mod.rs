//! A fuzz target for each parser. `fuzz/run` gives them to libFuzzer, and a test keeps them working.

mod audit;
mod evidence;
mod sheets;
mod statements;
mod wire;

use std::path::Path;

/// A name, a function that must return whatever it is given, and samples for it.
pub type Target = (&'static str, fn(&[u8]), fn() -> Vec<Vec<u8>>);

pub const TARGETS: &[Target] = &[
    ("isup", wire::isup, || vectors("isup-corners.tsv")),
    ("q931", wire::q931, || vectors("q931-libpri.tsv")),
    ("dtap", wire::dtap, || vectors("dtap.tsv")),
    ("bssap", wire::bssap, wire::bssap_samples),
    ("sccp", wire::sccp, || vectors("sccp.tsv")),
    ("tcap", wire::tcap, || vectors("pycrate-map.txt")),
    ("sigtran", wire::sigtran, wire::sigtran_samples),
    ("mtp", wire::mtp, wire::mtp_samples),
    ("lapd", wire::lapd, wire::lapd_samples),
    ("yaml", statements::yaml, statements::yaml_samples),
    ("select", statements::select, statements::select_samples),
    ("pics", statements::pics, || files("pics", ".pics.yaml")),
    ("sheet", sheets::sheet, sheets::sheet_samples),
    ("xlsx", sheets::xlsx, sheets::xlsx_samples),
    ("ods", sheets::ods, sheets::ods_samples),
    ("pixit", statements::pixit, || files("pixit", ".yaml")),
    ("suite", statements::suite, statements::suite_samples),
    ("capture", evidence::capture, evidence::capture_samples),
    ("audit", audit::audit, audit::samples),
    ("record", evidence::record, evidence::record_samples),
    ("journal", evidence::journal, evidence::journal_samples),
    ("manifest", evidence::manifest, evidence::manifest_samples),
];

/// The contents of the files with this ending, in a folder of the project.
fn files(folder: &str, ending: &str) -> Vec<Vec<u8>> {
    let entries = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).read_dir().unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.to_string_lossy().ends_with(ending));
    paths.sort();
    paths.iter().map(|path| std::fs::read(path).unwrap()).collect()
}

/// The messages in the first column of one of the codecs' test files.
fn vectors(name: &str) -> Vec<Vec<u8>> {
    let text = String::from_utf8(files("adapters/wire/tests/data", name).concat()).unwrap();
    let end = if name.ends_with(".tsv") { '\t' } else { ' ' };
    let columns = text.lines().filter_map(|line| line.split(end).next());
    columns.filter_map(|column| hex::decode(column.replace(' ', "")).ok()).collect()
}

#[test]
fn every_target_takes_its_samples_whole_damaged_and_cut_short() {
    for (name, run, samples) in TARGETS {
        let mut samples = samples();
        assert!(!samples.is_empty(), "{name} has no samples");
        let step = samples.len().div_ceil(4);
        for sample in samples.iter_mut().step_by(step).filter(|sample| !sample.is_empty()) {
            let middle = sample.len() / 2;
            run(sample);
            run(&sample[..middle]);
            sample[middle] ^= 0x21;
            run(sample);
        }
    }
}
