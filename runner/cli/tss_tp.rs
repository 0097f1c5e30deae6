//! `conform7 tss-tp`.

use super::arguments::{Files, TssTp};
use super::{CLEAN, Exit, fresh, load, output};

pub fn write(TssTp { dir, suite, pixit, force }: &TssTp) -> Exit {
    let files = Files { suite: suite.clone(), pixit: pixit.clone(), ..Files::default() };
    let inputs = load::inputs(&files, None)?;
    let pages = crate::tss_tp::pages(&inputs.suite, &inputs.proforma);
    fresh::refuse_taken(dir, pages.iter().map(|(name, _)| name.as_str()), *force)?;
    fresh::write(dir, &pages)?;
    let first = dir.join(&pages[0].0);
    output::print(&format!("Wrote {} pages. The first is {}.\n", pages.len(), first.display()));
    Ok(CLEAN)
}
