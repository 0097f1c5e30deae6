//! The bench as one case sees it: its events, its waits and its clean-up.

mod commands;
mod sending;

use std::cell::RefMut;
use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll};
use std::time::Duration;

use tokio::sync::oneshot;
use tokio::time::Instant;

use super::{Bench, Floor, Plan};
use crate::flood::FLOODED;
use crate::outside::Order;
use crate::records::{Entry, Store};
use crate::session::Ticket;
use crate::{Event, Frame, Hindrance, Provisioning, Refusal, Session, Stimulus};

type Reading = Pin<Box<dyn Future<Output = Result<Vec<Entry>, String>>>>;

pub struct CaseSession<'a> {
    bench: &'a Bench,
    ticket: Ticket,
    begun: Instant,
    is_mobile: bool,
    records: Option<Store>,
    provisioning: Option<Provisioning>,
    /// A read of the records, or a change of a profile, that is under way.
    reading: Option<Reading>,
    /// Whether it is a change.
    is_changing: bool,
    /// Whether the end of an errand has yet to be told.
    was_busy: bool,
    /// Whether the clearing has ended on the trunks.
    trunks_clear: bool,
}

impl<'a> CaseSession<'a> {
    pub(super) fn new(bench: &'a Bench, mut plan: Plan) -> Self {
        let (records, provisioning) = (plan.records.take(), plan.provisioning.take());
        let mut floor = bench.floor.borrow_mut();
        let begun = Instant::now();
        let ticket = floor.begin(plan, begun);
        let is_mobile = floor.cases[&ticket].is_mobile;
        let was_busy = is_mobile && floor.plmn.has_errand();
        floor.flush();
        Self {
            bench,
            ticket,
            begun,
            is_mobile,
            records,
            provisioning,
            reading: None,
            is_changing: false,
            was_busy,
            trunks_clear: false,
        }
    }

    fn floor(&self) -> RefMut<'a, Floor> {
        self.bench.floor.borrow_mut()
    }

    fn poll_event(&mut self) -> Option<Event> {
        let floor = &mut *self.floor();
        if self.is_mobile
            && let Some((point, iam)) = floor.plmn.poll_routed()
        {
            let refusal = floor.send_isup(self.ticket, &point, &Stimulus::Message(iam)).err();
            floor.flush();
            match refusal {
                Some(Refusal::Hindered(reason)) => return Some(Event::Hindered(reason)),
                Some(Refusal::Impossible(reason)) => return Some(Event::Broken(reason)),
                None => {}
            }
        }
        let case = floor.cases.get_mut(&self.ticket)?;
        while let Some(event) = case.events.pop_front() {
            if let Event::Frame(Frame { sent: false, at, .. }) = event
                && let Some(asked) = case.asked.take()
            {
                floor.lag.note(at.saturating_duration_since(asked), floor.response, at);
            }
            match event {
                Event::Cleared => self.trunks_clear = true,
                event => return Some(event),
            }
        }
        if self.was_busy && !self.is_changing && !floor.plmn.has_errand() {
            self.was_busy = false;
            return Some(Event::Ready);
        }
        if !self.trunks_clear
            || !case.board.is_clear()
            || (self.is_mobile && !floor.plmn.is_clear())
        {
            return None;
        }
        if case.unanswered.take().is_some_and(|since| since + floor.response <= Instant::now()) {
            floor.silences.push(case.first_trunk);
            return Some(Event::Silence { to_the_end: true });
        }
        floor.cases.remove(&self.ticket);
        if self.is_mobile {
            floor.plmn.end();
        }
        Some(Event::Cleared)
    }

    /// `turns` is how many had been taken when the wait began.
    fn poll_next(
        &mut self,
        context: &mut Context,
        turns: u64,
        deadline: Option<Instant>,
    ) -> Poll<Option<Event>> {
        loop {
            if let Some(event) = self.poll_event() {
                return Poll::Ready(Some(event));
            }
            // The hook's time is the laboratory's and not the exchange's, so no deadline cuts it short.
            let Some(reading) = &mut self.reading else { break };
            let result = std::task::ready!(reading.as_mut().poll(context));
            self.end_reading(result);
        }
        // A message that began to arrive in time is given the time to finish.
        let arriving = self.floor().switchboard.arriving_until(self.ticket);
        let deadline = deadline.map(|deadline| deadline.max(arriving.unwrap_or(deadline)));
        // What came in time may lie behind a flood, which gets one response time more to end.
        let (flood, response) =
            (self.bench.floor().network.flood.end(), self.bench.floor().response);
        let limit = deadline.map(|deadline| deadline + response);
        if !self.bench.has_expired(turns, deadline.max(flood.min(limit))) {
            return Poll::Pending;
        }
        Poll::Ready((flood > limit).then(|| Event::Hindered(FLOODED.into())))
    }
}

