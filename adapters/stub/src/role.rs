//! The parts that the exchange can play in a call.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Transit,
    /// The international gateway of the caller's country.
    OutgoingGateway,
    /// The international gateway of the called country.
    IncomingGateway,
}

impl Role {
    /// The name that PICS, PIXIT and requirements use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Transit => "transit",
            Self::OutgoingGateway => "outgoing_gateway",
            Self::IncomingGateway => "incoming_gateway",
        }
    }

    pub fn named(name: &str) -> Option<Role> {
        let all = [Self::Transit, Self::OutgoingGateway, Self::IncomingGateway];
        all.into_iter().find(|role| role.name() == name)
    }
}
