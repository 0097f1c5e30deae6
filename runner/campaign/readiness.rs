//! Waits until the exchange can take a case. After one wait in vain there is no other, so that a
//! dead exchange ends the run quickly.

use std::collections::BTreeSet;
use std::time::Duration;

use conform7_link::{Bench, Floor, Plan};
use tokio::time::Instant;

use crate::pixit::Timers;

#[derive(Default)]
pub(super) struct Readiness {
    /// Whether the links were up for the latest case.
    pub connected: bool,
    /// The links, lines and BSSs that have been waited for in vain, and not seen up since.
    given_up: BTreeSet<String>,
    /// Whether the latest case found no circuit.
    lacked_circuit: bool,
    /// The trunks on which the exchange has fallen silent, and has been waited for in vain.
    silent: BTreeSet<usize>,
    /// The trunks on which the exchange has been waited for, having never spoken there.
    roused: BTreeSet<usize>,
}

impl Readiness {
    /// Waits for the links and a circuit, and says why the links are down if they stay so.
    pub async fn wait(&mut self, bench: &Bench, plan: &Plan, timers: Timers) -> Result<(), String> {
        let down = |floor: &Floor| {
            floor.carriers(plan).into_iter().find_map(|(name, why)| Some((name, why?)))
        };
        let is_up = || down(&bench.floor()).is_none();
        bench.wait(Duration::ZERO, |_| false).await;
        if !(self.connected && is_up()) {
            let given_up = |(name, _): (String, _)| self.given_up.contains(&name);
            bench.wait(timers.link, |floor| down(floor).is_none_or(given_up)).await;
            if is_up() {
                // An exchange resets its circuits when a link comes up, which would clear a call.
                bench.wait(timers.silence, |_| false).await;
            }
        }
        match plan.trunks.first().map(|(_, trunk)| *trunk) {
            Some(trunk) if !bench.floor().has_fallen_silent(plan) => _ = self.silent.remove(&trunk),
            Some(trunk) if is_up() && self.silent.insert(trunk) => {
                rouse(bench, timers, |floor| !floor.has_fallen_silent(plan)).await;
            }
            _ => {}
        }
        if !self.lacked_circuit && !bench.floor().has_circuit(plan) && is_up() {
            bench.wait(timers.response, |floor| floor.has_circuit(plan)).await;
        }
        self.lacked_circuit = !bench.floor().has_circuit(plan);
        self.connected = false;
        for (name, why) in bench.floor().carriers(plan) {
            let Some(why) = why else {
                self.given_up.remove(&name);
                continue;
            };
            self.given_up.insert(name.clone());
            return Err(format!("{name} is down: {why}"));
        }
        self.connected = true;
        Ok(())
    }

    /// Waits for an exchange that has yet to speak on the case's trunk. Cases side by side lose
    /// their calls in one and the same pause, which is too little to give the trunk up for.
    pub async fn await_first_word(&mut self, bench: &Bench, plan: &Plan, timers: Timers) {
        let ignored = bench.floor().ignored_trunk(plan);
        if let Some(trunk) = ignored.filter(|trunk| self.roused.insert(*trunk)) {
            rouse(bench, timers, |floor| floor.has_heard(trunk)).await;
        }
    }
}

/// Resets the lost circuits again and again, for as long as a link may take to come up.
async fn rouse(bench: &Bench, timers: Timers, is_awake: impl Fn(&Floor) -> bool) {
    let end = Instant::now() + timers.link;
    while !is_awake(&bench.floor()) && Instant::now() < end {
        bench.revive();
        bench.wait(timers.response, &is_awake).await;
    }
}
