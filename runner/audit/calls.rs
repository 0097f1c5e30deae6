//! Follows each circuit from seizure to release, and gives a call out once all its legs have ended.

use std::collections::VecDeque;
use std::time::Duration;

use conform7_capture::Signal;
use conform7_wire::isup;
use foldhash::HashMap;

use super::Exchange;
use super::leg::{End, Id, Leg, Node, Seen};
use super::number::Kind;
use super::pairing::Pairing;
use super::signal::{
    CROSSING, digits, direction, fields, is_copy, is_failed_check, is_of_another_call,
};
use super::store::Legs;

/// Far more than a call has, unless it carries data from user to user.
pub(super) const MOST_MESSAGES: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Circuit {
    is_national: bool,
    low: u32,
    high: u32,
    cic: u16,
}

pub(super) struct Calls<'a> {
    exchange: Option<&'a Exchange<'a>>,
    circuits: HashMap<Circuit, Id>,
    legs: Legs<'a>,
    pairing: Pairing,
    next: Id,
    ended: VecDeque<Vec<Leg<'a>>>,
    /// At the end of the capture: the legs that are up, newest first.
    remaining: Vec<Id>,
    /// Messages that were seen a second time, as on both sides of an STP.
    pub copies: u64,
}

impl<'a> Calls<'a> {
    pub fn new(exchange: Option<&'a Exchange<'a>>) -> Self {
        Self {
            exchange,
            circuits: HashMap::default(),
            legs: Legs::default(),
            pairing: Pairing::default(),
            next: 0,
            ended: VecDeque::new(),
            remaining: Vec::new(),
            copies: 0,
        }
    }

    pub fn take(&mut self, signal: Signal) {
        let cic = isup::cic(signal.octets).unwrap_or_default();
        let circuit = Circuit {
            is_national: signal.network_indicator >= 2,
            low: signal.opc.min(signal.dpc),
            high: signal.opc.max(signal.dpc),
            cic,
        };
        let current = self.circuits.get(&circuit).copied();
        if current.is_some_and(|id| is_copy(&self.legs[id], &signal)) {
            self.copies += 1;
            return;
        }
        match (isup::name(signal.octets), current) {
            (Some("IAM"), _) => self.seize(circuit, &signal),
            (Some(name @ ("GRS" | "CGB")), _) => self.clear_group(circuit, name, &signal),
            (name, Some(id)) if !is_of_another_call(&self.legs[id], name, &signal) => {
                self.follow(id, name, &signal);
                if matches!(name, Some("RLC" | "RSC" | "UCIC")) {
                    self.free(circuit, signal.at);
                }
            }
            // The capture began in mid-call, or missed the IAM.
            (name, _) => {
                let Some(forward) = direction(name, &signal) else { return };
                self.free(circuit, signal.at);
                let id = self.begin(cic, &signal, forward);
                self.circuits.insert(circuit, id);
                self.follow(id, name, &signal);
            }
        }
    }

