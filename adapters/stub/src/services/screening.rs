//! From what a user says of itself to the identity that ISUP carries: Q.731.5 6.4.2.5.1 and
//! ETS 300 096 9.4 for the connected party, and their mirror image for the calling one.

use conform7_wire::{Fields, Message};

use super::match_compatibility;
use crate::number::{
    ACCESS_TRANSPORT, CALLING, CONNECTED, CONNECTED_LINE_REQUESTED, FORWARD_OPTIONS, GENERIC,
    Identity, Number, ST, indicator, set_indicator,
};
use crate::policy::{Policy, item};
use crate::quirks::Habit;
use crate::shaping::CALLED;
use crate::subscriber::{Numbering, Restriction, Subscriber};

/// Q.731.5 6.1.1.
const LONGEST_SUBADDRESS: usize = 20;
/// E.164.
const LONGEST_NUMBER: usize = 15;

/// Puts the caller's identity into the IAM for its SETUP, and the request of Q.731.5 6.4.2.1.1.
pub(crate) fn originate(policy: &Policy, line: &Subscriber, setup: &Message, iam: &mut Message) {
    identify(policy, line, CALLING, setup, iam);
    if line.options(CONNECTED).presented || policy.has(Habit::AlwaysRequests) {
        set_indicator(iam, FORWARD_OPTIONS, CONNECTED_LINE_REQUESTED, true);
    }
    // EN 300 356-3 3.5.2.1.1.
    if let Some(number) = iam.fields.group_mut(CALLING.parameter)
        && line.unpresentable
        && number.presentation() == "allowed"
        && number.name("screening") == Some("network_provided")
    {
        number.set("presentation", "restricted_by_network");
    }
}

/// Puts the identity of the user who sent `connect` into the ANM or CON, if `iam` asked for it.
pub(crate) fn answer(
    policy: &Policy,
    line: &Subscriber,
    iam: &Message,
    connect: &Message,
    answer: &mut Message,
) {
    if !policy.claims(item::COLP) || !indicator(iam, FORWARD_OPTIONS, CONNECTED_LINE_REQUESTED) {
        return;
    }
    let presentation = presentation(line, CONNECTED, connect);
    let called = iam.fields.group(CALLED).map_or("", Number::signals).trim_end_matches(ST);
    if line.withholds && presentation == "restricted" {
        // The note to figure 12 of ETS 300 096.
        CONNECTED.replace(answer, Some(national("", presentation, "network_provided")));
    } else if let Some(number) = line.freephone_called(called) {
        // ETS 300 096 clause 11.
        CONNECTED.replace(answer, Some(national(number, presentation, "network_provided")));
    } else {
        identify(policy, line, CONNECTED, connect, answer);
    }
}

fn identify(
    policy: &Policy,
    line: &Subscriber,
    identity: Identity,
    given: &Message,
    sent: &mut Message,
) {
    let presentation = presentation(line, identity, given);
    let offered = identity.number(given).filter(|number| is_usable(number));
    let verified = offered.filter(|_| !line.special_arrangement).and_then(|n| screen(line, n));
    let mut number = match verified {
        Some(digits) => national(digits, presentation, "verified_and_passed"),
        None => national(&line.line.number, presentation, "network_provided"),
    };
    // ETS 300 096 table 3 allows either form, but 6.4.2.5.1 iii) the national one alone.
    if policy.has(Habit::InternationalSent) && !line.special_arrangement {
        number.add_country_code(&line.line.country_code);
    }
    identity.replace(sent, Some(number));
    // ETS 300 096 table 4, note 2: an unscreened number is national or international.
    if let Some(offered) = offered.filter(|_| line.special_arrangement)
        && matches!(offered.nature(), "national" | "international")
    {
        let additional = national(offered.signals(), presentation, "not_verified");
        let additional = additional.with("nature", offered.nature());
        sent.fields.append(GENERIC, additional.with("qualifier", identity.qualifier));
    }
    match_compatibility(identity, sent);
    if let Some(subaddress) = identity.subaddress(given)
        && line.options(identity).subaddress
        && subaddress.octets("octets").len() <= LONGEST_SUBADDRESS
    {
        set_indicator(sent, ACCESS_TRANSPORT, identity.subaddress, subaddress.clone());
    }
}

/// FEA 943 and 951. The user's wish counts in temporary mode alone, and whatever its number is.
fn presentation(line: &Subscriber, identity: Identity, given: &Message) -> &'static str {
    let wish = identity.number(given).map(Number::presentation);
    match (line.options(identity).restriction, wish) {
        (Restriction::Temporary { .. }, Some(wish @ ("allowed" | "restricted"))) => wish,
        (Restriction::Permanent | Restriction::Temporary { restricted: true }, _) => "restricted",
        _ => "allowed",
    }
}

fn is_usable(number: &Fields) -> bool {
    matches!(number.name("plan"), Some("e164" | "unknown"))
        && (1..=LONGEST_NUMBER).contains(&number.signals().len())
        && number.signals().bytes().all(|signal| signal.is_ascii_digit())
}

/// FEA 941 and 942: the own number, in national form, that `offered` stands for.
fn screen<'a>(line: &'a Subscriber, offered: &Fields) -> Option<&'a str> {
    let digits = offered.signals();
    line.numbers().find(|own| {
        let as_subscriber = own.strip_prefix(&line.line.area_code) == Some(digits);
        let as_partial = line.numbering != Numbering::Single
            && own.ends_with(digits)
            && digits.len() >= line.line.partial_digits;
        match offered.nature() {
            "international" => offered.national_part(&line.line.country_code) == Some(own),
            "national" => digits == *own,
            "subscriber" => as_subscriber,
            "unknown" => digits == *own || as_subscriber || as_partial,
            _ => false,
        }
    })
}

fn national(digits: &str, presentation: &'static str, screening: &'static str) -> Fields {
    let mut number = Fields::new()
        .with("plan", "e164")
        .with("presentation", presentation)
        .with("screening", screening);
    number.rewrite("national", digits.into());
    number
}
