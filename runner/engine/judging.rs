//! Holds a message that has come to the expectation that it is for.

use std::time::Duration;

use conform7_link::{Delivery, Session};
use conform7_reports::{Finding, Verdict};
use conform7_wire::{Message, Value};
use tokio::time::Instant;

use super::matching::compare;
use super::{Halt, Run, display};
use crate::suite::{Expect, Need, Step};

impl<S: Session> Run<'_, S> {
    /// How many of the fields that `expect` insists on are wrong in `delivery`.
    pub(super) fn distance(&self, expect: &Expect, delivery: &Delivery) -> usize {
        self.faults(expect, &self.reading(expect, &delivery.message), false)
    }

    fn faults(&self, expect: &Expect, fields: &Value, observed: bool) -> usize {
        let clauses = expect.clauses.iter().filter(|clause| clause.observed == observed);
        clauses
            .map(|clause| compare(&clause.pattern, fields, &self.captures).differences.len())
            .sum()
    }

    /// The fields; or at a telephone, the reading of its display that is kindest to the exchange.
    fn reading(&self, expect: &Expect, message: &Message) -> Value {
        let readings =
            self.handset(expect.point).map(|handset| display::readings(handset, message));
        let readings = readings.into_iter().flatten().map(Value::Group);
        let faults =
            |fields: &Value| [false, true].map(|observed| self.faults(expect, fields, observed));
        readings.min_by_key(faults).unwrap_or_else(|| message.fields.clone().into())
    }

    pub(super) fn judge(
        &mut self,
        (step, expect): (&Step, &Expect),
        delivery: Delivery,
        start: Instant,
    ) -> Result<(), Halt> {
        let about = self.inbox.about(&delivery);
        let what = format!("{} at {}", delivery.message.name, delivery.point);
        let shown = self.handset(delivery.point).map(|_| display::describe(&delivery.message));
        let fields = self.reading(expect, &delivery.message);
        let mut findings = Vec::new();
        if let Some(text) = mistimed(expect, &what, delivery.at.saturating_duration_since(start)) {
            let (requirements, place) = (step.checks.to_vec(), Some(step.span.excerpt()));
            let finding = Finding { text, requirements, place, ..about.clone() };
            findings.push((expect.need == Need::Observed, finding));
        }
        for clause in &expect.clauses {
            let mut result = compare(&clause.pattern, &fields, &self.captures);
            for ((_, difference), shown) in result.differences.iter_mut().zip(shown.iter().cycle())
            {
                difference.observed.clone_from(shown);
            }
            if let Some(capture) = &result.unbound {
                return Err(self.unbound(step, capture));
            }
            self.captures.extend(result.captured);
            let Some((span, first)) = result.differences.first() else { continue };
            let finding = Finding {
                text: format!(
                    "{what}: {} is {}, expected {}",
                    first.field, first.observed, first.expected
                ),
                requirements: clause.checks.to_vec(),
                place: Some(span.as_ref().unwrap_or(&clause.span).excerpt()),
                differences: result
                    .differences
                    .into_iter()
                    .map(|(_, difference)| difference)
                    .collect(),
                ..about.clone()
            };
            findings.push((clause.observed, finding));
        }
        self.mark = self.mark.max(delivery.at);
        if let Some(handset) = self.handset(delivery.point).filter(|_| expect.checks_contents()) {
            self.displays.push((handset, delivery));
        }
        let mut result = Ok(());
        for (observed, finding) in findings {
            if observed {
                self.observe(finding);
            } else {
                result = Err(self.report(self.blame(step), finding));
            }
        }
        result
    }

    pub(super) fn unbound(&mut self, step: &Step, capture: &str) -> Halt {
        let text =
            format!("the purpose uses ${capture}, but the step that captures it did not run");
        self.stop(step, Verdict::Error, text)
    }
}

fn mistimed(expect: &Expect, what: &str, after: Duration) -> Option<String> {
    let early = expect.not_before.filter(|limit| after < *limit).map(|limit| ("sooner", limit));
    let late = expect.within.filter(|limit| after > *limit).map(|limit| ("later", limit));
    let after = Duration::from_millis(after.as_millis() as u64);
    early
        .or(late)
        .map(|(side, limit)| format!("the {what} came after {after:?}, {side} than {limit:?}"))
}
