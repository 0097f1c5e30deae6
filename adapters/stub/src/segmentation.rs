//! Simple segmentation (Q.763 3.37, 3.38, table 49): one message as two, and two as one.

use conform7_wire::{Fields, Message, Value};

use crate::compatibility::FOR_MESSAGE;
use crate::number::{
    ACCESS_TRANSPORT, FORWARD_OPTIONS, GENERIC, clear_indicator, indicator, set_indicator,
};

const FLAG: &str = "segmentation";

/// The parameter that tells of an SGM, in the messages that can have one.
fn indicators(message: &Message) -> Option<&'static str> {
    match message.name {
        "IAM" => Some(FORWARD_OPTIONS),
        "ACM" | "CPG" | "ANM" | "CON" => Some("optional_backward_call_indicators"),
        _ => None,
    }
}

/// Clears the segmentation indicator, and says whether it was set.
pub(crate) fn take_announcement(message: &mut Message) -> bool {
    indicators(message).is_some_and(|parameter| {
        let announced = indicator(message, parameter, FLAG);
        clear_indicator(message, parameter, FLAG);
        announced
    })
}

pub(crate) fn announce(message: &mut Message) {
    if let Some(parameter) = indicators(message) {
        set_indicator(message, parameter, FLAG, true);
    }
}

pub(crate) fn join(first: &mut Message, segment: &Message) {
    for (name, value) in segment.fields.iter().filter(|(name, _)| *name != FOR_MESSAGE) {
        match (first.fields.get_mut(name), value) {
            (Some(Value::List(entries)), Value::List(more)) => entries.extend_from_slice(more),
            (Some(_), _) => {}
            (None, _) => first.fields.set(name, value.clone()),
        }
    }
}

/// Moves what may travel in an SGM out of `message`. `None` if there is nothing to move.
pub(crate) fn split(message: &mut Message) -> Option<Message> {
    indicators(message)?;
    let movable = [ACCESS_TRANSPORT, "user_to_user_information", GENERIC].into_iter();
    let fields: Fields =
        movable.filter_map(|name| Some((name, message.fields.remove(name)?))).collect();
    if fields.is_empty() {
        return None;
    }
    announce(message);
    Some(Message { name: "SGM", fields }.with(FOR_MESSAGE, Fields::new()))
}
