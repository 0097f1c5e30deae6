//! The cases as tests of `cargo test` and nextest, whose command line is libtest's.

use std::fs::File;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::mpsc;
use std::thread;

use conform7_reports::{Record, Verdict, printable, text};
use libtest_mimic::{Arguments, Completion, Failed, Trial};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};

use super::arguments::{Departures, Files, Narrowing};
use super::invocation::invocation;
use super::{CLEAN, Error, Exit, conclude, load};
use crate::campaign::stub::Behaviour;
use crate::campaign::{self, Campaign, Filter, Inputs, Selection, Stop};

/// The exit code of libtest when a test fails.
const TESTS_FAILED: u8 = 101;

/// Makes each case of the suite a test under `cargo test` and `cargo nextest run`.
///
/// Call it from a test target that has `harness = false`:
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     conform7::Harness::new().pics("lab/exchange.pics.yaml").pixit("lab/exchange.pixit.yaml").run()
/// }
/// ```
///
/// A case that the PICS deselects is ignored, with the reason. Any other verdict but `pass` fails
/// the test. The static review is one more test, `static_review`.
#[derive(Default)]
#[must_use]
pub struct Harness(Files);

impl Harness {
    /// A harness for the built-in suite against the built-in stub.
    pub fn new() -> Self {
        Self::default()
    }

    /// What the supplier declares, as `conform7 run --pics`.
    pub fn pics(mut self, file: impl Into<PathBuf>) -> Self {
        self.0.pics = Some(file.into());
        self
    }

    /// How to reach the exchange, as `--pixit`.
    pub fn pixit(mut self, file: impl Into<PathBuf>) -> Self {
        self.0.pixit = Some(file.into());
        self
    }

    /// A suite on disk in place of the built-in one, as `--suite`.
    pub fn suite(mut self, folder: impl Into<PathBuf>) -> Self {
        self.0.suite = Some(folder.into());
        self
    }

    /// Overrides a PIXIT entry or a PICS item, as `--set KEY=VALUE`.
    pub fn set(mut self, key: &str, value: &str) -> Self {
        self.0.set.push(format!("{key}={value}"));
        self
    }

    /// Lists or runs the tests that the process's arguments ask for. The exit code is 0 if they
    /// pass, 101 if one fails, and 2 for a bad input file.
    #[must_use = "return it from `main`, or the tests cannot fail"]
    pub fn run(self) -> ExitCode {
        conclude(tests(&self.0, Arguments::from_args()))
    }
}

/// The index of a case to run, and where its result goes.
type Request = (usize, mpsc::Sender<Result<(), Failed>>);

/// libtest-mimic runs on a thread of its own and asks this one for each case, because a test must
/// be `Send` and a campaign is not.
fn tests(files: &Files, mut arguments: Arguments) -> Exit {
    let inputs = load::inputs(files, None)?;
    let mut selections = campaign::select_all(&inputs, &Filter::default(), None);
    let behaviour = Behaviour::default();
    let invocation =
        invocation(files, (&Departures::default(), &behaviour), &Narrowing::default(), None);
    let stub = invocation.stub;
    let record = campaign::planned(&inputs, &selections, invocation, jiff::Timestamp::now());

    let (sender, requests) = unbounded_channel();
    let mut trials = vec![review(&record)];
    for (index, (case, selection)) in record.cases.iter().zip(&mut selections).enumerate() {
        let trial = trial(&case.id, index, selection, case.reason.clone(), &sender, &arguments);
        // The links of the cases that are left out stay closed.
        if arguments.is_filtered_out(&trial) {
            *selection = Selection::Filtered;
        }
        trials.push(trial);
    }
    drop(sender);
    arguments.test_threads = Some(1);
    let tests = thread::spawn(move || libtest_mimic::run(&arguments, trials));
    let work = serve(requests, files, &inputs, &selections, stub, record);
    campaign::block_on(stub.is_some(), work)?;
    let conclusion =
        tests.join().map_err(|_| Error::Tester("the tests' thread broke off".into()))?;
    Ok(if conclusion.has_failed() { TESTS_FAILED } else { CLEAN })
}

fn review(record: &Record) -> Trial {
    let findings = text::static_review(&record.static_review, false);
    let passed = record.static_review.passed;
    Trial::test(
        "static_review",
        move || if passed { Ok(()) } else { Err(printable(&findings).into()) },
    )
}

fn trial(
    id: &str,
    index: usize,
    selection: &Selection,
    reason: Option<String>,
    requests: &UnboundedSender<Request>,
    arguments: &Arguments,
) -> Trial {
    let reason = reason.unwrap_or_default();
    match selection {
        Selection::Run => {
            let requests = requests.clone();
            Trial::test(id, move || {
                let (reply, result) = mpsc::channel();
                requests.send((index, reply))?;
                result.recv()?
            })
        }
        // nextest takes any test that exits with 0 for a pass, even one that it ran by force.
        Selection::NotApplicable(_) if std::env::var_os("NEXTEST").is_some() => {
            Trial::test(id, move || Err(format!("not applicable: {reason}").into()))
                .with_ignored_flag(true)
        }
        // Only a test that runs can give its reason, and only one with the flag is listed as ignored.
        Selection::NotApplicable(_) => {
            Trial::ignorable_test(id, move || Ok(Completion::ignored_with(reason)))
                .with_ignored_flag(arguments.list || arguments.ignored)
        }
        _ => Trial::test(id, move || Err(reason.into())),
    }
}

/// Runs the cases that are asked for. The links are opened for the first of them.
async fn serve(
    mut requests: UnboundedReceiver<Request>,
    files: &Files,
    inputs: &Inputs,
    selections: &[Selection],
    stub: Option<&Behaviour>,
    mut record: Record,
) {
    let mut next = requests.recv().await;
    if next.is_none() {
        return;
    }
    // nextest runs each test in a process of its own, many at once, and they share one exchange.
    let _turn = files
        .pixit
        .as_ref()
        .and_then(|path| File::open(path).ok().filter(|file| file.lock().is_ok()));
    let mut campaign = Campaign::open(inputs, selections, stub, Stop::default()).await;
    while let Some((index, reply)) = next {
        campaign.run(&inputs.suite.cases[index], &inputs.pixit, &mut record.cases[index]).await;
        let case = &record.cases[index];
        let failure = || printable(&text::case_in_full(&record, case)).into();
        // The test is waiting for this, unless its thread has broken off.
        let _ = reply.send(if case.verdict == Verdict::Pass { Ok(()) } else { Err(failure()) });
        next = requests.recv().await;
    }
    campaign.close(record.started).await;
}
