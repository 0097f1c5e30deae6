//! The `provisioning` and `records` commands of a PIXIT.

use std::time::Duration;

use conform7_link::Hook;

use crate::input::{Content, Diagnostics, Table, all};

pub(super) const KEYS: [&str; 2] = ["command", "limit"];
const LIMIT: Duration = Duration::from_secs(30);

pub(super) fn read(root: Table, key: &str, errors: &mut Diagnostics) -> Option<Hook> {
    let table = errors.table(root.get(key)?, "a command", &KEYS)?;
    let limit = table.get("limit").and_then(|node| errors.duration(node)).unwrap_or(LIMIT);
    Some(Hook::Command { arguments: command(table, errors)?, limit })
}

/// The program and the arguments under `command`.
pub(super) fn command(table: Table, errors: &mut Diagnostics) -> Option<Vec<String>> {
    let command = table.need("command", errors)?;
    let words = match &command.content {
        Content::List(words) if !words.is_empty() => words,
        _ => {
            let remedy = "list program and arguments in the file, as in `[./provision, north]`; --set takes no list";
            return errors.at(
                &command.span,
                "a command is a list, and is never given to a shell",
                remedy,
            );
        }
    };
    all(words.iter().map(|word| errors.text(word).map(String::from)))
}
