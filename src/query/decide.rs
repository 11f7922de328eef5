//! Whether a union of conjunctions has a match in every model.
//!
//! A cycle of variables cannot be rolled up, but each special case of it that has no cycle can: one
//! that puts an individual for a variable, or one variable for two. So the prover is asked about
//! such cases, and a countermodel either has no match at all or shows further cases to rule out.
//!
//! Invariant: the sentence that is asked implies the union.

use std::ops::ControlFlow;

use fixedbitset::FixedBitSet;

use super::join::{Facts, each_match};
use super::pattern::{Conjunction, Edge, distinct, variable};
use super::prepared::Query;
use super::roll_up::is_forest;
use crate::budget::GaveUp;
use crate::error::Error;
use crate::explain::{Countermodel, countermodel};
use crate::kb::{Atom, Axiom, ConceptId, Formula, Part, Role, Term, Variable};
use crate::model::{Checker, Evaluator, Interpretation};
use crate::reasoner::Prover;

/// How many matches of one conjunction in one model are looked at.
const MAX_MATCHES: usize = 2_000;
/// How many special cases are worth ruling out.
const MAX_CASES: usize = 50_000;

const BEYOND: &str = "the pattern has a cycle of unselected variables that unnamed individuals \
    might match; select a variable on the cycle, or put an individual in its place";

/// Whether a union follows, and the evidence.
pub(crate) struct Decision {
    /// It follows exactly when the union does.
    pub sentence: Axiom,
    pub follows: bool,
    /// A model without a match, where not every countermodel of the sentence is one.
    unmatched: Option<Interpretation>,
}

impl Decision {
    pub(super) fn new(sentence: Axiom, follows: bool) -> Self {
        Self { sentence, follows, unmatched: None }
    }

    /// A model without a match, for a union that does not follow.
    pub fn countermodel(self, prover: &mut Prover) -> Result<Countermodel, Error> {
        match self.unmatched {
            Some(model) => Ok(Countermodel::new(prover, Some(&self.sentence), model)?),
            None => countermodel(prover, Some(&self.sentence)),
        }
    }
}

/// What a countermodel of the sentence that is asked shows.
enum Matches {
    None(Interpretation),
    /// The special cases without cycles that it matches.
    Cases(Vec<Conjunction>),
}

