//! Finds and parses the files of a suite.

use std::path::Path;
use std::sync::Arc;

use conform7_reports::manifest::{Manifest, sha256};

use crate::input::{Diagnostics, Node, Source, all, yaml_files};
use crate::{embedded, parallel};

/// The keys that a file of a suite is apt to start with.
const OPENING_KEYS: [&str; 5] = ["id", "role", "step", "standard", "requirements"];

/// The folders that hold no purposes.
const COMMON: [&str; 2] = ["requirements", "steps"];

/// Each file under its path inside the suite.
pub(super) type Sources = Vec<(String, Arc<Source>)>;

#[derive(Default)]
pub(super) struct Files {
    /// The same for a suite wherever it lies.
    pub sha256: String,
    pub requirements: Vec<Node>,
    pub steps: Vec<Node>,
    /// Each with the name of the top folder that holds it.
    pub purposes: Vec<(String, Node)>,
}

/// A suite on disk that has no `requirements/` or no `steps/` takes the built-in one.
pub(super) fn find(dir: Option<&Path>, errors: &mut Diagnostics) -> Option<Sources> {
    let Some(dir) = dir else { return Some(embedded::suite()) };
    let own = on_disk(dir, errors)?;
    let lacks = |folder: &&str| !own.iter().any(|(path, _)| top(path) == *folder);
    let borrowed = COMMON.into_iter().filter(lacks);
    let borrowed: Vec<_> = borrowed.flat_map(embedded::suite_folder).collect();
    Some(borrowed.into_iter().chain(own).collect())
}

/// Drops the files of purposes whose text lacks `id`, unless all do: then it is misspelt, and the
/// nearest id may be in any of them.
pub(super) fn mentioning(id: &str, sources: Sources) -> Sources {
    let id = id.to_ascii_lowercase();
    let is_common = |path: &str| COMMON.contains(&&top(path)[..]);
    let is_needed = |(path, source): &&(String, Arc<Source>)| {
        is_common(path) || source.text.to_ascii_lowercase().contains(&id)
    };
    let needed: Sources = sources.iter().filter(is_needed).cloned().collect();
    if needed.iter().all(|(path, _)| is_common(path)) { sources } else { needed }
}

/// The built-in files that hold no purposes.
pub(super) fn common() -> Sources {
    COMMON.into_iter().flat_map(embedded::suite_folder).collect()
}

pub(super) fn parse(sources: Sources, errors: &mut Diagnostics) -> Option<Files> {
    let parsed = parallel::map(sources, |(path, source)| {
        let mut errors = Diagnostics::default();
        (path, digest(&source), Node::parse(&source, &mut errors), errors)
    });
    let (mut files, mut manifest) = (Files::default(), Manifest::default());
    let mut whole = true;
    for (path, digest, node, found) in parsed {
        errors.absorb(found);
        let folder = top(&path);
        manifest.0.insert(path, digest);
        match (&*folder, node) {
            ("requirements", Some(node)) => files.requirements.push(node),
            ("steps", Some(node)) => files.steps.push(node),
            (_, Some(node)) => files.purposes.push((folder, node)),
            // Without these, every purpose would add errors that are not its own.
            ("requirements" | "steps", None) => whole = false,
            (_, None) => {}
        }
    }
    whole.then(|| Files { sha256: sha256(manifest.to_string().as_bytes()), ..files })
}

/// The same files again, with nothing in common with the first.
pub(super) fn copies(files: &[Node]) -> Vec<Node> {
    let copy = |file: &Node| {
        let source = file.span.source();
        Node::parse(&Source::new(&source.name, &source.text), &mut Diagnostics::default())
    };
    files.iter().map(|file| copy(file).unwrap_or_else(|| file.clone())).collect()
}

/// The same whichever line ends a checkout gave the file.
fn digest(Source { text, .. }: &Source) -> String {
    match text.contains('\r') {
        true => sha256(text.replace("\r\n", "\n").as_bytes()),
        false => sha256(text.as_bytes()),
    }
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
