//! `conform7 run`.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::rc::Rc;

use conform7_link::Network;
use conform7_reports::{self as reports, FORMAT, Record, Stub, Summary, Verdict, text};
use indicatif::{ProgressBar, ProgressStyle};
use tokio::time::Instant;

use super::arguments::Run;
use super::interrupt::Interrupt;
use super::{Exit, evidence, load, output};
use crate::campaign::stub::{self, Behaviour};
use crate::campaign::{self, Inputs, Lab, Selection, case_record, message_records};
use crate::engine::Outcome;
use crate::input::Diagnostics;
use crate::suite::Case;

pub fn run(arguments: &Run) -> Exit {
    let (started, clock) = (jiff::Timestamp::now(), std::time::Instant::now());
    let behaviour = load::behaviour(&arguments.departures)?;
    let in_process = arguments.files.pixit.is_none();
    if !in_process && (behaviour.fault.is_some() || !behaviour.quirks.is_empty()) {
        let cause =
            "--fault and --quirk act on the built-in stub, but --pixit names another exchange";
        return Err(Diagnostics::of(cause, "give them to `conform7 stub`, or drop --pixit").into());
    }
    let inputs = load::inputs(&arguments.files, behaviour.fault)?;
    let filter = load::filter(&arguments.narrowing, &inputs.proforma)?;
    let dir = evidence::prepare(arguments.out.as_deref(), arguments.force, started)?;
    output::complain(&load::hidden_fault(&behaviour, &inputs.pics).unwrap_or_default());
    if !in_process && arguments.files.pics.is_none() {
        output::complain(
            "warning: there is no --pics, so the exchange is held to the stub's answers\n",
        );
    }

    let selections: Vec<_> = inputs
        .suite
        .cases
        .iter()
        .map(|case| (case, campaign::select(case, &inputs, &filter)))
        .collect();
    let mut record = blank_record(arguments, &inputs, in_process.then_some(&behaviour), started);
    record.problems = selection_problems(&selections);
    output::print(&text::static_review(&record.static_review, false));
    let work = execute(&inputs, &selections, in_process.then_some(&behaviour), &mut record);
    campaign::block_on(in_process, work)??;

    record.seconds = clock.elapsed().as_secs_f64();
    record.summary = Summary::of(&record.cases, &record.static_review, &record.problems);
    let written = evidence::write(&dir, &record, &arguments.report);
    output::print(&text::summary(&record));
    written?;
    output::print(&format!("Reports are in {}\n", dir.display()));
    Ok(record.summary.exit_code)
}

fn selection_problems(selections: &[(&Case, Selection)]) -> Vec<String> {
    let any =
        |wanted: fn(&Selection) -> bool| selections.iter().any(|(_, selection)| wanted(selection));
    let unreachable =
        selections.iter().filter(|(_, selection)| matches!(selection, Selection::Unreachable));
    let mut problems: BTreeSet<_> =
        unreachable.filter_map(|(case, selection)| selection.reason(case)).collect();
    if problems.is_empty() && !any(|selection| matches!(selection, Selection::Run(_))) {
        problems.insert(if any(|selection| matches!(selection, Selection::Filtered)) {
            "no case ran: the filter matches none that the PICS selects; `conform7 list` shows them"
                .into()
        } else {
            "no case ran: the PICS selects none".into()
        });
    }
    problems.into_iter().collect()
}

