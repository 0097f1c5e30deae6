//! What can go wrong where a local exchange takes an identity from a line, or shows it one.
//!
//! Most of these are misreadings: the sound service runs again, on a line or a message that is not
//! quite the true one.

use conform7_wire::{Fields, Message};

use super::hop::Hop;
use super::message_defects::bcd;
use super::table::{Defect, Effect, parts};
use crate::compatibility;
use crate::number::{
    ACCESS_TRANSPORT, CONNECTED_LINE_REQUESTED, FORWARD_OPTIONS, GENERIC, Identity, Number,
    retain_entries, set_indicator,
};
use crate::services::{presentation, screening};
use crate::subscriber::{Options, Restriction, Subscriber};

parts! {
    Defect.effect: Effect;

    // Screening.
    UNSCREENED "has the user's digits as they came, marked verified and passed"
        Message(|hop| take_given(hop, |sent, given| {
            sent.set_signals(given.signals().into());
            sent.set("screening", "verified_and_passed");
        }));
    USER_DIGITS_KEPT "has the user's digits as they came, under indicators that are right"
        Message(|hop| take_given(hop, |sent, given| sent.set_signals(given.signals().into())));
    USER_SCREENING_KEPT "has the screening indicator that the user gave"
        Message(|hop| take_given(hop, copy_screening));
    USER_SCREENING_IN_ADDITIONAL "has the user's screening indicator in the additional number"
        Message(|hop| with_given(hop, |sent, party, given| {
            let Some(given) = party.number(given) else { return };
            retain_entries(sent, GENERIC, |number| {
                copy_screening(number, given);
                true
            });
        }));
    USER_NUMBER_IGNORED "is made as if the user had given no digits"
        Message(|hop| misread_number(hop, |number| number.set_signals(String::new())));
    USER_NUMBER_ADDED "has the user's digits as an additional number too" Message(add_user_number);
    ARRANGEMENT_IGNORED "is made as if the line had no special arrangement"
        Message(|hop| misread_line(hop, |line| line.special_arrangement = false));
    DEFAULT_NUMBER_ADDED "has its main number as an additional one too"
        Message(|hop| hop.edit(|sent, party| {
            if let Some(number) = party.number(sent).cloned() {
                add_additional(sent, party, number);
            }
        }));
    SUBADDRESS_COPIED "has the subaddress that came, whatever speaks against it"
        Message(|hop| with_given(hop, copy_subaddress));
    IDENTIFIED "is made as if the IAM had asked for the connected line identity"
        Message(|hop| redo(hop, |_, _, _, setup| {
            set_indicator(setup, FORWARD_OPTIONS, CONNECTED_LINE_REQUESTED, true);
        }));
    FREEPHONE_FORGOTTEN "names the line that answered a freephone call"
        Message(|hop| misread_line(hop, |line| line.freephone = false));

    // Restriction.
    RESTRICTION_IGNORED "is made as if the line had no restriction service"
        Message(|hop| misread_options(hop, |line| line.restriction = Restriction::None));
    WISH_OBEYED "follows the user's wish, as in temporary mode"
        Message(|hop| misread_options(hop, |line| {
            line.restriction = Restriction::Temporary { restricted: true };
        }));
    WISH_IGNORED "is made as if the user had stated no wish"
        Message(|hop| misread_number(hop, |number| drop(number.remove("presentation"))));
    WISH_INVENTED "takes a number without octet 3a for a wish to show it"
        Message(|hop| misread_number(hop, |number| {
            if number.get("presentation").is_none() {
                number.set("presentation", "allowed");
            }
        }));
    DEFAULT_INVERTED "is made with the opposite default of temporary mode"
        Message(|hop| misread_options(hop, |line| {
            if let Restriction::Temporary { restricted } = &mut line.restriction {
                *restricted = !*restricted;
            }
        }));
    NOT_WITHHELD "has the digits of a restricted number that the exchange declares to withhold"
        Message(|hop| misread_line(hop, |line| line.withholds = false));

    // Presentation.
    SUBSCRIPTION_ASSUMED "is made as if the line had the presentation service"
        Message(|hop| misread_options(hop, |line| line.presented = true));
    SUBSCRIPTION_IGNORED "is made as if the line lacked the presentation service"
        Message(|hop| misread_options(hop, |line| line.presented = false));
    OVERRIDE_ASSUMED "is made as if the line had the override category"
        Message(|hop| misread_options(hop, |line| line.overrides = true));
    OVERRIDE_IGNORED "is made as if the line lacked the override category"
        Message(|hop| misread_options(hop, |line| line.overrides = false));
    PREFIX_INVERTED "has the international prefix exactly when it should not"
        Message(|hop| misread_line(hop, |line| line.prefixed = !line.prefixed));
    TRUNK_PREFIX_INVERTED "has the trunk prefix exactly when it should not"
        Message(|hop| misread_line(hop, |line| line.trunk_prefixed = !line.trunk_prefixed));
    PREFIX_MISPLACED "has the international prefix straight before a national number"
        Message(|hop| {
            let prefix = hop.call.policy.international_prefix.clone();
            leak(hop, |sent, party, given| {
                if let Some(number) = sent.fields.group_mut(party.parameter)
                    && number.has_digits()
                    && given.nature() == "national"
                {
                    number.rewrite("unknown", format!("{prefix}{}", given.signals()));
                }
            });
        });
    MAIN_READ_AS_ALLOWED "is made as if the main number had come allowed"
        Message(|hop| misread_number(hop, |number| number.set("presentation", "allowed")));
    MAIN_READ_AS_RESTRICTED "is made as if the main number had come restricted"
        Message(|hop| misread_number(hop, |number| number.set("presentation", "restricted")));
    MAIN_READ_AS_COMPLETE "is made as if the main number had come complete"
        Message(|hop| misread_number(hop, |number| number.set("incomplete", false)));
    ADDITIONAL_READ_AS_ALLOWED "is made as if the additional number had come allowed"
        Message(|hop| redo(hop, |_, _, given, _| set_generics(given, "presentation", "allowed")));
    ADDITIONAL_IGNORED "is made as if no additional number had come"
        Message(|hop| redo(hop, |_, party, given, _| party.remove_additional(given)));
    QUALIFIER_IGNORED "takes any generic number for the additional one"
        Message(|hop| redo(hop, |_, party, given, _| {
            set_generics(given, "qualifier", party.qualifier);
        }));
    NUMBERS_SWAPPED "has its two numbers in the other order"
        Message(|hop| hop.edit(|sent, party| {
            if let Some(second) = sent.fields.group(party.second).cloned()
                && let Some(first) = party.number(sent).cloned()
            {
                sent.fields.set(party.second, first);
                party.replace(sent, Some(second));
            }
        }));

    // Side doors for a number that must not be shown.
    DIGITS_IN_DISPLAY "has the digits that came in a display element"
        Message(|hop| leak(hop, |sent, _, number| sent.fields.set("display", text(number))));
    DIGITS_IN_USER_USER "has the digits that came in a user-user element, in BCD"
        Message(|hop| leak(hop, |sent, _, number| {
            sent.fields.set("user_user", [vec![0], bcd(number.signals())].concat());
        }));
    DIGITS_IN_SECOND_NUMBER "has the digits that came in a second number element"
        Message(|hop| leak(hop, |sent, party, number| {
            let mut second = Fields::new().with("presentation", "restricted");
            second.set_signals(number.signals().into());
            sent.fields.set(party.second, second);
        }));
    DIGITS_IN_LATER_MESSAGE "is followed by an INFORMATION that displays the digits that came"
        Message(|hop| {
            let number = hop.scene.as_ref().and_then(|scene| hop.identity().number(scene.given));
            let number = number.filter(|number| number.has_digits());
            hop.sequel = number.map(|n| Message::new("INFORMATION").with("display", text(n)));
        });
    RESPONSE_SHOWN "shows the identity of the IRS as if it were allowed"
        Message(|hop| {
            let Some(response) = hop.scene.as_ref().and_then(|s| s.response) else { return };
            redo(hop, |_, party, given, _| {
                *given = response.clone();
                set_indicator(given, party.parameter, "presentation", "allowed");
                set_generics(given, "presentation", "allowed");
            });
        });
    RESPONSE_IN_DISPLAY "has the number of the IRS in a display element"
        Message(|hop| {
            let Some(response) = hop.scene.as_ref().and_then(|s| s.response) else { return };
            let Some(number) = hop.identity().number(response) else { return };
            hop.edit(|sent, _| sent.fields.set("display", text(number)));
        });
    ADDITIONAL_IN_DISPLAY "has the additional number that came in a display element"
        Message(|hop| with_given(hop, |sent, party, given| {
            if let Some(number) = party.additional(given).next() {
                sent.fields.set("display", text(number));
            }
        }));
}

