//! A compiled case: what the engine runs.

use std::sync::Arc;
use std::time::Duration;

use super::{Handset, Pattern, Template};
use crate::input::Span;
use crate::pics::{Expression, Pics, service_item};
use crate::pixit::Placement;
use crate::profile::Needs;
use crate::roles::{Point, Port, RECORDS, Role};

/// The ids of the requirements that a check stands for.
pub type Checks = Arc<[String]>;

/// What the cases of one purpose share.
pub struct Purpose {
    pub id: String,
    pub title: String,
    pub description: String,
    pub role: &'static Role,
    /// The role's test points that its cases use.
    pub points: Vec<&'static Point>,
    pub service: String,
    /// A second service whose text holds the same rule.
    pub also_under: Option<String>,
}

impl Purpose {
    /// The test points at which messages pass.
    pub fn active_points(&self) -> impl Iterator<Item = &'static Point> {
        self.points.iter().copied().filter(|point| point.port != Port::Subscriber)
    }

    /// The service that the purpose counts for: its own, unless only the second is claimed.
    pub fn service_for(&self, pics: &Pics) -> &str {
        let claimed = |service: &str| pics.claims(&service_item(service));
        let second = self.also_under.as_deref().filter(|second| claimed(second));
        second.filter(|_| !claimed(&self.service)).unwrap_or(&self.service)
    }
}

pub struct Case {
    pub id: String,
    pub purpose: Arc<Purpose>,
    /// Includes the claim of the role.
    pub select: Expression,
    pub needs: Needs,
    /// Where the PIXIT lets it run, or what the PIXIT lacks.
    pub placement: Result<Placement, String>,
    /// The test points at which that has a plain telephone.
    pub handsets: Vec<Handset>,
    /// Every requirement whose breach fails the case.
    pub checks: Vec<String>,
    /// Every requirement that it only observes.
    pub observes: Vec<String>,
    pub guards: Vec<Guard>,
    /// Messages that may come at any time, by point and name.
    pub allowed: Vec<(&'static str, &'static str)>,
    /// Messages that some step waits for, by point and name.
    pub awaited: Vec<(&'static str, &'static str)>,
    pub preamble: Vec<Step>,
    pub body: Vec<Step>,
}

/// Digits that must not reach a test point.
pub struct Guard {
    pub span: Span,
    pub checks: Checks,
    pub point: &'static str,
    pub digits: String,
    /// The last digits, which a user would know the number by, if no other number holds them.
    pub tail: Option<String>,
    /// Whether it lets the preamble pass.
    pub from_body: bool,
    /// Whether the digits may come, as long as nothing says that they may be presented.
    pub only_as_allowed: bool,
}

pub struct Step {
    pub span: Span,
    pub checks: Checks,
    pub action: Action,
}

pub enum Action {
    Send {
        point: &'static str,
        payload: Payload,
    },
    Expect(Expect),
    /// Nothing but incidental messages comes at the points; by default for the silence timer.
    Silence {
        points: Vec<&'static str>,
        time: Option<Duration>,
    },
    /// Each branch starts with an expectation, except that the last may start with a silence.
    Alternatives(Vec<Vec<Step>>),
    /// Expectations only.
    AnyOrder(Vec<Step>),
}

pub enum Payload {
    Message { name: &'static str, fields: Template },
    Octets(Vec<u8>),
}

/// What follows when an expected message does not come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Required,
    Optional,
    /// An observation is recorded.
    Observed,
}

pub struct Expect {
    pub point: &'static str,
    /// Any one of these will do.
    pub names: Vec<&'static str>,
    pub clauses: Vec<Clause>,
    pub need: Need,
    /// Whether it judges each such message until its time is up, and not only one.
    pub every: bool,
    pub within: Option<Duration>,
    pub not_before: Option<Duration>,
    /// Whether a mismatch is legal behaviour that hides the answer, and so not a failure.
    pub inconclusive: bool,
}

/// What some requirements ask of one message.
pub struct Clause {
    pub span: Span,
    pub checks: Checks,
    pub pattern: Pattern,
    /// Whether a difference is only recorded.
    pub observed: bool,
}

impl Step {
    pub fn as_expect(&self) -> Option<&Expect> {
        match &self.action {
            Action::Expect(expect) => Some(expect),
            _ => None,
        }
    }

    fn calls(&self) -> usize {
        match &self.action {
            Action::Send { payload: Payload::Message { name: "IAM" | "SETUP", .. }, .. } => 1,
            Action::Alternatives(branches) => branches.iter().flatten().map(Self::calls).sum(),
            _ => 0,
        }
    }

    /// Whether the step can fail a case by what the exchange does or omits.
    pub(super) fn judges(&self) -> bool {
        match &self.action {
            Action::Send { .. } => false,
            Action::Expect(expect) => expect.need == Need::Required && !expect.inconclusive,
            Action::Silence { points, .. } => !points.is_empty(),
            Action::Alternatives(branches) => branches.iter().flatten().any(Self::judges),
            Action::AnyOrder(steps) => steps.iter().any(Self::judges),
        }
    }
}

impl Case {
    pub fn has_operator(&self) -> bool {
        self.handsets.iter().any(|handset| handset.telephone.by_operator)
    }

    pub fn reads_records(&self) -> bool {
        self.awaited.iter().any(|(point, _)| *point == RECORDS.name)
    }

    /// How many calls the tester makes in it, at most.
    pub fn calls(&self) -> usize {
        self.preamble.iter().chain(&self.body).map(Step::calls).sum()
    }

    /// Every requirement that the case cites.
    pub fn requirements(&self) -> Vec<String> {
        [self.checks.clone(), self.only_observed()].concat()
    }

    /// Those whose breach does not fail it.
    pub fn only_observed(&self) -> Vec<String> {
        self.observes.iter().filter(|id| !self.checks.contains(id)).cloned().collect()
    }
}
