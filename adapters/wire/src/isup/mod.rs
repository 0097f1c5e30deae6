//! The ISDN user part (Q.763, 12/1999). Octets start at the circuit identification code.

mod decode;
pub(crate) mod embedded;
mod encode;
mod identity;
mod layout;
mod messages;
mod parameters;
mod schema;
mod segment;

pub use decode::decode;
pub use encode::encode;
pub use schema::Isup;
pub use segment::{announces_segment, join_segment};

use crate::Message;

/// The service indicator of ISUP in the routing label.
pub const SERVICE_INDICATOR: u8 = 5;

/// The name of a message whose type Q.763 does not define. Its fields are `code` and `octets`.
pub const UNKNOWN_MESSAGE: &str = "unknown";

/// The repeated field that keeps optional parameters with no name, each as `code` and `octets`.
pub const UNKNOWN_PARAMETERS: &str = "unknown_parameter";

/// A decoded message.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Decoded {
    pub cic: u16,
    pub message: Message,
    /// Breaches of the coding rules that leave the meaning clear.
    pub remarks: Vec<String>,
}

/// The name of the parameter that Q.763 gives this code, if any.
pub fn parameter_name(code: u8) -> Option<&'static str> {
    parameters::by_code(code).map(|parameter| parameter.name)
}

/// The circuit that some octets are about, whether or not the rest can be decoded.
pub fn cic(octets: &[u8]) -> Option<u16> {
    Some(u16::from_le_bytes(*octets.first_chunk()?) & 0x0fff)
}

/// The type of a message, if Q.763 defines it, whether or not the rest can be decoded.
pub fn name(octets: &[u8]) -> Option<&'static str> {
    messages::by_code(*octets.get(2)?).map(|kind| kind.name)
}
