//! The field tree: what every codec yields and all that the engine sees of a protocol.

use std::fmt;

use serde::{Serialize, Serializer};

/// The value of one field.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Value {
    Flag(bool),
    /// A quantity, or a code point that has no name.
    Number(u32),
    /// A code point that the dictionary names.
    Name(&'static str),
    /// Address signals, `0` to `9` and `A` to `F`; in Q.931, characters.
    Digits(String),
    Octets(Vec<u8>),
    Group(Fields),
    List(Vec<Value>),
}

impl Value {
    pub fn as_group(&self) -> Option<&Fields> {
        match self {
            Self::Group(fields) => Some(fields),
            _ => None,
        }
    }
}

/// Named values, in the order in which they stand on the wire.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Fields(Vec<(&'static str, Value)>);

impl Fields {
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn with_room(fields: usize) -> Self {
        Self(Vec::with_capacity(fields))
    }

    /// Adds a field that is known not to be there.
    pub(crate) fn push(&mut self, name: &'static str, value: Value) {
        debug_assert!(self.get(name).is_none(), "{name} stands twice");
        self.0.push((name, value));
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.iter().find(|(key, _)| *key == name).map(|(_, value)| value)
    }

    pub fn get_mut(&mut self, name: &str) -> Option<&mut Value> {
        self.0.iter_mut().find(|(key, _)| *key == name).map(|(_, value)| value)
    }

    /// Replaces the field where it stands, or adds it at the end.
    pub fn set(&mut self, name: &'static str, value: impl Into<Value>) {
        match self.get_mut(name) {
            Some(old) => *old = value.into(),
            None => self.0.push((name, value.into())),
        }
    }

    #[must_use]
    pub fn with(mut self, name: &'static str, value: impl Into<Value>) -> Self {
        self.set(name, value);
        self
    }

    /// Adds one more entry to a repeated field.
    pub fn append(&mut self, name: &'static str, entry: impl Into<Value>) {
        match self.get_mut(name) {
            Some(Value::List(entries)) => entries.push(entry.into()),
            _ => self.set(name, Value::List(vec![entry.into()])),
        }
    }

    /// As [`Self::append`], for a further copy of another field. The list goes to the end, so that
    /// the first copy stays the first where fields are encoded in their order.
    pub(crate) fn append_copy(&mut self, name: &'static str, entry: impl Into<Value>) {
        if let Some(earlier) = self.remove(name) {
            self.push(name, earlier);
        }
        self.append(name, entry);
    }

    pub fn remove(&mut self, name: &str) -> Option<Value> {
        let index = self.0.iter().position(|(key, _)| *key == name)?;
        Some(self.0.remove(index).1)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&'static str, &Value)> {
        self.0.iter().map(|(name, value)| (*name, value))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn group(&self, name: &str) -> Option<&Fields> {
        self.get(name)?.as_group()
    }

    pub fn group_mut(&mut self, name: &str) -> Option<&mut Fields> {
        match self.get_mut(name)? {
            Value::Group(fields) => Some(fields),
            _ => None,
        }
    }

    /// The entries of a repeated field; none if it is absent.
    pub fn list(&self, name: &str) -> &[Value] {
        match self.get(name) {
            Some(Value::List(entries)) => entries,
            _ => &[],
        }
    }

    /// Whether the flag is present and set.
    pub fn flag(&self, name: &str) -> bool {
        self.get(name) == Some(&Value::Flag(true))
    }

    /// The name of the field's code point, if it has one.
    pub fn name(&self, name: &str) -> Option<&'static str> {
        match self.get(name)? {
            Value::Name(code) => Some(code),
            _ => None,
        }
    }

    pub fn number(&self, name: &str) -> Option<u32> {
        match self.get(name)? {
            Value::Number(number) => Some(*number),
            _ => None,
        }
    }

    /// The field's digits; none if it is absent.
    pub fn digits(&self, name: &str) -> &str {
        match self.get(name) {
            Some(Value::Digits(digits)) => digits,
            _ => "",
        }
    }

    /// The field's octets; none if it is absent.
    pub fn octets(&self, name: &str) -> &[u8] {
        match self.get(name) {
            Some(Value::Octets(octets)) => octets,
            _ => &[],
        }
    }
}

/// One message of any protocol.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Message {
    pub name: &'static str,
    pub fields: Fields,
}

impl Message {
    pub fn new(name: &'static str) -> Self {
        Self { name, fields: Fields::new() }
    }

    #[must_use]
    pub fn with(mut self, name: &'static str, value: impl Into<Value>) -> Self {
        self.fields.set(name, value);
        self
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<u32> for Value {
    fn from(number: u32) -> Self {
        Self::Number(number)
    }
}

impl From<&'static str> for Value {
    fn from(name: &'static str) -> Self {
        Self::Name(name)
    }
}

impl From<Vec<u8>> for Value {
    fn from(octets: Vec<u8>) -> Self {
        Self::Octets(octets)
    }
}

impl From<Fields> for Value {
    fn from(fields: Fields) -> Self {
        Self::Group(fields)
    }
}

impl FromIterator<(&'static str, Value)> for Fields {
    fn from_iter<I: IntoIterator<Item = (&'static str, Value)>>(fields: I) -> Self {
        Self(fields.into_iter().collect())
    }
}

impl IntoIterator for Fields {
    type Item = (&'static str, Value);
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

/// Prints YAML flow style, which a test purpose would accept as it is.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(flag) => flag.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
            Self::Digits(digits) => write!(f, "\"{digits}\""),
            Self::Octets(octets) => write!(f, "\"{}\"", hex::encode(octets)),
            Self::Group(fields) => fields.fmt(f),
            Self::List(entries) => {
                let entries: Vec<_> = entries.iter().map(Self::to_string).collect();
                write!(f, "[{}]", entries.join(", "))
            }
        }
    }
}

impl fmt::Display for Fields {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("{}");
        }
        let fields: Vec<_> = self.iter().map(|(name, value)| format!("{name}: {value}")).collect();
        write!(f, "{{ {} }}", fields.join(", "))
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Flag(flag) => flag.serialize(serializer),
            Self::Number(number) => number.serialize(serializer),
            Self::Name(name) => name.serialize(serializer),
            Self::Digits(digits) => digits.serialize(serializer),
            Self::Octets(octets) => hex::encode(octets).serialize(serializer),
            Self::Group(fields) => fields.serialize(serializer),
            Self::List(entries) => entries.serialize(serializer),
        }
    }
}

impl Serialize for Fields {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}
