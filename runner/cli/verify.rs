//! `conform7 verify`: compares a folder with its manifest.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use conform7_reports::manifest::{sha256, sha256_of};
use serde_json::json;

use super::arguments::Verify;
use super::folder::{self, JOURNAL, MANIFEST, RESULT};
use super::{CLEAN, Exit, FAILED, output};
use crate::input::Diagnostics;

pub fn verify(Verify { dir, json }: &Verify) -> Exit {
    let unreadable = |path: &Path, error: io::Error| {
        Diagnostics::of(
            format!("cannot read {}: {error}", path.display()),
            "check the path and its permissions",
        )
    };
    let mut found = files(dir).map_err(|error| unreadable(dir, error))?;
    found.remove(MANIFEST);
    let manifest = folder::manifest(dir)?.ok_or_else(|| {
        let remedy = if found.contains_key(JOURNAL) {
            "the run has not ended; if it was killed, `conform7 report` recovers it"
        } else {
            "give the folder that a run wrote"
        };
        Diagnostics::of(format!("{} has no {MANIFEST}", dir.display()), remedy)
    })?;

    // Only what lies in the folder is opened, whatever paths the manifest names.
    let (mut changed, mut missing) = (Vec::new(), Vec::new());
    for (name, digest) in &manifest.0 {
        match found.remove(name) {
            None => missing.push(name.clone()),
            Some(path) if !path.is_file() => changed.push(name.clone()),
            Some(path) => {
                if File::open(&path).and_then(sha256_of).map_err(|e| unreadable(&path, e))?
                    != *digest
                {
                    changed.push(name.clone());
                }
            }
        }
    }
    if !manifest.0.contains_key(RESULT) && !found.contains_key(RESULT) {
        missing.push(RESULT.into());
    }
    let added: Vec<_> = found.into_keys().collect();
    let passed = changed.is_empty() && missing.is_empty() && added.is_empty();
    let seal = sha256(&std::fs::read(dir.join(MANIFEST))?);
    if *json {
        output::print_json(
            &json!({ "passed": passed, "changed": changed, "missing": missing, "added": added, "manifest_sha256": seal }),
        )?;
    } else if passed {
        output::print(&format!(
            "PASS: the {} files are as {MANIFEST} lists them. Its own SHA-256 is {seal}\n",
            manifest.0.len()
        ));
    } else {
        for (what, names) in [("changed", changed), ("missing", missing), ("added", added)] {
            names.iter().for_each(|name| output::print(&format!("{what}: {name}\n")));
        }
        output::print(&format!("FAIL: {} is not as {MANIFEST} lists it\n", dir.display()));
    }
    Ok(if passed { CLEAN } else { FAILED })
}

/// All but the folders under `dir`, by their paths inside it. Links to folders are not followed.
fn files(dir: &Path) -> io::Result<BTreeMap<String, PathBuf>> {
    let (mut found, mut open) = (BTreeMap::new(), vec![dir.to_owned()]);
    while let Some(folder) = open.pop() {
        for entry in folder.read_dir()? {
            let entry = entry?;
            let path = entry.path();
            if entry.file_type()?.is_dir() {
                open.push(path);
            } else {
                found.insert(
                    path.strip_prefix(dir).unwrap_or(&path).to_string_lossy().into_owned(),
                    path,
                );
            }
        }
    }
    Ok(found)
}
