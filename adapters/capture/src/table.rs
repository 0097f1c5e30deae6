//! A map of bounded size, which forgets what was used longest ago.

use std::hash::Hash;

use foldhash::HashMap;

pub struct Table<K, V> {
    /// Each value, with the time of its last use.
    entries: HashMap<K, (u64, V)>,
    clock: u64,
    limit: usize,
}

impl<K: Hash + Eq, V: Default> Table<K, V> {
    pub fn new(limit: usize) -> Self {
        Self { entries: HashMap::default(), clock: 0, limit }
    }

    /// The value, made if need be. If the table is full, its older half goes to `forget` first.
    pub fn entry(&mut self, key: K, forget: impl FnMut(V)) -> &mut V {
        if self.entries.len() >= self.limit && !self.entries.contains_key(&key) {
            let mut times: Vec<u64> = self.entries.values().map(|(used, _)| *used).collect();
            let median = *times.select_nth_unstable(self.limit / 2).1;
            let old = self.entries.extract_if(|_, (used, _)| *used < median);
            oldest_first(old.map(|(_, entry)| entry)).for_each(forget);
        }
        self.clock += 1;
        let (used, value) = self.entries.entry(key).or_default();
        *used = self.clock;
        value
    }

    pub fn get(&mut self, key: &K) -> Option<&mut V> {
        self.entries.get_mut(key).map(|(_, value)| value)
    }

    pub fn remove(&mut self, key: &K) -> Option<V> {
        self.entries.remove(key).map(|(_, value)| value)
    }

    pub fn into_values(self) -> impl Iterator<Item = V> {
        oldest_first(self.entries.into_values())
    }
}

/// The map's own order differs from run to run.
fn oldest_first<V>(entries: impl Iterator<Item = (u64, V)>) -> impl Iterator<Item = V> {
    let mut entries: Vec<_> = entries.collect();
    entries.sort_unstable_by_key(|(used, _)| *used);
    entries.into_iter().map(|(_, value)| value)
}
