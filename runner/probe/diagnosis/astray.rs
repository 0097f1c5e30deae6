//! Messages of the call that came, but not where or as they were due.

use super::{CALL, Evidence, Kind, MAP, Move, Place, Step};
use crate::probe::heard::Routed;

/// The tester knows its call again by so many of the last digits.
const COMPARED_DIGITS: usize = 4;
/// The cause with which the tester turns away a call that it does not know.
const CALL_REJECTED: u64 = 21;

impl Evidence<'_> {
    /// The call came out, but not where or as it was due.
    pub(super) fn astray(&self, awaited: &Move) -> Option<Step> {
        if ![CALL, MAP].contains(&awaited.layer()) || self.progress.moves[0].layer() != CALL {
            return None;
        }
        let (place, (digits, key)) = (awaited.place, self.due());
        let tail = &digits[digits.len().saturating_sub(COMPARED_DIGITS)..];
        let is_on =
            |iam: &Routed| place.kind == Kind::Trunk && iam.trunk.as_ref() == Some(&place.name);
        let iams = || self.during.routed.iter().filter(|routed| routed.name == "IAM");
        if iams().any(|iam| is_on(iam) && iam.called.ends_with(tail)) {
            return None;
        }
        // A call that the exchange refused for a reason of its own is not the one that came out.
        let may_be_ours = self.cause().is_none_or(|cause| cause == CALL_REJECTED);
        let other = || iams().find(|iam| is_on(iam)).or(iams().next()).filter(|_| may_be_ours);
        let route = format!("the exchange's route for {digits} ({key})");
        let Some(iam) = iams().find(|iam| iam.called.ends_with(tail)).or_else(other) else {
            let is_due = |line: &String| place.kind == Kind::Line && *line == place.name;
            let line = self.during.offers.iter().find(|line| may_be_ours && !is_due(line))?;
            let text = format!("the call came out on line {line}, and was due {}", place.spot());
            let lines = format!("`number` and `interface` of lines.{line}");
            return Some(Step::stopped(CALL, text).check(route).check(lines));
        };
        let called = &iam.called;
        let Some(trunk) = &iam.trunk else {
            let path = place.path.as_ref().filter(|_| place.kind == Kind::Trunk);
            let step = match path {
                Some(path) => iam.mislabelled(CALL, path),
                None => Step::stopped(CALL, iam.came()),
            };
            return Some(step.check(format!("{route}, if that is a trunk which the PIXIT lacks")));
        };
        if is_on(iam) {
            let text = format!(
                "the call came out on {place} with the called number {called}, not {digits}"
            );
            let remedy = format!(
                "{key}: the exchange may rewrite all but its last {COMPARED_DIGITS} digits"
            );
            return Some(Step::stopped(CALL, text).check(remedy));
        }
        let number = if *called == digits { String::new() } else { format!(" to {called}") };
        let text =
            format!("the call came out on trunk {trunk}{number}, and was due {}", place.spot());
        let mut step = Step::stopped(CALL, text).check(route);
        if self.could_lead_to(place, trunk) {
            step.set.push(format!("roles.{}.{}={trunk}", self.call.role(), awaited.point));
        }
        Some(step)
    }

    /// Whether the PIXIT would be valid and of use with the trunk `other` in the place of `due`.
    fn could_lead_to(&self, due: &Place, other: &str) -> bool {
        let network = |name: &str| {
            self.pixit.trunks.iter().find(|trunk| trunk.name == name).map(|t| t.international)
        };
        due.kind == Kind::Trunk
            && !self.call.is_limited()
            && !self.pixit.limits.contains_key(other)
            && self.trunks().all(|(_, own)| own.name != other)
            && (self.call.role() == "transit" || network(other) == network(&due.name))
    }

    /// A message for one of the call's circuits came under other point codes.
    pub(super) fn mislabelled(&self, layer: &'static str) -> Option<Step> {
        let is_elsewhere = |routed: &&Routed| {
            self.trunks().all(|(_, own)| routed.trunk.as_ref() != Some(&own.name))
                && ["ACM", "CPG", "ANM", "CON", "REL", "RLC", "UCIC"].contains(&routed.name)
        };
        let routed = self.during.routed.iter().find(is_elsewhere)?;
        let own = self.trunks().filter(|(point, _)| self.progress.circuit(point) == routed.cic);
        let paths = own.filter_map(|(_, trunk)| trunk.path.as_ref());
        let path = paths.min_by_key(|path| std::cmp::Reverse(path.likeness(routed.label)))?;
        // A release that merely follows the tester's own says less than the exchange's cause.
        (routed.is_stranger || self.progress.release().is_none())
            .then(|| routed.mislabelled(layer, path))
    }
}
