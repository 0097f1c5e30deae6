//! The quirks that add elements and messages on a line, and change no meaning.

use conform7_wire::{Fields, Message};

use super::features::FACILITY;
use crate::policy::Policy;
use crate::quirks::Habit;

/// From the local network: in-band information is available.
const IN_BAND: [u8; 2] = [0x82, 0x88];
const GREETING: &[u8] = b"Welcome to the ISDN";
/// Year, month, day, hour and minute. The stub has no calendar.
const DATE: [u8; 5] = [1, 2, 3, 4, 5];
/// The codeset that Q.931 4.5.2 leaves to the local network.
const LOCAL_CODESET: u32 = 6;
/// What in codeset 0 would be a calling party number and a connected number.
const CALLING_CODE: u32 = 0x6c;
const CONNECTED_CODE: u32 = 0x4c;
const LIKE_A_NUMBER: &[u8] = b"\x21\x831632960987";
/// The operation aOCDChargingUnit, and its argument chargeNotAvailable.
const CHARGING_UNITS: u32 = 34;
const CHARGE_NOT_AVAILABLE: [u8; 2] = [0x05, 0x00];

pub(super) fn adorn(policy: &Policy, message: &mut Message) {
    let name = message.name;
    if policy.has(Habit::DisplayAndDate) {
        let has_room = matches!(name, "SETUP" | "ALERTING" | "CONNECT" | "DISCONNECT" | "FACILITY");
        if has_room && message.fields.get("display").is_none() {
            message.fields.set("display", GREETING.to_vec());
        }
        if name == "CONNECT" {
            message.fields.set("date_time", DATE.to_vec());
        }
    }
    if policy.has(Habit::ProgressMessage) && matches!(name, "ALERTING" | "DISCONNECT") {
        message.fields.set("progress_indicator", IN_BAND.to_vec());
    }
    if policy.has(Habit::OtherCodeset) && matches!(name, "SETUP" | "CONNECT") {
        let element = Fields::new()
            .with("codeset", LOCAL_CODESET)
            .with("code", if name == "SETUP" { CALLING_CODE } else { CONNECTED_CODE })
            .with("octets", LIKE_A_NUMBER.to_vec());
        message.fields.append("unknown_element", element);
    }
}

/// What the caller gets once the call is on its way.
pub(super) fn after_routing(policy: &Policy) -> impl Iterator<Item = Message> + use<> {
    let progress = || Message::new("PROGRESS").with("progress_indicator", IN_BAND.to_vec());
    let progress = policy.has(Habit::ProgressMessage).then(progress);
    progress.into_iter().chain(policy.has(Habit::AdviceOfCharge).then(|| advice_of_charge(1)))
}

/// What a user gets once the call is active.
pub(super) fn after_answer(policy: &Policy, called: bool) -> impl Iterator<Item = Message> + use<> {
    let advice = (policy.has(Habit::AdviceOfCharge) && !called).then(|| advice_of_charge(2));
    advice
        .into_iter()
        .chain(policy.has(Habit::StatusEnquiry).then(|| Message::new("STATUS_ENQUIRY")))
}

pub(super) fn advice_of_charge(invoke_id: u32) -> Message {
    let invoke = Fields::new()
        .with("invoke_id", invoke_id)
        .with("operation", CHARGING_UNITS)
        .with("octets", CHARGE_NOT_AVAILABLE.to_vec());
    let mut message = Message::new("FACILITY");
    message.fields.append(FACILITY, invoke);
    message
}
