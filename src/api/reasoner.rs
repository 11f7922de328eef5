//! Questions written as text, put to a [`Prover`].

use std::fmt;
use std::time::Duration;

use crate::budget::{Budget, GaveUp};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::{Axiom, AxiomId, ConceptId, Individual, KnowledgeBase, Notation};
use crate::reasoner::{Engine, Membership, Prover, Settings};
use crate::report::Taxonomy;
use crate::structural::Normalizer;
use crate::syntax;

/// How a [`Reasoner`] works. Change the fields of `Options::default()`.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The engine to use. One that is forced gives up on what it cannot decide.
    pub engine: Engine,
    /// The time allowed for each question.
    pub timeout: Option<Duration>,
    /// Whether to answer as if the unsupported axioms were absent, rather than give up.
    pub ignore_unsupported: bool,
    /// Whether a warning about a question, such as an unknown name, is an error.
    pub strict: bool,
    /// How to show axioms and concepts. With `None`, each looks as its file or question wrote it.
    pub notation: Option<Notation>,
}

/// Answers questions about one base, reusing the work of earlier ones.
///
/// Concepts, individuals and sentences are written in the `.dl` language, whatever syntax the base
/// was in. On an inconsistent base every question but [`consistent`](Self::consistent) ends in
/// [`Error::Inconsistent`].
pub struct Reasoner {
    pub(crate) prover: Prover,
    pub(crate) warnings: Vec<Diagnostic>,
    options: Options,
    /// For all questions together; each has its own timeout within it.
    budget: Budget,
    normalizer: Option<Normalizer>,
}

impl Reasoner {
    /// A reasoner that picks its engines and has no time limit.
    pub fn new(base: KnowledgeBase) -> Self {
        Self::with_options(base, Options::default())
    }

    /// A reasoner with a forced engine, a time limit, or leave to ignore unsupported axioms.
    pub fn with_options(mut base: KnowledgeBase, options: Options) -> Self {
        let Options { engine, ignore_unsupported, .. } = options;
        let budget = Budget::default();
        base.notation = options.notation;
        let prover =
            Prover::new(base, Settings { engine, ignore_unsupported, budget: budget.clone() });
        Self { prover, warnings: Vec::new(), options, budget, normalizer: None }
    }

    /// A reasoner with these options and this budget, for another base.
    pub(crate) fn with_base(&self, base: KnowledgeBase) -> Self {
        let mut reasoner = Self::with_options(base, self.options);
        reasoner.set_budget(self.budget.clone());
        reasoner
    }

    /// Puts all later questions under this budget, beside the timeout that each has.
    pub fn set_budget(&mut self, budget: Budget) {
        self.budget = budget;
        self.apply_budget();
    }

    /// Whether the base has a model.
    pub fn consistent(&mut self) -> Result<bool, Error> {
        self.start().consistent()
    }

    /// Whether every instance of `specific` is an instance of `general`.
    pub fn subsumes(&mut self, specific: &str, general: &str) -> Result<bool, Error> {
        let (specific, general) = (self.concept(specific)?, self.concept(general)?);
        self.start_asking()?.subsumes(specific, general)
    }

    /// Whether two concepts always have the same instances.
    pub fn equivalent(&mut self, left: &str, right: &str) -> Result<bool, Error> {
        let sentence = Axiom::Equivalence(self.concept(left)?, self.concept(right)?);
        self.start_asking()?.entails(&sentence)
    }

    /// Whether a concept can have an instance.
    pub fn satisfiable(&mut self, concept: &str) -> Result<bool, Error> {
        let concept = self.concept(concept)?;
        self.start_asking()?.satisfiable(concept)
    }

    /// Whether an individual must be, cannot be, or may be an instance of a concept.
    pub fn instance(&mut self, individual: &str, concept: &str) -> Result<Membership, Error> {
        let (individual, concept) = (self.individual(individual)?, self.concept(concept)?);
        self.start_asking()?.instance(individual, concept)
    }

