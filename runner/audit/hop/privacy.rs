//! Looks for a withheld number in all that the exchange sent, whichever message and parameter it is.

use conform7_reports::audit::Weight;
use conform7_wire::{Value, digits};

use super::fate::Fate;
use super::{Hop, Terms};
use crate::audit::cited;
use crate::audit::heard::{Heard, Side, may_be_before};
use crate::audit::number::{Kind, Number};
use crate::audit::sheet::Sheet;
use crate::audit::tally::Breach;
use crate::engine::holds_digits;

/// In a million calls, fewer digits would stand somewhere by chance.
const SHORTEST: usize = 8;
/// Where a number stands that was dialled, which a user's own may be.
const DIALLED: [&str; 8] = [
    "called_party_number",
    "subsequent_number",
    "original_called_number",
    "redirecting_number",
    "redirection_number",
    "called_in_number",
    "original_called_in_number",
    "called_directory_number",
];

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
        for heard in side.joined(forward) {
            let kind = heard.kind();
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
    /// The requirement that a restricted number breaks if it is shown.
    pub(super) fn secrecy(&self, secret: Number) -> &'static str {
        match self.fate(secret) {
            Fate::Barred(requirement) => requirement,
            _ => self.restriction(secret),
        }
    }

    /// The digits of a barred number may stand nowhere, and those of a restricted one should not be
    /// copied to where they have no mark. In `went`, the identity is judged apart.
    pub(super) fn watch_digits(&self, went: Option<&Heard>, sheet: &mut Sheet) {
        let exchange = self.terms.exchange;
        let is_for_mcid = exchange.claims("outgoing_gateway.passes_restricted_number_for_mcid");
        for number in self.kind.numbers(self.came.fields()) {
            let is_barred = matches!(self.fate(number), Fate::Barred(_));
            if !is_barred && !number.is_secret() {
                continue;
            }
            let requirement = self.secrecy(number);
            if is_barred {
                sheet.occasion(requirement);
            }
            let wanted = number.significant(exchange.country_code());
            if wanted.len() < SHORTEST {
                continue;
            }
            let preceding = if self.kind.is_forward() { self.inward } else { self.outward };
            let is_dialled = preceding.leg.called_digits.contains(wanted);
            for heard in self.sent().filter(|heard| may_be_before(self.came, heard)) {
                let is_served = heard.name == "IRS" && self.kind == Kind::Calling && is_for_mcid;
                let leak = |place: &str| {
                    let text =
                        format!("the digits of the withheld {} go on in {place}", number.name);
                    Breach::leak(requirement, text)
                };
                if is_barred
                    && !heard.is_decoded
                    && digits::find(&heard.seen.octets, wanted).is_some()
                {
                    sheet.add(leak("a message that cannot be decoded"), heard);
                }
                let is_compared =
                    went.is_some_and(|went| went.seen.frame == heard.seen.frame && went.is_whole());
                let is_searched = |name: &&str| !(is_dialled && DIALLED.contains(name));
                for (name, value) in heard.fields().iter().filter(|(name, _)| is_searched(name)) {
                    let place = || format!("`{name}` of the {}", heard.name);
                    if !holds_digits(value, wanted) {
                        continue;
                    }
                    if !is_barred || is_served {
                        if self.is_unmarked(name, value, wanted) && !self.came_in(name, wanted) {
                            let breach = leak(&format!("{}, with no restriction", place()));
                            sheet.add(breach.weighing(Weight::Inconclusive), heard);
                        }
                    } else if self.is_lawful(name, wanted) {
                        continue;
                    } else if self.came_in(name, wanted) {
                        let breach = leak(&format!("{}, as they came", place()));
                        sheet.add(breach.weighing(Weight::Observation), heard);
                    } else if !(is_compared && number.is_main && name == self.kind.parameter()) {
                        sheet.add(leak(&place()), heard);
                    }
                }
            }
        }
    }

    /// Whether the digits stand without a restriction, other than in the identity, whose marks are
    /// judged apart.
    fn is_unmarked(&self, parameter: &str, value: &Value, wanted: &str) -> bool {
        match value {
            Value::List(all) => all.iter().any(|one| self.is_unmarked(parameter, one, wanted)),
            Value::Group(fields) => {
                let number = Number { fields, name: "", is_main: false };
                let is_own = parameter == self.kind.parameter()
                    || fields.name("qualifier") == Some(self.kind.qualifier());
                !is_own && !number.is_secret() && holds_digits(value, wanted)
            }
            _ => holds_digits(value, wanted),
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
        self.inward.joined(self.kind.is_forward())
    }

    fn sent(&self) -> impl Iterator<Item = &'a Heard<'a>> {
        self.outward.joined(self.kind.is_forward())
    }
}
