//! Runs a small suite through the relay in four ways: one case at a time and side by side, each
//! against the sound stub and against one that leaks.

use std::process::Child;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use serde_json::Value;

use super::isup::{IAM, Isup, Side};
use super::meddler::{Meddle, Meddler, Wire};
use crate::support::{ANY_PORT, Folder, LEAK, Ran, cases, junit, tester, verdicts};

/// Each case has numbers of its own, so that it fails on a message of another's call.
const PURPOSES: [&str; 3] = [
    "
- id: SHOWN_NN
  <<: { title: t, role: outgoing_gateway, service: clip, checks: [X/1/x] }
  body:
    - { send: preceding, IAM: { calling_party_number: { nature: national, digits: '20794607NN' } } }
    - { expect: succeeding, IAM: { calling_party_number: { digits: '4420794607NN' } } }",
    "
- id: HIDDEN_NN
  <<: { title: t, role: outgoing_gateway, service: clir, checks: [X/1/x] }
  never: { succeeding: ['20794607NN'] }
  body:
    - send: preceding
      IAM: { calling_party_number: { nature: national, presentation: restricted, digits: '20794607NN' } }
    - { expect: succeeding, IAM: {} }",
    "
- id: INWARD_NN
  <<: { title: t, role: incoming_gateway, service: clip, checks: [X/1/x] }
  body:
    - { send: preceding, IAM: { calling_party_number: { nature: international, digits: '3319900570NN' } } }
    - { expect: succeeding, IAM: { calling_party_number: { digits: '3319900570NN' } } }",
];
const ANSWER: &str = "
    - { send: succeeding, ANM: { call_history_information: '00NN' } }
    - { expect: preceding, ANM: { call_history_information: '00NN' } }";

/// The case that the trouble is aimed at, and its calling number.
pub const VICTIM: &str = "SHOWN_02";
const VICTIMS_NUMBER: &str = "2079460702";
/// How many cases run side by side, unless a day says otherwise.
pub const JOBS: usize = 4;
/// No run comes near this, unless it would never end.
const PATIENCE: Duration = Duration::from_secs(120);

/// Whether it is the IAM of [`VICTIM`], on its way to the stub or from it.
pub fn is_victims(message: &Isup, from: Side) -> bool {
    message.is(from, IAM) && message.holds(VICTIMS_NUMBER)
}

/// Does `act` when the stub first sends the victim's IAM. It says whether that IAM travels on.
pub fn at_victims_call(act: impl FnOnce(&Isup, &mut Wire) -> bool + Send + 'static) -> Meddle {
    let mut act = Some(act);
    Box::new(move |message, wire| {
        act.take_if(|_| is_victims(message, Side::Stub)).is_none_or(|act| act(message, wire))
    })
}

#[derive(Debug, Clone, Copy)]
pub struct Way {
    pub alone: bool,
    pub leaking: bool,
}

#[derive(Clone, Copy)]
pub struct Day {
    pub cases: usize,
    pub jobs: usize,
    /// Every other case calls the opposite way, on the same two trunks.
    pub both_ways: bool,
    /// A second stub stands by.
    pub spare: bool,
    /// Further arguments of the stub, of the tester, and of both.
    pub stub: &'static str,
    pub tester: &'static str,
    pub both: &'static str,
}

pub const DAY: Day =
    Day { cases: 10, jobs: JOBS, both_ways: false, spare: false, stub: "", tester: "", both: "" };
/// For a day whose point is a time-out.
pub const HASTY: Day = Day { tester: "--set timers.response=1s --set timers.link=2s", ..DAY };

impl Day {
    pub fn run(self, meddle: impl Fn(Way) -> Meddle + Sync, check: impl Fn(&Evening) + Sync) {
        let (meddle, check) = (&meddle, &check);
        thread::scope(|scope| {
            for (alone, leaking) in [(true, false), (true, true), (false, false), (false, true)] {
                let way = Way { alone, leaking };
                let name = format!("{}, {way:?}", thread::current().name().unwrap_or_default());
                let work = move || check(&self.once(way, meddle(way)));
                thread::Builder::new().name(name).spawn_scoped(scope, work).unwrap();
            }
        });
    }

    /// Runs a day that must change no verdict at all.
    pub fn harmless(self, meddle: impl Fn(Way) -> Meddle + Sync) {
        self.run(meddle, |evening| assert_eq!(evening.changed(), [], "{}", evening.out));
    }

