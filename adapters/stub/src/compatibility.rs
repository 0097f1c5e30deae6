//! Compatibility information (Q.763 3.33, 3.41), and what it says of a message that is not known.

use conform7_wire::{Fields, Message, Value, isup};

use crate::number::{entries, retain_entries};

pub(crate) const FOR_MESSAGE: &str = "message_compatibility_information";
pub(crate) const FOR_PARAMETERS: &str = "parameter_compatibility_information";

pub(crate) fn is_about(entry: &Fields, parameter: impl Into<Value>) -> bool {
    entry.get("parameter") == Some(&parameter.into())
}

/// Adds instructions for `parameter` unless there are some. The codec's defaults are those of
/// ETS 300 356-11 A.1, which EN 300 356-3 annex ZA recommends for the generic number too.
pub(crate) fn accompany(message: &mut Message, parameter: impl Into<Value> + Copy) {
    if !entries(message, FOR_PARAMETERS).any(|entry| is_about(entry, parameter)) {
        // Spelt out, so that a fault can find the bit and invert it.
        let entry = Fields::new().with("parameter", parameter).with("discard_parameter", true);
        message.fields.append(FOR_PARAMETERS, entry);
    }
}

pub(crate) fn forget(message: &mut Message, parameter: &'static str) {
    retain_entries(message, FOR_PARAMETERS, |entry| !is_about(entry, parameter));
}

pub(crate) enum Instruction {
    PassOn,
    Discard { notify: bool },
    Release,
}

/// Q.764 2.9.5.3. A gateway is an end node, and cannot pass on what it cannot read: the message
/// might carry a number that must stay in the country.
pub(crate) fn for_unrecognised(message: &Message, gateway: bool) -> Instruction {
    let Some(instructions) = message_instructions(message) else {
        return Instruction::Discard { notify: true };
    };
    let discard = Instruction::Discard { notify: instructions.flag("send_notification") };
    if !gateway && !instructions.flag("end_node") {
        Instruction::PassOn
    } else if instructions.flag("release_call") {
        Instruction::Release
    } else if instructions.flag("discard_message") {
        discard
    } else if !gateway {
        Instruction::PassOn
    } else if instructions.name("pass_on_not_possible") == Some("release_call") {
        Instruction::Release
    } else {
        discard
    }
}

fn message_instructions(message: &Message) -> Option<Fields> {
    if message.name != isup::UNKNOWN_MESSAGE {
        return message.fields.group(FOR_MESSAGE).cloned();
    }
    // A message of a later edition has only an optional part, so it reads like an SGM.
    let as_segment = [&[0, 0, 0x38], message.fields.octets("octets")].concat();
    isup::decode(&as_segment).ok()?.message.fields.group(FOR_MESSAGE).cloned()
}
