//! Writes new files into a folder of the user's, and none over their work.

use std::path::Path;
use std::{fs, io};

use crate::input::Diagnostics;

pub fn refuse_taken<'a>(
    dir: &Path,
    names: impl IntoIterator<Item = &'a str>,
    force: bool,
) -> Result<(), Diagnostics> {
    let mut paths = names.into_iter().map(|name| dir.join(name));
    paths.find(|path| path.exists() && !force).map_or(Ok(()), |taken| {
        let remedy = "choose another folder, or add --force to overwrite it";
        Err(Diagnostics::of(format!("{} is there already", taken.display()), remedy))
    })
}

pub fn write(
    dir: &Path,
    files: &[(impl AsRef<Path>, impl AsRef<[u8]>)],
) -> Result<(), Diagnostics> {
    let each = |()| files.iter().try_for_each(|(name, octets)| fs::write(dir.join(name), octets));
    fs::create_dir_all(dir).and_then(each).map_err(|error| unwritable(dir, &error))
}

pub fn unwritable(dir: &Path, error: &io::Error) -> Diagnostics {
    let cause = format!("cannot write to {}: {error}", dir.display());
    Diagnostics::of(cause, "choose a folder that you can write to")
}
