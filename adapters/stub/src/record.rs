//! What a destination exchange stores when its subscriber invokes MCID.

use std::time::Duration;

/// ETS 300 356-11 9.6.1. What is not stored is `None`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct McidRecord {
    /// An index into [`crate::Config::lines`].
    pub line: usize,
    pub called_number: Option<String>,
    pub calling_number: Option<String>,
    pub additional_calling_number: Option<String>,
    pub original_called_number: Option<String>,
    pub redirecting_number: Option<String>,
    /// The address, without its type octet.
    pub calling_subaddress: Option<Vec<u8>>,
    /// On the clock that drives the exchange.
    pub time: Option<Duration>,
}
