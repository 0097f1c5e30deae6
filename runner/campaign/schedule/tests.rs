//! Company changes no verdict: the stub in process, with its cases side by side and one by one.

use std::collections::BTreeMap;

use conform7_reports::Verdict;
use conform7_stub::{faults, quirks};

use super::{Job, Outcome, Pixit};
use crate::campaign::block_on;
use crate::campaign::stub::{self, Behaviour};
use crate::embedded;
use crate::input::{Diagnostics, Node};
use crate::pics::{Pics, Proforma};
use crate::suite::{Case, Suite};

/// One in so many faults is tried, unless `CONFORM7_EVERY_FAULT` is set.
const SAMPLE: usize = 23;

struct Rig {
    all_pics: Vec<Pics>,
    pixit: Pixit,
    suite: Suite,
}

impl Rig {
    fn new() -> Self {
        let errors = &mut Diagnostics::default();
        let proforma = Proforma::read(&embedded::proforma(), errors).unwrap();
        let pixit = Pixit::read(&Node::parse(&embedded::pixit(), errors).unwrap(), errors).unwrap();
        let suite = Suite::compile(None, &proforma, &pixit, errors).unwrap();
        let read = |source| Pics::read(&Node::parse(&source, errors)?, &proforma, errors);
        Self {
            all_pics: embedded::stub_pics().into_iter().filter_map(read).collect(),
            pixit,
            suite,
        }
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
        let jobs: Vec<Job> = cases
            .filter(|(_, case)| wanted(case) && pics.rejects(&case.select).is_none())
            .collect();
        let placements: Vec<_> = jobs.iter().map(|job| job.1.placement.as_ref().unwrap()).collect();
        let mut outcomes = BTreeMap::new();
        let work = async {
            let mut lab = stub::in_process(pics, &self.pixit, behaviour, &placements);
            let done = |index, outcome| assert!(outcomes.insert(index, outcome).is_none());
            lab.run_all(&jobs, &self.pixit, most, done).await;
        };
        block_on(true, work).unwrap();
        assert_eq!(outcomes.len(), jobs.len());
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

#[test]
fn a_faulty_exchange_gets_the_same_verdicts_side_by_side() {
    let rig = Rig::new();
    let step = if std::env::var_os("CONFORM7_EVERY_FAULT").is_some() { 1 } else { SAMPLE };
    let on_trunks = |role: &str| role == "transit" || role.ends_with("_gateway");
    for fault in faults().filter(|fault| on_trunks(fault.role.name())).step_by(step) {
        let behaviour = Behaviour { fault: Some(fault), quirks: Vec::new() };
        let [alone, together] = [1, usize::MAX].map(|most| {
            let outcomes = rig.run(&behaviour, |c| c.purpose.role.name == fault.role.name(), most);
            let bad = outcomes.into_iter().filter(|(_, outcome)| outcome.verdict != Verdict::Pass);
            bad.map(|(case, outcome)| (&case.id, outcome.verdict)).collect::<Vec<_>>()
        });
        assert!(!alone.is_empty(), "{}", fault.name);
        assert_eq!(alone, together, "{}", fault.name);
    }
}