/// Runs the selected cases into `record`, showing each that does not pass as it ends.
async fn execute(
    inputs: &Inputs,
    selections: &[(&Case, Selection<'_>)],
    stub: Option<&Behaviour>,
    record: &mut Record,
) -> std::io::Result<()> {
    let start = Instant::now();
    let routes = selections.iter().filter_map(|(_, selection)| match selection {
        Selection::Run(route) => Some(*route),
        _ => None,
    });
    let routes: Vec<_> = routes.collect();
    let interrupted = Rc::new(Cell::new(false));
    let mut lab = match stub {
        Some(behaviour) => Ok(stub::in_process(&inputs.pics, &inputs.pixit, behaviour)),
        None => {
            tokio::task::spawn_local(watch(Interrupt::catch()?, Rc::clone(&interrupted)));
            let (links, trunks) = inputs.pixit.signalling_for(&routes);
            Network::open(&links, trunks)
                .await
                .map(|network| Lab::new(network, inputs.pixit.timers))
        }
    };
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}")
        .map_err(std::io::Error::other)?;
    let progress = ProgressBar::new(routes.len() as u64).with_style(style);
    let mut cut_short = false;
    for (case, selection) in selections {
        let result = match (selection, &mut lab) {
            (Selection::Run(_), _) if interrupted.get() => {
                cut_short = true;
                Err((Verdict::NotRun, "interrupted".into()))
            }
            (Selection::Run(_), Err(reason)) => {
                Ok(Outcome::unstarted(Verdict::Error, reason.clone()))
            }
            (Selection::Run(route), Ok(lab)) => {
                progress.set_message(case.id.clone());
                let outcome = lab.run(case, route).await;
                progress.inc(1);
                Ok(outcome)
            }
            (Selection::NotApplicable(reason), _) => Err((Verdict::NotApplicable, reason.clone())),
            (other, _) => Err((Verdict::NotRun, other.reason(case).unwrap_or_default())),
        };
        let entry = case_record(case, &inputs.pics, result);
        announce(&entry, record, &progress);
        record.cases.push(entry);
    }
    progress.finish_and_clear();
    if cut_short {
        record.problems.push("the run was interrupted".into());
    }
    if let Ok(lab) = lab {
        record.other_messages = message_records(lab.close().await, start);
    }
    Ok(())
}

/// What keeps case after case from starting is told once, as a problem of the run.
fn announce(case: &reports::Case, record: &mut Record, progress: &ProgressBar) {
    match (case.verdict, &case.reason) {
        (Verdict::Pass | Verdict::NotRun | Verdict::NotApplicable, _) => {}
        (_, Some(reason)) if case.messages.is_empty() && case.verdict != Verdict::Fail => {
            if !record.problems.contains(reason) {
                record.problems.push(reason.clone());
            }
        }
        _ => progress.suspend(|| output::print(&format!("{}\n", text::case(record, case)))),
    }
}

/// The first signal lets the running case end and clear its calls. The second ends the program.
async fn watch(mut interrupt: Interrupt, interrupted: Rc<Cell<bool>>) {
    interrupt.next().await;
    interrupted.set(true);
    output::complain("\nStopping after this case. Interrupt again to quit with no reports.\n");
    interrupt.next().await;
    std::process::exit(super::NO_ANSWER.into());
}

fn blank_record(
    arguments: &Run,
    inputs: &Inputs,
    stub: Option<&Behaviour>,
    started: jiff::Timestamp,
) -> Record {
    let Inputs { proforma, pics, pixit, suite } = inputs;
    Record {
        format: FORMAT,
        summary: Summary::default(),
        tool_version: env!("CARGO_PKG_VERSION").into(),
        started,
        seconds: 0.0,
        stub: stub.map(|behaviour| Stub {
            fault: behaviour.fault.map(|fault| fault.name.into()),
            quirks: behaviour.quirks.iter().map(|quirk| quirk.name.into()).collect(),
        }),
        implementation: pics.implementation.clone(),
        laboratory: pixit.laboratory.clone(),
        client: pixit.client.clone(),
        answers: proforma
            .names()
            .into_iter()
            .map(|item| (item.into(), pics.claims(item)))
            .collect(),
        static_review: campaign::review(inputs),
        problems: Vec::new(),
        command: command(arguments),
        requirements: suite.requirements.clone(),
        cases: Vec::new(),
        other_messages: Vec::new(),
    }
}

/// The command that repeats the run without its filters, quoted for a shell.
fn command(Run { files, departures, .. }: &Run) -> String {
    let paths = [("--pics", &files.pics), ("--pixit", &files.pixit), ("--suite", &files.suite)];
    let flags = (paths
        .into_iter()
        .filter_map(|(flag, path)| Some((flag, path.as_ref()?.display().to_string()))))
    .chain(files.set.iter().map(|setting| ("--set", setting.clone())))
    .chain(departures.fault.iter().map(|fault| ("--fault", fault.clone())))
    .chain(departures.quirk.iter().map(|quirk| ("--quirk", quirk.clone())));
    flags.fold("conform7 run".into(), |line, (flag, value)| {
        if value.chars().all(|c| c.is_alphanumeric() || "_-./:=,+".contains(c)) {
            format!("{line} {flag} {value}")
        } else {
            format!("{line} {flag} '{}'", value.replace('\'', r"'\''"))
        }
    })
}
