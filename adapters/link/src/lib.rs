//! Transports, signalling links, and the test points built on them.
//!
//! This crate is a part of the `conform7` program, not a library for other programs.
//! Links run as local tasks, so it must be used inside a [`tokio::task::LocalSet`].

mod association;
mod bench;
mod causes;
mod config;
pub mod decoded;
mod defaults;
mod driver;
pub mod dss1;
mod flood;
mod hook;
mod isup;
mod iua;
mod lapd;
mod m3ua;
mod machine;
pub mod mobile;
mod mtp;
mod network;
pub mod outside;
mod provisioning;
pub mod records;
mod session;
mod signal;
mod transport;

pub use bench::{Bench, Floor, Plan};
pub use config::{Access, End, Label, Link, Mode, Protocol, Transport, Trunk};
pub use hook::{Hook, Shared};
pub use isup::confusable;
pub use m3ua::{M3uaSettings, Routing, TrafficMode};
pub use mtp::{Ends, MtpSettings};
pub use network::Network;
pub use outside::OutsideSettings;
pub use provisioning::Provisioning;
pub use session::{Delivery, Doubt, Event, Frame, Hindrance, Layer, Refusal, Session, Stimulus};
pub use signal::{Signal, Stage};
pub use transport::TransportSettings;
