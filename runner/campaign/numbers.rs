//! Lends the called numbers to cases, so that each call that comes out is known for whose it is.

use std::time::Duration;

use conform7_link::confusable;
use tokio::time::Instant;

#[derive(Default)]
pub(super) struct Numbers {
    /// How many have been lent.
    turn: usize,
    /// Each number that is out, and when it is free again if its case has ended.
    out: Vec<(String, Option<Instant>)>,
}

impl Numbers {
    /// Numbers take turns, so that a late call is known as such. One that rests is lent only if
    /// no case is running that could give back another.
    pub fn free<'a>(&self, range: &'a [String], now: Instant) -> Option<&'a String> {
        let out = || self.out.iter().filter(|(_, until)| until.is_none_or(|until| now < until));
        let turns = || (0..range.len()).map(|step| &range[(self.turn + step) % range.len()]);
        let rested = turns().find(|number| out().all(|(other, _)| !confusable(number, other)));
        rested.or_else(|| turns().next().filter(|_| out().all(|(_, until)| until.is_some())))
    }

    /// `None` for a case that calls no number of a range.
    pub fn lend(&mut self, number: Option<&String>, now: Instant) {
        self.turn += 1;
        self.out
            .retain(|(out, until)| Some(out) != number && until.is_none_or(|until| now < until));
        self.out.extend(number.map(|number| (number.clone(), None)));
    }

    /// The number rests first, if a call to it may still be on its way.
    pub fn give_back(&mut self, number: Option<&String>, rest: Duration, now: Instant) {
        if let Some((_, until)) = self.out.iter_mut().find(|(out, _)| Some(out) == number) {
            *until = Some(now + rest);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_lent_only_when_no_call_could_be_mistaken_for_its_own() {
        let (mut numbers, now) = (Numbers::default(), Instant::now());
        let own = ["1632960100".to_owned()];
        let others = ["33199000100", "33199001003", "33199001010"].map(String::from);
        numbers.lend(Some(&own[0]), now);
        assert_eq!(numbers.free(&own, now), None);
        assert_eq!(numbers.free(&others, now), Some(&others[2]));

        let rest = Duration::from_secs(2);
        numbers.give_back(Some(&own[0]), rest, now);
        assert_eq!(numbers.free(&own, now), Some(&own[0]), "there is no other to wait for");
        numbers.lend(Some(&others[2]), now);
        assert_eq!(numbers.free(&own, now), None);
        assert_eq!(numbers.free(&own, now + rest), Some(&own[0]));
    }
}
