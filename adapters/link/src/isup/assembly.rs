//! Joins a message that arrives in parts: overlap digits, a second segment, a continuity result.

use std::time::Duration;

use conform7_wire::{Message, Value, isup};
use tokio::time::Instant;

use crate::Frame;

/// More parts than an IAM with one digit in each SAM has.
pub(super) const MOST_PARTS: usize = 40;

pub(super) struct Assembly {
    pub message: Message,
    /// The serials of its parts.
    pub frames: Vec<usize>,
    /// When its first part came.
    pub started: Instant,
    /// When to stop waiting for the rest.
    pub deadline: Instant,
    /// The frames of a call that is not yet known to be a case's; `None` once it is.
    pub unclaimed: Option<Vec<Frame>>,
    awaits_segment: bool,
    awaits_continuity: bool,
}

impl Assembly {
    pub(super) fn new(message: Message, started: Instant, patience: Duration) -> Self {
        let fields = &message.fields;
        let check = fields.group("nature_of_connection_indicators");
        let check = check.and_then(|indicators| indicators.name("continuity_check"));
        Self {
            awaits_segment: isup::announces_segment(fields),
            awaits_continuity: matches!(check, Some("required" | "previous_circuit")),
            unclaimed: (message.name == "IAM").then(Vec::new),
            message,
            frames: Vec::new(),
            started,
            deadline: started + patience,
        }
    }

    pub(super) fn is_whole(&self) -> bool {
        !self.awaits_segment && !self.awaits_continuity && self.unclaimed.is_none()
    }

    pub(super) fn may_grow(&self) -> bool {
        self.frames.len() < MOST_PARTS
    }

    /// Whether it is an IAM of a running case.
    pub(super) fn is_claimed_call(&self) -> bool {
        self.message.name == "IAM" && self.unclaimed.is_none()
    }

    /// The called number so far, with its ST if it has one.
    pub(super) fn called_digits(&self) -> &str {
        self.message
            .fields
            .group("called_party_number")
            .map_or("", |number| number.digits("digits"))
    }

    /// Takes `part` in if it belongs to the message.
    pub(super) fn absorb(&mut self, part: &Message) -> bool {
        match part.name {
            "SAM" if self.message.name == "IAM" && self.may_grow() => {
                let more =
                    part.fields.group("subsequent_number").map_or("", |n| n.digits("digits"));
                let digits = Value::Digits(format!("{}{more}", self.called_digits()));
                if let Some(number) = self.message.fields.group_mut("called_party_number") {
                    number.set("digits", digits);
                }
            }
            "COT" if self.awaits_continuity => self.awaits_continuity = false,
            "SGM" if self.awaits_segment => {
                self.awaits_segment = false;
                isup::join_segment(&mut self.message.fields, &part.fields);
            }
            _ => return false,
        }
        true
    }
}
