//! What comes before the first message: the static review, and which cases are to run.

use conform7_reports::{Omission, ReviewEntry, Shard, StaticReview};
use globset::GlobMatcher;

use super::Inputs;
use crate::pics::{self, Pics};
use crate::pixit::Route;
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

pub enum Selection<'a> {
    Run(&'a Route),
    /// The PICS deselects it, for this reason.
    NotApplicable(String),
    Filtered,
    /// It is left to this shard.
    Elsewhere(Shard),
    /// The PIXIT gives its role no test points.
    Unreachable,
}

impl<'a> Selection<'a> {
    /// Where the case runs, if it does.
    pub fn route(&self) -> Option<&'a Route> {
        match self {
            Self::Run(route) => Some(route),
            _ => None,
        }
    }

    /// Why `case` does not run, if it does not.
    pub fn reason(&self, case: &Case) -> Option<String> {
        match self {
            Self::Run(_) => None,
            Self::NotApplicable(reason) => Some(reason.clone()),
            Self::Filtered => Some("filtered out".into()),
            Self::Elsewhere(shard) => Some(format!("in shard {shard}")),
            Self::Unreachable => Some(unreachable(case.purpose.role.name)),
        }
    }

    pub(super) fn omission(&self) -> Option<Omission> {
        match self {
            Self::Run(_) | Self::NotApplicable(_) => None,
            Self::Filtered => Some(Omission::Filtered),
            Self::Elsewhere(_) => Some(Omission::OtherShard),
            Self::Unreachable => Some(Omission::NoTestPoint),
        }
    }
}

fn unreachable(role: &str) -> String {
    format!("the PIXIT has no test points for the role {role}; add it under `roles:`")
}

pub fn select<'a>(case: &Case, inputs: &'a Inputs, filter: &Filter) -> Selection<'a> {
    if let Some(reason) = inputs.pics.rejects(&case.select) {
        return Selection::NotApplicable(reason);
    }
    if !filter.admits(case, &inputs.pics) {
        return Selection::Filtered;
    }
    inputs.pixit.route(case.purpose.role.name).map_or(Selection::Unreachable, Selection::Run)
}

/// The selection of each case of the suite. The cases that PICS and filter leave are dealt to the
/// shards in turn, whatever the PIXIT, so that benches with different PIXITs agree on the deal.
pub fn select_all<'a>(
    inputs: &'a Inputs,
    filter: &Filter,
    shard: Option<Shard>,
) -> Vec<Selection<'a>> {
    let mut dealt = 0;
    let deal = |case| match (select(case, inputs, filter), shard) {
        (selection @ (Selection::Run(_) | Selection::Unreachable), Some(own)) => {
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
        if pics.claims(&role.item()) && pixit.route(role.name).is_none() {
            note(role.item(), unreachable(role.name));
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
    review
}
