//! All that the exchange is told: its trunks, lines and routes, and what its PICS claims.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use crate::faults::Fault;
use crate::mobile::MobileConfig;
use crate::quirks::Quirk;
use crate::role::Role;

#[derive(Debug, Clone)]
pub struct Trunk {
    pub international: bool,
    pub circuits: Vec<u16>,
    /// Whether the exchange has the higher of the two point codes.
    pub higher_point_code: bool,
    /// What the section beyond it cannot carry, in the words of the PIXIT.
    pub limited: Option<&'static str>,
}

impl Trunk {
    /// Q.764 2.9.1.4: whether the exchange's own call keeps the circuit in a dual seizure.
    pub(crate) fn controls(&self, cic: u16) -> bool {
        cic.is_multiple_of(2) == self.higher_point_code
    }
}

/// Attribute to value, in the words of the PIXIT. A missing attribute has its default.
pub type Profile = BTreeMap<String, String>;

/// A subscriber's DSS1 access.
#[derive(Debug, Clone)]
pub struct Line {
    /// Primary rate, or else basic rate.
    pub primary: bool,
    pub channels: Vec<u16>,
    /// The default number, national significant.
    pub number: String,
    /// A second number, which is valid under MSN or DDI.
    pub other_number: Option<String>,
    /// A subscriber number is the national number without it.
    pub area_code: String,
    /// How many of its last digits make a partial number.
    pub partial_digits: usize,
    /// The own code for a line at home.
    pub country_code: String,
    pub freephone_number: Option<String>,
    pub profile: Profile,
}

/// Calls to `called_numbers` that arrive on one trunk leave on another. A local role has a line in
/// place of one trunk, and `network` in place of both.
#[derive(Debug, Clone)]
pub struct Route {
    pub role: Role,
    /// An index into [`Config::trunks`].
    pub preceding: Option<usize>,
    /// An index into [`Config::trunks`].
    pub succeeding: Option<usize>,
    /// Each full number of the range: digits only, no ST.
    pub called_numbers: Vec<String>,
}

#[derive(Debug, Clone)]
pub struct Config {
    pub trunks: Vec<Trunk>,
    pub lines: Vec<Line>,
    pub routes: Vec<Route>,
    pub mobile: MobileConfig,
    /// The PICS items answered yes, the mandatory ones among them.
    pub claims: BTreeSet<String>,
    pub own_country_code: String,
    pub international_prefix: String,
    /// How long a destination exchange waits for an identification response.
    pub t39: Duration,
    pub fault: Option<&'static Fault>,
    pub quirks: Vec<&'static Quirk>,
}
