//! Runs cases on one set of links, and keeps each clear of the others.

use std::cell::RefCell;
use std::time::Duration;

use conform7_link::{Bench, Frame, Network, Plan, mobile};
use conform7_reports::Verdict;
use tokio::sync::Mutex;
use tokio::time::Instant;

use super::Management;
use super::numbers::Numbers;
use super::readiness::Readiness;
use super::stop::Stop;
use crate::engine::{self, Outcome};
use crate::pixit::{Pixit, Placement, Timers};
use crate::suite::Case;

const SILENT: &str = "the exchange has fallen silent, and answers no reset; `timers.link` is how \
                      long the tester waits for it";

pub struct Lab {
    pub(super) bench: Bench,
    pub(super) timers: Timers,
    management: Mutex<Management>,
    readiness: Mutex<Readiness>,
    numbers: RefCell<Numbers>,
    pub(super) stop: Stop,
    /// Whether a hindrance that is no accident ends a case, with no second attempt.
    pub(super) is_probing: bool,
}

impl Lab {
    pub fn new(
        network: Network,
        mobile: mobile::Config,
        timers: Timers,
        management: Management,
    ) -> Self {
        Self {
            bench: Bench::new(network, mobile, timers.response, timers.silence),
            timers,
            management: Mutex::new(management),
            readiness: Mutex::default(),
            numbers: RefCell::default(),
            stop: Stop::default(),
            is_probing: false,
        }
    }

    /// Once `stop` is called for, the running cases clear their calls and no other starts.
    pub fn until(self, stop: Stop) -> Self {
        Self { stop, ..self }
    }

    /// Runs a case alone.
    pub async fn run(&mut self, case: &Case, pixit: &Pixit) -> Outcome {
        self.bench.serve(self.conduct(case, pixit)).await
    }

    /// Runs a case on the bench that is being served, and once more if something legal hid the
    /// answer (X.294 7.6).
    pub(super) async fn conduct(&self, case: &Case, pixit: &Pixit) -> Outcome {
        let route = match &case.placement {
            Ok(placement) => (placement, pixit),
            Err(lack) => return Outcome::unstarted(Verdict::Error, lack.clone()),
        };
        let first = self.attempt(case, route, None).await;
        let (Verdict::Inconclusive, Some((hindrance, step))) =
            (first.verdict, first.hindered.clone())
        else {
            return first;
        };
        // If the trouble is no accident, the company may be its cause.
        if !hindrance.accidental && (self.is_probing || first.uncertainty().is_some()) {
            return first;
        }
        let second = self.attempt(case, route, Some(step).filter(|_| hindrance.accidental)).await;
        second.after(first, format!("a first attempt was inconclusive: {}", hindrance.reason))
    }

    async fn attempt(
        &self,
        case: &Case,
        (placement, pixit): (&Placement, &Pixit),
        suspect: Option<usize>,
    ) -> Outcome {
        let range = &pixit.routes[placement.route].called_numbers;
        let Some(number) = self.stop.race(self.number(range)).await else {
            return Outcome::new().cut_short();
        };
        // Letting the call stand first tells a repeat attempt from an answer to what the tester sends.
        let settle = suspect.map(|_| self.timers.silence);
        let plan = pixit.plan((placement, &case.needs), &self.bench.floor(), number);
        let ready = self.prepare(case, (placement, pixit), Plan { settle, ..plan });
        let outcome = match self.stop.race(ready).await {
            None => Outcome::new().cut_short(),
            Some(Err((verdict, reason))) => Outcome::unstarted(verdict, reason),
            Some(Ok(plan)) => {
                let trunks = plan.trunks.clone();
                let session = self.stop.watch(self.bench.begin(plan));
                let mut outcome = engine::run(case, session, self.timers, suspect).await;
                self.check_reach(&mut outcome, &trunks).await;
                let is_cut = self.stop.is_called() && outcome.verdict == Verdict::Error;
                if is_cut { outcome.cut_short() } else { outcome }
            }
        };
        let rest = if outcome.has_timed_out() { self.timers.response } else { Duration::ZERO };
        self.numbers.borrow_mut().give_back(number, rest, Instant::now());
        outcome
    }

    /// A message cannot come on a trunk that does not reach the exchange, as when an STP lacks
    /// the route to one of the tester's point codes.
    async fn check_reach(&self, outcome: &mut Outcome, trunks: &[(&str, usize)]) {
        let missed = trunks.iter().find(|(point, _)| outcome.missed_at() == Some(point));
        if let Some((_, trunk)) = missed.filter(|_| outcome.hindered.is_none() && !self.is_probing)
            && let Some(Some(reason)) = self.stop.race(self.bench.knock(*trunk)).await
        {
            outcome.excuse(&reason);
        }
    }

    /// Every number comes back in bounded time, as its case ends.
    async fn number<'a>(&self, range: &'a [String]) -> Option<&'a String> {
        let free = || self.numbers.borrow().free(range, Instant::now());
        let number = loop {
            match free() {
                None if !range.is_empty() => {}
                number => break number,
            }
            self.bench.wait(self.timers.response, |_| free().is_some()).await;
        };
        self.numbers.borrow_mut().lend(number, Instant::now());
        number
    }

    /// Completes the plan, or says why the case cannot start.
    async fn prepare(
        &self,
        case: &Case,
        (placement, pixit): (&Placement, &Pixit),
        plan: Plan,
    ) -> Result<Plan, (Verdict, String)> {
        let error = |reason| (Verdict::Error, reason);
        let ready = async || {
            let mut readiness = self.readiness.lock().await;
            readiness.wait(&self.bench, &plan, self.timers).await?;
            if !self.is_probing {
                readiness.await_first_word(&self.bench, &plan, self.timers).await;
            }
            Ok(())
        };
        ready().await.map_err(error)?;
        let mut prepared = Default::default();
        if !placement.lines.is_empty() {
            let mut management = self.management.lock().await;
            prepared = management.prepare(case, placement, pixit).await.map_err(error)?;
        }
        // An exchange may take a line down while it provisions it.
        if !plan.lines.is_empty() {
            ready().await.map_err(error)?;
        }
        // An HLR tells the VLR of a change, which must not pass for a part of the case.
        if prepared.changed_subscriber {
            self.bench.wait(self.timers.silence, |_| false).await;
        }
        let floor = self.bench.floor();
        match floor.ignored(&plan).or_else(|| floor.has_fallen_silent(&plan).then(|| SILENT.into()))
        {
            Some(reason) => Err((Verdict::Inconclusive, reason)),
            None => {
                Ok(Plan { records: prepared.records, provisioning: prepared.provisioning, ..plan })
            }
        }
    }

    /// Closes the links, and gives the traffic that belonged to no case.
    pub async fn close(self) -> Vec<Frame> {
        if self.stop.is_called() && self.readiness.into_inner().connected {
            // A call that was cut short may still be on its way through the exchange.
            self.bench.serve(self.bench.wait(self.timers.silence, |_| false)).await;
        }
        self.bench.close().await
    }
}
