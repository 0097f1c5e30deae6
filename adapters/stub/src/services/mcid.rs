//! The identification response of ETS 300 356-11, as each role relays or writes it.

use conform7_wire::{Fields, Message};

use super::{Context, inbound, match_compatibility, outbound};
use crate::compatibility::{self, FOR_MESSAGE};
use crate::number::{CALLING, Number, clear_indicator, indicator};
use crate::policy::item;
use crate::quirks::Habit;
use crate::role::Role;

pub(crate) const REQUEST: &str = "mcid_request_indicators";
pub(crate) const RESPONSE: &str = "mcid_response_indicators";
pub(crate) const INCLUDED: &str = "included";

/// An IRS that says "MCID not included", with the instructions of annex A.
pub(crate) fn not_included() -> Message {
    let indicators = Fields::new().with(INCLUDED, false);
    let mut response =
        Message::new("IRS").with(RESPONSE, indicators).with(FOR_MESSAGE, Fields::new());
    compatibility::accompany(&mut response, RESPONSE);
    response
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
