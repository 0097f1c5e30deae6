//! A call through the exchange: which of its legs belong together, and in which role.

use conform7_reports::audit::Weight;

use super::exchange::Role;
use super::heard::{Call, Side};
use super::hop::{Passage, Terms};
use super::leg::{Bond, Node};
use super::number::Kind;
use super::sheet::Sheet;
use super::standing::Standing;
use super::tally::Breach;
use super::{Exchange, cited};

const UNCERTAIN: &str = "the two legs may not be of one call";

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
        if trunk.international {
            border(call, side, is_outward, exchange, sheet);
        }
        if is_outward && side.leg.is_begun {
            outward(call, side, exchange, sheet, standing);
        }
        sheet.doubt = None;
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
    let Some((preceding, bond)) = cause.filter(|(_, bond)| *bond != Bond::Loose) else {
        standing.pairing.unpaired += 1;
        sheet.doubt = Some(UNCERTAIN);
        passage.inspect(|passage| passage.watch_marks(sheet));
        // The IAM that caused one of the first may have come before the capture began.
        if !exchange.originates && iam.seen.at.saturating_sub(standing.first) >= call.patience {
            unjudged(
                sheet,
                "no call into the exchange has this called number, so what came is not known",
            );
        }
        return;
    };
    if bond == Bond::Certain && is_in_step(call, preceding, side) {
        standing.pairing.paired += 1;
    } else {
        standing.pairing.uncertain += 1;
        sheet.doubt = Some(UNCERTAIN);
        unjudged(sheet, "it is not certain which call into the exchange caused this one");
    }
    match passage {
        Some(passage) if exchange.claims(role.item()) => passage.judge(sheet),
        Some(_) => standing.unclaimed.add(role.item()),
        None => {}
    }
}

/// The legs of an answered call are released together. One that is not answered may end long
/// before its cause, but not long after it.
fn is_in_step(call: Call, preceding: &Side, succeeding: &Side) -> bool {
    let outlasts = |one: &Side, other: &Side| one.end.saturating_sub(other.end) > 2 * call.patience;
    !outlasts(succeeding, preceding)
        && !(succeeding.leg.is_answered && outlasts(preceding, succeeding))
}
