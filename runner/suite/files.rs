//! Finds and parses the files of a suite.

use std::path::Path;
use std::sync::Arc;

use conform7_reports::manifest::{Manifest, sha256};

use crate::embedded;
use crate::input::{Diagnostics, Node, Source, all, yaml_files};

/// The keys that a file of a suite is apt to start with.
const OPENING_KEYS: [&str; 5] = ["id", "role", "step", "standard", "requirements"];

/// The folders that hold no purposes.
const COMMON: [&str; 2] = ["requirements", "steps"];

/// Each file under its path inside the suite.
pub(super) type Sources = Vec<(String, Arc<Source>)>;

#[derive(Default)]
pub(super) struct Files {
    pub sources: Sources,
    pub requirements: Vec<Node>,
    pub steps: Vec<Node>,
    /// Each with the name of the top folder that holds it.
    pub purposes: Vec<(String, Node)>,
}

/// A suite on disk that has no `requirements/` or no `steps/` takes the built-in one.
pub(super) fn find(dir: Option<&Path>, errors: &mut Diagnostics) -> Option<Sources> {
    let mut sources = embedded::suite();
    if let Some(dir) = dir {
        let own = on_disk(dir, errors)?;
        let lacks = |folder| !own.iter().any(|(path, _)| top(path) == folder);
        let borrowed: Vec<_> = COMMON.into_iter().filter(|f| lacks(*f)).collect();
        sources.retain(|(path, _)| borrowed.contains(&&*top(path)));
        sources.extend(own);
    }
    Some(sources)
}

/// The built-in files that hold no purposes.
pub(super) fn common() -> Sources {
    embedded::suite().into_iter().filter(|(path, _)| COMMON.contains(&&*top(path))).collect()
}

pub(super) fn parse(sources: Sources, errors: &mut Diagnostics) -> Option<Files> {
    let mut files = Files::default();
    let mut whole = true;
    for (path, source) in &sources {
        let folder = top(path);
        match (&*folder, Node::parse(source, errors)) {
            ("requirements", Some(node)) => files.requirements.push(node),
            ("steps", Some(node)) => files.steps.push(node),
            (_, Some(node)) => files.purposes.push((folder, node)),
            // Without these, every purpose would add errors that are not its own.
            ("requirements" | "steps", None) => whole = false,
            (_, None) => {}
        }
    }
    whole.then_some(Files { sources, ..files })
}

/// The same for a suite wherever it lies, and whichever line ends a checkout gave it.
pub(super) fn digest(sources: &[(String, Arc<Source>)]) -> String {
    let digest = |source: &Source| sha256(source.text.replace("\r\n", "\n").as_bytes());
    let files = sources.iter().map(|(path, source)| (path.clone(), digest(source)));
    sha256(Manifest(files.collect()).to_string().as_bytes())
}

fn top(path: &str) -> String {
    path.split_once(['/', std::path::MAIN_SEPARATOR])
        .map_or("", |(folder, _)| folder)
        .to_lowercase()
}

fn on_disk(dir: &Path, errors: &mut Diagnostics) -> Option<Sources> {
    let remedy = "give --suite a folder laid out like testcases/";
    let paths = match yaml_files(dir, &OPENING_KEYS, errors) {
        Ok(paths) => paths,
        Err(error) => {
            return errors
                .general(format!("cannot read the suite in {}: {error}", dir.display()), remedy);
        }
    };
    if paths.is_empty() {
        return errors.general(format!("{} holds no .yaml file", dir.display()), remedy);
    }
    let read = paths.iter().map(|path| {
        let inside = path.strip_prefix(dir).unwrap_or(path).to_string_lossy().into_owned();
        Some((inside, Source::read(path, errors)?))
    });
    all(read)
}
