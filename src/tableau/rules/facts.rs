//! What may hold of the individuals, as relations that follow the search.
//!
//! Invariant: every instance of a rule over the tuples here is satisfied, or is a clause that must
//! be. A backjump forgets the rounds of grounding that came after its level.

use super::relation::Relation;
use crate::datatypes::ValueId;
use crate::kb::{DataRole, Id, Individual};
use crate::tableau::graph::NodeId;

/// How much of a node had been read for an individual.
#[derive(Clone, Copy)]
pub struct Reading {
    pub individual: Individual,
    pub node: NodeId,
    pub label: usize,
    pub data: usize,
    /// The place of the individual's reading before this one.
    pub previous: Option<usize>,
}

/// The sizes of things before the first round at a decision level.
#[derive(Clone)]
struct Round {
    level: usize,
    scanned: usize,
    readings: usize,
    chosen: usize,
    tuples: Vec<usize>,
}

#[derive(Clone, Default)]
pub struct Facts {
    pub relations: Vec<Relation>,
    /// The individuals' nodes as their visits ended, each with the level then.
    pub changed: Vec<(NodeId, usize)>,
    pub scanned: usize,
    pub readings: Vec<Reading>,
    /// The place of each individual's last reading.
    pub last_reading: Vec<Option<usize>>,
    /// The values that nodes took. A node's last entry counts.
    pub chosen: Vec<(NodeId, Vec<(DataRole, ValueId)>)>,
    rounds: Vec<Round>,
}

impl Facts {
    pub fn new(relations: usize, individuals: usize) -> Self {
        let relations = vec![Relation::default(); relations];
        Self { relations, last_reading: vec![None; individuals], ..Self::default() }
    }

    pub fn are_current(&self) -> bool {
        self.scanned == self.changed.len() && !self.rounds.is_empty()
    }

    /// Gives the number of tuples that each relation has so far.
    pub fn begin_round(&mut self, level: usize) -> Vec<usize> {
        let tuples: Vec<usize> = self.relations.iter().map(|it| it.tuples.len()).collect();
        if self.rounds.last().is_none_or(|last| last.level < level) {
            let (scanned, readings, chosen) =
                (self.scanned, self.readings.len(), self.chosen.len());
            self.rounds.push(Round { level, scanned, readings, chosen, tuples: tuples.clone() });
        }
        tuples
    }

    pub fn backtrack(&mut self, level: usize) {
        self.forget_rounds(self.rounds.partition_point(|round| round.level <= level));
        self.changed.truncate(self.changed.partition_point(|change| change.1 <= level));
        debug_assert!(self.scanned <= self.changed.len());
    }

    /// Keeps the first `kept` rounds, so that the changes after them are read again.
    pub fn forget_rounds(&mut self, kept: usize) {
        let Some(round) = self.rounds.drain(kept..).next() else { return };
        self.scanned = round.scanned;
        self.chosen.truncate(round.chosen);
        for reading in self.readings.drain(round.readings..).rev() {
            self.last_reading[reading.individual.index()] = reading.previous;
        }
        self.relations.iter_mut().zip(round.tuples).for_each(|(it, len)| it.truncate(len));
    }
}
