//! Reads the ISUP messages out of a packet capture, as a stream.
//!
//! This crate is a part of the `conform7` program, not a library for other programs.
