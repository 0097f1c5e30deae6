//! Fits a case to the plain telephones among its lines, or says why one cannot serve it.

use std::collections::BTreeSet;

use conform7_link::outside::Telephone;
use conform7_wire::{Fields, Value};

use super::sight::{self, Sight};
use super::{Action, Captures, Case, Expect, Need, Payload, Step};
use crate::pixit::Pixit;
use crate::roles::CALLEE;

const CLEARING: [&str; 3] = ["DISCONNECT", "RELEASE", "RELEASE_COMPLETE"];
const NORMAL_CLEARING: Value = Value::Number(16);

/// A test point at which a telephone stands.
pub struct Handset {
    pub point: &'static str,
    pub telephone: Telephone,
    /// Those by which its display is read.
    pub country_code: String,
    pub international_prefix: String,
    /// The fields that the purpose checks there, and that a display does not show.
    pub unjudged: BTreeSet<String>,
}

/// Why the telephone at a test point cannot serve a case.
pub(super) struct Unfit {
    pub point: &'static str,
    pub reason: String,
}

/// Takes out of the case's checks what its telephones cannot see.
pub(super) fn fit(case: &mut Case, pixit: &Pixit) -> Result<(), Unfit> {
    let Ok(placement) = &case.placement else { return Ok(()) };
    let lines: Vec<_> = pixit.lines_of(placement).collect();
    let unfit = |point, lack: &str| Unfit {
        point,
        reason: format!("the line at {point} is a telephone, {lack}"),
    };
    let guards = case.guards.iter().map(|guard| guard.point).collect::<BTreeSet<_>>();
    for (point, line) in &lines {
        let Some(telephone) = line.telephone.clone() else { continue };
        let mut fitting = Fitting {
            point,
            telephone: &telephone,
            dials_a_line: lines.len() > 1,
            unjudged: BTreeSet::new(),
            has_call: false,
            is_alerted: false,
            reads_display: false,
        };
        fitting.steps(&mut case.preamble).map_err(|lack| unfit(point, &lack))?;
        let from_body = case.guards.iter().any(|guard| guard.point == *point && guard.from_body);
        fitting.reads_display &= !from_body;
        fitting.steps(&mut case.body).map_err(|lack| unfit(point, &lack))?;
        if guards.contains(point) && !fitting.reads_display {
            let lack = fitting.blindness("CONNECT").filter(|_| *point != CALLEE.name);
            return Err(unfit(point, lack.unwrap_or("whose display the case never reads")));
        }
        let unjudged = fitting.unjudged;
        let country_code = line.country_code.clone();
        let international_prefix = pixit.values.international_prefix().into();
        case.handsets.push(Handset {
            point,
            telephone,
            country_code,
            international_prefix,
            unjudged,
        });
    }
    let Some(handset) = case.handsets.iter().find(|handset| !handset.unjudged.is_empty()) else {
        return Ok(());
    };
    if guards.is_empty() && !case.body.iter().any(checks_contents) {
        return Err(unfit(handset.point, "which shows nothing of what the case checks"));
    }
    // A requirement of which nothing can be seen must not count as passed.
    let Case { checks, observes, guards, preamble, body, .. } = case;
    observes.extend(checks.extract_if(.., |id| {
        !guards.iter().any(|guard| guard.checks.contains(id))
            && !preamble.iter().chain(&*body).any(|step| binds(step, id))
    }));
    let mut seen = BTreeSet::new();
    observes.retain(|id| seen.insert(id.clone()));
    Ok(())
}

/// Whether the step can fail the case on this requirement.
fn binds(step: &Step, id: &String) -> bool {
    step.checks.contains(id)
        || match &step.action {
            Action::Expect(expect) => {
                expect.clauses.iter().any(|clause| !clause.observed && clause.checks.contains(id))
            }
            Action::Alternatives(branches) => branches.iter().flatten().any(|step| binds(step, id)),
            Action::AnyOrder(steps) => steps.iter().any(|step| binds(step, id)),
            _ => false,
        }
}

impl Expect {
    /// Whether it insists on anything that the message holds.
    pub fn checks_contents(&self) -> bool {
        self.clauses.iter().any(|clause| !clause.observed && !sight::is_idle(&clause.pattern))
    }
}

/// Whether what a message holds can fail the case in this step.
fn checks_contents(step: &Step) -> bool {
    match &step.action {
        Action::Expect(expect) => !expect.inconclusive && expect.checks_contents(),
        Action::Alternatives(branches) => branches.iter().flatten().any(checks_contents),
        Action::AnyOrder(steps) => steps.iter().any(checks_contents),
        _ => false,
    }
}

/// A walk through the steps, for one telephone. Each error completes "the line is a telephone,".
struct Fitting<'a> {
    point: &'static str,
    telephone: &'a Telephone,
    /// Whether the calls of the case go to another line, whose number is then what is dialled.
    dials_a_line: bool,
    unjudged: BTreeSet<String>,
    has_call: bool,
    is_alerted: bool,
    reads_display: bool,
}

