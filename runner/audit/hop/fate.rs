//! Whether a number must go on, may, or must not: by role, by agreement, and by what a trunk can carry.

use super::Hop;
use crate::audit::exchange::Role;
use crate::audit::number::{Kind, Number};
use crate::audit::{Exchange, cited};

/// The exchange in one role.
#[derive(Clone, Copy)]
pub(in crate::audit) struct Terms<'a> {
    pub exchange: &'a Exchange<'a>,
    pub role: Role,
}

/// Where an identity is going.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    Through,
    Abroad,
    Home,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Due,
    /// It may be left out or lose its digits. If it goes on, it is judged as if it were due.
    Free,
    /// Its digits must not go on, in any parameter or message.
    Barred(&'static str),
    /// The parameter must be left out, though it holds nothing secret.
    Omitted(&'static str),
}

impl Terms<'_> {
    pub(super) fn way(self, kind: Kind) -> Way {
        match (self.role, kind == Kind::Connected) {
            (Role::Transit, _) => Way::Through,
            (Role::Outgoing, false) | (Role::Incoming, true) => Way::Abroad,
            _ => Way::Home,
        }
    }

    /// The requirement under which the number must not go abroad, if the PICS declares no agreement for it.
    pub(super) fn ban(self, kind: Kind, number: Number) -> Option<&'static str> {
        let (agreement, requirement) = match (kind, number.mark(), number.is_main) {
            (Kind::Calling, "restricted", is_main) => (
                "outgoing_gateway.passes_restricted_calling_number",
                if is_main { cited::CALLING_WITHHELD } else { cited::ADDITIONAL_CALLING_WITHHELD },
            ),
            (Kind::Calling, "restricted_by_network", true) => (
                "outgoing_gateway.passes_network_restricted_number",
                cited::NETWORK_RESTRICTED_OMITTED,
            ),
            (Kind::Response, "restricted", _) | (Kind::Response, "restricted_by_network", true) => {
                ("outgoing_gateway.passes_restricted_number_for_mcid", cited::RESPONSE_WITHHELD)
            }
            (Kind::Connected, "restricted", is_main) => (
                "incoming_gateway.passes_restricted_connected_number",
                if is_main {
                    cited::CONNECTED_WITHHELD
                } else {
                    cited::ADDITIONAL_CONNECTED_WITHHELD
                },
            ),
            (Kind::Connected, "allowed", true) => {
                ("incoming_gateway.passes_allowed_connected_number", cited::UNRELEASED)
            }
            _ => return None,
        };
        (number.has_digits() && !self.exchange.claims(agreement)).then_some(requirement)
    }
}

impl Hop<'_> {
    pub(super) fn way(&self) -> Way {
        self.terms.way(self.kind)
    }

    pub(super) fn has_secret(&self) -> bool {
        self.kind.numbers(self.came.fields()).any(Number::is_secret)
    }

    pub(super) fn fate(&self, number: Number) -> Fate {
        let fate = match self.way() {
            Way::Through if number.is_main || !self.is_unreadable_segment() => Fate::Due,
            Way::Through => Fate::Free,
            Way::Abroad => self.abroad(number),
            Way::Home if number.has_digits() => due_if(
                self.is_plain(number)
                    && number.nature() == "international"
                    && !number.is_incomplete(),
            ),
            Way::Home => due_if(number.is_main && number.mark() == "not_available"),
        };
        match (self.limited(number), fate) {
            (Some(Fate::Free), Fate::Due) => Fate::Free,
            (Some(Fate::Free) | None, _) | (Some(Fate::Omitted(_)), Fate::Barred(_)) => fate,
            (Some(limited), _) => limited,
        }
    }

    /// What the outward trunk's limit makes of the number, if it bears on it.
    fn limited(&self, number: Number) -> Option<Fate> {
        let (one_number, unmarked) = match self.kind {
            Kind::Calling => (cited::ONE_CALLING_NUMBER, cited::CALLING_UNMARKED),
            Kind::Connected => (cited::ONE_CONNECTED_NUMBER, cited::CONNECTED_UNMARKED),
            Kind::Response => return self.limit.map(|_| Fate::Free),
        };
        Some(match self.limit? {
            "one_number" if number.is_main => return None,
            "one_number" => Fate::Omitted(one_number),
            "no_restriction_indicator" if number.is_secret() && number.has_digits() => {
                Fate::Barred(unmarked)
            }
            "no_connected_number" if self.kind == Kind::Connected => {
                Fate::Omitted(cited::NON_ISDN_CALLER)
            }
            _ => Fate::Free,
        })
    }

    fn abroad(&self, number: Number) -> Fate {
        if let Some(requirement) = self.terms.ban(self.kind, number) {
            return Fate::Barred(requirement);
        }
        let main = self.kind.main(self.came.fields());
        let main_fate = main.filter(|_| !number.is_main).map(|main| self.fate(main));
        match (self.kind, number.is_main, main_fate) {
            (Kind::Calling, true, _) if number.mark() == "not_available" => {
                return Fate::Omitted(cited::UNAVAILABLE_OMITTED);
            }
            (Kind::Calling, true, _) if number.is_incomplete() => {
                return Fate::Omitted(cited::INCOMPLETE_OMITTED);
            }
            (Kind::Connected, true, _) if number.mark() == "not_available" => {
                return due_if(self.is_wanted);
            }
            (Kind::Calling, false, None | Some(Fate::Omitted(_) | Fate::Barred(_))) => {
                return Fate::Barred(cited::ADDITIONAL_CALLING_OMITTED);
            }
            (Kind::Connected, false, None) => {
                return Fate::Barred(cited::ADDITIONAL_CONNECTED_OMITTED);
            }
            (Kind::Connected, false, Some(Fate::Barred(_))) => {
                return Fate::Barred(cited::FOLLOWS_DIGITS);
            }
            _ => {}
        }
        // The texts leave open what becomes of an unscreened number, and of a pair whose marks differ.
        let is_screened = match number.screening() {
            "not_verified" => {
                !number.is_main && main.is_some_and(|main| main.screening() == "network_provided")
            }
            screening => screening != "verified_and_failed",
        };
        let is_agreed = |other: Number| match other.mark() {
            "restricted_by_network" if self.kind == Kind::Calling => {
                self.terms.exchange.claims("outgoing_gateway.passes_restricted_calling_number")
            }
            "restricted_by_network" if self.kind == Kind::Connected => false,
            _ => self.terms.ban(self.kind, other).is_none(),
        };
        let mut all = self.kind.numbers(self.came.fields());
        let is_at_odds = self.kind == Kind::Calling
            && all.clone().any(|other| other.mark() == "restricted")
            && all.clone().any(|other| other.mark() == "allowed");
        due_if(
            (self.is_plain(number) && is_screened && !is_at_odds && !number.is_incomplete())
                && matches!(number.nature(), "national" | "international")
                && matches!(main_fate, None | Some(Fate::Due))
                && (number.is_main || main.is_some_and(Number::has_digits))
                && all.all(is_agreed),
        )
    }

    /// Whether it is a number that a gateway must pass, as far as its direction does not matter.
    fn is_plain(&self, number: Number) -> bool {
        (number.has_digits() && number.is_e164() && self.is_wanted)
            && (number.is_main || !self.is_unreadable_segment())
    }

    /// Whether a part of the identity came in an SGM, which the exchange need not know.
    pub(super) fn is_unreadable_segment(&self) -> bool {
        self.came.supplement.is_some() && !self.terms.exchange.claims("isup.simple_segmentation")
    }
}

fn due_if(is_due: bool) -> Fate {
    if is_due { Fate::Due } else { Fate::Free }
}
