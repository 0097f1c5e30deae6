//! Takes a purpose's stimuli, and sends each as soon as the mobile could.

use conform7_wire::dtap::{self, Direction, Header, Protocol};
use conform7_wire::{EncodeError, Fields, Message};

use super::connection::{Reason, Stage};
use super::transaction::SPEECH;
use super::{Instant, State, Stations, Transaction};
use crate::defaults::overlay;
use crate::dss1::CALL;
use crate::{Refusal, Stimulus};

/// The message types that change a transaction's state, for a stimulus that is octets.
const TYPES: [(u8, &str); 7] = [
    (0x01, "ALERTING"),
    (0x05, "SETUP"),
    (0x07, "CONNECT"),
    (0x25, "DISCONNECT"),
    (0x2a, "RELEASE_COMPLETE"),
    (0x2d, "RELEASE"),
    (0x3b, "REGISTER"),
];
/// The transaction identifiers that need no extension.
const IDENTIFIERS: u32 = 7;
/// The SS version of phase 2 (TS 24.080 3.7.2).
const PHASE_2: u8 = 0;
/// The most that the length of DTAP can say.
const LONGEST: usize = 255;

/// Fills in what the PIXIT knows and the first message of a transaction leaves out.
fn complete(message: &mut Message, called: &Fields) {
    let fields = &mut message.fields;
    let (name, default) = match message.name {
        "REGISTER" => ("ss_version", vec![PHASE_2]),
        "SETUP" => {
            let number = overlay(called.clone(), fields.group("called_party_number"));
            fields.set("called_party_number", number);
            ("bearer_capability", SPEECH.to_vec())
        }
        _ => return,
    };
    if fields.get(name).is_none() {
        fields.set(name, default);
    }
}

fn encode(header: Header, message: &Message, stimulus: &Stimulus) -> Result<Vec<u8>, EncodeError> {
    let octets = match stimulus {
        Stimulus::Message(_) => dtap::encode(header, message, Direction::Uplink)?,
        Stimulus::Octets(octets) => {
            let mut start =
                dtap::encode(header, &Message::new("RELEASE_COMPLETE"), Direction::Uplink)?;
            start.pop();
            [&start[..], octets].concat()
        }
    };
    match octets.len() {
        ..=LONGEST => Ok(octets),
        length => Err(EncodeError(format!("DTAP cannot carry {length} octets"))),
    }
}

impl Stations {
    /// Gives the point and the called digits if the stimulus starts a call.
    pub fn send(
        &mut self,
        point: &str,
        stimulus: &Stimulus,
        now: Instant,
    ) -> Result<Option<(&'static str, String)>, Refusal> {
        let seat = self.seats().find(|(own, _)| *own == point).zip(self.case.as_ref());
        let ((point, subscriber), case) =
            seat.ok_or_else(|| Refusal::Impossible(format!("the case has no test point {point}")))?;
        let mut message = match stimulus {
            Stimulus::Message(message) => message.clone(),
            Stimulus::Octets(octets) => {
                let known = TYPES
                    .iter()
                    .find(|(code, _)| octets.first().is_some_and(|kind| kind & 0x3f == *code));
                Message::new(known.map_or("message", |(_, name)| name))
            }
        };
        let wanted = message.fields.number(CALL);
        message.fields.remove(CALL);
        complete(&mut message, &case.called);
        let (header, existing) = match message.name {
            "SETUP" => (self.free_header(point, Protocol::CallControl)?, None),
            "REGISTER" => (self.free_header(point, Protocol::Supplementary)?, None),
            _ => {
                let found = self.transactions.iter().rposition(|own| {
                    own.point == point && wanted.is_none_or(|number| number == own.number)
                });
                let index = found.ok_or_else(|| {
                    Refusal::Impossible(format!("there is no such call at {point} yet"))
                })?;
                (self.transactions[index].header, Some(index))
            }
        };
        let octets = encode(header, &message, stimulus)
            .map_err(|error| Refusal::Impossible(error.to_string()))?;
        let index =
            existing.unwrap_or_else(|| self.start(point, subscriber, header, State::Pending));
        match self.transactions[index].state {
            // What ended it has been delivered, and decides the verdict.
            State::Null => self.note(format!(
                "{} was not sent at {point}, as its transaction had ended",
                message.name
            )),
            _ => self.transactions[index].queue.push_back((message.name, octets)),
        }
        self.advance(now);
        if message.name != "SETUP" {
            return Ok(None);
        }
        self.follow(point);
        let called = message.fields.group("called_party_number");
        Ok(Some((point, called.map_or("", |number| number.digits("digits")).into())))
    }

