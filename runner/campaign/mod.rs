//! A test campaign: selects cases, runs them on the stub or an exchange, and makes the record.

mod claim;
mod conduct;
mod ended;
mod lab;
mod management;
mod numbers;
mod readiness;
mod record;
mod review;
mod schedule;
mod selection;
pub mod selftest;
mod stop;
pub mod stub;
mod stub_config;
mod survey;

pub use conduct::Campaign;
pub use ended::Ended;
pub use lab::Lab;
pub use management::Management;
pub use record::{Invocation, planned};
pub use review::review;
pub use selection::{Filter, Selection, select, select_all};
pub use stop::Stop;
pub use survey::Carrier;

use crate::pics::{Pics, Proforma};
use crate::pixit::Pixit;
use crate::suite::Suite;

/// Everything that a campaign is made from, read and checked.
pub struct Inputs {
    pub proforma: Proforma,
    pub pics: Pics,
    pub pixit: Pixit,
    pub suite: Suite,
}

/// Runs `work` to its end on one thread. With `virtual_time` the clock jumps to each deadline.
pub fn block_on<T>(virtual_time: bool, work: impl Future<Output = T>) -> std::io::Result<T> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .start_paused(virtual_time)
        .build()?;
    let result = tokio::task::LocalSet::new().block_on(&runtime, work);
    // A name lookup that hangs must not hold the program.
    runtime.shutdown_background();
    Ok(result)
}

/// The PICS files of the self-test, the stub's PIXIT, and the suite.
#[cfg(test)]
pub fn built_in() -> (Vec<Pics>, Pixit, Suite) {
    use crate::embedded;
    use crate::input::{Diagnostics, Node};

    let errors = &mut Diagnostics::default();
    let proforma = Proforma::read(&embedded::proforma(), errors).unwrap();
    let pixit = Pixit::read(&Node::parse(&embedded::pixit(), errors).unwrap(), errors).unwrap();
    let suite = Suite::compile(None, &proforma, &pixit, errors).unwrap();
    let read = |source| Pics::read(&Node::parse(&source, errors)?, &proforma, errors);
    let all_pics = embedded::stub_pics().into_iter().filter_map(read).collect();
    assert!(errors.is_empty(), "{errors}");
    (all_pics, pixit, suite)
}
