//! Takes in a session's events: keeps the evidence, runs the guards, and queues what is to be judged.

use std::collections::BTreeSet;

use conform7_link::{Delivery, Doubt, Event, Frame, Session};
use conform7_reports::{Finding, Missing, Verdict};
use tokio::time::Instant;

use super::Outcome;
use super::guard::{self, Breach};
use crate::suite::Case;

/// More events than this in one case are a flood, and are no longer kept.
const MOST_EVENTS: usize = 5000;
/// The most undecodable messages of no certain case that one case remembers.
const MOST_GARBAGE: usize = 256;
/// The most ways of leaking that one case reports.
const MOST_LEAKS: usize = 32;

/// Why a step cannot go on.
pub(super) enum Trouble {
    Missing(String, Vec<Missing>),
    Unexpected(Delivery),
    /// Something that gives this verdict whichever step it meets, with any frames that show it.
    Decisive(Verdict, String, Vec<usize>),
}

pub(super) struct Inbox<'a, S> {
    case: &'a Case,
    pub session: S,
    pub outcome: Outcome,
    /// Messages that no step has taken, oldest first.
    pub queue: Vec<Delivery>,
    /// Whether the preamble is over.
    pub in_body: bool,
    /// Held back to the end, so that a step which sees the same message can name the field first.
    leaks: Vec<Finding>,
    /// Of each breach: the guard, the message, whether it is a leak, and the parameters.
    ways: BTreeSet<(usize, &'static str, bool, Vec<String>)>,
    events: usize,
    /// If the exchange left the clearing unanswered, whether it did so to the end.
    silence: Option<bool>,
}

impl<'a, S: Session> Inbox<'a, S> {
    pub(super) fn new(case: &'a Case, session: S) -> Self {
        Self {
            case,
            session,
            outcome: Outcome::new(),
            queue: Vec::new(),
            in_body: false,
            leaks: Vec::new(),
            ways: BTreeSet::new(),
            events: 0,
            silence: None,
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
                self.outcome.garbled = true;
                return Err(Trouble::Decisive(
                    Verdict::Fail,
                    text,
                    self.latest().into_iter().collect(),
                ));
            }
            Event::Broken(text) => return Err(Trouble::Decisive(Verdict::Error, text, Vec::new())),
            Event::Hindered(text) => {
                return Err(Trouble::Decisive(Verdict::Inconclusive, text, Vec::new()));
            }
            Event::Company => self.outcome.in_company = true,
            Event::Doubt(Doubt::Mistaken(reason)) => self.outcome.mistaken = Some(reason),
            Event::Doubt(Doubt::Garbage(frame, text)) => {
                if self.outcome.garbage.len() < MOST_GARBAGE {
                    self.outcome.garbage.push((frame, text));
                }
            }
            Event::Silence { to_the_end } => self.silence = Some(to_the_end),
            _ if self.events > MOST_EVENTS => {
                return Err(Trouble::Decisive(
                    Verdict::Inconclusive,
                    format!("the exchange flooded the case with over {MOST_EVENTS} events"),
                    Vec::new(),
                ));
            }
            Event::Delivery(delivery) => return Ok(Some(delivery)),
            Event::Frame(frame) => self.keep(frame),
            Event::Note(text) => self.outcome.note(text),
            Event::Garbage(_) | Event::Ready | Event::Cleared => {}
        }
        Ok(None)
    }

    fn watch(&mut self, frame: &Frame) {
        let name = frame.decoded.as_ref().map_or("a message", |message| message.name);
        for (guard, number) in self.case.guards.iter().zip(1..) {
            if guard.from_body && !self.in_body {
                continue;
            }
            let event = || self.event(name, guard.point, Some(frame), frame.at);
            let (finding, is_leak, kept) = match guard::check(guard, frame, event) {
                Some(Breach::Leak(leak)) => (leak, true, &mut self.leaks),
                Some(Breach::Doubt(doubt)) => (doubt, false, &mut self.outcome.observations),
                None => continue,
            };
            // A baseline that excuses one way of leaking must not hide a second.
            let fields = finding.differences.iter().map(|difference| difference.field.clone());
            let way = (number, name, is_leak, fields.collect());
            if kept.len() < MOST_LEAKS && self.ways.insert(way) {
                kept.push(Finding { step: Some(format!("guard {number}")), ..finding });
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

    /// The serial of the latest frame.
    pub(super) fn latest(&self) -> Option<usize> {
        self.outcome.frames.last().map(|frame| frame.serial)
    }

    /// A finding that points at the delivery, and says nothing yet.
    pub(super) fn about(&self, delivery: &Delivery) -> Finding {
        let frame =
            self.outcome.frames.iter().rfind(|frame| delivery.frames.contains(&frame.serial));
        let event = self.event(delivery.message.name, delivery.point, frame, delivery.at);
        Finding { event: Some(event), messages: delivery.frames.clone(), ..Finding::default() }
    }

    fn event(&self, name: &str, point: &str, frame: Option<&Frame>, at: Instant) -> String {
        let channel =
            frame.and_then(Frame::channel).map_or(String::new(), |text| format!(" {text},"));
        format!("{name} at {point},{channel} {} ms", (at - self.outcome.started).as_millis())
    }

    /// Clears the calls. Guards stay on, and garbage still counts, until that is done.
    /// The steps ended at `position`; `is_repeated` if an earlier attempt got no further.
    pub(super) async fn finish(mut self, position: usize, is_repeated: bool) -> Outcome {
        self.session.clear();
        let mut troubles = Vec::new();
        loop {
            let event = match self.session.next(None).await {
                None | Some(Event::Cleared) => break,
                Some(event) => event,
            };
            let Err(Trouble::Decisive(verdict, text, messages)) = self.take(event) else {
                continue;
            };
            if troubles.iter().all(|(seen, _)| *seen != verdict) {
                let (text, step) =
                    (format!("in the postamble, {text}"), Some("the postamble".into()));
                troubles.push((verdict, Finding { text, step, messages, ..Finding::default() }));
            }
        }
        if let Some(to_the_end) = self.silence.filter(|to_the_end| *to_the_end || !is_repeated) {
            self.outcome.excuse_silence(to_the_end, position);
        }
        // A link is known to be gone only some time after it has stopped carrying.
        let is_broken = troubles.iter().any(|(verdict, _)| *verdict == Verdict::Error);
        if is_broken && self.outcome.verdict == Verdict::Fail && self.outcome.missed_at().is_some()
        {
            self.outcome.excuse("a link was lost soon after");
        }
        let leaks = self.leaks.into_iter().map(|leak| (Verdict::Fail, leak));
        for (verdict, finding) in leaks.chain(troubles) {
            self.outcome.worsen(verdict, finding);
        }
        self.outcome.frames.sort_by_key(|frame| frame.serial);
        self.outcome.duration = self.outcome.started.elapsed();
        self.outcome
    }
}
