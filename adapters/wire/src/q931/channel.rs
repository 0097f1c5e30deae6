//! The contents of a channel identification (4.5.13) that names one B channel, any or none.

use crate::bits::{LAST, split_chain};
use crate::contents::Remark;
use crate::dictionary::{Field, Kind};
use crate::{EncodeError, Fields, Value};

const CHANNEL: &str = "channel";
/// The identifier of the interface, extension bits included, where it is explicit.
const INTERFACE: &str = "interface";

// Octet 3.
const HAS_INTERFACE: u8 = 0x40;
const PRIMARY: u8 = 0x20;
const SPARE: u8 = 0x10;
const EXCLUSIVE: u8 = 0x08;
const D_CHANNEL: u8 = 0x04;
const SELECTION: u8 = 0x03;

// The values of the selection. At a basic access 1 and 2 are the channels themselves.
const NONE: u8 = 0;
const AS_INDICATED: u8 = 1;
const ANY: u8 = 3;

/// Octet 3.2: ITU-T coding, a number and not a map, in units of B channels.
const B_CHANNEL_NUMBER: u8 = 0x83;

pub(super) fn fields() -> Vec<Field> {
    vec![
        Field::new("primary", Kind::Flag),
        Field::new("exclusive", Kind::Flag),
        Field::new(CHANNEL, Kind::Code { max: !LAST, names: &[] }),
        Field::new("d_channel", Kind::Flag),
        Field::new(INTERFACE, Kind::Octets),
    ]
}

/// `None` for any other form, such as a list of channels or a map.
pub(super) fn decode(octets: &[u8], remark: Remark) -> Option<Fields> {
    let (&first, rest) =
        octets.split_first().filter(|(first, _)| *first & (LAST | SPARE) == LAST)?;
    let has = |bit| first & bit != 0;
    let (interface, rest) = if has(HAS_INTERFACE) { split_chain(rest)? } else { rest.split_at(0) };
    let mut fields = Fields::new().with("primary", has(PRIMARY)).with("exclusive", has(EXCLUSIVE));
    match (has(PRIMARY), first & SELECTION, rest) {
        (_, ANY, []) => {}
        (false, channel, []) | (true, channel @ NONE, []) => {
            fields.set(CHANNEL, u32::from(channel))
        }
        (true, AS_INDICATED, &[B_CHANNEL_NUMBER, number]) if number & !LAST != 0 => {
            if number & LAST == 0 {
                remark("does not mark its channel as the last");
            }
            fields.set(CHANNEL, u32::from(number & !LAST));
        }
        _ => return None,
    }
    if has(D_CHANNEL) {
        fields.set("d_channel", true);
    }
    if has(HAS_INTERFACE) {
        fields.set(INTERFACE, interface.to_vec());
    }
    Some(fields)
}

pub(super) fn encode(fields: &Fields) -> Result<Vec<u8>, EncodeError> {
    let (selection, number) = match (fields.flag("primary"), fields.get(CHANNEL)) {
        (_, None) => (ANY, vec![]),
        (_, Some(Value::Number(0))) => (NONE, vec![]),
        (false, Some(&Value::Number(channel @ 1..=2))) => (channel as u8, vec![]),
        (true, Some(&Value::Number(channel @ 1..=127))) => {
            (AS_INDICATED, vec![B_CHANNEL_NUMBER, LAST | channel as u8])
        }
        (primary, Some(channel)) => {
            let access = if primary { "a primary rate" } else { "a basic" };
            return Err(EncodeError(format!("{access} access has no channel {channel}")));
        }
    };
    let interface = fields.octets(INTERFACE);
    let bits = [
        (HAS_INTERFACE, !interface.is_empty()),
        (PRIMARY, fields.flag("primary")),
        (EXCLUSIVE, fields.flag("exclusive")),
        (D_CHANNEL, fields.flag("d_channel")),
    ];
    let first =
        bits.iter().filter(|(_, set)| *set).fold(LAST | selection, |all, (bit, _)| all | bit);
    Ok([&[first], interface, &number].concat())
}
