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
use conform7_reports::audit::Audit;
pub use exchange::Exchange;

use self::calls::Calls;
use self::heard::Side;
use self::leg::Leg;
use self::link::Rules;
use self::sheet::Sheet;
use self::standing::{Count, Period, Standing};
use self::tally::Tally;
use crate::parallel;
use crate::suite::Rulebook;

/// How long a reply may take where no PIXIT says.
const PATIENCE: Duration = Duration::from_secs(4);
/// So many messages of ended calls go to the judge at a time.
const BATCH: usize = 512;

pub struct Auditor<'a> {
    pub rulebook: &'a Rulebook,
    pub exchange: Option<&'a Exchange<'a>>,
    pub show_numbers: bool,
}

impl Auditor<'_> {
    /// Judges the messages that `read` gives out. What the record says of its inputs is left blank.
    pub fn audit<E>(
        &self,
        read: impl FnOnce(&mut dyn FnMut(Signal)) -> Result<Reading, E>,
    ) -> Result<Audit, E> {
        let Self { rulebook: Rulebook { requirements, rules }, exchange, show_numbers } = *self;
        let known = rules.iter().map(|rule| &rule.requirement[..]).chain(cited::of_link());
        let known = known.chain(exchange.into_iter().flat_map(|_| cited::of_exchange()));
        let tally = Tally::new(known, show_numbers);
        let mut judge =
            Judge { rules: Rules::of(rules), exchange, tally, standing: Standing::default() };
        let (reading, count) = parallel::pipe(
            |give| follow(exchange, read, give),
            |batch: Batch| batch.iter().for_each(|(legs, time)| judge.call(legs, *time)),
        )?;
        Ok(judge.standing.conclude(judge.tally, (reading, count), exchange, requirements))
    }
}

/// The legs of calls, each with how far the capture had come when it ended.
type Batch<'a> = Vec<(Vec<Leg<'a>>, Period)>;

/// Gives out the calls as they end, and at last those that are still up.
fn follow<'a, E>(
    exchange: Option<&'a Exchange<'a>>,
    read: impl FnOnce(&mut dyn FnMut(Signal)) -> Result<Reading, E>,
    give: &mut dyn FnMut(Batch<'a>),
) -> Result<(Reading, Count), E> {
    let (mut calls, mut count) = (Calls::new(exchange), Count::default());
    let (mut batch, mut messages) = (Batch::new(), 0);
    let mut gather = |calls: &mut Calls<'a>, period| {
        while let Some(legs) = calls.ended() {
            messages += legs.iter().map(|leg| leg.seen.len()).sum::<usize>();
            batch.push((legs, period));
            if messages >= BATCH {
                give(std::mem::take(&mut batch));
                messages = 0;
            }
        }
    };
    let reading = read(&mut |signal| {
        count.add(&signal);
        calls.take(signal);
        gather(&mut calls, count.period);
    })?;
    while calls.end_oldest() {
        gather(&mut calls, count.period);
    }
    give(batch);
    count.copies = calls.copies;
    Ok((reading, count))
}

struct Judge<'a> {
    rules: Rules<'a>,
    exchange: Option<&'a Exchange<'a>>,
    tally: Tally<'a>,
    standing: Standing,
}

impl Judge<'_> {
    fn call(&mut self, legs: &[Leg], period: Period) {
        self.standing.period = period;
        let sides: Vec<_> = legs.iter().map(|leg| Side::new(leg, period.latest)).collect();
        let patience = self.exchange.map_or(PATIENCE, Exchange::patience);
        let call = heard::Call { sides: &sides, patience };
        let mut sheet = Sheet::new(&mut self.tally, self.exchange);
        if let Some(exchange) = self.exchange {
            through::judge(call, exchange, &mut sheet, &mut self.standing);
        }
        for side in &sides {
            marks::judge(call, side, &mut sheet);
            link::judge(call, side, &self.rules, &mut sheet, &mut self.standing);
        }
        sheet.file(&sides);
    }
}
