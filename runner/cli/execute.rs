//! Runs the selected cases into a record, for `run` and `try`.

use std::io;
use std::num::NonZeroUsize;
use std::time::Instant;

use conform7_reports::{Case, Message, Record};
use jiff::Timestamp;

use super::arguments::Files;
use super::interrupt::Interrupt;
use super::invocation::probe_command;
use super::output;
use super::progress::{News, Progress};
use crate::campaign::stub::Behaviour;
use crate::campaign::{self, Campaign, Ended, Inputs, Selection, Stop};
use crate::parallel;

/// So many of the stub's cases are entered at a time, as waking a thread costs a tenth of a case.
const BATCH: usize = 8;

pub struct Execution<'a> {
    /// Its cases are used up, so that their memory serves for the record.
    pub inputs: &'a mut Inputs,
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

/// A case that has run, with its place in the record. `None` follows the last.
type Delivery = Option<(usize, Ended)>;

impl Execution<'_> {
    /// Enters each case in `record` as it ends, and hands it to `keep`.
    pub fn run(
        self,
        record: &mut Record,
        mut keep: impl FnMut(&Case) -> io::Result<()> + Send,
    ) -> io::Result<()> {
        let cases = self.inputs.suite.cases.iter().enumerate();
        let jobs: Vec<_> = cases.filter(|(index, _)| self.selections[*index].runs()).collect();
        let mut progress = Progress::new(&jobs, self.news)?;
        let (is_stub, clock) = (self.stub.is_some(), self.clock);
        let (stop, started) = (Stop::default(), record.started);
        let (mut is_kept, mut crowded) = (true, 0);
        let mut enter = |delivery: Delivery| {
            let Some((index, ended)) = delivery else { return finish(&progress, crowded) };
            // The stub is some cases ahead. They would leave the record less chance of room.
            if is_stub && !is_kept {
                return;
            }
            crowded += usize::from(ended.needed_solitude);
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
        let conduct = |deliver: &mut dyn FnMut(Delivery)| {
            campaign::block_on(is_stub, self.conduct(&stop, started, deliver))?
        };
        // With a real exchange, a case is kept before the next begins.
        record.other_messages = match is_stub {
            true => parallel::pipe(
                |give| in_batches(conduct, give),
                |batch| batch.into_iter().for_each(&mut enter),
            ),
            false => conduct(&mut enter),
        }?;
        record.seconds = clock.elapsed().as_secs_f64();
        record.runs[0].seconds = record.seconds;
        record.conclude();
        Ok(())
    }

    /// Gives the traffic that belonged to no case, timed from `started`.
    async fn conduct(
        self,
        stop: &Stop,
        started: Timestamp,
        deliver: &mut dyn FnMut(Delivery),
    ) -> io::Result<Vec<Message>> {
        let Self { inputs, selections, stub, jobs, recovery, .. } = self;
        tokio::task::spawn_local(Interrupt::catch()?.watch(stop.clone(), recovery));
        let mut campaign = Campaign::open(inputs, selections, stub, stop.clone()).await;
        // On the virtual time of the stub in process, company would save nothing.
        let most = jobs.map_or(if stub.is_some() { 1 } else { usize::MAX }, NonZeroUsize::get);
        let done = |index, ended| deliver(Some((index, ended)));
        let cases = std::mem::take(&mut inputs.suite.cases).into_iter().map(Box::new).enumerate();
        let selected = cases.filter(|(index, _)| selections[*index].runs());
        campaign.run_all(selected, &inputs.pixit, most, done).await;
        deliver(None);
        Ok(campaign.close(started).await)
    }
}

fn in_batches<T, R>(make: impl FnOnce(&mut dyn FnMut(T)) -> R, give: &mut dyn FnMut(Vec<T>)) -> R {
    let mut batch = Vec::new();
    let made = make(&mut |thing| {
        batch.push(thing);
        if batch.len() == BATCH {
            give(std::mem::take(&mut batch));
        }
    });
    give(batch);
    made
}

fn finish(progress: &Progress, crowded: usize) {
    progress.finish();
    if crowded > 0 {
        let warning = format!(
            "warning: cases that passed only when run again alone: {crowded}. Their observations \
             say why; if the exchange cannot take so many calls at once, lower --jobs\n"
        );
        progress.say(output::complain, warning);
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
