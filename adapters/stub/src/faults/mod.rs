//! The named faults. Each spoils what the sound services made of a message, and breaks one rule.
//!
//! A line of a table names a subject, a defect and any conditions. The fault's name and description
//! are put together from theirs: `CONNECTED_NUMBER DROPPED IN_CON` for a transit exchange is
//! `transit_connected_number_dropped_in_con`.

mod clip;
mod colp;
mod conditions;
mod hop;
mod identity_defects;
mod interworking;
mod line_conditions;
mod local_clip;
mod local_colp;
mod local_mcid;
mod mcid;
mod mcid_defects;
mod message_defects;
mod number_defects;
mod scene;
mod subjects;
mod table;

use std::sync::LazyLock;

pub(crate) use self::hop::{Garble, Hop, Progress};
pub(crate) use self::scene::{Plan, Scene, Standing};
use self::table::{Flaw, Rule, Test};
use crate::role::Role;

/// Every defect, for the tables.
mod defects {
    pub(super) use super::identity_defects::*;
    pub(super) use super::mcid_defects::*;
    pub(super) use super::message_defects::*;
    pub(super) use super::number_defects::*;
}

/// One broken rule in one role.
#[derive(Debug)]
pub struct Fault {
    pub name: &'static str,
    pub role: Role,
    /// The id of the requirement that it breaks.
    pub breaks: &'static str,
    /// The PICS answers under which it shows.
    pub needs: &'static [(&'static str, bool)],
    pub description: &'static str,
    flaw: &'static Flaw,
}

pub fn faults() -> impl Iterator<Item = &'static Fault> {
    static FAULTS: LazyLock<Vec<Fault>> = LazyLock::new(|| {
        let mut faults = Vec::new();
        let on_trunks = [colp::RULES, clip::RULES, mcid::RULES];
        let at_lines = [local_colp::RULES, local_clip::RULES, local_mcid::RULES];
        for rule in on_trunks.into_iter().chain(at_lines).chain([interworking::RULES]).flatten() {
            for role in rule.roles {
                faults.extend(rule.flaws.iter().map(|flaw| Fault::new(*role, rule, flaw)));
            }
        }
        faults
    });
    FAULTS.iter()
}

impl Fault {
    /// Runs once for each fault, whose texts then live as long as the program.
    fn new(role: Role, rule: &Rule, flaw: &'static Flaw) -> Self {
        let prefix = role.name().trim_end_matches("_gateway").trim_end_matches("_local");
        let mut name = format!("{prefix}_{}_{}", flaw.subject.name, flaw.defect.name);
        let mut description = format!("{} {}", flaw.subject.words, flaw.defect.words);
        for (index, condition) in flaw.conditions.iter().enumerate() {
            name.extend(["_", condition.name]);
            description.extend([if index == 0 { ", if " } else { " and " }, condition.words]);
        }
        Self {
            name: name.to_ascii_lowercase().leak(),
            role,
            breaks: rule.id,
            needs: rule.needs,
            description: (description + ".").leak(),
            flaw,
        }
    }

    /// Whether it strikes at a gateway between two lines, and not at a line.
    pub(crate) fn is_at_border(&self) -> bool {
        self.flaw.conditions.iter().any(|condition| matches!(condition.test, Test::Gateway(_)))
    }

    pub(crate) fn strike(&self, hop: &mut Hop) {
        if hop.call.role == self.role || self.is_at_border() {
            self.flaw.strike(hop);
        }
    }
}
