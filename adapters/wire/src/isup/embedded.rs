//! ISUP parameters as another protocol carries them: each as its code, length and contents.

use super::UNKNOWN_PARAMETERS;
use super::parameters::{self, Parameter};
use crate::contents::{entries, push_with_length, unnamed, unnamed_kind, unnamed_parts};
use crate::dictionary::Field;
use crate::{EncodeError, Fields};

/// The parameters that are named there. Any other is kept by its code.
pub(crate) struct Embedded(pub &'static [&'static str]);

impl Embedded {
    fn named(&self) -> impl Iterator<Item = &'static Parameter> {
        self.0.iter().filter_map(|name| parameters::by_name(name))
    }

    pub(crate) fn fields(&self) -> Vec<Field> {
        let unknown = Field::new(UNKNOWN_PARAMETERS, unnamed_kind(&[]));
        self.named().map(super::schema::field).chain([unknown]).collect()
    }

    /// Adds the parameters to `fields`. An octet that ends them, as in a message, is passed over.
    pub(crate) fn decode(&self, mut octets: &[u8], fields: &mut Fields) -> Result<(), String> {
        while !matches!(octets, [] | [0]) {
            let parts = octets.split_first_chunk().and_then(|(&[code, length], rest)| {
                Some((code, rest.split_at_checked(length.into()).filter(|_| code != 0)?))
            });
            let (code, (contents, rest)) = parts.ok_or("is not a list of ISUP parameters")?;
            octets = rest;
            let Some(parameter) = self.named().find(|parameter| parameter.code == code) else {
                fields.append(UNKNOWN_PARAMETERS, unnamed(code, contents));
                continue;
            };
            let name = parameter.name;
            let value = parameter.layout.decode(contents, &mut |_| {});
            let value = value.map_err(|reason| format!("has a {name} that {reason}"))?;
            if parameter.repeats {
                fields.append(name, value);
            } else if fields.get(name).is_some_and(|first| *first != value) {
                return Err(format!("has {name} twice, with different contents"));
            } else {
                fields.set(name, value);
            }
        }
        Ok(())
    }

    /// Encodes the parameters among `fields`, in the order of the tree.
    pub(crate) fn encode(&self, fields: &Fields) -> Result<Vec<u8>, EncodeError> {
        let mut out = Vec::new();
        for (name, value) in fields.iter() {
            for copy in entries(value) {
                if name == UNKNOWN_PARAMETERS {
                    let (code, contents) = unnamed_parts(copy.as_group())?;
                    out.push(code);
                    push_with_length(&mut out, contents)?;
                } else if let Some(parameter) = self.named().find(|known| known.name == name) {
                    out.push(parameter.code);
                    push_with_length(&mut out, &parameter.layout.encode(Some(copy))?)?;
                }
            }
        }
        Ok(out)
    }
}
