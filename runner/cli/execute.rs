//! Runs the selected cases into a record, for `run` and `try`.

use std::io;
use std::num::NonZeroUsize;
use std::time::Instant;

use conform7_reports::{Case, Record};

use super::arguments::Files;
use super::interrupt::Interrupt;
use super::invocation::probe_command;
use super::output;
use super::progress::{News, Progress};
use crate::campaign::stub::Behaviour;
use crate::campaign::{self, Campaign, Ended, Inputs, Selection, Stop};

pub struct Execution<'a> {
    pub inputs: &'a Inputs,
    pub selections: &'a [Selection],
    /// Set if the stub is tested in process.
    pub stub: Option<&'a Behaviour>,
    /// The most cases to run at once.
    pub jobs: Option<NonZeroUsize>,
    /// When the command began.
    pub clock: Instant,
    pub news: News<'a>,
    /// What to tell someone who will not wait for the calls to be released.
    pub recovery: &'static str,
}

impl Execution<'_> {
    /// Enters each case in `record` as it ends, and hands it to `keep`.
    pub fn run(
        &self,
        record: &mut Record,
        keep: impl FnMut(&Case) -> io::Result<()>,
    ) -> io::Result<()> {
        campaign::block_on(self.stub.is_some(), self.conduct(record, keep))?
    }

    async fn conduct(
        &self,
        record: &mut Record,
        mut keep: impl FnMut(&Case) -> io::Result<()>,
    ) -> io::Result<()> {
        let Self { inputs, selections, stub, .. } = *self;
        let cases = inputs.suite.cases.iter().enumerate();
        let jobs: Vec<_> = cases.filter(|(index, _)| selections[*index].runs()).collect();
        let mut progress = Progress::new(&jobs, self.news)?;
        let stop = Stop::default();
        tokio::task::spawn_local(Interrupt::catch()?.watch(stop.clone(), self.recovery));
        let mut campaign = Campaign::open(inputs, selections, stub, stop.clone()).await;
        let (mut is_kept, mut crowded) = (true, 0);
        let done = |index: usize, ended: Ended| {
            crowded += usize::from(ended.needed_solitude());
            ended.enter(&mut record.cases[index]);
            // Testing on with nowhere to keep the results would only waste the bench's time.
            if let Err(error) = keep(&record.cases[index])
                && std::mem::take(&mut is_kept)
            {
                progress.say(output::complain, format!("error: {error}\n"));
                stop.call();
            }
            progress.announce(record, index);
        };
        // On the virtual time of the stub in process, company would save nothing.
        let most = self.jobs.map_or(if stub.is_some() { 1 } else { usize::MAX }, NonZeroUsize::get);
        campaign.run_all(&jobs, &inputs.pixit, most, done).await;
        progress.finish();
        if crowded > 0 {
            let warning = format!(
                "warning: cases that passed only when run again alone: {crowded}. Their observations \
                 say why; if the exchange cannot take so many calls at once, lower --jobs\n"
            );
            progress.say(output::complain, warning);
        }
        record.other_messages = campaign.close(record.started).await;
        record.seconds = self.clock.elapsed().as_secs_f64();
        record.runs[0].seconds = record.seconds;
        record.conclude();
        Ok(())
    }
}

/// Points to the probe, if some cases could not start.
pub fn advise(files: &Files, record: &Record) {
    if let Some(command) = probe_command(files)
        && record.cases.iter().any(Case::never_started)
    {
        output::complain(&format!("Some cases could not start. To see what to check: {command}\n"));
    }
}
