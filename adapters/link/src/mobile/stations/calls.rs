//! What a mobile does with each message of call control and of the supplementary services.

use conform7_wire::dtap::{self, Header, Protocol};
use conform7_wire::{Fields, Message};

use super::connection::{Reason, Stage};
use super::transaction::SPEECH;
use super::{Arrival, Event, State, Stations, Transaction};
use crate::Delivery;
use crate::causes::{self, CALL_REJECTED, RESPONSE_TO_ENQUIRY, with_cause};
use crate::dss1::CALL;

/// Messages that a network may send during a call without any purpose having to mention them.
const INCIDENTAL: [&str; 9] = [
    "CALL_PROCEEDING",
    "ALERTING",
    "PROGRESS",
    "CONNECT_ACKNOWLEDGE",
    "NOTIFY",
    "STATUS",
    "FACILITY",
    "USER_INFORMATION",
    "CONGESTION_CONTROL",
];
const USER_BUSY: u32 = 17;
const FACILITY_REJECTED: u32 = 29;
const INVALID_IDENTIFIER: u32 = 81;
const NO_SUCH_MESSAGE: u32 = 97;

fn status(cause: u32, state: State) -> Message {
    with_cause("STATUS", cause).with("call_state", Fields::new().with("state", state as u32))
}

impl Stations {
    /// Whether a transaction keeps the connection up.
    pub(super) fn has_call(&self, connection: usize) -> bool {
        self.transactions.iter().any(|own| own.is_on(connection) && !own.is_clearing())
    }

    pub(super) fn handle_transaction(
        &mut self,
        arrival: &Arrival,
        theirs: Header,
        message: Message,
    ) {
        let (connection, now) = (arrival.connection, arrival.now);
        let header = Header { from_destination: !theirs.from_destination, sequence: 0, ..theirs };
        let found = self
            .transactions
            .iter()
            .rposition(|own| (own.connection, own.header) == (Some(connection), header));
        let state = found.map_or(State::Null, |index| self.transactions[index].state);
        match (message.name, found) {
            ("SETUP", _) if state == State::Null && header.from_destination => {
                self.handle_setup(arrival, header, message)
            }
            // A SETUP on a transaction that is in use is ignored (TS 24.008 8.3.1).
            ("SETUP", _) => {}
            ("REGISTER", _) if header.from_destination => {
                let name = self.name(self.connections[connection].subscriber);
                self.note(format!("mobile {name} refused a REGISTER from the MSC"));
                self.say(
                    connection,
                    (header, with_cause("RELEASE_COMPLETE", FACILITY_REJECTED)),
                    now,
                );
            }
            ("STATUS_ENQUIRY", _) if state != State::Null => {
                self.say(connection, (header, status(RESPONSE_TO_ENQUIRY, state)), now)
            }
            (name, Some(index)) if name != "STATUS_ENQUIRY" => {
                self.handle_in_call(arrival, index, message)
            }
            ("RELEASE_COMPLETE", _) => {}
            _ => self.say(
                connection,
                (header, with_cause("RELEASE_COMPLETE", INVALID_IDENTIFIER)),
                now,
            ),
        }
    }

    /// A mobile is the case's alone, so any call to it is the case's once the case has made one.
    fn handle_setup(&mut self, arrival: &Arrival, header: Header, setup: Message) {
        let (connection, now) = (arrival.connection, arrival.now);
        if self.connections[connection].stage != Stage::Open {
            return;
        }
        let subscriber = self.connections[connection].subscriber;
        self.connections[connection].served |= self.connections[connection].reason == Reason::Page;
        self.handsets[subscriber].page = None;
        let origin = self.case.as_ref().and_then(|case| case.origin);
        let Some(point) =
            self.point_of(subscriber).filter(|point| origin.is_some_and(|origin| origin != *point))
        else {
            let reason = format!(
                "a call came to mobile {}, which is not where this case's call was due",
                self.name(subscriber)
            );
            if origin.is_some() {
                self.hinder_setup(
                    format!("{reason}; check each subscriber's `number` against its `imsi`"),
                    false,
                );
            }
            self.note(reason);
            return self.say(
                connection,
                (header, with_cause("RELEASE_COMPLETE", CALL_REJECTED)),
                now,
            );
        };
        let is_waiting = self
            .transactions
            .iter()
            .any(|own| own.is_on(connection) && own.is_call() && !own.is_clearing());
        let mut confirmed = if is_waiting {
            with_cause("CALL_CONFIRMED", USER_BUSY)
        } else {
            Message::new("CALL_CONFIRMED")
        };
        // The lowest bits are the transfer capability, which is zero for speech.
        if setup.fields.octets("bearer_capability").first().is_none_or(|first| first & 0x07 == 0) {
            confirmed.fields.set("bearer_capability", SPEECH.to_vec());
        }
        let index = self.start(point, subscriber, header, State::Present);
        self.transactions[index].connection = Some(connection);
        // Without a signal a mobile rings when it has a traffic channel (TS 24.008 5.2.2.3.2).
        if setup.fields.get("signal").is_none() && !is_waiting {
            self.transactions[index].mute_until = Some(now + self.grace());
        }
        self.came_out();
        self.reply(index, confirmed, now);
        self.deliver(arrival, index, setup, false);
    }

