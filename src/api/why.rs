//! Gathering the evidence for an answer.
//!
//! Invariant: the answer is already settled, so evidence that is out of reach becomes a note and
//! never a failure.

use rustc_hash::FxHashSet;

use crate::error::Error;
use crate::explain::{Countermodel, Justifier, countermodel};
use crate::kb::{Axiom, AxiomId, ConceptId};
use crate::reasoner::Prover;
use crate::report::{Argument, Citation, Match, Model, Why};
use crate::structural::{Normalizer, Subject};
use crate::syntax::Printer;

pub(super) struct Gatherer<'a> {
    pub prover: &'a mut Prover,
    justifier: Option<Justifier>,
    pub found: Why,
}

impl<'a> Gatherer<'a> {
    pub fn new(prover: &'a mut Prover) -> Self {
        Self { prover, justifier: None, found: Why::default() }
    }

    /// The axioms from which the sentence follows or, with `None`, that have no model.
    pub fn axioms(&mut self, sentence: Option<&Axiom>) {
        self.found.axioms = self.justify(sentence).map(|axioms| self.cite(&axioms));
        self.found.is_contradiction = sentence.is_none();
    }

    /// The axioms behind each of several sentences, which go by their titles.
    pub fn axioms_of_each(&mut self, sentences: &[(String, Axiom)]) {
        let (mut all, mut each) = (Vec::new(), Vec::new());
        for (title, sentence) in sentences {
            let Some(axioms) = self.justify(Some(sentence)) else { break };
            each.push(Argument { text: title.clone(), axioms: self.cite(&axioms) });
            all.extend(axioms);
        }
        let mut seen = FxHashSet::default();
        all.retain(|&id| seen.insert(id));
        (self.found.axioms, self.found.each) = (Some(self.cite(&all)), Some(each));
    }

    fn justify(&mut self, sentence: Option<&Axiom>) -> Option<Vec<AxiomId>> {
        let justifier = self.justifier.get_or_insert_with(|| Justifier::new(self.prover));
        let axioms = justifier.justify(self.prover, sentence);
        self.or_note("axioms", axioms)
    }

    fn cite(&self, axioms: &[AxiomId]) -> Vec<Citation> {
        axioms.iter().map(|&axiom| Citation::new(self.prover.kb(), axiom)).collect()
    }

    /// A model in which the sentence is false. `shows` words that, given the name of the element
    /// that the sentence fails at.
    pub fn model(&mut self, sentence: Option<&Axiom>, shows: impl FnOnce(&str) -> String) {
        let found = countermodel(self.prover, sentence);
        self.show_model(found, shows);
    }

    pub fn show_model(
        &mut self,
        model: Result<Countermodel, Error>,
        shows: impl FnOnce(&str) -> String,
    ) {
        let model = self.or_note("model", model).map(|it| Model::new(self.prover.kb(), &it, shows));
        let Why { model: first, other_model: second, .. } = &mut self.found;
        *if first.is_none() { first } else { second } = model;
    }

    pub fn comparison(&mut self, subject: Subject, general: ConceptId) {
        let matched = structure_match(self.prover, subject, general);
        let matched = self.or_note("normal forms", matched).flatten();
        let Why { structure_match: first, converse_match: second, .. } = &mut self.found;
        *if first.is_none() { first } else { second } = matched;
    }

    fn or_note<T>(&mut self, what: &str, result: Result<T, Error>) -> Option<T> {
        let reason = match result {
            Ok(evidence) => return Some(evidence),
            Err(Error::GaveUp(reason)) => reason.to_string(),
            Err(error) => error.to_string(),
        };
        self.found.notes.push(format!("The {what} cannot be shown: {reason}."));
        None
    }
}

/// The two normal forms and how they match, where that is what decides the question.
pub(super) fn structure_match(
    prover: &Prover,
    subject: Subject,
    general: ConceptId,
) -> Result<Option<Match>, Error> {
    let (kb, printer) = (prover.kb(), Printer::readable(prover.kb()));
    let mut normalizer = Normalizer::new(kb, prover.axioms(), prover.budget())?;
    let comparison = normalizer.compare(kb, subject, general, &|name| printer.name(name))?;
    let specific = match subject {
        Subject::Concept(concept) => printer.concept(concept),
        Subject::Individual(individual) => printer.name(&kb.names.individuals[individual]),
    };
    Ok(comparison.map(|comparison| Match::new(comparison, [specific, printer.concept(general)])))
}
