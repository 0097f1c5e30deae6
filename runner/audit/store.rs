//! Where the legs of the calls in progress are kept, and how they are looked up.

use std::collections::hash_map::Entry;
use std::hash::Hash;
use std::ops::{Index, IndexMut};

use foldhash::HashMap;

use super::leg::{Id, Leg};

/// Of the legs under one key of a shelf.
const MOST_ALIKE: usize = 32;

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

/// Under each key the legs that were put there last, oldest first.
pub(super) struct Shelf<K>(HashMap<K, Vec<Id>>);

impl<K> Default for Shelf<K> {
    fn default() -> Self {
        Self(HashMap::default())
    }
}

impl<K: Hash + Eq> Shelf<K> {
    pub fn put(&mut self, key: K, id: Id) {
        let ids = self.0.entry(key).or_default();
        if !ids.contains(&id) {
            ids.drain(..ids.len().saturating_sub(MOST_ALIKE - 1));
            ids.push(id);
        }
    }

    pub fn take(&mut self, key: K, id: Id) {
        if let Entry::Occupied(mut ids) = self.0.entry(key) {
            ids.get_mut().retain(|other| *other != id);
            if ids.get().is_empty() {
                ids.remove();
            }
        }
    }

    pub fn get<'l, 'a>(
        &'l self,
        key: K,
        legs: &'l Legs<'a>,
    ) -> impl DoubleEndedIterator<Item = &'l Leg<'a>> + Clone {
        self.0.get(&key).into_iter().flatten().map(|id| &legs[*id])
    }
}
