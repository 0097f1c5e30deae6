//! What each kind of step sends, and what it waits for.

use std::time::Duration;

use conform7_link::{Delivery, Refusal, Session, Stimulus};
use conform7_reports::{Finding, Missing, Verdict};
use conform7_wire::{Message, Value};
use tokio::time::Instant;

use super::{Halt, Run, Trouble};
use crate::suite::{Action, Expect, Need, Payload, Step};

/// An expectation with the step that makes it.
type Candidate<'a> = (&'a Step, &'a Expect);

fn candidates<'a>(steps: impl IntoIterator<Item = &'a Step>) -> Vec<Candidate<'a>> {
    steps.into_iter().filter_map(|step| Some((step, step.as_expect()?))).collect()
}

impl<S: Session> Run<'_, S> {
    /// `first` is the number of the first of `steps`.
    pub(super) async fn steps(&mut self, steps: &[Step], first: usize) -> Result<(), Halt> {
        let depth = self.path.len();
        for (step, number) in steps.iter().zip(first..) {
            self.position += 1;
            self.path.push(number);
            self.ask(step).await?;
            match &step.action {
                Action::Send { point, payload } => self.send(step, point, payload).await?,
                Action::Silence { points, time } => {
                    self.listen(step, points, time.unwrap_or(self.timers.silence)).await?;
                }
                Action::Expect(_) => self.gather(candidates([step])).await?,
                Action::AnyOrder(steps) => self.gather(candidates(steps)).await?,
                Action::Alternatives(branches) => {
                    let rest = self.choose(step, branches).await?;
                    Box::pin(self.steps(rest, 2)).await?;
                }
            }
            self.path.truncate(depth);
        }
        Ok(())
    }

    async fn send(&mut self, step: &Step, point: &str, payload: &Payload) -> Result<(), Halt> {
        // What has happened already comes first: the call may be gone.
        self.listen(step, &[], Duration::ZERO).await?;
        let stimulus = match payload {
            Payload::Octets(octets) => Stimulus::Octets(octets.clone()),
            Payload::Message { name, fields } => match fields.fill(&self.captures) {
                Ok(Value::Group(fields)) => Stimulus::Message(Message { name, fields }),
                Ok(_) => Stimulus::Message(Message::new(name)),
                Err(capture) => return Err(self.unbound(step, &capture)),
            },
        };
        self.inbox.session.send(point, &stimulus).map_err(|refusal| match refusal {
            Refusal::Hindered(text) => self.stop(step, Verdict::Inconclusive, text),
            Refusal::Impossible(text) => self.stop(step, Verdict::Error, text),
        })?;
        self.await_errands(step).await
    }

    /// The time that the test points take over their own errands counts against no step.
    pub(super) async fn await_errands(&mut self, step: &Step) -> Result<(), Halt> {
        while self.inbox.session.is_busy() {
            let deadline = Instant::now() + self.timers.response;
            self.receive(step, deadline).await?;
            self.mark = Instant::now();
        }
        Ok(())
    }

    /// Takes in events for `time`, during which only incidental messages may wait at `points`.
    pub(super) async fn listen(
        &mut self,
        step: &Step,
        points: &[&str],
        time: Duration,
    ) -> Result<(), Halt> {
        let deadline = Instant::now() + time;
        loop {
            let queue = &mut self.inbox.queue;
            if let Some(index) =
                queue.iter().position(|d| !d.incidental && points.contains(&d.point))
            {
                let delivery = queue.remove(index);
                return Err(self.falter(step, Trouble::Unexpected(delivery)).await);
            }
            if !self.receive_until(step, deadline, !time.is_zero()).await? {
                self.mark = Instant::now();
                return Ok(());
            }
        }
    }

    /// Takes in one event, or none by `deadline`. If `is_quiet`, it is fine for nothing to come,
    /// so a busy exchange gets longer to send what it should not.
    async fn receive_until(
        &mut self,
        step: &Step,
        deadline: Instant,
        is_quiet: bool,
    ) -> Result<bool, Halt> {
        let mut allowed = Duration::ZERO;
        while !self.receive(step, deadline + allowed).await? {
            let lag = self.inbox.session.lag();
            if !is_quiet || lag <= allowed {
                return Ok(false);
            }
            allowed = lag;
        }
        Ok(true)
    }

    /// Meets every expectation, in whatever order the messages come.
    async fn gather(&mut self, mut open: Vec<Candidate<'_>>) -> Result<(), Halt> {
        let start = self.mark;
        while !open.is_empty() {
            // The expectation that runs out first decides how long to wait.
            let deadlines = open.iter().map(|(_, expect)| self.deadline(expect, start));
            let (due, deadline) =
                deadlines.enumerate().min_by_key(|(_, at)| *at).unwrap_or((0, start));
            let is_quiet = open[due].1.need == Need::Optional || open[due].1.every;
            match self.wait(&open, deadline, is_quiet).await? {
                Some((index, delivery)) if open[index].1.every => {
                    self.judge(open[index], delivery, start)?
                }
                Some((index, delivery)) => self.judge(open.remove(index), delivery, start)?,
                None => {
                    let (step, expect) = open.remove(due);
                    let (text, missing) = self.missing(&[(step, expect)], deadline - start);
                    match expect.need {
                        Need::Required => {
                            return Err(self.falter(step, Trouble::Missing(text, missing)).await);
                        }
                        Need::Optional => {}
                        Need::Observed => self.observe(Finding {
                            text,
                            missing,
                            requirements: step.checks.to_vec(),
                            place: Some(step.span.excerpt()),
                            ..Finding::default()
                        }),
                    }
                }
            }
        }
        Ok(())
    }

    /// Finds the branch that the exchange takes, and gives the steps that remain of it.
    async fn choose<'s>(
        &mut self,
        step: &Step,
        branches: &'s [Vec<Step>],
    ) -> Result<&'s [Step], Halt> {
        let start = self.mark;
        let open = candidates(branches.iter().filter_map(|branch| branch.first()));
        let quiet = branches.last().and_then(|branch| match branch.split_first()? {
            (first @ Step { action: Action::Silence { points, time }, .. }, rest) => {
                Some((first, points, time, rest))
            }
            _ => None,
        });
        let deadline = match quiet {
            Some((_, _, time, _)) => start + time.unwrap_or(self.timers.silence),
            None => {
                open.iter().map(|(_, expect)| self.deadline(expect, start)).max().unwrap_or(start)
            }
        };
        match (self.wait(&open, deadline, quiet.is_some()).await?, quiet) {
            (Some((index, delivery)), _) => {
                self.path.push(index + 1);
                self.judge(open[index], delivery, start)?;
                Ok(&branches[index][1..])
            }
            (None, Some((first, points, _, rest))) => {
                self.path.push(branches.len());
                self.listen(first, points, Duration::ZERO).await.map(|()| rest)
            }
            (None, None) => {
                let (text, missing) = self.missing(&open, deadline - start);
                Err(self.falter(step, Trouble::Missing(text, missing)).await)
            }
        }
    }

    fn deadline(&self, expect: &Expect, start: Instant) -> Instant {
        let patience =
            if expect.need == Need::Optional { self.timers.silence } else { self.timers.response };
        start + expect.within.unwrap_or(expect.not_before.unwrap_or_default() + patience)
    }

    /// The next message for one of `open`, with the index of the expectation that it is for.
    /// `None` if none comes, or if another message is first and every expectation can do without.
    async fn wait(
        &mut self,
        open: &[Candidate<'_>],
        deadline: Instant,
        is_quiet: bool,
    ) -> Result<Option<(usize, Delivery)>, Halt> {
        let mut seen = 0;
        // An incidental message of the right name and wrong contents may be followed by the right one.
        let mut near_miss = None;
        loop {
            while let Some(delivery) = self.inbox.queue.get(seen) {
                let here = || {
                    open.iter()
                        .enumerate()
                        .filter(|(_, (_, expect))| expect.point == delivery.point)
                };
                let named =
                    here().filter(|(_, (_, expect))| expect.names.contains(&delivery.message.name));
                let contested = delivery.incidental || open.len() > 1;
                let distance = |expect| if contested { self.distance(expect, delivery) } else { 0 };
                let best = named.map(|(index, (_, expect))| (distance(expect), index)).min();
                match best {
                    Some((1.., index)) if delivery.incidental => {
                        near_miss = near_miss.or(Some((index, seen)))
                    }
                    Some((_, index)) => return Ok(Some((index, self.inbox.queue.remove(seen)))),
                    None if delivery.incidental || here().next().is_none() => {}
                    None => {
                        if let Some((_, (step, _))) =
                            here().find(|(_, (_, expect))| expect.need == Need::Required)
                        {
                            let delivery = self.inbox.queue.remove(seen);
                            return Err(self.falter(step, Trouble::Unexpected(delivery)).await);
                        }
                        if open.iter().all(|(_, expect)| expect.point == delivery.point) {
                            return Ok(None);
                        }
                    }
                }
                seen += 1;
            }
            if !self.receive_until(open[0].0, deadline, is_quiet).await? {
                return Ok(near_miss.map(|(index, at)| (index, self.inbox.queue.remove(at))));
            }
        }
    }

    /// Says that none of `open` came, in words and for the ladder.
    fn missing(&self, open: &[Candidate], waited: Duration) -> (String, Vec<Missing>) {
        let after = self.inbox.latest();
        let gap = |(_, expect): &Candidate| Missing {
            message: expect.names.join(" or "),
            point: expect.point.into(),
            after,
        };
        let gaps: Vec<_> = open.iter().map(gap).collect();
        let wanted: Vec<_> =
            gaps.iter().map(|gap| format!("{} at {}", gap.message, gap.point)).collect();
        (format!("no {} came within {waited:?}", wanted.join(", and no ")), gaps)
    }
}
