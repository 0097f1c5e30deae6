//! Compares one number that went on with the one that came: its digits and its indicators.

use super::Hop;
use super::fate::Way;
use crate::audit::cited;
use crate::audit::heard::Heard;
use crate::audit::number::{Kind, Number};
use crate::audit::sheet::Sheet;
use crate::audit::tally::Breach;

impl Hop<'_> {
    /// The requirement that has the number go on.
    pub(super) fn passage(&self, came: Number) -> &'static str {
        match (self.limit, self.kind) {
            (Some("one_number"), Kind::Calling) => cited::ONE_CALLING_NUMBER,
            (Some("one_number"), Kind::Connected) => cited::ONE_CONNECTED_NUMBER,
            _ if came.is_secret() => self.restriction(came),
            (_, Kind::Response) => self.duties.indicators,
            _ => self.conversion(came),
        }
    }

    /// The requirement that has it keep its restriction.
    pub(super) fn restriction(&self, came: Number) -> &'static str {
        match (self.kind, self.way(), came.mark()) {
            (Kind::Calling, Way::Abroad, "restricted_by_network") => {
                cited::NETWORK_RESTRICTED_PASSED
            }
            (Kind::Calling, Way::Home, "restricted_by_network") => cited::PRESENTATION_PASSED,
            _ => self.duties.restriction,
        }
    }

    /// The requirement that says what its digits become.
    fn conversion(&self, came: Number) -> &'static str {
        let duties = &self.duties;
        match self.way() {
            _ if !came.is_main && !came.is_e164() => duties.other,
            _ if !came.is_main => duties.additional,
            _ if !came.has_digits() => duties.empty,
            Way::Abroad if came.nature() == "national" => duties.converted,
            Way::Home if self.national_part(came).is_some() => duties.converted,
            Way::Home if came.nature() == "international" && self.prefixes() => duties.prefixed,
            _ => duties.kept,
        }
    }

    pub(super) fn form(&self, came: Number, sent: Number, went: &Heard, sheet: &mut Sheet) {
        let name = came.name;
        let fault = self.address_fault(came, sent);
        let text = || format!("the {name} {}", fault.unwrap_or_default());
        sheet.check(fault.is_none(), self.conversion(came), went, text);

        let own = |requirement| if came.is_main { requirement } else { self.conversion(came) };
        let is_same = |field| came.fields.get(field) == sent.fields.get(field);
        let changed = |field: &str| format!("the {field} of the {name} is changed");
        if came.has_digits() {
            sheet.check(is_same("plan"), own(self.duties.coding), went, || {
                changed("numbering plan")
            });
            let requirement = match (came.is_incomplete(), self.kind) {
                (true, Kind::Response) => cited::PARTIAL_NUMBER,
                (true, _) => self.duties.indicators,
                (false, _) => self.duties.coding,
            };
            sheet.check(is_same("incomplete"), own(requirement), went, || {
                changed("incomplete indicator")
            });
        }
        let is_networks =
            came.is_main && matches!(came.mark(), "restricted_by_network" | "not_available");
        if is_networks && self.way() == Way::Home && self.kind.is_forward() {
            let requirement =
                if self.kind == Kind::Calling { cited::SCREENING_SET } else { self.duties.kept };
            let text = || format!("the {name} is not marked network provided");
            sheet.check(sent.screening() == "network_provided", requirement, went, text);
        } else if came.has_digits() || self.way() == Way::Through || is_networks {
            sheet.check(is_same("screening"), own(self.duties.indicators), went, || {
                changed("screening")
            });
        }
        self.presentation(came, sent, went, sheet);
    }

    fn presentation(&self, came: Number, sent: Number, went: &Heard, sheet: &mut Sheet) {
        let is_lawful = match (came.mark(), sent.mark(), self.way()) {
            (before, after, _) if before == after => true,
            (.., Way::Through) => false,
            ("allowed", "restricted", _) => self.has_secret(),
            ("restricted_by_network", "restricted", way) => way == Way::Abroad,
            ("restricted", "not_available", Way::Abroad) => !sent.has_digits(),
            _ => false,
        };
        let requirement = match () {
            () if !came.is_main && (self.kind, self.way()) == (Kind::Calling, Way::Abroad) => {
                cited::SAME_PRESENTATION
            }
            () if came.is_secret() => self.restriction(came),
            () if !came.has_digits() => self.duties.empty,
            () => self.duties.indicators,
        };
        sheet.occasion(requirement);
        if !is_lawful {
            let [before, after] = [came, sent].map(|number| number.mark().replace('_', " "));
            let text =
                format!("the {} came as \"{before}\", and goes on as \"{after}\"", came.name);
            let privacy = came.is_secret() && !sent.is_secret() && sent.has_digits();
            sheet.add(Breach { privacy, ..Breach::new(requirement, text) }, went);
        }
    }

    /// What is wrong with the nature and the digits, if anything.
    fn address_fault(&self, came: Number, sent: Number) -> Option<&'static str> {
        let (digits, code) = (came.digits(), self.terms.exchange.country_code());
        let is = |nature, lead: &str, rest: &str| {
            sent.nature() == nature && sent.digits().strip_prefix(lead) == Some(rest)
        };
        let is_kept =
            came.fields.get("nature") == sent.fields.get("nature") && sent.digits() == digits;
        let (holds, fault) = match (self.way(), came.nature()) {
            (Way::Through, _) => (is_kept, "is changed in its nature or digits"),
            _ if !came.has_digits() => {
                let is_part = self.kind == Kind::Response && sent.is_incomplete();
                let has_nature = came.mark() == "not_available" && !is_kept;
                (
                    is_part || !sent.has_digits() && !has_nature,
                    "had no digits, and gets digits or a nature",
                )
            }
            _ if !came.is_e164() => {
                (is_kept || came.is_main, "is not of plan E.164, but is rewritten")
            }
            // A network may write its national numbers with the national prefix.
            (Way::Abroad, "national") => (
                [digits, digits.trim_start_matches('0')]
                    .iter()
                    .any(|rest| is("international", code, rest)),
                "is not the national number with the home country code, marked international",
            ),
            (Way::Abroad, "international") => (is_kept, "was international, but is rewritten"),
            (Way::Abroad, _) => return None,
            (Way::Home, "international") => {
                // The text does not say whether such a number is converted.
                let is_open = came.is_incomplete() || came.mark() == "restricted_by_network";
                let (holds, fault) = match self.national_part(came) {
                    Some(national) => {
                        let is_prefixed = (sent.nature() == "unknown"
                            && sent.digits().ends_with(national))
                            && ![national, digits].contains(&sent.digits());
                        (
                            is("national", "", national)
                                || is_prefixed && (self.prefixes() || is_open),
                            "is not the home number without its country code, marked national",
                        )
                    }
                    None if self.prefixes() => (
                        is("unknown", self.terms.exchange.prefix(), digits),
                        "is not the foreign number with the international prefix, marked unknown",
                    ),
                    None => (is_kept, "is a foreign one, but is rewritten"),
                };
                (holds || is_open && is_kept, fault)
            }
            (Way::Home, _) => {
                (sent.digits().ends_with(digits), "had no country code, but loses digits")
            }
        };
        (!holds).then_some(fault)
    }

    /// Of an international number of the home country.
    fn national_part<'n>(&self, number: Number<'n>) -> Option<&'n str> {
        let rest = number.digits().strip_prefix(self.terms.exchange.country_code());
        rest.filter(|_| number.nature() == "international")
    }

    fn prefixes(&self) -> bool {
        self.terms.exchange.claims(match self.kind {
            Kind::Connected => "outgoing_gateway.prefixes_connected_number",
            _ => "incoming_gateway.prefixes_calling_number",
        })
    }
}
