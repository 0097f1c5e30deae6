//! Numbers that leave the country: whether each may cross, and its international form.

use conform7_wire::{Fields, Message};

use crate::number::{
    CALLING, CONNECTED, GENERIC, Identity, Number, retain_entries, without_digits,
};
use crate::policy::{Policy, item};
use crate::quirks::Habit;

/// EN 300 356-3 3.5.2.3, at the outgoing gateway.
pub(super) fn calling(policy: &Policy, message: &mut Message) {
    let restricted_crosses = policy.claims(item::RESTRICTED_CALLING);
    // The editor's note makes such a number a restricted one, which needs the agreement too.
    let network_restricted_crosses = policy.claims(item::NETWORK_RESTRICTED)
        && (restricted_crosses || policy.has(Habit::NetworkRestrictedAlone));
    let alone = CALLING.additional(message).next().is_none();
    let in_conflict = conflict_restricts(policy, CALLING, message);
    // 3.5.2.3.2: an incomplete number stays at home.
    let in_full = |number: &Fields| in_full(policy, number).filter(|n| !n.is_incomplete());

    let number = CALLING.number(message).and_then(|number| match number.presentation() {
        "not_available" => {
            policy.claims(item::UNAVAILABLE_CALLING).then(|| without_digits("not_available"))
        }
        "restricted_by_network" if !network_restricted_crosses => None,
        "restricted_by_network" if alone && policy.has(Habit::NetworkRestrictedRemarked) => {
            Some(in_full(number)?.with("presentation", "restricted"))
        }
        _ if number.is_incomplete() => None,
        "restricted" if !restricted_crosses => withheld(policy),
        "allowed" if in_conflict && !restricted_crosses => withheld(policy),
        _ if !number.has_digits() => Some(number.clone()),
        _ => in_full(number),
    });
    replace(policy, CALLING, message, number);
    filter_additional(CALLING, message, |number| {
        let crosses =
            number.presentation() == "allowed" || number.is_restricted() && restricted_crosses;
        match crosses {
            true if number.is_e164() => in_full(number),
            _ => crosses.then(|| number.clone()),
        }
    });
}

/// Q.731.5 6.4.2.4.1, at the incoming gateway.
pub(super) fn connected(policy: &Policy, message: &mut Message) {
    let restricted_crosses = policy.claims(item::RESTRICTED_CONNECTED);
    let in_conflict = conflict_restricts(policy, CONNECTED, message);
    let crosses = |number: &Fields| match number.presentation() {
        "allowed" => policy.claims(item::ALLOWED_CONNECTED),
        // The spare code 11 counts as restricted, which is the safe side.
        _ => number.is_restricted() && restricted_crosses,
    };
    let convert = |number: &Fields| match policy.converts(item::CONVERTS_OUTBOUND) {
        // 6.3 d): the incomplete bit is not used in these numbers.
        true => Some(in_full(policy, number)?.with("incomplete", false)),
        false => Some(number.clone()),
    };
    let unavailable = || Some(without_digits("not_available"));

    let number = CONNECTED.number(message).and_then(|number| match crosses(number) {
        false if number.presentation() == "allowed" => unavailable(),
        _ if !number.has_digits() => Some(number.clone()),
        false if number.is_restricted() => withheld(policy),
        false => unavailable(),
        true if in_conflict && !restricted_crosses => withheld(policy),
        true => convert(number).or_else(unavailable),
    });
    replace(policy, CONNECTED, message, number);
    filter_additional(CONNECTED, message, |number| match crosses(number) {
        true if number.is_e164() => convert(number),
        crosses => crosses.then(|| number.clone()),
    });
}

/// ETS 300 356-11 9.4.1 and 11.5.2: only a ban keeps a number out of the IRS.
pub(super) fn identified(policy: &Policy, response: &mut Message) {
    let banned = |n: &Fields| n.is_restricted() && !policy.claims(item::RESTRICTED_FOR_MCID);
    let withholds = CALLING.number(response).is_some_and(banned);
    if withholds {
        replace(policy, CALLING, response, withheld(policy));
    } else if let Some(number) = response.fields.group_mut(CALLING.parameter) {
        number.add_country_code(&policy.country_code);
    }
    retain_entries(response, GENERIC, |number| {
        if !CALLING.is_additional(number) {
            return true;
        }
        if number.is_e164() {
            number.add_country_code(&policy.country_code);
        }
        !withholds && !banned(number)
    });
}

/// Q.731.5 6.1.1: a number crosses only with its country code. `None` for a subscriber number or
/// one of unknown nature, because a gateway cannot tell what is missing from it.
fn in_full(policy: &Policy, number: &Fields) -> Option<Fields> {
    let mut number = number.clone();
    number.add_country_code(&policy.country_code);
    (number.nature() == "international").then_some(number)
}

/// What stands for a restricted number that may not cross.
fn withheld(policy: &Policy) -> Option<Fields> {
    if policy.has(Habit::WithheldAsRestricted) {
        Some(without_digits("restricted"))
    } else {
        policy.has(Habit::WithheldAsUnavailable).then(|| without_digits("not_available"))
    }
}

/// Q.731.5 figure 6-2 note 4, which a gateway is free to apply.
fn conflict_restricts(policy: &Policy, identity: Identity, message: &Message) -> bool {
    policy.has(Habit::ConflictRestricts) && identity.additional(message).any(Number::is_restricted)
}

fn replace(policy: &Policy, identity: Identity, message: &mut Message, number: Option<Fields>) {
    let had_digits = identity.has_digits(message);
    identity.replace(message, number);
    if had_digits && !identity.has_digits(message) && policy.has(Habit::SubaddressWithheld) {
        identity.remove_subaddress(message);
    }
}

/// An additional number crosses as `treat` says, and never without the digits of the main one.
fn filter_additional(
    identity: Identity,
    message: &mut Message,
    treat: impl Fn(&Fields) -> Option<Fields>,
) {
    let accompanied = identity.has_digits(message);
    retain_entries(message, GENERIC, |number| {
        !identity.is_additional(number)
            || accompanied && treat(number).map(|treated| *number = treated).is_some()
    });
}
