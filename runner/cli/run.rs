//! `conform7 run`.

use std::collections::BTreeMap;
use std::io;
use std::num::NonZeroUsize;

use conform7_reports::{Baseline, Change, Record, text};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::arguments::Run;
use super::folder::{Folder, Journal};
use super::interrupt::Interrupt;
use super::invocation::{invocation, probe_command};
use super::spool::Spool;
use super::{Exit, load, output, publish, stored};
use crate::campaign::stub::Behaviour;
use crate::campaign::{self, Campaign, Ended, Inputs, Selection, Stop};
use crate::input::Diagnostics;

pub fn run(arguments: &Run) -> Exit {
    let (started, clock) = (jiff::Timestamp::now(), std::time::Instant::now());
    let Run { files, narrowing, departures, outputs, shard, .. } = arguments;
    let behaviour = load::behaviour(departures)?;
    let in_process = files.pixit.is_none();
    if !in_process && (behaviour.fault.is_some() || !behaviour.quirks.is_empty()) {
        let cause =
            "--fault and --quirk act on the built-in stub, but --pixit names another exchange";
        return Err(Diagnostics::of(cause, "give them to `conform7 stub`, or drop --pixit").into());
    }
    let reports = publish::chosen(&outputs.report)?;
    let inputs = load::inputs(files, behaviour.fault)?;
    let filter = load::filter(narrowing, &inputs.proforma)?;
    let baseline = outputs.baseline.as_deref().map(stored::baseline).transpose()?;
    let folder = Folder::fresh(arguments.out.as_deref(), outputs.force, started)?;
    output::complain(&load::hidden_fault(&behaviour, &inputs.pics).unwrap_or_default());
    if !in_process && files.pics.is_none() {
        output::complain(
            "warning: there is no --pics, so the exchange is held to the stub's answers\n",
        );
    }

    let selections = campaign::select_all(&inputs, &filter, *shard);
    let invocation = invocation(files, (departures, &behaviour), narrowing, *shard);
    let stub = invocation.stub;
    let mut record = campaign::planned(&inputs, &selections, invocation, started);
    output::print(&text::static_review(&record.static_review, false));
    let mut journal = folder.journal(&record)?;
    let mut progress = Progress::new(&selections, baseline.as_ref())?;
    // A bar would draw over the questions, and the id of a case would hint at their answers.
    let mut cases = inputs.suite.cases.iter().zip(&selections);
    if cases.any(|(case, selection)| selection.runs() && case.has_operator()) {
        progress.bar.set_draw_target(ProgressDrawTarget::hidden());
        // What is said of one case must come before the questions of the next.
        progress.spool = Spool::default();
    }
    // On the virtual time of the stub in process, company would save nothing.
    let most = arguments.jobs.map_or(if in_process { 1 } else { usize::MAX }, NonZeroUsize::get);
    let work =
        execute(&inputs, &selections, (stub, most), &mut record, &mut journal, &mut progress);
    campaign::block_on(in_process, work)??;
    // The compiled suite is as large as the reports that are about to be made.
    drop(inputs);

    record.seconds = clock.elapsed().as_secs_f64();
    record.runs[0].seconds = record.seconds;
    drop(progress);
    record.conclude();
    if let Some(baseline) = baseline {
        stored::judge(&baseline, &mut record);
    }
    let code = publish::publish(&folder, &record, None, &reports, outputs.force)?;
    if let Some(command) = probe_command(files)
        && record.cases.iter().any(conform7_reports::Case::never_started)
    {
        output::complain(&format!("Some cases could not start. To see what to check: {command}\n"));
    }
    // The process is about to end, which frees it sooner.
    std::mem::forget(record);
    Ok(code)
}

/// Runs the selected cases into `record`, and into the journal as each ends.
async fn execute(
    inputs: &Inputs,
    selections: &[Selection],
    (stub, most): (Option<&Behaviour>, usize),
    record: &mut Record,
    journal: &mut Journal,
    progress: &mut Progress<'_>,
) -> io::Result<()> {
    let stop = Stop::default();
    let recovery = "`conform7 report DIR` recovers the finished cases.\n";
    tokio::task::spawn_local(Interrupt::catch()?.watch(stop.clone(), recovery));
    let mut campaign = Campaign::open(inputs, selections, stub, stop.clone()).await;
    let cases = inputs.suite.cases.iter().enumerate();
    let jobs: Vec<_> = cases.filter(|(index, _)| selections[*index].runs()).collect();
    let (mut is_kept, mut crowded) = (true, 0);
    let done = |index: usize, ended: Ended| {
        crowded += usize::from(ended.needed_solitude());
        ended.enter(&mut record.cases[index]);
        // Testing on with nowhere to keep the results would only waste the bench's time.
        if let Err(error) = journal.append(&record.cases[index])
            && std::mem::take(&mut is_kept)
        {
            progress.say(output::complain, format!("error: {error}\n"));
            stop.call();
        }
        progress.announce(record, index);
    };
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
    Ok(())
}

/// What the terminal shows while cases run.
struct Progress<'a> {
    bar: ProgressBar,
    /// Without a terminal there is no bar, and no reason to wake the spool for each case.
    has_bar: bool,
    spool: Spool,
    baseline: Option<&'a Baseline>,
    /// The cases that are yet to be announced, with what to say of those that have ended. They
    /// are announced in the order of the suite, so that two runs read alike.
    due: BTreeMap<usize, Option<String>>,
}

impl<'a> Progress<'a> {
    fn new(selections: &[Selection], baseline: Option<&'a Baseline>) -> io::Result<Self> {
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
        let running = (0..selections.len()).filter(|index| selections[*index].runs());
        let due: BTreeMap<_, _> = running.map(|index| (index, None)).collect();
        let bar = ProgressBar::new(due.len() as u64).with_style(style.map_err(io::Error::other)?);
        Ok(Self { has_bar: !bar.is_hidden(), bar, spool: Spool::start()?, baseline, due })
    }

    /// The bar is locked while something is printed, so only the spool may touch it.
    fn draw(&self, change: impl FnOnce(ProgressBar) + Send + 'static) {
        let bar = self.bar.clone();
        self.spool.add(|| change(bar));
    }

    fn advance(&self, change: impl FnOnce(ProgressBar) + Send + 'static) {
        if self.has_bar {
            self.draw(change);
        }
    }

    fn say(&self, print: fn(&str), text: String) {
        self.draw(move |bar| bar.suspend(|| print(&text)));
    }

    fn announce(&mut self, record: &Record, index: usize) {
        let case = &record.cases[index];
        self.advance(|bar| bar.inc(1));
        let known = self.baseline.is_some_and(|b| b.change(case) == Some(Change::Known));
        self.due.insert(index, Some(text::news(record, case, known).unwrap_or_default()));
        while let Some(first) = self.due.first_entry() {
            if first.get().is_none() {
                let id = record.cases[*first.key()].id.clone();
                return self.advance(|bar| bar.set_message(id));
            }
            if let Some(news) = first.remove().filter(|news| !news.is_empty()) {
                self.say(output::print, news);
            }
        }
    }

    /// Says what has waited behind a case that never ended.
    fn finish(&self) {
        self.draw(|bar| bar.finish_and_clear());
        self.say(output::print, self.due.values().flatten().map(String::as_str).collect());
    }
}
