//! Locality modules, listed outwards from a question.
//!
//! Invariant: once a [`Module`] has run out, every axiom that it did not list is local, so the
//! listed ones entail all that the base entails about the question's names.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::locality::{Extent, Signature, symbol};
use crate::kb::{Axiom, AxiomId, KnowledgeBase, Part};

/// Where each name occurs. One index serves any number of modules.
pub(super) struct Occurrences {
    axioms: Vec<AxiomId>,
    by_symbol: FxHashMap<Part, SmallVec<[AxiomId; 4]>>,
}

/// The names in an axiom, from left to right.
pub(super) fn symbols(kb: &KnowledgeBase, axiom: &Axiom) -> Vec<Part> {
    let mut found = Vec::new();
    kb.walk(axiom, |part| found.extend(symbol(part)));
    found.reverse();
    found
}

impl Occurrences {
    pub fn new(kb: &KnowledgeBase, axioms: &[AxiomId]) -> Self {
        let mut by_symbol: FxHashMap<_, SmallVec<_>> = FxHashMap::default();
        for &id in axioms {
            let axiom = &kb.axioms[id];
            // A fact is near its individuals, not near every other use of its concept or role.
            let is_fact =
                matches!(axiom, Axiom::Instance(..) | Axiom::Related(..) | Axiom::DataValue(..));
            kb.walk(axiom, |part| match symbol(part) {
                Some(symbol) if !is_fact || matches!(symbol, Part::Individual(_)) => {
                    by_symbol.entry(symbol).or_default().push(id);
                }
                _ => {}
            });
        }
        Self { axioms: axioms.to_vec(), by_symbol }
    }

    /// The module for some names, with `outside` as the extent of all others.
    pub fn module<'a>(
        &'a self,
        kb: &'a KnowledgeBase,
        seed: &[Part],
        outside: Extent,
    ) -> Module<'a> {
        let mut module = Module {
            kb,
            occurrences: self,
            signature: Signature::new(kb, outside),
            fresh: Vec::new(),
            candidates: VecDeque::new(),
            waiting: FxHashSet::default(),
            listed: FxHashSet::default(),
            sweep: 0,
            grew: false,
        };
        seed.iter().for_each(|&symbol| module.learn(symbol));
        module
    }
}

/// Lists a module lazily and breadth first, so the axioms nearest to the seed come first.
pub(super) struct Module<'a> {
    kb: &'a KnowledgeBase,
    occurrences: &'a Occurrences,
    signature: Signature<'a>,
    /// Names whose occurrences are not yet among the candidates.
    fresh: Vec<Part>,
    candidates: VecDeque<AxiomId>,
    waiting: FxHashSet<AxiomId>,
    listed: FxHashSet<AxiomId>,
    /// The place in a pass over all axioms, which finds those that no name leads to.
    sweep: usize,
    /// Whether the signature has grown since that pass began.
    grew: bool,
}

impl Module<'_> {
    fn learn(&mut self, symbol: Part) {
        if self.signature.insert(symbol) {
            self.fresh.push(symbol);
            self.grew |= self.sweep > 0;
        }
    }

    fn candidate(&mut self) -> Option<AxiomId> {
        if self.candidates.is_empty() {
            for symbol in self.fresh.drain(..) {
                let uses = self.occurrences.by_symbol.get(&symbol).into_iter().flatten();
                self.candidates.extend(uses.filter(|&&id| self.waiting.insert(id)));
            }
        }
        if let Some(id) = self.candidates.pop_front() {
            self.waiting.remove(&id);
            return Some(id);
        }
        if self.sweep >= self.occurrences.axioms.len() && std::mem::take(&mut self.grew) {
            self.sweep = 0;
        }
        self.sweep += 1;
        self.occurrences.axioms.get(self.sweep - 1).copied()
    }

    fn list(&mut self, id: AxiomId) {
        self.listed.insert(id);
        let kb = self.kb;
        // Names that stay empty are disjoint from everything, however long the list.
        let names = if let Axiom::Disjoint(all) = &kb.axioms[id]
            && self.signature.outside == Extent::Empty
        {
            let complex = all.iter().copied().filter(|&c| kb.concepts.as_name(c).is_none());
            symbols(kb, &Axiom::Disjoint(complex.collect()))
        } else {
            symbols(kb, &kb.axioms[id])
        };
        names.into_iter().for_each(|symbol| self.learn(symbol));
    }
}

impl Iterator for Module<'_> {
    type Item = AxiomId;

    fn next(&mut self) -> Option<AxiomId> {
        loop {
            let id = self.candidate()?;
            if !self.listed.contains(&id) && !self.signature.is_local(&self.kb.axioms[id]) {
                self.list(id);
                return Some(id);
            }
        }
    }
}

/// Alternates the two kinds of module until neither drops an axiom. The order is kept.
pub(super) fn star(kb: &KnowledgeBase, mut axioms: Vec<AxiomId>, seed: &[Part]) -> Vec<AxiomId> {
    for outside in [Extent::Full, Extent::Empty].into_iter().cycle() {
        let kept: FxHashSet<_> = Occurrences::new(kb, &axioms).module(kb, seed, outside).collect();
        let stable = kept.len() == axioms.len();
        axioms.retain(|id| kept.contains(id));
        if stable && outside == Extent::Empty {
            break;
        }
    }
    axioms
}
