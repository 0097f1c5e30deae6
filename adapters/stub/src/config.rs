//! All that the exchange is told: its trunks and routes, and what its PICS claims.

use std::collections::BTreeSet;

use crate::faults::Fault;
use crate::quirks::Quirk;
use crate::role::Role;

#[derive(Debug, Clone)]
pub struct Trunk {
    pub international: bool,
    pub circuits: Vec<u16>,
}

/// Calls to `called_numbers` that arrive on one trunk leave on another.
#[derive(Debug, Clone)]
pub struct Route {
    pub role: Role,
    /// An index into [`Config::trunks`].
    pub preceding: usize,
    /// An index into [`Config::trunks`].
    pub succeeding: usize,
    /// Each full number of the range: digits only, no ST.
    pub called_numbers: Vec<String>,
}

#[derive(Debug, Clone)]
pub struct Config {
    pub trunks: Vec<Trunk>,
    pub routes: Vec<Route>,
    /// The PICS items answered yes, the mandatory ones among them.
    pub claims: BTreeSet<String>,
    pub own_country_code: String,
    pub international_prefix: String,
    pub fault: Option<&'static Fault>,
    pub quirks: Vec<&'static Quirk>,
}
