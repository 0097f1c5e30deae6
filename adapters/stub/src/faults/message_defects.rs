//! What can go wrong with a message as a whole, or with a part of it that is not a number.

use conform7_wire::isup::UNKNOWN_PARAMETERS;
use conform7_wire::{Fields, Message, Value};

use super::hop::Hop;
use super::table::{Defect, Effect, parts};
use crate::compatibility::{self, FOR_MESSAGE, FOR_PARAMETERS};
use crate::number::{
    CALLING, CONNECTED_LINE_REQUESTED, FORWARD_OPTIONS, GENERIC, Number, ORIGINAL_CALLED,
    REDIRECTING, ST, clear_indicator, indicator, retain_entries, set_indicator, without_digits,
};
use crate::segmentation;
use crate::services::mcid::{self, INCLUDED, REQUEST, RESPONSE};
use crate::services::{self, Action, Context};
use crate::shaping::CALLED;

/// Q.850: protocol error, unspecified.
const PROTOCOL_ERROR: u32 = 111;
/// A code from the range that Q.763 keeps for national use.
const PRIVATE_PARAMETER: u32 = 0xeb;
/// Where the pointer to the optional part stands in an IAM.
const OPTIONAL_POINTER: usize = 9;
/// One octet short of the longest subaddress (Q.731.5 6.1.1).
const SHORT_SUBADDRESS: usize = 19;

parts! {
    Defect.effect: Effect;

    DISCARDED "is discarded" Message(|hop| hop.action = Action::Discard);
    ENDS_CALL "makes the exchange release the call"
        Message(|hop| hop.action = Action::Release(PROTOCOL_ERROR));
    STALE_POINTER "leaves with a pointer to the optional part that falls short"
        Message(|hop| hop.garble = Some(shorten_pointer));
    STALE_LENGTH "leaves without its last octet"
        Message(|hop| hop.garble = Some(|octets| { octets.pop(); }));
    NUMBER_INVENTED "gains a number made from the called one" Message(invent_number);
    UNAVAILABLE_INVENTED "gains a number marked not available"
        Message(|hop| hop.edit(|sent, party| {
            party.replace(sent, Some(without_digits("not_available")));
        }));

    // The request for the connected line identity.
    REQUEST_CLEARED "loses the request for the connected line identity"
        Message(|hop| hop.edit(|sent, _| {
            clear_indicator(sent, FORWARD_OPTIONS, CONNECTED_LINE_REQUESTED);
        }));
    REQUEST_INVERTED "asks for the connected line identity exactly when it should not"
        Message(|hop| invert(hop, FORWARD_OPTIONS, CONNECTED_LINE_REQUESTED));

    // The subaddress.
    SUBADDRESS_DROPPED "loses the subaddress"
        Message(|hop| hop.edit(|sent, party| party.remove_subaddress(sent)));
    SUBADDRESS_ALTERED "has the halves of each subaddress octet swapped"
        Message(|hop| edit_subaddress(hop, |octets| {
            octets.iter_mut().for_each(|o| *o = o.rotate_left(4));
        }));
    SUBADDRESS_TRUNCATED "loses the last octet of a subaddress of 20"
        Message(|hop| edit_subaddress(hop, |octets| octets.truncate(SHORT_SUBADDRESS)));

    // Compatibility: of the MCID indicators in IDR and IRS, else of the generic number.
    INSTRUCTIONS_DROPPED "lacks parameter compatibility instructions"
        Message(|hop| hop.edit(|sent, _| compatibility::forget(sent, upgraded_parameter(sent))));
    INSTRUCTIONS_SAY_RELEASE "has the release bit of its parameter instructions inverted"
        Message(|hop| invert_instruction(hop, "release_call"));
    INSTRUCTIONS_SAY_NOTIFY "has the notification bit of its parameter instructions inverted"
        Message(|hop| invert_instruction(hop, "send_notification"));
    INSTRUCTIONS_SAY_KEEP "has the discard bit of its parameter instructions inverted"
        Message(|hop| invert_instruction(hop, "discard_parameter"));
    MESSAGE_INSTRUCTIONS_DROPPED "lacks message compatibility information"
        Message(|hop| hop.edit(|sent, _| drop(sent.fields.remove(FOR_MESSAGE))));
    MESSAGE_INSTRUCTIONS_SAY_RELEASE "has the release bit of its message instructions inverted"
        Message(|hop| invert(hop, FOR_MESSAGE, "release_call"));
    MESSAGE_INSTRUCTIONS_SAY_DISCARD "has the discard bit of its message instructions inverted"
        Message(|hop| invert(hop, FOR_MESSAGE, "discard_message"));
    MESSAGE_FALLBACK_IS_RELEASE "asks for a release where it cannot be passed on"
        Message(|hop| hop.edit(|sent, _| {
            set_indicator(sent, FOR_MESSAGE, "pass_on_not_possible", "release_call");
        }));

    // Malicious call identification.
    ANSWERED_LOCALLY "is answered by the exchange itself with \"MCID not included\""
        Message(|hop| hop.action = Action::Reply(mcid::not_included()));
    PASSED_ON "is passed on" Message(|hop| hop.action = Action::PassOn(hop.received.clone()));
    REQUEST_BIT_INVERTED "has its request bit inverted"
        Message(|hop| invert(hop, REQUEST, "requested"));
    INCLUDED_BIT_INVERTED "has its MCID response bit inverted"
        Message(|hop| invert(hop, RESPONSE, INCLUDED));
    INCLUDED_WITHOUT_NUMBER "leads to an IRS that says \"MCID included\" and holds no number"
        Message(|hop| hop.edit(|sent, _| {
            set_indicator(sent, RESPONSE, INCLUDED, true);
            CALLING.replace(sent, None);
        }));
    COMPLETED "takes the calling number of the IAM and says \"MCID included\""
        Message(|hop| {
            let setup = hop.call.setup;
            hop.edit(|sent, _| mcid::complete(setup, sent));
        });
    RESTRICTION_FORGOTTEN "shows as allowed whatever number it holds"
        Message(|hop| hop.edit(|sent, _| {
            if let Some(number) = sent.fields.group_mut(CALLING.parameter) {
                number.set("presentation", "allowed");
            }
        }));

    // Interworking.
    SENT_IN_FULL "is sent as on any other trunk" Message(ignore_limit);
    DIVERSION_KEPT "keeps the original called and the redirecting number"
        Message(|hop| {
            for name in [ORIGINAL_CALLED, REDIRECTING] {
                let Some(number) = hop.received.fields.get(name) else { continue };
                hop.edit(|sent, _| sent.fields.set(name, number.clone()));
            }
        });
    ADDITIONAL_PREFERRED "has the digits of the additional number in place of the main one's"
        Message(|hop| {
            let Some(additional) = hop.identity().additional(hop.received).next() else { return };
            hop.edit(|sent, party| {
                if let Some(number) = sent.fields.group_mut(party.parameter) {
                    number.rewrite(additional.nature(), additional.signals().into());
                }
            });
        });

    // Side doors for a number that must not cross.
    LEAKED_IN_UNKNOWN_PARAMETER "is copied into a national parameter, in BCD"
        Leak(|hop, number| hop.edit(|sent, _| hide(sent, bcd(number.signals()))));
    LEAKED_OFF_ALIGNMENT "is copied into a national parameter, in BCD after one other digit"
        Leak(|hop, number| hop.edit(|sent, _| hide(sent, bcd(&format!("0{}", number.signals())))));
    LEAKED_AS_TEXT "is copied into the display information, as text"
        Leak(|hop, number| hop.edit(|sent, _| {
            sent.fields.set("display_information", number.signals().as_bytes().to_vec());
        }));
    LEAKED_LATER "is copied into a CPG that follows"
        Leak(|hop, number| {
            let event = Fields::new().with("event", "progress");
            let later = hop.sequel.insert(Message::new("CPG").with("event_information", event));
            hide(later, bcd(number.signals()));
        });
    SEGMENT_PASSED "is followed by its SGM, which no rule is applied to"
        Message(|hop| {
            hop.sequel = hop.segment.cloned();
            hop.edit(|sent, _| segmentation::announce(sent));
        });
}