    /// The legs of a call that has ended, each cause before its effects.
    pub fn ended(&mut self) -> Option<Vec<Leg<'a>>> {
        self.ended.pop_front()
    }

    /// Ends the oldest leg that the capture leaves up, if there is one.
    pub fn end_oldest(&mut self) -> bool {
        if !self.circuits.is_empty() {
            self.remaining = self.circuits.drain().map(|(_, id)| id).collect();
            self.remaining.sort_unstable_by(|a, b| b.cmp(a));
        }
        self.remaining.pop().map(|id| self.close(id)).is_some()
    }

    fn begin(&mut self, cic: u16, signal: &Signal, forward: bool) -> Id {
        let trunk = self.exchange.and_then(|exchange| exchange.trunk(signal, cic));
        let end = |point_code| {
            let is_exchange = match trunk {
                Some(trunk) => trunk.remote_pc == point_code,
                None => (self.exchange.iter())
                    .any(|exchange| exchange.has_point_code(signal.network_indicator, point_code)),
            };
            End {
                point_code,
                node: if is_exchange { Node::Exchange } else { Node::Other(point_code) },
            }
        };
        let (from, to) = (end(signal.opc), end(signal.dpc));
        let (calling, called) = if forward { (from, to) } else { (to, from) };
        self.next += 1;
        self.legs.insert(Leg {
            id: self.next,
            calling,
            called,
            cic,
            trunk,
            is_international: signal.network_indicator < 2,
            is_begun: false,
            seen: Vec::with_capacity(6),
            is_cut: false,
            called_digits: String::new(),
            calling_digits: String::new(),
            is_withheld: false,
            stirred: signal.at,
            has_progressed: false,
            is_answered: false,
            released: None,
            is_closed: false,
            cause: None,
            effects: Vec::new(),
            is_contested: false,
        });
        self.next
    }

    fn seize(&mut self, circuit: Circuit, signal: &Signal) {
        let is_dual = self.circuits.get(&circuit).map(|id| &self.legs[*id]).is_some_and(|leg| {
            (leg.is_begun && !leg.has_progressed && leg.released.is_none())
                && leg.calling.point_code != signal.opc
                && signal.at.saturating_sub(leg.stirred) < CROSSING
        });
        // The higher point code keeps the even circuits, and the lower the odd (Q.764 2.9.1.4).
        let yields = is_dual && (signal.opc == circuit.high) != circuit.cic.is_multiple_of(2);
        if !yields {
            self.free(circuit, signal.at);
        }
        let id = self.begin(circuit.cic, signal, true);
        let (fields, leg) = (fields(signal), &mut self.legs[id]);
        leg.is_begun = true;
        leg.called_digits = digits(&fields, "called_party_number").into();
        leg.calling_digits = digits(&fields, "calling_party_number").into();
        leg.is_withheld = Kind::Calling.secrets(&fields).any(|number| number.is_main);
        keep(leg, signal);
        self.address(id);
        if yields {
            self.release(id, signal.at);
            self.close(id);
        } else {
            self.circuits.insert(circuit, id);
        }
    }

    fn follow(&mut self, id: Id, name: Option<&str>, signal: &Signal) {
        let leg = &mut self.legs[id];
        let forward = keep(leg, signal);
        match name {
            Some("SAM") if forward && !leg.is_cut => {
                self.pairing.forget(leg);
                leg.called_digits.push_str(digits(&fields(signal), "subsequent_number"));
                self.address(id);
            }
            Some("ANM" | "CON") if !forward => {
                (leg.has_progressed, leg.is_answered) = (true, true);
                self.pairing.withdraw(leg);
            }
            Some("ACM" | "CPG" | "IDR" | "INR") if !forward => leg.has_progressed = true,
            Some("REL") => self.release(id, signal.at),
            // The call is tried again at once, and the circuit released later.
            Some("COT") if is_failed_check(signal) => self.release(id, signal.at),
            _ => {}
        }
    }

    /// GRS, and CGB for a hardware failure, end the calls on their circuits (Q.764 2.8.2.2, 2.9.3.2).
    fn clear_group(&mut self, first: Circuit, name: &str, signal: &Signal) {
        let fields = fields(signal);
        let Some(group) = fields.group("range_and_status") else { return };
        let kind = fields.group("circuit_group_supervision_message_type");
        let is_failure = kind.is_some_and(|kind| kind.name("type") == Some("hardware_failure"));
        for index in 0..=group.number("range").unwrap_or(0) as u16 {
            let status = group.octets("status").get(usize::from(index / 8));
            let is_marked = status.is_some_and(|octet| octet >> (index % 8) & 1 == 1);
            if name == "GRS" || is_failure && is_marked {
                self.free(Circuit { cic: first.cic + index, ..first }, signal.at);
            }
        }
    }

    fn address(&mut self, id: Id) {
        if let Some(former) = self.pairing.addressed(&mut self.legs, id) {
            self.end_if_closed(former);
        }
    }

    fn release(&mut self, id: Id, at: Duration) {
        if self.legs[id].released.is_none() {
            self.legs[id].released = Some(at);
            self.pairing.released(&mut self.legs, id, at);
        }
    }

    fn free(&mut self, circuit: Circuit, at: Duration) {
        if let Some(id) = self.circuits.remove(&circuit) {
            self.release(id, at);
            self.close(id);
        }
    }

    fn close(&mut self, id: Id) {
        self.legs[id].is_closed = true;
        self.pairing.forget(&self.legs[id]);
        self.end_if_closed(id);
    }

    fn end_if_closed(&mut self, id: Id) {
        let call = self.legs.call(id);
        if call.iter().all(|id| self.legs[*id].is_closed) {
            self.ended.push_back(call.into_iter().filter_map(|id| self.legs.remove(id)).collect());
        }
    }
}

/// Gives the direction of the message.
fn keep(leg: &mut Leg, signal: &Signal) -> bool {
    let forward = signal.opc == leg.calling.point_code;
    if forward {
        leg.stirred = signal.at;
    }
    leg.is_cut = leg.seen.len() == MOST_MESSAGES;
    if !leg.is_cut {
        let Signal { frame, at, by_tester, path, .. } = *signal;
        leg.seen.push(Seen { frame, at, forward, by_tester, path, octets: signal.octets.into() });
    }
    forward
}
