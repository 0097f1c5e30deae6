//! What a case owes to the programs and the person that serve its test points.

use conform7_link::outside::QUESTION;
use conform7_link::{Delivery, Session};
use conform7_reports::{Difference, Finding, Verdict};
use conform7_wire::Value;
use tokio::time::Instant;

use super::{Halt, Outcome, Run, Trouble, display};
use crate::suite::{Action, Handset, Step};

/// All that can happen at a telephone.
const ANYTHING: [&str; 3] = ["SETUP", "CONNECT", "DISCONNECT"];
const RELEASES: [&str; 2] = ["REL", "DISCONNECT"];
/// Q.850: no user responding, no answer from user, and recovery on timer expiry.
const EXPIRIES: [u32; 3] = [18, 19, 102];

/// A pass does not stand on what a display showed in `judged` if it then showed another number in
/// that call. Nor does the case fail, as a telephone may turn to the second of two numbers.
pub(super) fn doubt_change(outcome: &mut Outcome, handset: &Handset, judged: &Delivery) {
    let later = outcome.frames.iter().filter(|frame| {
        !frame.sent
            && frame.point == Some(judged.point)
            && judged.frames.iter().all(|serial| frame.serial > *serial)
    });
    let change = later
        .filter_map(|frame| Some((frame.serial, frame.decoded.as_ref().ok()?)))
        .take_while(|(_, message)| message.name != "cleared")
        .find_map(|(serial, message)| match message.fields.get("shows")? {
            Value::Digits(shown) if !display::is_unchanged(handset, &judged.message, shown) => {
                Some((serial, shown))
            }
            _ => None,
        });
    if let Some((serial, shown)) = change.filter(|_| outcome.verdict == Verdict::Pass) {
        let (point, before) = (judged.point, display::describe(&judged.message));
        let text = format!("the number at {point} was {before}, but later as \"{shown}\"");
        let messages = [&judged.frames[..], &[serial]].concat();
        let observed = format!("shown as \"{shown}\"");
        let differences = vec![Difference { field: "shows".into(), expected: before, observed }];
        let finding = Finding { text, messages, differences, ..Finding::default() };
        outcome.worsen(Verdict::Inconclusive, finding);
    }
}

impl<'a, S: Session> Run<'a, S> {
    pub(super) fn handset(&self, point: &str) -> Option<&'a Handset> {
        self.case.handsets.iter().find(|handset| handset.point == point)
    }

    fn has_operator_at(&self, point: &str) -> bool {
        self.handset(point).is_some_and(|handset| handset.telephone.by_operator)
    }

    /// An operator tells only what is asked, and is asked what `step` waits for.
    pub(super) async fn ask(&mut self, step: &Step) -> Result<(), Halt> {
        if self.case.handsets.is_empty() {
            return Ok(());
        }
        self.look(step);
        self.await_errands(step).await
    }

    fn look(&mut self, step: &Step) {
        let (points, names) = match &step.action {
            Action::Expect(expect) => (&[expect.point][..], &expect.names[..]),
            Action::Silence { points, .. } => (&points[..], &ANYTHING[..]),
            Action::AnyOrder(steps) => return steps.iter().for_each(|step| self.look(step)),
            Action::Alternatives(branches) => {
                return branches
                    .iter()
                    .filter_map(|steps| steps.first())
                    .for_each(|step| self.look(step));
            }
            Action::Send { .. } => return,
        };
        for point in points {
            names.iter().for_each(|name| self.inbox.session.look(point, name));
        }
    }

    /// Takes in one event. False if there was none by `deadline`, and no program is to blame.
    pub(super) async fn receive(&mut self, step: &Step, deadline: Instant) -> Result<bool, Halt> {
        let mut received = self.inbox.receive(deadline).await;
        if matches!(received, Ok(false)) && self.vouch(step).await? {
            received = self.inbox.receive(deadline).await;
        }
        match received {
            Ok(any) => Ok(any),
            Err(trouble) => Err(self.falter(step, trouble).await),
        }
    }

    async fn vouch(&mut self, step: &Step) -> Result<bool, Halt> {
        self.inbox.session.vouch().await.map_err(|reason| self.stop(step, Verdict::Error, reason))
    }

    /// As [`Self::halt`], unless the trouble may come from the tester's own side.
    pub(super) async fn falter(&mut self, step: &Step, trouble: Trouble) -> Halt {
        // An exchange releases the calls of a program that has died.
        if matches!(trouble, Trouble::Unexpected(_))
            && let Err(halt) = self.vouch(step).await
        {
            return halt;
        }
        let (excuse, frames) = match &trouble {
            Trouble::Missing(text, _) => {
                let release = self.inbox.queue.iter().find_map(|waiting| self.release(waiting));
                (release.or_else(|| self.slip(text)), Vec::new())
            }
            Trouble::Unexpected(delivery) => (self.release(delivery), delivery.frames.clone()),
            Trouble::Decisive(..) => (None, Vec::new()),
        };
        let excused = excuse.map(|text| Trouble::Decisive(Verdict::Inconclusive, text, frames));
        self.halt(step, excused.unwrap_or(trouble))
    }

    /// When and where the case last did something.
    fn latest_stimulus(&self) -> Option<(Instant, &'static str)> {
        let stimuli = self.inbox.outcome.frames.iter().rev().filter(|frame| {
            let name = frame.decoded.as_ref().map_or("", |message| message.name);
            frame.sent && ![QUESTION, "RLC"].contains(&name)
        });
        stimuli.filter_map(|frame| Some((frame.at, frame.point?))).next()
    }

    /// Nothing shows that a person did as told, but what follows from it.
    fn slip(&self, missing: &str) -> Option<String> {
        let (_, point) = self.latest_stimulus().filter(|(_, point)| self.has_operator_at(point))?;
        Some(format!("{missing}, which a slip or a delay of the operator at {point} would explain"))
    }

    /// Why a release says nothing against the exchange, if it does not.
    fn release(&self, Delivery { message, point, at, .. }: &Delivery) -> Option<String> {
        if !RELEASES.contains(&message.name) {
            return None;
        }
        let cause = ["cause", "cause_indicators"].iter().find_map(|n| message.fields.group(n));
        let cause = cause.and_then(|cause| cause.number("cause"));
        if cause.is_none() && self.handset(point).is_some() {
            return Some(format!("the call ended at {point}, and its telephone does not say why"));
        }
        let is_late =
            self.latest_stimulus().is_some_and(|(sent, _)| *at > sent + self.timers.response);
        (self.case.has_operator()
            && (is_late || cause.is_some_and(|cause| EXPIRIES.contains(&cause))))
        .then(|| {
            format!("the exchange released the call at {point} while it waited for the operator")
        })
    }
}
