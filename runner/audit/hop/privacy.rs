//! Looks for a withheld number in all that the exchange sent, whichever message and parameter it is.

use conform7_reports::audit::Weight;
use conform7_wire::{Value, digits};

use super::fate::Fate;
use super::{Hop, Terms};
use crate::audit::cited;
use crate::audit::heard::{Heard, Side};
use crate::audit::number::{Kind, Number, is_same_subscriber};
use crate::audit::sheet::Sheet;
use crate::audit::tally::Breach;
use crate::engine::holds_digits;

/// In a million calls, fewer digits would stand somewhere by chance.
const SHORTEST: usize = 8;
/// A user may call their own number.
const ADDRESS: [&str; 2] = ["called_party_number", "subsequent_number"];

impl Terms<'_> {
    /// The numbers that the exchange sent on an international leg, by their own marks.
    /// `is_paired` if the leg's IAM is also judged against the one that caused it.
    pub(in crate::audit) fn watch_border(
        self,
        side: &Side,
        forward: bool,
        is_paired: bool,
        sheet: &mut Sheet,
    ) {
        for heard in side.going(forward).filter(|heard| !heard.is_supplement) {
            let kind = match (forward, heard.name) {
                (true, "IRS") => Kind::Response,
                (true, _) => Kind::Calling,
                (false, _) => Kind::Connected,
            };
            for number in kind.numbers(heard.fields()) {
                let Some(requirement) = self.ban(kind, number) else { continue };
                let (name, mark) = (number.name, number.mark().replace('_', " "));
                let text = format!(
                    "the {name} crosses the border marked \"{mark}\", without an agreement"
                );
                // Under this option a number restricted by the network may cross marked restricted.
                let may_be_remarked = requirement == cited::CALLING_WITHHELD
                    && self.exchange.claims("outgoing_gateway.passes_network_restricted_number");
                if !may_be_remarked {
                    sheet.add(Breach::leak(requirement, text), heard);
                } else if !is_paired {
                    let text = format!("{text}, unless it came restricted by the network");
                    sheet
                        .add(Breach::leak(requirement, text).weighing(Weight::Inconclusive), heard);
                }
            }
        }
    }
}

impl<'a> Hop<'a> {
    /// No number of the identity may show the digits of a restricted one without the restriction.
    pub(super) fn watch_marks(&self, sheet: &mut Sheet) {
        for secret in self.kind.numbers(self.came.fields()).filter(|number| number.is_secret()) {
            let shows = |number: Number| {
                !number.is_secret() && is_same_subscriber(number.digits(), secret.digits())
            };
            if self.given().flat_map(|heard| self.kind.numbers(heard.fields())).any(shows) {
                continue;
            }
            let requirement = match self.fate(secret) {
                Fate::Barred(requirement) => requirement,
                _ => self.restriction(secret),
            };
            for heard in self.sent().filter(|heard| self.kind.numbers(heard.fields()).any(shows)) {
                let text =
                    format!("the restricted {} goes on without its restriction", secret.name);
                sheet.add(Breach::leak(requirement, text), heard);
            }
        }
    }

    /// The digits of a barred number may stand nowhere. In `went`, the identity is judged apart.
    pub(super) fn watch_digits(&self, went: Option<&Heard>, sheet: &mut Sheet) {
        let exchange = self.terms.exchange;
        let is_for_mcid = exchange.claims("outgoing_gateway.passes_restricted_number_for_mcid");
        for number in self.kind.numbers(self.came.fields()) {
            let Fate::Barred(requirement) = self.fate(number) else { continue };
            sheet.occasion(requirement);
            let wanted = number.significant(exchange.country_code());
            if wanted.len() < SHORTEST {
                continue;
            }
            let since = |heard: &&Heard| heard.seen.frame >= self.came.seen.frame;
            for heard in self.sent().filter(since) {
                if heard.name == "IRS" && self.kind == Kind::Calling && is_for_mcid {
                    continue;
                }
                let leak = |place: &str| {
                    let text =
                        format!("the digits of the withheld {} go on in {place}", number.name);
                    Breach::leak(requirement, text)
                };
                if !heard.is_decoded && digits::find(&heard.seen.octets, wanted).is_some() {
                    sheet.add(leak("a message that cannot be decoded"), heard);
                }
                let is_compared =
                    went.is_some_and(|went| went.seen.frame == heard.seen.frame && went.is_whole());
                for (name, value) in
                    heard.fields().iter().filter(|(name, _)| !ADDRESS.contains(name))
                {
                    let place = || format!("`{name}` of the {}", heard.name);
                    if !holds_digits(value, wanted) || self.is_lawful(name, wanted) {
                        continue;
                    }
                    if self.came_in(name, wanted) {
                        let breach = leak(&format!("{}, as they came", place()));
                        sheet.add(breach.weighing(Weight::Observation), heard);
                    } else if !(is_compared && number.is_main && name == self.kind.parameter()) {
                        sheet.add(leak(&place()), heard);
                    }
                }
            }
        }
    }

    /// Whether the parameter is one of the identity, and the digits also came in one that may go on.
    fn is_lawful(&self, parameter: &str, wanted: &str) -> bool {
        let may_go = |heard: &Heard, number: Number| {
            if heard.seen.frame == self.came.seen.frame {
                !matches!(self.fate(number), Fate::Barred(_))
            } else {
                !number.is_secret()
            }
        };
        [self.kind.parameter(), "generic_number"].contains(&parameter)
            && self.given().any(|heard| {
                (self.kind.numbers(heard.fields()))
                    .any(|number| number.digits().contains(wanted) && may_go(heard, number))
            })
    }

    /// Whether the digits came in a parameter of this name, and not as the identity. The texts do
    /// not have a gateway look into those.
    fn came_in(&self, parameter: &str, wanted: &str) -> bool {
        self.given().map(Heard::fields).any(|fields| match parameter {
            "generic_number" => {
                self.kind.unrelated(fields).any(|number| number.digits().contains(wanted))
            }
            _ if parameter == self.kind.parameter() => false,
            _ => fields.get(parameter).is_some_and(|value: &Value| holds_digits(value, wanted)),
        })
    }

    fn given(&self) -> impl Iterator<Item = &'a Heard<'a>> {
        self.inward.going(self.forward()).filter(|heard| !heard.is_supplement)
    }

    fn sent(&self) -> impl Iterator<Item = &'a Heard<'a>> {
        self.outward.going(self.forward()).filter(|heard| !heard.is_supplement)
    }
}
