//! The part of a countermodel that matters to the question.
//!
//! Invariant: this only chooses what to show. What it says of the model, the evaluator has found.

use rustc_hash::{FxHashMap, FxHashSet};

use super::countermodel::Countermodel;
use crate::error::Error;
use crate::kb::{Axiom, AxiomId, Concept, ConceptId, ConceptName, KnowledgeBase, Part, RoleName};
use crate::model::{Checker, Evaluator, Truth};
use crate::reasoner::Prover;

/// How many elements, nearest first, have their concepts reduced to the most specific.
const MOST_ELEMENTS: usize = 5_000;
/// Beyond so many elements, or among more concepts than this, only stated inclusions are used for that.
const MOST_COMPARED: usize = 8;

#[derive(Default)]
pub(crate) struct Relevance {
    /// The most specific concepts of the elements nearest to the question.
    pub concepts: FxHashMap<usize, Vec<ConceptName>>,
    /// The roles that the question and the missing conjunct speak of.
    pub roles: FxHashSet<RoleName>,
    pub missing: Option<Missing>,
}

/// A conjunct of the subsumer that an element lacks.
pub(crate) struct Missing {
    pub element: usize,
    pub conjunct: ConceptId,
    /// The name that needs it, and the axiom that says so; `None` if the question itself has it.
    pub needed_by: Option<(ConceptName, AxiomId)>,
}

/// What each name is said to be, or to be included in.
struct Told(FxHashMap<ConceptName, Vec<(ConceptId, AxiomId)>>);

impl Relevance {
    pub fn new(
        prover: &mut Prover,
        model: &Countermodel,
        sentence: Option<&Axiom>,
    ) -> Result<Self, Error> {
        let (told, mut relevance) = (Told::new(prover), Self::default());
        for (place, &element) in model.order.iter().enumerate().take(MOST_ELEMENTS) {
            let names =
                told.most_specific(prover.kb(), &model.interpretation.members[element].names);
            let names = if place < MOST_COMPARED { without_implied(prover, names)? } else { names };
            relevance.concepts.insert(element, names);
        }
        let Some(sentence) = sentence else { return Ok(relevance) };
        relevance.missing = missing(prover, &told, model, sentence)?;
        let conjunct =
            relevance.missing.as_ref().map(|it| Axiom::Inclusion(it.conjunct, ConceptId::TOP));
        for axiom in conjunct.iter().chain([sentence]) {
            prover.kb().walk(axiom, |part| {
                if let Part::Role(role) = part {
                    relevance.roles.insert(role.name());
                }
            });
        }
        Ok(relevance)
    }
}

impl Told {
    fn new(prover: &Prover) -> Self {
        let (kb, mut told) = (prover.kb(), FxHashMap::<_, Vec<_>>::default());
        for &id in prover.axioms() {
            for (name, description) in kb.descriptions(&kb.axioms[id]) {
                told.entry(name).or_default().push((description, id));
            }
        }
        Self(told)
    }

    fn of(&self, name: ConceptName) -> impl Iterator<Item = (ConceptId, AxiomId)> {
        self.0.get(&name).into_iter().flatten().copied()
    }

    /// Drops the names that stated inclusions lead to from another. Of a circle, one stays.
    fn most_specific(&self, kb: &KnowledgeBase, names: &[ConceptName]) -> Vec<ConceptName> {
        let mut implied = FxHashSet::default();
        for &name in names {
            let mut pending = if implied.contains(&name) { Vec::new() } else { vec![name] };
            while let Some(next) = pending.pop() {
                let conjuncts =
                    self.of(next).flat_map(|(description, _)| kb.conjuncts(description));
                let parents = conjuncts.filter_map(|conjunct| kb.concepts.as_name(conjunct));
                pending.extend(parents.filter(|&parent| parent != name && implied.insert(parent)));
            }
        }
        names.iter().copied().filter(|name| !implied.contains(name)).collect()
    }
}

fn without_implied(
    prover: &mut Prover,
    mut names: Vec<ConceptName>,
) -> Result<Vec<ConceptName>, Error> {
    let compared = if names.len() <= MOST_COMPARED { names.len() } else { 0 };
    for at in (0..compared).rev() {
        let concepts: Vec<ConceptId> =
            names.iter().map(|&it| prover.kb().concepts.of_name(it)).collect();
        for &other in concepts.iter().filter(|&&other| other != concepts[at]) {
            if prover.subsumes(other, concepts[at])? {
                names.remove(at);
                break;
            }
        }
    }
    Ok(names)
}

/// Follows the subsumer's definitions down to a conjunct that is false of the element.
fn missing(
    prover: &Prover,
    told: &Told,
    model: &Countermodel,
    sentence: &Axiom,
) -> Result<Option<Missing>, Error> {
    let (kb, interpretation) = (prover.kb(), &model.interpretation);
    let checker = Checker::new(kb, prover.axioms(), Some(sentence), prover.budget());
    let mut evaluator = Evaluator::new(&checker, interpretation);
    let (element, general) = if let Axiom::Inclusion(_, general) = *sentence {
        (interpretation.focus, general)
    } else if let Axiom::Instance(individual, general) = *sentence {
        (evaluator.denotation(individual), general)
    } else {
        return Ok(None);
    };
    let Some(element) = element else { return Ok(None) };
    let (mut found, mut seen) = (None, FxHashSet::default());
    let mut open = vec![(general, None)];
    while let Some((concept, needed_by)) = open.pop() {
        for conjunct in kb.conjuncts(concept) {
            if seen.insert(conjunct) && evaluator.extension(conjunct)?.at(element) == Truth::False {
                found =
                    Some(Missing { element, conjunct, needed_by }).filter(|_| conjunct != general);
                open.clear();
                if let Concept::Name(name) = kb.concepts[conjunct] {
                    let definitions = told
                        .of(name)
                        .filter(|&(_, id)| matches!(kb.axioms[id], Axiom::Equivalence(..)));
                    open.extend(definitions.map(|(definition, id)| (definition, Some((name, id)))));
                }
                break;
            }
        }
    }
    Ok(found)
}
