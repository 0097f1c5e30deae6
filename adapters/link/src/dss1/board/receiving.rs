//! What the board does with each Q.931 message from the exchange.

use super::{
    Board, CALL, CALL_CONTROL, Delivery, Event, Fields, Instant, Message, Reference, State, call,
    q931,
};
use crate::causes::{self, CALL_REJECTED, RESPONSE_TO_ENQUIRY, with_cause};

/// Messages that a network may send during a call without any purpose having to mention them.
const INCIDENTAL: [&str; 11] = [
    "SETUP_ACKNOWLEDGE",
    "CALL_PROCEEDING",
    "ALERTING",
    "PROGRESS",
    "CONNECT_ACKNOWLEDGE",
    "INFORMATION",
    "NOTIFY",
    "STATUS",
    "FACILITY",
    "USER_INFORMATION",
    "CONGESTION_CONTROL",
];
const INVALID_REFERENCE: u32 = 81;
/// The class of a RESTART that names its channels.
const INDICATED_CHANNELS: u32 = 0;

/// A message that has come: where, when, and in which frame.
#[derive(Clone, Copy)]
struct Arrival {
    access: usize,
    /// The reference under which the tester answers it.
    reference: Reference,
    serial: usize,
    now: Instant,
}

impl Board {
    pub fn handle_octets(&mut self, access: usize, octets: Vec<u8>, now: Instant) {
        self.lines[access].heard.set(true);
        let is_call_control = octets.first().is_none_or(|first| *first == CALL_CONTROL);
        let reference = q931::reference(&octets);
        let frame = self.frame(access, octets, false, now);
        let (serial, point, decoded) = (frame.serial, frame.point, frame.decoded.clone());
        let telephone = self.lines[access].telephone.get();
        let serial = telephone.map_or(serial, |telephone| telephone.latest);
        self.events.extend(telephone.is_none().then_some(Event::Frame(frame)));
        let reference = reference
            .map(|theirs| Reference { from_destination: !theirs.from_destination, ..theirs });
        match (decoded, reference) {
            (Ok(message), Some(reference)) => {
                self.handle_message(Arrival { access, reference, serial, now }, message)
            }
            (decoded, _) => {
                let reason = decoded.err().map(|error| error.to_string()).unwrap_or_default();
                let text = format!(
                    "an undecodable message came at {}: {reason}",
                    point.unwrap_or(&self.lines[access].name)
                );
                // Other protocols share a D channel, such as that of maintenance.
                self.events.push_back(if point.is_some() && is_call_control {
                    Event::Garbage(text)
                } else {
                    Event::Note(text)
                });
                // It may have been a SETUP, whose call only a release will end.
                let is_new = |this: &mut Self, r: Reference| {
                    r.from_destination && r.value != 0 && this.call_on(access, r).is_none()
                };
                if let Some(reference) = reference.filter(|r| is_call_control && is_new(self, *r)) {
                    self.say(
                        access,
                        reference,
                        &with_cause("RELEASE_COMPLETE", CALL_REJECTED),
                        now,
                    );
                }
            }
        }
        self.advance_clearing(now);
    }

    fn handle_message(&mut self, arrival: Arrival, message: Message) {
        let Arrival { access, reference, now, .. } = arrival;
        if reference.length == 0 {
            return;
        }
        if reference.value == 0 {
            return if message.name == "RESTART" {
                self.handle_restart(arrival, &message)
            };
        }
        let state = self.call_on(access, reference).map(|call| call.state);
        match (message.name, state) {
            ("SETUP", None | Some(State::Null)) if reference.from_destination => {
                self.handle_setup(arrival, message)
            }
            // The network repeats a SETUP whose answer it has not had yet.
            ("SETUP", _) => {}
            ("STATUS_ENQUIRY", _) => {
                let state = Fields::new().with("state", state.unwrap_or(State::Null) as u32);
                self.say(
                    access,
                    reference,
                    &with_cause("STATUS", RESPONSE_TO_ENQUIRY).with("call_state", state),
                    now,
                );
            }
            (_, Some(before)) => self.handle_in_call(arrival, message, before),
            ("RELEASE_COMPLETE" | "STATUS", None) => {}
            (_, None) => {
                self.say(access, reference, &with_cause("RELEASE_COMPLETE", INVALID_REFERENCE), now)
            }
        }
    }

