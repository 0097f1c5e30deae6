//! Numbers that enter the country: they take the form that the national network uses.

use conform7_wire::{Fields, Message};

use crate::number::{CALLING, CONNECTED, GENERIC, Identity, Number, retain_entries};
use crate::policy::{Policy, item};
use crate::quirks::Habit;

pub(super) const NATIONAL_PREFIX: &str = "0";

/// EN 300 356-3 3.5.2.4, at the incoming gateway.
pub(super) fn calling(policy: &Policy, message: &mut Message) {
    localise_all(policy, CALLING, policy.claims(item::PREFIXES_CALLING), message);
    if let Some(number) = message.fields.group_mut(CALLING.parameter)
        && matches!(number.presentation(), "restricted_by_network" | "not_available")
    {
        number.set("screening", "network_provided");
    }
}

/// Q.731.5 6.4.2.3.1, at the outgoing gateway.
pub(super) fn connected(policy: &Policy, message: &mut Message) {
    if policy.converts(item::CONVERTS_INBOUND) {
        localise_all(policy, CONNECTED, policy.claims(item::PREFIXES_CONNECTED), message);
    }
}

fn localise_all(policy: &Policy, identity: Identity, prefixes: bool, message: &mut Message) {
    if let Some(number) = message.fields.group_mut(identity.parameter) {
        localise(policy, prefixes, number);
    }
    retain_entries(message, GENERIC, |number| {
        if identity.is_additional(number) && number.is_e164() {
            localise(policy, prefixes, number);
        }
        true
    });
}

fn localise(policy: &Policy, prefixes: bool, number: &mut Fields) {
    if number.nature() != "international" || !number.has_digits() {
        return;
    }
    let (nature, signals) = match number.national_part(&policy.country_code) {
        // A partial number that is only the country code would be left with no digits.
        Some("") => return,
        Some(rest) if prefixes && policy.has(Habit::NationalPrefix) => {
            ("unknown", format!("{NATIONAL_PREFIX}{rest}"))
        }
        Some(rest) => ("national", rest.to_owned()),
        None if prefixes => {
            ("unknown", format!("{}{}", policy.international_prefix, number.signals()))
        }
        None => return,
    };
    number.rewrite(nature, signals);
}
