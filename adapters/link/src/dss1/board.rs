//! Sorts the Q.931 traffic of lines: what belongs to the board's case goes to its test points,
//! and the rest is answered here. No socket and no clock.

use std::cell::Cell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use conform7_wire::q931::{self, Reference};
use conform7_wire::{Fields, Message};
use tokio::time::Instant;

use super::call::{self, Call, Seat, State};
use super::dictionary::CALL;
use crate::session::Serials;
use crate::{Delivery, Event, Frame, Hindrance, Layer, Refusal, Stimulus};

mod clearing;
mod receiving;
mod telephones;

/// The protocol discriminator of call control.
const CALL_CONTROL: u8 = 0x08;

#[derive(Default)]
struct Line {
    name: String,
    /// Whether the exchange has ever sent anything on it.
    heard: Cell<bool>,
    /// The latest call reference that the tester chose.
    reference: Cell<u16>,
    /// If calls on it were left in an unknown state, the length of reference for its restart.
    stale: Cell<Option<u8>>,
    telephone: Cell<Option<telephones::Telephone>>,
}

/// What the board remembers of the running case.
struct Running {
    seats: Vec<Seat>,
    /// The called party number of a SETUP that does not give its own.
    called: Fields,
    calls: Vec<Call>,
    /// The point that made the latest call, on a line or on a trunk.
    origin: Option<&'static str>,
    /// Whether that call has come out at another point.
    through: bool,
    /// Something that matters only while it has not.
    setup_hindrance: Option<String>,
    hindrance: Option<Hindrance>,
    clearing: Option<clearing::Stage>,
}

pub(crate) struct Board {
    /// The boards of all cases have the same.
    lines: Rc<[Line]>,
    /// How long the exchange may take over any one reply.
    response: Duration,
    case: Option<Running>,
    serials: Serials,
    transmit: VecDeque<(usize, Vec<u8>)>,
    events: VecDeque<Event>,
}

impl Board {
    pub fn new(names: impl Iterator<Item = String>, response: Duration, serials: Serials) -> Self {
        let lines = names.map(|name| Line { name, ..Line::default() }).collect();
        let (transmit, events) = Default::default();
        Self { lines, response, case: None, serials, transmit, events }
    }

    /// The board of a case. All that comes on its lines is its own, for the guards to see.
    pub fn begin(&self, seats: Vec<Seat>, called: Fields) -> Self {
        let case = Some(Running {
            seats,
            called,
            calls: Vec::new(),
            origin: None,
            through: false,
            setup_hindrance: None,
            hindrance: None,
            clearing: None,
        });
        let (lines, serials) = (Rc::clone(&self.lines), self.serials.clone());
        let (transmit, events) = Default::default();
        Self { lines, response: self.response, case, serials, transmit, events }
    }

    pub fn poll_transmit(&mut self) -> Option<(usize, Vec<u8>)> {
        self.transmit.pop_front()
    }

    pub fn poll_event(&mut self) -> Option<Event> {
        self.events.pop_front()
    }

    pub fn serves(&self, point: &str) -> bool {
        self.case.iter().flat_map(|case| &case.seats).any(|seat| seat.point == point)
    }

    pub fn uses(&self, access: usize) -> bool {
        self.seat_on(access).is_some()
    }

    /// Notes that a call was placed at a point of another kind.
    pub fn follow(&mut self, origin: &'static str) {
        if let Some(case) = &mut self.case {
            (case.origin, case.through) = (Some(origin), false);
        }
    }

    pub fn is_through(&self) -> bool {
        self.case.as_ref().is_some_and(|case| case.through)
    }

