//! Finds, for a leg out of a node, the leg into it that caused it. ISUP carries nothing that says so.

use std::time::Duration;

use super::leg::{Bond, Id, Leg, Node, SKEW};
use super::number::SHORTEST;
use super::store::{Legs, Shelf};

/// How long an exchange may take to route a call.
const ROUTING: Duration = Duration::from_secs(10);
/// The same, for a leg that nothing but its time ties to another.
const AT_ONCE: Duration = Duration::from_secs(1);
const MOST_LEGS: usize = 32;

/// A node, and the last digits of a number.
type Key<const DIGITS: usize> = (Node, [u8; DIGITS]);

#[derive(Default)]
pub(super) struct Pairing {
    /// By called number, the legs into a node that are not answered, and have caused none that is still up.
    waiting: Shelf<Key<3>>,
    /// At each node, those of them that began to wait last.
    newest: Shelf<Node>,
    /// By called number, the legs out of a node whose cause a slower clock may yet bring.
    early: Shelf<Key<3>>,
    /// By calling number, the legs into a node that are up and have it restricted.
    withheld: Shelf<Key<SHORTEST>>,
}

impl Pairing {
    /// The leg has a called number, or a longer one than before. It is paired anew.
    /// Gives the leg that has lost an effect to it, and whose call may have ended by that.
    pub fn addressed(&mut self, legs: &mut Legs, id: Id) -> Option<Id> {
        if legs[id].cause.is_none_or(|(cause, _)| !legs[cause].is_closed) {
            self.unpair(legs, id);
            if let Some((cause, bond, rivals)) = self.find(legs, &legs[id])
                && self.tie(legs, cause, id, bond)
            {
                rivals.into_iter().for_each(|rival| legs[rival].is_contested = true);
            }
        }
        let leg = &legs[id];
        if !is_confirmed(legs, leg) {
            self.early.put(key(leg.calling.node, &leg.called_digits), id);
        }
        if leg.is_withheld {
            self.withheld.put(key(leg.called.node, &leg.calling_digits), id);
        }
        self.offer(legs, id);
        let (effect, bond) = self.find_early(legs, &legs[id])?;
        let former = self.unpair(legs, effect);
        self.tie(legs, id, effect, bond);
        former
    }

    /// The cause of the leg may be tried again.
    pub fn released(&mut self, legs: &mut Legs, id: Id, at: Duration) {
        if let Some((cause, _)) = legs[id].cause {
            legs[cause].stirred = at;
            self.offer(legs, cause);
        }
    }

    /// The leg waits no longer.
    pub fn withdraw(&mut self, leg: &Leg) {
        self.waiting.take(key(leg.called.node, &leg.called_digits), leg.id);
        self.newest.take(leg.called.node, leg.id);
    }

    /// The leg ends, or its called number is about to change.
    pub fn forget(&mut self, leg: &Leg) {
        self.withdraw(leg);
        self.early.take(key(leg.calling.node, &leg.called_digits), leg.id);
        if leg.is_withheld {
            self.withheld.take(key(leg.called.node, &leg.calling_digits), leg.id);
        }
    }

    fn offer(&mut self, legs: &Legs, id: Id) {
        let leg = &legs[id];
        if is_waiting(legs, leg) {
            self.waiting.put(key(leg.called.node, &leg.called_digits), id);
            self.newest.put(leg.called.node, id);
        }
    }

    /// Gives the cause that it had.
    fn unpair(&mut self, legs: &mut Legs, id: Id) -> Option<Id> {
        let (cause, _) = legs[id].cause.take()?;
        legs[cause].effects.retain(|effect| *effect != id);
        self.offer(legs, cause);
        Some(cause)
    }

    fn tie(&mut self, legs: &mut Legs, cause: Id, id: Id, bond: Bond) -> bool {
        let call = legs.call(cause);
        if call.contains(&id) || call.len() + legs.call(id).len() > MOST_LEGS {
            return false;
        }
        legs[id].cause = Some((cause, bond));
        legs[cause].effects.push(id);
        if bond != Bond::Loose && legs[id].released.is_none() {
            self.withdraw(&legs[cause]);
        }
        true
    }

