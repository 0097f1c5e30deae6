//! Which calls the probe makes: those of `calls.yaml`, on every route of the PIXIT.

use super::places::Place;
use crate::embedded;
use crate::input::Diagnostics;
use crate::pics::Proforma;
use crate::pixit::Pixit;
use crate::profile::ABROAD;
use crate::suite::{Case, Suite};

pub(super) struct Call {
    /// Its placement may say what the PIXIT lacks.
    pub case: Case,
    /// What stands at each of its test points, in the role's order.
    pub places: Vec<(&'static str, Place)>,
}

impl Call {
    pub fn role(&self) -> &'static str {
        self.case.purpose.role.name
    }

    pub fn at(&self, point: &str) -> Option<&Place> {
        self.places.iter().find(|(own, _)| *own == point).map(|(_, place)| place)
    }

    /// As in `trunk national_in to line b`.
    pub fn way(&self) -> String {
        let points = self.case.purpose.active_points().filter_map(|point| self.at(point.name));
        let names: Vec<_> = points.map(Place::to_string).collect();
        match &names[..] {
            [from, to, asked] => format!("{from} to {to}, asking {asked}"),
            names => names.join(" to "),
        }
    }

    /// Whether it runs over a limited trunk.
    pub fn is_limited(&self) -> bool {
        !self.case.needs.trunks.is_empty()
    }
}

/// The calls of the `wanted` roles. A role that can make none keeps its first, which says why.
pub(super) fn plan(
    proforma: &Proforma,
    pixit: &Pixit,
    wanted: impl Fn(&str) -> bool,
) -> Result<Vec<Call>, Diagnostics> {
    let mut calls: Vec<Call> = Vec::new();
    for (index, route) in pixit.routes.iter().enumerate().filter(|(_, r)| wanted(r.role.name)) {
        let mut errors = Diagnostics::default();
        let suite = Suite::of(embedded::probe(), proforma, pixit, &mut errors);
        let mut cases = errors.finish(suite)?.cases;
        cases.retain(|case| case.purpose.role.name == route.role.name);
        for case in &mut cases {
            let needs = &mut case.needs;
            for (_, profile) in &mut needs.lines {
                profile.0.retain(|attribute, _| *attribute == ABROAD);
            }
            let used = route.trunks.iter().filter(|(point, _)| needs.points.contains(point));
            needs.trunks = used
                .filter_map(|(point, trunk)| Some((*point, *pixit.limits.get(trunk)?)))
                .collect();
            case.placement = pixit.place(route.role, needs);
        }
        let is_first = calls.iter().all(|call| call.role() != route.role.name);
        if is_first && cases.iter().all(|case| case.placement.is_err()) {
            cases.truncate(1);
        } else {
            cases.retain(|case| case.placement.as_ref().is_ok_and(|p| p.route == index));
        }
        calls.extend(cases.into_iter().map(|case| {
            let places = case.placement.iter().flat_map(|p| Place::all_of(pixit, p)).collect();
            Call { case, places }
        }));
    }
    Ok(calls)
}
