//! The M3UA message format (RFC 4666 clause 3).

pub mod registration;

use crate::DecodeError;
use crate::sigtran::{self, types};
pub use crate::sigtran::{ErrorCode, Message, Type};

/// Parameter tags (3.2).
pub mod tag {
    pub use crate::sigtran::tag::*;

    pub const ROUTING_CONTEXT: u16 = 0x0006;
    pub const AFFECTED_POINT_CODE: u16 = 0x0012;
    pub const CORRELATION: u16 = 0x0013;
    pub const NETWORK_APPEARANCE: u16 = 0x0200;
    pub const USER_CAUSE: u16 = 0x0204;
    pub const CONGESTION: u16 = 0x0205;
    pub const ROUTING_KEY: u16 = 0x0207;
    pub const REGISTRATION_RESULT: u16 = 0x0208;
    pub const DEREGISTRATION_RESULT: u16 = 0x0209;
    pub const LOCAL_KEY_IDENTIFIER: u16 = 0x020a;
    pub const DESTINATION_POINT_CODE: u16 = 0x020b;
    pub const PROTOCOL_DATA: u16 = 0x0210;
    pub const REGISTRATION_STATUS: u16 = 0x0212;
    pub const DEREGISTRATION_STATUS: u16 = 0x0213;
}

types! {
    DATA = 1 1,
    DUNA = 2 1, DAVA = 2 2, DAUD = 2 3, SCON = 2 4, DUPU = 2 5, DRST = 2 6,
    REG_REQ = 9 1, REG_RSP = 9 2, DEREG_REQ = 9 3, DEREG_RSP = 9 4,
}

impl ErrorCode {
    pub const PARAMETER_FIELD_ERROR: Self = Self(0x12);
    pub const STATUS_UNKNOWN: Self = Self(0x14);
    pub const INVALID_NETWORK_APPEARANCE: Self = Self(0x15);
    pub const MISSING_PARAMETER: Self = Self(0x16);
    pub const INVALID_ROUTING_CONTEXT: Self = Self(0x19);
}

/// An error code with its meaning (3.8.1).
pub fn describe(code: ErrorCode) -> String {
    code.describe(match code.0 {
        0x11 => Some("invalid parameter value"),
        0x12 => Some("parameter field error"),
        0x13 => Some("unexpected parameter"),
        0x14 => Some("destination status unknown"),
        0x15 => Some("invalid network appearance"),
        0x16 => Some("missing parameter"),
        0x19 => Some("invalid routing context"),
        0x1a => Some("no configured AS for ASP"),
        _ => None,
    })
}

/// The length of the message that starts a stream, once all of it is there.
pub fn frame_length(stream: &[u8]) -> Result<Option<usize>, DecodeError> {
    sigtran::frame_length("M3UA", stream)
}

/// One user part message with its routing label: the Protocol Data parameter (3.3.1).
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Transfer<Octets = Vec<u8>> {
    pub opc: u32,
    pub dpc: u32,
    pub service_indicator: u8,
    pub network_indicator: u8,
    pub priority: u8,
    pub sls: u8,
    pub octets: Octets,
}

impl Transfer {
    pub fn encode(&self) -> Vec<u8> {
        let indicators = [self.service_indicator, self.network_indicator, self.priority, self.sls];
        [&self.opc.to_be_bytes(), &self.dpc.to_be_bytes(), &indicators, &self.octets[..]].concat()
    }

    pub fn decode(value: &[u8]) -> Result<Self, DecodeError> {
        Transfer::view(value).map(Transfer::into_owned)
    }
}

impl<'a> Transfer<&'a [u8]> {
    pub(crate) fn into_owned(self) -> Transfer {
        let Self { opc, dpc, service_indicator, network_indicator, priority, sls, octets } = self;
        let octets = octets.to_vec();
        Transfer { opc, dpc, service_indicator, network_indicator, priority, sls, octets }
    }

    /// Decodes without copying.
    pub fn view(value: &'a [u8]) -> Result<Self, DecodeError> {
        let Some(&[opc, dpc, [service_indicator, network_indicator, priority, sls]]) =
            value.as_chunks().0.first_chunk()
        else {
            return Err(DecodeError::new(value.len(), "the protocol data lacks its routing label"));
        };
        Ok(Self {
            opc: u32::from_be_bytes(opc),
            dpc: u32::from_be_bytes(dpc),
            service_indicator,
            network_indicator,
            priority,
            sls,
            octets: &value[12..],
        })
    }
}
