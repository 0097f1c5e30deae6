//! The `points`, `lines`, `trunks` and `peers` of a purpose: what a case needs of the laboratory.

use super::scope::{Declared, Scope};
use crate::input::{Diagnostics, Node, Table, all};
use crate::profile::{self, Needs};
use crate::roles::{Point, Port, Role, VLR};

/// The role's test points that the purpose uses, in the role's order.
pub(super) fn points(
    purpose: Table,
    role: &'static Role,
    errors: &mut Diagnostics,
) -> Option<Vec<&'static Point>> {
    if !role.is_modular {
        if let Some(node) = purpose.get("points") {
            let cause = format!("a case of {} has all its test points", role.name);
            errors.add(&node.span, cause, "remove `points`");
        }
        return Some(role.points.iter().collect());
    }
    let listable = role.points.iter().filter(|point| point.port != Port::Subscriber);
    let names: Vec<_> = listable.map(|point| (point.name, point.name)).collect();
    let node = purpose.need("points", errors)?;
    let listed = all(node.items().iter().map(|name| errors.choice(name, "test point", &names)))?;
    let is_used = |point: &&Point| point.port == Port::Subscriber || listed.contains(&point.name);
    let points: Vec<_> = role.points.iter().filter(is_used).collect();
    let calls_nobody = listed.contains(&"preceding") && !listed.contains(&"callee");
    if listed.is_empty() || calls_nobody || points.iter().all(|p| p.port.terminal().is_none()) {
        let remedy = "list a point to send from; a call at `preceding` needs `callee`";
        return errors.at(&node.span, "no case can run on these test points", remedy);
    }
    Some(points)
}

pub(super) fn read(
    purpose: Table,
    points: &[&'static Point],
    scope: &Scope,
    errors: &mut Diagnostics,
) -> Option<Needs> {
    let mut section = |key| match purpose.get(key) {
        Some(node) => scope.resolve(node, &Declared::new(), errors).map(Some),
        None => Some(None),
    };
    let (lines, trunks, peers) = (section("lines")?, section("trunks")?, section("peers")?);
    let mut table = |node, what, wanted: fn(Port) -> bool| {
        let names: Vec<_> = points.iter().filter(|p| wanted(p.port)).map(|p| p.name).collect();
        errors.table(Option::<&Node>::as_ref(&node)?, what, &names)
    };
    let lines = table(lines.as_ref(), "`lines`", |port| port.terminal().is_some());
    let trunks = table(trunks.as_ref(), "`trunks`", |port| matches!(port, Port::Trunk { .. }));
    let peers = table(peers.as_ref(), "`peers`", |port| port == VLR.port);

    let mut needs = Needs { points: points.iter().map(|p| p.name).collect(), ..Needs::default() };
    for point in points {
        if let Some(terminal) = point.port.terminal() {
            let node = lines.and_then(|lines| lines.get(point.name));
            let wanted = profile::wanted(terminal, point.name, node, errors);
            if let Some(node) =
                node.filter(|_| wanted.is_withheld() && point.port == Port::Subscriber)
            {
                let remedy = "use `unsupported` and `unsent` only where the tester is the HLR";
                errors.add(&node.span, "an HLR cannot be provisioned so", remedy);
            }
            needs.lines.push((point.name, wanted));
        }
        let limit = trunks.and_then(|trunks| trunks.get(point.name));
        let limit = limit.and_then(|node| profile::limit(node, errors));
        needs.trunks.extend(limit.map(|limit| (point.name, limit)));
    }
    let location = peers.and_then(|peers| peers.get(VLR.name));
    needs.location = location.and_then(|node| profile::location(node, errors));
    Some(needs)
}
