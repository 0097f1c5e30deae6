//! How much of the capture was judged, and the verdict that follows.

use std::collections::BTreeSet;
use std::time::Duration;

use conform7_capture::{Reading, Signal};
use conform7_reports::audit::{Audit, FORMAT, Pairing, Weight};
use conform7_reports::{Requirement, Verdict};
use conform7_wire::isup;

use super::Exchange;
use super::calls::MOST_MESSAGES;
use super::leg::SKEW;
use super::tally::Tally;

/// Of the examples that a warning gives.
const MOST_NAMED: usize = 5;

/// Something that could not be judged: how often, and the first few instances.
pub(super) struct Gap<T>(u64, BTreeSet<T>);

impl<T> Default for Gap<T> {
    fn default() -> Self {
        Self(0, BTreeSet::new())
    }
}

impl<T: Ord + ToString> Gap<T> {
    pub fn add(&mut self, instance: T) {
        self.0 += 1;
        self.1.insert(instance);
        if self.1.len() > MOST_NAMED {
            self.1.pop_last();
        }
    }

    fn told(&self, what: &str, instances: &str) -> Option<String> {
        let named: Vec<_> = self.1.iter().map(T::to_string).collect();
        (self.0 > 0).then(|| format!("{what}: {} ({instances} {})", self.0, named.join(", ")))
    }
}

/// The times of the first message and of the latest.
#[derive(Clone, Copy, Default)]
pub(super) struct Period {
    pub first: Duration,
    pub latest: Duration,
}

/// What is noted of each message as it is read.
#[derive(Default)]
pub(super) struct Count {
    messages: u64,
    calls: u64,
    pub period: Period,
    pub copies: u64,
    backward: Gap<u64>,
}

impl Count {
    pub fn add(&mut self, signal: &Signal) {
        if self.messages == 0 {
            self.period.first = signal.at;
        }
        if self.period.latest.saturating_sub(signal.at) > SKEW {
            self.backward.add(signal.frame);
        }
        self.messages += 1;
        self.calls += u64::from(isup::name(signal.octets) == Some("IAM"));
        self.period.latest = signal.at;
    }
}

#[derive(Default)]
pub(super) struct Standing {
    /// When the call at hand ended.
    pub period: Period,
    pub pairing: Pairing,
    /// Whether any call was on a trunk of the PIXIT.
    pub has_met_exchange: bool,
    pub undecodable: Gap<u64>,
    pub cut: Gap<u64>,
    pub strange_neighbours: Gap<u32>,
    pub unclaimed: Gap<&'static str>,
    /// Legs of the exchange without their IAM, or with one direction only.
    pub incomplete: Gap<u64>,
    /// Legs that brought the exchange a restricted number and got through, to no leg of the capture.
    pub vanished: Gap<u64>,
    /// Legs in the international network on a national trunk of the PIXIT.
    pub misdescribed: Gap<u64>,
    /// Restricted numbers in the international network, with no PICS to say whether they may be.
    pub restricted_abroad: Gap<u64>,
}

impl Standing {
    pub fn conclude(
        self,
        tally: Tally,
        (reading, count): (Reading, Count),
        exchange: Option<&Exchange>,
        catalogue: &[Requirement],
    ) -> Audit {
        let (numbers_shown, requirements) = (tally.show_numbers, tally.requirements(catalogue));
        let missing = reading.lost + self.incomplete.0 + count.backward.0;
        let strays = missing + self.pairing.unpaired + self.pairing.uncertain;
        let findings = tally.findings(missing > 0, strays);
        let gaps = self.gaps(&count, exchange);
        let worst = findings.first().filter(|finding| finding.weight != Weight::Observation);
        let is_idle = requirements.iter().all(|requirement| requirement.occasions == 0);
        let reasons = [
            (count.messages == 0).then(|| "the capture holds no ISUP".into()),
            worst.map(|finding| finding.text.clone()),
            gaps.first().cloned(),
            (reading.lost > 0).then(|| "the capture has gaps that may have held ISUP".into()),
            is_idle.then(|| "no message gave the occasion to judge a requirement".into()),
        ];
        let reason = reasons.into_iter().flatten().next();
        let copies = (count.copies > 0).then(|| {
            format!("messages that were seen at a second place, and judged once: {}", count.copies)
        });
        let abroad = self.restricted_abroad.told(
            "restricted numbers that cross a border, whose agreement only --pics and --pixit can judge",
            "as in frame",
        );
        Audit {
            format: FORMAT,
            tool_version: env!("CARGO_PKG_VERSION").into(),
            started: jiff::Timestamp::UNIX_EPOCH,
            capture: String::new(),
            pics: None,
            pixit: None,
            numbers_shown,
            verdict: match (worst.map(|finding| finding.weight), &reason) {
                (Some(Weight::Fail), _) => Verdict::Fail,
                (_, Some(_)) => Verdict::Inconclusive,
                (_, None) => Verdict::Pass,
            },
            reason,
            frames: reading.frames,
            messages: count.messages,
            calls: count.calls,
            pairing: exchange.map(|_| self.pairing),
            skipped: reading.skipped.into_iter().map(|(why, count)| (why.into(), count)).collect(),
            warnings: reading
                .warnings
                .into_iter()
                .chain(gaps)
                .chain(abroad)
                .chain(copies)
                .collect(),
            findings,
            requirements,
        }
    }

    /// What keeps the audit from a pass, though no requirement is at stake.
    fn gaps(&self, count: &Count, exchange: Option<&Exchange>) -> Vec<String> {
        let of_exchange = exchange.filter(|_| count.messages > 0).and_then(|exchange| {
            if !self.has_met_exchange {
                Some(
                    "no call is on a trunk of the PIXIT; check its point codes against the capture",
                )
            } else {
                (exchange.relays && self.pairing.paired == 0).then_some(
                    "no call could be followed through the exchange; capture both sides of it",
                )
            }
        });
        let cut = format!("calls that were judged on their first {MOST_MESSAGES} messages only");
        let gaps = [
            of_exchange.map(String::from),
            self.strange_neighbours
                .told("calls of the exchange on trunks that the PIXIT lacks", "with point code"),
            self.unclaimed.told("calls in a role that the PICS does not claim", "as"),
            self.misdescribed.told(
                "calls in the international network on a trunk that the PIXIT has as national",
                "as in frame",
            ),
            self.incomplete.told("calls whose IAM or one direction is not in the capture", "as from frame"),
            self.vanished.told(
                "calls with a restricted number that got through, but leave on no link of the capture",
                "as in frame",
            ),
            count.backward.told("steps back in time, which reordercap removes", "as at frame"),
            self.undecodable.told("messages that cannot be decoded", "as in frame"),
            self.cut.told(&cut, "as from frame"),
        ];
        gaps.into_iter().flatten().collect()
    }
}
