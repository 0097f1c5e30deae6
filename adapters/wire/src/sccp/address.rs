//! The called and the calling party address (Q.713 3.4).

use crate::{EncodeError, digits};

const HAS_POINT_CODE: u8 = 0x01;
const HAS_SSN: u8 = 0x02;
const ROUTE_ON_SSN: u8 = 0x40;
const LAST_POINT_CODE: u16 = 0x3fff;
/// Beside the nature of address, in a title of the first form.
const ODD: u8 = 0x80;
// Encoding schemes.
const BCD_ODD: u8 = 1;
const BCD_EVEN: u8 = 2;

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Address {
    /// Otherwise it is routed on the title.
    pub route_on_ssn: bool,
    pub point_code: Option<u16>,
    pub ssn: Option<u8>,
    pub title: Option<Title>,
}

/// A global title. What its form does not have is zero.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Title {
    /// The form: 1 has a nature, 2 a translation type, 3 that and a plan, and 4 all three.
    pub indicator: u8,
    pub translation: u8,
    pub plan: u8,
    pub nature: u8,
    pub digits: String,
}

impl Address {
    /// A subsystem at a point code, routed on the subsystem number.
    pub fn subsystem(point_code: u16, ssn: u8) -> Self {
        Self { route_on_ssn: true, point_code: Some(point_code), ssn: Some(ssn), title: None }
    }

    /// A subsystem at an international number, routed on the title.
    pub fn global(digits: impl Into<String>, ssn: u8) -> Self {
        Self { ssn: Some(ssn), title: Some(Title::e164(digits)), ..Self::default() }
    }

    pub(super) fn decode(octets: &[u8]) -> Result<Self, String> {
        let (&indicator, mut rest) = octets.split_first().ok_or("is empty")?;
        let mut address = Self { route_on_ssn: indicator & ROUTE_ON_SSN != 0, ..Self::default() };
        if indicator & HAS_POINT_CODE != 0 {
            let (code, after) = rest.split_first_chunk().ok_or("ends before its point code")?;
            address.point_code = Some(u16::from_le_bytes(*code) & LAST_POINT_CODE);
            rest = after;
        }
        if indicator & HAS_SSN != 0 {
            let (&ssn, after) = rest.split_first().ok_or("ends before its subsystem number")?;
            address.ssn = Some(ssn);
            rest = after;
        }
        match indicator >> 2 & 0x0f {
            0 if rest.is_empty() => {}
            0 => return Err("is longer than its indicator says, as in the ANSI format".into()),
            form => address.title = Some(Title::decode(form, rest)?),
        }
        Ok(address)
    }

    pub(super) fn encode(&self) -> Result<Vec<u8>, EncodeError> {
        let mut out = vec![if self.route_on_ssn { ROUTE_ON_SSN } else { 0 }];
        if let Some(code) = self.point_code {
            if code > LAST_POINT_CODE {
                return Err(EncodeError(format!("point code {code} has more than 14 bits")));
            }
            out[0] |= HAS_POINT_CODE;
            out.extend(code.to_le_bytes());
        }
        if let Some(ssn) = self.ssn {
            out[0] |= HAS_SSN;
            out.push(ssn);
        }
        if let Some(title) = &self.title {
            out.extend(title.encode()?);
            out[0] |= title.indicator << 2;
        }
        Ok(out)
    }
}

impl Title {
    /// An international E.164 number, in the form that MAP uses between networks.
    pub fn e164(digits: impl Into<String>) -> Self {
        Self { indicator: 4, translation: 0, plan: 1, nature: 4, digits: digits.into() }
    }

    fn decode(indicator: u8, octets: &[u8]) -> Result<Self, String> {
        let is_odd = |scheme: &u8| scheme & 0x0f == BCD_ODD;
        let (translation, plan, nature, odd, signals) = match (indicator, octets) {
            (1, [nature, rest @ ..]) => (0, 0, nature & !ODD, nature & ODD != 0, rest),
            (2, [translation, rest @ ..]) => (*translation, 0, 0, false, rest),
            (3, [translation, plan, rest @ ..]) => (*translation, plan >> 4, 0, is_odd(plan), rest),
            (4, [translation, plan, nature, rest @ ..]) => {
                (*translation, plan >> 4, nature & !ODD, is_odd(plan), rest)
            }
            (1..=4, _) => return Err("ends within the head of its global title".into()),
            _ => return Err(format!("has global title indicator {indicator}, which is spare")),
        };
        let mut digits = digits::unpack(signals);
        if odd {
            digits.pop();
        }
        Ok(Self { indicator, translation, plan, nature, digits })
    }

    fn encode(&self) -> Result<Vec<u8>, EncodeError> {
        let Self { indicator, translation, plan, nature, ref digits } = *self;
        let signals = digits::pack(digits, 0)?;
        let odd = digits.len() % 2 == 1;
        let scheme = if odd { BCD_ODD } else { BCD_EVEN };
        let head = match (indicator, plan, nature) {
            (1, _, ..ODD) => vec![if odd { ODD | nature } else { nature }],
            (2, ..) if !odd => vec![translation],
            (3, ..16, _) => vec![translation, plan << 4 | scheme],
            (4, ..16, ..ODD) => vec![translation, plan << 4 | scheme, nature],
            _ => {
                return Err(EncodeError(format!(
                    "a global title with indicator {indicator} cannot have plan {plan}, \
                     nature {nature} and {} digits",
                    digits.len()
                )));
            }
        };
        Ok([head, signals].concat())
    }
}
