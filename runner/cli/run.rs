//! `conform7 run`.

use std::io;

use conform7_reports::{Baseline, Case, Change, Record, text};
use indicatif::{ProgressBar, ProgressStyle};

use super::arguments::Run;
use super::folder::{Folder, Journal};
use super::interrupt::Interrupt;
use super::invocation::invocation;
use super::{Exit, NO_ANSWER, load, output, publish, stored};
use crate::campaign::stub::Behaviour;
use crate::campaign::{self, Campaign, Inputs, Selection, Stop};
use crate::input::Diagnostics;

/// `timeout` and some CI runners signal a process and then its group. So soon, that is one signal.
const ECHO: std::time::Duration = std::time::Duration::from_millis(300);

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
    let progress = Progress::new(&selections, baseline.as_ref())?;
    let work = execute(&inputs, &selections, stub, &mut record, &mut journal, progress);
    campaign::block_on(in_process, work)??;
    // The compiled suite is as large as the reports that are about to be made.
    drop(inputs);

    record.seconds = clock.elapsed().as_secs_f64();
    record.runs[0].seconds = record.seconds;
    record.conclude();
    if let Some(baseline) = baseline {
        stored::judge(&baseline, &mut record);
    }
    publish::publish(&folder, &record, &record.to_json()?, &reports, outputs.force)
}

/// Runs the selected cases into `record`, and into the journal as each ends.
async fn execute(
    inputs: &Inputs,
    selections: &[Selection],
    stub: Option<&Behaviour>,
    record: &mut Record,
    journal: &mut Journal,
    progress: Progress<'_>,
) -> io::Result<()> {
    let stop = Stop::default();
    tokio::task::spawn_local(watch(Interrupt::catch()?, stop.clone()));
    let mut campaign = Campaign::open(inputs, selections, stub, stop.clone()).await;
    for (index, (case, selection)) in inputs.suite.cases.iter().zip(selections).enumerate() {
        if !selection.runs() || stop.is_called() {
            continue;
        }
        progress.bar.set_message(case.id.clone());
        campaign.run(case, &inputs.pixit, &mut record.cases[index]).await;
        // Testing on with nowhere to keep the results would only waste the bench's time.
        if let Err(error) = journal.append(&record.cases[index]) {
            progress.bar.suspend(|| output::complain(&format!("error: {error}\n")));
            stop.call();
        }
        progress.announce(record, &record.cases[index]);
    }
    progress.bar.finish_and_clear();
    record.other_messages = campaign.close(record.started).await;
    Ok(())
}

/// What the terminal shows while cases run.
struct Progress<'a> {
    bar: ProgressBar,
    baseline: Option<&'a Baseline>,
}

impl<'a> Progress<'a> {
    fn new(selections: &[Selection], baseline: Option<&'a Baseline>) -> io::Result<Self> {
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
        let bar =
            ProgressBar::new(selections.iter().filter(|selection| selection.runs()).count() as u64);
        Ok(Self { bar: bar.with_style(style.map_err(io::Error::other)?), baseline })
    }

    fn announce(&self, record: &Record, case: &Case) {
        self.bar.inc(1);
        let known = self.baseline.is_some_and(|b| b.change(case) == Some(Change::Known));
        if let Some(news) = text::news(record, case, known) {
            self.bar.suspend(|| output::print(&news));
        }
    }
}

/// The first signal breaks off the running case and clears its calls. The second ends the program.
async fn watch(mut interrupt: Interrupt, stop: Stop) {
    interrupt.next().await;
    stop.call();
    output::complain("\nReleasing the calls. Interrupt again to quit at once.\n");
    let first = std::time::Instant::now();
    while first.elapsed() < ECHO {
        interrupt.next().await;
    }
    output::complain("`conform7 report DIR` recovers the finished cases.\n");
    std::process::exit(NO_ANSWER.into());
}
