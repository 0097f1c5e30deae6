//! conform7 is a conformance test runner for telephone line identification.
//!
//! It is a program first. As a library it offers [`Harness`] alone, which makes each case a test
//! under `cargo test` and `cargo nextest run`.

mod audit;
mod campaign;
mod cli;
mod embedded;
mod engine;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod input;
mod parallel;
mod pics;
mod pixit;
mod probe;
mod profile;
mod roles;
mod schema;
mod suite;
mod tss_tp;

use conform7_link::decoded;

pub use cli::Harness;
/// The `conform7` program.
#[doc(hidden)]
pub use cli::main;
