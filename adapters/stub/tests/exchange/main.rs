//! The exchange from outside, in octets worked out from Q.763 and the service specifications.

mod basic_call;
mod bench;
mod faults;
mod quirks;
mod services;
