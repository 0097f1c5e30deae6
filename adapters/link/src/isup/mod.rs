//! ISUP test points. They keep basic call and circuit supervision out of the test purposes.

mod assembly;
mod bench;
mod call;
mod circuits;
mod switchboard;

pub use bench::{Bench, CaseSession};
pub use call::Plan;

#[cfg(test)]
mod tests;
