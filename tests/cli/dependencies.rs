//! docs/dependencies.md against the manifests.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::Folder;

#[test]
fn the_page_gives_a_reason_for_each_dependency_and_for_no_other_crate() {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let arguments = ["metadata", "--no-deps", "--format-version=1", "--manifest-path", manifest];
    let metadata: Value =
        serde_json::from_str(&Folder::new().tool(env!("CARGO"), &arguments)).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    let used: BTreeSet<_> = packages
        .flat_map(|package| package["dependencies"].as_array().unwrap())
        .filter(|dependency| dependency["path"].is_null())
        .map(|dependency| dependency["name"].as_str().unwrap())
        .collect();

    let rows = include_str!("../../docs/dependencies.md").lines();
    let first_cells = rows.filter_map(|row| Some(row.strip_prefix("| ")?.split_once(" | ")?.0));
    let listed: BTreeSet<_> =
        first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();
    assert_eq!(listed, used);
}
