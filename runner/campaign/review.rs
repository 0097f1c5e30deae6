//! The static review of the PICS, with notes on where the PIXIT falls short of it.

use conform7_reports::{ReviewEntry, StaticReview};

use super::Inputs;
use crate::pics;
use crate::pixit::{Timers, no_points};
use crate::roles::{Port, ROLES, Role};

/// In seconds.
const USUAL_T39: std::ops::RangeInclusive<f64> = 4.0..=15.0;

pub fn review(Inputs { pics, pixit, proforma, .. }: &Inputs) -> StaticReview {
    let mut review = pics::review(pics, proforma);
    let mut note = |item: String, text| review.notes.push(ReviewEntry { item, text, place: None });
    for role in ROLES {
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
    let runs_t39 = |role: &Role| {
        role.has(Port::Records) && pics.claims(&role.item()) && pixit.has_role(role.name)
    };
    if pics.claims("service.mcid") && ROLES.iter().any(runs_t39) {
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
