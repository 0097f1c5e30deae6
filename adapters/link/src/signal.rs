//! What a network tells its user.

use conform7_wire::DecodeError;

use crate::Label;
use crate::outside::News;

/// A step that a link has got through on its way up.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Stage {
    /// As in `SCTP` or `M3UA`.
    pub layer: &'static str,
    /// As in `ASPUP acknowledged`.
    pub text: String,
}

/// Something that happened on the network. Links, trunks and accesses are given by index.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Signal {
    Up {
        link: usize,
    },
    Lost {
        link: usize,
        reason: String,
    },
    Octets {
        trunk: usize,
        label: Label,
        octets: Vec<u8>,
    },
    /// The far end of a trunk can be reached again.
    TrunkUp {
        trunk: usize,
    },
    /// The far end of a trunk cannot be reached, though its link is up.
    TrunkLost {
        trunk: usize,
        reason: String,
    },
    /// One SCCP message.
    Sccp {
        link: usize,
        label: Label,
        octets: Vec<u8>,
    },
    /// One Q.931 message, from acknowledged or broadcast transfer.
    Access {
        access: usize,
        octets: Vec<u8>,
    },
    /// Of an access that is a plain telephone.
    Telephone {
        access: usize,
        news: News,
    },
    /// The data link of an access is established.
    AccessUp {
        access: usize,
    },
    /// The data link alone is lost. A lost link gives only [`Signal::Lost`].
    AccessLost {
        access: usize,
        reason: String,
    },
    /// The link carried something that cannot be read.
    Garbage {
        link: usize,
        octets: Vec<u8>,
        error: DecodeError,
    },
    /// A sign that traffic is not getting through.
    Obstacle {
        link: usize,
        reason: String,
    },
    /// ISUP whose point codes belong to no trunk.
    Misaddressed {
        link: usize,
        label: Label,
        octets: Vec<u8>,
        reason: String,
    },
}
