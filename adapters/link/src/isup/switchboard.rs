//! Sorts the ISUP traffic of all trunks: what belongs to a running case goes to its test
//! points, and the rest is answered here. No socket and no clock.

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use conform7_wire::{Fields, Message, isup};
use tokio::time::Instant;

use super::assembly::Assembly;
use super::call::{Calls, Leg, Plan, Rival, Stage, information};
use super::circuits::{Circuits, State, Supervised};
use crate::session::{Serials, Ticket};
use crate::{Delivery, Doubt, Event, Frame, Hindrance, Label, Layer, Refusal, Stimulus, Trunk};

mod clearing;
mod offers;
mod receiving;
mod seizure;

/// A trunk's index and a CIC.
type Place = (usize, u16);

pub(crate) struct Switchboard {
    trunks: Vec<Trunk>,
    circuits: Vec<Circuits>,
    /// For each trunk, whether the exchange has ever sent anything on it.
    heard: Vec<bool>,
    /// For each trunk, whether the exchange has ever made a call on it.
    called_on: Vec<bool>,
    /// How long the exchange may take over any one reply.
    response: Duration,
    cases: BTreeMap<Ticket, Calls>,
    assemblies: BTreeMap<Place, Assembly>,
    transmit: VecDeque<(usize, Vec<u8>)>,
    /// Each with the case that it concerns, if it concerns one.
    events: VecDeque<(Option<Ticket>, Event)>,
    serials: Serials,
}

impl Switchboard {
    pub(crate) fn new(trunks: Vec<Trunk>, response: Duration, serials: Serials) -> Self {
        Self {
            circuits: trunks.iter().map(|trunk| Circuits::new(trunk.circuits.clone())).collect(),
            heard: vec![false; trunks.len()],
            called_on: vec![false; trunks.len()],
            trunks,
            response,
            cases: BTreeMap::new(),
            assemblies: BTreeMap::new(),
            transmit: VecDeque::new(),
            events: VecDeque::new(),
            serials,
        }
    }

    pub(crate) fn begin(&mut self, ticket: Ticket, plan: Plan) {
        self.cases.insert(ticket, Calls::new(plan));
    }

    /// Notes that what cannot be attributed is no longer the case's as a matter of course.
    pub(crate) fn accompany(&mut self, ticket: Ticket) {
        self.with(ticket, |calls| calls.in_company = true);
    }

    pub(crate) fn poll_transmit(&mut self) -> Option<(usize, Vec<u8>)> {
        self.transmit.pop_front()
    }

    pub(crate) fn poll_event(&mut self) -> Option<(Option<Ticket>, Event)> {
        self.events.pop_front()
    }

    pub(crate) fn poll_deadline(&self) -> Option<Instant> {
        let assemblies = self.assemblies.values().map(|assembly| assembly.deadline);
        let replies = self.circuits.iter().filter_map(Circuits::deadline);
        let stages = self.cases.values().filter_map(|calls| calls.clearing).map(Stage::deadline);
        assemblies.chain(replies).chain(stages).min()
    }

    pub(crate) fn handle_timeout(&mut self, now: Instant) {
        let late = self.assemblies.iter().filter(|(_, assembly)| assembly.deadline <= now);
        for place in late.map(|(place, _)| *place).collect::<Vec<_>>() {
            self.conclude(place, now);
        }
        self.escalate(now);
        self.advance_clearing(now);
    }

    pub(crate) fn has_free_circuit(&self, trunk: usize) -> bool {
        self.circuits[trunk].has_free()
    }

    /// How many of the trunk's circuits are in service.
    pub(crate) fn capacity(&self, trunk: usize) -> usize {
        self.circuits[trunk].capacity()
    }

    /// When a message that has begun to arrive at one of the case's points will be given up as whole.
    pub(crate) fn arriving_until(&self, ticket: Ticket) -> Option<Instant> {
        let legs = self.cases.get(&ticket)?.legs.iter().filter(|leg| !leg.displaced);
        legs.filter_map(|leg| Some(self.assemblies.get(&(leg.trunk, leg.cic))?.deadline)).min()
    }

