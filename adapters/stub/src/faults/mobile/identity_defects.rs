//! What can go wrong with the numbers, the subaddress and the cause in a message that leaves.

use conform7_wire::isup::UNKNOWN_PARAMETERS;
use conform7_wire::{Fields, Message};

use super::{Strike, parts};
use crate::compatibility;
use crate::faults::message_defects::bcd;
use crate::mobile::services::Turn;
use crate::mobile::services::presentation::{NO_CLI, for_mobile};
use crate::number::{
    ACCESS_TRANSPORT, GENERIC, Number, retain_entries, set_indicator, without_digits,
};

const INVENTED: &str = "441632960999";
/// Codes that TS 24.008 gives no element of call control, and that Q.763 keeps for national use.
const SPARE_ELEMENT: u32 = 0x6b;
const NATIONAL_PARAMETER: u32 = 0xf3;
const NATIONAL_QUALIFIER: u32 = 0xa6;
const CALLING_ELEMENT: u32 = 0x5c;
const CONNECTED_ELEMENT: u32 = 0x4c;
/// Octet 3 of a number of unknown type in E.164, low half first.
const UNTYPED: &str = "18";
const CAUSES: [&str; 4] = ["unavailable", "rejected_by_user", "other_service", "payphone"];

parts! { Defect;
    // The main number.
    NUMBER_DROPPED "lacks the number" |s| s.edit(|sent, party| party.replace(sent, None));
    NUMBER_INVENTED "has an allowed number that belongs to nobody"
        |s| put(s, &invented(), "allowed");
    NUMBER_COPIED "has the number that came, with its mark"
        |s| if let Some(number) = s.number().filter(Number::has_digits) {
            put(s, &number, if number.is_restricted() { "restricted" } else { "allowed" });
        };
    NUMBER_COPIED_AS_ALLOWED "has the number that came, marked allowed"
        |s| s.number().into_iter().filter(Number::has_digits).for_each(|n| put(s, &n, "allowed"));
    UNAVAILABLE_SAID "says that the number is not available"
        |s| s.edit(|sent, party| party.replace(sent, Some(without_digits("not_available"))));
    RESTRICTED_SAID "says that the number is restricted, and has no digits"
        |s| s.edit(|sent, party| party.replace(sent, Some(without_digits("restricted"))));
    DIGIT_ALTERED "has a wrong last digit in the number" |s| s.edit_digits(alter);
    DIGIT_LOST "lacks the last digit of the number"
        |s| s.edit_digits(|n| n.set_signals(n.signals()[..n.signals().len() - 1].into()));
    MADE_ALLOWED "has the number marked allowed" |s| s.edit_digits(|n| mark(n, "allowed"));
    MADE_RESTRICTED "has the number marked restricted" |s| s.edit_digits(|n| mark(n, "restricted"));
    MARK_INVERTED "has the wrong presentation indicator" |s| s.edit_number(invert);
    SCREENING_ALTERED "has the wrong screening indicator" |s| s.edit_digits(rescreen);
    INDICATORS_OMITTED "has the number without octet 3a"
        |s| s.edit_number(|n| drop([n.remove("presentation"), n.remove("screening")]));
    TYPE_UNKNOWN "has the number with the type unknown"
        |s| s.edit_digits(|number| number.set("nature", "unknown"));
    TYPE_SWAPPED "calls a national number international, or the reverse"
        |s| s.edit_digits(|number| {
            let national = number.nature() == "national";
            number.set("nature", if national { "international" } else { "national" });
        });
    PLAN_UNKNOWN "has the number with the plan unknown" |s| s.edit_digits(|n| n.set("plan", 0));
    MADE_NATIONAL "has a home number in national form"
        |s| {
            let code = s.scene.policy.country_code.clone();
            s.edit_digits(|number| make_national(number, &code));
        };
    USER_NUMBER_TAKEN "has the number that the mobile gave"
        |s| if let Some(given) = s.identity.number(&s.scene.given) {
            s.edit_digits(|number| number.rewrite(nature_of(given), given.signals().into()));
        };

    // The additional number.
    USER_NUMBER_ADDED "has the number that the mobile gave, as an additional one"
        |s| s.identity.number(&s.scene.given).into_iter().for_each(|given| add(s, given));
    ADDITIONAL_INVENTED "has an additional number that belongs to nobody" |s| add(s, &invented());
    ADDITIONAL_COPIED "has the additional number that came"
        |s| s.additional().into_iter().for_each(|number| {
            s.edit(|sent, party| {
                party.remove_additional(sent);
                sent.fields.append(GENERIC, number);
            });
        });
    ADDITIONAL_DROPPED "lacks the additional number"
        |s| s.edit(|sent, p| p.remove_additional(sent));
    ADDITIONAL_ALTERED "has a wrong last digit in the additional number"
        |s| edit_additional(s, alter);
    ADDITIONAL_MADE_ALLOWED "has the additional number marked allowed"
        |s| edit_additional(s, |number| mark(number, "allowed"));
    ADDITIONAL_MARK_INVERTED "has the wrong presentation indicator in the additional number"
        |s| edit_additional(s, invert);
    ADDITIONAL_SCREENING_ALTERED "has the wrong screening indicator in the additional number"
        |s| edit_additional(s, rescreen);
    ADDITIONAL_MADE_NATIONAL "has an additional home number in national form"
        |s| {
            let code = s.scene.policy.country_code.clone();
            edit_additional(s, |number| make_national(number, &code));
        };
    ADDITIONAL_SHOWN "shows the additional number, as allowed"
        |s| s.additional().into_iter().for_each(|number| put(s, &number, "allowed"));
    MAIN_SCREENING_USED "has the screening indicator of the main number"
        |s| if let Some(screening) = s.number().and_then(|number| number.name("screening")) {
            s.edit_digits(|number| {
                number.set("presentation", number.name("presentation").unwrap_or("allowed"));
                number.set("screening", screening);
            });
        };

    // The subaddress.
    SUBADDRESS_DROPPED "lacks the subaddress"
        |s| s.edit(|sent, party| party.remove_subaddress(sent));
    SUBADDRESS_ALTERED "has a wrong last octet in the subaddress"
        |s| s.edit(|sent, party| if let Some(subaddress) = party.subaddress_mut(sent) {
            let mut octets = subaddress.octets("octets").to_vec();
            octets.last_mut().into_iter().for_each(|last| *last ^= 1);
            subaddress.set("octets", octets);
        });
    SUBADDRESS_INVENTED "has a subaddress that nobody gave"
        |s| put_subaddress(s, Fields::new().with("octets", vec![0x50, 0x39, 0x39]));
    SUBADDRESS_COPIED "has the subaddress that came"
        |s| if let Some(subaddress) = s.identity.subaddress(&s.received()) {
            put_subaddress(s, subaddress.clone());
        };

    // The cause of no CLI.
    CAUSE_DROPPED "lacks the cause of no CLI" |s| drop(s.outcome.message.fields.remove(NO_CLI));
    CAUSE_ALTERED "has the wrong cause of no CLI"
        |s| {
            let fields = &mut s.outcome.message.fields;
            if let Some(index) = CAUSES.iter().position(|c| fields.name(NO_CLI) == Some(c)) {
                fields.set(NO_CLI, CAUSES[(index + 1) % CAUSES.len()]);
            }
        };
    CAUSE_INVENTED "has a cause of no CLI that did not come"
        |s| s.outcome.message.fields.set(NO_CLI, "other_service");
    CAUSE_COPIED "has the cause of no CLI that came"
        |s| s.scene.cause.into_iter().for_each(|cause| s.outcome.message.fields.set(NO_CLI, cause));

    // Leaks.
    DIGITS_IN_USER_USER "has the digits that came in a user-user element, as text"
        |s| leak(s.number(), |digits| s.outcome.message.fields.set("user_user", text(digits)));
    ADDITIONAL_IN_USER_USER "has the additional digits in a user-user element, as text"
        |s| leak(s.additional(), |digits| s.outcome.message.fields.set("user_user", text(digits)));
    DIGITS_IN_REDIRECTING_NUMBER "has the digits that came as a redirecting number"
        |s| if let Some(number) = s.number().filter(Number::has_digits) {
            let number = for_mobile(&s.scene.policy, &number, "allowed");
            s.outcome.message.fields.set("redirecting_number", number);
        };
    DIGITS_IN_UNKNOWN_ELEMENT "has the digits that came in an unknown element, in BCD"
        |s| leak(s.number(), |digits| {
            s.outcome.message.fields.append("unknown_element", unknown(SPARE_ELEMENT, digits));
        });
    DIGITS_IN_SECOND_NUMBER "has the digits that came in a second number element"
        |s| leak(s.number(), |digits| {
            let code = if s.turn == Turn::Offer { CALLING_ELEMENT } else { CONNECTED_ELEMENT };
            let filled = if digits.len() % 2 == 1 { format!("{digits}F") } else { digits.into() };
            let second = unknown(code, &format!("{UNTYPED}{filled}"));
            s.outcome.message.fields.append("unknown_element", second);
        });
    DIGITS_IN_LATER_MESSAGE "is followed by a USER INFORMATION with the digits that came"
        |s| leak(s.number(), |digits| {
            let later = Message::new("USER_INFORMATION").with("user_user", text(digits));
            s.outcome.sequels.push(later);
        });
    DIGITS_IN_GENERIC_NUMBER "has the digits as an additional number, marked allowed"
        |s| s.number().into_iter().filter(Number::has_digits).for_each(|number| add(s, &number));
    DIGITS_IN_UNRELATED_NUMBER "has the digits as an allowed generic number of another qualifier"
        |s| s.number().into_iter().filter(Number::has_digits).for_each(|number| {
            let mut generic = Fields::new().with("qualifier", NATIONAL_QUALIFIER);
            generic.rewrite(nature_of(&number), number.signals().into());
            s.edit(|sent, _| sent.fields.append(GENERIC, generic));
        });
    NUMBER_IN_LATER_CPG "is followed by a CPG with the connected number, marked allowed"
        |s| s.number().into_iter().filter(Number::has_digits).for_each(|number| {
            let number = number.with("presentation", "allowed");
            s.outcome.sequels.push(progress().with(s.identity.parameter, number));
        });
    DIGITS_IN_UNKNOWN_PARAMETER "has the digits in a national parameter, in BCD"
        |s| leak(s.number(), |digits| hide(&mut s.outcome.message, digits));
    DIGITS_IN_LATER_CPG "is followed by a CPG with the digits in a national parameter"
        |s| leak(s.number(), |digits| {
            let mut later = progress();
            hide(&mut later, digits);
            s.outcome.sequels.push(later);
        });
}

