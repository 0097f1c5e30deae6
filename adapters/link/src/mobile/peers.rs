//! The MAP test points: the tester as HLR, VLR or gateway MSC. What belongs to the running case
//! goes to its points, and the rest is answered here. No socket and no clock.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;
use std::time::Duration;

use conform7_wire::sccp::Reassembly;
use conform7_wire::{Message, map};
use tokio::time::Instant;

use super::{Config, Peer, PeerKind, Progress};
use crate::session::Serials;
use crate::{Delivery, Event, Hindrance, Label};

mod answers;
mod dictionary;
mod hlr;
mod receiving;
mod register;
mod stimuli;
#[cfg(test)]
mod tests;
mod transaction;
mod vlr;

pub use dictionary::MapPoint;
use transaction::{Errand, Transaction};

/// What the points remember of the running case.
struct Running {
    seats: Vec<(&'static str, usize)>,
    /// Whom a message is about unless it says.
    subscriber: Option<usize>,
    /// The MSISDN for which a gateway MSC is to ask.
    called: Option<String>,
    /// The default roaming or forwarded-to number.
    onward: Option<String>,
    silent_hlr: bool,
    /// The invokes that were delivered for the purpose to answer, the latest last.
    delivered: Vec<(&'static str, &'static str, Request)>,
    /// The peers from which the case has opened a dialogue.
    spoken: Vec<usize>,
    /// Whether routing information has been asked for, by either side.
    interrogated: bool,
    /// Why it may not have been.
    misrouted: Option<String>,
    visitor: vlr::Visitor,
    roaming_number: Option<Result<String, String>>,
    hindrance: Option<Hindrance>,
    clearing: bool,
}

/// An invoke of the far end's: its transaction, and its identifier there.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Request {
    transaction: u32,
    invoke_id: i32,
}

/// A TCAP message that has come: to whom, when, and in which frames.
#[derive(Clone)]
struct Arrival {
    peer: usize,
    frames: Vec<usize>,
    now: Instant,
}

pub(crate) struct Peers {
    config: Rc<Config>,
    /// How long the exchange may take over any one reply.
    response: Duration,
    silence: Duration,
    serials: Serials,
    case: Option<Running>,
    /// By the tester's identifier, which is never used again, so that a late answer finds none.
    transactions: BTreeMap<u32, Transaction>,
    latest_transaction: u32,
    /// What the tester holds as HLR, for each subscriber.
    records: Vec<register::Record>,
    /// For each peer, whether the exchange has ever sent it TCAP.
    heard: Vec<bool>,
    reassembly: Reassembly,
    /// For each peer, the frames of the segments that it has had of an unfinished message.
    segments: Vec<Vec<usize>>,
    segmentations: u32,
    transmit: VecDeque<(usize, Label, Vec<u8>)>,
    events: VecDeque<Event>,
}

impl Peers {
    pub fn new(
        config: Rc<Config>,
        response: Duration,
        silence: Duration,
        serials: Serials,
    ) -> Self {
        Self {
            response,
            silence,
            serials,
            case: None,
            transactions: BTreeMap::new(),
            latest_transaction: 0,
            records: vec![register::Record::default(); config.subscribers.len()],
            heard: vec![false; config.peers.len()],
            reassembly: Reassembly::default(),
            segments: vec![Vec::new(); config.peers.len()],
            segmentations: 0,
            transmit: VecDeque::new(),
            events: VecDeque::new(),
            config,
        }
    }

