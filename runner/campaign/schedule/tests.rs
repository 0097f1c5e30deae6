//! Company changes no verdict: the stub in process, with its cases side by side and one by one.

use std::collections::BTreeMap;
use std::time::Duration;

use conform7_link::{Network, Signal};
use conform7_reports::Verdict;
use conform7_stub::{Fault, faults, quirks};
use tokio::task::spawn_local;
use tokio::time::{Instant, sleep, sleep_until};

use super::{Job, Outcome, Pixit};
use crate::campaign::stub::{self, Behaviour, Console, Host};
use crate::campaign::{Lab, Management, Stop, block_on, built_in};
use crate::pics::Pics;
use crate::suite::{Case, Suite};

/// One in so many faults is tried, unless `CONFORM7_EVERY_FAULT` is set.
const SAMPLE: usize = 37;

struct Rig {
    all_pics: Vec<Pics>,
    pixit: Pixit,
    suite: Suite,
    /// How long the exchange works on each message before it reads the next, if it takes any time.
    toil: Option<Duration>,
    /// When the run is interrupted, if it is.
    stop: Option<Duration>,
}

struct NoConsole;

impl Console for NoConsole {
    fn orders(&mut self) -> String {
        String::new()
    }

    async fn rung(&self) {
        std::future::pending().await
    }

    fn store(&mut self, _: &str) {}
}

/// Joins the trunks of two networks. What the tester sends queues, and takes `toil` to pass.
async fn queue(mut tester: Network, mut exchange: Network, toil: Duration) {
    let mut free = Instant::now();
    loop {
        let next = async {
            sleep_until(free).await;
            tester.receive(None).await
        };
        tokio::select! {
            signal = next => if let Some(Signal::Octets { trunk, octets, .. }) = signal {
                exchange.send(trunk, octets);
                free = Instant::now() + toil;
            },
            Some(signal) = exchange.receive(None) => if let Signal::Octets { trunk, octets, .. } = signal {
                tester.send(trunk, octets);
                // Two answers to one message do not arrive at one instant.
                sleep(Duration::from_millis(1)).await;
            },
        }
    }
}

impl Rig {
    fn new() -> Self {
        let (all_pics, pixit, suite) = built_in();
        Self { all_pics, pixit, suite, toil: None, stop: None }
    }

    fn toiling(&self, host: Host, toil: Duration) -> Lab {
        let [(tester, near), (far, mut exchange)] =
            [(); 2].map(|()| Network::pair(&self.pixit.trunks, &[]));
        spawn_local(queue(near, far, toil));
        spawn_local(async move { stub::serve(&mut exchange, host, NoConsole).await });
        Lab::new(tester, Default::default(), self.pixit.timers, Management::new(None, None))
    }

    /// The cases of the fault's role that do not pass.
    fn unclean(&self, fault: &'static Fault, most: usize) -> Vec<(&str, Verdict)> {
        let behaviour = Behaviour { fault: Some(fault), quirks: Vec::new() };
        let outcomes = self.run(&behaviour, |c| c.purpose.role.name == fault.role.name(), most);
        let bad = outcomes.into_iter().filter(|(_, outcome)| outcome.verdict != Verdict::Pass);
        bad.map(|(case, outcome)| (case.id.as_str(), outcome.verdict)).collect()
    }

    fn run(
        &self,
        behaviour: &Behaviour,
        wanted: impl Fn(&Case) -> bool,
        most: usize,
    ) -> Vec<(&Case, Outcome)> {
        let shows = |pics: &&Pics| behaviour.fault.is_none_or(|fault| stub::can_show(fault, pics));
        let pics = self.all_pics.iter().find(shows).unwrap();
        let cases = self.suite.cases.iter().enumerate();
        let jobs: Vec<Job<_>> = cases
            .filter(|(_, case)| wanted(case) && pics.rejects(&case.select).is_none())
            .collect();
        let placements: Vec<_> = jobs.iter().map(|job| job.1.placement.as_ref().unwrap()).collect();
        let mut outcomes = BTreeMap::new();
        let work = async {
            let lab = match self.toil {
                None => stub::in_process(pics, &self.pixit, behaviour, &placements),
                Some(toil) => self.toiling(Host::new(pics, &self.pixit, behaviour), toil),
            };
            let stop = Stop::default();
            let mut lab = lab.until(stop.clone());
            if let Some(time) = self.stop {
                spawn_local(async move {
                    sleep(time).await;
                    stop.call();
                });
            }
            let done = |index, outcome| assert!(outcomes.insert(index, outcome).is_none());
            lab.run_all(jobs.clone(), &self.pixit, most, done).await;
        };
        block_on(true, work).unwrap();
        assert!(outcomes.len() == jobs.len() || self.stop.is_some());
        outcomes.into_iter().map(|(index, outcome)| (&self.suite.cases[index], outcome)).collect()
    }
}