/// Runs the sound service again, after `change` has had the line, the message given and the IAM.
fn redo(hop: &mut Hop, change: impl FnOnce(&mut Subscriber, Identity, &mut Message, &mut Message)) {
    let Some(scene) = &hop.scene else { return };
    let (mut line, mut given) = (scene.line.clone(), scene.given.clone());
    let (policy, mut setup) = (hop.call.policy, hop.call.setup.clone());
    change(&mut line, hop.identity(), &mut given, &mut setup);
    hop.edit(|sent, party| {
        party.erase(sent);
        compatibility::forget(sent, GENERIC);
        match sent.name {
            "IAM" => screening::originate(policy, &line, &given, sent),
            "ANM" | "CON" => screening::answer(policy, &line, &setup, &given, sent),
            _ => presentation::present(policy, &line, party, &given, sent),
        }
    });
}

fn misread_line(hop: &mut Hop, change: fn(&mut Subscriber)) {
    redo(hop, |line, _, _, _| change(line));
}

fn misread_options(hop: &mut Hop, change: fn(&mut Options)) {
    redo(hop, |line, party, _, _| change(line.options_mut(party)));
}

fn misread_number(hop: &mut Hop, change: fn(&mut Fields)) {
    redo(hop, |_, party, given, _| {
        given.fields.group_mut(party.parameter).into_iter().for_each(change)
    });
}