    /// Notes that the latest call has come out at a point of another kind.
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
        let silence = || {
            let line = &self.lines[case.calls.iter().find(|call| call.is_placed())?.access];
            let remedy = match line.telephone.get() {
                Some(_) => "check that its telephone reaches the exchange",
                None => "check its `interface` and `tei` against the exchange",
            };
            (!line.heard.get())
                .then(|| format!("the exchange has sent nothing on line {}; {remedy}", line.name))
        };
        case.hindrance.clone().or_else(|| {
            let reason = case.setup_hindrance.clone().or_else(silence).filter(|_| !case.through)?;
            Some(Hindrance { reason, accidental: false })
        })
    }

    /// Gives the point and the called digits if the stimulus starts a call.
    pub fn send(
        &mut self,
        point: &str,
        stimulus: &Stimulus,
        now: Instant,
    ) -> Result<Option<(&'static str, String)>, Refusal> {
        let unknown = || Refusal::Impossible(format!("the case has no test point {point}"));
        let case = self.case.as_ref().ok_or_else(unknown)?;
        let seat = case.seats.iter().find(|seat| seat.point == point).ok_or_else(unknown)?.clone();
        let impossible = |error: conform7_wire::EncodeError| Refusal::Impossible(error.to_string());
        // Octets lack the header, and are read behind a dummy one.
        let mut message = match stimulus {
            Stimulus::Message(message) => message.clone(),
            Stimulus::Octets(octets) => {
                let read = |octets: &[u8]| q931::decode(&[&[CALL_CONTROL, 0], octets].concat());
                let decoded = read(octets).or_else(|_| read(&octets[..octets.len().min(1)]));
                decoded.map_or(Message::new(q931::UNKNOWN_MESSAGE), |decoded| decoded.message)
            }
        };
        let wanted = message.fields.number(CALL);
        message.fields.remove(CALL);
        let free = self.free_channel(&seat);
        if message.name == "SETUP" {
            let free = free.ok_or_else(|| {
                Refusal::Impossible(format!("the line at {point} has no free channel"))
            })?;
            message = call::complete(message, &case.called, call::channel(&seat, free, false));
        }
        let reference = if matches!(message.name, "SETUP" | "RESUME") {
            self.place(&seat, free)
        } else {
            let mut own = case.calls.iter().filter(|call| call.point == point);
            let call = own.rfind(|call| wanted.is_none_or(|number| number == call.number));
            call.ok_or_else(|| {
                Refusal::Impossible(format!("there is no such call at {point} yet"))
            })?
            .reference
        };
        let octets = match stimulus {
            Stimulus::Message(_) => q931::encode(reference, &message).map_err(impossible)?,
            Stimulus::Octets(octets) => {
                let mut header =
                    q931::encode(reference, &Message::new("STATUS_ENQUIRY")).map_err(impossible)?;
                header.pop();
                [&header[..], octets].concat()
            }
        };
        self.put(seat.access, reference, message.name, octets, now);
        if message.name != "SETUP" {
            return Ok(None);
        }
        self.follow(seat.point);
        let called = message.fields.group("called_party_number");
        Ok(Some((seat.point, called.map_or("", |number| number.digits("digits")).into())))
    }

    /// Takes a new call reference for a call of the tester's.
    fn place(&mut self, seat: &Seat, channel: Option<u32>) -> Reference {
        let (length, highest) = if seat.primary { (2, 0x7fff) } else { (1, 0x7f) };
        let latest = &self.lines[seat.access].reference;
        latest.set(latest.get() % highest + 1);
        let reference = Reference { length, value: latest.get(), from_destination: false };
        self.open(seat, reference, channel, State::Null);
        reference
    }

    fn open(&mut self, seat: &Seat, reference: Reference, channel: Option<u32>, state: State) {
        let Some(case) = &mut self.case else { return };
        let number = case.calls.iter().filter(|call| call.point == seat.point).count() as u32 + 1;
        case.calls.push(Call {
            point: seat.point,
            access: seat.access,
            reference,
            number,
            channel,
            state,
            due: None,
        });
    }

    fn free_channel(&self, seat: &Seat) -> Option<u32> {
        let calls = || self.case.iter().flat_map(|case| &case.calls);
        let is_busy = |channel| {
            calls().any(|c| {
                c.access == seat.access && c.state != State::Null && c.channel == Some(channel)
            })
        };
        seat.channels.iter().map(|channel| u32::from(*channel)).find(|channel| !is_busy(*channel))
    }

    fn seat_on(&self, access: usize) -> Option<&Seat> {
        self.case.as_ref()?.seats.iter().find(|seat| seat.access == access)
    }

    /// The latest of the case's calls that has this reference, as the tester sends it.
    fn call_on(&mut self, access: usize, reference: Reference) -> Option<&mut Call> {
        let same = |own: Reference| {
            (own.value, own.from_destination) == (reference.value, reference.from_destination)
        };
        self.case
            .as_mut()?
            .calls
            .iter_mut()
            .rfind(|call| call.access == access && same(call.reference))
    }

    /// Sends a message of the test point's own.
    fn say(&mut self, access: usize, reference: Reference, message: &Message, now: Instant) {
        match q931::encode(reference, message) {
            Ok(octets) => self.put(access, reference, message.name, octets, now),
            Err(error) => self.note(format!("the tester could not send {}: {error}", message.name)),
        }
    }

    fn put(
        &mut self,
        access: usize,
        reference: Reference,
        name: &str,
        octets: Vec<u8>,
        now: Instant,
    ) {
        // An operator is given a limit by the link.
        let due = Some(now + self.response).filter(|_| !self.has_operator_on(access));
        self.lines[access].owe(|owed| Some(owed + 1));
        if let Some(call) = self.call_on(access, reference) {
            call.sent(name, due);
        }
        if self.lines[access].telephone.get().is_none() {
            let frame = self.frame(access, octets.clone(), true, now);
            self.events.push_back(Event::Frame(frame));
        }
        self.transmit.push_back((access, octets));
    }

    fn frame(&self, access: usize, octets: Vec<u8>, sent: bool, at: Instant) -> Frame {
        let (decoded, remarks) = match q931::decode(&octets) {
            Ok(decoded) => (Ok(decoded.message), decoded.remarks),
            Err(error) => (Err(error), Vec::new()),
        };
        Frame {
            serial: self.serials.next(),
            at,
            sent,
            point: self.seat_on(access).map(|seat| seat.point),
            trunk: self.lines[access].name.clone(),
            layer: Layer::Q931,
            circuit: q931::reference(&octets).map(|reference| reference.value),
            octets,
            decoded,
            remarks,
        }
    }

    fn note(&mut self, text: String) {
        self.events.push_back(Event::Note(text));
    }
}
