//! What the PIXIT says about an M2PA or MTP2 link, and the point codes that follow from it.

use std::time::Duration;

use conform7_wire::mtp3::Width;

use crate::Trunk;

/// The settings of an M2PA or MTP2 link. What is `None` follows from what the link carries.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct MtpSettings {
    /// An M3UA link may have this too, and nothing else here.
    pub width: Option<Width>,
    /// The signalling link code.
    pub slc: u8,
    pub network_indicator: Option<u8>,
    pub own_pc: Option<u32>,
    pub adjacent_pc: Option<u32>,
    pub tra_wait: Option<Duration>,
    /// The signalling points that exchange SCCP over the link.
    pub sccp: Vec<Ends>,
}

/// Two signalling points of one network.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Ends {
    pub network_indicator: u8,
    pub own: u32,
    pub far: u32,
}

impl Ends {
    pub(super) fn of(trunk: &Trunk) -> Self {
        Self {
            network_indicator: trunk.network_indicator,
            own: trunk.local_pc,
            far: trunk.remote_pc,
        }
    }

    fn mirrored(&self) -> Self {
        Self { own: self.far, far: self.own, ..*self }
    }
}

impl MtpSettings {
    /// How long the peer's TRA is awaited. Some peers send none, so the default is far below T21.
    pub fn tra_wait(&self) -> Duration {
        self.tra_wait.unwrap_or(Duration::from_secs(15))
    }

    /// The same settings as the far end has them.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        let sccp = self.sccp.iter().map(Ends::mirrored).collect();
        Self { own_pc: self.adjacent_pc, adjacent_pc: self.own_pc, sccp, ..*self }
    }

    /// The points between which the link may run, the likeliest first: those of the users that agree
    /// most with the settings, with each setting that is given in place of their own.
    pub(super) fn candidates(&self, users: &[Ends]) -> Vec<Ends> {
        let settle = |user: &Ends| Ends {
            network_indicator: self.network_indicator.unwrap_or(user.network_indicator),
            own: self.own_pc.unwrap_or(user.own),
            far: self.adjacent_pc.unwrap_or(user.far),
        };
        let mut users = if users.is_empty() { vec![Ends::default()] } else { users.to_vec() };
        users.sort_by_key(|user| {
            let ends = settle(user);
            (ends.own != user.own, ends.network_indicator != user.network_indicator, ends != *user)
        });
        users.iter().map(settle).collect()
    }
}