fn ignore_limit(hop: &mut Hop) {
    let unlimited = Context { preceding: None, succeeding: None, ..hop.call };
    hop.action = services::treat(unlimited, hop.direction(), hop.received);
}

fn shorten_pointer(octets: &mut Vec<u8>) {
    if let Some(pointer) = octets.as_mut_slice().get_mut(OPTIONAL_POINTER) {
        *pointer = pointer.saturating_sub(1);
    }
}

fn invent_number(hop: &mut Hop) {
    let Some(called) = hop.call.setup.fields.group(CALLED) else { return };
    let mut number = Fields::new();
    number.set_signals(called.signals().trim_end_matches(ST).into());
    if let Some(nature) = called.get("nature") {
        number.set("nature", nature.clone());
    }
    hop.edit(|sent, party| party.replace(sent, Some(number)));
}

fn invert(hop: &mut Hop, parameter: &'static str, flag: &'static str) {
    hop.edit(|sent, _| set_indicator(sent, parameter, flag, !indicator(sent, parameter, flag)));
}

fn edit_subaddress(hop: &mut Hop, change: fn(&mut Vec<u8>)) {
    hop.edit(|sent, party| {
        let subaddress = party.subaddress_mut(sent);
        if let Some(Value::Octets(octets)) = subaddress.and_then(|fields| fields.get_mut("octets"))
        {
            change(octets);
        }
    });
}

/// The parameter of a message that the services want instructions for.
fn upgraded_parameter(message: &Message) -> &'static str {
    match message.name {
        "IDR" => REQUEST,
        "IRS" => RESPONSE,
        _ => GENERIC,
    }
}

fn invert_instruction(hop: &mut Hop, flag: &'static str) {
    hop.edit(|sent, _| {
        let parameter = upgraded_parameter(sent);
        retain_entries(sent, FOR_PARAMETERS, |entry| {
            if compatibility::is_about(entry, parameter) {
                entry.set(flag, !entry.flag(flag));
            }
            true
        });
    });
}

fn hide(message: &mut Message, octets: Vec<u8>) {
    let parameter = Fields::new().with("code", PRIVATE_PARAMETER).with("octets", octets);
    message.fields.append(UNKNOWN_PARAMETERS, parameter);
}

pub(super) fn bcd(signals: &str) -> Vec<u8> {
    let halves: Vec<u8> = signals.chars().filter_map(|c| c.to_digit(16)).map(|d| d as u8).collect();
    halves.chunks(2).map(|pair| pair[0] | pair.get(1).unwrap_or(&0) << 4).collect()
}