/// The most of the cases that were running at one moment.
fn peak<'a>(outcomes: impl Iterator<Item = &'a Outcome> + Clone) -> usize {
    let runs_at =
        |outcome: &Outcome, at| outcome.started <= at && at < outcome.started + outcome.duration;
    let at_start = |of: &Outcome| outcomes.clone().filter(|o| runs_at(o, of.started)).count();
    outcomes.clone().map(at_start).max().unwrap()
}

#[test]
fn cases_overlap_as_far_as_circuits_lines_and_the_limit_allow() {
    let rig = Rig::new();
    let behaviour = Behaviour { fault: None, quirks: quirks().collect() };
    let all = rig.run(&behaviour, |_| true, usize::MAX);
    assert!(all.iter().all(|(_, outcome)| outcome.verdict == Verdict::Pass));
    let of = |wanted: fn(&Case) -> bool| peak(all.iter().filter(|e| wanted(e.0)).map(|e| &e.1));
    assert!(of(|_| true) > 26);
    assert_eq!(of(|case| !case.needs.lines.is_empty() && !case.purpose.role.is_mobile()), 1);
    assert_eq!(of(|case| case.purpose.role.is_mobile()), 1);

    // A case with a guard listens for a time. Of 30 circuits an eighth is kept free.
    let guarded = |case: &Case| {
        let role = case.purpose.role.name;
        role == "outgoing_gateway" && case.needs.trunks.is_empty() && !case.guards.is_empty()
    };
    for (most, reached) in [(1, 1), (3, 3), (usize::MAX, 26)] {
        let some = rig.run(&Behaviour::default(), guarded, most);
        assert_eq!(peak(some.iter().map(|(_, outcome)| outcome)), reached);
    }
}

fn named(name: &str) -> &'static Fault {
    faults().find(|fault| fault.name == name).unwrap()
}

/// Tries each fault on an exchange that answers at once, and on one whose queue delays its
/// answers by several times the silence timer.
#[test]
fn a_faulty_exchange_gets_the_same_verdicts_side_by_side() {
    let mut rig = Rig::new();
    rig.pixit.timers.silence = Duration::from_millis(200);
    let step = if std::env::var_os("CONFORM7_EVERY_FAULT").is_some() { 1 } else { SAMPLE };
    let on_trunks = |role: &str| role == "transit" || role.ends_with("_gateway");
    let sample = faults().filter(|fault| on_trunks(fault.role.name())).step_by(step);
    for fault in sample {
        rig.toil = None;
        let alone = format!("{:?}", rig.unclean(fault, 1));
        assert_ne!(alone, "[]", "{}", fault.name);
        for toil in [None, Some(Duration::from_millis(30))] {
            rig.toil = toil;
            let together = format!("{:?}", rig.unclean(fault, usize::MAX));
            assert_eq!(together, alone, "{}, {toil:?}", fault.name);
        }
    }
}

#[test]
fn a_silence_lasts_until_a_busy_exchange_has_caught_up() {
    let mut rig = Rig::new();
    rig.pixit.timers.silence = Duration::from_millis(200);
    let fault = Some(named("transit_idr_ends_call_after_answer"));
    rig.pixit.timers.response = Duration::from_secs(2);
    for toil in [10, 30, 50] {
        rig.toil = Some(Duration::from_millis(toil));
        let wanted = |case: &Case| case.id.starts_with("MCID_TRANSIT_");
        let all = rig.run(&Behaviour { fault, quirks: Vec::new() }, wanted, usize::MAX);
        let (_, outcome) = all.iter().find(|(case, _)| case.id == "MCID_TRANSIT_04").unwrap();
        assert_eq!(outcome.verdict, Verdict::Fail, "{toil} ms");
    }
}

#[test]
fn an_interruption_does_not_erase_what_awaits_its_run_alone() {
    let mut rig = Rig::new();
    rig.stop = Some(rig.pixit.timers.response * 3 / 2);
    let unclean = rig.unclean(named("transit_idr_discarded_after_acm"), usize::MAX);
    assert!(unclean.iter().any(|(_, verdict)| *verdict == Verdict::Inconclusive), "{unclean:?}");
}
