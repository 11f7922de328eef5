//! Decides which contexts are finished.
//!
//! Invariant: a context with no doubt in its verdict is an element of a model, in which it has just
//! the names in its label. That model has one element for each individual that is reached, and
//! unravels every other link into fresh elements; the rest of the base stands beside it in any of
//! its own models. So a doubt of any context that is reached is a doubt here too.

use super::context::{ContextId, Contexts, Doubts};
use super::rules::Rules;
use crate::kb::Id;

/// Gives verdicts to the contexts from `first` on, whose states are final.
pub(super) fn judge(rules: &Rules, contexts: &mut Contexts, first: usize) {
    let size = contexts.len() - first;
    let mut verdicts = vec![Doubts::NONE; size];
    for (place, verdict) in verdicts.iter_mut().enumerate() {
        let context = &contexts[ContextId::new(first + place)];
        *verdict = context.state.doubts;
        if context.state.waiting || !context.is_evaluated() {
            *verdict |= Doubts::BEYOND;
        }
        for reached in context.reached().filter(|reached| reached.index() < first) {
            *verdict |= contexts[reached].verdict.unwrap_or(Doubts::BEYOND);
        }
    }
    if verdicts.iter().any(|&verdict| verdict != Doubts::NONE) {
        spread(&mut verdicts, &dependents(rules, contexts, first));
    }
    for (place, verdict) in verdicts.into_iter().enumerate() {
        contexts[ContextId::new(first + place)].verdict = Some(verdict);
    }
}

/// Sorted pairs of a context and one that reaches it, both counted from `first`.
fn dependents(rules: &Rules, contexts: &Contexts, first: usize) -> Vec<(usize, usize)> {
    let (mut pairs, mut individuals) = (Vec::new(), Vec::new());
    for place in 0..contexts.len() - first {
        let context = &contexts[ContextId::new(first + place)];
        let reached = context.reached().filter_map(|reached| reached.index().checked_sub(first));
        pairs.extend(reached.map(|reached| (reached, place)));
        individuals.extend(context.individual.map(|_| place));
    }
    // A nominal lets any individual affect any other, so they stand or fall together.
    if rules.entangled {
        pairs.extend(individuals.iter().copied().zip(individuals.iter().copied().cycle().skip(1)));
    }
    pairs.sort_unstable();
    pairs
}

fn spread(verdicts: &mut [Doubts], dependents: &[(usize, usize)]) {
    let mut pending: Vec<usize> =
        (0..verdicts.len()).filter(|&it| verdicts[it] != Doubts::NONE).collect();
    while let Some(doubtful) = pending.pop() {
        let start = dependents.partition_point(|pair| pair.0 < doubtful);
        for &(_, dependent) in dependents[start..].iter().take_while(|pair| pair.0 == doubtful) {
            let verdict = verdicts[dependent] | verdicts[doubtful];
            if std::mem::replace(&mut verdicts[dependent], verdict) != verdict {
                pending.push(dependent);
            }
        }
    }
}
