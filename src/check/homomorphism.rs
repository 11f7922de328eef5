//! A map from the blank nodes of some facts to those of others that carries each fact to a fact.
//!
//! Invariant: a map that is returned is a homomorphism. The search is bounded, so finding none
//! proves nothing.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kb::Individual;

/// How many values the search may try for each fact.
const TRIES_PER_FACT: usize = 1000;

pub(super) type Mapping = FxHashMap<Individual, Individual>;

/// An axiom, as the number of what is left without its blank nodes, and those nodes.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Fact {
    pub template: usize,
    pub nodes: Vec<Individual>,
}

/// A template, a place in it and, if it is known, the node at an adjacent place.
type Slot = (usize, usize, Option<(usize, Individual)>);

#[derive(Default)]
pub(super) struct Target {
    facts: FxHashSet<Fact>,
    fillers: FxHashMap<Slot, Vec<Individual>>,
}

impl Fact {
    fn slots(
        &self,
        place: usize,
        value: impl Fn(Individual) -> Option<Individual>,
    ) -> impl Iterator<Item = Slot> {
        let known = move |other: usize| Some((other, value(*self.nodes.get(other)?)?));
        let adjacent = [place.wrapping_sub(1), place + 1].into_iter().filter_map(known);
        adjacent.map(Some).chain([None]).map(move |beside| (self.template, place, beside))
    }
}

impl Target {
    pub fn add(&mut self, fact: Fact) {
        for (place, &node) in fact.nodes.iter().enumerate() {
            fact.slots(place, Some).for_each(|it| self.fillers.entry(it).or_default().push(node));
        }
        self.facts.insert(fact);
    }

    pub fn has_template(&self, fact: &Fact) -> bool {
        self.fillers.contains_key(&(fact.template, 0, None))
    }

    /// Backtracks over the nodes in depth-first order, so that a wrong choice in a tree shows soon.
    pub fn embed(&self, facts: &[&Fact]) -> Option<Mapping> {
        let mut uses: FxHashMap<Individual, Vec<(&Fact, usize)>> = FxHashMap::default();
        for &fact in facts {
            for (place, &node) in fact.nodes.iter().enumerate() {
                uses.entry(node).or_default().push((fact, place));
            }
        }
        let order = self.order(facts, &uses);
        let (mut mapping, mut untried) = (Mapping::default(), Vec::<&[Individual]>::new());
        for _ in 0..=TRIES_PER_FACT * facts.len() + order.len() {
            let Some(&node) = order.get(mapping.len()) else { return Some(mapping) };
            if untried.len() == mapping.len() {
                let value = |other| mapping.get(&other).copied();
                let slots = uses[&node].iter().flat_map(|&(fact, place)| fact.slots(place, value));
                untried.push(slots.map(|slot| self.fillers(slot)).min_by_key(|it| it.len())?);
            }
            if let Some(&value) = untried.last_mut()?.split_off_first() {
                mapping.insert(node, value);
                if !uses[&node].iter().all(|(fact, _)| self.allows(fact, &mapping)) {
                    mapping.remove(&node);
                }
            } else {
                untried.pop();
                mapping.remove(&order[untried.len().checked_sub(1)?]);
            }
        }
        None
    }

    /// Each connected part starts at its rarest fact.
    fn order(
        &self,
        facts: &[&Fact],
        uses: &FxHashMap<Individual, Vec<(&Fact, usize)>>,
    ) -> Vec<Individual> {
        let mut starts = facts.to_vec();
        starts.sort_by_key(|it| std::cmp::Reverse(self.fillers((it.template, 0, None)).len()));
        let mut pending: Vec<Individual> = starts.iter().map(|fact| fact.nodes[0]).collect();
        let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(node) = pending.pop() {
            if seen.insert(node) {
                order.push(node);
                for &(fact, place) in &uses[&node] {
                    pending.extend(
                        &fact.nodes[place.saturating_sub(1)..fact.nodes.len().min(place + 2)],
                    );
                }
            }
        }
        order
    }

    fn fillers(&self, slot: Slot) -> &[Individual] {
        self.fillers.get(&slot).map_or(&[], Vec::as_slice)
    }

    /// A fact with a node that has no value yet is allowed.
    fn allows(&self, fact: &Fact, mapping: &Mapping) -> bool {
        let nodes: Option<_> = fact.nodes.iter().map(|node| mapping.get(node).copied()).collect();
        nodes.is_none_or(|nodes| self.facts.contains(&Fact { template: fact.template, nodes }))
    }
}