    /// A line is the case's alone, so any call to it is the case's once the case has made one.
    fn handle_setup(&mut self, arrival: Arrival, setup: Message) {
        let Arrival { access, reference, now, .. } = arrival;
        let origin = self.case.as_ref().and_then(|case| case.origin);
        let seat =
            self.seat_on(access).filter(|seat| origin.is_some_and(|origin| origin != seat.point));
        let Some(seat) = seat.cloned() else {
            let name = &self.lines[access].name;
            let reason =
                format!("a call came on line {name}, which is not where this case's call was due");
            if let Some(case) = self.case.as_mut().filter(|case| !case.through) {
                case.setup_hindrance.get_or_insert(reason.clone());
            }
            self.note(reason);
            return self.say(
                access,
                reference,
                &with_cause("RELEASE_COMPLETE", CALL_REJECTED),
                now,
            );
        };
        let offered =
            setup.fields.group("channel_identification").and_then(|c| c.number("channel"));
        let channel = offered.or_else(|| self.free_channel(&seat)).filter(|channel| *channel != 0);
        self.open(&seat, reference, channel, State::Present);
        self.came_out();
        let mut proceeding = Message::new("CALL_PROCEEDING");
        if let Some(channel) = channel {
            proceeding.fields.set("channel_identification", call::channel(&seat, channel, true));
        }
        self.say(access, reference, &proceeding, now);
        self.deliver(arrival, setup, false);
    }

    fn handle_in_call(&mut self, arrival: Arrival, message: Message, before: State) {
        let Arrival { access, reference, now, .. } = arrival;
        let Some(call) = self.call_on(access, reference) else { return };
        let was_clearing = call.is_clearing();
        call.received(&message);
        let (point, placed, after) = (call.point, call.is_placed(), call.state);
        let clears = matches!(message.name, "DISCONNECT" | "RELEASE" | "RELEASE_COMPLETE");
        let reply = match message.name {
            "CONNECT" if placed && after == State::Active => Some("CONNECT_ACKNOWLEDGE"),
            "DISCONNECT" if after == State::DisconnectIndication => Some("RELEASE"),
            // When two releases cross, neither is answered.
            "RELEASE" if before != State::ReleaseRequest => Some("RELEASE_COMPLETE"),
            _ => None,
        };
        if let Some(reply) = reply {
            self.say(access, reference, &Message::new(reply), now);
        }
        let cause = message.fields.group("cause").and_then(|cause| cause.number("cause"));
        let reason = cause
            .filter(|_| clears && placed && !was_clearing)
            .and_then(|cause| causes::of_routing(point, cause));
        if let (Some(reason), Some(case)) = (reason, &mut self.case) {
            case.setup_hindrance.get_or_insert(reason);
        }
        let incidental = INCIDENTAL.contains(&message.name) || (clears && was_clearing);
        self.deliver(arrival, message, incidental);
    }

    fn handle_restart(&mut self, arrival: Arrival, restart: &Message) {
        let Arrival { access, reference, now, .. } = arrival;
        let echoed = ["channel_identification", "restart_indicator"].into_iter();
        let fields =
            echoed.filter_map(|name| Some((name, restart.fields.get(name)?.clone()))).collect();
        self.say(access, reference, &Message { name: "RESTART_ACKNOWLEDGE", fields }, now);
        let class = restart
            .fields
            .group("restart_indicator")
            .and_then(|indicator| indicator.number("class"));
        let named =
            restart.fields.group("channel_identification").and_then(|c| c.number("channel"));
        let mut cleared = Vec::new();
        for call in self.case.iter_mut().flat_map(|case| &mut case.calls) {
            let is_meant =
                class != Some(INDICATED_CHANNELS) || named.is_none_or(|_| named == call.channel);
            if call.access == access && call.state != State::Null && is_meant {
                (call.state, call.due) = (State::Null, None);
                cleared.push(call.reference);
            }
        }
        for reference in cleared {
            self.hinder(format!("the exchange restarted line {}", self.lines[access].name), true);
            self.deliver(Arrival { reference, ..arrival }, restart.clone(), false);
        }
    }

    fn deliver(&mut self, arrival: Arrival, message: Message, incidental: bool) {
        let Some(call) = self.call_on(arrival.access, arrival.reference) else { return };
        let delivery = Delivery {
            at: arrival.now,
            point: call.point,
            message: message.with(CALL, call.number),
            frames: vec![arrival.serial],
            incidental,
        };
        self.events.push_back(Event::Delivery(delivery));
    }
}