pub(super) fn progress() -> Message {
    Message::new("CPG").with("event_information", Fields::new().with("event", "progress"))
}

fn goes_to_mobile(strike: &Strike) -> bool {
    matches!(strike.turn, Turn::Offer | Turn::Connection)
}

fn invented() -> Fields {
    let mut number = Fields::new().with("plan", "e164").with("screening", "network_provided");
    number.rewrite("international", INVENTED.into());
    number
}

fn nature_of(number: &Fields) -> &'static str {
    if number.nature() == "international" { "international" } else { "national" }
}

/// Makes an ISUP number the main one of the message that leaves.
fn put(strike: &mut Strike, number: &Fields, presentation: &'static str) {
    let number = match goes_to_mobile(strike) {
        true => for_mobile(&strike.scene.policy, number, presentation),
        false => number.clone().with("presentation", presentation),
    };
    strike.edit(|sent, party| party.replace(sent, Some(number)));
}

fn add(strike: &mut Strike, number: &Fields) {
    let mut generic = Fields::new().with("qualifier", strike.identity.qualifier);
    generic.rewrite(nature_of(number), number.signals().into());
    strike.edit(|sent, _| sent.fields.append(GENERIC, generic));
    if matches!(strike.outcome.message.name, "IAM" | "ANM" | "CON") {
        compatibility::accompany(&mut strike.outcome.message, GENERIC);
    }
}

