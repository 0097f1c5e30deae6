//! What one leg shows by itself: the rules that the suite shares, and a request left unanswered.

use conform7_reports::audit::Weight;
use foldhash::HashMap;

use super::cited;
use super::heard::{ANSWER, Call, Heard, IDR, IRS, Side, is_before, may_be_before};
use super::leg::{Bond, Node};
use super::sheet::Sheet;
use super::standing::Standing;
use super::tally::Breach;
use crate::engine::fits;
use crate::suite::Rule;

/// The rules that bind a gateway on its international side, whatever it was given, and nobody else.
const OF_BORDER: [&str; 2] =
    [cited::ADDITIONAL_CALLING_OMITTED, cited::ADDITIONAL_CONNECTED_OMITTED];

/// The rules for each message, by its name.
pub(super) struct Rules<'a>(HashMap<&'static str, Vec<&'a Rule>>);

impl<'a> Rules<'a> {
    pub fn of(all: &'a [Rule]) -> Self {
        let concerned = |name| all.iter().filter(|rule| rule.messages.contains(name)).collect();
        let names = all.iter().flat_map(|rule| &rule.messages);
        Self(names.map(|name| (*name, concerned(name))).collect())
    }
}

pub(super) fn judge<'a>(
    call: Call,
    side: &Side,
    rules: &Rules<'a>,
    sheet: &mut Sheet<'_, 'a>,
    standing: &mut Standing,
) {
    if side.leg.is_cut {
        standing.cut.add(side.leg.seen[0].frame);
    }
    for heard in side.heard.iter().filter(|heard| !heard.seen.by_tester) {
        if sheet.exchange.is_none()
            && side.leg.is_international
            && !heard.is_supplement
            && heard.kind().secrets(heard.fields()).next().is_some()
        {
            standing.restricted_abroad.add(heard.seen.frame);
        }
        if !heard.is_decoded {
            undecodable(heard, sheet, standing);
        } else if heard.is_whole() {
            let concerned = rules.0.get(heard.name).into_iter().flatten();
            concerned.for_each(|rule| apply(rule, call, side, heard, sheet));
        }
    }
    for request in side.named(false, IDR) {
        if request.flag("mcid_request_indicators", "requested") && side.is_before_answer(request) {
            response(call, side, request, sheet);
        }
    }
}

/// Without a PIXIT nothing says that the sender speaks the ISUP of Q.763.
fn undecodable(heard: &Heard, sheet: &mut Sheet, standing: &mut Standing) {
    let requirement = match heard.name {
        "IAM" => cited::CALLING_CODING,
        "ANM" | "CON" => cited::CONNECTED_CODING,
        "IDR" | "IRS" => cited::MCID_FORMATS,
        _ => return standing.undecodable.add(heard.seen.frame),
    };
    let is_exchange = heard.sender.node == Node::Exchange;
    if !is_exchange {
        standing.undecodable.add(heard.seen.frame);
    }
    let breach = Breach::new(requirement, format!("the {} cannot be decoded", heard.name));
    let weight = if is_exchange { Weight::Fail } else { Weight::Inconclusive };
    sheet.add(breach.weighing(weight), heard);
}

fn apply<'a>(rule: &'a Rule, call: Call, side: &Side, heard: &Heard, sheet: &mut Sheet<'_, 'a>) {
    let applies = |heard: &Heard| fits(rule.when(), &heard.contents);
    let follows =
        |after| side.iam().is_some_and(|iam| iam.is_whole() && fits(after, &iam.contents));
    if !applies(heard) || !rule.after.as_ref().is_none_or(follows) {
        return;
    }
    sheet.occasion(&rule.requirement);
    if fits(rule.holds(), &heard.contents) {
        return;
    }
    // A node that passes on what it was given is not the one at fault.
    let is_alike = |other: &&Heard| {
        other.name == heard.name || ANSWER.contains(&other.name) && ANSWER.contains(&heard.name)
    };
    let forward = heard.seen.forward;
    let mut given = call.sources(side, forward).flat_map(|source| source.going(forward));
    if given.any(|other| {
        (is_alike(&other) && other.is_decoded && may_be_before(other, heard))
            && (applies(other) && !fits(rule.holds(), &other.contents))
    }) {
        return;
    }
    let ties = if forward { vec![side] } else { call.effects(side).collect() };
    let has = |bond| ties.iter().any(|side| side.leg.cause.is_some_and(|(_, its)| its == bond));
    let is_of_border = OF_BORDER.contains(&&rule.requirement[..]);
    let may_relay = !is_of_border && sheet.exchange.is_some_and(|exchange| exchange.relays);
    let is_doubtful = has(Bond::Ambiguous) || may_relay && !has(Bond::Certain);
    sheet.doubt = is_doubtful.then_some("it may have come so on another leg");
    let is_observed = rule.is_observed || is_of_border && !side.leg.crosses_border();
    let weight = if is_observed { Weight::Observation } else { Weight::Fail };
    let breach = Breach::new(&rule.requirement, &rule.breach).weighing(weight);
    sheet.add(Breach { privacy: rule.is_private, ..breach }, heard);
    sheet.doubt = None;
}

/// An exchange that does not know the IDR may drop it, so its silence is no failure.
fn response(call: Call, side: &Side, request: &Heard, sheet: &mut Sheet) {
    let is_passed_on = call.cause(side).is_some_and(|(cause, _)| {
        cause.named(false, IDR).any(|passed| may_be_before(request, passed))
    });
    let (_, asked) = side.leg.ends(false);
    let is_by_tester = side.going(true).any(|heard| heard.seen.by_tester);
    if is_passed_on || is_by_tester || side.going(true).next().is_none() {
        return;
    }
    sheet.occasion(cited::NUMBER_RETURNED);
    let replies = |names| side.named(true, names).any(|reply| is_before(request, reply));
    let (weight, text) = match () {
        () if replies(IRS) => return,
        () if replies(&["CFN"]) => (Weight::Observation, "the IDR gets a CFN, and no IRS"),
        () if side.answer().is_some() || call.has_waited(side, true, request) => (
            Weight::Inconclusive,
            "the IDR gets no IRS, which only an exchange that does not know it may leave out",
        ),
        () if side.leg.released.is_some() => {
            (Weight::Observation, "the call ends soon after the IDR, with no IRS")
        }
        () => return,
    };
    let weight = if sheet.is_neighbour(asked) { Weight::Observation } else { weight };
    let breach = Breach::omission(cited::NUMBER_RETURNED, text, asked.point_code);
    sheet.add(breach.weighing(weight), request);
}
