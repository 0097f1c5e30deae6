//! Finds, for a leg out of a node, the leg into it that caused it. ISUP carries nothing that says so.

use std::collections::{HashMap, VecDeque};
use std::ops::{Index, IndexMut};
use std::time::Duration;

use super::leg::{Bond, Id, Leg, Node};
use super::number::is_same_subscriber;

/// How long an exchange may take to route a call.
const ROUTING: Duration = Duration::from_secs(10);
/// The same, for a leg that nothing but its time ties to another.
const AT_ONCE: Duration = Duration::from_secs(1);
/// Of the legs that wait with one ending of the called number, and of the newest at a node.
const MOST_WAITING: usize = 32;
const MOST_LEGS: usize = 32;

/// The legs of the calls in progress.
#[derive(Default)]
pub(super) struct Legs<'a>(HashMap<Id, Box<Leg<'a>>>);

impl<'a> Legs<'a> {
    pub fn insert(&mut self, leg: Leg<'a>) {
        self.0.insert(leg.id, Box::new(leg));
    }

    pub fn remove(&mut self, id: Id) -> Option<Leg<'a>> {
        self.0.remove(&id).map(|leg| *leg)
    }

    /// The leg and all that are tied to it, each cause before its effects.
    pub fn call(&self, mut id: Id) -> Vec<Id> {
        while let Some((cause, _)) = self[id].cause {
            id = cause;
        }
        let (mut call, mut next) = (vec![id], 0);
        while let Some(id) = call.get(next) {
            call.extend_from_slice(&self[*id].effects);
            next += 1;
        }
        call
    }
}

impl<'a> Index<Id> for Legs<'a> {
    type Output = Leg<'a>;

    fn index(&self, id: Id) -> &Leg<'a> {
        &self.0[&id]
    }
}

impl IndexMut<Id> for Legs<'_> {
    fn index_mut(&mut self, id: Id) -> &mut Self::Output {
        self.0.get_mut(&id).expect("a leg stays until its whole call has ended")
    }
}

/// A node, and the last digits of a called number.
type Key = (Node, [u8; 3]);

#[derive(Default)]
pub(super) struct Pairing {
    /// The legs that are not answered, and have caused none that is still up.
    waiting: HashMap<Key, Vec<Id>>,
    /// At each node, those of them that began to wait last.
    newest: HashMap<Node, VecDeque<Id>>,
}

impl Pairing {
    /// The leg has a called number, or a longer one than before. It is paired anew.
    pub fn addressed(&mut self, legs: &mut Legs, id: Id) {
        if legs[id].cause.is_none_or(|(cause, _)| !legs[cause].is_closed) {
            if let Some((cause, _)) = legs[id].cause.take() {
                legs[cause].effects.retain(|effect| *effect != id);
                self.offer(legs, cause);
            }
            self.pair(legs, id);
        }
        self.offer(legs, id);
    }

    /// The cause of the leg may be tried again.
    pub fn released(&mut self, legs: &mut Legs, id: Id, at: Duration) {
        if let Some((cause, _)) = legs[id].cause {
            legs[cause].stirred = at;
            self.offer(legs, cause);
        }
    }

    pub fn withdraw(&mut self, leg: &Leg) {
        let (key, is_other) = (key(leg.called.node, leg), |id: &Id| *id != leg.id);
        if let Some(waiting) = self.waiting.get_mut(&key) {
            waiting.retain(is_other);
            if waiting.is_empty() {
                self.waiting.remove(&key);
            }
        }
        if let Some(newest) = self.newest.get_mut(&leg.called.node) {
            newest.retain(is_other);
            if newest.is_empty() {
                self.newest.remove(&leg.called.node);
            }
        }
    }

    fn offer(&mut self, legs: &Legs, id: Id) {
        let leg = &legs[id];
        let is_routed = leg.effects.iter().map(|effect| &legs[*effect]).any(|effect| {
            effect.released.is_none() && effect.cause.is_some_and(|(_, bond)| bond != Bond::Loose)
        });
        if is_routed || leg.is_answered || leg.is_closed || !leg.is_begun {
            return;
        }
        let waiting = self.waiting.entry(key(leg.called.node, leg)).or_default();
        if !waiting.contains(&id) {
            waiting.drain(..waiting.len().saturating_sub(MOST_WAITING - 1));
            waiting.push(id);
        }
        let newest = self.newest.entry(leg.called.node).or_default();
        if !newest.contains(&id) {
            newest.truncate(MOST_WAITING - 1);
            newest.push_front(id);
        }
    }

    fn pair(&mut self, legs: &mut Legs, id: Id) {
        let Some((cause, bond, rivals)) = self.find(legs, &legs[id]) else { return };
        let call = legs.call(cause);
        if call.contains(&id) || call.len() >= MOST_LEGS {
            return;
        }
        legs[id].cause = Some((cause, bond));
        legs[cause].effects.push(id);
        rivals.into_iter().for_each(|rival| legs[rival].is_contested = true);
        if bond != Bond::Loose {
            self.withdraw(&legs[cause]);
        }
    }

    /// The likeliest cause, and the other legs that are as likely.
    fn find(&self, legs: &Legs, out: &Leg) -> Option<(Id, Bond, Vec<Id>)> {
        let node = out.calling.node;
        let age = |leg: &Leg| out.stirred.saturating_sub(leg.stirred);
        // Only a PIXIT can tell that a call goes back where it came from.
        let is_eligible = |leg: &&Leg| {
            (leg.id < out.id && age(leg) <= ROUTING)
                && (node == Node::Exchange || leg.calling.node != out.called.node)
        };
        let has_caller = |leg: &&Leg| is_same_subscriber(&leg.calling_digits, &out.calling_digits);
        let waiting = self.waiting.get(&key(node, out)).into_iter().flatten();
        let mut alike: Vec<_> = (waiting.map(|id| &legs[*id]).filter(is_eligible))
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
        let newest = self.newest.get(&node)?.iter().map(|id| &legs[*id]).filter(is_eligible);
        let mut fresh = newest.clone().filter(|leg| age(leg) <= AT_ONCE);
        let only = fresh.next().filter(|_| fresh.next().is_none());
        newest.clone().find(has_caller).or(only).map(|leg| (leg.id, Bond::Loose, Vec::new()))
    }
}

fn key(node: Node, leg: &Leg) -> Key {
    (node, leg.called_digits.as_bytes().last_chunk().copied().unwrap_or_default())
}

/// An exchange may add or remove leading digits, and put a routing code in the place of two.
fn is_same_destination(one: &str, other: &str) -> bool {
    let shorter = one.len().min(other.len());
    let common = one.bytes().rev().zip(other.bytes().rev()).take_while(|(a, b)| a == b).count();
    one == other && shorter > 0 || common >= 6.max(shorter.saturating_sub(2))
}
