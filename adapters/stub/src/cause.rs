//! The Q.850 causes that the exchange gives, in ISUP, Q.931 and TS 24.008 alike.

use conform7_wire::{Fields, Message};

/// The ISUP parameter that holds one.
pub(crate) const CAUSE: &str = "cause_indicators";

pub(crate) const UNALLOCATED_NUMBER: u32 = 1;
pub(crate) const USER_BUSY: u32 = 17;
pub(crate) const NO_USER_RESPONDING: u32 = 18;
pub(crate) const NO_ANSWER: u32 = 19;
pub(crate) const SUBSCRIBER_ABSENT: u32 = 20;
pub(crate) const ADDRESS_INCOMPLETE: u32 = 28;
pub(crate) const RESPONSE_TO_ENQUIRY: u32 = 30;
pub(crate) const NORMAL_UNSPECIFIED: u32 = 31;
pub(crate) const NO_CIRCUIT: u32 = 34;
pub(crate) const TEMPORARY_FAILURE: u32 = 41;
pub(crate) const CHANNEL_NOT_AVAILABLE: u32 = 44;
pub(crate) const NOT_SUBSCRIBED: u32 = 50;
pub(crate) const NOT_IMPLEMENTED: u32 = 69;
pub(crate) const INVALID_REFERENCE: u32 = 81;
pub(crate) const NO_SUCH_IDENTITY: u32 = 83;
pub(crate) const IDENTITY_IN_USE: u32 = 84;
pub(crate) const NO_CALL_SUSPENDED: u32 = 85;
pub(crate) const ELEMENT_MISSING: u32 = 96;
pub(crate) const UNKNOWN_MESSAGE_TYPE: u32 = 97;
pub(crate) const WRONG_STATE: u32 = 101;
pub(crate) const TIMER_EXPIRED: u32 = 102;

/// As a location: the public network that serves the local user.
const LOCAL_NETWORK: u32 = 2;

/// The contents of a cause element or parameter that arises here.
pub(crate) fn own_cause(cause: u32) -> Fields {
    Fields::new().with("location", LOCAL_NETWORK).with("cause", cause)
}

/// A message to a line or a mobile, with such a cause.
pub(crate) fn because(name: &'static str, cause: u32) -> Message {
    Message::new(name).with("cause", own_cause(cause))
}
