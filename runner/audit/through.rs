//! A call through the exchange: which of its legs belong together, and in which role.

use std::time::Duration;

use conform7_reports::audit::Weight;

use super::exchange::Role;
use super::heard::{Call, Side};
use super::hop::{Passage, Terms};
use super::leg::{Bond, Node, SKEW};
use super::number::Kind;
use super::sheet::Sheet;
use super::standing::Standing;
use super::tally::{Breach, UNCERTAIN};
use super::{Exchange, cited};

/// An ACM comes within this time of its IAM, or the call is given up.
const ADDRESSING: Duration = Duration::from_secs(30);

pub(super) fn judge(call: Call, exchange: &Exchange, sheet: &mut Sheet, standing: &mut Standing) {
    for side in call.sides {
        let (calling, called) = (side.leg.calling, side.leg.called);
        let Some(trunk) = side.leg.trunk else {
            let ends = [(calling, called), (called, calling)].into_iter();
            if let Some((_, other)) = ends.into_iter().find(|(own, _)| own.node == Node::Exchange) {
                standing.strange_neighbours.add(other.point_code);
            }
            continue;
        };
        standing.has_met_exchange = true;
        let is_outward = calling.node == Node::Exchange;
        note_gaps(call, side, exchange, standing);
        if trunk.international {
            border(call, side, is_outward, exchange, sheet);
        }
        if is_outward && side.leg.is_begun {
            outward(call, side, exchange, sheet, standing);
        }
        (sheet.doubt, sheet.is_unconfirmed) = (None, false);
    }
}

/// What shows that the capture or the PIXIT lacks a part of the exchange's traffic.
fn note_gaps(call: Call, side: &Side, exchange: &Exchange, standing: &mut Standing) {
    let (leg, first) = (side.leg, &side.heard[0]);
    let age = first.seen.at.saturating_sub(standing.period.first);
    let is_incomplete = if leg.is_begun {
        let has_stood = |at| standing.period.latest.saturating_sub(at) > call.patience;
        side.going(false).next().is_none()
            && side.going(true).any(|h| h.name == "RLC" || h.name == "REL" && has_stood(h.seen.at))
    } else {
        matches!(first.name, "ACM" | "CON") && age > ADDRESSING
    };
    if is_incomplete {
        standing.incomplete.add(first.seen.frame);
    }
    let is_through = (leg.called.node == Node::Exchange && !exchange.originates) && age > SKEW;
    if is_through
        && leg.is_withheld
        && leg.has_progressed
        && leg.effects.is_empty()
        && !leg.is_contested
    {
        standing.vanished.add(first.seen.frame);
    }
    if leg.is_international
        && leg.trunk.is_some_and(|trunk| !trunk.international && trunk.network_indicator >= 2)
    {
        standing.misdescribed.add(first.seen.frame);
    }
}

/// What must not cross shows on the international leg alone, unless the call only passes through the country.
fn border(call: Call, side: &Side, is_outward: bool, exchange: &Exchange, sheet: &mut Sheet) {
    let role = if is_outward { Role::Outgoing } else { Role::Incoming };
    // Of each leg that is tied to it: whether its trunk is international, and whether the tie is certain.
    let tie = |other: &Side| {
        let (_, bond) = if is_outward { side } else { other }.leg.cause?;
        Some((other.leg.trunk?.international, bond == Bond::Certain))
    };
    let ties: Vec<_> = call.sources(side, is_outward).filter_map(tie).collect();
    if !exchange.claims(role.item()) || ties.contains(&(true, true)) {
        return;
    }
    let is_paired = ties.contains(&(false, true));
    let may_be_transit = exchange.is_international_transit || ties.contains(&(true, false));
    sheet.doubt = (may_be_transit && !is_paired).then_some("the call may be in transit");
    Terms { exchange, role }.watch_border(side, is_outward, is_paired, sheet);
    sheet.doubt = None;
}

fn outward(
    call: Call,
    side: &Side,
    exchange: &Exchange,
    sheet: &mut Sheet,
    standing: &mut Standing,
) {
    let (Some(iam), Some(trunk)) = (side.iam(), side.leg.trunk) else { return };
    let cause = call.cause(side);
    let role = match cause.and_then(|(cause, _)| cause.leg.trunk) {
        Some(preceding) => Role::between(preceding, trunk),
        None if trunk.international => Role::Outgoing,
        None => Role::Transit,
    };
    let passage = cause.filter(|(cause, _)| cause.leg.trunk.is_some()).map(|(preceding, _)| {
        Passage { call, terms: Terms { exchange, role }, preceding, succeeding: side }
    });
    let unjudged = |sheet: &mut Sheet, text| {
        let breach = Breach::new(cited::duties(role, Kind::Calling).restriction, text);
        sheet.add(breach.weighing(Weight::Inconclusive), iam);
    };
    if cause.is_none_or(|(_, bond)| bond == Bond::Loose) {
        standing.pairing.unpaired += 1;
        sheet.doubt = Some(UNCERTAIN);
        passage.inspect(|passage| passage.watch_marks(sheet));
        // The IAM that caused one of the first may have come before the capture began.
        if !exchange.originates
            && iam.seen.at.saturating_sub(standing.period.first) >= call.patience
        {
            unjudged(
                sheet,
                "no call into the exchange has this called number, so what came is not known",
            );
        }
        return;
    }
    if call.is_certain(side) {
        standing.pairing.paired += 1;
    } else {
        standing.pairing.uncertain += 1;
        sheet.doubt = Some(UNCERTAIN);
        unjudged(sheet, "it is not certain which call into the exchange caused this one");
    }
    sheet.is_unconfirmed = cause.is_some_and(|(cause, _)| !cause.leg.has_caller_of(side.leg));
    match passage {
        Some(passage) if exchange.claims(role.item()) => passage.judge(sheet),
        Some(_) => standing.unclaimed.add(role.item()),
        None => {}
    }
}
