//! Subscriber profiles and trunk limits: the words in which a purpose says what it needs, and a
//! PIXIT what there is.

mod attributes;
mod changes;

use std::collections::BTreeMap;
use std::fmt;

pub use attributes::{ABROAD, Terminal};
use attributes::{Attribute, BOTH, WITHHELD};
pub use changes::Changes;

use crate::input::{Diagnostics, Node};

/// What the section beyond a trunk cannot carry.
pub const LIMITS: [&str; 4] =
    ["one_number", "no_restriction_indicator", "no_calling_number", "no_connected_number"];
/// Where a VLR is: in the home network, in another of its country, or in one abroad, to which the
/// last adds that calling identities are denied.
pub const LOCATIONS: [&str; 4] = ["home", "national", "abroad", "denied"];
const OF_TERMINALS: [&str; 3] = ["hold", "three_party", "terminal_portability"];

/// Values for some of the attributes of a line or a subscriber.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Profile(pub BTreeMap<&'static str, &'static str>, pub Terminal);

/// What one case needs.
#[derive(Default)]
pub struct Needs {
    /// The role's test points that it uses.
    pub points: Vec<&'static str>,
    /// Where its VLR is, unless at home.
    pub location: Option<&'static str>,
    /// For each test point on a line or with a subscriber, the attributes that matter.
    pub lines: Vec<(&'static str, Profile)>,
    /// Each test point whose trunk must be limited, with the limit.
    pub trunks: Vec<(&'static str, &'static str)>,
    /// The PIXIT's lines that have turned out not to serve it, each at a test point.
    pub unfit: Vec<(&'static str, usize)>,
}

impl Profile {
    /// With every attribute at its default.
    pub fn of(kind: Terminal) -> Self {
        Self(BTreeMap::new(), kind)
    }

    /// The `profile` of a line or a subscriber in a PIXIT.
    pub fn read(kind: Terminal, node: &Node, errors: &mut Diagnostics) -> Self {
        let names: Vec<_> = kind.provisioned().map(|attribute| attribute.name).collect();
        let table = errors.table(node, "a profile", &names);
        let given = |attribute: &Attribute| {
            Some((attribute.name, attribute.read(table?.get(attribute.name)?, &[], errors)?))
        };
        Self(kind.provisioned().filter_map(given).collect(), kind)
    }

    pub fn get(&self, name: &str) -> &'static str {
        let default = || {
            self.1
                .attributes()
                .iter()
                .find(|attribute| attribute.name == name)
                .map_or("", |a| a.values[0])
        };
        self.0.get(name).copied().unwrap_or_else(default)
    }

    pub fn is_set(&self, name: &str) -> bool {
        self.get(name) != Self::of(self.1).get(name)
    }

    /// Whether it has a value that no command can provision, and only the tester as HLR can give.
    pub fn is_withheld(&self) -> bool {
        self.0.values().any(|value| WITHHELD.contains(value))
    }

    /// Every attribute that is provisioned, with the default for those not given.
    pub fn whole(&self) -> Self {
        let names = self.1.provisioned().map(|attribute| attribute.name);
        Self(names.map(|name| (name, self.get(name))).collect(), self.1)
    }

    /// Whether a line that is provisioned so has all that is `wanted`.
    pub fn meets(&self, wanted: &Self) -> bool {
        wanted.0.iter().all(|(name, value)| *name == ABROAD || self.get(name) == *value)
    }

    /// The profile that meets both, if they agree wherever both speak. A PNX holds and suspends
    /// its calls by itself, so its line is not asked to have the services for that as well.
    pub fn joined(&self, other: &Self) -> Option<Self> {
        let agrees = (self.1, self.is_withheld()) == (other.1, other.is_withheld())
            && self
                .0
                .iter()
                .all(|(name, value)| other.0.get(name).is_none_or(|theirs| theirs == value));
        let both = Self(
            self.0.iter().chain(&other.0).map(|(name, value)| (*name, *value)).collect(),
            self.1,
        );
        let is_odd = |profile: &Self| {
            profile.get("numbering") == "ddi"
                && OF_TERMINALS.iter().any(|name| profile.is_set(name))
        };
        (agrees && (!is_odd(&both) || is_odd(self) || is_odd(other))).then_some(both)
    }
}

/// As a PIXIT would have it. A default is shown only where a purpose has to ask for it.
impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = self
            .1
            .attributes()
            .iter()
            .filter(|a| self.is_set(a.name) || (!a.intrudes && self.0.contains_key(a.name)));
        let entries: Vec<_> = shown.map(|a| format!("{}: {}", a.name, self.get(a.name))).collect();
        if entries.is_empty() {
            f.write_str("{}")
        } else {
            write!(f, "{{ {} }}", entries.join(", "))
        }
    }
}

/// One of [`LIMITS`].
pub fn limit(node: &Node, errors: &mut Diagnostics) -> Option<&'static str> {
    errors.choice(node, "limit", &LIMITS.map(|name| (name, name)))
}

/// One of [`LOCATIONS`].
pub fn location(node: &Node, errors: &mut Diagnostics) -> Option<&'static str> {
    errors.choice(node, "location", &LOCATIONS.map(|name| (name, name)))
}

/// What a purpose needs of the line or the subscriber at `point`, from what it says of it.
pub fn wanted(
    kind: Terminal,
    point: &str,
    node: Option<&Node>,
    errors: &mut Diagnostics,
) -> Profile {
    // A mobile can ask after any of its services, and an HLR holds them all.
    let is_named =
        |name| kind == Terminal::Subscriber && node.is_some_and(|n| n.get(name).is_some());
    let matters = |a: &Attribute| a.points.contains(&point) || !BOTH.contains(&point);
    let nameable =
        || kind.attributes().iter().filter(|a| matters(a) || kind == Terminal::Subscriber);
    let relevant = || nameable().filter(|a| matters(a) || is_named(a.name));
    let names: Vec<_> = nameable().map(|attribute| attribute.name).collect();
    let table = node.and_then(|node| errors.table(node, "this line", &names));
    let value = |attribute: &Attribute| {
        match table.and_then(|table| table.get(attribute.name)) {
            Some(node) => attribute.read(node, &["any"], errors).filter(|value| *value != "any"),
            None => (attribute.intrudes || !BOTH.contains(&point)).then_some(attribute.values[0]),
        }
        .map(|value| (attribute.name, value))
    };
    Profile(relevant().filter_map(value).collect(), kind)
}

/// What a purpose must ask of a line before it can use the variable `path`, if anything.
pub fn prerequisite(path: &str) -> Option<&'static str> {
    match path.split_once('.').filter(|(point, _)| BOTH.contains(point))?.1 {
        "other_number" | "other_subscriber_number" | "other_partial_number" => {
            Some("`numbering: msn` or `ddi`")
        }
        "freephone_number" => Some("`freephone: yes`"),
        _ => None,
    }
}
