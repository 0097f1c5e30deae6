//! A restricted number that goes on without its mark, which no exchange may do in any role.

use super::cited;
use super::exchange::Role;
use super::heard::{Call, Heard, Side};
use super::leg::Node;
use super::number::{Number, is_same_subscriber};
use super::sheet::Sheet;
use super::tally::{Breach, UNCERTAIN};

/// At a node that no PIXIT describes.
pub(super) fn judge(call: Call, side: &Side, sheet: &mut Sheet) {
    if let Some((cause, _)) = call.cause(side).filter(|_| side.leg.calling.node != Node::Exchange) {
        sheet.doubt = (!call.is_certain(side)).then_some(UNCERTAIN);
        watch(cause, side, sheet, |came, _| cited::duties(Role::Transit, came.kind()).restriction);
        sheet.doubt = None;
    }
}

/// In all messages of both directions. `duty` is the requirement that a number which came is under.
pub(super) fn watch<'a>(
    preceding: &'a Side<'a>,
    succeeding: &'a Side<'a>,
    sheet: &mut Sheet,
    duty: impl Fn(&'a Heard<'a>, Number) -> &'static str,
) {
    for (inward, outward, forward) in
        [(preceding, succeeding, true), (succeeding, preceding, false)]
    {
        let secrets = |came: &'a Heard| came.kind().secrets(came.fields()).map(move |n| (came, n));
        let mut watched = Vec::new();
        for (came, secret) in inward.joined(forward).flat_map(secrets) {
            if watched.contains(&secret.digits()) {
                continue;
            }
            watched.push(secret.digits());
            let shows = |heard: &&Heard| {
                (heard.kind().numbers(heard.fields()))
                    .any(|n| !n.is_secret() && is_same_subscriber(n.digits(), secret.digits()))
            };
            if inward.joined(forward).any(|heard| shows(&heard)) {
                continue;
            }
            for heard in outward.joined(forward).filter(shows) {
                let text =
                    format!("the restricted {} goes on without its restriction", secret.name);
                sheet.add(Breach::leak(duty(came, secret), text), heard);
            }
        }
    }
}
