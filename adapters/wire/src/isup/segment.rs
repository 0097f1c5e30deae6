//! Simple segmentation: a message whose second part follows in an SGM (Q.764 2.1.12).

use crate::{Fields, Value};

const INDICATORS: [&str; 2] =
    ["optional_forward_call_indicators", "optional_backward_call_indicators"];

pub fn announces_segment(fields: &Fields) -> bool {
    INDICATORS.iter().any(|name| fields.group(name).is_some_and(|group| group.flag("segmentation")))
}

/// Makes the message what it would have been in one piece.
pub fn join_segment(whole: &mut Fields, segment: &Fields) {
    for (name, value) in segment.iter() {
        match (whole.get_mut(name), value) {
            // These instructions are about the SGM itself.
            _ if name == "message_compatibility_information" => {}
            (Some(Value::List(first)), Value::List(more)) => first.extend_from_slice(more),
            (Some(Value::Group(first)), Value::Group(more)) if name == "access_transport" => {
                more.iter().for_each(|(element, value)| first.set(element, value.clone()));
            }
            _ => whole.set(name, value.clone()),
        }
    }
    for name in INDICATORS {
        if let Some(indicators) = whole.group_mut(name) {
            indicators.set("segmentation", false);
        }
    }
}
