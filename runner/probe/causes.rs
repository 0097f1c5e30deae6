//! The cause values of Q.850, and what each tends to mean when a laboratory's first call gets it.

/// The keys of the PIXIT that a remedy may name.
pub(super) struct Keys {
    /// That of the called number.
    pub called: String,
    /// Those of the entries at which the call starts and is due.
    pub origin: String,
    pub destination: String,
}

#[derive(Clone, Copy)]
enum Meaning {
    Number,
    Route,
    Format,
    Onward,
    Circuit,
    Absent,
    Barred,
    Bearer,
    Protocol,
    Timer,
    Load,
    Unspecific,
}

use Meaning::*;

const CAUSES: &[(u64, &str, Meaning)] = &[
    (1, "unallocated number", Number),
    (2, "no route to the specified transit network", Route),
    (3, "no route to the destination", Route),
    (4, "send special information tone", Number),
    (5, "misdialled trunk prefix", Format),
    (6, "channel unacceptable", Circuit),
    (8, "pre-emption; in a mobile network, operator determined barring", Barred),
    (9, "pre-emption, circuit reserved for reuse", Load),
    (14, "ported number", Number),
    (16, "normal call clearing", Unspecific),
    (17, "user busy", Absent),
    (18, "no user responding", Absent),
    (19, "no answer from the user", Absent),
    (20, "subscriber absent", Absent),
    (21, "call rejected", Barred),
    (22, "number changed", Number),
    (23, "redirection to a new destination", Number),
    (24, "call rejected due to a feature at the destination", Barred),
    (25, "exchange routing error", Route),
    (26, "non-selected user clearing", Absent),
    (27, "destination out of order", Onward),
    (28, "invalid number format", Format),
    (29, "facility rejected", Barred),
    (31, "normal, unspecified", Unspecific),
    (34, "no circuit or channel available", Onward),
    (38, "network out of order", Onward),
    (41, "temporary failure", Onward),
    (42, "switching equipment congestion", Load),
    (43, "access information discarded", Protocol),
    (44, "requested circuit or channel not available", Circuit),
    (46, "precedence call blocked", Load),
    (47, "resource unavailable", Load),
    (49, "quality of service not available", Bearer),
    (50, "requested facility not subscribed", Barred),
    (53, "outgoing calls barred within the closed user group", Barred),
    (55, "incoming calls barred within the closed user group", Barred),
    (57, "bearer capability not authorized", Bearer),
    (58, "bearer capability not presently available", Bearer),
    (62, "outgoing access inconsistent with the subscriber class", Barred),
    (63, "service or option not available", Barred),
    (65, "bearer capability not implemented", Bearer),
    (66, "channel type not implemented", Circuit),
    (69, "requested facility not implemented", Protocol),
    (70, "only restricted digital information is available", Bearer),
    (79, "service or option not implemented", Bearer),
    (81, "invalid call reference value", Protocol),
    (82, "identified channel does not exist", Circuit),
    (87, "user not a member of the closed user group", Barred),
    (88, "incompatible destination", Bearer),
    (90, "non-existent closed user group", Barred),
    (91, "invalid transit network selection", Route),
    (95, "invalid message", Protocol),
    (96, "mandatory information element is missing", Protocol),
    (97, "message type non-existent or not implemented", Protocol),
    (98, "message not compatible with the call state, or not implemented", Protocol),
    (99, "information element or parameter non-existent or not implemented", Protocol),
    (100, "invalid information element contents", Protocol),
    (101, "message not compatible with the call state", Protocol),
    (102, "recovery on timer expiry", Timer),
    (103, "parameter non-existent or not implemented, passed on", Protocol),
    (110, "message with an unrecognized parameter discarded", Protocol),
    (111, "protocol error", Protocol),
    (127, "interworking", Unspecific),
];

/// The cause by number and name, and what to check.
pub(super) fn explain(cause: Option<u64>, keys: &Keys) -> (String, String) {
    let known = CAUSES.iter().find(|(value, ..)| Some(*value) == cause);
    let name = match (cause, known) {
        (_, Some((value, name, _))) => format!("cause {value} ({name})"),
        (Some(value), None) => format!("cause {value}"),
        (None, None) => "no cause".into(),
    };
    let Keys { called, origin, destination } = keys;
    let remedy = match known.map_or(Unspecific, |(.., meaning)| *meaning) {
        Number => format!("{called}: the exchange does not know this number, or not in this form"),
        Route => {
            format!("{called}: the exchange needs a route for it from {origin} to {destination}")
        }
        Format => format!(
            "{called}: the exchange wants more digits, a prefix, another nature or `end_of_pulsing`"
        ),
        Onward => {
            format!("{destination}: the exchange has it out of service, blocked or not yet reset")
        }
        Circuit => format!(
            "{origin}: the exchange does not have this circuit or channel, or takes it for busy"
        ),
        Absent => format!(
            "{called}: it leads to another subscriber than {destination}, or the exchange takes that for busy or detached"
        ),
        Barred => {
            format!("the exchange's barring and screening for calls from {origin} to {destination}")
        }
        Bearer => format!("that the exchange allows speech calls on {origin} and {destination}"),
        Protocol => format!(
            "the exchange's protocol variant on {origin} and {destination}: the tester speaks that of ITU-T and ETSI"
        ),
        Timer => format!(
            "the exchange's log for what it waited for: more digits, a media gateway, or a reply from {destination}"
        ),
        Load => "the exchange's media gateway, licences and overload control".into(),
        Unspecific => {
            format!("the exchange's log, as this cause says little, and its route for {called}")
        }
    };
    (name, remedy)
}