    fn handle_in_call(&mut self, arrival: &Arrival, index: usize, message: Message) {
        let transaction = &mut self.transactions[index];
        let (before, was_clearing) = (transaction.state, transaction.is_clearing());
        transaction.received(message.name);
        let (point, after) = (transaction.point, transaction.state);
        let is_placed_call = transaction.is_placed() && transaction.is_call();
        let is_unknown = message.name == dtap::UNKNOWN_MESSAGE;
        let reply = match message.name {
            "CONNECT" if is_placed_call && after == State::Active => {
                Some(Message::new("CONNECT_ACKNOWLEDGE"))
            }
            "DISCONNECT" if after == State::DisconnectIndication => Some(Message::new("RELEASE")),
            // When two releases cross, neither is answered.
            "RELEASE" if before != State::ReleaseRequest => Some(Message::new("RELEASE_COMPLETE")),
            _ if is_unknown
                && transaction.header.protocol == Protocol::CallControl
                && after != State::Null =>
            {
                Some(status(NO_SUCH_MESSAGE, after))
            }
            _ => None,
        };
        if let Some(reply) = reply {
            self.reply(index, reply, arrival.now);
        }
        let clears = matches!(message.name, "DISCONNECT" | "RELEASE" | "RELEASE_COMPLETE");
        let cause = message.fields.group("cause").and_then(|cause| cause.number("cause"));
        let reason = cause
            .filter(|_| clears && is_placed_call && !was_clearing)
            .and_then(|cause| causes::of_mobile_routing(point, cause));
        if let Some(reason) = reason {
            self.hinder_setup(reason, false);
        }
        let incidental =
            INCIDENTAL.contains(&message.name) || is_unknown || (clears && was_clearing);
        self.deliver(arrival, index, message, incidental);
    }

    /// The MSC ends a connection with `message`. `accident` is the reason, if that says it had no choice.
    pub(super) fn cut_off(
        &mut self,
        arrival: &Arrival,
        message: Message,
        accident: Option<String>,
    ) {
        let index = arrival.connection;
        let connection = &self.connections[index];
        let waiting =
            self.transactions.iter().find(|own| own.is_on(index) && own.state == State::Pending);
        if connection.remote.is_none() {
            self.obstruct(index, self.unconfirmed(index), false);
        } else if connection.reason == Reason::Update {
            let reason = format!(
                "the MSC ended the location update of mobile {} with {} and no answer; check `mcc`, `mnc` and `lac`, and see the MSC's log",
                self.name(connection.subscriber),
                message.name
            );
            self.obstruct(index, reason, false);
        } else if let Some(waiting) = waiting {
            self.obstruct(
                index,
                waiting.unserved("dropped the connection instead of accepting"),
                false,
            );
        } else if let Some(accident) =
            accident.filter(|_| self.has_call(index) || !connection.served)
        {
            self.obstruct(index, accident, true);
        }
        self.end_transactions(arrival, &message);
    }

    pub(super) fn end_transactions(&mut self, arrival: &Arrival, message: &Message) {
        self.end_some(arrival, message, |_| true);
    }

    /// A transaction that nobody has cleared is lost, and its point is given what ended it: no
    /// purpose expects that, so the case can neither pass nor wait.
    pub(super) fn end_some(
        &mut self,
        arrival: &Arrival,
        message: &Message,
        is_meant: impl Fn(&Transaction) -> bool,
    ) {
        for index in 0..self.transactions.len() {
            let transaction = &mut self.transactions[index];
            if transaction.is_on(arrival.connection) && is_meant(transaction) {
                let is_lost = !transaction.is_clearing();
                transaction.end();
                if is_lost {
                    self.deliver(arrival, index, message.clone(), false);
                }
            }
        }
    }

    fn deliver(&mut self, arrival: &Arrival, index: usize, message: Message, incidental: bool) {
        let Transaction { point, number, .. } = self.transactions[index];
        let (at, frames) = (arrival.now, arrival.frames.clone());
        self.events.push_back(Event::Delivery(Delivery {
            at,
            point,
            message: message.with(CALL, number),
            frames,
            incidental,
        }));
    }
}
