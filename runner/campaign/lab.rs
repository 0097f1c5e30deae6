//! Runs case after case on one set of links, and keeps each case clear of the one before.

use std::time::Duration;

use conform7_link::isup::{Bench, Plan};
use conform7_link::{Frame, Network};
use conform7_reports::Verdict;

use super::stop::Stop;
use crate::engine::{self, Outcome};
use crate::pixit::{Route, Timers};
use crate::suite::Case;

pub struct Lab {
    bench: Bench,
    timers: Timers,
    /// How many attempts have been made.
    turn: usize,
    /// Whether the links were up for the latest case; `None` before the first.
    connected: Option<bool>,
    /// Whether the latest case found a circuit.
    had_circuit: bool,
    stop: Stop,
}

impl Lab {
    pub fn new(network: Network, timers: Timers) -> Self {
        let bench = Bench::new(network, timers.response);
        Self { bench, timers, turn: 0, connected: None, had_circuit: true, stop: Stop::default() }
    }

    /// Once `stop` is called for, the running case clears its calls and no other starts.
    pub fn until(self, stop: Stop) -> Self {
        Self { stop, ..self }
    }

    /// Runs a case, and once more if something legal hid the answer (X.294 7.6).
    pub async fn run(&mut self, case: &Case, route: &Route) -> Outcome {
        let first = self.attempt(case, route, None).await;
        let (Verdict::Inconclusive, Some((hindrance, step))) = (first.verdict, first.hindered)
        else {
            return Outcome { hindered: None, ..first };
        };
        let mut second =
            self.attempt(case, route, Some(step).filter(|_| hindrance.accidental)).await;
        second.note(format!("a first attempt was inconclusive: {}", hindrance.reason));
        second.observations.splice(..0, first.observations);
        second.frames.splice(..0, first.frames);
        Outcome { started: first.started, duration: first.started.elapsed(), ..second }
    }

    async fn attempt(&mut self, case: &Case, route: &Route, suspect: Option<usize>) -> Outcome {
        // Letting the call stand first tells a repeat attempt from an answer to what the tester sends.
        let settle = suspect.map(|_| self.timers.silence);
        let plan = Plan { settle, ..route.plan(self.bench.trunks(), self.turn) };
        self.turn += 1;
        let stop = self.stop.clone();
        match stop.race(self.prepare(&plan)).await {
            None => return Outcome::new().cut_short(),
            Some(Some(reason)) => return Outcome::unstarted(Verdict::Error, reason),
            Some(None) => {}
        }
        if let Some(reason) = self.bench.ignored(&plan) {
            return Outcome::unstarted(Verdict::Inconclusive, reason);
        }
        let outcome =
            engine::run(case, stop.watch(self.bench.begin(plan)), self.timers, suspect).await;
        if stop.is_called() && outcome.verdict == Verdict::Error {
            outcome.cut_short()
        } else {
            outcome
        }
    }

    /// Waits for the links and a circuit, and says why the links are down if they stay so.
    /// After one wait in vain there is no other, so that a dead exchange ends the run quickly.
    async fn prepare(&mut self, plan: &Plan) -> Option<String> {
        let Self { bench, timers, .. } = self;
        bench.idle(Duration::ZERO, |_| false).await;
        let was_up = self.connected == Some(true) && bench.link_down(plan).is_none();
        if self.connected != Some(false) {
            bench.idle(timers.link, |bench| bench.link_down(plan).is_none()).await;
        }
        if !was_up && bench.link_down(plan).is_none() {
            // An exchange resets its circuits when a link comes up, which would clear a call.
            bench.idle(timers.silence, |_| false).await;
        }
        let down = bench.link_down(plan);
        self.connected = Some(down.is_none());
        if down.is_none() && self.had_circuit {
            bench.idle(timers.response, |bench| bench.has_circuit(plan)).await;
        }
        self.had_circuit = bench.has_circuit(plan);
        down.or_else(|| bench.link_down(plan))
    }

    /// Closes the links, and gives the traffic that belonged to no case.
    pub async fn close(mut self) -> Vec<Frame> {
        if self.stop.is_called() && self.connected == Some(true) {
            // A call that was cut short may still be on its way through the exchange.
            self.bench.idle(self.timers.silence, |_| false).await;
        }
        self.bench.close().await
    }
}
