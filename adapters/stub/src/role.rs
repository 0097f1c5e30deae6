//! The parts that the exchange can play in a call.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Transit,
    /// The international gateway of the caller's country.
    OutgoingGateway,
    /// The international gateway of the called country.
    IncomingGateway,
    /// The exchange of the caller's line.
    OriginatingLocal,
    /// The exchange of the called line.
    DestinationLocal,
    /// Every exchange between two lines.
    Network,
}

impl Role {
    /// The name that PICS, PIXIT and requirements use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Transit => "transit",
            Self::OutgoingGateway => "outgoing_gateway",
            Self::IncomingGateway => "incoming_gateway",
            Self::OriginatingLocal => "originating_local",
            Self::DestinationLocal => "destination_local",
            Self::Network => "network",
        }
    }

    /// Whether a subscriber's line is at either end.
    pub(crate) fn has_lines(self) -> bool {
        matches!(self, Self::OriginatingLocal | Self::DestinationLocal | Self::Network)
    }

    pub fn named(name: &str) -> Option<Role> {
        let all = [
            Self::Transit,
            Self::OutgoingGateway,
            Self::IncomingGateway,
            Self::OriginatingLocal,
            Self::DestinationLocal,
            Self::Network,
        ];
        all.into_iter().find(|role| role.name() == name)
    }
}
