//! Runs cases side by side, and again alone those whose verdict may be owed to the company.

use std::collections::{BTreeSet, VecDeque};
use std::future::poll_fn;
use std::ops::Deref;
use std::pin::Pin;
use std::rc::Rc;
use std::task::Poll;

use conform7_reports::Verdict;

use super::Lab;
use super::claim::{Capacities, Claim, Load};
use crate::engine::Outcome;
use crate::pixit::Pixit;
use crate::suite::Case;

/// The fewest cases that must end well before one more runs at once.
const PROBATION: usize = 16;

/// A case with the index under which it is reported. One that is owned is freed as it ends.
pub type Job<C> = (usize, C);
type Work<'a, C> = Pin<Box<dyn Future<Output = (Job<C>, Outcome)> + 'a>>;

struct Schedule<'a, C> {
    lab: &'a Lab,
    pixit: &'a Pixit,
    waiting: VecDeque<(Claim, Job<C>)>,
    running: Vec<(Claim, Work<'a, C>)>,
    load: Load,
    width: Width,
}

impl Lab {
    /// Runs at most `most` cases at once, and tells `done` each outcome as it is known. A case that
    /// the stop has kept from starting has none.
    pub async fn run_all(
        &mut self,
        jobs: impl IntoIterator<Item = Job<impl Deref<Target = Case>>>,
        pixit: &Pixit,
        most: usize,
        done: impl FnMut(usize, Outcome),
    ) {
        let claim = |case: &Case| Claim::of(case, pixit, &self.bench.floor());
        let claimed = jobs.into_iter().map(|job| (claim(&job.1), job));
        let schedule = Schedule {
            lab: self,
            pixit,
            waiting: claimed.collect(),
            running: Vec::new(),
            load: Load::default(),
            width: Width { most, now: most, peak: 0, good: 0 },
        };
        self.bench.serve(schedule.run(done)).await;
    }
}

impl<'a, C: Deref<Target = Case> + 'a> Schedule<'a, C> {
    async fn run(mut self, mut done: impl FnMut(usize, Outcome)) {
        let mut uncertain = Vec::new();
        loop {
            if uncertain.is_empty() && !self.lab.stop.is_called() {
                self.admit();
            }
            if let Some((job, outcome)) = self.next().await {
                if let Some(reason) = outcome.uncertainty() {
                    uncertain.push((job, outcome, reason));
                } else {
                    self.width.widen();
                    done(job.0, outcome);
                }
                continue;
            }
            if uncertain.is_empty() {
                return;
            }
            self.run_again(std::mem::take(&mut uncertain), &mut done).await;
        }
    }

    /// Each of `uncertain` comes with its outcome in company, and why that does not stand.
    async fn run_again(
        &mut self,
        mut uncertain: Vec<(Job<C>, Outcome, String)>,
        done: &mut impl FnMut(usize, Outcome),
    ) {
        // Garbage is blamed first on the cases whose trouble has no other explanation.
        uncertain.sort_by_key(|((index, _), first, _)| (first.hindered.is_some(), *index));
        let (mut was_crowded, mut blamed) = (false, BTreeSet::new());
        for ((index, case), first, reason) in uncertain {
            let had_passed = first.verdict == Verdict::Pass;
            let mut suspect = first.garbage.iter().filter(|_| !had_passed);
            let garbage = suspect.find(|(frame, _)| blamed.insert(frame.serial)).cloned();
            let mut outcome = self.lab.conduct(&case, self.pixit).await.replacing(first, &reason);
            // Garbage in place of a message is a failure even if it comes only once.
            if let Some((frame, text)) = garbage.filter(|_| outcome.verdict != Verdict::Fail) {
                outcome.blame(Rc::unwrap_or_clone(frame), text);
            }
            outcome.needed_solitude = outcome.verdict == Verdict::Pass && !had_passed;
            was_crowded |= outcome.needed_solitude;
            done(index, outcome);
        }
        if was_crowded {
            self.width.narrow();
        }
    }

    /// Starts each waiting case for which there is room, in the order of the suite.
    fn admit(&mut self) {
        let (lab, pixit) = (self.lab, self.pixit);
        let floor = lab.bench.floor();
        let mut capacities = Capacities::new(pixit, &floor);
        let mut from = 0;
        while self.running.len() < self.width.now
            && !self.running.first().is_some_and(|(claim, _)| claim.is_sole)
        {
            let mut fits = |(claim, _): &(Claim, _)| {
                self.running.is_empty()
                    || (!claim.is_sole && self.load.has_room(claim, &mut capacities))
            };
            let Some(skipped) = self.waiting.range(from..).position(&mut fits) else { break };
            from += skipped;
            let Some((claim, job)) = self.waiting.remove(from) else { break };
            self.load.add(&claim);
            let work = async move {
                let outcome = lab.conduct(&job.1, pixit).await;
                (job, outcome)
            };
            self.running.push((claim, Box::pin(work)));
        }
        self.width.peak = self.width.peak.max(self.running.len());
    }

    /// The next case to end, unless none is running.
    async fn next(&mut self) -> Option<(Job<C>, Outcome)> {
        if self.running.is_empty() {
            return None;
        }
        let (index, ended) = poll_fn(|context| {
            for (index, (_, work)) in self.running.iter_mut().enumerate() {
                if let Poll::Ready(ended) = work.as_mut().poll(context) {
                    return Poll::Ready((index, ended));
                }
            }
            Poll::Pending
        })
        .await;
        let (claim, _) = self.running.remove(index);
        self.load.remove(&claim);
        Some(ended)
    }
}

/// How many cases may run at once. It halves when the exchange shows that it cannot take so many.
struct Width {
    most: usize,
    now: usize,
    /// The most that have run at once since it last halved.
    peak: usize,
    /// How many have ended well since it last changed.
    good: usize,
}

impl Width {
    fn narrow(&mut self) {
        (self.now, self.peak, self.good) = ((self.peak / 2).max(1), 0, 0);
    }

    fn widen(&mut self) {
        self.good += 1;
        if self.now < self.most && self.good >= self.now.max(PROBATION) {
            (self.now, self.good) = (self.now + 1, 0);
        }
    }
}

#[cfg(test)]
mod tests;
