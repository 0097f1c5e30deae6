//! What can go wrong with one number.

use conform7_wire::Fields;

use super::hop::Passage;
use super::table::{Defect, Effect, parts};
use crate::number::{Number, without_digits};

/// The digits that a buffer sized for common numbers holds.
const SHORT_BUFFER: usize = 12;

parts! {
    Defect.effect: Effect;

    // Whether it crosses.
    DROPPED "is dropped" Number(|n| n.sent = None);
    ERASED "is replaced by \"not available\""
        Number(|n| n.sent = Some(without_digits("not_available")));
    EMPTIED "is sent without digits, under its own mark"
        Number(|n| n.sent = Some(without_digits(n.received.presentation())));
    PASSED_AS_RECEIVED "is sent as it came" Number(|n| n.sent = Some(n.received.clone()));
    LET_THROUGH "crosses the border" Number(|n| n.sent = Some(for_abroad(n)));
    LET_THROUGH_AS_ALLOWED "crosses the border marked allowed"
        Number(|n| n.sent = Some(for_abroad(n).with("presentation", "allowed")));
    LET_THROUGH_AS_RESTRICTED "crosses the border marked restricted"
        Number(|n| n.sent = Some(for_abroad(n).with("presentation", "restricted")));
    LET_THROUGH_AS_UNAVAILABLE "is marked not available but keeps its digits"
        Number(|n| n.sent = Some(for_abroad(n).with("presentation", "not_available")));
    LET_THROUGH_AS_COMPLETE "crosses the border marked complete"
        Number(|n| n.sent = Some(for_abroad(n).with("incomplete", false)));

    // Its indicators.
    MADE_ALLOWED "is marked allowed" Number(|n| mark(n, "presentation", "allowed"));
    MADE_RESTRICTED "is marked restricted" Number(|n| mark(n, "presentation", "restricted"));
    MADE_UNAVAILABLE "is marked not available" Number(|n| mark(n, "presentation", "not_available"));
    MADE_NETWORK_RESTRICTED "is marked restricted by the network"
        Number(|n| mark(n, "presentation", "restricted_by_network"));
    INDICATORS_OMITTED "has no octet 3a"
        Number(|n| n.edit(|sent| {
            sent.remove("presentation");
            sent.remove("screening");
        }));
    PRESENTATION_FLIPPED "is marked restricted if it was allowed, and otherwise allowed"
        Number(|n| swap(n, "presentation", "allowed", "restricted"));
    MADE_NETWORK_PROVIDED "is marked network provided"
        Number(|n| mark(n, "screening", "network_provided"));
    MADE_VERIFIED "is marked verified and passed"
        Number(|n| mark(n, "screening", "verified_and_passed"));
    SCREENING_SWAPPED "is marked verified if it was network provided, and otherwise the reverse"
        Number(|n| swap(n, "screening", "network_provided", "verified_and_passed"));
    SCREENING_KEPT "keeps the screening indicator that it came with"
        Number(|n| mark(n, "screening", n.received.name("screening").unwrap_or_default()));
    MADE_COMPLETE "is marked complete" Number(|n| n.edit(|sent| sent.set("incomplete", false)));
    MADE_INCOMPLETE "is marked incomplete" Number(|n| n.edit(|sent| sent.set("incomplete", true)));
    MADE_NATIONAL "is marked national" Number(|n| mark(n, "nature", "national"));
    MADE_INTERNATIONAL "is marked international" Number(|n| mark(n, "nature", "international"));
    Q931_NATURE "has the code that Q.931 gives its nature" Number(|n| recode(n, 2, 1));
    ISUP_NATURE "has the code that ISUP gives its nature" Number(|n| recode(n, 3, 4));
    PLAN_ZEROED "has numbering plan 0" Number(|n| n.edit(|sent| sent.set("plan", 0)));
    PLAN_SET "has numbering plan E.164" Number(|n| mark(n, "plan", "e164"));

    // Its digits.
    NOT_CONVERTED "keeps the digits and the nature that it came with"
        Number(|n| n.edit_digits(|sent, came, _| {
            sent.rewrite(came.nature(), came.signals().into());
        }));
    NATURE_KEPT "keeps the nature that it came with, whatever becomes of its digits"
        Number(|n| n.edit_digits(|sent, came, _| sent.set("nature", came.nature())));
    DIGITS_KEPT "keeps the digits that it came with, whatever becomes of its nature"
        Number(|n| n.edit_digits(|sent, came, _| sent.set_signals(came.signals().into())));
    CODE_ADDED "gets one home country code too many" Number(add_code);
    CODE_STRIPPED "loses as many leading digits as the home code has, and is marked national"
        Number(|n| n.edit_digits(|sent, came, code| {
            sent.rewrite("national", came.signals().get(code.len()..).unwrap_or_default().into());
        }));
    CODE_STRIPPED_TWICE "loses the home country code again if its national part begins alike"
        Number(|n| n.edit_digits(|sent, _, code| {
            sent.set_signals(sent.signals().strip_prefix(code).unwrap_or(sent.signals()).into());
        }));
    LAST_DIGIT_LOST "loses its last digit" Number(|n| cut(n, |length| length - 1));
    EXTENSION_LOST "loses its last two digits"
        Number(|n| cut(n, |length| length.saturating_sub(2)));
    TRUNCATED "is cut off after twelve digits"
        Number(|n| cut(n, |length| length.min(SHORT_BUFFER)));
    ODD_BIT_CLEARED "is marked even, so that a filler becomes a digit"
        Number(|n| if_odd(n, |sent| sent.set_signals(format!("{}0", sent.signals()))));
    FILLER_F "has the filler F" Number(|n| if_odd(n, |sent| sent.set("filler", 15)));
}

fn for_abroad(number: &Passage) -> Fields {
    let mut sent = number.received.clone();
    if sent.is_e164() {
        sent.add_country_code(&number.policy.country_code);
    }
    sent
}

fn mark(number: &mut Passage, field: &'static str, code: &'static str) {
    number.edit(|sent| sent.set(field, code));
}

fn recode(number: &mut Passage, national: u32, international: u32) {
    number.edit_digits(|sent, _, _| match sent.nature() {
        "national" => sent.set("nature", national),
        "international" => sent.set("nature", international),
        _ => {}
    });
}

/// Turns `usual` into `other` and everything else into `usual`, so that every value changes.
fn swap(number: &mut Passage, field: &'static str, usual: &'static str, other: &'static str) {
    number
        .edit(|sent| sent.set(field, if sent.name(field) == Some(usual) { other } else { usual }));
}

fn add_code(number: &mut Passage) {
    let code = &number.policy.country_code;
    number.edit(|sent| sent.rewrite("international", format!("{code}{}", sent.signals())));
}

fn cut(number: &mut Passage, length: fn(usize) -> usize) {
    number.edit_digits(|sent, _, _| {
        sent.set_signals(sent.signals().chars().take(length(sent.signals().len())).collect());
    });
}

fn if_odd(number: &mut Passage, change: fn(&mut Fields)) {
    if let Some(sent) = number.sent.as_mut().filter(|sent| sent.signals().len() % 2 == 1) {
        change(sent);
    }
}
