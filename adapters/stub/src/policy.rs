//! The choices that the specifications leave to an exchange, as its PICS and quirks settle them.

use std::collections::BTreeSet;

use crate::quirks::{Habit, Quirk};

/// The names of the PICS items that change what the exchange does.
pub(crate) mod item {
    pub const COLP: &str = "service.colp";
    pub const MCID: &str = "service.mcid";
    pub const SEGMENTATION: &str = "isup.simple_segmentation";

    pub const RESTRICTED_CALLING: &str = "outgoing_gateway.passes_restricted_calling_number";
    pub const NETWORK_RESTRICTED: &str = "outgoing_gateway.passes_network_restricted_number";
    pub const UNAVAILABLE_CALLING: &str = "outgoing_gateway.passes_unavailable_calling_number";
    pub const RESTRICTED_FOR_MCID: &str = "outgoing_gateway.passes_restricted_number_for_mcid";
    pub const KNOWS_IDR: &str = "outgoing_gateway.knows_identification_request";
    pub const CONVERTS_INBOUND: &str = "outgoing_gateway.converts_connected_number";
    pub const PREFIXES_CONNECTED: &str = "outgoing_gateway.prefixes_connected_number";

    pub const ALLOWED_CONNECTED: &str = "incoming_gateway.passes_allowed_connected_number";
    pub const RESTRICTED_CONNECTED: &str = "incoming_gateway.passes_restricted_connected_number";
    pub const CONVERTS_OUTBOUND: &str = "incoming_gateway.converts_connected_number";
    pub const PREFIXES_CALLING: &str = "incoming_gateway.prefixes_calling_number";
    pub const COMPLETES_MCID: &str = "incoming_gateway.completes_mcid_response";
}

#[derive(Debug)]
pub(crate) struct Policy {
    pub claims: BTreeSet<String>,
    pub quirks: Vec<&'static Quirk>,
    pub country_code: String,
    pub international_prefix: String,
}

impl Policy {
    pub fn claims(&self, item: &str) -> bool {
        self.claims.contains(item)
    }

    pub fn has(&self, habit: Habit) -> bool {
        self.quirks.iter().any(|quirk| quirk.habit == habit)
    }

    /// The proforma asks about converting a connected number only under COLP, so without that
    /// service a missing answer is no refusal.
    pub fn converts(&self, item: &str) -> bool {
        self.claims(item) || !self.claims(item::COLP)
    }
}
