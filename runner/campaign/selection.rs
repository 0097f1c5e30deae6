//! What comes before the first message: the static review, and which cases are to run.

use conform7_reports::{Omission, ReviewEntry, Shard, StaticReview};
use globset::GlobMatcher;

use super::Inputs;
use crate::pics::{self, Pics};
use crate::pixit::{Timers, no_points};
use crate::roles::{Port, Role};
use crate::suite::Case;

/// In seconds.
const USUAL_T39: std::ops::RangeInclusive<f64> = 4.0..=15.0;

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

/// The review of the PICS, with notes on where the PIXIT falls short of it.
pub fn review(Inputs { pics, pixit, proforma, .. }: &Inputs) -> StaticReview {
    let mut review = pics::review(pics, proforma);
    let mut note = |item: String, text| review.notes.push(ReviewEntry { item, text, place: None });
    for role in crate::roles::ROLES {
        if pics.claims(&role.item()) && !pixit.has_role(role.name) {
            note(role.item(), no_points(role.name));
        }
    }
    for item in
        pics.claims.iter().filter(|item| item.contains(".prefixes_") && !pixit.values.prefix_given)
    {
        let prefix = pixit.values.international_prefix();
        note(
            item.clone(),
            format!(
                "{item} is yes, and the PIXIT gives no international_prefix, so {prefix} is taken"
            ),
        );
    }
    let Timers { t39, t39_given, .. } = pixit.timers;
    let runs_t39 = |role: &&Role| {
        role.has(Port::Records) && pics.claims(&role.item()) && pixit.has_role(role.name)
    };
    if pics.claims("service.mcid") && crate::roles::ROLES.iter().any(|role| runs_t39(&role)) {
        if !t39_given {
            note(
                "service.mcid".into(),
                format!("the PIXIT gives no timers.t39, so {t39:?} is taken"),
            );
        } else if !USUAL_T39.contains(&t39.as_secs_f64()) {
            note(
                "service.mcid".into(),
                format!("T39 is {t39:?}, outside the usual range of 4 to 15 s"),
            );
        }
    }
    review
}
