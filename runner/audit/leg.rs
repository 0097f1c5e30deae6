//! One call on one circuit, with the messages that the capture holds of it.

use std::time::Duration;

use conform7_link::Trunk;

use super::number::is_same_subscriber;

/// How far apart the clocks of merged captures may be.
pub(super) const SKEW: Duration = Duration::from_secs(2);

/// Legs are numbered in the order in which they begin.
pub(super) type Id = u64;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// The one of the PIXIT, under any of its point codes.
    Exchange,
    Other(u32),
}

#[derive(Clone, Copy)]
pub(super) struct End {
    pub point_code: u32,
    pub node: Node,
}

pub(super) struct Seen {
    pub frame: u64,
    pub at: Duration,
    /// From the calling side to the called.
    pub forward: bool,
    /// A stimulus in conform7's own trace, which may be wrong on purpose.
    pub by_tester: bool,
    pub path: u64,
    pub octets: Box<[u8]>,
}

/// Why one leg is taken to have caused another.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Bond {
    /// It has the same called number, and is the only such leg or the only one with that caller too.
    Certain,
    /// It is one of several with the same called number.
    Ambiguous,
    /// The called numbers differ, but it has the same caller or is the only leg that waits.
    Loose,
}

pub(super) struct Leg<'a> {
    pub id: Id,
    pub calling: End,
    pub called: End,
    pub cic: u16,
    pub trunk: Option<&'a Trunk>,
    /// Whether its network indicator is an international one.
    pub is_international: bool,
    /// Whether the capture holds its IAM.
    pub is_begun: bool,
    pub seen: Vec<Seen>,
    /// Whether it had more messages than are kept.
    pub is_cut: bool,
    /// The address signals so far, without ST.
    pub called_digits: String,
    pub calling_digits: String,
    /// Whether the IAM has calling digits that are restricted.
    pub is_withheld: bool,
    /// When it last gave its exchange a reason to seize a circuit.
    pub stirred: Duration,
    /// Whether anything has come back.
    pub has_progressed: bool,
    pub is_answered: bool,
    pub released: Option<Duration>,
    /// Whether its circuit is free again.
    pub is_closed: bool,
    pub cause: Option<(Id, Bond)>,
    /// More than one if the call was tried again.
    pub effects: Vec<Id>,
    /// Whether a leg that it may have caused was given to another.
    pub is_contested: bool,
}

impl Leg<'_> {
    pub fn has_caller_of(&self, other: &Leg) -> bool {
        is_same_subscriber(&self.calling_digits, &other.calling_digits)
    }

    pub fn crosses_border(&self) -> bool {
        self.trunk.map_or(self.is_international, |trunk| trunk.international)
    }

    /// The sender of a message in that direction, and its receiver.
    pub fn ends(&self, forward: bool) -> (End, End) {
        if forward { (self.calling, self.called) } else { (self.called, self.calling) }
    }
}
