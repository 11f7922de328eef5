//! The order in which contexts are evaluated: in sweeps, each from Thing downwards.
//!
//! Invariant: in a sweep a parent comes before the contexts that build on it, and those are in the
//! sweep if the parent changed. The order never depends on the number of threads.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

use super::context::{ContextId, Contexts};
use crate::kb::{Id, IdVec};
use crate::thresholds::Thresholds;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Due {
    No,
    ThisSweep,
    NextSweep,
}

struct Entry {
    due: Due,
    depth: u32,
    /// The top of its first-child chain.
    first_child_chain: ContextId,
    children: SmallVec<[ContextId; 4]>,
    readers: SmallVec<[ContextId; 4]>,
}

#[derive(Default)]
pub(super) struct Agenda {
    entries: IdVec<ContextId, Entry>,
    levels: Vec<Vec<ContextId>>,
    /// Contexts below the levels go one at a time along their first-child chain, because moving
    /// between two long ancestries would cost their length every time.
    deep: BinaryHeap<Reverse<(ContextId, ContextId)>>,
    next_sweep: Vec<ContextId>,
    largest_wave: usize,
}

impl Agenda {
    pub fn new(&Thresholds { wave_levels, largest_wave, .. }: &Thresholds) -> Self {
        Self { levels: vec![Vec::new(); wave_levels], largest_wave, ..Self::default() }
    }

    /// Adds the contexts that have been created since the last call.
    pub fn admit(&mut self, contexts: &Contexts) {
        for id in (self.entries.len()..contexts.len()).map(ContextId::new) {
            let mut first_child_chain = id;
            if let Some(parent) = contexts[id].parent {
                let parent = &mut self.entries[parent];
                if parent.children.is_empty() {
                    first_child_chain = parent.first_child_chain;
                }
                parent.children.push(id);
            }
            let (children, readers, depth) = (SmallVec::new(), SmallVec::new(), contexts[id].depth);
            self.entries.push(Entry { due: Due::No, depth, first_child_chain, children, readers });
            // A parent schedules its children together when it is first evaluated. That keeps
            // relatives next to each other in a wave, and they share most of their labels.
            let follows_parent = contexts[id].parent.is_some_and(|parent| {
                !contexts[parent].is_evaluated() && contexts[parent].closed_flags.is_none()
            });
            if !follows_parent {
                self.schedule(id);
            }
        }
    }

    pub fn add_reader(&mut self, read: ContextId, reader: ContextId) {
        self.entries[read].readers.push(reader);
    }

    pub fn schedule(&mut self, id: ContextId) {
        if self.entries[id].due == Due::No {
            self.entries[id].due = Due::NextSweep;
            self.next_sweep.push(id);
        }
    }

    pub fn schedule_readers(&mut self, id: ContextId) {
        for place in 0..self.entries[id].readers.len() {
            self.schedule(self.entries[id].readers[place]);
        }
    }

    pub fn schedule_children(&mut self, id: ContextId) {
        for place in 0..self.entries[id].children.len() {
            self.add_to_sweep(self.entries[id].children[place]);
        }
    }

    fn add_to_sweep(&mut self, id: ContextId) {
        let entry = &mut self.entries[id];
        if std::mem::replace(&mut entry.due, Due::ThisSweep) != Due::ThisSweep {
            match self.levels.get_mut(entry.depth as usize) {
                Some(level) => level.push(id),
                None => self.deep.push(Reverse((entry.first_child_chain, id))),
            }
        }
    }

    /// Contexts of which none builds on another; none at all when the work is done.
    pub fn next_wave(&mut self) -> Vec<ContextId> {
        let mut wave = self.rest_of_sweep();
        if wave.is_empty() {
            for id in std::mem::take(&mut self.next_sweep) {
                if self.entries[id].due == Due::NextSweep {
                    self.add_to_sweep(id);
                }
            }
            wave = self.rest_of_sweep();
        }
        wave.iter().for_each(|&id| self.entries[id].due = Due::No);
        wave
    }

    fn rest_of_sweep(&mut self) -> Vec<ContextId> {
        match self.levels.iter_mut().find(|level| !level.is_empty()) {
            Some(level) => level.split_off(level.len().saturating_sub(self.largest_wave)),
            None => self.deep.pop().map(|Reverse((_, id))| id).into_iter().collect(),
        }
    }
}
