//! The side of the lines: Q.931 as the network plays it, and its interworking with ISUP.

mod access;
mod call;
mod clearing;
mod destination;
mod features;
mod habits;
mod mcid;
mod originating;
mod sending;

use std::collections::{BTreeMap, VecDeque};
use std::ops::RangeInclusive;
use std::time::Duration;

use conform7_wire::{Message, isup};

use self::call::Call;
use crate::circuits::Circuit;
use crate::config::{Line, Profile};
use crate::faults::Fault;
use crate::outbox::Outbox;
use crate::policy::Policy;
use crate::record::McidRecord;
use crate::role::Role;
use crate::services::Limit;
use crate::subscriber::Subscriber;

/// The circuits of a trunk that stays inside the stub.
pub(crate) const CIRCUITS: RangeInclusive<u16> = 1..=64;

/// The circuits of such a trunk, from the one after `last`. One that was just released thus rests,
/// while what the switch sent for its call may still be on the way.
pub(crate) fn in_turn(trunk: usize, last: u16) -> impl Iterator<Item = Circuit> {
    CIRCUITS.filter(move |cic| *cic > last).chain(CIRCUITS).map(move |cic| Circuit { trunk, cic })
}

/// The lines' end of a trunk to a switch.
#[derive(Debug)]
pub(crate) struct Port {
    /// The role that its calls are made in.
    pub role: Role,
    /// The country of the lines that it serves.
    pub country_code: String,
    /// The limit of the trunk on the switch's other side.
    pub limit: Option<Limit>,
    /// The numbers that a line reaches through it; none if calls only come in.
    pub numbers: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct Local {
    lines: Vec<Subscriber>,
    ports: Vec<Port>,
    policy: Policy,
    t39: Duration,
    fault: Option<&'static Fault>,
    now: Duration,
    /// All but the one in hand, which [`Self::take`] gave and [`Self::keep`] puts back.
    calls: Vec<Call>,
    /// For each line, the IAM of the last call to it that is over. Only a fault reads it.
    last_calls: BTreeMap<usize, Message>,
    /// The call reference value that the exchange chose last.
    last_reference: u16,
    /// The code of the circuit that a line's call was given last.
    last_circuit: u16,
    /// The lines whose RESTART is not acknowledged, and until when that is awaited.
    restarting: BTreeMap<usize, Duration>,
    to_lines: Outbox,
    to_ports: VecDeque<(usize, Vec<u8>)>,
    /// Each with the time at which it is stored.
    records: VecDeque<(Duration, McidRecord)>,
}

impl Local {
    pub fn new(
        lines: Vec<Line>,
        ports: Vec<Port>,
        policy: Policy,
        t39: Duration,
        fault: Option<&'static Fault>,
    ) -> Self {
        Self {
            lines: lines.into_iter().map(|line| Subscriber::new(&policy, line)).collect(),
            ports,
            policy,
            t39,
            fault: fault.filter(|fault| !fault.is_at_border()),
            now: Duration::ZERO,
            calls: Vec::new(),
            last_calls: BTreeMap::new(),
            last_reference: 0,
            last_circuit: 0,
            restarting: BTreeMap::new(),
            to_lines: Outbox::default(),
            to_ports: VecDeque::new(),
            records: VecDeque::new(),
        }
    }

    pub fn provision(&mut self, line: usize, profile: Profile) {
        if let Some(subscriber) = self.lines.get_mut(line) {
            *subscriber =
                Subscriber::new(&self.policy, Line { profile, ..subscriber.line.clone() });
        }
    }

    /// Takes one ISUP message from a switch, whole and with no quirk.
    pub fn handle_octets(&mut self, port: usize, octets: &[u8]) {
        let Ok(isup::Decoded { cic, message, .. }) = isup::decode(octets) else { return };
        let circuit = Circuit { trunk: port, cic };
        match message.name {
            "IAM" => return self.arrive(circuit, message),
            "REL" => self.transmit(circuit, &Message::new("RLC")),
            _ => {}
        }
        let Some(mut call) = self.take(|call| call.circuit == Some(circuit)) else { return };
        match (message.name, call.incoming) {
            ("REL", _) => self.released_by_network(&mut call, &message),
            ("COT", true) => self.continuity_checked(&mut call, &message),
            ("IRS", true) => self.identified(&mut call, message),
            ("IDR", false) => self.identify(&mut call, &message),
            ("ANM" | "CON", false) => self.connect_caller(&mut call, &message),
            ("ACM" | "CPG" | "SUS" | "RES", _) => self.report(&mut call, &message),
            _ => {}
        }
        self.keep(call);
    }

    pub fn handle_timeout(&mut self, now: Duration) {
        self.now = self.now.max(now);
        let now = self.now;
        self.restarting.retain(|_, until| *until > now);
        let is_due = |timer: Option<Duration>| timer.is_some_and(|until| until <= now);
        while let Some(mut call) = self.take(|call| is_due(call.t39) || is_due(call.timer)) {
            if call.t39.take_if(|until| *until <= now).is_some() {
                self.t39_expired(&mut call);
            } else {
                call.timer = None;
                self.timer_expired(&mut call);
            }
            self.keep(call);
        }
    }

    pub fn poll_transmit(&mut self) -> Option<(usize, Vec<u8>)> {
        self.to_ports.pop_front()
    }

    pub fn poll_access(&mut self) -> Option<(usize, Vec<u8>)> {
        self.to_lines.pop(self.now)
    }

    pub fn poll_record(&mut self) -> Option<McidRecord> {
        self.records.pop_front_if(|(due, _)| *due <= self.now).map(|(_, record)| record)
    }

    pub fn poll_deadline(&self) -> Option<Duration> {
        let timers = self.calls.iter().flat_map(|call| [call.timer, call.t39]).flatten();
        let record = self.records.iter().map(|(due, _)| *due).find(|due| *due > self.now);
        timers.chain(record).chain(self.to_lines.deadline(self.now)).min()
    }

    fn take(&mut self, wanted: impl Fn(&Call) -> bool) -> Option<Call> {
        let index = self.calls.iter().position(wanted)?;
        Some(self.calls.remove(index))
    }

    /// Puts a call back, unless it is over on both sides.
    fn keep(&mut self, call: Call) {
        if !call.is_over() {
            self.calls.push(call);
        } else if call.incoming {
            self.store(call.deferred);
            self.last_calls.insert(call.line, call.setup);
        }
    }

    fn after(&self, wait: Duration) -> Duration {
        self.now.saturating_add(wait)
    }
}
