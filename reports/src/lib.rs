//! The record of a run, and one renderer for each output. Every report is a function of the record.
//!
//! This crate is a part of the `conform7` program, not a library for other programs.

mod excerpt;
pub mod junit;
mod record;
pub mod text;

pub use excerpt::Excerpt;
pub use record::*;
