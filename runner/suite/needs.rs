//! The `lines` and `trunks` of a purpose: what a case needs of the laboratory.

use super::scope::{Declared, Scope};
use crate::input::{Diagnostics, Table};
use crate::profile::{self, Needs};
use crate::roles::{Port, Role};

pub(super) fn read(
    purpose: Table,
    role: &'static Role,
    scope: &Scope,
    errors: &mut Diagnostics,
) -> Option<Needs> {
    let mut section = |key| match purpose.get(key) {
        Some(node) => scope.resolve(node, &Declared::new(), errors).map(Some),
        None => Some(None),
    };
    let (lines, trunks) = (section("lines")?, section("trunks")?);
    let names = |wanted: fn(Port) -> bool| -> Vec<_> {
        role.points.iter().filter(|point| wanted(point.port)).map(|point| point.name).collect()
    };
    let (on_lines, on_trunks) =
        (names(|port| port == Port::Line), names(|port| matches!(port, Port::Trunk { .. })));
    let lines = lines.as_ref().and_then(|node| errors.table(node, "`lines`", &on_lines));
    let trunks = trunks.as_ref().and_then(|node| errors.table(node, "`trunks`", &on_trunks));

    let mut needs = Needs::default();
    for point in on_lines {
        needs.lines.push((
            point,
            profile::wanted(point, lines.and_then(|lines| lines.get(point)), errors),
        ));
    }
    for point in on_trunks {
        let limit = trunks.and_then(|trunks| trunks.get(point));
        let limit = limit.and_then(|node| profile::limit(node, errors));
        needs.trunks.extend(limit.map(|limit| (point, limit)));
    }
    Some(needs)
}