impl Floor {
    /// The name of each link of the case that a program serves, with the answer to come from it.
    fn ask_programs(&self, ticket: Ticket) -> Vec<(String, oneshot::Receiver<Result<(), String>>)> {
        let ask = |link| {
            let (asker, answer) = oneshot::channel();
            self.network.order(link, Order::Vouch(asker));
            (self.network.link_name(link).into(), answer)
        };
        self.network.programs().filter(|link| self.uses_link(ticket, *link)).map(ask).collect()
    }
}

impl Session for CaseSession<'_> {
    fn send(&mut self, point: &str, stimulus: &Stimulus) -> Result<(), Refusal> {
        let sent = self.read(point).or_else(|| self.change(point, stimulus));
        let sent = sent.unwrap_or_else(|| self.send_signal(point, stimulus));
        self.floor().flush();
        sent
    }

    async fn next(&mut self, deadline: Option<Instant>) -> Option<Event> {
        let turns = self.bench.turns.get();
        poll_fn(|context| self.poll_next(context, turns, deadline)).await
    }

    fn is_busy(&self) -> bool {
        let floor = self.bench.floor();
        self.was_busy
            || floor.cases.get(&self.ticket).is_some_and(|case| case.board.awaits_operator())
    }

    fn look(&mut self, point: &str, name: &'static str) {
        let Floor { cases, network, .. } = &mut *self.floor();
        if let Some(access) = cases.get_mut(&self.ticket).and_then(|case| case.board.look(point)) {
            network.order(network.accesses()[access].link, Order::Look { access, name });
        }
    }

    async fn vouch(&mut self) -> Result<bool, String> {
        let answers = self.bench.floor().ask_programs(self.ticket);
        let any = !answers.is_empty();
        for (name, answer) in answers {
            let answer = answer.await.unwrap_or_else(|_| Err("it has closed".into()));
            answer.map_err(|reason| format!("link {name} was lost: {reason}"))?;
        }
        Ok(any)
    }

    fn lag(&self) -> Duration {
        let floor = self.bench.floor();
        if !floor.cases.get(&self.ticket).is_some_and(|case| case.in_company) {
            return Duration::ZERO;
        }
        let oldest = floor.cases.values().filter_map(|case| case.asked).min();
        floor.lag.allowance(oldest, Instant::now()).min(floor.response)
    }

    fn hindrance(&self) -> Option<Hindrance> {
        let floor = self.bench.floor();
        let of_mobiles = self.is_mobile.then(|| floor.plmn.hindrance()).flatten();
        of_mobiles
            .or_else(|| floor.switchboard.hindrance(self.ticket))
            .or_else(|| floor.cases.get(&self.ticket)?.board.hindrance())
            .or_else(|| {
                let flooded = floor.network.flood.end().is_some_and(|end| end > self.begun);
                flooded.then(|| Hindrance { reason: FLOODED.into(), accidental: false })
            })
    }

    fn clear(&mut self) {
        (self.reading, self.was_busy) = (None, false);
        self.release_peers();
        let (floor, now) = (&mut *self.floor(), Instant::now());
        if self.is_mobile {
            floor.plmn.clear(now);
        }
        floor.switchboard.clear(self.ticket, now);
        if let Some(case) = floor.cases.get_mut(&self.ticket) {
            case.board.clear(now);
            case.asked = Some(now);
        }
        floor.flush();
        if let Some(case) = floor.cases.get_mut(&self.ticket) {
            // An operator's time shows no silence of the exchange, so only a trunk can.
            let is_idle = || case.events.iter().any(|event| matches!(event, Event::Cleared));
            case.unanswered = Some(now).filter(|_| !(case.board.has_operator() && is_idle()));
        }
    }
}
