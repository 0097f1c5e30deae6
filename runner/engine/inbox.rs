//! Takes in a session's events: keeps the evidence, runs the guards, and queues what is to be judged.

use conform7_link::{Delivery, Event, Frame, Session};
use conform7_reports::{Finding, Verdict};
use tokio::time::Instant;

use super::{Outcome, guard};
use crate::suite::Case;

/// More events than this in one case are a flood, and are no longer kept.
const MOST_EVENTS: usize = 5000;

/// Why a step cannot go on.
pub(super) enum Trouble {
    Missing(String),
    Unexpected(Delivery),
    /// Something that gives this verdict whichever step it meets.
    Decisive(Verdict, String),
}

pub(super) struct Inbox<'a, S> {
    case: &'a Case,
    pub session: S,
    pub outcome: Outcome,
    /// Messages that no step has taken, oldest first.
    pub queue: Vec<Delivery>,
    /// Held back to the end, so that a step which sees the same message can name the field first.
    leaks: Vec<Finding>,
    events: usize,
}

impl<'a, S: Session> Inbox<'a, S> {
    pub(super) fn new(case: &'a Case, session: S) -> Self {
        Self {
            case,
            session,
            outcome: Outcome::new(),
            queue: Vec::new(),
            leaks: Vec::new(),
            events: 0,
        }
    }

    /// Takes in one event. False if there was none by `deadline`.
    pub(super) async fn receive(&mut self, deadline: Instant) -> Result<bool, Trouble> {
        let Some(event) = self.session.next(Some(deadline)).await else { return Ok(false) };
        let Some(mut delivery) = self.take(event)? else { return Ok(true) };
        let what = (delivery.point, delivery.message.name);
        delivery.incidental |= self.case.allowed.contains(&what);
        if !delivery.incidental && !self.case.awaited.contains(&what) {
            return Err(Trouble::Unexpected(delivery));
        }
        self.queue.push(delivery);
        Ok(true)
    }

    fn take(&mut self, event: Event) -> Result<Option<Delivery>, Trouble> {
        self.events += 1;
        if let Event::Frame(frame) = &event {
            self.watch(frame);
        }
        match event {
            Event::Garbage(text) if self.events <= MOST_EVENTS => {
                return Err(Trouble::Decisive(Verdict::Fail, text));
            }
            Event::Broken(text) => return Err(Trouble::Decisive(Verdict::Error, text)),
            _ if self.events > MOST_EVENTS => {
                return Err(Trouble::Decisive(
                    Verdict::Inconclusive,
                    format!("the exchange flooded the case with over {MOST_EVENTS} events"),
                ));
            }
            Event::Delivery(delivery) => return Ok(Some(delivery)),
            Event::Frame(frame) => self.keep(frame),
            Event::Note(text) => self.outcome.note(text),
            Event::Garbage(_) | Event::Cleared => {}
        }
        Ok(None)
    }

    fn watch(&mut self, frame: &Frame) {
        let name = frame.decoded.as_ref().map_or("a message", |message| message.name);
        for guard in &self.case.guards {
            let event = || self.event(name, guard.point, frame.circuit.unwrap_or(0), frame.at);
            if self.leaks.len() < self.case.guards.len()
                && let Some(leak) = guard::check(guard, frame, event)
            {
                self.leaks.push(leak);
            }
        }
    }

    fn keep(&mut self, frame: Frame) {
        if let (false, Some(point), Ok(message)) = (frame.sent, frame.point, &frame.decoded) {
            for remark in &frame.remarks {
                self.outcome.note(format!("in the {} at {point}, {remark}", message.name));
            }
        }
        self.outcome.frames.push(frame);
    }

    pub(super) fn describe(&self, delivery: &Delivery) -> String {
        self.event(delivery.message.name, delivery.point, delivery.circuit, delivery.at)
    }

    fn event(&self, name: &str, point: &str, circuit: u16, at: Instant) -> String {
        format!("{name} at {point}, CIC {circuit}, {} ms", (at - self.outcome.started).as_millis())
    }

    /// Clears the calls. Guards stay on, and garbage still counts, until that is done.
    pub(super) async fn finish(mut self) -> Outcome {
        self.session.clear();
        let mut troubles = Vec::new();
        loop {
            let event = match self.session.next(None).await {
                None | Some(Event::Cleared) => break,
                Some(event) => event,
            };
            let Err(Trouble::Decisive(verdict, text)) = self.take(event) else { continue };
            if troubles.iter().all(|(seen, _)| *seen != verdict) {
                troubles.push((
                    verdict,
                    Finding { text: format!("in the postamble, {text}"), ..Finding::default() },
                ));
            }
        }
        let leaks = self.leaks.into_iter().map(|leak| (Verdict::Fail, leak));
        for (verdict, finding) in leaks.chain(troubles) {
            self.outcome.worsen(verdict, finding);
        }
        self.outcome.frames.sort_by_key(|frame| frame.at);
        self.outcome.duration = self.outcome.started.elapsed();
        self.outcome
    }
}
