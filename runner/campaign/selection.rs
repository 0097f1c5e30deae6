//! Which cases are to run, and why the others are not.

use conform7_reports::{Omission, Shard};
use globset::GlobMatcher;

use super::Inputs;
use crate::pics::Pics;
use crate::suite::Case;

/// Narrows a run. A case must meet one entry of each list that is not empty.
#[derive(Default)]
pub struct Filter {
    pub roles: Vec<String>,
    pub services: Vec<String>,
    pub globs: Vec<GlobMatcher>,
}

impl Filter {
    pub fn admits(&self, case: &Case, pics: &Pics) -> bool {
        let among =
            |names: &[String], name: &str| names.is_empty() || names.iter().any(|n| n == name);
        let matches =
            |glob: &GlobMatcher| glob.is_match(&case.id) || glob.is_match(&case.purpose.id);
        among(&self.roles, case.purpose.role.name)
            && among(&self.services, case.purpose.service_for(pics))
            && (self.globs.is_empty() || self.globs.iter().any(matches))
    }
}

pub enum Selection {
    Run,
    /// The PICS deselects it, for this reason.
    NotApplicable(String),
    Filtered,
    /// It is left to this shard.
    Elsewhere(Shard),
    /// The PIXIT lacks a test point, a line or a trunk that it needs.
    Unreachable,
}

impl Selection {
    pub fn runs(&self) -> bool {
        matches!(self, Self::Run)
    }

    /// Why `case` does not run, if it does not.
    pub fn reason(&self, case: &Case) -> Option<String> {
        match self {
            Self::Run => None,
            Self::NotApplicable(reason) => Some(reason.clone()),
            Self::Filtered => Some("filtered out".into()),
            Self::Elsewhere(shard) => Some(format!("in shard {shard}")),
            Self::Unreachable => case.placement.as_ref().err().cloned(),
        }
    }

    pub(super) fn omission(&self) -> Option<Omission> {
        match self {
            Self::Run | Self::NotApplicable(_) => None,
            Self::Filtered => Some(Omission::Filtered),
            Self::Elsewhere(_) => Some(Omission::OtherShard),
            Self::Unreachable => Some(Omission::NoTestPoint),
        }
    }
}

pub fn select(case: &Case, inputs: &Inputs, filter: &Filter) -> Selection {
    if let Some(reason) = inputs.pics.rejects(&case.select) {
        return Selection::NotApplicable(reason);
    }
    if !filter.admits(case, &inputs.pics) {
        return Selection::Filtered;
    }
    if case.placement.is_ok() { Selection::Run } else { Selection::Unreachable }
}

/// The selection of each case of the suite. The cases that PICS and filter leave are dealt to the
/// shards in turn, whatever the PIXIT, so that benches with different PIXITs agree on the deal.
pub fn select_all(inputs: &Inputs, filter: &Filter, shard: Option<Shard>) -> Vec<Selection> {
    let mut dealt = 0;
    let deal = |case| match (select(case, inputs, filter), shard) {
        (selection @ (Selection::Run | Selection::Unreachable), Some(own)) => {
            let owner = Shard { index: dealt % own.count + 1, ..own };
            dealt += 1;
            if owner == own { selection } else { Selection::Elsewhere(owner) }
        }
        (selection, _) => selection,
    };
    inputs.suite.cases.iter().map(deal).collect()
}
