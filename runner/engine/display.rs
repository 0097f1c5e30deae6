//! Reads the display of a telephone: every message that may lie behind what it shows.

use conform7_wire::{Fields, Message, Value};

use crate::suite::Handset;

/// The element that stands for the display, with its digits and its mark if it is there.
fn number(message: &Message) -> (&'static str, Option<(&str, Option<&'static str>)>) {
    let element = if message.name == "SETUP" { "calling_party_number" } else { "connected_number" };
    let number = message.fields.group(element);
    (element, number.map(|number| (number.digits("digits"), number.name("presentation"))))
}

/// The fields of each message that the display is true to. A check fails only if it fails on all.
pub(super) fn readings(handset: &Handset, message: &Message) -> Vec<Fields> {
    let (element, shown) = number(message);
    let (forms, marks) = match shown {
        None => (without_digits(), vec![None, Some("allowed")]),
        Some(("", mark)) => (without_digits(), vec![mark]),
        // A line of the override category is shown restricted numbers too.
        Some((digits, _)) => {
            (forms(handset, digits), vec![None, Some("allowed"), Some("restricted")])
        }
    };
    let mut all = Vec::from_iter(shown.is_none().then(|| message.fields.clone()));
    for (nature, digits) in forms {
        let number = Fields::new().with("nature", nature).with("digits", Value::Digits(digits));
        for mark in &marks {
            let marked = mark.iter().fold(number.clone(), |n, mark| n.with("presentation", *mark));
            all.push(message.fields.clone().with(element, marked));
        }
    }
    all
}

fn without_digits() -> Vec<(&'static str, String)> {
    ["unknown", "national", "international"].map(|nature| (nature, String::new())).into()
}

/// Each type of number, with its digits, in which an exchange may have sent what is shown.
fn forms(handset: &Handset, shown: &str) -> Vec<(&'static str, String)> {
    let Handset { country_code, international_prefix, telephone, .. } = handset;
    let whole = |number: &str| {
        let mut forms = vec![
            ("international", number.to_owned()),
            ("unknown", format!("{international_prefix}{number}")),
        ];
        if let Some(national) = number.strip_prefix(country_code) {
            forms.push(("national", national.into()));
            // Purposes write the trunk prefix as 0.
            forms.extend(
                [&telephone.trunk_prefix, "0"].map(|p| ("unknown", format!("{p}{national}"))),
            );
        }
        forms
    };
    let at_home = |national: &str| whole(&format!("{country_code}{national}"));
    if let Some(number) = shown.strip_prefix('+').or(shown.strip_prefix(international_prefix)) {
        return whole(number);
    }
    // A telephone may also show the digits just as they came, whatever their type.
    let mut forms = [vec![("unknown", shown.to_owned())], at_home(shown), whole(shown)].concat();
    forms.extend(shown.strip_prefix(&telephone.trunk_prefix).map(at_home).unwrap_or_default());
    forms
}

/// Whether `shown` is, in any form, the number that the display showed for `message`.
pub(super) fn is_unchanged(handset: &Handset, message: &Message, shown: &str) -> bool {
    let Some((before, _)) = number(message).1.filter(|(digits, _)| !digits.is_empty()) else {
        return false;
    };
    let before = forms(handset, before);
    forms(handset, shown).iter().any(|form| before.contains(form))
}

/// What the display showed, for a finding.
pub(super) fn describe(message: &Message) -> String {
    match number(message).1 {
        None => "not shown".into(),
        Some(("", Some("restricted"))) => "shown as withheld".into(),
        Some(("", _)) => "shown as unavailable".into(),
        Some((digits, _)) => format!("shown as \"{digits}\""),
    }
}
