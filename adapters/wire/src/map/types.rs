//! The types of MAP values: each in both directions, and as a type of the dictionary.

use super::UNKNOWN_EXTENSIONS;
use super::names::{FORWARDING, NATURES, PLANS, SERVICES};
use super::operations::{FORWARDING_INFO, SERVICE_DATA};
use super::sequence::{self, Gaps, Member};
use crate::ber::{self, Encoded, Item, Tag, context};
use crate::bits::{DIGITS, Format, code};
use crate::contents::octet;
use crate::dictionary::{Field, Kind, Names, code_of, code_value};
use crate::isup::embedded::Embedded;
use crate::{DecodeError, EncodeError, Fields, Value, digits};

/// The field that keeps a whole value, tag and length included, that has no other fields.
pub(super) const OCTETS: &str = "octets";
const FILLER: u8 = 0x0f;

/// The first octet of an AddressString.
const ADDRESS: Format =
    Format::new(1, &[code("nature", 0, 0x70, NATURES).or(1), code("plan", 0, 0x0f, PLANS).or(1)])
        .marked(1);

/// What the signal information of ETS 300 356 holds (TS 29.002 7.6.9.10).
const IDENTITIES: Embedded = Embedded(&["calling_party_number", "generic_number"]);
const PROTOCOL: &str = "protocol";

