//! The cause values of Q.850 that the test points send, or read a meaning into.

pub(crate) const NORMAL_CLEARING: u32 = 16;
pub(crate) const CALL_REJECTED: u32 = 21;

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
