//! Subscriber profiles and trunk limits: the words in which a purpose says what it needs, and a
//! PIXIT what there is.

use std::collections::BTreeMap;
use std::fmt;

use crate::input::{Diagnostics, Node};

/// What the section beyond a trunk cannot carry.
pub const LIMITS: [&str; 4] =
    ["one_number", "no_restriction_indicator", "no_calling_number", "no_connected_number"];
/// Follows from a line's country code, and is not provisioned.
pub const ABROAD: &str = "abroad";

const FLAG: &[&str] = &["no", "yes"];
const MODES: &[&str] = &["no", "permanent", "temporary_restricted", "temporary_allowed"];
const CALLER: &[&str] = &["caller"];
const CALLEE: &[&str] = &["callee"];
const BOTH: &[&str] = &["caller", "callee"];
const OF_TERMINALS: [&str; 3] = ["hold", "three_party", "terminal_portability"];

struct Attribute {
    name: &'static str,
    /// The first is the default.
    values: &'static [&'static str],
    /// The test points at which it makes a difference.
    points: &'static [&'static str],
    /// Whether a purpose that is silent on it needs the default. Otherwise any value will do.
    intrudes: bool,
}

const ATTRIBUTES: [Attribute; 15] = {
    const fn row(
        name: &'static str,
        values: &'static [&'static str],
        points: &'static [&'static str],
        intrudes: bool,
    ) -> Attribute {
        Attribute { name, values, points, intrudes }
    }
    [
        row("clip", FLAG, CALLEE, false),
        row("clip_override", FLAG, CALLEE, true),
        row("clir", MODES, CALLER, true),
        row("colp", FLAG, CALLER, false),
        row("colp_override", FLAG, CALLER, true),
        row("colr", MODES, CALLEE, true),
        row("special_arrangement", FLAG, BOTH, true),
        row("unpresentable_default", FLAG, CALLER, true),
        row("mcid", FLAG, CALLEE, true),
        row("numbering", &["single", "msn", "ddi"], BOTH, false),
        row("hold", FLAG, CALLEE, false),
        row("three_party", FLAG, CALLEE, false),
        row("terminal_portability", FLAG, CALLEE, false),
        row("freephone", FLAG, CALLEE, true),
        row(ABROAD, FLAG, BOTH, true),
    ]
};

/// Values for some of the attributes.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Profile(pub BTreeMap<&'static str, &'static str>);

/// What one case needs.
#[derive(Default)]
pub struct Needs {
    /// For each test point on a line, the attributes that matter.
    pub lines: Vec<(&'static str, Profile)>,
    /// Each test point whose trunk must be limited, with the limit.
    pub trunks: Vec<(&'static str, &'static str)>,
}

impl Profile {
    /// The `profile` of a line in a PIXIT.
    pub fn read(node: &Node, errors: &mut Diagnostics) -> Self {
        let provisioned = || ATTRIBUTES.iter().filter(|attribute| attribute.name != ABROAD);
        let names: Vec<_> = provisioned().map(|attribute| attribute.name).collect();
        let table = errors.table(node, "a profile", &names);
        let given = |attribute: &Attribute| {
            Some((attribute.name, attribute.read(table?.get(attribute.name)?, &[], errors)?))
        };
        Self(provisioned().filter_map(given).collect())
    }

    pub fn get(&self, name: &str) -> &'static str {
        let default = || {
            ATTRIBUTES.iter().find(|attribute| attribute.name == name).map_or("", |a| a.values[0])
        };
        self.0.get(name).copied().unwrap_or_else(default)
    }

    pub fn is_set(&self, name: &str) -> bool {
        self.get(name) != Self::default().get(name)
    }

    /// Every attribute that is provisioned, with the default for those not given.
    pub fn whole(&self) -> Self {
        let names =
            ATTRIBUTES.iter().map(|attribute| attribute.name).filter(|name| *name != ABROAD);
        Self(names.map(|name| (name, self.get(name))).collect())
    }

    /// Whether a line that is provisioned so has all that is `wanted`.
    pub fn meets(&self, wanted: &Self) -> bool {
        wanted.0.iter().all(|(name, value)| *name == ABROAD || self.get(name) == *value)
    }

    /// The profile that meets both, if they agree wherever both speak. A PNX holds and suspends
    /// its calls by itself, so its line is not asked to have the services for that as well.
    pub fn joined(&self, other: &Self) -> Option<Self> {
        let agrees = self
            .0
            .iter()
            .all(|(name, value)| other.0.get(name).is_none_or(|theirs| theirs == value));
        let both =
            Self(self.0.iter().chain(&other.0).map(|(name, value)| (*name, *value)).collect());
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
        let shown = ATTRIBUTES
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

impl Attribute {
    fn read(
        &self,
        node: &Node,
        also: &[&'static str],
        errors: &mut Diagnostics,
    ) -> Option<&'static str> {
        let word = node.key().trim().to_lowercase();
        let spelt = match word.as_str() {
            "y" | "true" => "yes",
            "n" | "false" => "no",
            other => other,
        };
        let known = || self.values.iter().chain(also).copied();
        known().find(|value| *value == spelt).or_else(|| {
            errors.unknown(&node.span, &format!("value of `{}`,", self.name), node.key(), known())
        })
    }
}

/// One of [`LIMITS`].
pub fn limit(node: &Node, errors: &mut Diagnostics) -> Option<&'static str> {
    errors.choice(node, "limit", &LIMITS.map(|name| (name, name)))
}

/// What a purpose needs of the line at `point`, from what it says of it.
pub fn wanted(point: &str, node: Option<&Node>, errors: &mut Diagnostics) -> Profile {
    let relevant = || ATTRIBUTES.iter().filter(|attribute| attribute.points.contains(&point));
    let names: Vec<_> = relevant().map(|attribute| attribute.name).collect();
    let table = node.and_then(|node| errors.table(node, "this line", &names));
    let value = |attribute: &Attribute| {
        match table.and_then(|table| table.get(attribute.name)) {
            Some(node) => attribute.read(node, &["any"], errors).filter(|value| *value != "any"),
            None => attribute.intrudes.then_some(attribute.values[0]),
        }
        .map(|value| (attribute.name, value))
    };
    Profile(relevant().filter_map(value).collect())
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
