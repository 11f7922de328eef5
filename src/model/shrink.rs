//! Makes a finite model smaller, one change at a time.
//!
//! Invariant: a change is kept only if the evaluator accepts the result. Named individuals are
//! never merged, since a model in which they differ is the easier one to read.

use super::checker::Checker;
use super::interpretation::Interpretation;
use super::verify::Model;
use crate::budget::GaveUp;
use crate::kb::{ConceptId, ConceptName};

/// The work allowed, in axioms, elements and edges evaluated. It keeps shrinking quick.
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
            && shrinker.drop_elements()? | shrinker.drop_facts()? | shrinker.merge_alike()?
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
        let smaller = self.checker.close_and_check(change(&self.best.unclosed), self.defined)?;
        Ok(smaller.map(|smaller| self.best = smaller).is_some())
    }

    fn is_removable(&self, element: usize) -> bool {
        let model = &self.best.unclosed;
        model.members[element].individuals.is_empty() && model.focus != Some(element)
    }

    /// Drops an element with all that it alone connects to the rest.
    fn drop_elements(&mut self) -> Result<bool, GaveUp> {
        let (before, mut element) = (self.best.unclosed.size(), 0);
        while element < self.best.unclosed.size() {
            let without = |model: &Interpretation| {
                let rest = model.collapsed(|other| (other != element).then_some(other));
                let named = (0..rest.size()).filter(|&x| !rest.members[x].individuals.is_empty());
                let (order, connected) = rest.outwards_from(named.chain(rest.focus));
                let mut kept = vec![connected == 0; rest.size()];
                order[..connected].iter().for_each(|&other| kept[other] = true);
                rest.collapsed(|other| kept[other].then_some(other))
            };
            if !(self.is_removable(element) && self.attempt(without)?) {
                element += 1;
            }
        }
        Ok(self.best.unclosed.size() < before)
    }

    fn drop_facts(&mut self) -> Result<bool, GaveUp> {
        let mut changed = false;
        for (from, role, to) in self.best.unclosed.edges().collect::<Vec<_>>() {
            changed |= self.attempt(|model| {
                let mut smaller = model.clone();
                smaller.unlink(from, role, to);
                smaller
            })?;
        }
        for element in 0..self.best.unclosed.size() {
            // A name that another implies can only go with that one, so try all together first.
            let names = self.best.unclosed.members[element].names.clone();
            for dropped in names.chunks(names.len().max(1)).chain(names.chunks(1)) {
                let held = &self.best.unclosed.members[element].names;
                changed |= held.contains(&dropped[0])
                    && self.attempt(|model| {
                        let mut smaller = model.clone();
                        smaller.members[element].names.retain(|name| !dropped.contains(name));
                        smaller
                    })?;
            }
        }
        Ok(changed)
    }

    /// Merges an unnamed element into an earlier one with the same names, unless that makes a loop.
    fn merge_alike(&mut self) -> Result<bool, GaveUp> {
        let before = self.best.unclosed.size();
        for element in (0..before).rev() {
            let model = &self.best.unclosed;
            let is_alike = |&other: &usize| {
                model.members[other] == model.members[element]
                    && !model.edges().any(|(x, _, y)| [(x, y), (y, x)].contains(&(element, other)))
            };
            if self.effort > 0
                && self.is_removable(element)
                && let Some(earlier) =
                    (0..element).filter(|&other| self.is_removable(other)).find(is_alike)
            {
                self.attempt(|model| {
                    model.collapsed(|x| Some(if x == element { earlier } else { x }))
                })?;
            }
        }
        Ok(self.best.unclosed.size() < before)
    }
}