    /// Whether a statement without variables follows from the base.
    pub fn entails(&mut self, sentence: &str) -> Result<bool, Error> {
        let sentence = self.sentence(sentence)?;
        self.start_asking()?.entails(&sentence)
    }

    /// The inferred hierarchy of the base's named concepts.
    pub fn classify(&mut self) -> Result<Taxonomy, Error> {
        let hierarchy = self.start().hierarchy()?;
        Ok(Taxonomy::new(self.kb(), hierarchy))
    }

    /// Each named individual with its most specific named concepts, all in bytewise order.
    pub fn realize(&mut self) -> Result<Vec<(String, Vec<String>)>, Error> {
        let taxonomy = self.classify()?;
        let types = self.prover.types()?.into_iter().map(|(individual, groups)| {
            let concepts = taxonomy.representatives(groups).into_iter().map(str::to_owned);
            (self.kb().names.individuals[individual].to_owned(), concepts.collect())
        });
        let mut types: Vec<_> = types.collect();
        types.sort();
        Ok(types)
    }

    /// The warnings that questions gave since the last call, such as a name that the base lacks.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.warnings)
    }

    /// One warning for each axiom that dlcheck does not decide.
    pub fn unsupported(&self) -> Vec<Diagnostic> {
        self.prover.unsupported()
    }

    pub(crate) fn kb(&self) -> &KnowledgeBase {
        self.prover.kb()
    }

    pub(crate) fn concept(&mut self, text: &str) -> Result<ConceptId, Error> {
        syntax::parse_concept(self.prover.kb_mut(), text, &mut self.warnings)
    }

    pub(crate) fn individual(&mut self, text: &str) -> Result<Individual, Error> {
        syntax::parse_individual(self.prover.kb_mut(), text, &mut self.warnings)
    }

    pub(crate) fn sentence(&mut self, text: &str) -> Result<Axiom, Error> {
        syntax::parse_sentence(self.prover.kb_mut(), text, &mut self.warnings)
    }

    pub(crate) fn normalizer(&mut self) -> Result<(&mut Normalizer, &KnowledgeBase), Error> {
        let normalizer = match self.normalizer.take() {
            Some(normalizer) => normalizer,
            None => self.new_normalizer()?,
        };
        Ok((self.normalizer.insert(normalizer), self.prover.kb()))
    }

    fn new_normalizer(&mut self) -> Result<Normalizer, Error> {
        let Settings { engine, budget, .. } = self.prover.settings();
        let axioms: Vec<AxiomId> = match self.prover.consistent() {
            Ok(true) if !self.prover.heeds_unsupported() => self.prover.axioms().to_vec(),
            Ok(false) => return Err(Error::Inconsistent),
            // No further axiom can make a form wrong, though one can stop it being canonical.
            Ok(true) => self.kb().axioms.ids().collect(),
            Err(Error::GaveUp(GaveUp::Unsupported(_))) if engine == Engine::Auto => {
                self.kb().axioms.ids().collect()
            }
            Err(error) => return Err(error),
        };
        Ok(Normalizer::new(self.kb(), &axioms, &budget)?)
    }

    /// Starts the clock for one question.
    pub(super) fn start(&mut self) -> &mut Prover {
        if self.options.timeout.is_some() {
            self.apply_budget();
        }
        &mut self.prover
    }

    /// Starts the clock for a question that has been read.
    pub(super) fn start_asking(&mut self) -> Result<&mut Prover, Error> {
        self.refuse_warnings().map(|()| self.start())
    }

    pub(super) fn refuse_warnings(&mut self) -> Result<(), Error> {
        if self.options.strict && !self.warnings.is_empty() {
            return Err(Error::Input(self.take_warnings()));
        }
        Ok(())
    }

    fn apply_budget(&mut self) {
        let budget = self.budget.within(self.options.timeout);
        self.normalizer.iter_mut().for_each(|normalizer| normalizer.set_budget(&budget));
        self.prover.set_budget(&budget);
    }
}

impl fmt::Debug for Reasoner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reasoner").field("axioms", &self.kb().axioms.len()).finish_non_exhaustive()
    }
}
