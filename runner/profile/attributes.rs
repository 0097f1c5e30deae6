//! The attributes of a line's profile, and of a mobile subscriber's.

use crate::input::{Diagnostics, Node};

/// Follows from a line's country code, and is not provisioned.
pub const ABROAD: &str = "abroad";
/// What only an HLR that lacks a service, or keeps a category back, would send to a VLR.
pub const WITHHELD: [&str; 2] = ["unsupported", "unsent"];

const FLAG: &[&str] = &["no", "yes"];
const MODES: &[&str] = &["no", "permanent", "temporary_restricted", "temporary_allowed"];
const CATEGORIES: &[&str] = &["no", "yes", "unsent"];
const CALLER: &[&str] = &["caller"];
const CALLEE: &[&str] = &["callee"];
pub(super) const BOTH: &[&str] = &["caller", "callee"];

/// What has a profile.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Terminal {
    #[default]
    Line,
    Subscriber,
}

pub struct Attribute {
    pub name: &'static str,
    /// The first is the default.
    pub values: &'static [&'static str],
    /// The test points at which it makes a difference.
    pub points: &'static [&'static str],
    /// Whether a purpose that is silent on it needs the default. Otherwise any value will do.
    pub intrudes: bool,
}

const fn row(
    name: &'static str,
    values: &'static [&'static str],
    points: &'static [&'static str],
    intrudes: bool,
) -> Attribute {
    Attribute { name, values, points, intrudes }
}

const OF_LINES: &[Attribute] = &[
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
];

const OF_SUBSCRIBERS: &[Attribute] = &[
    row("clip", FLAG, CALLEE, false),
    row("clip_override", CATEGORIES, CALLEE, true),
    row(
        "clir",
        &["no", "permanent", "temporary_restricted", "temporary_allowed", "unsupported"],
        CALLER,
        true,
    ),
    row("colp", FLAG, CALLER, false),
    row("colp_override", CATEGORIES, CALLER, true),
    row("colr", &["no", "permanent", "unsupported"], CALLEE, true),
    row("call_waiting", FLAG, CALLEE, false),
    row("forwarding", &["no", "notifying", "silent"], CALLEE, true),
];

impl Terminal {
    pub fn attributes(self) -> &'static [Attribute] {
        match self {
            Self::Line => OF_LINES,
            Self::Subscriber => OF_SUBSCRIBERS,
        }
    }

    /// Those that a PIXIT or a command can set.
    pub fn provisioned(self) -> impl Iterator<Item = &'static Attribute> {
        self.attributes().iter().filter(|attribute| attribute.name != ABROAD)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Subscriber => "subscriber",
        }
    }
}

impl Attribute {
    pub(super) fn read(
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
