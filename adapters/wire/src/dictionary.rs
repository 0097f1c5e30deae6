//! What a protocol tells the compiler about its messages, so that purposes are checked and typed.

use crate::{EncodeError, Message, Value};

/// The names of a field's code points.
pub type Names = &'static [(u8, &'static str)];

/// The type of a field.
#[derive(Debug, Clone)]
pub enum Kind {
    Flag,
    /// A number from 0 to `max`, some of whose values have names.
    Code {
        max: u8,
        names: Names,
    },
    Digits,
    Octets,
    Group(Vec<Field>),
    /// Any number of entries. `key` names the field that says what an entry is for, where a
    /// message should hold at most one entry for each of its values.
    Repeated {
        entry: Box<Kind>,
        key: Option<&'static str>,
    },
}

#[derive(Debug, Clone)]
pub struct Field {
    pub name: &'static str,
    pub kind: Kind,
}

impl Field {
    pub(crate) fn new(name: &'static str, kind: Kind) -> Self {
        Self { name, kind }
    }
}

/// A protocol as test purposes see it.
pub trait Dictionary: Sync {
    /// Every message, as a group of the fields that it can hold.
    fn messages(&self) -> &[Field];

    /// Whether a stimulus can be encoded once its defaults are filled in.
    fn check(&self, message: &Message) -> Result<(), EncodeError>;
}

/// The value of a code point: its name if it has one, else its number.
pub fn code_value(names: Names, code: u8) -> Value {
    match names.iter().find(|(known, _)| *known == code) {
        Some((_, name)) => Value::Name(name),
        None => Value::Number(code.into()),
    }
}

/// The code point that a value stands for.
pub fn code_of(names: Names, value: &Value) -> Option<u8> {
    match value {
        Value::Flag(flag) => Some(u8::from(*flag)),
        Value::Number(number) => u8::try_from(*number).ok(),
        Value::Name(name) => names.iter().find(|(_, known)| known == name).map(|(code, _)| *code),
        _ => None,
    }
}
