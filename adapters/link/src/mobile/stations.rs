//! The A interface: plays each BSS and its mobiles. What belongs to the running case goes to its
//! test points, and the rest is answered here. No socket and no clock.

use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use conform7_wire::Fields;
use tokio::time::Instant;

use super::{Config, Progress};
use crate::session::Serials;
use crate::{Event, Hindrance, Label};

mod calls;
mod clearing;
mod connection;
mod content;
mod dictionary;
mod global;
mod mobility;
mod radio;
mod receiving;
mod sending;
mod sms;
mod transaction;

use connection::{Connection, Reason, Stage};
pub use dictionary::Mobile;
use global::Station;
use mobility::Handset;
use transaction::{State, Transaction};

/// How many closed connections outlast their case, for a message that comes on one in the next.
const MOST_CLOSED: usize = 16;

/// What the stations remember of the running case.
#[derive(Default)]
struct Running {
    /// Each test point, with its subscriber.
    seats: Vec<(&'static str, usize)>,
    /// The called party number of a SETUP that does not give its own.
    called: Fields,
    /// The point that made the latest call, of whatever kind it is.
    origin: Option<&'static str>,
    /// Whether that call has come out at another point.
    through: bool,
    /// Something that matters only while it has not.
    setup_hindrance: Option<Hindrance>,
    hindrance: Option<Hindrance>,
    clearing: Option<clearing::Phase>,
}

/// A message that has come: on which connection, when, and in which frames.
#[derive(Clone)]
struct Arrival {
    connection: usize,
    frames: Vec<usize>,
    now: Instant,
}

pub(crate) struct Stations {
    config: Rc<Config>,
    /// How long the MSC may take over any one reply.
    response: Duration,
    /// One for each BSS, and one for each subscriber.
    stations: Vec<Station>,
    handsets: Vec<Handset>,
    /// Closed ones stay while a case runs, so that its guards see whatever trails them.
    connections: Vec<Connection>,
    /// The latest local reference.
    reference: u32,
    case: Option<Running>,
    /// Those of the running case.
    transactions: Vec<Transaction>,
    serials: Serials,
    transmit: VecDeque<(usize, Label, Vec<u8>)>,
    events: VecDeque<Event>,
}

impl Stations {
    pub fn new(config: Rc<Config>, response: Duration, serials: Serials) -> Self {
        Self {
            stations: config.bsses.iter().map(|_| Station::default()).collect(),
            handsets: config.subscribers.iter().map(|_| Handset::default()).collect(),
            config,
            response,
            connections: Vec::new(),
            reference: 0,
            case: None,
            transactions: Vec::new(),
            serials,
            transmit: VecDeque::new(),
            events: VecDeque::new(),
        }
    }

    pub fn begin(&mut self, seats: Vec<(&'static str, usize)>, called: Fields) {
        self.end();
        self.case = Some(Running { seats, called, ..Running::default() });
    }

    /// Ends the case. Until then all that comes for its mobiles is its own, for the guards to see.
    pub fn end(&mut self) {
        self.case = None;
        self.transactions.clear();
        let is_closed = |own: &Connection| own.stage == Stage::Closed;
        let closed = self.connections.iter().filter(|own| is_closed(own)).count();
        let forgotten = closed.saturating_sub(MOST_CLOSED);
        self.connections.extract_if(.., |own| is_closed(own)).take(forgotten).for_each(drop);
    }

    pub fn poll_transmit(&mut self) -> Option<(usize, Label, Vec<u8>)> {
        self.transmit.pop_front()
    }

    pub fn poll_event(&mut self) -> Option<Event> {
        self.events.pop_front()
    }

    pub fn serves(&self, point: &str) -> bool {
        self.seats().any(|(own, _)| own == point)
    }

    pub fn depends_on(&self, link: usize) -> bool {
        self.bsses_on(link).into_iter().any(|bss| self.uses(bss))
    }

    /// Notes that a call was placed at a point of any kind.
    pub fn follow(&mut self, origin: &'static str) {
        if let Some(case) = &mut self.case {
            (case.origin, case.through) = (Some(origin), false);
        }
    }

    pub fn is_through(&self) -> bool {
        self.case.as_ref().is_some_and(|case| case.through)
    }

    /// Notes that the latest call has come out at a point of any kind.
    pub fn came_out(&mut self) {
        if let Some(case) = &mut self.case {
            case.through = true;
        }
    }

    pub fn hinder(&mut self, reason: String, accidental: bool) {
        if let Some(case) = &mut self.case {
            case.hindrance.get_or_insert(Hindrance { reason, accidental });
        }
    }

    pub fn hindrance(&self) -> Option<Hindrance> {
        let case = self.case.as_ref()?;
        let unserved = || {
            let waiting = self.transactions.iter().find(|own| own.state == State::Pending)?;
            Some(Hindrance { reason: waiting.unserved("has not accepted"), accidental: false })
        };
        let in_setup =
            || case.setup_hindrance.clone().filter(|_| case.origin.is_some() && !case.through);
        let unconfirmed = || {
            let mut own = self.seats().filter_map(|(_, subscriber)| self.connection_of(subscriber));
            let index = own.find(|index| {
                self.connections[*index].stage == Stage::Requested && !case.through
            })?;
            Some(Hindrance { reason: self.unconfirmed(index), accidental: false })
        };
        case.hindrance.clone().or_else(unconfirmed).or_else(unserved).or_else(in_setup)
    }

    /// Starts a location update, as soon as the mobile is idle.
    pub fn attach(&mut self, subscriber: usize, now: Instant) {
        let trouble = match self.config.subscribers[subscriber].bss {
            Some(bss) => self.down(bss),
            None => Some(format!("subscriber {} has no `bss`", self.name(subscriber))),
        };
        let handset = &mut self.handsets[subscriber];
        handset.wants_update = trouble.is_none();
        handset.attachment = trouble.map_or(Progress::UnderWay, Progress::Failed);
        self.advance(now);
    }

    pub fn attachment(&self, subscriber: usize) -> Progress {
        let updating = self
            .connection_of(subscriber)
            .is_some_and(|index| self.connections[index].reason == Reason::Update);
        if updating { Progress::UnderWay } else { self.handsets[subscriber].attachment.clone() }
    }

    /// Records something that can explain only why the latest call has not come out.
    fn hinder_setup(&mut self, reason: String, accidental: bool) {
        if let Some(case) = self.case.as_mut().filter(|case| !case.through) {
            case.setup_hindrance.get_or_insert(Hindrance { reason, accidental });
        }
    }

    fn seats(&self) -> impl Iterator<Item = (&'static str, usize)> {
        self.case.iter().flat_map(|case| &case.seats).copied()
    }

    fn point_of(&self, subscriber: usize) -> Option<&'static str> {
        self.seats().find(|(_, own)| *own == subscriber).map(|(point, _)| point)
    }

    /// Whether a mobile of the case is at this BSS.
    fn uses(&self, bss: usize) -> bool {
        self.seats().any(|(_, subscriber)| self.config.subscribers[subscriber].bss == Some(bss))
    }

    fn bsses_on(&self, link: usize) -> Vec<usize> {
        (0..self.stations.len())
            .filter(|bss| self.config.bsses[*bss].relation.link == link)
            .collect()
    }

    fn name(&self, subscriber: usize) -> &str {
        &self.config.subscribers[subscriber].name
    }

    fn note(&mut self, text: String) {
        self.events.push_back(Event::Note(text));
    }
}

#[cfg(test)]
mod tests;
