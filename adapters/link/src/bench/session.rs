//! The bench while it serves one case: each stimulus goes to the test point of its kind.

use std::collections::VecDeque;
use std::pin::Pin;

use conform7_wire::Message;
use tokio::time::Instant;

use super::Bench;
use crate::records::{Entry, Store};
use crate::{Delivery, Event, Frame, Hindrance, Layer, Refusal, Session, Stimulus};

type Reading = Pin<Box<dyn Future<Output = Result<Vec<Entry>, String>>>>;

pub struct CaseSession<'a> {
    bench: &'a mut Bench,
    records: Option<Store>,
    /// A read of the records that is under way.
    reading: Option<Reading>,
    /// The events of the `records` point.
    events: VecDeque<Event>,
    /// Whether the clearing has ended on the trunks.
    trunks_clear: bool,
}

impl<'a> CaseSession<'a> {
    pub(super) fn new(bench: &'a mut Bench, records: Option<Store>) -> Self {
        Self { bench, records, reading: None, events: VecDeque::new(), trunks_clear: false }
    }

    fn poll_event(&mut self) -> Option<Event> {
        loop {
            match self.events.pop_front().or_else(|| self.bench.poll_event()) {
                Some(Event::Cleared) => self.trunks_clear = true,
                None if self.trunks_clear && self.bench.board.is_clear() => {
                    self.trunks_clear = false;
                    self.bench.board.end();
                    return Some(Event::Cleared);
                }
                event => return event,
            }
        }
    }

    /// Keeps one exchange with the records hook as evidence, and delivers what it gave.
    fn record(&mut self, (text, message): Entry, sent: bool) {
        let Some(Store { point, line, .. }) = &self.records else { return };
        let (serial, at) = (self.bench.serials.next(), Instant::now());
        self.events.push_back(Event::Frame(Frame {
            serial,
            at,
            sent,
            point: Some(point),
            trunk: line.clone(),
            layer: Layer::Records,
            circuit: None,
            octets: text.into_bytes(),
            decoded: Ok(message.clone()),
            remarks: Vec::new(),
        }));
        if !sent {
            self.events.push_back(Event::Delivery(Delivery {
                at,
                point,
                message,
                frames: vec![serial],
                incidental: false,
            }));
        }
    }

    /// Serves the network until the read has ended or something else has happened.
    async fn read(&mut self) {
        let Some(reading) = &mut self.reading else { return };
        let result = tokio::select! {
            biased;
            result = &mut *reading => result,
            acted = self.bench.turn(None) => if acted { return } else { reading.await },
        };
        self.reading = None;
        match result {
            Ok(entries) => entries.into_iter().for_each(|entry| self.record(entry, false)),
            Err(reason) => self.events.push_back(Event::Broken(reason)),
        }
    }
}

impl Session for CaseSession<'_> {
    fn send(&mut self, point: &str, stimulus: &Stimulus) -> Result<(), Refusal> {
        if let Some(store) = self.records.clone().filter(|store| store.point == point) {
            self.record((store.request.clone(), Message::new("READ")), true);
            self.reading = Some(Box::pin(store.news(self.bench.response)));
            return Ok(());
        }
        let Bench { switchboard, board, .. } = self.bench;
        let sent = if board.serves(point) {
            let dialled = board.send(point, stimulus, Instant::now());
            dialled.map(|call| {
                call.into_iter().for_each(|(origin, digits)| switchboard.follow(origin, &digits))
            })
        } else {
            let origin = switchboard.send(point, stimulus, Instant::now());
            origin.map(|origin| origin.into_iter().for_each(|origin| board.follow(origin)))
        };
        self.bench.flush();
        sent
    }

    async fn next(&mut self, deadline: Option<Instant>) -> Option<Event> {
        loop {
            if let Some(event) = self.poll_event() {
                return Some(event);
            }
            // The hook's time is the laboratory's and not the exchange's, so no deadline cuts it short.
            if self.reading.is_some() {
                self.read().await;
                continue;
            }
            // A message that began to arrive in time is given the time to finish.
            let is_late = deadline.is_some_and(|deadline| deadline <= Instant::now());
            let arriving = self.bench.switchboard.arriving_until().filter(|_| is_late);
            if !self.bench.turn(arriving.or(deadline)).await
                && (arriving.is_some() || self.bench.switchboard.arriving_until().is_none())
            {
                return None;
            }
        }
    }

    fn hindrance(&self) -> Option<Hindrance> {
        self.bench.switchboard.hindrance().or_else(|| self.bench.board.hindrance())
    }

    fn clear(&mut self) {
        self.reading = None;
        self.bench.switchboard.clear(Instant::now());
        self.bench.board.clear(Instant::now());
        self.bench.flush();
    }
}
