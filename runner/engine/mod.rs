//! Runs one case on its test points and gives the verdict. It prints nothing.

mod display;
mod guard;
mod inbox;
mod judging;
mod matching;
mod outcome;
mod outside;
mod steps;

use conform7_link::{Delivery, Session};
use conform7_reports::{Finding, Verdict};
pub use guard::holds as holds_digits;
pub use matching::fits;
pub use outcome::Outcome;

use crate::pixit::Timers;
use crate::roles::RECORDS;
use crate::suite::{Captures, Case, Handset, Step};
use inbox::{Inbox, Trouble};

/// The steps stopped. The outcome says why.
struct Halt;

struct Run<'a, S> {
    case: &'a Case,
    timers: Timers,
    inbox: Inbox<'a, S>,
    captures: Captures,
    /// When the latest step ended: what `within` and `not_before` count from.
    mark: tokio::time::Instant,
    /// The number of the running step; inside alternatives, also those of the branch and its step.
    path: Vec<usize>,
    /// How many steps have started.
    position: usize,
    /// The step at which an accident ended an earlier attempt.
    suspect: Option<usize>,
    /// What a display showed, wherever the verdict rests on that.
    displays: Vec<(&'a Handset, Delivery)>,
}

/// `suspect` is the step at which an earlier attempt was hindered, if one was.
pub async fn run(
    case: &Case,
    session: impl Session,
    timers: Timers,
    suspect: Option<usize>,
) -> Outcome {
    let inbox = Inbox::new(case, session);
    let mark = inbox.outcome.started;
    let (captures, path, displays) = (Captures::new(), Vec::new(), Vec::new());
    let mut run = Run { case, timers, inbox, captures, mark, path, position: 0, suspect, displays };
    // A halt has left its reason in the outcome, and the postamble runs in any event.
    let _ = run.test().await;
    let is_repeated = run.is_no_further();
    let mut outcome = run.inbox.finish(run.position, is_repeated).await;
    for (handset, judged) in &run.displays {
        outside::doubt_change(&mut outcome, handset, judged);
    }
    outcome
}

impl<S: Session> Run<'_, S> {
    async fn test(&mut self) -> Result<(), Halt> {
        let case = self.case;
        if let Some(first) = case.preamble.iter().chain(&case.body).next() {
            self.await_errands(first).await?;
        }
        self.steps(&case.preamble, 1).await?;
        self.inbox.in_body = true;
        self.steps(&case.body, 1).await?;
        let Some(last) = case.body.last() else { return Ok(()) };
        // A leak may trail the message that the last step waited for.
        let linger =
            if case.guards.is_empty() { std::time::Duration::ZERO } else { self.timers.silence };
        let points: Vec<_> = case.purpose.active_points().map(|point| point.name).collect();
        self.listen(last, &points, linger).await
    }

    /// What a step concludes from an exchange that does not play its part.
    fn blame(&self, step: &Step) -> Verdict {
        let excused = step.as_expect().is_some_and(|expect| expect.inconclusive);
        if self.inbox.in_body && !excused { Verdict::Fail } else { Verdict::Inconclusive }
    }

    /// Stops the case because of something that happened during `step`.
    fn halt(&mut self, step: &Step, trouble: Trouble) -> Halt {
        let (mut verdict, mut finding) = match trouble {
            Trouble::Missing(text, missing) => {
                (self.blame(step), Finding { text, missing, ..Finding::default() })
            }
            Trouble::Unexpected(delivery) => {
                let Delivery { message, point, .. } = &delivery;
                let text = match (*point == RECORDS.name, message.fields.is_empty()) {
                    (true, true) => {
                        format!("no new record appeared within {:?}", self.timers.response)
                    }
                    _ => format!(
                        "an unexpected {} came at {point}: {}",
                        message.name, message.fields
                    ),
                };
                (self.blame(step), Finding { text, ..self.inbox.about(&delivery) })
            }
            Trouble::Decisive(verdict, text, messages) => {
                return self.conclude(
                    step,
                    verdict,
                    Finding { text, messages, ..Finding::default() },
                );
            }
        };
        match self.inbox.session.hindrance() {
            Some(hindrance) if hindrance.accidental && self.is_no_further() => {
                finding.text = format!(
                    "{}, and the case got no further than on its first attempt",
                    hindrance.reason
                );
            }
            Some(hindrance) => {
                (verdict, finding.text) = (Verdict::Inconclusive, hindrance.reason.clone());
                self.inbox.outcome.hindered = Some((hindrance, self.position));
            }
            None => {}
        }
        self.conclude(step, verdict, finding)
    }

    /// A call that is left to stand first meets the same trouble at an earlier step.
    fn is_no_further(&self) -> bool {
        self.suspect.is_some_and(|step| self.position <= step)
    }

    fn stop(&mut self, step: &Step, verdict: Verdict, text: String) -> Halt {
        self.conclude(step, verdict, Finding { text, ..Finding::default() })
    }

    fn conclude(&mut self, step: &Step, verdict: Verdict, finding: Finding) -> Halt {
        let requirements = if verdict == Verdict::Fail { step.checks.to_vec() } else { Vec::new() };
        self.report(verdict, Finding { requirements, place: Some(step.span.excerpt()), ..finding })
    }

    fn observe(&mut self, finding: Finding) {
        self.inbox.outcome.observations.push(Finding { step: Some(self.step()), ..finding });
    }

    /// Where the case stands, in words that stay the same when the purpose's lines move.
    fn step(&self) -> String {
        if self.path.is_empty() {
            return if self.inbox.in_body { "the end of the body" } else { "the preparation" }
                .into();
        }
        let numbers: Vec<_> = self.path.iter().map(usize::to_string).collect();
        format!(
            "{} step {}",
            if self.inbox.in_body { "body" } else { "preamble" },
            numbers.join(".")
        )
    }

    fn report(&mut self, verdict: Verdict, mut finding: Finding) -> Halt {
        if !self.inbox.in_body {
            finding.text = format!("in the preamble, {}", finding.text);
        }
        finding.step = Some(self.step());
        self.inbox.outcome.worsen(verdict, finding);
        Halt
    }
}

#[cfg(test)]
mod tests;
