//! The messages of runs on the stub: a sound one is accused of nothing, and each fault is found.

use conform7_capture::{Reading, Signal};
use conform7_link::{Frame, Layer};
use conform7_reports::audit::{Audit, Weight, text};
use conform7_stub::{Fault, faults, quirks};

use super::{Exchange, audit, rulebook};
use crate::campaign::stub::{self, Behaviour};
use crate::campaign::{block_on, built_in};
use crate::pics::Pics;
use crate::pixit::Pixit;
use crate::roles::Port;
use crate::suite::{Case, Rulebook};

const RELAYS: [&str; 3] = ["transit", "outgoing_gateway", "incoming_gateway"];

fn frames<'a>(
    (pics, pixit): (&Pics, &Pixit),
    behaviour: &Behaviour,
    cases: impl Iterator<Item = &'a Case>,
) -> Vec<Frame> {
    let cases: Vec<_> = cases.filter(|case| pics.rejects(&case.select).is_none()).collect();
    let placements: Vec<_> = cases.iter().filter_map(|case| case.placement.as_ref().ok()).collect();
    let run = async {
        let mut lab = stub::in_process(pics, pixit, behaviour, &placements);
        let mut frames = Vec::new();
        for case in cases {
            frames.extend(lab.run(case, pixit).await.frames);
        }
        frames
    };
    block_on(true, run).unwrap()
}

fn audited(rulebook: &Rulebook, exchange: Option<&Exchange>, frames: &[Frame]) -> Audit {
    let signals = frames.iter().zip(1..).filter_map(|(frame, number)| {
        let Layer::Isup(label) = frame.layer else { return None };
        Some(Signal {
            frame: number,
            at: frame.at - frames[0].at,
            network_indicator: label.network_indicator,
            opc: label.opc,
            dpc: label.dpc,
            path: 0,
            by_tester: frame.sent,
            octets: &frame.octets,
        })
    });
    audit(rulebook, exchange, signals, Reading::default())
}

#[test]
fn the_sound_stub_is_accused_of_nothing() {
    let ((all_pics, pixit, suite), rulebook) = (built_in(), rulebook());
    let has_trunk = |case: &&Case| {
        case.purpose.points.iter().any(|point| matches!(point.port, Port::Trunk { .. }))
    };
    let mut accusations = String::new();
    for (index, pics) in all_pics.iter().enumerate() {
        for quirks in [Vec::new(), quirks().collect()] {
            let label = format!("PICS {}, {} quirks", index + 1, quirks.len());
            let behaviour = Behaviour { fault: None, quirks };
            let frames = frames((pics, &pixit), &behaviour, suite.cases.iter().filter(has_trunk));
            for exchange in [None, Some(&Exchange::new(pics, &pixit))] {
                let audit = audited(&rulebook, exchange, &frames);
                assert!(audit.pairing.is_none_or(|pairing| pairing.paired > 100), "{label}");
                if !audit.findings.is_empty() || audit.reason.is_some() {
                    accusations += &format!("{label}\n{}", text(&audit));
                }
            }
        }
    }
    assert!(accusations.is_empty(), "{accusations}");
}

/// What docs/audit.md says that a capture shows of the fault.
fn expected(fault: &Fault) -> Option<Weight> {
    match fault.name.split_once("_ends_call") {
        Some((subject, _)) if subject.ends_with("_iam") => None,
        Some(_) => Some(Weight::Inconclusive),
        None => Some(Weight::Fail),
    }
}

#[test]
fn each_fault_of_a_gateway_or_transit_exchange_is_found() {
    let ((all_pics, pixit, suite), rulebook) = (built_in(), rulebook());
    let mut misses = Vec::new();
    for fault in faults().filter(|fault| RELAYS.contains(&fault.role.name())) {
        let pics = all_pics.iter().find(|pics| stub::can_show(fault, pics)).unwrap();
        let cites = |case: &&Case| {
            case.purpose.role.name == fault.role.name()
                && case.checks.iter().any(|id| id == fault.breaks)
        };
        let behaviour = Behaviour { fault: Some(fault), quirks: Vec::new() };
        let frames = frames((pics, &pixit), &behaviour, suite.cases.iter().filter(cites));
        let findings = audited(&rulebook, Some(&Exchange::new(pics, &pixit)), &frames).findings;
        let found = findings.first().map(|finding| finding.weight);
        if found != expected(fault) {
            misses.push(format!("{}: {found:?}", fault.name));
        }
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}
