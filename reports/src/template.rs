//! Fills an HTML template. Whatever comes from the context is made printable and escaped.

use std::io;

use minijinja::syntax::SyntaxConfig;
use minijinja::value::{Serde, Value};
use minijinja::{Environment, UndefinedBehavior};
use serde::Serialize;

use crate::printable::printable_json;

/// `verbatim` gives style sheets and scripts by name, which go in as they are.
pub(crate) fn fill(
    template: &str,
    context: &impl Serialize,
    verbatim: &[(&'static str, &str)],
) -> io::Result<Vec<u8>> {
    let mut environment = Environment::new();
    let syntax = SyntaxConfig::builder()
        .trim_blocks(true)
        .lstrip_blocks(true)
        .keep_trailing_newline(true)
        .build();
    environment.set_syntax(syntax.map_err(io::Error::other)?);
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    for (name, text) in verbatim {
        environment.add_global(*name, Value::from_safe_string((*text).into()));
    }
    // The name's ending is what turns escaping on.
    let page = environment.render_named_str("page.html", template, Serde(printable_json(context)?));
    Ok(page.map_err(io::Error::other)?.into_bytes())
}
