//! A line with its services: what its profile asks for, as far as the PICS offers it.

use crate::config::Line;
use crate::number::{CALLING, Identity};
use crate::policy::{Policy, item};

/// CLIR or COLR.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Restriction {
    None,
    Permanent,
    /// The user chooses for each call, and this holds when the user does not.
    Temporary {
        restricted: bool,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Numbering {
    Single,
    Msn,
    Ddi,
}

/// The services of a line that concern one identity, the calling or the connected.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Options {
    /// The line is shown the other party's identity.
    pub presented: bool,
    /// It is shown even a restricted one.
    pub overrides: bool,
    pub two_numbers: bool,
    /// What holds for the line's own identity.
    pub restriction: Restriction,
    pub subaddress: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct Subscriber {
    pub line: Line,
    calling: Options,
    connected: Options,
    pub numbering: Numbering,
    pub special_arrangement: bool,
    /// Its default number goes as "restricted by network".
    pub unpresentable: bool,
    /// Its restricted connected number leaves without digits.
    pub withholds: bool,
    /// It is shown an international number with the prefix.
    pub prefixed: bool,
    /// It is shown a national number with the trunk prefix.
    pub trunk_prefixed: bool,
    pub mcid: bool,
    pub hold: bool,
    pub three_party: bool,
    pub portability: bool,
    pub freephone: bool,
}

impl Subscriber {
    pub fn new(policy: &Policy, line: Line) -> Self {
        let value = |attribute: &str| line.profile.get(attribute).map_or("", String::as_str);
        let has = |attribute, item| value(attribute) == "yes" && policy.claims(item);
        let presented = |attribute, service, for_all| {
            has(attribute, service) || policy.claims(service) && policy.claims(for_all)
        };
        let restriction = |attribute, service, temporary| match value(attribute) {
            _ if !policy.claims(service) => Restriction::None,
            "temporary_restricted" if policy.claims(temporary) => {
                Restriction::Temporary { restricted: true }
            }
            "temporary_allowed" if policy.claims(temporary) => {
                Restriction::Temporary { restricted: false }
            }
            "permanent" | "temporary_restricted" => Restriction::Permanent,
            _ => Restriction::None,
        };
        let three_party = has("three_party", item::THREE_PARTY);
        Self {
            calling: Options {
                presented: presented("clip", item::CLIP, item::CLIP_FOR_ALL),
                overrides: has("clip_override", item::CLIP_OVERRIDE),
                two_numbers: policy.claims(item::TWO_CALLING),
                restriction: restriction("clir", item::CLIR, item::TEMPORARY_CLIR),
                subaddress: policy.claims(item::CALLING_SUBADDRESS),
            },
            connected: Options {
                presented: presented("colp", item::COLP, item::COLP_FOR_ALL),
                overrides: has("colp_override", item::COLP_OVERRIDE),
                two_numbers: policy.claims(item::TWO_CONNECTED),
                restriction: restriction("colr", item::COLR, item::TEMPORARY_COLR),
                subaddress: policy.claims(item::CONNECTED_SUBADDRESS),
            },
            numbering: match value("numbering") {
                "msn" if policy.claims(item::MSN) => Numbering::Msn,
                "ddi" if policy.claims(item::DDI) => Numbering::Ddi,
                _ => Numbering::Single,
            },
            special_arrangement: has("special_arrangement", item::SPECIAL_ARRANGEMENT),
            unpresentable: has("unpresentable_default", item::RESTRICTS_BY_NETWORK),
            withholds: policy.claims(item::WITHHOLDS_CONNECTED),
            prefixed: policy.claims(item::PREFIXES),
            trunk_prefixed: policy.claims(item::NATIONAL_PREFIXES),
            mcid: has("mcid", item::MCID),
            // A three-way conversation starts from a held call.
            hold: has("hold", item::HOLD) || three_party,
            three_party,
            portability: has("terminal_portability", item::PORTABILITY) && !line.primary,
            freephone: has("freephone", item::FREEPHONE),
            line,
        }
    }

    pub fn options(&self, identity: Identity) -> Options {
        if identity == CALLING { self.calling } else { self.connected }
    }

    pub fn options_mut(&mut self, identity: Identity) -> &mut Options {
        if identity == CALLING { &mut self.calling } else { &mut self.connected }
    }

    /// The national numbers that are the line's own, the default one first.
    pub fn numbers(&self) -> impl Iterator<Item = &str> {
        let other = self.line.other_number.as_deref();
        let other = other.filter(|_| self.numbering != Numbering::Single);
        [self.line.number.as_str()].into_iter().chain(other)
    }

    /// Its freephone number, if that is what `digits` are.
    pub fn freephone_called(&self, digits: &str) -> Option<&str> {
        let number = self.line.freephone_number.as_deref();
        number.filter(|number| self.freephone && self.is_form_of(number, digits))
    }

    /// The own number that a call to `digits` reaches.
    pub fn reached_by(&self, digits: &str) -> Option<&str> {
        let direct = self.numbers().find(|number| self.is_form_of(number, digits));
        direct.or(self.freephone_called(digits).map(|_| self.line.number.as_str()))
    }

    /// The last digits of an own number, which tell it from the others of the line.
    pub fn partial<'a>(&self, number: &'a str) -> &'a str {
        number.get(number.len().saturating_sub(self.line.partial_digits)..).unwrap_or(number)
    }

    fn is_form_of(&self, national: &str, digits: &str) -> bool {
        digits == national || digits.strip_prefix(&self.line.country_code) == Some(national)
    }
}
