//! The ISUP side of one exchange: it takes a call from one trunk and relays it to another.

mod call;
mod relay;
mod setup;
mod supervision;

use std::collections::BTreeMap;
use std::ops::Range;
use std::time::Duration;

use conform7_wire::{Message, isup};

use self::call::{Call, Received};
use crate::cause::TEMPORARY_FAILURE;
use crate::circuits::{Circuit, Circuits, State, Usage};
use crate::config::{Route, Trunk};
use crate::faults::{Fault, Garble};
use crate::outbox::Outbox;
use crate::policy::{Policy, item};
use crate::quirks::Habit;
use crate::segmentation;
use crate::services::Limit;
use crate::shaping::{self, Leeway};

/// Q.764 annex A: from a segmented message to its SGM.
const T34: Duration = Duration::from_secs(2);

#[derive(Debug)]
pub(crate) struct Switch {
    trunks: Vec<Trunk>,
    /// The trunks that lead to the exchange's own lines. No quirk shows on them.
    inner: Range<usize>,
    routes: Vec<Route>,
    policy: Policy,
    fault: Option<&'static Fault>,
    now: Duration,
    circuits: Circuits,
    /// Each call under the circuit that it came in on.
    calls: BTreeMap<Circuit, Call>,
    /// First segments, each with the time at which the wait for its SGM ends.
    held: BTreeMap<Circuit, (Duration, Message)>,
    /// How many turns the supervision quirk has had.
    chores: usize,
    outbox: Outbox,
}

impl Switch {
    pub fn new(
        trunks: Vec<Trunk>,
        inner: Range<usize>,
        routes: Vec<Route>,
        policy: Policy,
        fault: Option<&'static Fault>,
    ) -> Self {
        let equipped = trunks.iter().enumerate().flat_map(|(trunk, Trunk { circuits, .. })| {
            circuits.iter().map(move |&cic| Circuit { trunk, cic })
        });
        Self {
            circuits: Circuits::new(equipped),
            trunks,
            inner,
            routes,
            policy,
            fault,
            now: Duration::ZERO,
            calls: BTreeMap::new(),
            held: BTreeMap::new(),
            chores: 0,
            outbox: Outbox::default(),
        }
    }

    /// The trunk's link has started or restarted: its calls and its blocking are forgotten.
    pub fn handle_link_up(&mut self, now: Duration, trunk: usize) {
        let circuits = self.forget(now, trunk);
        if self.policy.has(Habit::Supervision) {
            self.reset_all(&circuits);
        }
    }

    /// The trunk's link is lost: its calls are forgotten, and no new one is routed to it.
    pub fn handle_link_down(&mut self, now: Duration, trunk: usize) {
        let circuits = self.forget(now, trunk);
        self.set_blocked(&circuits, true);
    }

    /// Releases the far side of each call on the trunk, and gives its circuits, now as at the start.
    fn forget(&mut self, now: Duration, trunk: usize) -> Vec<Circuit> {
        self.handle_timeout(now);
        let circuits: Vec<_> = self.circuits.of(trunk).map(|(circuit, _)| circuit).collect();
        for &circuit in &circuits {
            self.clear(circuit, TEMPORARY_FAILURE);
        }
        for &circuit in &circuits {
            self.circuits.update(circuit, |state| *state = State::default());
        }
        self.outbox.forget(trunk);
        circuits
    }

    /// Takes one message, from its CIC onward. One that cannot be decoded, or is for a circuit
    /// that the trunk lacks, is dropped.
    pub fn handle_octets(&mut self, now: Duration, trunk: usize, octets: &[u8]) {
        self.handle_timeout(now);
        let Ok(isup::Decoded { cic, message, .. }) = isup::decode(octets) else { return };
        self.handle_message(Circuit { trunk, cic }, message);
        self.offer_circuits(trunk);
    }

