//! What the exchange made of a call: each message that it sent, against the one that it was given.

mod fate;
mod form;
mod identity;
mod mcid;
mod privacy;

use conform7_reports::audit::Weight;
pub(super) use fate::Terms;

use super::cited::{self, Duties};
use super::exchange::Role;
use super::heard::{Call, Heard, Side, is_before};
use super::leg::Node;
use super::marks;
use super::number::{Kind, Number};
use super::sheet::Sheet;
use super::tally::Breach;

const FORWARD_INDICATORS: &str = "optional_forward_call_indicators";

/// The two legs of a call through the exchange.
#[derive(Clone, Copy)]
pub(super) struct Passage<'a> {
    pub call: Call<'a>,
    pub terms: Terms<'a>,
    pub preceding: &'a Side<'a>,
    pub succeeding: &'a Side<'a>,
}

/// One identity on its way through the exchange.
struct Hop<'a> {
    terms: Terms<'a>,
    kind: Kind,
    duties: Duties,
    came: &'a Heard<'a>,
    /// The leg that it came on, and the one that it goes on.
    inward: &'a Side<'a>,
    outward: &'a Side<'a>,
    /// What the outward trunk cannot carry.
    limit: Option<&'static str>,
    /// False for a connected number that the caller did not ask for.
    is_wanted: bool,
}

impl<'a> Passage<'a> {
    pub fn judge(self, sheet: &mut Sheet) {
        self.watch_marks(sheet);
        if let Some((came, went)) = self.preceding.iam().zip(self.succeeding.iam()) {
            // A number that the exchange asks for after it has routed the call need not go on.
            let is_late = |heard: &Heard| heard.name == "INF" && !is_before(heard, went);
            let is_owed = self.succeeding.going(true).any(|heard| heard.name == "INF")
                || !self.preceding.going(true).any(|heard| heard.is_supplement && is_late(heard));
            self.hop(Kind::Calling, came).judge(Some(went).filter(|_| is_owed), sheet);
            if came.is_whole() && went.is_whole() {
                self.request(came, went, sheet);
                self.diversion(came, went, sheet);
            }
        }
        if let Some(came) = self.succeeding.answer() {
            let went = self.preceding.answer();
            let hop = self.hop(Kind::Connected, came);
            hop.judge(went.filter(|went| is_before(came, went)), sheet);
            if went.is_none() {
                self.unanswered(&hop, sheet);
            }
        }
        self.identification(sheet);
    }

    /// Only that no restriction is lifted, which is all that legs with different called numbers show.
    pub fn watch_marks(self, sheet: &mut Sheet) {
        let duty =
            |came: &'a Heard<'a>, secret: Number| self.hop(came.kind(), came).secrecy(secret);
        marks::watch(self.preceding, self.succeeding, sheet, duty);
    }

