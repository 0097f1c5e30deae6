//! The audit against the stub, and against calls that are written out.

mod calls;
mod gaps;
mod leaks;
mod stub;
mod written;

use conform7_capture::{Reading, Signal};
use conform7_reports::audit::Audit;

use super::{Auditor, Exchange, cited};
use crate::suite::Rulebook;

fn rulebook() -> Rulebook {
    Rulebook::built_in().unwrap_or_else(|errors| panic!("{errors}"))
}

fn audit<'a>(
    rulebook: &Rulebook,
    exchange: Option<&Exchange>,
    signals: impl Iterator<Item = Signal<'a>>,
    reading: Reading,
) -> Audit {
    let Ok(audit) = Auditor { rulebook, exchange, show_numbers: false }.audit(|take| {
        signals.for_each(take);
        Ok::<_, std::convert::Infallible>(reading)
    });
    audit
}

#[test]
fn every_cited_requirement_is_in_the_catalogue() {
    let Rulebook { requirements, rules } = rulebook();
    let of_rules = rules.iter().map(|rule| &rule.requirement[..]);
    for id in of_rules.chain(cited::of_link()).chain(cited::of_exchange()) {
        assert!(requirements.iter().any(|requirement| requirement.id == id), "{id}");
    }
}
