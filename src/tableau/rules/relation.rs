//! Sets of pairs with an index on each column.
//!
//! Invariant: tuples keep the order in which they came, so a prefix is an earlier state.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::datatypes::ValueId;
use crate::kb::Individual;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Individual(Individual),
    Value(ValueId),
}

/// A unary predicate has its argument twice.
pub type Tuple = [Constant; 2];

#[derive(Clone, Default)]
pub struct Relation {
    pub tuples: Vec<Tuple>,
    members: FxHashSet<Tuple>,
    /// The places of the tuples with each constant, in order.
    by_column: [FxHashMap<Constant, Vec<u32>>; 2],
}

impl Relation {
    pub fn insert(&mut self, tuple: Tuple) {
        if self.members.insert(tuple) {
            for (index, constant) in self.by_column.iter_mut().zip(tuple) {
                index.entry(constant).or_default().push(self.tuples.len() as u32);
            }
            self.tuples.push(tuple);
        }
    }

    pub fn truncate(&mut self, len: usize) {
        for tuple in self.tuples.drain(len..) {
            self.members.remove(&tuple);
            for (index, constant) in self.by_column.iter_mut().zip(tuple) {
                index.entry(constant).or_default().pop();
            }
        }
    }

    /// The places, among `within`, of the tuples that have the constant in the column.
    pub fn lookup(&self, column: usize, constant: Constant, within: &Range<usize>) -> &[u32] {
        let places = self.by_column[column].get(&constant).map_or(&[][..], Vec::as_slice);
        let before = |end: usize| places.partition_point(|&place| (place as usize) < end);
        &places[before(within.start)..before(within.end)]
    }
}
