//! The record of a run, and one renderer for each output. Every report is a function of the record.
//!
//! This crate is a part of the `conform7` program, not a library for other programs.

pub mod audit;
mod baseline;
pub mod certification;
mod coverage;
mod excerpt;
mod facts;
pub mod html;
pub mod journal;
pub mod junit;
pub mod manifest;
pub mod merge;
pub mod pcap;
mod printable;
mod record;
mod template;
pub mod text;

pub use baseline::Baseline;
pub use excerpt::Excerpt;
pub use printable::printable;
pub use record::*;
