//! Reading the user's files: text with places, YAML as spanned text, and the errors about both.

mod diagnostics;
mod read;
mod source;
mod yaml;

pub use diagnostics::{Diagnostics, all, suggest};
pub use read::{Table, duration, one_line};
pub use source::{Source, Span};
pub use yaml::{Content, Node};
