//! The LAPD frame (Q.921 clauses 2 and 3), without flags and without its check sequence.

use crate::DecodeError;

/// The SAPI of call control, which carries Q.931.
pub const CALL_CONTROL: u8 = 0;
/// The SAPI of TEI management.
pub const MANAGEMENT: u8 = 63;
/// The TEI that addresses every terminal.
pub const BROADCAST: u8 = 127;
/// N201: the most octets in an information field.
pub const LONGEST: usize = 260;

/// The P/F bit of an unnumbered frame.
const POLL: u8 = 0x10;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Address {
    pub sapi: u8,
    /// The C/R bit: set in the network's commands and in the user's responses.
    pub cr: bool,
    pub tei: u8,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Supervisory {
    Rr = 0x01,
    Rnr = 0x05,
    Rej = 0x09,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unnumbered {
    Ui = 0x03,
    Dm = 0x0f,
    Disc = 0x43,
    Ua = 0x63,
    Sabme = 0x6f,
    Frmr = 0x87,
    Xid = 0xaf,
}

/// The control field, less its P/F bit. `sent` is N(S) and `received` is N(R).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Control {
    I { sent: u8, received: u8 },
    S { kind: Supervisory, received: u8 },
    U(Unnumbered),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Frame<'a> {
    pub address: Address,
    pub control: Control,
    /// The P bit of a command, or the F bit of a response.
    pub poll: bool,
    pub information: &'a [u8],
}

impl Address {
    /// The address of a frame, even if the rest of it cannot be read.
    pub fn of(frame: &[u8]) -> Result<Self, DecodeError> {
        match *frame {
            [high, low, _, ..] if high & 1 == 0 && low & 1 == 1 => {
                Ok(Self { sapi: high >> 2, cr: high & 2 != 0, tei: low >> 1 })
            }
            [_, _, _, ..] => Err(DecodeError::new(0, "the LAPD address is not two octets long")),
            _ => Err(cut_short(frame)),
        }
    }
}

fn cut_short(frame: &[u8]) -> DecodeError {
    DecodeError::new(frame.len(), "the LAPD frame is cut short")
}

impl<'a> Frame<'a> {
    pub fn encode(&self) -> Vec<u8> {
        let (Address { sapi, cr, tei }, poll) = (self.address, u8::from(self.poll));
        let mut octets = vec![sapi << 2 | u8::from(cr) << 1, tei << 1 | 1];
        match self.control {
            Control::I { sent, received } => octets.extend([sent << 1, received << 1 | poll]),
            Control::S { kind, received } => octets.extend([kind as u8, received << 1 | poll]),
            Control::U(kind) => octets.push(kind as u8 | (poll * POLL)),
        }
        octets.extend(self.information);
        octets
    }

    pub fn decode(octets: &'a [u8]) -> Result<Self, DecodeError> {
        use {Supervisory::*, Unnumbered::*};
        let address = Address::of(octets)?;
        let first = octets[2];
        let undefined = || DecodeError::new(2, format!("{first:#04x} is no LAPD control field"));
        let (control, poll, start) = if first & 3 == 3 {
            let mut kinds = [Ui, Dm, Disc, Ua, Sabme, Frmr, Xid].into_iter();
            let kind = kinds.find(|kind| *kind as u8 == first & !POLL).ok_or_else(undefined)?;
            (Control::U(kind), first & POLL != 0, 3)
        } else {
            let second = *octets.get(3).ok_or_else(|| cut_short(octets))?;
            let received = second >> 1;
            let control = if first & 1 == 0 {
                Control::I { sent: first >> 1, received }
            } else {
                let kind = [Rr, Rnr, Rej].into_iter().find(|kind| *kind as u8 == first);
                Control::S { kind: kind.ok_or_else(undefined)?, received }
            };
            (control, second & 1 != 0, 4)
        };
        let most = match control {
            Control::I { .. } | Control::U(Ui | Frmr | Xid) => LONGEST,
            _ => 0,
        };
        let information = &octets[start..];
        if information.len() > most {
            let extra = information.len() - most;
            let reason = format!("the LAPD frame is longer than its kind allows, by {extra}");
            return Err(DecodeError::new(start + most, reason));
        }
        Ok(Self { address, control, poll, information })
    }
}
