//! The order in which contexts are evaluated: in sweeps, each from Thing downwards.
//!
//! Invariant: in a sweep a base comes before the contexts that build on it, and those are in the
//! sweep if the base changed. The order never depends on the number of threads.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

use super::context::{ContextId, Contexts};
use crate::kb::{Id, IdVec};

/// Down to this depth, a wave is a whole level. Below it, contexts go one at a time along their
/// strand, because moving between two long lines of bases would cost their length every time.
const LEVELS: usize = 32;

/// Keeps the clock read often and the outcomes of a wave small.
const LARGEST_WAVE: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Due {
    No,
    ThisSweep,
    NextSweep,
}

struct Entry {
    due: Due,
    depth: u32,
    /// A first heir continues the strand of its base; any other starts one.
    strand: ContextId,
    heirs: SmallVec<[ContextId; 4]>,
    readers: SmallVec<[ContextId; 4]>,
}

#[derive(Default)]
pub(super) struct Agenda {
    entries: IdVec<ContextId, Entry>,
    levels: [Vec<ContextId>; LEVELS],
    deep: BinaryHeap<Reverse<(ContextId, ContextId)>>,
    next_sweep: Vec<ContextId>,
}

impl Agenda {
    /// Takes on the contexts that have been created since the last call.
    pub fn admit(&mut self, contexts: &Contexts) {
        for id in (self.entries.len()..contexts.len()).map(ContextId::new) {
            let mut strand = id;
            if let Some(base) = contexts[id].base {
                let base = &mut self.entries[base];
                if base.heirs.is_empty() {
                    strand = base.strand;
                }
                base.heirs.push(id);
            }
            let (heirs, readers, depth) = (SmallVec::new(), SmallVec::new(), contexts[id].depth);
            self.entries.push(Entry { due: Due::No, depth, strand, heirs, readers });
            // A base wakes its heirs together when it is first evaluated. That keeps relatives next
            // to each other in a wave, and they share most of their labels.
            let follows_base = contexts[id].base.is_some_and(|base| {
                !contexts[base].is_evaluated() && contexts[base].verdict.is_none()
            });
            if !follows_base {
                self.wake(id);
            }
        }
    }

    pub fn add_reader(&mut self, read: ContextId, reader: ContextId) {
        self.entries[read].readers.push(reader);
    }

    pub fn wake(&mut self, id: ContextId) {
        if self.entries[id].due == Due::No {
            self.entries[id].due = Due::NextSweep;
            self.next_sweep.push(id);
        }
    }

    pub fn wake_readers(&mut self, id: ContextId) {
        for place in 0..self.entries[id].readers.len() {
            self.wake(self.entries[id].readers[place]);
        }
    }

    pub fn wake_heirs(&mut self, id: ContextId) {
        for place in 0..self.entries[id].heirs.len() {
            self.add_to_sweep(self.entries[id].heirs[place]);
        }
    }

    fn add_to_sweep(&mut self, id: ContextId) {
        let entry = &mut self.entries[id];
        if std::mem::replace(&mut entry.due, Due::ThisSweep) != Due::ThisSweep {
            match self.levels.get_mut(entry.depth as usize) {
                Some(level) => level.push(id),
                None => self.deep.push(Reverse((entry.strand, id))),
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
            Some(level) => level.split_off(level.len().saturating_sub(LARGEST_WAVE)),
            None => self.deep.pop().map(|Reverse((_, id))| id).into_iter().collect(),
        }
    }
}
