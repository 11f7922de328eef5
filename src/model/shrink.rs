//! Makes a finite model smaller, one change at a time.
//!
//! Invariant: a change is kept only if the evaluator accepts the result. Named individuals are
//! never merged, since a model in which they differ is the easier one to read.

use super::{Checker, Interpretation, Model};
use crate::budget::GaveUp;
use crate::kb::{ConceptId, ConceptName};

/// The work allowed, in axioms, elements and edges evaluated. It keeps shrinking to a moment.
const EFFORT: usize = 60_000;

struct Shrinker<'a> {
    checker: &'a Checker<'a>,
    defined: &'a [(ConceptName, ConceptId)],
    best: Model,
    effort: usize,
}

impl Checker<'_> {
    /// `defined` is that of the graph that the model came from.
    pub fn shrink(
        &self,
        model: Model,
        defined: &[(ConceptName, ConceptId)],
    ) -> Result<Model, GaveUp> {
        let mut shrinker = Shrinker { checker: self, defined, best: model, effort: EFFORT };
        while shrinker.best.interpretation.is_finite()
            && shrinker.drop_elements()? | shrinker.drop_facts()? | shrinker.merge_twins()?
        {
        }
        Ok(shrinker.best)
    }
}

impl Shrinker<'_> {
    fn attempt(
        &mut self,
        change: impl FnOnce(&Interpretation) -> Interpretation,
    ) -> Result<bool, GaveUp> {
        let whole = &self.best.interpretation;
        let cost = self.checker.axioms.len() + whole.size() + whole.edge_count();
        self.effort = self.effort.saturating_sub(cost);
        if self.effort == 0 {
            return Ok(false);
        }
        let smaller = self.checker.complete(change(&self.best.sketch), self.defined)?;
        Ok(smaller.map(|smaller| self.best = smaller).is_some())
    }

    fn is_spare(&self, element: usize) -> bool {
        let sketch = &self.best.sketch;
        sketch.members[element].individuals.is_empty() && sketch.focus != Some(element)
    }

    /// Drops an element with all that it alone connects to the rest.
    fn drop_elements(&mut self) -> Result<bool, GaveUp> {
        let (before, mut element) = (self.best.sketch.size(), 0);
        while element < self.best.sketch.size() {
            let without = |sketch: &Interpretation| {
                let rest = sketch.collapsed(|other| (other != element).then_some(other));
                let named = (0..rest.size()).filter(|&x| !rest.members[x].individuals.is_empty());
                let (order, connected) = rest.outwards_from(named.chain(rest.focus));
                let mut kept = vec![connected == 0; rest.size()];
                order[..connected].iter().for_each(|&other| kept[other] = true);
                rest.collapsed(|other| kept[other].then_some(other))
            };
            if !(self.is_spare(element) && self.attempt(without)?) {
                element += 1;
            }
        }
        Ok(self.best.sketch.size() < before)
    }

    fn drop_facts(&mut self) -> Result<bool, GaveUp> {
        let mut changed = false;
        for (from, role, to) in self.best.sketch.edges().collect::<Vec<_>>() {
            changed |= self.attempt(|sketch| {
                let mut smaller = sketch.clone();
                smaller.unlink(from, role, to);
                smaller
            })?;
        }
        for element in 0..self.best.sketch.size() {
            // A name that another implies can only go with that one, so try all together first.
            let names = self.best.sketch.members[element].names.clone();
            for dropped in names.chunks(names.len().max(1)).chain(names.chunks(1)) {
                let held = &self.best.sketch.members[element].names;
                changed |= held.contains(&dropped[0])
                    && self.attempt(|sketch| {
                        let mut smaller = sketch.clone();
                        smaller.members[element].names.retain(|name| !dropped.contains(name));
                        smaller
                    })?;
            }
        }
        Ok(changed)
    }

    /// Merges an unnamed element into an earlier one with the same names, unless that makes a loop.
    fn merge_twins(&mut self) -> Result<bool, GaveUp> {
        let before = self.best.sketch.size();
        for element in (0..before).rev() {
            let sketch = &self.best.sketch;
            let is_twin = |&other: &usize| {
                sketch.members[other] == sketch.members[element]
                    && !sketch.edges().any(|(x, _, y)| [(x, y), (y, x)].contains(&(element, other)))
            };
            if self.effort > 0
                && self.is_spare(element)
                && let Some(twin) = (0..element).filter(|&other| self.is_spare(other)).find(is_twin)
            {
                self.attempt(|sketch| {
                    sketch.collapsed(|x| Some(if x == element { twin } else { x }))
                })?;
            }
        }
        Ok(self.best.sketch.size() < before)
    }
}
