//! Interworking: what is left of a message on a trunk whose section cannot carry everything.

use conform7_wire::Message;

use super::match_compatibility;
use super::mcid::{INCLUDED, RESPONSE};
use crate::config::Trunk;
use crate::number::{
    CALLING, CONNECTED, CONNECTED_LINE_REQUESTED, FORWARD_OPTIONS, GENERIC, Number,
    ORIGINAL_CALLED, REDIRECTING, clear_indicator, retain_entries,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Limit {
    OneNumber,
    NoRestrictionIndicator,
    NoCallingNumber,
    NoConnectedNumber,
}

impl Limit {
    pub fn of(trunk: &Trunk) -> Option<Self> {
        match trunk.limited? {
            "one_number" => Some(Self::OneNumber),
            "no_restriction_indicator" => Some(Self::NoRestrictionIndicator),
            "no_calling_number" => Some(Self::NoCallingNumber),
            "no_connected_number" => Some(Self::NoConnectedNumber),
            _ => None,
        }
    }
}

pub(crate) fn apply(limit: Option<Limit>, message: &mut Message) {
    let Some(limit) = limit else { return };
    let identity = if matches!(message.name, "IAM" | "IRS") { CALLING } else { CONNECTED };
    match limit {
        // Q.731.5 6.6 and ETS 300 356-11 clause 10.
        Limit::OneNumber => {
            for name in [GENERIC, ORIGINAL_CALLED, REDIRECTING] {
                message.fields.remove(name);
            }
        }
        // Without its mark a restricted number would be shown.
        Limit::NoRestrictionIndicator => {
            if identity.number(message).is_some_and(Number::is_restricted) {
                identity.erase(message);
            }
            retain_entries(message, GENERIC, |number| !number.is_restricted());
            for name in [ORIGINAL_CALLED, REDIRECTING] {
                if message.fields.group(name).is_some_and(Number::is_restricted) {
                    message.fields.remove(name);
                }
            }
        }
        Limit::NoCallingNumber => CALLING.erase(message),
        // Q.731.5 6.6.
        Limit::NoConnectedNumber => {
            clear_indicator(message, FORWARD_OPTIONS, CONNECTED_LINE_REQUESTED);
            CONNECTED.erase(message);
        }
    }
    if !CALLING.has_digits(message) {
        clear_indicator(message, RESPONSE, INCLUDED);
    }
    match_compatibility(identity, message);
}
