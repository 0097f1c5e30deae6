//! The audit: judges the ISUP calls of a capture, each as it ends, and keeps only what it found.

mod calls;
mod cited;
mod exchange;
mod heard;
mod hop;
mod leg;
mod link;
mod marks;
mod number;
mod pairing;
mod sheet;
mod signal;
mod standing;
mod store;
mod tally;
#[cfg(test)]
mod tests;
mod through;

use std::time::Duration;

use conform7_capture::{Reading, Signal};
use conform7_reports::Requirement;
use conform7_reports::audit::Audit;
pub use exchange::Exchange;

use self::calls::Calls;
use self::heard::Side;
use self::leg::Leg;
use self::sheet::Sheet;
use self::standing::Standing;
use self::tally::Tally;
use crate::suite::Rule;

/// How long a reply may take where no PIXIT says.
const PATIENCE: Duration = Duration::from_secs(4);

pub struct Auditor<'a> {
    calls: Calls<'a>,
    judge: Judge<'a>,
}

struct Judge<'a> {
    rules: &'a [Rule],
    exchange: Option<&'a Exchange<'a>>,
    tally: Tally<'a>,
    standing: Standing,
}

impl<'a> Auditor<'a> {
    pub fn new(rules: &'a [Rule], exchange: Option<&'a Exchange<'a>>, show_numbers: bool) -> Self {
        let known = rules.iter().map(|rule| &rule.requirement[..]).chain(cited::of_link());
        let known = known.chain(exchange.into_iter().flat_map(|_| cited::of_exchange()));
        let tally = Tally::new(known, show_numbers);
        let judge = Judge { rules, exchange, tally, standing: Standing::default() };
        Self { calls: Calls::new(exchange), judge }
    }

    pub fn take(&mut self, signal: Signal) {
        self.judge.standing.count(&signal);
        self.calls.take(signal);
        self.judge_ended();
    }

    /// Judges the calls that are still up. What the record says of its inputs is left blank.
    pub fn finish(mut self, reading: Reading, catalogue: &[Requirement]) -> Audit {
        while self.calls.end_oldest() {
            self.judge_ended();
        }
        let Judge { exchange, tally, mut standing, .. } = self.judge;
        standing.copies = self.calls.copies;
        standing.conclude(tally, reading, exchange, catalogue)
    }

    fn judge_ended(&mut self) {
        while let Some(legs) = self.calls.ended() {
            self.judge.call(&legs);
        }
    }
}

impl Judge<'_> {
    fn call(&mut self, legs: &[Leg]) {
        let sides: Vec<_> = legs.iter().map(|leg| Side::new(leg, self.standing.latest)).collect();
        let patience = self.exchange.map_or(PATIENCE, Exchange::patience);
        let call = heard::Call { sides: &sides, patience };
        let mut sheet = Sheet::new(&mut self.tally, self.exchange);
        if let Some(exchange) = self.exchange {
            through::judge(call, exchange, &mut sheet, &mut self.standing);
        }
        for side in &sides {
            marks::judge(call, side, &mut sheet);
            link::judge(call, side, self.rules, &mut sheet, &mut self.standing);
        }
        sheet.file(&sides);
    }
}
