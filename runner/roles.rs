//! The roles that an exchange can be tested in, and the test points that each has.

use conform7_wire::dictionary::Dictionary;
use conform7_wire::isup::Isup;

pub struct Point {
    pub name: &'static str,
    pub dictionary: &'static dyn Dictionary,
    /// Whether its trunk crosses a border; `None` where the role does not say.
    pub international: Option<bool>,
}

pub struct Role {
    pub name: &'static str,
    /// Calls start at the first.
    pub points: &'static [Point],
}

impl Role {
    /// The PICS item that claims the role.
    pub fn item(&self) -> String {
        format!("role.{}", self.name)
    }
}

const fn trunks(preceding: Option<bool>, succeeding: Option<bool>) -> [Point; 2] {
    [
        Point { name: "preceding", dictionary: &Isup, international: preceding },
        Point { name: "succeeding", dictionary: &Isup, international: succeeding },
    ]
}

pub const ROLES: &[Role] = &[
    Role { name: "transit", points: &trunks(None, None) },
    Role { name: "outgoing_gateway", points: &trunks(Some(false), Some(true)) },
    Role { name: "incoming_gateway", points: &trunks(Some(true), Some(false)) },
    Role { name: "originating_local", points: &trunks(None, None) },
    Role { name: "destination_local", points: &trunks(None, None) },
    Role { name: "network", points: &trunks(None, None) },
];

/// Each role under its name.
pub fn named() -> Vec<(&'static str, &'static Role)> {
    ROLES.iter().map(|role| (role.name, role)).collect()
}
