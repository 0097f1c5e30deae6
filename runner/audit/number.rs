//! The numbers of a line identity, as they stand in a field tree.

use conform7_wire::{Fields, Value};

/// Fewer digits than these are no subscriber's whole number.
pub(super) const SHORTEST: usize = 6;
const GENERIC: &str = "generic_number";

/// Whose identity a message carries, and to what end.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// The caller's, in an IAM.
    Calling,
    /// The called party's, in an ANM or CON.
    Connected,
    /// The caller's, in an IRS.
    Response,
}

impl Kind {
    /// Of a message in that direction.
    pub fn of(name: &str, forward: bool) -> Self {
        match (forward, name) {
            (true, "IRS") => Self::Response,
            (true, _) => Self::Calling,
            (false, _) => Self::Connected,
        }
    }

    pub fn is_forward(self) -> bool {
        self != Self::Connected
    }

    pub fn parameter(self) -> &'static str {
        if self == Self::Connected { "connected_number" } else { "calling_party_number" }
    }

    pub fn qualifier(self) -> &'static str {
        if self == Self::Connected { "additional_connected" } else { "additional_calling" }
    }

    pub fn subaddress(self, fields: &Fields) -> Option<&Value> {
        let name =
            if self == Self::Connected { "connected_subaddress" } else { "calling_subaddress" };
        fields.group("access_transport")?.get(name)
    }

    pub fn main(self, fields: &Fields) -> Option<Number<'_>> {
        let name =
            if self == Self::Connected { "connected number" } else { "calling party number" };
        fields.group(self.parameter()).map(|fields| Number { fields, name, is_main: true })
    }

    pub fn additional(self, fields: &Fields) -> impl Iterator<Item = Number<'_>> + Clone {
        self.generic(fields, true)
    }

    /// The generic numbers that are no part of this identity.
    pub fn unrelated(self, fields: &Fields) -> impl Iterator<Item = Number<'_>> + Clone {
        self.generic(fields, false)
    }

    pub fn numbers(self, fields: &Fields) -> impl Iterator<Item = Number<'_>> + Clone {
        self.main(fields).into_iter().chain(self.additional(fields))
    }

    /// Those that are restricted, and have digits to show.
    pub fn secrets(self, fields: &Fields) -> impl Iterator<Item = Number<'_>> + Clone {
        self.numbers(fields).filter(|number| number.is_secret() && number.has_digits())
    }

    fn generic(self, fields: &Fields, is_own: bool) -> impl Iterator<Item = Number<'_>> + Clone {
        let name = match (is_own, self) {
            (false, _) => "generic number of another qualifier",
            (true, Self::Connected) => "additional connected number",
            (true, _) => "additional calling number",
        };
        let entries = fields.list(GENERIC).iter().filter_map(Value::as_group);
        entries
            .filter(move |entry| (entry.name("qualifier") == Some(self.qualifier())) == is_own)
            .map(move |fields| Number { fields, name, is_main: false })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Number<'a> {
    pub fields: &'a Fields,
    /// What a finding calls it.
    pub name: &'static str,
    /// Whether it is not a generic number.
    pub is_main: bool,
}

impl<'a> Number<'a> {
    pub fn digits(self) -> &'a str {
        self.fields.digits("digits")
    }

    pub fn has_digits(self) -> bool {
        !self.digits().is_empty()
    }

    pub fn mark(self) -> &'static str {
        self.fields.name("presentation").unwrap_or_default()
    }

    pub fn nature(self) -> &'static str {
        self.fields.name("nature").unwrap_or_default()
    }

    pub fn screening(self) -> &'static str {
        self.fields.name("screening").unwrap_or_default()
    }

    pub fn is_secret(self) -> bool {
        matches!(self.mark(), "restricted" | "restricted_by_network")
    }

    pub fn is_e164(self) -> bool {
        self.fields.name("plan") == Some("e164")
    }

    pub fn is_incomplete(self) -> bool {
        self.fields.flag("incomplete")
    }

    /// The digits that every form of the number has. A foreign country code has up to three.
    pub fn significant(self, own_code: &str) -> &'a str {
        let digits = self.digits().trim_end_matches('F').trim_start_matches('0');
        match self.nature() {
            "international" => digits.strip_prefix(own_code).or(digits.get(3..)).unwrap_or(digits),
            _ => digits,
        }
    }
}

/// Whether one number is the other with a country code or a prefix.
pub(super) fn is_same_subscriber(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(|all| all.trim_start_matches('0').trim_end_matches('F'));
    let is_long = one.len().min(other.len()) >= SHORTEST;
    !one.is_empty() && one == other || is_long && (one.ends_with(other) || other.ends_with(one))
}
