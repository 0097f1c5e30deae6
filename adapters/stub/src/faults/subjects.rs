//! Where a fault can strike: a message, or a number in it.

use super::table::{Part, Subject};

macro_rules! subjects {
    ($($name:ident [$($message:ident),+] $part:ident $words:literal;)*) => {
        $(pub(super) const $name: Subject = Subject {
            name: stringify!($name),
            words: $words,
            messages: &[$(stringify!($message)),+],
            part: Part::$part,
        };)*
    };
}

subjects! {
    IAM [IAM] Main "The IAM";
    CALLING_NUMBER [IAM] Main "The calling party number of the IAM";
    ADDITIONAL_CALLING [IAM] Additional "An additional calling number of the IAM";
    UNRELATED_IN_IAM [IAM] Unrelated "A generic number of another qualifier in the IAM";

    ANSWER [ANM, CON] Main "The ANM or CON";
    CONNECTED_NUMBER [ANM, CON] Main "The connected number";
    ADDITIONAL_CONNECTED [ANM, CON] Additional "An additional connected number";
    UNRELATED_IN_ANSWER [ANM, CON] Unrelated "A generic number of another qualifier in the answer";

    IDR [IDR] Main "The IDR";
    IRS [IRS] Main "The IRS";
    IRS_NUMBER [IRS] Main "The calling party number of the IRS";
    IRS_ADDITIONAL [IRS] Additional "An additional calling number of the IRS";

    // What a line is shown.
    SETUP [SETUP] Main "The SETUP to the called user";
    SHOWN_CALLING [SETUP] Main "The first calling number that the called user gets";
    SECOND_CALLING [SETUP] Second "The second calling number that the called user gets";
    CONNECT [CONNECT] Main "The CONNECT to the caller";
    SHOWN_CONNECTED [CONNECT] Main "The first connected number that the caller gets";
    SECOND_CONNECTED [CONNECT] Second "The second connected number that the caller gets";

    // Malicious call identification at the destination.
    CALL [ARRIVAL] Main "An incoming call";
    RESPONSE [RESPONSE] Main "An IRS that arrives";
    EXPIRY [EXPIRY] Main "The expiry of T39";
    INVOCATION [INVOCATION] Main "The user's MCID request";
    RECORD [MCID] Main "The record";
    RECORDED_CALLING [MCID] Main "The calling party number of the record";
    RECORDED_ADDITIONAL [MCID] Additional "The additional calling number of the record";
}
