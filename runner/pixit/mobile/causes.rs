//! The `cause_of_no_cli` of a PIXIT. ISUP has no such parameter, so each network has its own way.

use conform7_link::mobile::{CAUSES, CauseMark};
use conform7_wire::isup;

use crate::input::{Diagnostics, Node, Table};

pub(in crate::pixit) const KEYS: [&str; 3] = ["parameter", "octets", "category"];

pub(super) fn read(root: Table, errors: &mut Diagnostics) -> Vec<(&'static str, CauseMark)> {
    let names: Vec<_> = CAUSES.iter().map(|(_, name)| *name).collect();
    let table =
        root.get("cause_of_no_cli").and_then(|node| errors.table(node, "the causes", &names));
    let mut causes: Vec<(&str, CauseMark)> = Vec::new();
    for name in names {
        let Some(node) = table.and_then(|table| table.get(name)) else { continue };
        let Some(mark) = mark(node, errors) else { continue };
        if let Some((twin, _)) = causes.iter().find(|(_, other)| *other == mark) {
            errors.add(
                &node.span,
                format!("the same raises `{twin}`"),
                "give each cause its own value",
            );
        }
        causes.push((name, mark));
    }
    causes
}

fn mark(node: &Node, errors: &mut Diagnostics) -> Option<CauseMark> {
    let table = errors.table(node, "a cause", &KEYS)?;
    match (table.get("parameter"), table.get("octets"), table.get("category")) {
        (None, None, Some(category)) => {
            Some(CauseMark::Category(errors.number(category, "category", 0..=255)? as u8))
        }
        (Some(code), Some(node), None) => {
            let place = &code.span;
            let code = errors.number(code, "parameter code", 1..=255);
            if let Some(name) = code.and_then(|code| isup::parameter_name(code as u8)) {
                return errors.at(
                    place,
                    format!("this is the code of {name}"),
                    "give your network's national parameter",
                );
            }
            let octets = errors.octets(node)?;
            if octets.len() > 32 {
                let remedy = "write up to 32 octets in hexadecimal, as in `\"81\"`";
                return errors.at(&node.span, "these are not the octets of a parameter", remedy);
            }
            Some(CauseMark::Parameter { code: code? as u8, octets })
        }
        _ => {
            let remedy =
                "give a national `parameter` with its `octets`, or a calling party's `category`";
            errors.at(&node.span, "this does not say what raises the cause", remedy)
        }
    }
}
