//! A multimap from hashes to items, newest first, that can be cut back like a stack.
//!
//! Invariant: a hit is only a candidate. Whoever finds one checks it in full.

use rustc_hash::FxHashMap;

#[derive(Clone)]
pub struct HashIndex<T> {
    newest: FxHashMap<u64, u32>,
    /// Each with its key, and the place of the previous item for that key.
    items: Vec<(T, u64, Option<u32>)>,
}

impl<T: Copy> HashIndex<T> {
    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn push(&mut self, key: u64, item: T) {
        let previous = self.newest.insert(key, self.items.len() as u32);
        self.items.push((item, key, previous));
    }

    pub fn find(&self, key: u64) -> impl Iterator<Item = T> {
        let places =
            std::iter::successors(self.newest.get(&key).copied(), |&at| self.items[at as usize].2);
        places.map(|at| self.items[at as usize].0)
    }

    pub fn truncate(&mut self, len: usize) {
        for (_, key, previous) in self.items.drain(len..).rev() {
            match previous {
                Some(previous) => self.newest.insert(key, previous),
                None => self.newest.remove(&key),
            };
        }
    }
}

impl<T> Default for HashIndex<T> {
    fn default() -> Self {
        Self { newest: FxHashMap::default(), items: Vec::new() }
    }
}
