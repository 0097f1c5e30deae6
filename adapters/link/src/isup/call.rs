//! What the test points remember about the calls of one running case.

use std::time::Duration;

use conform7_wire::{Fields, Message, Value};
use tokio::time::Instant;

use crate::defaults::overlay;
use crate::{Frame, Hindrance, Trunk, causes};

/// An exchange may rewrite the leading digits of a called number, so only this many are compared.
const COMPARED_DIGITS: usize = 4;

/// The digits by which a call to `number` is known again.
fn tail(number: &str) -> &str {
    let digits = number.trim_end_matches('F');
    &digits[digits.floor_char_boundary(digits.len().saturating_sub(COMPARED_DIGITS))..]
}

/// Whether a call to one number could pass for a call to the other. In overlap, it does so as
/// soon as the digits so far end as the other number does.
pub fn confusable(one: &str, other: &str) -> bool {
    one.contains(tail(other)) || other.contains(tail(one))
}

/// The ISUP side of a [`crate::Plan`].
#[derive(Debug, Clone)]
pub(crate) struct Plan {
    pub points: Vec<(&'static str, usize)>,
    pub called: Fields,
    pub onward: Option<String>,
    pub settle: Option<Duration>,
    /// Whether the exchange is a part of a mobile network.
    pub mobile: bool,
}

/// A circuit that carries, or has carried, one of the case's calls.
#[derive(Debug, Clone)]
pub(super) struct Leg {
    pub point: &'static str,
    pub trunk: usize,
    pub cic: u16,
    /// The IAM, if the tester started the call here.
    pub iam: Option<Message>,
    /// All that the tester has sent, for as long as nothing has come back: a dual seizure may
    /// yet move the call to another circuit.
    pub unanswered: Option<Vec<Vec<u8>>>,
    /// A call of the exchange's on this circuit, if the tester has disregarded one.
    pub rival: Option<Rival>,
    /// Whether the circuit has gone to another call.
    pub displaced: bool,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Rival {
    /// Its called number so far.
    pub digits: String,
    /// Its frames, until it is known whose call it is.
    pub frames: Vec<Frame>,
}

impl Leg {
    fn new(point: &'static str, trunk: usize, cic: u16, iam: Option<Message>) -> Self {
        let unanswered = iam.is_some().then(Vec::new);
        Self { point, trunk, cic, iam, unanswered, rival: None, displaced: false }
    }

    fn is_on(&self, trunk: usize, cic: u16) -> bool {
        (self.trunk, self.cic, self.displaced) == (trunk, cic, false)
    }
}

/// How far the clearing of a case has come, and when that stage ends.
#[derive(Debug, Clone, Copy)]
pub(super) enum Stage {
    /// The tester has released the calls that it made; the exchange should release the rest.
    Waiting(Instant),
    /// The tester has released those too.
    Forcing(Instant),
}

impl Stage {
    pub(super) fn deadline(self) -> Instant {
        let (Self::Waiting(deadline) | Self::Forcing(deadline)) = self;
        deadline
    }
}

pub(super) struct Calls {
    plan: Plan,
    /// In the order of their start.
    pub legs: Vec<Leg>,
    pub clearing: Option<Stage>,
    /// Whether another case has run beside it.
    pub in_company: bool,
    /// The point that made the latest call, and the digits by which to know that call again.
    placed: Option<(&'static str, String)>,
    /// Whether the latest call has come out at another point.
    through: bool,
    /// Something that matters only while the call has not come out.
    setup_hindrance: Option<Hindrance>,
    hindrance: Option<Hindrance>,
}

impl Calls {
    pub(super) fn new(plan: Plan) -> Self {
        Self {
            plan,
            legs: Vec::new(),
            clearing: None,
            in_company: false,
            placed: None,
            through: false,
            setup_hindrance: None,
            hindrance: None,
        }
    }

    pub(super) fn point(&self, name: &str) -> Option<(&'static str, usize)> {
        self.plan.points.iter().copied().find(|(point, _)| *point == name)
    }

    pub(super) fn uses(&self, trunk: usize) -> bool {
        self.plan.points.iter().any(|(_, used)| *used == trunk)
    }

    pub(super) fn leg_on(&self, trunk: usize, cic: u16) -> Option<&Leg> {
        self.legs.iter().find(|leg| leg.is_on(trunk, cic))
    }

    pub(super) fn leg_mut(&mut self, trunk: usize, cic: u16) -> Option<&mut Leg> {
        self.legs.iter_mut().find(|leg| leg.is_on(trunk, cic))
    }

    /// The leg on which a point sends: its latest.
    pub(super) fn leg_at(&self, point: &str) -> Option<&Leg> {
        self.legs.iter().rfind(|leg| leg.point == point)
    }

