//! As much of the basic encoding rules (X.690) as remote operation components need.

use crate::EncodeError;
use crate::contents::push_with_length;

pub(super) const INTEGER: u8 = 0x02;
pub(super) const NULL: u8 = 0x05;
pub(super) const SEQUENCE: u8 = 0x30;

const CONSTRUCTED: u8 = 0x20;
/// The tag number that says that the real one follows.
const LONG_TAG: u8 = 0x1f;
/// The bit of a long tag or a first length octet that says that more octets follow.
const MORE: u8 = 0x80;
const END_OF_CONTENTS: [u8; 2] = [0, 0];

/// One value, and the octets after it.
pub(super) struct Item<'a> {
    /// The first octet of the identifier.
    pub tag: u8,
    pub contents: &'a [u8],
    pub rest: &'a [u8],
}

/// Reads the value at the start, whose length may be short, long or indefinite.
pub(super) fn read(octets: &[u8]) -> Option<Item<'_>> {
    let (tag, length, body) = head(octets)?;
    if let Some(length) = length {
        let (contents, rest) = body.split_at_checked(length)?;
        return Some(Item { tag, contents, rest });
    }
    let (mut rest, mut open) = (body, 1);
    while open > 0 {
        if let Some(after) = rest.strip_prefix(&END_OF_CONTENTS) {
            (rest, open) = (after, open - 1);
            continue;
        }
        let (_, length, inner) = head(rest)?;
        rest = inner.get(length.unwrap_or(0)..)?;
        open += usize::from(length.is_none());
    }
    Some(Item { tag, contents: &body[..body.len() - rest.len() - END_OF_CONTENTS.len()], rest })
}

/// The tag, the length unless it is indefinite, and what follows them.
fn head(octets: &[u8]) -> Option<(u8, Option<usize>, &[u8])> {
    let (&tag, mut rest) = octets.split_first()?;
    if tag & LONG_TAG == LONG_TAG {
        rest = &rest[rest.iter().position(|octet| octet & MORE == 0)? + 1..];
    }
    match rest.split_first()? {
        (&short @ ..MORE, rest) => Some((tag, Some(short.into()), rest)),
        (&MORE, rest) => (tag & CONSTRUCTED != 0).then_some((tag, None, rest)),
        (long, rest) => {
            let (length, rest) = rest.split_at_checked((long & !MORE).into())?;
            let shift = |sum: usize, octet: &u8| Some(sum.checked_mul(256)? | usize::from(*octet));
            Some((tag, Some(length.iter().try_fold(0, shift)?), rest))
        }
    }
}

/// The integer with this tag at the start, if it has at most 16 bits, and the octets after it.
pub(super) fn read_integer(tag: u8, octets: &[u8]) -> Option<(i16, &[u8])> {
    let item = read(octets).filter(|item| item.tag == tag)?;
    let (first, more) = item.contents.split_first()?;
    let shift = |sum: i16, octet: &u8| Some(sum.checked_mul(256)? | i16::from(*octet));
    Some((more.iter().try_fold(i8::from_be_bytes([*first]).into(), shift)?, item.rest))
}

pub(super) fn write(tag: u8, contents: &[u8]) -> Result<Vec<u8>, EncodeError> {
    let mut out = if contents.len() < MORE.into() { vec![tag] } else { vec![tag, MORE | 1] };
    push_with_length(&mut out, contents)?;
    Ok(out)
}

pub(super) fn write_integer(tag: u8, value: i16) -> Vec<u8> {
    let [high, low] = value.to_be_bytes();
    if i8::try_from(value).is_ok() { vec![tag, 1, low] } else { vec![tag, 2, high, low] }
}
