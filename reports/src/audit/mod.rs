//! The record of an audit of a capture, its outputs, and the masking of subscribers' numbers.

mod html;
mod junit;
mod mask;
mod outcome;
mod record;
#[cfg(test)]
mod sample;
mod text;
mod wording;

pub use html::html;
pub use junit::junit;
pub use mask::mask;
pub use record::*;
pub use text::text;
