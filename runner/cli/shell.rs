//! `conform7 completions` and `conform7 man`, both made from the definition of the commands.

use std::fs;

use clap::CommandFactory;

use super::arguments::{Cli, Completions, Man};
use super::{CLEAN, Exit, fresh, output};

pub fn completions(Completions { shell }: &Completions) -> Exit {
    let mut script = Vec::new();
    clap_complete::generate(*shell, &mut Cli::command(), "conform7", &mut script);
    output::print(&String::from_utf8_lossy(&script));
    Ok(CLEAN)
}

pub fn man(Man { dir }: &Man) -> Exit {
    let written =
        fs::create_dir_all(dir).and_then(|()| clap_mangen::generate_to(Cli::command(), dir));
    written.map_err(|error| fresh::unwritable(dir, &error))?;
    Ok(CLEAN)
}