    /// Identifiers are taken in turn, so that a late message is not taken for a new transaction's.
    fn free_header(&self, point: &str, protocol: Protocol) -> Result<Header, Refusal> {
        let placed =
            || self.transactions.iter().filter(|own| own.point == point && own.is_placed());
        let mut identifiers = (placed().count() as u32..)
            .take(IDENTIFIERS as usize)
            .map(|turn| (turn % IDENTIFIERS) as u8);
        let free = identifiers.find(|free| {
            placed().all(|own| own.state == State::Null || own.header.transaction != *free)
        });
        let transaction = free.ok_or_else(|| {
            Refusal::Impossible(format!("the mobile at {point} has no free transaction identifier"))
        })?;
        Ok(Header { protocol, transaction, from_destination: false, sequence: 0 })
    }

    pub(super) fn start(
        &mut self,
        point: &'static str,
        subscriber: usize,
        header: Header,
        state: State,
    ) -> usize {
        let number = self.transactions.iter().filter(|own| own.point == point).count() as u32 + 1;
        self.transactions.push(Transaction {
            point,
            subscriber,
            connection: None,
            header,
            number,
            state,
            queue: Default::default(),
            mute_until: None,
            rings_until: None,
            due: None,
        });
        self.transactions.len() - 1
    }

    /// The mobile's first transaction for which it has not asked for service yet.
    pub(super) fn unrequested(&self, subscriber: usize) -> Option<usize> {
        self.transactions.iter().position(|own| {
            (own.subscriber, own.state, own.connection) == (subscriber, State::Pending, None)
        })
    }

    /// Asks for service on a new connection, or on one that a call keeps up. A connection that
    /// nothing keeps up may be cleared at any moment, so its end is awaited.
    pub(super) fn request_service(&mut self, subscriber: usize, now: Instant) {
        let Some(index) = self.unrequested(subscriber) else { return };
        let request = self.service_request(subscriber, self.transactions[index].header.protocol);
        let connection = match self.connection_of(subscriber) {
            None => self.open(subscriber, Reason::Service, request, now),
            Some(connection) => {
                let is_asking = self
                    .transactions
                    .iter()
                    .any(|own| own.is_on(connection) && own.state == State::Pending);
                if is_asking
                    || !self.has_call(connection)
                    || self.connections[connection].stage != Stage::Open
                {
                    return;
                }
                self.say(connection, request, now);
                Some(connection)
            }
        };
        self.transactions[index].connection = connection;
    }

    /// The MM connection that was asked for stands.
    pub(super) fn grant(&mut self, connection: usize, now: Instant) {
        let waiting = self
            .transactions
            .iter()
            .position(|own| own.is_on(connection) && own.state == State::Pending);
        if let Some(index) = waiting.filter(|_| self.connections[connection].stage == Stage::Open) {
            let transaction = &mut self.transactions[index];
            transaction.state =
                if transaction.is_call() { State::Initiated } else { State::Active };
            self.connections[connection].served = true;
            self.flush(index, now);
        }
    }

    pub(super) fn flush(&mut self, index: usize, now: Instant) {
        loop {
            let transaction = &mut self.transactions[index];
            let Some(connection) =
                transaction.connection.filter(|_| transaction.state != State::Pending)
            else {
                return;
            };
            let assigned = self.connections[connection].assigned;
            transaction.mute_until.take_if(|until| assigned || *until <= now);
            transaction.rings_until.take_if(|until| *until <= now);
            if transaction.queue.front().is_some_and(|(name, _)| transaction.holds(name)) {
                return;
            }
            let Some((name, octets)) = transaction.queue.pop_front() else { return };
            transaction.sent(name, now + self.response);
            self.send_direct(connection, octets, now);
        }
    }

    /// Sends a message of the test point's own on a transaction.
    pub(super) fn reply(&mut self, index: usize, message: Message, now: Instant) {
        let transaction = &mut self.transactions[index];
        transaction.sent(message.name, now + self.response);
        if let (Some(connection), header) = (transaction.connection, transaction.header) {
            self.say(connection, (header, message), now);
        }
    }
}
