//! What a mobile and its MSC say to each other: call control and mobility management (TS 24.008),
//! supplementary services (TS 24.080), and the two radio messages that the MSC sees. Octets start
//! at the protocol discriminator.

mod decode;
mod elements;
mod encode;
mod header;
pub(crate) mod identity;
mod layout;
mod messages;
mod schema;

pub use decode::decode;
pub use encode::encode;
pub use header::{Header, Protocol};
pub use schema::{Dtap, housekeeping};

pub use crate::isup::UNKNOWN_MESSAGE;
pub use crate::q931::UNKNOWN_ELEMENTS;

use crate::Message;

/// Only what a mobile sends has a sequence number. All else is read alike in both directions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Uplink,
    Downlink,
}

/// A decoded message.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Decoded {
    pub header: Header,
    pub message: Message,
    /// Breaches of the coding rules that leave the meaning clear.
    pub remarks: Vec<String>,
}
