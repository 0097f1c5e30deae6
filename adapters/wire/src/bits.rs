//! Bit fields at fixed places, followed by digits or octets: the shape of most parameters
//! and elements.

use crate::dictionary::{Field, Kind, Names, code_of, code_value};
use crate::{EncodeError, Fields, Value, digits};

/// Bits that no field covers, kept only when they differ from the rule.
const SPARE: &str = "spare";
/// The half-octet after an odd count of digits, kept only when it is not zero.
const FILLER: &str = "filler";
/// Octets beyond those that the standard defines.
const EXTRA: &str = "extra";
pub(crate) const DIGITS: &str = "digits";
const ODD: u8 = 0x80;
/// The extension bit, which is set in the last octet of a chain.
pub(crate) const LAST: u8 = 0x80;

/// One bit field.
#[derive(Clone, Copy)]
pub(crate) struct Bits {
    name: &'static str,
    octet: usize,
    mask: u8,
    /// `None` for a flag.
    names: Option<Names>,
    default: u8,
    quiet: bool,
}

pub(crate) const fn flag(name: &'static str, octet: usize, mask: u8) -> Bits {
    Bits { name, octet, mask, names: None, default: 0, quiet: false }
}

pub(crate) const fn code(name: &'static str, octet: usize, mask: u8, names: Names) -> Bits {
    Bits { names: Some(names), ..flag(name, octet, mask) }
}

impl Bits {
    /// What is sent when a stimulus does not name the field.
    pub(crate) const fn or(self, default: u8) -> Self {
        Self { default, ..self }
    }

    /// Leaves the field out of a decoded tree when it is zero.
    pub(crate) const fn quiet(self) -> Self {
        Self { quiet: true, ..self }
    }

    fn max(&self) -> u8 {
        self.mask >> self.mask.trailing_zeros()
    }
}

/// What follows the bit fields.
#[derive(Clone, Copy)]
pub(crate) enum Tail {
    /// Address signals; the top bit of the given octet says that their count is odd.
    Digits(usize),
    Octets(&'static str),
}

#[derive(Clone, Copy)]
pub(crate) struct Format {
    pub bits: &'static [Bits],
    /// The octets of bit fields that are always there; later ones are sent only if named.
    pub shortest: usize,
    /// Leading octets whose top bit is an extension bit that is always set.
    pub marked: usize,
    pub tail: Tail,
}

impl Format {
    pub(crate) const fn new(shortest: usize, bits: &'static [Bits]) -> Self {
        Self { bits, shortest, marked: 0, tail: Tail::Octets(EXTRA) }
    }

    pub(crate) const fn then(self, tail: Tail) -> Self {
        Self { tail, ..self }
    }

    pub(crate) const fn marked(self, marked: usize) -> Self {
        Self { marked, ..self }
    }

    fn longest(&self) -> usize {
        self.bits.iter().map(|bits| bits.octet + 1).fold(self.shortest, usize::max)
    }

    pub(crate) fn fields(&self) -> Vec<Field> {
        let kind = |bits: &Bits| {
            bits.names.map_or(Kind::Flag, |names| Kind::Code { max: bits.max(), names })
        };
        let mut fields: Vec<_> = self.bits.iter().map(|b| Field::new(b.name, kind(b))).collect();
        match self.tail {
            Tail::Digits(_) => fields.extend([
                Field::new(DIGITS, Kind::Digits),
                Field::new(FILLER, Kind::Code { max: 15, names: &[] }),
            ]),
            Tail::Octets(name) => fields.push(Field::new(name, Kind::Octets)),
        }
        fields.push(Field::new(SPARE, Kind::Octets));
        fields
    }

