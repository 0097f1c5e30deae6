//! The identification request and its response, on their way through the exchange.

use super::fate::{Fate, Way};
use super::{Hop, Passage};
use crate::audit::cited;
use crate::audit::exchange::Role;
use crate::audit::heard::{Heard, IDR, IRS, is_before, may_be_before};
use crate::audit::number::{Kind, Number};
use crate::audit::sheet::Sheet;
use crate::audit::tally::Breach;

const REQUEST: &str = "mcid_request_indicators";
const RESPONSE: &str = "mcid_response_indicators";

impl<'a> Passage<'a> {
    pub(super) fn identification(self, sheet: &mut Sheet) {
        let is_timely = |heard: &Heard| {
            self.succeeding.is_before_answer(heard) && self.preceding.is_before_answer(heard)
        };
        let relayed = self.preceding.named(false, IDR);
        for (came, went) in matched(self.succeeding.named(false, IDR), relayed) {
            let is_cleared = went.is_none() && self.is_cleared_on(came, cited::CALL_GOES_ON, sheet);
            if !is_cleared && is_timely(came) && came.flag(REQUEST, "requested") {
                self.identification_request(came, went, sheet);
            }
        }
        // A response belongs to the attempt that was up when it came.
        let is_own = |came: &&Heard| {
            self.succeeding.named(false, IDR).any(|request| is_before(request, came))
                && came.seen.at <= self.succeeding.end
        };
        let given = self.preceding.named(true, IRS).filter(is_own);
        for (came, went) in matched(given, self.succeeding.named(true, IRS)) {
            let hop = self.hop(Kind::Response, came);
            let is_served =
                self.terms.exchange.claims("service.mcid") && self.limit(self.preceding).is_none();
            hop.judge(went.filter(|_| is_served), sheet);
            match went {
                Some(went) if is_served && came.is_decoded && went.is_decoded => {
                    hop.indicators(went, sheet)
                }
                None if !self.is_cleared_on(came, cited::CALL_GOES_ON, sheet)
                    && is_served
                    && is_timely(came) =>
                {
                    let (_, requirement) = cited::relays(self.terms.role);
                    self.owes(
                        self.succeeding,
                        came,
                        requirement,
                        "the IRS is not passed on",
                        sheet,
                    );
                }
                _ => {}
            }
        }
    }

    fn identification_request(self, came: &Heard, went: Option<&Heard>, sheet: &mut Sheet) {
        let (exchange, role) = (self.terms.exchange, self.terms.role);
        let response = self.succeeding.named(true, IRS).find(|response| is_before(came, response));
        let is_given =
            |sent: &Heard| self.preceding.named(true, IRS).any(|given| is_before(given, sent));
        let own_duty = if !exchange.claims("service.mcid") {
            let knows = exchange.claims("outgoing_gateway.knows_identification_request");
            if role != Role::Outgoing || !knows {
                return;
            }
            Some(cited::MCID_NOT_SUPPORTED)
        } else {
            (self.limit(self.preceding) == Some("no_calling_number"))
                .then_some(cited::NO_NUMBER_FROM_OTHER_NETWORK)
        };
        let requirement = own_duty.unwrap_or(cited::relays(role).0);
        match (own_duty, went, response) {
            (Some(cited::MCID_NOT_SUPPORTED), Some(went), None) => {
                let text = || "the exchange passes the IDR on, and does not answer it".into();
                sheet.check(false, requirement, went, text);
            }
            (Some(_), _, None) => {
                sheet.occasion(requirement);
                self.owes(
                    self.succeeding,
                    came,
                    requirement,
                    "the exchange does not answer the IDR",
                    sheet,
                );
            }
            (Some(_), _, Some(response)) => {
                let is_part =
                    Kind::Response.main(response.fields()).is_some_and(Number::is_incomplete);
                let holds = is_given(response) || is_part || !response.flag(RESPONSE, "included");
                let text = || "the exchange's own IRS says \"MCID included\"".into();
                sheet.check(holds, requirement, response, text);
            }
            (None, Some(went), _) => {
                let holds = !went.is_decoded || self.keeps(came, went, REQUEST, "requested");
                sheet.check(holds, requirement, went, || {
                    "the indicators of the IDR are changed".into()
                });
            }
            // Only a capture that holds the way back can show that the IDR did not take it.
            (None, None, Some(response))
                if !is_given(response) && self.preceding.going(false).next().is_some() =>
            {
                let text = "the exchange answers the IDR itself, and does not pass it on";
                let breach = Breach::omission(requirement, text, response.sender.point_code);
                sheet.add(breach, response);
            }
            (None, None, _) => {
                self.owes(self.preceding, came, requirement, "the IDR is not passed on", sheet)
            }
        }
    }

    /// Holding is a national option, which only a transit exchange must pass.
    fn keeps(self, came: &Heard, went: &Heard, parameter: &str, field: &str) -> bool {
        let is_same = |field| came.flag(parameter, field) == went.flag(parameter, field);
        is_same(field) && (self.terms.role != Role::Transit || is_same("holding"))
    }
}

impl Hop<'_> {
    fn indicators(&self, went: &Heard, sheet: &mut Sheet) {
        let [was_included, is_included] =
            [self.came, went].map(|irs| irs.flag(RESPONSE, "included"));
        let [given, sent] = [self.came, went].map(|irs| self.kind.main(irs.fields()));
        let (_, passed) = cited::relays(self.terms.role);
        let (holds, requirement) = match self.way() {
            Way::Through => {
                (self.came.fields().get(RESPONSE) == went.fields().get(RESPONSE), passed)
            }
            // What does not cross whole may go with either indicator.
            _ if given
                .is_some_and(|number| number.has_digits() && self.fate(number) != Fate::Due) =>
            {
                return;
            }
            Way::Home if !was_included && self.completes() => {
                let text = || "the IRS is turned to \"MCID included\", but has no number".into();
                let holds = !is_included || sent.is_some_and(Number::has_digits);
                return sheet.check(holds, cited::COMPLETED_FROM_CALL, went, text);
            }
            Way::Home if !was_included => (!is_included, cited::INDICATOR_KEPT),
            _ if was_included && !given.is_some_and(Number::has_digits) => return,
            _ => (was_included == is_included, passed),
        };
        sheet.check(holds, requirement, went, || "the indicators of the IRS are changed".into());
    }
}

/// Each message that came, with the first that went after it, or may have, and is no other's.
fn matched<'a>(
    came: impl Iterator<Item = &'a Heard<'a>>,
    mut went: impl Iterator<Item = &'a Heard<'a>> + Clone,
) -> impl Iterator<Item = (&'a Heard<'a>, Option<&'a Heard<'a>>)> {
    came.map(move |came| {
        let is_later = went.clone().any(|went| is_before(came, went));
        let follows = if is_later { is_before } else { may_be_before };
        (came, went.find(|went| follows(came, went)))
    })
}
