//! `conform7 decode`.

use std::io::{BufRead, Read};

use conform7_wire::q931::{self, Reference};
use conform7_wire::{DecodeError, isup};

use super::arguments::{Decode, Protocol};
use super::layers::{self, Layer, describe};
use super::{CLEAN, Exit, FAILED, output};
use crate::decoded;
use crate::input::Diagnostics;

/// No message comes near this, in characters.
const LONGEST_LINE: u64 = 1 << 20;

pub fn decode(Decode { protocol, hex, json }: &Decode) -> Exit {
    let mut all_decoded = true;
    let mut show = |text: &str| {
        let result = octets(text).and_then(|octets| render(*protocol, &octets, *json));
        all_decoded &= result.is_ok();
        output::print(&match (result, json) {
            (Ok(text), _) => text,
            (Err(error), true) => format!("{}\n", decoded::error_to_json(&error)),
            (Err(error), false) => format!("error: {error}\n"),
        });
    };
    hex.iter().for_each(|text| show(text));
    let mut input = std::io::stdin().lock();
    let mut line = Vec::new();
    while hex.is_empty()
        && !output::is_closed()
        && input.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line)? > 0
    {
        if line.len() as u64 == LONGEST_LINE {
            return Err(Diagnostics::of(
                "a line of the input is over 1 MiB long",
                "give one message a line",
            )
            .into());
        }
        let text = String::from_utf8_lossy(&line);
        let text = text.trim_start_matches('\u{feff}').trim();
        if !text.is_empty() {
            show(text);
        }
        line.clear();
    }
    Ok(if all_decoded { CLEAN } else { FAILED })
}

/// Hexadecimal as analysers print it: bare, or with spaces, colons or a leading `0x`.
fn octets(text: &str) -> Result<Vec<u8>, DecodeError> {
    let parts = text.split([' ', '\t', ':']).map(|part| part.strip_prefix("0x").unwrap_or(part));
    let digits: String = parts.collect();
    if let Some((index, stray)) = digits.chars().enumerate().find(|(_, c)| !c.is_ascii_hexdigit()) {
        return Err(DecodeError {
            offset: index / 2,
            reason: format!("{stray:?} is not a hexadecimal digit"),
        });
    }
    hex::decode(&digits).map_err(|_| DecodeError {
        offset: digits.len() / 2,
        reason: "the last octet has only one digit".into(),
    })
}

fn render(protocol: Protocol, octets: &[u8], json: bool) -> Result<String, DecodeError> {
    let both = |layer: Layer| (layer.json(), layer.text());
    let (object, text) = match protocol {
        Protocol::Isup => {
            let isup::Decoded { cic, message, remarks } = isup::decode(octets)?;
            let text = describe(&format!("CIC {cic}"), &message, &remarks);
            (decoded::to_json(cic, &message, &remarks), text)
        }
        Protocol::Q931 => {
            let q931::Decoded { reference, message, remarks } = q931::decode(octets)?;
            let text = describe(&call(reference), &message, &remarks);
            (decoded::q931_to_json(reference, &message, &remarks), text)
        }
        Protocol::Sccp => both(layers::sccp(octets)?),
        Protocol::Bssap => both(layers::bssap(octets)?),
        Protocol::Dtap => both(layers::dtap(octets)?),
        Protocol::Tcap => both(layers::tcap(octets)?),
    };
    Ok(if json { format!("{object}\n") } else { text })
}

fn call(Reference { length, value, from_destination }: Reference) -> String {
    let side = if from_destination { "destination" } else { "origin" };
    match (length, value) {
        (0, _) => "dummy call reference".into(),
        (_, 0) => format!("global call reference, from its {side}"),
        _ => format!("call reference {value}, from its {side}"),
    }
}
