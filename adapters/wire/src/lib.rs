//! Codecs and field dictionaries: octets in, values out. No I/O and no clock.
//!
//! This crate is a part of the `conform7` program, not a library for other programs.

mod ber;
mod bits;
pub mod bssap;
mod contents;
pub mod dictionary;
pub mod digits;
pub mod dtap;
pub mod isup;
pub mod iua;
pub mod lapd;
pub mod m2pa;
pub mod m3ua;
pub mod map;
pub mod mtp2;
pub mod mtp3;
pub mod q931;
pub mod sccp;
pub mod sigtran;
pub mod tcap;
mod tree;

pub use tree::{Fields, Message, Value};

/// Why some octets have no single meaning.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{reason} (at offset {offset})")]
pub struct DecodeError {
    /// Where the trouble starts, counted from zero.
    pub offset: usize,
    pub reason: String,
}

impl DecodeError {
    pub fn new(offset: usize, reason: impl Into<String>) -> Self {
        Self { offset, reason: reason.into() }
    }
}

/// Why a field tree cannot be put on the wire.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct EncodeError(pub String);