    /// The leg that this one caused, though it stands earlier in the capture.
    fn find_early(&self, legs: &Legs, given: &Leg) -> Option<(Id, Bond)> {
        let early = self.early.get(key(given.called.node, &given.called_digits), legs);
        let alike = early.filter(|out| {
            (out.stirred.abs_diff(given.stirred) <= SKEW && out.called.node != given.calling.node)
                && is_same_destination(&given.called_digits, &out.called_digits)
                && (!is_confirmed(legs, out) && is_waiting(legs, given))
        });
        if let Some(out) = alike.clone().find(|out| given.has_caller_of(out)) {
            return Some((out.id, Bond::Certain));
        }
        // Only a number that need not go on explains a leg without one.
        let mut bare = alike.filter(|out| {
            out.calling_digits.is_empty() && out.cause.is_none_or(|(_, bond)| bond == Bond::Loose)
        });
        let out = bare.next()?;
        let is_certain =
            (given.is_withheld || given.calling_digits.is_empty()) && bare.next().is_none();
        Some((out.id, if is_certain { Bond::Certain } else { Bond::Ambiguous }))
    }

    /// The likeliest cause, and the other legs that are as likely.
    fn find(&self, legs: &Legs, out: &Leg) -> Option<(Id, Bond, Vec<Id>)> {
        let node = out.calling.node;
        let age = |leg: &Leg| out.stirred.abs_diff(leg.stirred);
        // Only a PIXIT can tell that a call goes back where it came from.
        let is_onward = |leg: &&Leg| node == Node::Exchange || leg.calling.node != out.called.node;
        let is_eligible = |leg: &&Leg| {
            let is_in_order = leg.id < out.id
                || leg.seen[0].at.abs_diff(out.seen[0].at) <= SKEW
                    && leg.calling.node != out.called.node;
            is_in_order && age(leg) <= ROUTING && is_onward(leg)
        };
        let has_caller = |leg: &&Leg| leg.has_caller_of(out);
        let waiting = self.waiting.get(key(node, &out.called_digits), legs);
        let mut alike: Vec<_> = (waiting.filter(is_eligible))
            .filter(|leg| is_same_destination(&leg.called_digits, &out.called_digits))
            .collect();
        if alike.iter().any(has_caller) {
            alike.retain(has_caller);
        }
        // A leg that is being released may still have been routed, but any other is likelier.
        if alike.iter().any(|leg| leg.released.is_none()) {
            alike.retain(|leg| leg.released.is_none());
        }
        if let Some((first, others)) = alike.split_first() {
            let is_certain = others.is_empty() && (!first.is_contested || has_caller(first));
            let bond = if is_certain { Bond::Certain } else { Bond::Ambiguous };
            return Some((first.id, bond, others.iter().map(|leg| leg.id).collect()));
        }
        let newest = self.newest.get(node, legs).rev().filter(is_eligible);
        let mut fresh = newest.clone().filter(|leg| age(leg) <= AT_ONCE);
        let only = fresh.next().filter(|_| fresh.next().is_none());
        // A call may be sent on long after it came, as from a queue or an announcement.
        let withheld = self
            .withheld
            .get(key(node, &out.calling_digits), legs)
            .rev()
            .filter(|leg| leg.id < out.id);
        let likeliest = newest.chain(withheld).find(has_caller).or(only);
        likeliest.map(|leg| (leg.id, Bond::Loose, Vec::new()))
    }
}

fn key<const DIGITS: usize>(node: Node, digits: &str) -> Key<DIGITS> {
    (node, digits.as_bytes().last_chunk().copied().unwrap_or([0; DIGITS]))
}

fn is_waiting(legs: &Legs, leg: &Leg) -> bool {
    let is_routed = leg.effects.iter().map(|effect| &legs[*effect]).any(|effect| {
        effect.released.is_none() && effect.cause.is_some_and(|(_, bond)| bond != Bond::Loose)
    });
    leg.is_begun && !(is_routed || leg.is_answered || leg.is_closed)
}

/// Whether it has a cause with the same called and calling number.
fn is_confirmed(legs: &Legs, leg: &Leg) -> bool {
    leg.cause.is_some_and(|(cause, bond)| bond != Bond::Loose && legs[cause].has_caller_of(leg))
}

/// An exchange may add or remove leading digits, and put a routing code in the place of two.
fn is_same_destination(one: &str, other: &str) -> bool {
    let shorter = one.len().min(other.len());
    let common = one.bytes().rev().zip(other.bytes().rev()).take_while(|(a, b)| a == b).count();
    one == other && shorter > 0 || common >= 6.max(shorter.saturating_sub(2))
}
