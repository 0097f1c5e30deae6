//! The YAML files in a folder and in those below it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Diagnostics, Source, Span, encoding};

/// Folders deeper than this are taken for a loop of links.
const DEEPEST: usize = 16;
const MOST_ENTRIES: usize = 100_000;
const LARGEST: u64 = 32 << 20;
const EXTENSIONS: [&str; 2] = [".yaml", ".yml"];
/// How editors, patches and people end the name of a copy that is not in use.
const SET_ASIDE: [&str; 8] = ["~", "#", ".bak", ".orig", ".old", ".rej", ".off", ".disabled"];
/// How much of a file with another extension is looked at.
const GLANCE: u64 = 16 << 10;

/// The paths of the YAML files under `dir`, sorted. A file of another name whose first key is among
/// `keys` gets a warning, as it would be left out unnoticed.
pub fn yaml_files(dir: &Path, keys: &[&str], errors: &mut Diagnostics) -> io::Result<Vec<PathBuf>> {
    let mut walk = Walk { keys, errors, found: Vec::new(), entries: 0, size: 0 };
    walk.folder(dir, 1)?;
    walk.found.sort();
    Ok(walk.found)
}

struct Walk<'a> {
    keys: &'a [&'a str],
    errors: &'a mut Diagnostics,
    found: Vec<PathBuf>,
    entries: usize,
    size: u64,
}

impl Walk<'_> {
    fn folder(&mut self, dir: &Path, depth: usize) -> io::Result<()> {
        if depth > DEEPEST {
            return Err(io::Error::other("its folders nest too deep"));
        }
        for entry in dir.read_dir()? {
            let entry = entry?;
            let (path, name) = (entry.path(), entry.file_name().to_string_lossy().to_lowercase());
            self.entries += 1;
            if self.entries > MOST_ENTRIES {
                return Err(io::Error::other(format!("it has over {MOST_ENTRIES} files")));
            }
            let ends = |endings: &[&str]| endings.iter().any(|ending| name.ends_with(ending));
            match path.metadata() {
                _ if name.starts_with('.') => {}
                Ok(found) if found.is_dir() => self.folder(&path, depth + 1)?,
                Ok(found) if ends(&EXTENSIONS) && !found.is_file() => {
                    return Err(io::Error::other(format!("{} is not a file", path.display())));
                }
                found if ends(&EXTENSIONS) => {
                    self.size += found.map_or(0, |found| found.len());
                    self.found.push(path);
                }
                Ok(found) if found.is_file() && !ends(&SET_ASIDE) => self.stray(&path),
                _ => {}
            }
            if self.size > LARGEST {
                let cause = format!("its files have over {} MiB in all", LARGEST >> 20);
                return Err(io::Error::other(cause));
            }
        }
        Ok(())
    }

    fn stray(&mut self, path: &Path) {
        let Some(source) = glance(path) else { return };
        if let Some(key) = first_key(&source.text)
            && self.keys.iter().any(|known| known.eq_ignore_ascii_case(&source.text[key.clone()]))
        {
            self.errors.warn(
                &Span::new(&source, key),
                "this seems to be a part of the suite, but is left out: its name does not end in .yaml",
                "rename it to end in `.yaml`, or in `.off` to leave it out",
            );
        }
    }
}

fn glance(path: &Path) -> Option<Arc<Source>> {
    let mut octets = Vec::new();
    File::open(path).ok()?.take(GLANCE).read_to_end(&mut octets).ok()?;
    let text = encoding::decode(&octets).unwrap_or_else(|unreadable| unreadable.text);
    Some(Source::new(path.display().to_string(), text))
}

/// Where the word before the first colon stands, if only comments and brackets precede it.
fn first_key(text: &str) -> Option<std::ops::Range<usize>> {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || "-[{\"".contains(c));
        match rest.strip_prefix('#') {
            Some(comment) => rest = &comment[comment.find(['\n', '\r'])?..],
            None => break,
        }
    }
    let start = text.len() - rest.len();
    Some(start..start + rest[..rest.find(':')?].trim_end_matches('"').len())
}
