//! A campaign under way: the links are open, and cases are run into their records.

use std::ops::Deref;

use conform7_link::{Network, mobile};
use conform7_reports::{self as reports, Verdict};
use jiff::Timestamp;
use tokio::time::Instant;

use super::ended::{Ended, messages};
use super::schedule::Job;
use super::stub::{self, Behaviour};
use super::{Carrier, Inputs, Lab, Management, Selection, Stop};
use crate::engine::Outcome;
use crate::pixit::{Pixit, Signalling};
use crate::suite::Case;

pub struct Campaign {
    /// Or why the links cannot be opened.
    lab: Result<Lab, String>,
    /// One moment on both clocks.
    opened: (Instant, Timestamp),
}

impl Campaign {
    /// Opens the links that the selected cases need, or starts the stub if it has a `behaviour`.
    pub async fn open(
        inputs: &Inputs,
        selections: &[Selection],
        behaviour: Option<&Behaviour>,
        stop: Stop,
    ) -> Self {
        let opened = (Instant::now(), Timestamp::now());
        let Inputs { pics, pixit, .. } = inputs;
        let selected =
            inputs.suite.cases.iter().zip(selections).filter(|(_, selection)| selection.runs());
        let placements: Vec<_> =
            selected.filter_map(|(case, _)| case.placement.as_ref().ok()).collect();
        let lab = match behaviour {
            Some(behaviour) => Ok(stub::in_process(pics, pixit, behaviour, &placements)),
            None => {
                let Signalling { links, trunks, accesses, mobile } =
                    pixit.signalling_for(&placements);
                let network = Network::open(&links, trunks, accesses).await;
                network.map(|network| lab(network, mobile, pixit))
            }
        };
        Self { lab: lab.map(|lab| lab.until(stop)), opened }
    }

    /// A campaign on links that are open, in which a second attempt hides no flaw of the set-up.
    pub fn probing(network: Network, mobile: mobile::Config, pixit: &Pixit, stop: Stop) -> Self {
        let mut lab = lab(network, mobile, pixit).until(stop);
        lab.is_probing = true;
        Self { lab: Ok(lab), opened: (Instant::now(), Timestamp::now()) }
    }

    /// Waits for every link, trunk, line and BSS, and says how each stands.
    pub async fn survey(&self) -> Vec<Carrier> {
        let Ok(lab) = &self.lab else { return Vec::new() };
        lab.survey().await
    }

    /// Runs the case alone, and enters the outcome in its planned record.
    pub async fn run(&mut self, case: &Case, pixit: &Pixit, entry: &mut reports::Case) {
        self.run_all([(0, case)], pixit, 1, |_, result| result.enter(entry)).await;
    }

    /// Runs at most `most` of the cases at once, and tells `done` of each as it ends.
    pub async fn run_all(
        &mut self,
        jobs: impl IntoIterator<Item = Job<impl Deref<Target = Case>>>,
        pixit: &Pixit,
        most: usize,
        mut done: impl FnMut(usize, Ended),
    ) {
        let (instant, time) = self.opened;
        let mut done = |index, outcome: Outcome| {
            let started = reports::after(time, (outcome.started - instant).as_secs_f64());
            done(index, Ended::of(outcome, started));
        };
        match &mut self.lab {
            Ok(lab) => lab.run_all(jobs, pixit, most, done).await,
            Err(reason) => jobs.into_iter().for_each(|(index, _)| {
                done(index, Outcome::unstarted(Verdict::Error, reason.clone()));
            }),
        }
    }

    /// Closes the links, and gives the traffic that belonged to no case, timed from `started`.
    pub async fn close(self, started: Timestamp) -> Vec<reports::Message> {
        let Ok(lab) = self.lab else { return Vec::new() };
        let (instant, time) = self.opened;
        let before = time.duration_since(started).as_secs_f64().max(0.0);
        let mut messages = messages(lab.close().await, instant);
        messages.iter_mut().for_each(|message| message.seconds += before);
        messages
    }
}

fn lab(network: Network, mobile: mobile::Config, pixit: &Pixit) -> Lab {
    let management = Management::new(pixit.provisioning.clone(), pixit.records.clone());
    Lab::new(network, mobile, pixit.timers, management)
}
