//! The edges that role axioms imply.
//!
//! Invariant: an edge has been joined with every edge before it by the time it leaves the queue.

use rustc_hash::FxHashMap;

use super::{Checker, Interpretation};
use crate::budget::GaveUp;
use crate::kb::{Axiom, Chain, Characteristic, Names, Role};

/// Transitive roles can square the number of edges.
const MAX_EDGES: usize = 2_000_000;

impl Checker<'_> {
    /// Adds the least set of edges that satisfies inclusions, chains and reflexivity.
    pub(super) fn close(&self, interpretation: &mut Interpretation) -> Result<(), GaveUp> {
        let mut places: FxHashMap<Role, Vec<(&Chain, usize)>> = FxHashMap::default();
        let top = self.kb.names.roles.find(Names::TOP_ROLE).map(Role::forward);
        let is_top = |role: Role| top.is_some_and(|top| top.name() == role.name());
        let chains = self.roles.chains.iter().filter(|chain| !is_top(chain.head));
        for chain in chains {
            for (place, &step) in chain.steps.iter().enumerate() {
                places.entry(step).or_default().push((chain, place));
            }
        }
        let size = interpretation.size();
        let mut pending: Vec<_> = interpretation.edges().collect();
        let mut seed = |from, role, to| {
            interpretation.link(from, role, to);
            pending.push((from, role, to));
        };
        for &id in self.axioms {
            if let Axiom::Characteristic(Characteristic::Reflexive, role) = self.kb.axioms[id] {
                (0..size).for_each(|element| seed(element, role, element));
            }
        }
        // The top role is stored only where other roles depend on it.
        let depended_on =
            |&top: &Role| places.contains_key(&top) || !self.roles.supers(top).all(is_top);
        if let Some(top) = top.filter(|top| depended_on(top) || depended_on(&top.inverse())) {
            within_limit(size.saturating_mul(size))?;
            (0..size * size).for_each(|pair| seed(pair / size, top, pair % size));
        }
        while let Some((from, role, to)) = pending.pop() {
            self.budget.check()?;
            within_limit(interpretation.edge_count())?;
            let mut implied: Vec<_> = self.roles.supers(role).map(|sup| (from, sup, to)).collect();
            // Each chain is listed with its inverse, so the edge is tried in one direction only.
            for &(chain, place) in places.get(&role).into_iter().flatten() {
                let backwards = chain.steps[..place].iter().rev().map(|step| step.inverse());
                let starts = follow(interpretation, from, backwards);
                let ends = follow(interpretation, to, chain.steps[place + 1..].iter().copied());
                for start in starts {
                    implied.extend(ends.iter().map(|&end| (start, chain.head, end)));
                }
            }
            implied.retain(|&(from, role, to)| interpretation.link(from, role, to));
            pending.append(&mut implied);
        }
        Ok(())
    }
}

fn within_limit(edges: usize) -> Result<(), GaveUp> {
    if edges > MAX_EDGES {
        return Err(GaveUp::Limit(format!("the model has more than {MAX_EDGES} edges")));
    }
    Ok(())
}

fn follow(
    interpretation: &Interpretation,
    from: usize,
    steps: impl Iterator<Item = Role>,
) -> Vec<usize> {
    steps.fold(vec![from], |reached, step| {
        let mut next: Vec<usize> =
            reached.into_iter().flat_map(|at| interpretation.successors(at, step)).collect();
        next.sort_unstable();
        next.dedup();
        next
    })
}
