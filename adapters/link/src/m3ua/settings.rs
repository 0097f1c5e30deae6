//! What the PIXIT says about an M3UA link and its trunks.

/// The settings of an M3UA link.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct M3uaSettings {
    pub routing_context: Option<u32>,
    /// The point codes for which an ASP registers routing keys.
    pub register: Vec<u32>,
}

impl M3uaSettings {
    /// The same settings as the far end has them.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        self.clone()
    }
}

/// What the DATA of one trunk carries in place of its link's settings.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Routing {
    pub context: Option<u32>,
    pub appearance: Option<u32>,
}
