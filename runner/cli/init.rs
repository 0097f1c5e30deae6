//! `conform7 init`.

use std::fs;

use super::arguments::Init;
use super::{CLEAN, Exit, load, output};
use crate::input::Diagnostics;
use crate::{embedded, pics};

pub fn init(Init { dir, force }: &Init) -> Exit {
    let proforma = load::proforma()?;
    let (pics, pixit) = (dir.join("exchange.pics.yaml"), dir.join("exchange.pixit.yaml"));
    if let Some(taken) = [&pics, &pixit].into_iter().find(|path| path.exists() && !force) {
        let remedy = "choose another folder, or add --force to overwrite it";
        return Err(Diagnostics::of(format!("{} is there already", taken.display()), remedy).into());
    }
    let written = fs::create_dir_all(dir)
        .and_then(|()| fs::write(&pics, pics::template(&proforma)))
        .and_then(|()| fs::write(&pixit, &embedded::pixit_proforma().text));
    written.map_err(|error| {
        Diagnostics::of(
            format!("cannot write to {}: {error}", dir.display()),
            "choose a folder that you can write to",
        )
    })?;
    let (pics, pixit) = (pics.display(), pixit.display());
    output::print(&format!(
        "Wrote {pics} and {pixit}. Fill them in, then:\n\n  \
         conform7 check --pics {pics} --pixit {pixit}\n  \
         conform7 run --pics {pics} --pixit {pixit}\n"
    ));
    Ok(CLEAN)
}
