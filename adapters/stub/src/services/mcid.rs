//! The identification of ETS 300 356-11, as each role asks for it, gives, relays or stores it.

use conform7_wire::{Fields, Message};

use super::{Context, inbound, match_compatibility, outbound};
use crate::compatibility::{self, FOR_MESSAGE};
use crate::number::{
    CALLING, Number, ORIGINAL_CALLED, REDIRECTING, clear_indicator, indicator, set_indicator,
};
use crate::policy::{Policy, item};
use crate::quirks::Habit;
use crate::role::Role;
use crate::shaping::CALLED;

pub(crate) const REQUEST: &str = "mcid_request_indicators";
pub(crate) const RESPONSE: &str = "mcid_response_indicators";
pub(crate) const INCLUDED: &str = "included";
/// The flag of an entry that has its time and date.
pub(crate) const TIME: &str = "time";

/// An IRS that says "MCID not included", with the instructions of annex A.
pub(crate) fn not_included() -> Message {
    let indicators = Fields::new().with(INCLUDED, false);
    let mut response =
        Message::new("IRS").with(RESPONSE, indicators).with(FOR_MESSAGE, Fields::new());
    compatibility::accompany(&mut response, RESPONSE);
    response
}

/// 9.6.1 b): an IDR that says "MCID requested", with the instructions of annex A.
pub(crate) fn request() -> Message {
    let indicators = Fields::new().with("requested", true);
    let mut request =
        Message::new("IDR").with(REQUEST, indicators).with(FOR_MESSAGE, Fields::new());
    compatibility::accompany(&mut request, REQUEST);
    request
}

/// 9.2: what the originating exchange answers to `request`, on the call that `setup` began.
pub(crate) fn respond(policy: &Policy, setup: &Message, request: &Message) -> Message {
    let mut response = not_included();
    if policy.claims(item::MCID) && indicator(request, REQUEST, "requested") {
        set_indicator(&mut response, RESPONSE, INCLUDED, true);
        CALLING.copy(setup, &mut response);
        if policy.has(Habit::BareResponse) {
            CALLING.remove_additional(&mut response);
            CALLING.remove_subaddress(&mut response);
        }
        match_compatibility(CALLING, &mut response);
    }
    response
}

/// 9.6.1: whether a message has the complete calling party number.
pub(crate) fn identifies(message: &Message) -> bool {
    CALLING.number(message).is_some_and(Number::is_whole)
}

/// Clauses 5, 10 and 11: what is stored of a call, under the names of the ISUP parameters.
pub(crate) fn entry(policy: &Policy, setup: &Message, response: Option<&Message>) -> Message {
    let mut entry = Message::new("MCID").with(TIME, true);
    for name in [CALLED, ORIGINAL_CALLED, REDIRECTING] {
        if let Some(number) = setup.fields.group(name) {
            entry.fields.set(name, number.clone());
        }
    }
    CALLING.copy(setup, &mut entry);
    if let Some(response) = response {
        CALLING.copy(response, &mut entry);
    }
    if policy.has(Habit::PartialNumberNotStored) && !identifies(&entry) {
        CALLING.replace(&mut entry, None);
    }
    if !policy.claims(item::STORES_SUBADDRESS) {
        CALLING.remove_subaddress(&mut entry);
    }
    entry
}

/// 9.3.1, 9.4.1 and 9.5.
pub(super) fn relay_response(call: Context, received: &Message) -> Message {
    let policy = call.policy;
    let mut response = received.clone();
    match call.role {
        Role::OutgoingGateway => outbound::identified(policy, &mut response),
        Role::IncomingGateway => {
            if policy.claims(item::COMPLETES_MCID) {
                complete(call.setup, &mut response);
            }
            inbound::calling(policy, &mut response);
        }
        _ => return response,
    }
    // Clause 10 leaves it to a gateway how to send a partial number, and whether to.
    let partial = CALLING.number(&response).is_some_and(Number::is_incomplete);
    if partial && policy.has(Habit::PartialNumberDropped) {
        CALLING.replace(&mut response, None);
    }
    let number_lost = CALLING.has_digits(received) && !CALLING.has_digits(&response);
    if number_lost || partial && policy.has(Habit::PartialNumberNotIncluded) {
        clear_indicator(&mut response, RESPONSE, INCLUDED);
    }
    match_compatibility(CALLING, &mut response);
    response
}

/// 9.5.2: a response with nothing in it takes the complete calling number of the IAM.
pub(crate) fn complete(setup: &Message, response: &mut Message) {
    let known = CALLING.number(setup).filter(|n| n.has_digits() && !n.is_incomplete());
    if known.is_none() || indicator(response, RESPONSE, INCLUDED) || CALLING.has_digits(response) {
        return;
    }
    if let Some(indicators) = response.fields.group_mut(RESPONSE) {
        indicators.set(INCLUDED, true);
        CALLING.replace(response, known.cloned());
    }
}
