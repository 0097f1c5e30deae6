//! The PCTR and SCTR of ISO/IEC 9646-5. Each is one outline, which is set as HTML or as PDF.

mod annexes;
mod campaign;
mod identification;
mod outline;
mod parts;
mod pctr;
#[cfg(feature = "pdf")]
mod pdf;
mod sctr;
mod status;

pub use outline::Outline;
pub use pctr::pctr;
pub use sctr::sctr;
