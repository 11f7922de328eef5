//! The edges that role axioms imply.
//!
//! Invariant: an edge has been joined with every edge before it by the time it leaves the queue.

use rustc_hash::FxHashMap;

use super::checker::Checker;
use super::interpretation::Interpretation;
use crate::budget::GaveUp;
use crate::kb::{Axiom, Chain, Characteristic, Names, Role};

/// Chains can square the number of edges and cube the work, so the edges tried are limited.
const TRIES_AT_LEAST: usize = 300_000;
const TRIES_PER_EDGE: usize = 200;

impl Checker<'_> {
    /// Adds the least set of edges that satisfies inclusions, chains and reflexivity.
    pub fn close(&self, interpretation: &mut Interpretation) -> Result<(), GaveUp> {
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
        let mut allowance = TRIES_AT_LEAST + TRIES_PER_EDGE * pending.len();
        let mut spend = |tries: usize| {
            let too_many =
                || GaveUp::Limit("the role axioms imply too many edges in the model".into());
            allowance.checked_sub(tries).map(|left| allowance = left).ok_or_else(too_many)
        };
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
            spend(size.saturating_mul(size))?;
            (0..size * size).for_each(|pair| seed(pair / size, top, pair % size));
        }
        while let Some((from, role, to)) = pending.pop() {
            self.budget.check()?;
            let mut implied: Vec<_> = self.roles.supers(role).map(|sup| (from, sup, to)).collect();
            // Each chain is listed with its inverse, so the edge is tried in one direction only.
            for &(chain, place) in places.get(&role).into_iter().flatten() {
                let backwards = chain.steps[..place].iter().rev().map(|step| step.inverse());
                let starts = follow(interpretation, from, backwards);
                let ends = follow(interpretation, to, chain.steps[place + 1..].iter().copied());
                spend(starts.len() * ends.len())?;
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
