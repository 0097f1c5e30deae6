//! The message types of Q.763 table 4, with the mandatory parts that tables 21 to 53 give them.

use super::parameters::{self, Parameter};
use crate::dictionary::Names;

/// The field of a pass-along message that names the message inside it.
pub(super) const CARRIED: &str = "carried";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rest {
    Nothing,
    Optional,
    /// The format is a national matter, and is kept as `octets`.
    National,
    /// Another message, from its type onward.
    PassAlong,
}

pub(super) struct MessageType {
    pub code: u8,
    pub name: &'static str,
    fixed: &'static [u8],
    variable: &'static [u8],
    pub rest: Rest,
}

impl MessageType {
    pub(super) fn fixed(&self) -> impl Iterator<Item = &'static Parameter> {
        self.fixed.iter().filter_map(|code| parameters::by_code(*code))
    }

    pub(super) fn variable(&self) -> impl Iterator<Item = &'static Parameter> {
        self.variable.iter().filter_map(|code| parameters::by_code(*code))
    }

    pub(super) fn is_mandatory(&self, code: u8) -> bool {
        self.fixed.contains(&code) || self.variable.contains(&code)
    }

    pub(super) fn pointers(&self) -> usize {
        self.variable.len() + usize::from(self.rest == Rest::Optional)
    }
}

pub(super) fn by_code(code: u8) -> Option<&'static MessageType> {
    MESSAGES.iter().find(|message| message.code == code)
}

pub(super) fn by_name(name: &str) -> Option<&'static MessageType> {
    MESSAGES.iter().find(|message| message.name == name)
}

macro_rules! messages {
    ($($code:literal $name:ident $fixed:tt $variable:tt $rest:ident;)*) => {
        pub(super) const MESSAGES: &[MessageType] = &[$(MessageType {
            code: $code,
            name: stringify!($name),
            fixed: &$fixed,
            variable: &$variable,
            rest: Rest::$rest,
        },)*];

        /// Message types as the values of a field.
        pub(super) const NAMES: Names = &[$(($code, stringify!($name)),)*];
    };
}

// Code, name, fixed parameters, variable parameters, what follows.
messages! {
    0x01 IAM [0x06, 0x07, 0x09, 0x02] [0x04] Optional;
    0x02 SAM [] [0x05] Optional;
    0x03 INR [0x0e] [] Optional;
    0x04 INF [0x0f] [] Optional;
    0x05 COT [0x10] [] Nothing;
    0x06 ACM [0x11] [] Optional;
    0x07 CON [0x11] [] Optional;
    0x08 FOT [] [] Optional;
    0x09 ANM [] [] Optional;
    0x0c REL [] [0x12] Optional;
    0x0d SUS [0x22] [] Optional;
    0x0e RES [0x22] [] Optional;
    0x10 RLC [] [] Optional;
    0x11 CCR [] [] Nothing;
    0x12 RSC [] [] Nothing;
    0x13 BLO [] [] Nothing;
    0x14 UBL [] [] Nothing;
    0x15 BLA [] [] Nothing;
    0x16 UBA [] [] Nothing;
    0x17 GRS [] [0x16] Nothing;
    0x18 CGB [0x15] [0x16] Nothing;
    0x19 CGU [0x15] [0x16] Nothing;
    0x1a CGBA [0x15] [0x16] Nothing;
    0x1b CGUA [0x15] [0x16] Nothing;
    0x1f FAR [0x18] [] Optional;
    0x20 FAA [0x18] [] Optional;
    0x21 FRJ [0x18] [0x12] Optional;
    0x24 LPA [] [] Nothing;
    0x28 PAM [] [] PassAlong;
    0x29 GRA [] [0x16] Nothing;
    0x2a CQM [] [0x16] Nothing;
    0x2b CQR [] [0x16, 0x26] Nothing;
    0x2c CPG [0x24] [] Optional;
    0x2d USR [] [0x20] Optional;
    0x2e UCIC [] [] Nothing;
    0x2f CFN [] [0x12] Optional;
    0x30 OLM [] [] Nothing;
    0x31 CRG [] [] National;
    0x32 NRM [] [] Optional;
    0x33 FAC [] [] Optional;
    0x34 UPT [] [] Optional;
    0x35 UPA [] [] Optional;
    0x36 IDR [] [] Optional;
    0x37 IRS [] [] Optional;
    0x38 SGM [] [] Optional;
    0x40 LOP [] [] Optional;
    0x41 APM [] [] Optional;
    0x42 PRI [] [] Optional;
    0x43 SDM [] [] Optional;
}
