//! The bench as one case sees it: each stimulus goes to the test point of its kind.

use std::cell::RefMut;
use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll};
use std::time::Duration;

use conform7_wire::Message;
use tokio::sync::oneshot;
use tokio::time::Instant;

use super::{Bench, Floor, Plan};
use crate::flood::FLOODED;
use crate::outside::Order;
use crate::records::{Entry, Store};
use crate::session::Ticket;
use crate::{Delivery, Event, Frame, Hindrance, Layer, Provisioning, Refusal, Session, Stimulus};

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

    /// Keeps one exchange with a hook as evidence, and delivers what it gave.
    fn record(&self, (point, line): (&'static str, &str), (text, message): Entry, sent: bool) {
        let mut floor = self.floor();
        let (serial, at) = (floor.serials.next(), Instant::now());
        let frame = Frame {
            serial,
            at,
            sent,
            point: Some(point),
            trunk: line.into(),
            layer: Layer::Records,
            circuit: None,
            octets: text.into_bytes(),
            decoded: Ok(message.clone()),
            remarks: Vec::new(),
        };
        floor.tell(Some(self.ticket), Event::Frame(frame));
        if !sent {
            let delivery = Delivery { at, point, message, frames: vec![serial], incidental: false };
            floor.tell(Some(self.ticket), Event::Delivery(delivery));
        }
    }

    fn end_reading(&mut self, result: Result<Vec<Entry>, String>) {
        self.reading = None;
        self.release_peers();
        match (result, &self.records) {
            (Ok(entries), Some(Store { point, line, .. })) => {
                entries.into_iter().for_each(|entry| self.record((point, line), entry, false));
            }
            (Ok(_), None) => {}
            (Err(reason), _) => self.floor().tell(Some(self.ticket), Event::Broken(reason)),
        }
    }

    fn release_peers(&mut self) {
        if std::mem::take(&mut self.is_changing) {
            let mut floor = self.floor();
            floor.plmn.peers.hold(false, Instant::now());
            floor.flush();
        }
    }

    /// Starts the provisioning command, if `point` is its test point.
    fn change(&mut self, point: &str, stimulus: &Stimulus) -> Option<Result<(), Refusal>> {
        let provisioning = self.provisioning.as_mut().filter(|own| own.point == point)?;
        let Stimulus::Message(change) = stimulus else {
            return Some(Err(Refusal::Impossible(format!("{point} takes no octets"))));
        };
        let order = provisioning.changed(change);
        let provisioning = provisioning.clone();
        self.record(
            (provisioning.point, &provisioning.subscriber),
            (order.clone(), change.clone()),
            true,
        );
        self.reading =
            Some(Box::pin(async { provisioning.carry_out(order).await.map(|()| Vec::new()) }));
        let peers = &mut self.floor().plmn.peers;
        peers.expect_change(&change.fields);
        peers.hold(true, Instant::now());
        (self.is_changing, self.was_busy) = (true, true);
        Some(Ok(()))
    }

    fn send_signal(&mut self, point: &str, stimulus: &Stimulus) -> Result<(), Refusal> {
        let (floor, ticket, now) = (&mut *self.floor(), self.ticket, Instant::now());
        let Floor { switchboard, plmn, cases, .. } = floor;
        let over = || Refusal::Impossible("the case is over".into());
        let case = cases.get_mut(&ticket).ok_or_else(over)?;
        let board = &mut case.board;
        let dialled = match stimulus {
            _ if board.serves(point) => board.send(point, stimulus, now)?,
            _ if !self.is_mobile => return floor.send_isup(ticket, point, stimulus),
            _ if plmn.stations.serves(point) => plmn.stations.send(point, stimulus, now)?,
            _ if plmn.peers.serves(point) => {
                onward(stimulus).into_iter().for_each(|to| switchboard.redirect(ticket, to));
                return plmn.peers.send(point, stimulus, now);
            }
            Stimulus::Message(iam) if iam.name == "IAM" => {
                let routed = plmn.route(point, iam, now)?.map(Stimulus::Message);
                self.was_busy |= routed.is_none();
                return routed.map_or(Ok(()), |iam| floor.send_isup(ticket, point, &iam));
            }
            _ => return floor.send_isup(ticket, point, stimulus),
        };
        if let Some((origin, digits)) = dialled {
            switchboard.follow(ticket, origin, &digits);
            case.asked = Some(now);
        }
        Ok(())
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
        let has_line = |access| self.cases.get(&ticket).is_some_and(|case| case.board.uses(access));
        let is_used = |link: &usize| {
            self.switchboard.depends_on(ticket, *link)
                || self.accesses_on(*link).into_iter().any(has_line)
        };
        let ask = |link| {
            let (asker, answer) = oneshot::channel();
            self.network.order(link, Order::Vouch(asker));
            (self.network.link_name(link).into(), answer)
        };
        self.network.programs().filter(is_used).map(ask).collect()
    }

    fn send_isup(&mut self, ticket: Ticket, point: &str, what: &Stimulus) -> Result<(), Refusal> {
        let origin = self.switchboard.send(ticket, point, what, Instant::now())?;
        if let Some((origin, case)) = origin.zip(self.cases.get_mut(&ticket)) {
            case.board.follow(origin);
            case.asked = Some(Instant::now());
            if case.is_mobile {
                self.plmn.stations.follow(origin);
            }
        }
        Ok(())
    }
}

/// The digits of its own that an answer to sendRoutingInfo gives the call.
fn onward(stimulus: &Stimulus) -> Option<&str> {
    let Stimulus::Message(Message { name: "sendRoutingInfo_result", fields }) = stimulus else {
        return None;
    };
    let forwarded = || fields.group("forwarding_data")?.group("forwarded_to_number");
    Some(fields.group("roaming_number").or_else(forwarded)?.digits("digits"))
        .filter(|d| !d.is_empty())
}

impl Session for CaseSession<'_> {
    fn send(&mut self, point: &str, stimulus: &Stimulus) -> Result<(), Refusal> {
        if let Some(store) = self.records.clone().filter(|store| store.point == point) {
            self.record(
                (store.point, &store.line),
                (store.request.clone(), Message::new("READ")),
                true,
            );
            let response = self.floor().response;
            self.reading = Some(Box::pin(store.news(response)));
            return Ok(());
        }
        let sent =
            self.change(point, stimulus).unwrap_or_else(|| self.send_signal(point, stimulus));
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
