//! What is found in one call, before it goes into the tally.

use conform7_reports::audit::Weight;

use super::Exchange;
use super::heard::{Heard, Side};
use super::leg::{End, Node};
use super::tally::{Breach, Tally};

pub(super) struct Sheet<'t, 'a> {
    tally: &'t mut Tally<'a>,
    pub exchange: Option<&'a Exchange<'a>>,
    /// Each with its frames, of which the first is the offending message's.
    breaches: Vec<(Breach<'a>, Vec<u64>)>,
    /// While it is set, failures are inconclusive, for this reason.
    pub doubt: Option<&'static str>,
    /// While it is set, the legs that are compared have only their called number in common.
    pub is_unconfirmed: bool,
}

impl<'t, 'a> Sheet<'t, 'a> {
    pub fn new(tally: &'t mut Tally<'a>, exchange: Option<&'a Exchange<'a>>) -> Self {
        Self { tally, exchange, breaches: Vec::new(), doubt: None, is_unconfirmed: false }
    }

    /// With a PIXIT the verdict is on its exchange, and what others do is only observed.
    pub fn is_neighbour(&self, end: End) -> bool {
        self.exchange.is_some() && end.node != Node::Exchange
    }

    /// The capture gives an occasion to judge the requirement.
    pub fn occasion(&mut self, requirement: &'a str) {
        self.tally.occasion(requirement);
    }

    /// An occasion, and a failure unless it `holds`.
    pub fn check(
        &mut self,
        holds: bool,
        requirement: &'a str,
        heard: &Heard,
        text: impl FnOnce() -> String,
    ) {
        self.occasion(requirement);
        if !holds {
            self.add(Breach::new(requirement, text()), heard);
        }
    }

    /// Only the first breach of a requirement in a message counts, unless a later one weighs more.
    pub fn add(&mut self, mut breach: Breach<'a>, heard: &Heard) {
        if breach.sender.is_none() {
            if heard.seen.by_tester {
                return;
            }
            breach.sender = Some(heard.sender.point_code);
            if self.is_neighbour(heard.sender) {
                breach.weight = Weight::Observation;
            }
        }
        if let Some(doubt) = self.doubt.filter(|_| breach.weight == Weight::Fail) {
            breach.weight = Weight::Inconclusive;
            breach.text = format!("{}, but {doubt}", breach.text);
        }
        breach.rests_on_pairing &= self.is_unconfirmed && breach.weight == Weight::Fail;
        let frames: Vec<_> = [heard.seen.frame].into_iter().chain(heard.supplement).collect();
        let rank = |breach: &Breach| (breach.weight, !breach.privacy);
        let same = self.breaches.iter_mut().find(|(other, at)| {
            (other.requirement, other.sender, at[0])
                == (breach.requirement, breach.sender, frames[0])
        });
        match same {
            Some((other, _)) if rank(&breach) < rank(other) => *other = breach,
            Some(_) => {}
            None => self.breaches.push((breach, frames)),
        }
    }

    pub fn file(self, sides: &[Side]) {
        for (breach, frames) in self.breaches {
            self.tally.add(breach, &frames, sides);
        }
    }
}