    pub(crate) fn hindrance(&self, ticket: Ticket) -> Option<Hindrance> {
        let calls = self.cases.get(&ticket)?;
        let stray = || {
            let (place, offer) = self.assemblies.iter().find(|(_, a)| a.unclaimed.is_some())?;
            Some(self.stray(*place, offer))
        };
        calls.hindrance().or_else(|| {
            let reason = stray().or_else(|| self.silence(calls.legs.first()?.trunk));
            reason
                .filter(|_| !calls.is_through())
                .map(|reason| Hindrance { reason, accidental: false })
        })
    }

    pub(crate) fn has_heard(&self, trunk: usize) -> bool {
        self.heard[trunk]
    }

    /// Says so, if nothing shows that the exchange gets what is sent on the trunk.
    pub(crate) fn silence(&self, trunk: usize) -> Option<String> {
        let Trunk { name, local_pc, remote_pc, network_indicator, .. } = &self.trunks[trunk];
        (!self.heard[trunk]).then(|| {
            format!(
                "the exchange has sent nothing on trunk {name}; check that it is point code \
                 {remote_pc}, and knows the tester as {local_pc} with network indicator {network_indicator}"
            )
        })
    }

    /// As [`Self::silence`], once two calls with their releases and resets have gone unanswered.
    pub(crate) fn given_up(&self, trunk: usize) -> Option<String> {
        let mut lost = self.circuits[trunk].in_use().filter(|(_, state)| *state == State::Lost);
        lost.nth(1).and_then(|_| self.silence(trunk))
    }

    pub(crate) fn uses(&self, ticket: Ticket, trunk: usize) -> bool {
        self.cases.get(&ticket).is_some_and(|calls| calls.uses(trunk))
    }

    /// Whether the case has a test point on the link.
    pub(crate) fn depends_on(&self, ticket: Ticket, link: usize) -> bool {
        let mut trunks = self.trunks.iter().enumerate();
        trunks.any(|(index, trunk)| trunk.link == link && self.uses(ticket, index))
    }

    /// Notes that a call to `digits` was placed at a point of another kind.
    pub(crate) fn follow(&mut self, ticket: Ticket, origin: &'static str, digits: &str) {
        self.with(ticket, |calls| calls.follow(origin, digits));
    }

    /// Notes that the exchange is told to send the call on to `digits`.
    pub(crate) fn redirect(&mut self, ticket: Ticket, digits: &str) {
        self.with(ticket, |calls| calls.redirect(digits));
    }

    /// The case whose call has come out on the circuit, if it is through.
    pub(crate) fn through_on(&self, trunk: usize, cic: u16) -> Option<Ticket> {
        let (ticket, leg) = self.owner((trunk, cic))?;
        (leg.iam.is_none() && self.cases[&ticket].is_through()).then_some(ticket)
    }

    /// Notes that the latest call has come out at a point of another kind.
    pub(crate) fn came_out(&mut self, ticket: Ticket) {
        self.with(ticket, Calls::came_out);
    }

    pub(crate) fn hinder(&mut self, ticket: Ticket, reason: String) {
        self.with(ticket, |calls| calls.hinder(reason, false));
    }

    /// Notes a call that may be that of any case which still waits for its own.
    pub(crate) fn handle_astray(&mut self, reason: &str) {
        self.cases.values_mut().for_each(|calls| calls.hinder_setup(reason.into()));
    }

    /// Gives the point if the stimulus starts a call there.
    pub(crate) fn send(
        &mut self,
        ticket: Ticket,
        point: &str,
        stimulus: &Stimulus,
        now: Instant,
    ) -> Result<Option<&'static str>, Refusal> {
        let unknown = || Refusal::Impossible(format!("the case has no test point {point}"));
        let calls = self.cases.get(&ticket).ok_or_else(unknown)?;
        let (point, trunk) = calls.point(point).ok_or_else(unknown)?;
        let octets = match stimulus {
            Stimulus::Octets(octets) => Ok([&[0, 0], &octets[..]].concat()),
            Stimulus::Message(iam) if iam.name == "IAM" => {
                isup::encode(0, &calls.complete(iam, &self.trunks[trunk]))
            }
            Stimulus::Message(message) => isup::encode(0, message),
        }
        .map_err(|error| Refusal::Impossible(error.to_string()))?;

