//! What the exchange remembers of one call.

use std::time::Duration;

use conform7_wire::Message;

use crate::circuits::Circuit;
use crate::faults::Progress;
use crate::role::Role;

/// A whole message.
#[derive(Debug, Clone)]
pub(super) struct Received {
    pub message: Message,
    /// The SGM that was joined to it.
    pub segment: Option<Message>,
}

/// When the call is released unless something happens first, and with what cause.
#[derive(Debug, Clone, Copy)]
pub(super) struct Timer {
    pub until: Duration,
    pub cause: u32,
}

/// Where the called number leads.
#[derive(Debug, Clone, Copy)]
pub(super) struct Way {
    pub role: Role,
    pub trunk: usize,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Stage {
    AwaitingDigits,
    AwaitingInformation(Way),
    AwaitingCircuit(Way),
    Through(Way, Circuit),
}

#[derive(Debug)]
pub(super) struct Call {
    /// The IAM, with the digits of any SAM.
    pub setup: Received,
    pub stage: Stage,
    pub timer: Option<Timer>,
    pub progress: Progress,
    /// Whether the succeeding exchange has sent anything, which rules out a repeat attempt.
    pub acknowledged: bool,
    /// Whether a reset has moved it to another circuit, which is done only once.
    pub moved_by_reset: bool,
    /// Whether the preceding exchange has had its ACM or CON.
    pub address_complete_sent: bool,
}

impl Call {
    pub fn new(setup: Received) -> Self {
        Self {
            setup,
            stage: Stage::AwaitingDigits,
            timer: None,
            progress: Progress::default(),
            acknowledged: false,
            moved_by_reset: false,
            address_complete_sent: false,
        }
    }

    pub fn succeeding(&self) -> Option<Circuit> {
        match self.stage {
            Stage::Through(_, circuit) => Some(circuit),
            _ => None,
        }
    }
}