    fn hop(self, kind: Kind, came: &'a Heard<'a>) -> Hop<'a> {
        let (inward, outward) = match kind {
            Kind::Connected => (self.succeeding, self.preceding),
            _ => (self.preceding, self.succeeding),
        };
        let is_wanted = kind != Kind::Connected || self.preceding.iam().is_some_and(asks);
        let (terms, duties) = (self.terms, cited::duties(self.terms.role, kind));
        Hop { terms, kind, duties, came, inward, outward, limit: self.limit(outward), is_wanted }
    }

    fn limit(self, side: &Side) -> Option<&'static str> {
        self.terms.exchange.limit(side.leg.trunk?)
    }

    /// The request for the connected line identity.
    fn request(self, came: &Heard, went: &Heard, sheet: &mut Sheet) {
        let claims = |item| self.terms.exchange.claims(item);
        let (asked, asks) = (asks(came), asks(went));
        let is_pointless = self.terms.role == Role::Incoming
            && !claims("incoming_gateway.passes_allowed_connected_number")
            && !claims("incoming_gateway.passes_restricted_connected_number");
        let (holds, requirement) = match (self.limit(self.preceding), self.limit(self.succeeding)) {
            _ if !claims("service.colp") => return,
            (_, Some("no_connected_number")) if asked => (!asks, cited::WITHOUT_SERVICE),
            (Some("no_connected_number"), _) => return,
            _ if self.terms.role == Role::Transit => (asked == asks, cited::REQUEST_PASSED),
            _ if asked && !is_pointless => (asks, cited::REQUEST_CARRIED),
            _ => return,
        };
        let text = if asks { "the IAM asks" } else { "the IAM no longer asks" };
        sheet.check(holds, requirement, went, || format!("{text} for the connected line identity"));
    }

    fn diversion(self, came: &Heard, went: &Heard, sheet: &mut Sheet) {
        let has_numbers = |iam: &Heard| {
            ["redirecting_number", "original_called_number"]
                .iter()
                .any(|name| iam.fields().get(name).is_some())
        };
        let is_limited = self.limit(self.succeeding) == Some("one_number");
        if is_limited && has_numbers(came) && self.terms.exchange.claims("service.mcid") {
            let text =
                || "a number of the diversion enters a section that carries one number".into();
            sheet.check(!has_numbers(went), cited::ONE_NUMBER_INTO_PSTN, went, text);
        }
    }

    /// An answer that did not get through, and whose connected number may be the reason.
    fn unanswered(self, hop: &Hop, sheet: &mut Sheet) {
        let requirement = match Kind::Connected.main(hop.came.fields()) {
            Some(_) if !hop.is_wanted => cited::UNREQUESTED_TOLERATED,
            Some(number) if !number.has_digits() => hop.duties.empty,
            _ => return,
        };
        if !self.is_cleared_on(hop.came, requirement, sheet) {
            self.owes(self.preceding, hop.came, requirement, "the answer is not passed on", sheet);
        }
    }

    /// Whether the exchange's reply to a message was to end the call. It may have had another reason.
    fn is_cleared_on(self, came: &Heard, requirement: &'static str, sheet: &mut Sheet) -> bool {
        let all = || self.preceding.heard.iter().chain(&self.succeeding.heard);
        let is_own = |heard: &&Heard| heard.sender.node == Node::Exchange;
        let later = all().filter(is_own).filter(|heard| heard.seen.frame > came.seen.frame);
        let was_told = |release: &Heard| {
            all().any(|h| matches!(h.name, "REL" | "RSC") && !is_own(&h) && is_before(h, release))
        };
        let release = later.min_by_key(|heard| heard.seen.frame).filter(|next| {
            (next.name == "REL" && !was_told(next))
                && next.seen.at.saturating_sub(came.seen.at) < self.call.patience
        });
        let Some(release) = release else { return false };
        let text = format!("the exchange releases the call on getting the {}", came.name);
        sheet.add(Breach::new(requirement, text).weighing(Weight::Inconclusive), release);
        true
    }

    /// `came` called for a message of the exchange on `side`, and there is none.
    fn owes(
        self,
        side: &Side,
        came: &Heard,
        requirement: &'static str,
        text: &str,
        sheet: &mut Sheet,
    ) {
        let forward = side.leg.id == self.succeeding.leg.id;
        let has_stood = |side: &Side| side.end.saturating_sub(came.seen.at) >= self.call.patience;
        if self.call.has_waited(side, forward, came)
            && has_stood(self.preceding)
            && has_stood(self.succeeding)
        {
            let (exchange, _) = side.leg.ends(forward);
            sheet.add(Breach::omission(requirement, text, exchange.point_code), came);
        }
    }
}

impl Hop<'_> {
    fn judge(&self, went: Option<&Heard>, sheet: &mut Sheet) {
        self.watch_digits(went, sheet);
        if let Some(went) = went.filter(|went| self.came.is_whole() && went.is_whole()) {
            self.compare(went, sheet);
        }
    }
}

fn asks(iam: &Heard) -> bool {
    iam.flag(FORWARD_INDICATORS, "connected_line_requested")
}