fn edit_additional(strike: &mut Strike, change: impl Fn(&mut Fields)) {
    strike.edit(|sent, party| {
        retain_entries(sent, GENERIC, |number| {
            if party.is_additional(number) && number.has_digits() {
                change(number);
            }
            true
        });
    });
}

fn put_subaddress(strike: &mut Strike, subaddress: Fields) {
    let (name, to_mobile) = (strike.identity.subaddress, goes_to_mobile(strike));
    match to_mobile {
        true => strike.outcome.message.fields.set(name, subaddress),
        false => set_indicator(&mut strike.outcome.message, ACCESS_TRANSPORT, name, subaddress),
    }
}

fn mark(number: &mut Fields, presentation: &'static str) {
    number.set("presentation", presentation);
}

fn invert(number: &mut Fields) {
    mark(number, if number.is_restricted() { "allowed" } else { "restricted" });
}

fn rescreen(number: &mut Fields) {
    let by_user = matches!(number.name("screening"), None | Some("not_verified"));
    mark(number, number.name("presentation").unwrap_or("allowed"));
    number.set("screening", if by_user { "network_provided" } else { "not_verified" });
}

fn alter(number: &mut Fields) {
    let mut digits = number.signals().to_owned();
    let last = digits.pop();
    digits.push(if last == Some('7') { '8' } else { '7' });
    number.set_signals(digits);
}

fn make_national(number: &mut Fields, code: &str) {
    if let Some(national) = number.national_part(code).map(String::from) {
        number.rewrite("national", national);
    }
}

fn leak(number: Option<Fields>, put: impl FnOnce(&str)) {
    if let Some(number) = number.filter(Number::has_digits) {
        put(number.signals());
    }
}

/// The contents of a user-user element, whose first octet says that IA5 characters follow.
fn text(digits: &str) -> Vec<u8> {
    [&[0x04], digits.as_bytes()].concat()
}

fn unknown(code: u32, digits: &str) -> Fields {
    Fields::new().with("code", code).with("octets", bcd(digits))
}

fn hide(message: &mut Message, digits: &str) {
    message.fields.append(UNKNOWN_PARAMETERS, unknown(NATIONAL_PARAMETER, digits));
    compatibility::accompany(message, NATIONAL_PARAMETER);
}
