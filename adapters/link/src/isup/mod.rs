//! ISUP test points. They keep basic call and circuit supervision out of the test purposes.

mod assembly;
mod call;
mod circuits;
mod switchboard;

pub(crate) use call::Plan;
pub use call::confusable;
pub(crate) use switchboard::Switchboard;

#[cfg(test)]
mod tests;
