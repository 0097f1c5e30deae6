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
}
