//! The Q.931 dictionary, made from the same tables as the codec.

use std::sync::LazyLock;

use super::elements::ELEMENTS;
use super::messages::MESSAGES;
use super::{CODESET, LAST_CODESET, Reference, UNKNOWN_ELEMENTS};
use crate::contents::unnamed_kind;
use crate::dictionary::{Dictionary, Field, Kind};
use crate::{EncodeError, Message};

/// The dictionary of Q.931.
pub struct Q931;

impl Dictionary for Q931 {
    /// Any element is allowed in any message, so that a purpose can send a misplaced one.
    fn messages(&self) -> &[Field] {
        static ALL: LazyLock<Vec<Field>> = LazyLock::new(|| {
            let codeset = Field::new(CODESET, Kind::Code { max: LAST_CODESET, names: &[] });
            let unknown = Field::new(UNKNOWN_ELEMENTS, unnamed_kind(&[codeset]));
            let named = ELEMENTS.iter().map(|e| Field::new(e.name, e.layout.kind()));
            let any = Kind::Group(named.chain([unknown]).collect());
            MESSAGES.iter().map(|(_, name)| Field::new(name, any.clone())).collect()
        });
        &ALL
    }

    fn check(&self, message: &Message) -> Result<(), EncodeError> {
        let has = |name| message.fields.get(name).is_some();
        for (first, second) in ELEMENTS.iter().zip(&ELEMENTS[1..]) {
            if first.code == second.code && has(second.name) && !has(first.name) {
                return Err(EncodeError(format!("{} needs a {}", second.name, first.name)));
            }
        }
        super::encode(Reference { length: 2, value: 1, from_destination: false }, message).map(drop)
    }
}
