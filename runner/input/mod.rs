//! Reading the user's files: text with places, YAML as spanned text, and the errors about both.

mod diagnostics;
mod encoding;
mod file;
mod folder;
mod node;
mod pasted;
mod read;
mod source;
mod spelling;
mod yaml;

pub use diagnostics::{Diagnostics, all, suggest};
pub use file::octets;
pub use folder::yaml_files;
pub use node::{Content, Node};
pub use read::{Table, duration, one_line};
pub use source::{Source, Span};
pub use spelling::{named, plain, same, signals};
pub use yaml::SECTIONS;
