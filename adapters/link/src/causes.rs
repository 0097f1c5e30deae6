//! The cause values of Q.850 that the test points send, or read a meaning into.

use conform7_wire::{Fields, Message};

pub(crate) const NORMAL_CLEARING: u32 = 16;
pub(crate) const CALL_REJECTED: u32 = 21;
pub(crate) const RESPONSE_TO_ENQUIRY: u32 = 30;

/// A message of Q.931 or DTAP that holds only a cause.
pub(crate) fn with_cause(name: &'static str, cause: u32) -> Message {
    Message::new(name).with("cause", Fields::new().with("cause", cause))
}

/// Causes that speak of routing or resources, not of anything that a purpose sends.
const ROUTING: [(u32, &str); 10] = [
    (1, "unallocated number"),
    (2, "no route to the transit network"),
    (3, "no route to the destination"),
    (28, "invalid number format"),
    (34, "no circuit available"),
    (38, "network out of order"),
    (41, "temporary failure"),
    (42, "congestion"),
    (44, "requested circuit not available"),
    (47, "resource unavailable"),
];

pub(crate) fn released(point: &str, cause: u32) -> String {
    format!("the exchange released the call at {point} with cause {cause}")
}

/// Why the tester's call did not come out, if the cause of its release lies in the set-up.
pub(crate) fn of_routing(point: &str, cause: u32) -> Option<String> {
    let (_, meaning) = ROUTING.iter().find(|(known, _)| *known == cause)?;
    Some(format!(
        "{} ({meaning}); check its routes and circuits against the PIXIT",
        released(point, cause)
    ))
}

const UNREACHED: &str =
    "check the called subscriber's `number` and `imsi`, and the `lac` of its BSS";
const NO_TELEPHONY: &str =
    "check that the subscribers have telephony, and that the MSC takes speech calls";

/// The further causes by which a mobile network speaks of its subscribers, bearers and timers.
const MOBILE: [(u32, &str, &str); 9] = [
    (8, "operator determined barring", "lift the barring of the subscribers"),
    (18, "no user responding", UNREACHED),
    (20, "subscriber absent", UNREACHED),
    (27, "destination out of order", UNREACHED),
    (57, "bearer capability not authorized", NO_TELEPHONY),
    (58, "bearer capability not available", NO_TELEPHONY),
    (65, "bearer service not implemented", NO_TELEPHONY),
    (88, "incompatible destination", NO_TELEPHONY),
    (102, "recovery on timer expiry", "see in its log what it waited for"),
];

/// As [`of_routing`], for a call into a mobile network.
pub(crate) fn of_mobile_routing(point: &str, cause: u32) -> Option<String> {
    match MOBILE.iter().find(|(known, ..)| *known == cause) {
        Some((_, meaning, remedy)) => {
            Some(format!("{} ({meaning}); {remedy}", released(point, cause)))
        }
        None => of_routing(point, cause),
    }
}