#[derive(Clone, Copy)]
pub(super) enum Type {
    Octets,
    /// A flag that is there only when it is set.
    Null,
    /// A TBCD string.
    Digits,
    Address,
    /// An octet string of one octet.
    Code(Names),
    /// An integer or an enumeration.
    Integer(Names),
    /// OverrideCategory, in which 0 is enabled.
    Override,
    Bits(&'static Format),
    Sequence(&'static [Member]),
    List(Tag, &'static Type),
    /// One choice of Ext-SS-Info, whatever its tag.
    Service,
    /// The types below add their fields to those around them.
    FlatBits(&'static Format),
    /// Its member's name is that of the list of its unknown extensions.
    FlatSequence(&'static [Member]),
    /// ISUP parameters; but octets, under its member's name, if the protocol is another.
    Signal,
}

impl Type {
    /// The fields that a member of this type and name gives to its sequence.
    pub(super) fn fields(&self, name: &'static str) -> Vec<Field> {
        let kind = match self {
            Self::Octets => Kind::Octets,
            Self::Null | Self::Override => Kind::Flag,
            Self::Digits => Kind::Digits,
            Self::Address => {
                Kind::Group([ADDRESS.fields(), vec![Field::new(DIGITS, Kind::Digits)]].concat())
            }
            Self::Code(names) | Self::Integer(names) => Kind::Code { max: u8::MAX, names },
            Self::Bits(format) => Kind::Group(format.fields()),
            Self::Sequence(members) => Kind::Group(sequence::fields(members, UNKNOWN_EXTENSIONS)),
            Self::List(_, entry) => {
                let key = matches!(entry, Self::Service).then_some("ss_code");
                Kind::Repeated { entry: Box::new(entry.fields(name).remove(0).kind), key }
            }
            Self::Service => Kind::Group(sequence::distinct([
                sequence::fields(SERVICE_DATA, UNKNOWN_EXTENSIONS),
                sequence::fields(FORWARDING_INFO, UNKNOWN_EXTENSIONS),
                vec![Field::new(OCTETS, Kind::Octets)],
            ])),
            Self::FlatBits(format) => return format.fields(),
            Self::FlatSequence(members) => return sequence::fields(members, name),
            Self::Signal => {
                return [IDENTITIES.fields(), vec![Field::new(name, Kind::Octets)]].concat();
            }
        };
        vec![Field::new(name, kind)]
    }

    /// Adds the member `name` to `fields`.
    pub(super) fn read(
        &self,
        item: Item,
        name: &'static str,
        fields: &mut Fields,
    ) -> Result<(), DecodeError> {
        let bad = |reason: String| item.error(format!("{name} {reason}"));
        let bits = |format: &Format, octets: &[u8]| format.decode(octets, &mut |_| {}).map_err(bad);
        let value = match self {
            Self::Octets => item.octets(name)?.into(),
            Self::Null => item.null(name).map(|()| true)?.into(),
            Self::Digits => unpack(&item.octets(name)?),
            Self::Address => {
                let octets = item.octets(name)?;
                let (first, signals) = octets.split_at(octets.len().min(1));
                bits(&ADDRESS, first)?.with(DIGITS, unpack(signals)).into()
            }
            Self::Code(names) => match item.octets(name)?[..] {
                [code] => code_value(names, code),
                _ => return Err(bad("is not one octet".into())),
            },
            Self::Integer(names) => code_value(names, item.integer(name)?),
            Self::Override => match item.integer(name)? {
                category @ (0u8 | 1) => (category == 0).into(),
                other => return Err(bad(format!("cannot be {other}"))),
            },
            Self::Bits(format) => bits(format, &item.octets(name)?)?.into(),
            Self::Sequence(members) => group(members, item, name)?.into(),
            Self::List(tag, entry) => {
                let read = |child: Item| entry.read_entry(*tag, child, name);
                Value::List(item.children(name)?.into_iter().map(read).collect::<Result<_, _>>()?)
            }
            Self::Service => service(item, name)?.into(),
            Self::FlatBits(format) => {
                let flat = bits(format, &item.octets(name)?)?;
                flat.into_iter().for_each(|(name, value)| fields.set(name, value));
                return Ok(());
            }
            Self::FlatSequence(members) => {
                return sequence::read(members, item, "a sequence", name, fields);
            }
            Self::Signal if fields.name(PROTOCOL).is_some() => {
                return IDENTITIES.decode(&item.octets(name)?, fields).map_err(bad);
            }
            Self::Signal if fields.get(PROTOCOL).is_some() => item.octets(name)?.into(),
            Self::Signal => return Err(bad(format!("stands before its {PROTOCOL}"))),
        };
        fields.set(name, value);
        Ok(())
    }

    /// An entry of a list. One of Ext-TeleserviceCode may have reserved octets after its code.
    fn read_entry(&self, tag: Tag, item: Item, name: &'static str) -> Result<Value, DecodeError> {
        if item.tag != tag && !matches!(self, Self::Service) {
            return Err(item.error(format!("an entry of {name} has the wrong tag")));
        }
        if matches!(self, Self::Code(_)) && name == "teleservices" {
            let octets = item.octets(name)?;
            if octets.len() > 1 {
                return Ok(octets.into());
            }
        }
        let mut entry = Fields::new();
        self.read(item, name, &mut entry)?;
        entry.remove(name).ok_or_else(|| item.error(format!("an entry of {name} is empty")))
    }

    /// Whether `fields` has something for the member `name`.
    pub(super) fn is_given(&self, name: &'static str, fields: &Fields) -> bool {
        match self {
            Self::Null => fields.flag(name),
            Self::FlatBits(_) | Self::FlatSequence(_) | Self::Signal => {
                self.fields(name).iter().any(|field| fields.get(field.name).is_some())
            }
            _ => fields.get(name).is_some(),
        }
    }

    /// Encodes the member `name` of `fields`.
    pub(super) fn write(
        &self,
        tag: Tag,
        name: &'static str,
        fields: &Fields,
        gaps: Gaps,
    ) -> Encoded {
        match (self, fields.get(name)) {
            (Self::FlatBits(format), _) => ber::primitive(tag, &format.encode(fields)?),
            (Self::FlatSequence(members), _) => sequence::write(members, tag, name, fields, gaps),
            (Self::Signal, _) => {
                ber::primitive(tag, &[&IDENTITIES.encode(fields)?, fields.octets(name)].concat())
            }
            (_, None) => Err(EncodeError(format!("{name} is missing"))),
            (_, Some(value)) => self
                .write_value(tag, value, gaps)
                .map_err(|error| EncodeError(format!("{name}: {error}"))),
        }
    }

    fn write_value(&self, tag: Tag, value: &Value, gaps: Gaps) -> Encoded {
        let contents = match (self, value) {
            (Self::Octets | Self::Code(_), Value::Octets(octets)) => octets.clone(),
            (Self::Null, Value::Flag(_)) => Vec::new(),
            (Self::Digits, Value::Digits(signals)) => digits::pack(signals, FILLER)?,
            (Self::Address, Value::Group(fields)) => {
                [ADDRESS.encode(fields)?, digits::pack(fields.digits(DIGITS), FILLER)?].concat()
            }
            (Self::Code(names), _) => vec![octet(names, Some(value))?],
            (Self::Integer(names), _) => return ber::integer(tag, octet(names, Some(value))?),
            (Self::Override, Value::Flag(enabled)) => return ber::integer(tag, !enabled),
            (Self::Bits(format), Value::Group(fields)) => format.encode(fields)?,
            (Self::Sequence(members), Value::Group(fields)) => {
                return sequence::write(members, tag, UNKNOWN_EXTENSIONS, fields, gaps);
            }
            (Self::List(inner, entry), Value::List(entries)) => {
                let entries = entries.iter().map(|value| entry.write_value(*inner, value, gaps));
                return ber::constructed(tag, &entries.collect::<Result<Vec<_>, _>>()?);
            }
            (Self::Service, Value::Group(fields)) => {
                if fields.get(OCTETS).is_some() {
                    return sequence::only(fields, &[Field::new(OCTETS, Kind::Octets)])
                        .map(|()| fields.octets(OCTETS).to_vec());
                }
                let (tag, members) = service_form(fields);
                sequence::only(fields, &sequence::fields(members, UNKNOWN_EXTENSIONS))?;
                return sequence::write(members, tag, UNKNOWN_EXTENSIONS, fields, gaps);
            }
            _ => return Err(EncodeError(format!("{value} has the wrong type"))),
        };
        ber::primitive(tag, &contents)
    }
}

fn group(members: &[Member], item: Item, name: &str) -> Result<Fields, DecodeError> {
    let mut fields = Fields::new();
    sequence::read(members, item, name, UNKNOWN_EXTENSIONS, &mut fields)?;
    Ok(fields)
}

const AS_FORWARDING: (Tag, &[Member]) = (context(0), FORWARDING_INFO);
const AS_DATA: (Tag, &[Member]) = (context(3), SERVICE_DATA);

/// The choice of Ext-SS-Info that belongs to the service.
fn service_form(fields: &Fields) -> (Tag, &'static [Member]) {
    let code = fields.get("ss_code").and_then(|code| code_of(SERVICES, code));
    if code.is_some_and(|code| FORWARDING.contains(&code)) { AS_FORWARDING } else { AS_DATA }
}

/// Barring, closed user groups and a service in a choice that is not its own stay octets.
fn service(item: Item, name: &str) -> Result<Fields, DecodeError> {
    let form = [AS_FORWARDING, AS_DATA].into_iter().find(|(tag, _)| *tag == item.tag);
    let fields = form.map(|(_, members)| group(members, item, name)).transpose()?;
    let fields = fields.filter(|fields| service_form(fields).0 == item.tag);
    Ok(fields.unwrap_or_else(|| Fields::new().with(OCTETS, item.whole.to_vec())))
}

/// Only the last half-octet can be a filler: an F before it shows among the digits.
fn unpack(octets: &[u8]) -> Value {
    let signals = digits::unpack(octets);
    Value::Digits(signals.strip_suffix('F').unwrap_or(&signals).into())
}