        let starts = is_iam(&octets);
        let cic = if starts {
            let cic = self.seize(trunk).map_err(Refusal::Hindered)?;
            let iam = isup::decode(&octets).map_or(Message::new("IAM"), |decoded| decoded.message);
            self.with(ticket, |calls| calls.place(point, trunk, cic, iam));
            cic
        } else {
            match calls.leg_at(point) {
                None => Err(Refusal::Impossible(format!("there is no call at {point} yet"))),
                Some(leg) if leg.displaced => Err(Refusal::Hindered(format!(
                    "{} has gone to another call",
                    self.describe((trunk, leg.cic))
                ))),
                Some(leg) => Ok(leg.cic),
            }?
        };
        self.put((trunk, cic), octets, now);
        Ok(starts.then_some(point))
    }

    /// Sends a message of the test point's own.
    fn say(&mut self, place: Place, message: &Message, now: Instant) {
        match isup::encode(place.1, message) {
            Ok(octets) => self.put(place, octets, now),
            Err(error) => {
                self.note(place, format!("the tester could not send {}: {error}", message.name));
            }
        }
    }

    /// Sends `octets` on the circuit, whichever CIC they hold.
    fn put(&mut self, place @ (trunk, cic): Place, mut octets: Vec<u8>, now: Instant) {
        octets[..2].copy_from_slice(&cic.to_le_bytes());
        let label = self.trunks[trunk].label(&octets);
        let frame = self.frame(trunk, label, octets.clone(), true, now);
        match frame.decoded.as_ref().map(|message| message.name) {
            Ok("REL") => self.circuits[trunk].set(cic, State::Releasing(now + self.response)),
            Ok("RSC") => self.circuits[trunk].set(cic, State::Resetting(now + self.response)),
            _ => {}
        }
        if let Some(sent) = self.leg_mut(place).and_then(|leg| leg.unanswered.as_mut()) {
            sent.push(octets.clone());
        }
        self.tell(place, Event::Frame(frame));
        self.transmit.push_back((trunk, octets));
    }

    fn frame(&self, trunk: usize, label: Label, octets: Vec<u8>, sent: bool, at: Instant) -> Frame {
        let circuit = isup::cic(&octets);
        let (decoded, remarks) = match isup::decode(&octets) {
            Ok(decoded) => (Ok(decoded.message), decoded.remarks),
            Err(error) => (Err(error), Vec::new()),
        };
        let point = circuit.and_then(|cic| self.owner((trunk, cic))).map(|(_, leg)| leg.point);
        let trunk = self.trunks[trunk].name.clone();
        let (serial, layer) = (self.serials.next(), Layer::Isup(label));
        Frame { serial, at, sent, point, trunk, layer, circuit, octets, decoded, remarks }
    }

    /// The case whose call the circuit carries or last carried.
    fn owner(&self, (trunk, cic): Place) -> Option<(Ticket, &Leg)> {
        self.cases.iter().find_map(|(ticket, calls)| Some((*ticket, calls.leg_on(trunk, cic)?)))
    }

    fn calls_on(&mut self, (trunk, cic): Place) -> Option<&mut Calls> {
        self.cases.values_mut().find(|calls| calls.leg_on(trunk, cic).is_some())
    }

    fn leg_mut(&mut self, (trunk, cic): Place) -> Option<&mut Leg> {
        self.cases.values_mut().find_map(|calls| calls.leg_mut(trunk, cic))
    }

    fn with(&mut self, ticket: Ticket, change: impl FnOnce(&mut Calls)) {
        if let Some(calls) = self.cases.get_mut(&ticket) {
            change(calls);
        }
    }

    fn describe(&self, (trunk, cic): Place) -> String {
        format!("circuit {cic} of trunk {}", self.trunks[trunk].name)
    }

    /// Passes an event to the case that has the circuit, if any has.
    fn tell(&mut self, place: Place, event: Event) {
        self.events.push_back((self.owner(place).map(|(ticket, _)| ticket), event));
    }

    fn note(&mut self, place: Place, text: String) {
        self.tell(place, Event::Note(text));
    }

    fn doubt(&mut self, ticket: Ticket, doubt: Doubt) {
        self.events.push_back((Some(ticket), Event::Doubt(doubt)));
    }
}

/// Whether the octets have the type of an IAM, decodable or not.
fn is_iam(octets: &[u8]) -> bool {
    octets.get(2) == Some(&0x01)
}

fn release(cause: u32) -> Message {
    Message::new("REL").with("cause_indicators", Fields::new().with("cause", cause))
}