fn with_given(hop: &mut Hop, change: impl FnOnce(&mut Message, Identity, &Message)) {
    if let Some(given) = hop.scene.as_ref().map(|scene| scene.given) {
        hop.edit(|sent, party| change(sent, party, given));
    }
}

/// Lets `put` have the main number that was given, if it has digits.
fn leak(hop: &mut Hop, put: impl FnOnce(&mut Message, Identity, &Fields)) {
    with_given(hop, |sent, party, given| {
        if let Some(number) = party.number(given).filter(|number| number.has_digits()) {
            put(sent, party, number);
        }
    });
}

/// Changes the main number that leaves by the one that was given.
fn take_given(hop: &mut Hop, change: fn(&mut Fields, &Fields)) {
    leak(hop, |sent, party, given| {
        if let Some(number) = sent.fields.group_mut(party.parameter) {
            change(number, given);
        }
    });
}

fn copy_screening(sent: &mut Fields, given: &Fields) {
    sent.set("screening", given.name("screening").unwrap_or("not_verified"));
}

fn copy_subaddress(sent: &mut Message, party: Identity, given: &Message) {
    match party.subaddress(given).cloned() {
        Some(subaddress) if matches!(sent.name, "SETUP" | "CONNECT") => {
            sent.fields.set(party.subaddress, subaddress);
        }
        Some(subaddress) => set_indicator(sent, ACCESS_TRANSPORT, party.subaddress, subaddress),
        None => {}
    }
}

fn add_user_number(hop: &mut Hop) {
    leak(hop, |sent, party, given| {
        let mut number = party.number(sent).cloned().unwrap_or_default();
        number.set_signals(given.signals().into());
        add_additional(sent, party, number);
    });
}

fn add_additional(sent: &mut Message, party: Identity, number: Fields) {
    let number = number.with("qualifier", party.qualifier).with("screening", "not_verified");
    sent.fields.append(GENERIC, number);
    compatibility::accompany(sent, GENERIC);
}

fn set_generics(message: &mut Message, field: &'static str, code: &'static str) {
    retain_entries(message, GENERIC, |number| {
        number.set(field, code);
        true
    });
}

fn text(number: &Fields) -> Vec<u8> {
    number.signals().as_bytes().to_vec()
}
