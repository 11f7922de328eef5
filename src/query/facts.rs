//! The facts of one model, to match conjunctions in.

use fixedbitset::FixedBitSet;

use super::join::Facts;
use super::pattern::Conjunction;
use super::values::{Data, ValueTable};
use crate::budget::GaveUp;
use crate::kb::{ConceptId, ConceptName, KnowledgeBase, Role, Term, Variable};
use crate::model::{Checker, Evaluator, Interpretation};

pub(super) struct InModel<'a> {
    kb: &'a KnowledgeBase,
    evaluator: Evaluator<'a>,
    model: &'a Interpretation,
    /// The variables that only named individuals can match.
    pub selected: &'a [Variable],
    /// The names whose instances an element's label does not show.
    pub defined: &'a [(ConceptName, ConceptId)],
}

impl<'a> InModel<'a> {
    pub fn new(checker: &'a Checker<'a>, model: &'a Interpretation) -> Self {
        let evaluator = Evaluator::new(checker, model);
        Self { kb: checker.kb, evaluator, model, selected: &[], defined: &[] }
    }

    /// Evaluating a concept can choose data values, so the conjunctions' concepts go first.
    pub fn values(
        &mut self,
        data: &'a Data,
        all: &[Conjunction],
    ) -> Result<ValueTable<'a>, GaveUp> {
        for &(_, concept) in all.iter().flat_map(|conjunction| &conjunction.concepts) {
            self.evaluator.extension(concept)?;
        }
        ValueTable::of_elements(self.kb, data, all, self.evaluator.data.iter())
    }
}

impl Facts for InModel<'_> {
    fn range(&mut self, term: Term) -> Result<FixedBitSet, GaveUp> {
        let (elements, members) = (0..self.model.size(), &self.model.members);
        Ok(match term {
            Term::Individual(individual) => {
                FixedBitSet::from_iter([self.evaluator.element(individual)?])
            }
            Term::Variable(variable) if self.selected.contains(&variable) => {
                elements.filter(|&element| !members[element].individuals.is_empty()).collect()
            }
            Term::Variable(_) => elements.collect(),
        })
    }

    /// In the beginning of an infinite model, an unnamed element stands for all its copies. They
    /// share only its label, so only that can keep it out.
    fn instances(&mut self, concept: ConceptId) -> Result<FixedBitSet, GaveUp> {
        let mut instances = self.evaluator.extension(concept)?.possible.clone();
        if !self.model.is_finite() {
            let names = self.kb.conjuncts(concept).filter_map(|it| self.kb.concepts.as_name(it));
            let is_primitive = |name: &ConceptName| self.defined.iter().all(|it| it.0 != *name);
            let names: Vec<ConceptName> = names.filter(is_primitive).collect();
            for (element, member) in self.model.members.iter().enumerate() {
                if member.individuals.is_empty() {
                    instances.set(element, names.iter().all(|name| member.names.contains(name)));
                }
            }
        }
        Ok(instances)
    }

    fn pairs(&self, role: Role) -> Vec<(usize, usize)> {
        self.model.pairs(role).collect()
    }
}
