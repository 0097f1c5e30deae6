//! The findings of the whole capture, in a space that does not grow with it.

use std::collections::{BTreeMap, BTreeSet};

use conform7_link::decoded;
use conform7_reports::Requirement;
use conform7_reports::audit::{Example, Finding, Judged, Rung, Weight, mask};
use conform7_wire::isup;
use foldhash::HashMap;
use jiff::Timestamp;

use super::heard::Side;
use super::leg::{Leg, Seen};

pub(super) const UNCERTAIN: &str = "the two legs may not be of one call";
const MOST_FRAMES: usize = 1000;
/// Of one finding, and of all.
const MOST_EXAMPLES: (usize, usize) = (3, 600);
const MOST_RUNGS: usize = 60;

/// One way in which one sender broke one requirement.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Breach<'a> {
    pub requirement: &'a str,
    pub weight: Weight,
    pub privacy: bool,
    /// Holds no digits of a number.
    pub text: String,
    /// Who is at fault, if not the sender of the message.
    pub sender: Option<u32>,
    /// Whether it is a message that is missing, which a capture with gaps cannot show.
    pub is_absence: bool,
    /// Whether it would be none if the two legs were of different calls.
    pub rests_on_pairing: bool,
}

impl<'a> Breach<'a> {
    pub fn new(requirement: &'a str, text: impl Into<String>) -> Self {
        let (weight, text) = (Weight::Fail, text.into());
        Self {
            requirement,
            weight,
            privacy: false,
            text,
            sender: None,
            is_absence: false,
            rests_on_pairing: true,
        }
    }

    /// The withheld digits themselves were found.
    pub fn leak(requirement: &'a str, text: impl Into<String>) -> Self {
        Self { privacy: true, rests_on_pairing: false, ..Self::new(requirement, text) }
    }

    /// `sender` owed a message, and the capture holds none.
    pub fn omission(requirement: &'a str, text: impl Into<String>, sender: u32) -> Self {
        Self { sender: Some(sender), is_absence: true, ..Self::new(requirement, text) }
    }

    pub fn weighing(self, weight: Weight) -> Self {
        Self { weight, ..self }
    }
}

#[derive(Default)]
struct Entry {
    count: u64,
    frames: BTreeSet<u64>,
    examples: Vec<Example>,
}

pub(super) struct Tally<'a> {
    occasions: HashMap<&'a str, u64>,
    entries: BTreeMap<Breach<'a>, Entry>,
    examples: usize,
    pub show_numbers: bool,
}

impl<'a> Tally<'a> {
    pub fn new(known: impl Iterator<Item = &'a str>, show_numbers: bool) -> Self {
        let occasions = known.map(|id| (id, 0)).collect();
        Self { occasions, entries: BTreeMap::new(), examples: 0, show_numbers }
    }

    pub fn occasion(&mut self, requirement: &'a str) {
        *self.occasions.entry(requirement).or_default() += 1;
    }

    pub fn add(&mut self, breach: Breach<'a>, frames: &[u64], sides: &[Side]) {
        let occasions = self.occasions.entry(breach.requirement).or_default();
        let entry = self.entries.entry(breach).or_default();
        entry.count += 1;
        *occasions = entry.count.max(*occasions);
        entry.frames.extend(frames);
        while entry.frames.len() > MOST_FRAMES {
            entry.frames.pop_last();
        }
        if entry.examples.len() < MOST_EXAMPLES.0 && self.examples < MOST_EXAMPLES.1 {
            entry.examples.push(example(frames, sides, self.show_numbers));
            self.examples += 1;
        }
    }

    /// In the order of the catalogue.
    pub fn requirements(&self, catalogue: &[Requirement]) -> Vec<Judged> {
        let judged = |requirement: &Requirement| {
            Some(Judged {
                occasions: *self.occasions.get(&requirement.id[..])?,
                id: requirement.id.clone(),
                clause: format!("{} {}", requirement.standard, requirement.clause),
                basis: requirement.basis.clone(),
                text: requirement.text.clone(),
            })
        };
        catalogue.iter().filter_map(judged).collect()
    }

    /// A wrong pairing leaves a leg over, so `strays` such legs can explain as many breaches.
    pub fn findings(self, has_gaps: bool, strays: u64) -> Vec<Finding> {
        let finding = |(breach, entry): (Breach, Entry)| {
            let doubt = match breach.weight {
                Weight::Fail if breach.is_absence && has_gaps => Some("the capture has gaps"),
                Weight::Fail if breach.rests_on_pairing && entry.count <= strays => Some(UNCERTAIN),
                _ => None,
            };
            Finding {
                requirement: breach.requirement.into(),
                weight: if doubt.is_some() { Weight::Inconclusive } else { breach.weight },
                privacy: breach.privacy,
                text: breach.text
                    + &doubt.map(|doubt| format!(", but {doubt}")).unwrap_or_default(),
                sender: breach.sender.unwrap_or_default(),
                count: entry.count,
                frames: entry.frames.into_iter().collect(),
                examples: entry.examples,
            }
        };
        let mut findings: Vec<_> = self.entries.into_iter().map(finding).collect();
        findings.sort_by_key(|finding| (finding.weight, !finding.privacy));
        findings
    }
}

fn example(frames: &[u64], sides: &[Side], show_numbers: bool) -> Example {
    let legs = sides.iter().map(|side| side.leg);
    let mut all: Vec<_> = legs.flat_map(|leg| leg.seen.iter().map(move |s| (leg, s))).collect();
    all.sort_by_key(|(_, seen)| seen.frame);
    let offends = |seen: &Seen| frames.contains(&seen.frame);
    let rung = |(_, (leg, seen)): (usize, (&Leg, &Seen))| {
        let mut fields = match isup::decode(&seen.octets) {
            Ok(read) => decoded::to_json(read.cic, &read.message, &read.remarks),
            Err(error) => decoded::error_to_json(&error),
        };
        if !show_numbers {
            mask(&mut fields);
        }
        let (from, to) = leg.ends(seen.forward);
        Rung {
            frame: seen.frame,
            at: Timestamp::UNIX_EPOCH.checked_add(seen.at).unwrap_or(Timestamp::MAX),
            opc: from.point_code,
            dpc: to.point_code,
            cic: leg.cic,
            offends: offends(seen),
            fields,
        }
    };
    let shown =
        all.into_iter().enumerate().filter(|(n, (_, seen))| *n < MOST_RUNGS || offends(seen));
    Example { frame: frames[0], messages: shown.map(rung).collect() }
}