    fn once(self, way: Way, meddle: Meddle) -> Evening {
        let folder = Folder::new();
        self.write_suite(&folder);
        let fault = if way.leaking { format!("--fault {LEAK}") } else { String::new() };
        let stub = || folder.stub(&format!("{ANY_PORT} {fault} {} {}", self.stub, self.both));
        let meddler = Meddler::start((0..=u8::from(self.spare)).map(|_| stub()).collect(), meddle);
        let jobs = if way.alone { 1 } else { self.jobs };
        let timers = "--set timers.response=20s --set timers.link=20s";
        let timers = if self.tester.contains("timers") { "" } else { timers };
        let arguments =
            format!("--suite suite --jobs {jobs} {timers} {} {}", self.tester, self.both);
        let (record, out) = ended(&folder, folder.start(&tester(meddler.address, &arguments)));
        assert_eq!(cases(&record).len(), self.cases);
        Evening { way, record, out, seen: meddler.seen() }
    }

    fn write_suite(self, folder: &Folder) {
        let purpose = |index: usize| {
            let kind =
                if self.both_ways && index % 2 == 1 { 2 } else { usize::from(index % 3 == 1) };
            [PURPOSES[kind], ANSWER].concat().replace("NN", &format!("{index:02}"))
        };
        folder.write_suite(
            &(0..self.cases).map(purpose).collect::<String>(),
            "outgoing_gateway, incoming_gateway",
        );
    }
}

/// Waits for a run into `net` to end by itself, checks its reports and that its exit code fits its
/// verdicts, and gives its record and what it printed.
pub fn ended(folder: &Folder, run: Child) -> (Value, String) {
    let (id, (sender, end)) = (run.id(), mpsc::channel());
    thread::spawn(move || sender.send(Ran::of(run)).is_ok());
    let ran = end.recv_timeout(PATIENCE).unwrap_or_else(|error| {
        if error == RecvTimeoutError::Timeout {
            folder.tool("sh", &["-c", &format!("kill -KILL {id}")]);
        }
        panic!("the run did not end by itself");
    });
    assert_ne!(ran.code, 2, "{}", ran.err);
    let record = folder.record("net");
    let count = |verdict| cases(&record).iter().filter(|case| case["verdict"] == verdict).count();
    let unclean = cases(&record).len() - count("pass");
    let ran = ran.exits(if count("fail") > 0 { 1 } else { 3 * i32::from(unclean > 0) });
    let marked = junit(&folder.read("net/junit.xml"));
    for (id, verdict) in verdicts(&record) {
        assert_eq!(marked.iter().any(|(name, ..)| name == id), verdict != "pass");
    }
    for report in ["report.html", "pctr.html", "trace.pcapng"] {
        assert!(folder.read("net/SHA256SUMS").contains(report));
    }
    folder.run("verify net").exits(0);
    (record, ran.out)
}

/// What one run came to.
pub struct Evening {
    pub way: Way,
    pub record: Value,
    pub out: String,
    /// Each ISUP message that reached the relay, with the number of its connection.
    pub seen: Vec<(usize, Isup)>,
}

impl Evening {
    /// Each case whose verdict is not that of a good day, with the verdict that it has.
    pub fn changed(&self) -> Vec<(&str, &str)> {
        let due =
            |id: &str| if self.way.leaking && id.starts_with("HIDDEN") { "fail" } else { "pass" };
        let mut all = verdicts(&self.record);
        all.retain(|(id, verdict)| *verdict != due(id));
        all
    }

    /// Checks that only the cases under way at one time were changed, and only to `verdict`.
    #[track_caller]
    pub fn spoilt_only_the_running(&self, verdict: &str) {
        let changed = self.changed();
        assert!(changed.iter().all(|(_, other)| *other == verdict), "{}", self.out);
        assert!(changed.len() <= JOBS, "{}", self.out);
        assert!(!self.way.alone || changed.iter().all(|(id, _)| *id == VICTIM), "{}", self.out);
    }

    /// Checks that the cases from some point on have `verdict`, and the others that of a good day.
    /// One at a time, that point is the `first`.
    #[track_caller]
    pub fn spoilt_the_rest(&self, first: usize, verdict: &str) {
        let (changed, all) = (self.changed(), cases(&self.record).len());
        assert!(changed.iter().all(|(_, other)| *other == verdict), "{}", self.out);
        let (rest, leeway) = (all - first, if self.way.alone { 0 } else { JOBS });
        assert!(changed.len().abs_diff(rest) <= leeway, "{}", self.out);
        assert_eq!(cases(&self.record)[all - 1]["verdict"], verdict, "{}", self.out);
    }

    #[track_caller]
    pub fn says(&self, text: &str) {
        assert!(self.record.to_string().contains(text), "no {text:?} in\n{}", self.out);
    }

    /// The messages of one kind from one side.
    pub fn sent(&self, from: Side, kind: u8) -> impl Iterator<Item = &Isup> {
        self.seen.iter().map(|(_, message)| message).filter(move |message| message.is(from, kind))
    }
}