    /// Fills in what the PIXIT knows and an IAM leaves out.
    pub(super) fn complete(&self, iam: &Message, trunk: &Trunk) -> Message {
        let group = |name, defaults| (name, overlay(defaults, iam.fields.group(name)));
        let defaults = [
            group("called_party_number", self.plan.called.clone()),
            group(
                "forward_call_indicators",
                Fields::new().with("international", trunk.international),
            ),
        ];
        defaults.into_iter().fold(iam.clone(), |iam, (name, fields)| iam.with(name, fields))
    }

    /// Notes a call that the tester starts.
    pub(super) fn place(&mut self, point: &'static str, trunk: usize, cic: u16, iam: Message) {
        let called = iam.fields.group("called_party_number").unwrap_or(&self.plan.called);
        let digits = called.digits("digits").to_owned();
        self.follow(point, &digits);
        self.legs.push(Leg::new(point, trunk, cic, Some(iam)));
    }

    /// Notes the digits by which to know again a call that starts at `origin`.
    pub(super) fn follow(&mut self, origin: &'static str, digits: &str) {
        self.placed = Some((origin, tail(self.plan.onward.as_deref().unwrap_or(digits)).into()));
        self.through = false;
    }

    /// Notes that the exchange is told to send the call on to `digits`.
    pub(super) fn redirect(&mut self, digits: &str) {
        self.plan.onward = Some(digits.into());
        if let Some((origin, _)) = self.placed {
            self.follow(origin, digits);
        }
    }

    pub(super) fn came_out(&mut self) {
        self.through = true;
    }

    pub(super) fn is_for(&self, called: &str) -> bool {
        self.placed.as_ref().is_some_and(|(_, last)| called.trim_end_matches('F').ends_with(last))
    }

    /// The point at which the tester's call is due on `trunk`, if there is one.
    pub(super) fn due_on(&self, trunk: usize) -> Option<&'static str> {
        let (origin, _) = self.placed.as_ref()?;
        let mut points = self.plan.points.iter();
        points.find(|(point, on)| *on == trunk && point != origin).map(|(point, _)| *point)
    }

    pub(super) fn settle(&self) -> Option<Duration> {
        self.plan.settle
    }

    pub(super) fn is_through(&self) -> bool {
        self.through
    }

    /// Notes that the tester's call has come out.
    pub(super) fn arrive(&mut self, point: &'static str, trunk: usize, cic: u16) {
        self.through = true;
        // An exchange that offers call after call must not fill the memory.
        self.legs.retain(|leg| !leg.displaced || leg.point != point);
        self.legs.push(Leg::new(point, trunk, cic, None));
    }

    pub(super) fn hinder(&mut self, reason: String, accidental: bool) {
        self.hindrance.get_or_insert(Hindrance { reason, accidental });
    }

    pub(super) fn hinder_setup(&mut self, reason: String) {
        if !self.through {
            self.setup_hindrance.get_or_insert(Hindrance { reason, accidental: false });
        }
    }

    pub(super) fn hindrance(&self) -> Option<Hindrance> {
        self.hindrance.clone().or_else(|| self.setup_hindrance.clone().filter(|_| !self.through))
    }

    /// Notes that the call which had come out was taken back before any purpose saw it.
    pub(super) fn withdraw(&mut self, reason: String) {
        self.through = false;
        self.setup_hindrance = Some(Hindrance { reason, accidental: true });
    }

    /// Notes a release of one of the case's circuits.
    pub(super) fn released(&mut self, trunk: usize, cic: u16, rel: &Message) {
        let Some(leg) = self.leg_on(trunk, cic) else { return };
        let cause = rel.fields.group("cause_indicators").and_then(|cause| cause.number("cause"));
        let cause = cause.unwrap_or(0);
        let explain = if self.plan.mobile { causes::of_mobile_routing } else { causes::of_routing };
        if leg.iam.is_none() {
            // It gives up a circuit that it seized itself, as it does before a repeat attempt.
            self.hinder(causes::released(leg.point, cause), true);
        } else if let Some(reason) = explain(leg.point, cause) {
            self.hinder_setup(reason);
        }
    }
}

/// The INF that answers an INR, from what the tester's IAM said (Q.764 2.1.6).
pub(super) fn information(inr: &Message, iam: &Message) -> Message {
    let asked =
        |what| inr.fields.group("information_request_indicators").is_some_and(|i| i.flag(what));
    let mut indicators = Fields::new();
    let mut inf = Message::new("INF");
    if asked("calling_address") {
        let number = iam.fields.group("calling_party_number");
        match number.filter(|number| !number.digits("digits").is_empty()) {
            Some(number) => {
                indicators.set("calling_address", "included");
                inf.fields.set("calling_party_number", number.clone());
            }
            None => indicators.set("calling_address", "not_available"),
        }
    }
    if asked("calling_category") {
        let category = iam.fields.get("calling_party_category").cloned();
        indicators.set("calling_category", true);
        inf.fields.set("calling_party_category", category.unwrap_or(Value::Name("ordinary")));
    }
    inf.with("information_indicators", indicators)
}