impl Query<'_> {
    /// Takes rolled-up conjunctions.
    pub(super) fn decide(&mut self, disjuncts: Vec<Conjunction>) -> Result<Decision, Error> {
        let (cyclic, mut trees): (Vec<_>, Vec<_>) =
            disjuncts.into_iter().partition(|one| one.variables().next().is_some());
        if !cyclic.is_empty() {
            let relaxed = cyclic.iter().map(|one| self.relax(one, &[])).chain(trees.clone());
            let relaxed: Vec<_> = relaxed.collect();
            let weaker = self.any_of(&relaxed, &[]);
            if !self.prover.entails(&weaker)? {
                return Ok(Decision::new(weaker, false));
            }
        }
        loop {
            let sentence = self.any_of(&trees, &cyclic);
            let follows = self.prover.entails(&sentence)?;
            if follows || cyclic.is_empty() {
                return Ok(Decision::new(sentence, follows));
            }
            match self.examine(&sentence, &cyclic)? {
                Matches::None(model) => {
                    return Ok(Decision { sentence, follows: false, unmatched: Some(model) });
                }
                Matches::Cases(cases) if cases.is_empty() || trees.len() > MAX_CASES => {
                    return Err(GaveUp::Unsupported(BEYOND.into()).into());
                }
                Matches::Cases(cases) => {
                    trees.extend(cases.iter().map(|case| self.roll_up(case, &[])))
                }
            }
        }
    }

    /// The disjunction of `trees`. It also mentions the individuals of `others`, to no effect but
    /// that a countermodel interprets them.
    pub(super) fn any_of(&self, trees: &[Conjunction], others: &[Conjunction]) -> Axiom {
        let (kb, mut mentioned) = (self.prover.kb(), Vec::new());
        let others =
            Axiom::Rule(Formula::Or(others.iter().map(Conjunction::formula).collect()).into());
        kb.walk(&others, |part| {
            if let Part::Individual(individual) = part
                && !kb.is_named(individual)
            {
                mentioned.push(Formula::Atom(Atom::Instance(
                    Term::Individual(individual),
                    ConceptId::BOTTOM,
                )));
            }
        });
        let cases = trees.iter().map(Conjunction::formula).chain(mentioned);
        Axiom::Boolean(Formula::Or(distinct(cases)).into())
    }

    fn examine(&mut self, sentence: &Axiom, cyclic: &[Conjunction]) -> Result<Matches, Error> {
        let mut cases = Vec::new();
        let Some(completion) = self.prover.countermodel(Some(sentence))? else {
            return Ok(Matches::Cases(cases));
        };
        let budget = self.prover.budget();
        let checker = Checker::new(self.prover.kb(), self.prover.axioms(), Some(sentence), budget);
        // A match may be an accident of folding, which a model with longer cycles lacks.
        for model in checker.finite_models(&completion) {
            let (model, mut matched) = (model?, false);
            let mut facts = InModel::new(&checker, &model.interpretation, &[]);
            for conjunction in cyclic {
                let mut matches = 0;
                each_match(conjunction, &mut facts, budget, |values| {
                    let case = self.special_case(conjunction, values, &model.interpretation);
                    cases.extend(is_forest(&case, &self.roles).then_some(case));
                    (matched, matches) = (true, matches + 1);
                    if matches < MAX_MATCHES {
                        ControlFlow::Continue(())
                    } else {
                        ControlFlow::Break(())
                    }
                })?;
            }
            if !matched {
                return Ok(Matches::None(model.interpretation));
            }
            if !cases.is_empty() {
                break;
            }
        }
        Ok(Matches::Cases(distinct(cases.into_iter())))
    }

    /// A conjunction that implies this one and has the same match.
    fn special_case(
        &self,
        conjunction: &Conjunction,
        values: &[usize],
        model: &Interpretation,
    ) -> Conjunction {
        let terms = conjunction.terms();
        let element =
            |term: Term| terms.iter().position(|&other| other == term).map(|place| values[place]);
        let mut case = conjunction.substituted(|variable| {
            let element = element(Term::Variable(variable))?;
            let individual = model.members[element].individuals.first().copied();
            individual
                .map(Term::Individual)
                .or(values.iter().position(|&other| other == element).map(|first| terms[first]))
        });
        // Parallel edges become one where the model relates their ends by a role below them all.
        for edge in case.edges.clone() {
            let parallel = case.edges.iter().filter_map(|other| other.leaving(edge.from));
            let parallel: Vec<Edge> = parallel.filter(|other| other.to == edge.to).collect();
            if parallel.len() > 1
                && variable(edge.from).and(variable(edge.to)).is_some()
                && let Some((from, to)) = element(edge.from).zip(element(edge.to))
            {
                let names = self.prover.kb().names.roles.ids().map(Role::forward);
                let mut roles = names.flat_map(|role| [role, role.inverse()]);
                let fits = |&role: &Role| {
                    model.is_linked(from, role, to)
                        && parallel.iter().all(|other| self.roles.is_sub(role, other.role))
                };
                case.edges.extend(roles.find(fits).map(|role| Edge { role, ..edge }));
            }
        }
        case
    }
}

/// The facts of one finite model.
pub(super) struct InModel<'a> {
    evaluator: Evaluator<'a>,
    model: &'a Interpretation,
    /// The variables that only named individuals can match.
    selected: &'a [Variable],
}

impl<'a> InModel<'a> {
    pub fn new(
        checker: &'a Checker<'a>,
        model: &'a Interpretation,
        selected: &'a [Variable],
    ) -> Self {
        Self { evaluator: Evaluator::new(checker, model), model, selected }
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

    fn instances(&mut self, concept: ConceptId) -> Result<FixedBitSet, GaveUp> {
        Ok(self.evaluator.extension(concept)?.certain.clone())
    }

    fn pairs(&self, role: Role) -> Vec<(usize, usize)> {
        self.model.pairs(role).collect()
    }
}
