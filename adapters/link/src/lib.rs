//! Transports, signalling links, and the test points built on them.
//!
//! This crate is a part of the `conform7` program, not a library for other programs.
//! Links run as local tasks, so it must be used inside a [`tokio::task::LocalSet`].

mod config;
mod driver;
pub mod isup;
mod m3ua;
mod network;
mod session;
mod transport;

pub use config::{Access, End, Label, Link, Mode, Protocol, Transport, Trunk};
pub use network::{Network, Signal};
pub use session::{Delivery, Event, Frame, Hindrance, Refusal, Session, Stimulus};
