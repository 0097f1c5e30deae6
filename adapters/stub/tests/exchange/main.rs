//! The exchange from outside, in octets worked out from Q.763 and the service specifications.

mod access;
mod basic_call;
mod bench;
mod contention;
mod faults;
mod identities;
mod interworking;
mod mcid;
mod mobile;
mod network;
mod office;
mod quirks;
mod services;