    /// With `silent_hlr`, the HLR answers sendRoutingInfo by itself and does not deliver it.
    pub fn begin(
        &mut self,
        seats: Vec<(&'static str, usize)>,
        subscriber: Option<usize>,
        called: Option<String>,
        onward: Option<String>,
        silent_hlr: bool,
    ) {
        self.end();
        self.case = Some(Running {
            seats,
            subscriber,
            called,
            onward,
            silent_hlr,
            delivered: Vec::new(),
            spoken: Vec::new(),
            interrogated: false,
            misrouted: None,
            visitor: vlr::Visitor::default(),
            roaming_number: None,
            hindrance: None,
            clearing: false,
        });
    }

    /// Ends the case. Until then all that comes for its peers is its own, for the guards to see.
    pub fn end(&mut self) {
        for (_, _, request) in self.case.take().into_iter().flat_map(|case| case.delivered) {
            self.transactions.remove(&request.transaction);
        }
        let is_the_cases = |errand| matches!(errand, Errand::Purpose | Errand::Roaming);
        self.transactions.retain(|_, open| !open.errand().is_some_and(is_the_cases));
    }

    pub fn poll_transmit(&mut self) -> Option<(usize, Label, Vec<u8>)> {
        self.transmit.pop_front()
    }

    pub fn poll_event(&mut self) -> Option<Event> {
        self.events.pop_front()
    }

    pub fn poll_deadline(&self) -> Option<Instant> {
        let settled = self.case.as_ref().and_then(|case| case.visitor.deadline());
        self.transactions.values().filter_map(|open| open.due).chain(settled).min()
    }

    pub fn handle_timeout(&mut self, now: Instant) {
        for id in self.open(|open| open.due.is_some_and(|due| due <= now)) {
            self.expire(id, now);
        }
        self.report_changes(now);
    }

    /// The exchange has yet to show that it reaches the peers over the new association.
    pub fn handle_link_up(&mut self, link: usize) {
        for (peer, heard) in self.config.peers.iter().zip(&mut self.heard) {
            *heard &= peer.relation.link != link;
        }
    }

    /// The exchange may have restarted, so its VLR is no longer taken to hold any profile.
    pub fn handle_link_lost(&mut self, link: usize, reason: &str, now: Instant) {
        if self.depends_on(link) {
            self.events.push_back(Event::Broken(reason.into()));
        }
        let is_on_link = |peer: usize| self.config.peers[peer].relation.link == link;
        for record in &mut self.records {
            record.taken &= !record.visited.as_ref().is_some_and(|vlr| is_on_link(vlr.peer));
        }
        let ids = self.open(|open| is_on_link(open.peer));
        let lost: Vec<_> = ids.iter().filter_map(|id| self.transactions.remove(id)).collect();
        for asked in lost.into_iter().filter_map(|open| open.asked) {
            self.fail(asked.errand, reason.into(), now);
        }
    }

    pub fn serves(&self, point: &str) -> bool {
        self.seat(point).is_some()
    }

    pub fn depends_on(&self, link: usize) -> bool {
        self.seats().any(|(_, peer)| self.config.peers[peer].relation.link == link)
    }

    pub fn hinder(&mut self, reason: String, accidental: bool) {
        if let Some(case) = &mut self.case {
            case.hindrance.get_or_insert(Hindrance { reason, accidental });
        }
    }

    pub fn hindrance(&self) -> Option<Hindrance> {
        let case = self.case.as_ref()?;
        let awaited = self.seat_of(PeerKind::Hlr).filter(|_| case.called.is_some());
        let mut concerned = case.spoken.iter().copied().chain(awaited);
        let silence = concerned.find(|peer| !self.heard[*peer]).map(|peer| {
            let name = &self.config.peers[peer].name;
            format!("the exchange has sent nothing to peer {name}; {CHECK_ADDRESSES}")
        });
        let unfinished = (case.visitor.is_loading() && !self.is_clear()).then(|| {
            "the HLR has sent data but no result yet; `timers.response` must cover a whole location update".into()
        });
        case.hindrance.clone().or_else(|| {
            let reason =
                case.misrouted.clone().filter(|_| !case.interrogated).or(silence).or(unfinished)?;
            Some(Hindrance { reason, accidental: false })
        })
    }

    /// Answers what the purpose has not, and gives the exchange one more timer to do the same.
    pub fn clear(&mut self, now: Instant) {
        let Some(case) = &mut self.case else { return };
        (case.clearing, case.visitor) = (true, vlr::Visitor::default());
        for (_, _, request) in std::mem::take(&mut case.delivered) {
            self.answer(request, error("absent_subscriber"), now);
        }
        for open in self.transactions.values_mut() {
            if open.errand() == Some(Errand::Purpose) {
                open.due.get_or_insert(now + self.response);
            }
        }
        for id in self.open(Transaction::is_idle) {
            self.expire(id, now);
        }
    }

    /// Whether nothing that the purpose asked is still unanswered.
    pub fn is_clear(&self) -> bool {
        self.open(|open| open.errand() == Some(Errand::Purpose)).is_empty()
    }

    pub fn loading(&self, subscriber: usize) -> Progress {
        if !self.open(|open| open.errand() == Some(Errand::Cancelling(subscriber))).is_empty() {
            return Progress::UnderWay;
        }
        if self.records[subscriber].profile.is_some() { Progress::Done } else { Progress::Idle }
    }

    /// The outcome of the latest provideRoamingNumber of the case, once.
    pub fn take_roaming_number(&mut self) -> Option<Result<String, String>> {
        self.case.as_mut()?.roaming_number.take()
    }

    fn open(&self, wanted: impl Fn(&Transaction) -> bool) -> Vec<u32> {
        self.transactions.iter().filter(|(_, open)| wanted(open)).map(|(id, _)| *id).collect()
    }

    fn seats(&self) -> impl Iterator<Item = (&'static str, usize)> {
        self.case.iter().flat_map(|case| &case.seats).copied()
    }

    fn seat(&self, point: &str) -> Option<(&'static str, usize)> {
        self.seats().find(|(own, _)| *own == point)
    }

    fn seat_of(&self, kind: PeerKind) -> Option<usize> {
        self.seats().map(|(_, peer)| peer).find(|peer| self.config.peers[*peer].kind == kind)
    }

    fn point_of(&self, peer: usize) -> Option<&'static str> {
        self.seats().find(|(_, own)| *own == peer).map(|(point, _)| point)
    }

    fn peer(&self, peer: usize) -> &Peer {
        &self.config.peers[peer]
    }

    /// The subscriber of the case.
    fn subject(&self) -> Option<usize> {
        self.case.as_ref()?.subscriber
    }

    fn with_imsi(&self, imsi: &str) -> Option<usize> {
        self.config.subscribers.iter().position(|subscriber| subscriber.imsi == imsi)
    }

    fn deliver(&mut self, arrival: &Arrival, message: Message, incidental: bool) {
        let Some(point) = self.point_of(arrival.peer) else { return };
        let (at, frames) = (arrival.now, arrival.frames.clone());
        self.events.push_back(Event::Delivery(Delivery { at, point, message, frames, incidental }));
    }

    fn note(&mut self, text: String) {
        self.events.push_back(Event::Note(text));
    }
}

const CHECK_ADDRESSES: &str =
    "check its point codes, `number`, `sut_number` and `route_on` against the exchange's routes";

fn error(name: &'static str) -> Message {
    Message::new(map::ERROR).with("error", name)
}
