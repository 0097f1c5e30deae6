//! What the adaptation layers have in common: the header and, but for M2PA, parameters and the
//! messages that manage an ASP.

use crate::DecodeError;

pub const VERSION: u8 = 1;
/// The length of the common header.
pub const HEADER: usize = 8;
/// No signalling message comes near this; a larger length means that the framing is lost.
pub const LONGEST: usize = 65_536;

/// The parameter tags that M3UA and IUA share.
pub mod tag {
    pub const DIAGNOSTIC: u16 = 0x0007;
    pub const HEARTBEAT_DATA: u16 = 0x0009;
    pub const TRAFFIC_MODE: u16 = 0x000b;
    pub const ERROR_CODE: u16 = 0x000c;
    pub const STATUS: u16 = 0x000d;
    pub const ASP_IDENTIFIER: u16 = 0x0011;
}

/// A message class and a type within it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Type(pub u8, pub u8);

/// Gives each type a constant, and lists them all with their names.
macro_rules! types {
    ($($name:ident = $class:literal $kind:literal,)*) => {
        impl Type {
            $(pub const $name: Self = Self($class, $kind);)*
        }

        /// The types that this module defines, by name.
        pub const TYPES: &[(Type, &str)] = &[$((Type::$name, stringify!($name)),)*];
    };
}
pub(crate) use types;

types! {
    ERR = 0 0, NTFY = 0 1,
    ASPUP = 3 1, ASPDN = 3 2, BEAT = 3 3, ASPUP_ACK = 3 4, ASPDN_ACK = 3 5, BEAT_ACK = 3 6,
    ASPAC = 4 1, ASPIA = 4 2, ASPAC_ACK = 4 3, ASPIA_ACK = 4 4,
}

/// The reason in an ERR.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ErrorCode(pub u32);

impl ErrorCode {
    pub const INVALID_VERSION: Self = Self(0x01);
    pub const UNSUPPORTED_CLASS: Self = Self(0x03);
    pub const UNSUPPORTED_TYPE: Self = Self(0x04);
    pub const UNSUPPORTED_TRAFFIC_MODE: Self = Self(0x05);
    pub const UNEXPECTED_MESSAGE: Self = Self(0x06);
    pub const PROTOCOL_ERROR: Self = Self(0x07);

    /// The code with its meaning. `own` is the meaning that one layer alone gives it.
    pub(crate) fn describe(self, own: Option<&str>) -> String {
        let meaning = own.unwrap_or(match self.0 {
            0x01 => "invalid version",
            0x03 => "unsupported message class",
            0x04 => "unsupported message type",
            0x05 => "unsupported traffic mode type",
            0x06 => "unexpected message",
            0x07 => "protocol error",
            0x09 => "invalid stream identifier",
            0x0d => "refused, management blocking",
            0x0e => "ASP identifier required",
            0x0f => "invalid ASP identifier",
            _ => "unassigned code",
        });
        format!("ERR {} ({meaning})", self.0)
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Message {
    pub kind: Type,
    /// Tag and value, without padding.
    pub parameters: Vec<(u16, Vec<u8>)>,
}

impl Message {
    pub fn new(kind: Type) -> Self {
        Self { kind, parameters: Vec::new() }
    }

    #[must_use]
    pub fn with(mut self, tag: u16, value: impl Into<Vec<u8>>) -> Self {
        self.parameters.push((tag, value.into()));
        self
    }

    pub fn parameter(&self, tag: u16) -> Option<&[u8]> {
        self.parameters.iter().find(|(known, _)| *known == tag).map(|(_, value)| value.as_slice())
    }

    /// A parameter read as a list of 32-bit numbers; none if it is absent.
    pub fn words(&self, tag: u16) -> Vec<u32> {
        let (words, _) = self.parameter(tag).unwrap_or_default().as_chunks();
        words.iter().map(|word| u32::from_be_bytes(*word)).collect()
    }

    /// A parameter read as one 32-bit number.
    pub fn word(&self, tag: u16) -> Option<u32> {
        self.parameter(tag)?.first_chunk().map(|word| u32::from_be_bytes(*word))
    }

    /// With a parameter that lists 32-bit numbers, unless there are none.
    #[must_use]
    pub fn with_words(self, tag: u16, words: impl IntoIterator<Item = u32>) -> Self {
        let value: Vec<_> = words.into_iter().flat_map(u32::to_be_bytes).collect();
        if value.is_empty() { self } else { self.with(tag, value) }
    }

    pub fn encode(&self) -> Vec<u8> {
        let body = self.body();
        let length = (HEADER + body.len()) as u32;
        [&[VERSION, 0, self.kind.0, self.kind.1], &length.to_be_bytes(), &body[..]].concat()
    }

    /// The parameters alone, as they also stand inside another parameter.
    pub(crate) fn body(&self) -> Vec<u8> {
        let mut octets = Vec::new();
        for (tag, value) in &self.parameters {
            octets.extend(tag.to_be_bytes());
            octets.extend(((value.len() + 4) as u16).to_be_bytes());
            octets.extend(value);
            octets.resize(octets.len().next_multiple_of(4), 0);
        }
        octets
    }

    /// Decodes exactly one message. The last parameter may lack its padding.
    pub fn decode(octets: &[u8]) -> Result<Self, DecodeError> {
        if frame_length("SIGTRAN", octets)? != Some(octets.len()) {
            return Err(DecodeError::new(
                octets.len().min(4),
                "the length field does not match the message",
            ));
        }
        Self::from_body(Type(octets[2], octets[3]), octets, HEADER)
    }

    /// Reads the parameters that start at `offset`.
    pub(crate) fn from_body(kind: Type, octets: &[u8], offset: usize) -> Result<Self, DecodeError> {
        parameters(octets, offset).try_fold(Self::new(kind), |message, parameter| {
            parameter.map(|(tag, value)| message.with(tag, value))
        })
    }
}

/// Tag and value of each parameter from `offset` on. An error is the last item.
pub fn parameters(
    octets: &[u8],
    mut offset: usize,
) -> impl Iterator<Item = Result<(u16, &[u8]), DecodeError>> {
    std::iter::from_fn(move || {
        let start = std::mem::replace(&mut offset, octets.len());
        let rest = octets.get(start..).filter(|rest| !rest.is_empty())?;
        let Some(&[tag_high, tag_low, high, low]) = rest.first_chunk() else {
            return Some(Err(DecodeError::new(start, "a parameter header is cut short")));
        };
        let length = usize::from(u16::from_be_bytes([high, low]));
        let Some(value) = rest.get(4..length) else {
            let reason = format!("a parameter length of {length} does not fit");
            return Some(Err(DecodeError::new(start + 2, reason)));
        };
        offset = start + length.next_multiple_of(4);
        Some(Ok((u16::from_be_bytes([tag_high, tag_low]), value)))
    })
}

/// The length of the message that starts a stream, once all of it is there.
pub(crate) fn frame_length(layer: &str, stream: &[u8]) -> Result<Option<usize>, DecodeError> {
    if let Some(version) = stream.first().filter(|version| **version != VERSION) {
        return Err(DecodeError::new(0, format!("version {version} is not {layer}")));
    }
    let Some(&[_, _, _, _, a, b, c, d]) = stream.first_chunk() else { return Ok(None) };
    let length = u32::from_be_bytes([a, b, c, d]) as usize;
    if !(HEADER..=LONGEST).contains(&length) {
        return Err(DecodeError::new(
            4,
            format!("an {layer} message cannot be {length} octets long"),
        ));
    }
    Ok((stream.len() >= length).then_some(length))
}
