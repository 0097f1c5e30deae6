//! The record of an audit of a capture, and its outputs.

mod record;

pub use record::*;
