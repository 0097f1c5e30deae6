//! The pages of the manual against each other, and against the manifests.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::Folder;

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

/// The lines of a page that are not in a block of code.
fn prose(page: &Path) -> String {
    fs::read_to_string(page).unwrap().split("```").step_by(2).collect()
}

/// What may follow the `#` of a link to that page.
fn anchors(page: &Path) -> BTreeSet<String> {
    let of_heading = |line: &str| {
        let words = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
    };
    let text = prose(page);
    let named = text.split("<a id=\"").skip(1).filter_map(|rest| rest.split('"').next());
    let headings = text.lines().filter(|line| line.starts_with('#')).map(of_heading);
    headings.chain(named.map(String::from)).collect()
}

#[test]
fn every_link_leads_somewhere_and_the_readme_leads_to_every_page() {
    let project = Path::new(PROJECT).canonicalize().unwrap();
    let mut unread = vec![project.join("README.md")];
    let (mut reached, mut broken) = (BTreeMap::new(), Vec::new());
    while let Some(page) = unread.pop() {
        let text = prose(&page);
        let links = text.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let to = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let leads = to.canonicalize().is_ok_and(|to| {
                if !is_page(&to) {
                    return true;
                }
                let anchors = reached.entry(to).or_insert_with_key(|to| {
                    unread.push(to.clone());
                    anchors(to)
                });
                anchor.is_empty() || anchors.contains(anchor)
            });
            if !leads {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    let pages = project.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let lost = pages.filter(|page| is_page(page) && !reached.contains_key(page));
    broken.extend(lost.map(|page| format!("nothing leads to {}", page.display())));
    assert!(broken.is_empty(), "{broken:#?}");
}

fn is_page(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "md")
}

#[test]
fn the_page_of_dependencies_gives_a_reason_for_each_and_for_no_other_crate() {
    let manifest = &format!("{PROJECT}/Cargo.toml");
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
    let odd: Vec<_> = listed.symmetric_difference(&used).collect();
    assert!(odd.is_empty(), "only in the manifests, or only on the page: {odd:?}");
}
