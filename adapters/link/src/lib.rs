//! Transports, signalling links, and the test points built on them.
//!
//! This crate is a part of the `conform7` program, not a library for other programs.
//! Links run as local tasks, so it must be used inside a [`tokio::task::LocalSet`].

mod association;
mod config;
mod driver;
pub mod isup;
mod iua;
mod lapd;
mod m3ua;
mod machine;
mod network;
mod session;
mod signal;
mod transport;

pub use config::{Access, End, Label, Link, Mode, Protocol, Transport, Trunk};
pub use network::Network;
pub use session::{Delivery, Event, Frame, Hindrance, Refusal, Session, Stimulus};
pub use signal::Signal;
