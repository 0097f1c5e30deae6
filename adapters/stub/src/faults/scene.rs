//! What a fault can see and spoil at a subscriber's line, besides the message.

use std::time::Duration;

use conform7_wire::Message;

use crate::subscriber::Subscriber;

pub(crate) struct Scene<'a> {
    /// The name of the message that is about to leave, or of a turn that sends none itself:
    /// `ARRIVAL`, `RESPONSE`, `EXPIRY` or `INVOCATION`.
    pub event: &'static str,
    pub line: &'a Subscriber,
    /// The message that led to it.
    pub given: &'a Message,
    /// The IRS that is stored.
    pub response: Option<&'a Message>,
    /// The IAM of the last call to the line that is over.
    pub previous: Option<&'a Message>,
    /// The IAM of another call, which the line holds.
    pub held: Option<&'a Message>,
    /// As the PIXIT has it.
    pub t39: Duration,
    pub standing: Standing,
    pub plan: Plan,
}

/// How a call stands on its line.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Standing {
    /// The called user has had the SETUP.
    pub offered: bool,
    pub held: bool,
    pub in_conference: bool,
    pub suspended: bool,
}

/// What the destination exchange does next about MCID.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Plan {
    /// Send an IDR.
    pub asks: bool,
    /// Start T39, to run this long.
    pub wait: Option<Duration>,
    /// Leave T39 as it was.
    pub runs_on: bool,
    /// Send the user a SETUP.
    pub offers: bool,
    /// Answer an invocation with a result, and not with an error.
    pub accepts: bool,
    /// Keep the IRS, or make a record of the invocation.
    pub stores: bool,
    /// Keep the record back until the call is over.
    pub defers: bool,
    /// Send another FACILITY ahead of the answer to an invocation.
    pub digresses: bool,
}
