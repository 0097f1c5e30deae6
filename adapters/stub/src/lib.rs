//! The reference exchange: local, transit, both international gateways, MSC, gateway MSC and HLR,
//! with named faults and quirks. Octets in, octets out, time as an argument. It is configured by
//! PICS and PIXIT facts alone.
//!
//! This crate is a part of the `conform7` program, not a library for other programs.

mod cause;
mod circuits;
mod compatibility;
mod config;
mod exchange;
mod faults;
mod local;
mod mobile;
mod number;
mod outbox;
mod policy;
mod quirks;
mod record;
mod role;
mod segmentation;
mod services;
mod shaping;
mod subscriber;
mod switch;

pub use config::{Config, Line, Profile, Route, Trunk};
pub use exchange::Exchange;
pub use faults::{Fault, faults};
pub use mobile::{Bss, CauseMark, MobileConfig, MobileRoute, Peer, Subscriber};
pub use quirks::{Quirk, quirks};
pub use record::McidRecord;
pub use role::Role;