impl Fitting<'_> {
    fn steps(&mut self, steps: &mut [Step]) -> Result<(), String> {
        steps.iter_mut().try_for_each(|step| self.step(&mut step.action))
    }

    fn step(&mut self, action: &mut Action) -> Result<(), String> {
        let is_timed = match action {
            Action::Expect(expect) => expect.within.or(expect.not_before).is_some(),
            Action::Silence { time, .. } => time.is_some(),
            _ => false,
        };
        if is_timed && self.telephone.by_operator {
            return Err("whose operator cannot keep the times that the case measures".into());
        }
        match action {
            Action::Send { point, payload } if *point == self.point => self.send(payload),
            Action::Expect(expect) if expect.point == self.point => self.expect(expect),
            Action::AnyOrder(steps) => self.steps(steps),
            Action::Alternatives(branches) => {
                // A display counts as read only if it is on every branch.
                let (before, mut always) =
                    ((self.has_call, self.is_alerted, self.reads_display), true);
                let mut has_call = false;
                for branch in branches {
                    (self.has_call, self.is_alerted, self.reads_display) = before;
                    self.steps(branch)?;
                    always &= self.reads_display;
                    has_call |= self.has_call;
                }
                (self.has_call, self.reads_display) = (has_call, always);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn send(&mut self, payload: &Payload) -> Result<(), String> {
        let Payload::Message { name, fields } = payload else {
            return Err("which cannot send octets".into());
        };
        let fields = match fields.fill(&Captures::new()) {
            Ok(Value::Group(fields)) => fields,
            Ok(_) => Fields::new(),
            Err(_) => return Err("which cannot send what the case has captured".into()),
        };
        match *name {
            "SETUP" => self.call()?,
            "ALERTING" => self.is_alerted = true,
            "CONNECT" if !self.is_alerted => return Err("which rings before it answers".into()),
            "CONNECT" | "DISCONNECT" => {}
            _ => return Err("which can only dial, answer and hang up".into()),
        }
        let beyond = fields.iter().find(|(element, value)| !can_send(name, element, value));
        match beyond.map(|(element, _)| element) {
            None => Ok(()),
            Some("calling_party_number" | "connected_number") => {
                Err("which cannot give a number or indicators of its own".into())
            }
            Some("calling_subaddress" | "connected_subaddress") => {
                Err("which cannot send a subaddress".into())
            }
            Some(element) => Err(format!("which cannot send this {element}")),
        }
    }

    fn call(&mut self) -> Result<(), String> {
        if std::mem::replace(&mut self.has_call, true) {
            return Err("which has only one call in a case".into());
        }
        Ok(())
    }

    /// Why the display says nothing of the number in this message, if it does not.
    fn blindness(&self, message: &str) -> Option<&'static str> {
        match message {
            "CONNECT" if !self.telephone.shows_connected_number => {
                Some("which does not show who has answered")
            }
            "CONNECT" if self.telephone.by_operator && self.dials_a_line => {
                Some("on which an operator cannot tell the connected number from the dialled one")
            }
            _ => None,
        }
    }

    fn expect(&mut self, expect: &mut Expect) -> Result<(), String> {
        let number = match expect.names[..] {
            ["SETUP"] => self.call().map(|()| Some("calling_party_number"))?,
            ["CONNECT"] => Some("connected_number"),
            ["CONNECT_ACKNOWLEDGE"] => None,
            _ if expect.names.contains(&CLEARING[0])
                && expect.names.iter().all(|name| CLEARING.contains(name)) =>
            {
                None
            }
            _ => return Err("which shows only that a call rings, is answered and ends".into()),
        };
        let blindness = self.blindness(expect.names[0]);
        let number = number.filter(|_| blindness.is_none());
        self.reads_display |= number.is_some() && expect.need == Need::Required;
        for clause in &mut expect.clauses {
            let mut sight = Sight::of(number);
            let was_idle = sight::is_idle(&clause.pattern);
            sight.narrow(&mut clause.pattern);
            match sight.needed {
                Some(element) if !clause.observed => {
                    let blindness = blindness.filter(|_| element == "connected_number");
                    return Err(
                        blindness.map_or(format!("which does not show {element}"), String::from)
                    );
                }
                _ if sight.captures => {
                    return Err("from whose display nothing can be captured".into());
                }
                _ => self.unjudged.append(&mut sight.unjudged),
            }
            clause.observed |= !was_idle && sight::is_idle(&clause.pattern);
        }
        Ok(())
    }
}

/// Whether dialling, answering or hanging up says just what this element says.
fn can_send(message: &str, element: &str, value: &Value) -> bool {
    let Some(fields) = value.as_group() else { return false };
    let only = |allowed: &dyn Fn(&str, &Value) -> bool| fields.iter().all(|(n, v)| allowed(n, v));
    match (message, element) {
        ("SETUP", "called_party_number") => only(&|name, value| {
            matches!(
                (name, value),
                ("digits", _) | ("nature", Value::Name("national" | "international"))
            )
        }),
        // The wish to withhold, and no more.
        ("SETUP", "calling_party_number") => {
            fields.name("presentation") == Some("restricted")
                && fields.digits("digits").is_empty()
                && only(&|name, _| ["nature", "plan", "presentation", "digits"].contains(&name))
        }
        ("DISCONNECT", "cause") => {
            only(&|name, value| name == "cause" && *value == NORMAL_CLEARING)
        }
        _ => false,
    }
}
