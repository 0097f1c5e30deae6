//! The fields of a message, kept as JSON text, which takes far less memory than a tree.

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use serde_json::value::{RawValue, to_raw_value};

#[derive(Debug, Clone, Serialize)]
pub struct Decoded(Box<RawValue>);

impl Decoded {
    /// `null` for what JSON cannot hold, which is no tree of fields.
    pub fn of(fields: &impl Serialize) -> Self {
        // The text may have twice the room that it needs, which its copy has not.
        Self(to_raw_value(fields).unwrap_or_default().clone())
    }

    pub fn tree(&self) -> Value {
        serde_json::from_str(self.0.get()).unwrap_or_default()
    }

    /// The name of the message, if it could be decoded and is of a known type.
    pub fn name(&self) -> Option<&str> {
        #[derive(Deserialize)]
        struct Named<'a> {
            message: &'a str,
        }
        serde_json::from_str(self.0.get()).ok().map(|Named { message }| message)
    }
}

/// By way of the tree, so that the layout of a stored file is not carried into a new one.
impl<'de> Deserialize<'de> for Decoded {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Value::deserialize(deserializer).map(|tree| Self::of(&tree))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stored_fields_are_written_again_on_one_line_and_in_their_order() {
        let stored = "{\n  \"message\": \"\\u0049AM\",\n  \"cic\": 7,\n  \"a\": [ 1 ]\n}";
        let fields: Decoded = serde_json::from_str(stored).unwrap();
        assert_eq!(serde_json::to_string(&fields).unwrap(), r#"{"message":"IAM","cic":7,"a":[1]}"#);
        assert_eq!(fields.name(), Some("IAM"));
        assert_eq!(fields.tree()["cic"], 7);
    }
}