    /// Adds to `remark` each breach of the coding rules that leaves the meaning clear.
    pub(crate) fn decode(
        &self,
        octets: &[u8],
        remark: &mut dyn FnMut(&str),
    ) -> Result<Fields, String> {
        if octets.len() < self.shortest {
            return Err(format!("needs {} octets but has {}", self.shortest, octets.len()));
        }
        let (head, tail) = octets.split_at(self.longest().min(octets.len()));
        let mut spare = head.to_vec();
        spare[..self.marked].iter_mut().for_each(|octet| *octet ^= 0x80);
        let mut fields = Fields::with_room(self.bits.len() + 1);
        for bits in self.bits.iter().filter(|bits| bits.octet < head.len()) {
            spare[bits.octet] &= !bits.mask;
            let code = (head[bits.octet] & bits.mask) >> bits.mask.trailing_zeros();
            if code != 0 || !bits.quiet {
                let value = bits.names.map_or(Value::Flag(code != 0), |n| code_value(n, code));
                fields.push(bits.name, value);
            }
        }
        match self.tail {
            Tail::Digits(octet) => {
                let mut signals = digits::unpack(tail);
                let mut filler = 0;
                match (head[octet] & ODD != 0, tail.last()) {
                    (true, Some(last)) => {
                        spare[octet] &= !ODD;
                        signals.pop();
                        filler = last >> 4;
                    }
                    (true, None) => remark("is marked odd but has no digits"),
                    (false, _) => {}
                }
                fields.set(DIGITS, Value::Digits(signals));
                if filler != 0 {
                    remark("has a filler that is not zero");
                    fields.set(FILLER, u32::from(filler));
                }
            }
            Tail::Octets(name) if !tail.is_empty() => fields.set(name, tail.to_vec()),
            Tail::Octets(_) => {}
        }
        if spare.iter().any(|octet| *octet != 0) {
            fields.set(SPARE, spare);
        }
        Ok(fields)
    }

    pub(crate) fn encode(&self, fields: &Fields) -> Result<Vec<u8>, EncodeError> {
        let named = self.bits.iter().filter(|bits| fields.get(bits.name).is_some());
        let length = match self.tail {
            Tail::Octets(name) if fields.get(name).is_some() => self.longest(),
            _ => named.map(|bits| bits.octet + 1).fold(self.shortest, usize::max),
        };
        let mut octets = vec![0; length];
        octets[..self.marked].fill(0x80);
        for (octet, spare) in octets.iter_mut().zip(fields.octets(SPARE)) {
            *octet ^= spare;
        }
        for bits in self.bits.iter().filter(|bits| bits.octet < length) {
            let code = match fields.get(bits.name) {
                None => bits.default,
                Some(value) => code_of(bits.names.unwrap_or_default(), value)
                    .filter(|code| *code <= bits.max())
                    .ok_or_else(|| EncodeError(format!("{} cannot be {value}", bits.name)))?,
            };
            octets[bits.octet] |= code << bits.mask.trailing_zeros();
        }
        match self.tail {
            Tail::Digits(octet) => {
                let signals = fields.digits(DIGITS);
                let filler = (fields.number(FILLER).unwrap_or(0) & 0x0f) as u8;
                let packed = digits::pack(signals, filler)?;
                if signals.len() % 2 == 1 {
                    octets[octet] |= ODD;
                }
                octets.extend(packed);
            }
            Tail::Octets(name) => octets.extend(fields.octets(name)),
        }
        Ok(octets)
    }

    /// Reads octets up to the one marked last, and gives back what follows them.
    pub(crate) fn decode_chain<'a>(&self, octets: &'a [u8]) -> Option<(Fields, &'a [u8])> {
        let (chain, rest) = split_chain(octets)?;
        let bare: Vec<u8> = chain.iter().map(|octet| octet & !LAST).collect();
        Some((self.decode(&bare, &mut |_| {}).ok()?, rest))
    }

    pub(crate) fn encode_chain(&self, fields: &Fields) -> Result<Vec<u8>, EncodeError> {
        let mut octets = self.encode(fields)?;
        if let Some(last) = octets.last_mut() {
            *last |= LAST;
        }
        Ok(octets)
    }
}

/// Splits after the first octet that is marked last.
pub(crate) fn split_chain(octets: &[u8]) -> Option<(&[u8], &[u8])> {
    Some(octets.split_at(octets.iter().position(|octet| octet & LAST != 0)? + 1))
}
