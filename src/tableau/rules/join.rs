//! Joining binary relations on shared variables.
//!
//! Invariant: every binding that agrees with one tuple of each relation is reported. The relation
//! with the fewest candidate tuples goes next.

use rustc_hash::FxHashMap;

use crate::budget::{Budget, GaveUp, grow_stack};
use crate::kb::{Individual, LiteralId, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Constant {
    Individual(Individual),
    Literal(LiteralId),
    /// Any value of a key that no literal names.
    Unnamed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slot {
    Fixed(Constant),
    Free(Variable),
}

pub(super) type Binding = Vec<(Variable, Constant)>;

impl Slot {
    pub fn value(self, binding: &Binding) -> Option<Constant> {
        match self {
            Self::Fixed(value) => Some(value),
            Self::Free(variable) => {
                binding.iter().find(|bound| bound.0 == variable).map(|bound| bound.1)
            }
        }
    }
}

pub(super) struct Relation {
    slots: [Slot; 2],
    tuples: Vec<[Constant; 2]>,
    by_column: [FxHashMap<Constant, Vec<[Constant; 2]>>; 2],
}

impl Relation {
    pub fn new(slots: [Slot; 2], tuples: Vec<[Constant; 2]>) -> Self {
        let by_column = [0, 1].map(|column| {
            let mut index = FxHashMap::<_, Vec<_>>::default();
            tuples.iter().for_each(|&tuple| index.entry(tuple[column]).or_default().push(tuple));
            index
        });
        Self { slots, tuples, by_column }
    }

    pub fn binds(&self, variable: Variable) -> bool {
        self.slots.contains(&Slot::Free(variable))
    }

    fn candidates(&self, binding: &Binding) -> &[[Constant; 2]] {
        let narrowed = self.slots.iter().zip(&self.by_column).filter_map(|(slot, index)| {
            Some(index.get(&slot.value(binding)?).map_or(&[][..], Vec::as_slice))
        });
        narrowed.min_by_key(|tuples| tuples.len()).unwrap_or(&self.tuples)
    }
}

type Report<'a> = dyn FnMut(&Binding) -> Result<(), GaveUp> + 'a;

pub(super) fn matches(
    relations: &[Relation],
    budget: &Budget,
    report: &mut Report<'_>,
) -> Result<(), GaveUp> {
    extend(&mut relations.iter().collect::<Vec<_>>(), &mut Binding::new(), budget, report)
}

fn extend(
    open: &mut [&Relation],
    binding: &mut Binding,
    budget: &Budget,
    report: &mut Report<'_>,
) -> Result<(), GaveUp> {
    let Some(best) = (0..open.len()).min_by_key(|&place| open[place].candidates(binding).len())
    else {
        return report(binding);
    };
    budget.check()?;
    open.swap(0, best);
    let (relation, bound) = (open[0], binding.len());
    for tuple in relation.candidates(binding) {
        let agrees = relation.slots.iter().zip(tuple).all(|(&slot, &value)| {
            if let (Slot::Free(variable), None) = (slot, slot.value(binding)) {
                binding.push((variable, value));
            }
            slot.value(binding) == Some(value)
        });
        if agrees {
            grow_stack(|| extend(&mut open[1..], binding, budget, report))?;
        }
        binding.truncate(bound);
    }
    Ok(())
}
