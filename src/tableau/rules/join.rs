//! Semi-naive joins of binary relations on shared variables.
//!
//! Invariant: every binding that uses a new tuple is reported once, and no other. The atom with the
//! fewest candidate tuples goes next.

use std::ops::Range;

use super::relation::{Constant, Relation};
use crate::budget::{Budget, GaveUp, grow_stack};

const STEPS_BETWEEN_CLOCK_READINGS: u32 = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Fixed(Constant),
    /// A variable, by its number in the clause.
    Free(usize),
}

pub type Binding = [Option<Constant>];

impl Slot {
    pub fn value(self, binding: &Binding) -> Option<Constant> {
        match self {
            Self::Fixed(constant) => Some(constant),
            Self::Free(variable) => binding[variable],
        }
    }
}

/// A body atom, by the number of its relation.
#[derive(Clone, Copy)]
pub struct Goal {
    pub relation: usize,
    pub slots: [Slot; 2],
}

pub struct Join<'a, Report> {
    pub relations: &'a [Relation],
    /// The number of each relation's tuples that were joined before.
    pub old: &'a [usize],
    pub budget: &'a Budget,
    pub report: Report,
    pub steps: u32,
}

impl<Report: FnMut(&Binding) -> Result<(), GaveUp>> Join<'_, Report> {
    pub fn run(&mut self, goals: &[Goal], variables: usize) -> Result<(), GaveUp> {
        let mut binding = vec![None; variables];
        for first_new in 0..goals.len() {
            let part = |(place, &goal): (usize, &Goal)| {
                let (old, all) =
                    (self.old[goal.relation], self.relations[goal.relation].tuples.len());
                let start = if place == first_new { old } else { 0 };
                (goal, start..if place < first_new { old } else { all })
            };
            let mut open: Vec<_> = goals.iter().enumerate().map(part).collect();
            if open.iter().all(|(_, part)| !part.is_empty()) {
                self.extend(&mut open, &mut binding)?;
            }
        }
        Ok(())
    }

    fn extend(
        &mut self,
        open: &mut [(Goal, Range<usize>)],
        binding: &mut Binding,
    ) -> Result<(), GaveUp> {
        let relations = self.relations;
        // The places of the candidates, or `None` for all of the part.
        let candidates = |(place, (goal, part)): (usize, &(Goal, Range<usize>))| {
            let narrowed = (0..2).filter_map(|column| {
                let constant = goal.slots[column].value(binding)?;
                Some(relations[goal.relation].lookup(column, constant, part))
            });
            let narrowest = narrowed.min_by_key(|places| places.len());
            (narrowest.map_or(part.len(), <[u32]>::len), place, narrowest)
        };
        let Some((count, best, places)) = open.iter().enumerate().map(candidates).min() else {
            return (self.report)(binding);
        };
        open.swap(0, best);
        let (Goal { relation, slots }, start) = (open[0].0, open[0].1.start);
        let before = slots.map(|slot| slot.value(binding));
        for at in 0..count {
            self.steps = self.steps.wrapping_add(1);
            if self.steps.is_multiple_of(STEPS_BETWEEN_CLOCK_READINGS) {
                self.budget.check()?;
            }
            let place = places.map_or(start + at, |places| places[at] as usize);
            let tuple = relations[relation].tuples[place];
            let agrees = slots.iter().zip(tuple).all(|(&slot, constant)| match slot {
                Slot::Fixed(fixed) => fixed == constant,
                Slot::Free(variable) => *binding[variable].get_or_insert(constant) == constant,
            });
            if agrees && open.len() == 1 {
                (self.report)(binding)?;
            } else if agrees {
                grow_stack(|| self.extend(&mut open[1..], binding))?;
            }
            for (slot, before) in slots.into_iter().zip(before) {
                if let Slot::Free(variable) = slot {
                    binding[variable] = before;
                }
            }
        }
        Ok(())
    }
}