    fn handle_message(&mut self, circuit: Circuit, mut message: Message) {
        if self.circuits.state(circuit).is_none() || self.supervise(circuit, &message) {
            return;
        }
        // Whatever comes in place of an SGM ends the wait for it.
        if let Some((_, mut first)) = self.held.remove(&circuit) {
            let segment = (message.name == "SGM").then(|| message.clone());
            segment.iter().for_each(|segment| segmentation::join(&mut first, segment));
            self.dispatch(circuit, Received { message: first, segment });
        }
        if segmentation::take_announcement(&mut message) && self.policy.claims(item::SEGMENTATION) {
            self.held.insert(circuit, (self.after(T34), message));
        } else {
            self.dispatch(circuit, Received { message, segment: None });
        }
    }

    pub fn handle_timeout(&mut self, now: Duration) {
        self.now = self.now.max(now);
        let now = self.now;
        let lone: Vec<_> = self.held.extract_if(.., |_, (until, _)| *until <= now).collect();
        for (circuit, (_, message)) in lone {
            self.dispatch(circuit, Received { message, segment: None });
        }
        let expired = self.calls.iter().filter_map(|(key, call)| {
            call.timer.filter(|timer| timer.until <= now).map(|timer| (*key, timer.cause))
        });
        for (key, cause) in expired.collect::<Vec<_>>() {
            self.release(key, cause);
        }
    }

    /// The next message to send, and its trunk.
    pub fn poll_transmit(&mut self) -> Option<(usize, Vec<u8>)> {
        self.outbox.pop(self.now)
    }

    pub fn poll_deadline(&self) -> Option<Duration> {
        let segments = self.held.values().map(|(until, _)| *until);
        let timers = self.calls.values().filter_map(|call| Some(call.timer?.until));
        segments.chain(timers).chain(self.outbox.deadline(self.now)).min()
    }

    fn dispatch(&mut self, circuit: Circuit, received: Received) {
        match (received.message.name, self.usage(circuit)) {
            ("IAM", _) => self.accept(circuit, received),
            ("REL", _) => self.released(circuit, &received.message),
            ("SAM" | "INF" | "COT", Usage::Busy(key)) if key == circuit => {
                self.continue_setup(key, received.message);
            }
            (_, Usage::Busy(key)) => self.relay(key, circuit, &received),
            (_, Usage::Idle | Usage::Releasing) => {}
        }
    }

    fn usage(&self, circuit: Circuit) -> Usage {
        self.circuits.state(circuit).map_or(Usage::Idle, |state| state.usage)
    }

    fn is_international(&self, trunk: usize) -> bool {
        self.trunks.get(trunk).is_some_and(|trunk| trunk.international)
    }

    fn limit(&self, trunk: usize) -> Option<Limit> {
        Limit::of(self.trunks.get(trunk)?)
    }

    fn after(&self, wait: Duration) -> Duration {
        self.now.saturating_add(wait)
    }

    fn send(&mut self, circuit: Circuit, message: Message) {
        self.send_garbled(circuit, message, None);
    }

    fn send_garbled(&mut self, circuit: Circuit, message: Message, mut garble: Option<Garble>) {
        if self.inner.contains(&circuit.trunk) {
            return self.transmit(Duration::ZERO, circuit, &message, None);
        }
        let from_line =
            matches!(self.usage(circuit), Usage::Busy(key) if self.inner.contains(&key.trunk));
        let leeway = Leeway {
            previous_circuit: !from_line,
            further_numbers: self.limit(circuit.trunk).is_none(),
        };
        let delay = self.policy.delay();
        for (lag, message) in shaping::shape(&self.policy, leeway, message) {
            self.transmit(delay + lag, circuit, &message, garble.take());
        }
    }

    /// A message with a parameter that has outgrown its length octet cannot be sent, and is lost.
    fn transmit(&mut self, lag: Duration, to: Circuit, message: &Message, garble: Option<Garble>) {
        let Ok(mut octets) = isup::encode(to.cic, message) else { return };
        if let Some(garble) = garble {
            garble(&mut octets);
        }
        self.outbox.push(self.after(lag), to.trunk, octets);
    }
}
