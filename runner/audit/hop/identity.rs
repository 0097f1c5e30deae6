//! Compares the identity that went with the one that came: what is there, and what is not.

use conform7_wire::{Fields, Value};

use super::Hop;
use super::fate::{Fate, Way};
use crate::audit::cited;
use crate::audit::heard::Heard;
use crate::audit::number::{Kind, Number, is_same_subscriber};
use crate::audit::sheet::Sheet;
use crate::audit::tally::Breach;

impl Hop<'_> {
    pub(super) fn compare(&self, went: &Heard, sheet: &mut Sheet) {
        let services: &[_] = match self.kind {
            Kind::Calling => &["service.clip", "service.clir"],
            Kind::Connected => &["service.colp", "service.colr"],
            Kind::Response => &["service.mcid"],
        };
        let claims = |service: &&str| self.terms.exchange.claims(service);
        let is_bound = claims(&services[0]) || services.iter().any(claims) && self.has_secret();
        if !is_bound {
            return;
        }
        let (kind, came) = (self.kind, self.came.fields());
        match (kind.main(came), kind.main(went.fields())) {
            (Some(number), sent) => self.number(number, sent, went, sheet),
            (None, sent) => self.nothing_added(sent, went, sheet),
        }
        let mut sent: Vec<_> = kind.additional(went.fields()).collect();
        for (index, number) in kind.additional(came).enumerate() {
            let later = kind.additional(came).skip(index + 1);
            let is_like =
                |one: Number, other: Number| is_same_subscriber(one.digits(), other.digits());
            let place = (sent.iter().position(|sent| is_like(*sent, number)))
                .or_else(|| sent.iter().position(|sent| !later.clone().any(|n| is_like(n, *sent))));
            self.number(number, place.map(|place| sent.remove(place)), went, sheet);
        }
        for sent in sent {
            self.nothing_added(Some(sent), went, sheet);
        }
        self.unrelated(went, sheet);
        if self.limit.is_none() && !self.is_unreadable_segment() {
            self.subaddress(went, sheet);
            self.compatibility(went, sheet);
        }
    }

    fn number(&self, came: Number, sent: Option<Number>, went: &Heard, sheet: &mut Sheet) {
        let name = came.name;
        match (self.fate(came), sent) {
            (Fate::Omitted(requirement), _) => {
                sheet.check(sent.is_none(), requirement, went, || {
                    format!("the {name} is not left out")
                });
            }
            (Fate::Barred(requirement), _) => self.barred(requirement, came, sent, went, sheet),
            (Fate::Free, None) => {}
            (Fate::Free, Some(sent)) if !sent.has_digits() && came.has_digits() => {}
            (Fate::Due, None) => {
                sheet.check(false, self.passage(came), went, || format!("the {name} is left out"));
            }
            (Fate::Due, Some(sent)) if !sent.has_digits() && came.has_digits() => {
                sheet.check(false, self.passage(came), went, || {
                    format!("the {name} has lost its digits")
                });
            }
            (_, Some(sent)) => self.form(came, sent, went, sheet),
        }
    }

    fn barred(
        &self,
        requirement: &'static str,
        came: Number,
        sent: Option<Number>,
        went: &Heard,
        sheet: &mut Sheet,
    ) {
        let name = came.name;
        if sent.is_some_and(|sent| sent.has_digits() && !self.is_hint(sent)) {
            let text = format!("the {name} goes on with digits, where it is to be withheld");
            let rests_on_pairing =
                !sent.is_some_and(|sent| is_same_subscriber(sent.digits(), came.digits()));
            return sheet.add(Breach { rests_on_pairing, ..Breach::leak(requirement, text) }, went);
        }
        let mark = sent.map(Number::mark);
        let fault = match requirement {
            cited::NETWORK_RESTRICTED_OMITTED => mark.map(|_| "is not left out"),
            cited::UNRELEASED if self.limit.is_none() && self.is_wanted && !self.has_secret() => {
                (mark != Some("not_available")).then_some("does not become \"not available\"")
            }
            cited::CALLING_WITHHELD | cited::CONNECTED_WITHHELD => {
                (mark == Some("allowed")).then_some("has no digits, but says \"allowed\"")
            }
            _ => None,
        };
        if let Some(fault) = fault {
            sheet.add(Breach::new(requirement, format!("the withheld {name} {fault}")), went);
        }
    }

    /// Whether it is only the country, which an IRS may give as a part of the number (ETS 300 356-11 10).
    fn is_hint(&self, sent: Number) -> bool {
        (self.kind == Kind::Response && sent.is_incomplete())
            && sent.digits() == self.terms.exchange.country_code()
    }

    fn nothing_added(&self, sent: Option<Number>, went: &Heard, sheet: &mut Sheet) {
        let is_harmless = |sent: Number| match (self.kind, self.way()) {
            _ if !sent.is_main => false,
            (Kind::Calling, Way::Through) => sent.mark() == "not_available" && !sent.has_digits(),
            (Kind::Response, Way::Home) if self.completes() => true,
            (Kind::Calling, Way::Home) | (Kind::Response, Way::Home | Way::Abroad) => {
                !sent.has_digits() || sent.is_incomplete()
            }
            _ => false,
        };
        let name = sent.map_or("", |sent| sent.name);
        let text = || format!("the {} came without the {name} that it goes on with", went.name);
        sheet.check(sent.is_none_or(is_harmless), self.duties.nothing_added, went, text);
    }

    pub(super) fn completes(&self) -> bool {
        self.terms.exchange.claims("incoming_gateway.completes_mcid_response")
    }

    /// A gateway may drop a generic number of another qualifier, but not rewrite it.
    fn unrelated(&self, went: &Heard, sheet: &mut Sheet) {
        if self.way() == Way::Through || self.kind == Kind::Response {
            return;
        }
        let given = self.kind.unrelated(self.came.fields());
        for sent in self.kind.unrelated(went.fields()) {
            let is_source = |came: Number| {
                came.fields.get("qualifier") == sent.fields.get("qualifier")
                    && is_same_subscriber(came.digits(), sent.digits())
            };
            if given.clone().any(is_source) {
                let holds = given.clone().any(|came| came.fields == sent.fields);
                sheet.check(holds, self.duties.other, went, || {
                    format!("a {} is rewritten", sent.name)
                });
            }
        }
    }

    /// At a gateway it is binding only beside a number that may be shown.
    fn subaddress(&self, went: &Heard, sheet: &mut Sheet) {
        let Some(subaddress) = self.kind.subaddress(self.came.fields()) else { return };
        let is_shown = |main: Number| main.has_digits() && self.fate(main) == Fate::Due;
        if self.way() == Way::Through
            || !self.has_secret() && self.kind.main(self.came.fields()).is_some_and(is_shown)
        {
            let sent = self.kind.subaddress(went.fields());
            let fault = if sent.is_some() { "changed" } else { "left out" };
            let text = || format!("the subaddress is {fault}");
            sheet.check(sent == Some(subaddress), self.duties.subaddress, went, text);
        }
    }

    fn compatibility(&self, went: &Heard, sheet: &mut Sheet) {
        let has_additional = self.kind.additional(self.came.fields()).next().is_some();
        if let Some(requirement) = self.duties.compatibility.filter(|_| has_additional)
            && let Some(given) = instructions(self.came.fields())
        {
            let holds = instructions(went.fields()).is_some_and(|sent| sent == given);
            let text = || "the instructions for the generic number are left out or changed".into();
            sheet.check(holds, requirement, went, text);
        }
    }
}

/// Those for the generic number, in their shortest form.
fn instructions(fields: &Fields) -> Option<Fields> {
    let mut all =
        fields.list("parameter_compatibility_information").iter().filter_map(Value::as_group);
    let mut own = all.find(|entry| entry.name("parameter") == Some("generic_number"))?.clone();
    if own.name("broadband") == Some("pass_on") {
        own.remove("broadband");
    }
    Some(own)
}
