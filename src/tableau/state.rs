//! The parts of a tableau, and the few steps that must keep them in line.
//!
//! Invariant: the solver and the graph have the same decision levels.

use rustc_hash::FxHashMap;

use super::atoms::Atoms;
use super::event::{Event, MAX_EVENTS, STATISTICS, Statistic};
use super::graph::{Cache, Graph, NodeId};
use super::pigeonhole::Timing;
use super::program::{ConceptLit, Probes, Program};
use super::rules::SafeRules;
use super::sat::{Halt, Lit, Solver, SolverSize};
use crate::budget::{Budget, GaveUp};
use crate::datatypes::DataTheory;
use crate::kb::{AxiomId, ConceptId, Id, Individual, KnowledgeBase, Role};

/// What a tableau will be used for, which it must know before the search starts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Purpose<'a> {
    /// Concepts and roles whose instances will be read off the graph.
    pub concepts: &'a [ConceptId],
    pub roles: &'a [Role],
    /// Individuals of the question that unique names apply to.
    pub question_individuals: &'a [Individual],
    /// The top role, if an axiom or a question depends on it.
    pub top_role: Option<Role>,
    /// Whether the graph must show a whole model, so that no subtree may come from the cache.
    pub shows_model: bool,
    pub is_traced: bool,
}

/// What a test is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    /// An element of which nothing else is known.
    Anything,
    Individual(Individual),
}

/// The test in progress, which runs on top of a model of the ABox.
#[derive(Clone, Default)]
pub(super) struct Test {
    pub assumptions: Vec<Lit>,
    pub root: Option<NodeId>,
    /// Concepts to guess first at an individual.
    pub preferred: FxHashMap<NodeId, Vec<ConceptLit>>,
    /// The size of the solver and the number of nodes when the ABox's model was complete. `None`
    /// once a backjump has undone part of that model.
    pub checkpoint: Option<(SolverSize, usize)>,
    pub timing: Timing,
    /// A proposition and a node for each depth of lookahead.
    pub scratch: Vec<(Lit, NodeId)>,
}

#[derive(Clone)]
pub(crate) struct Tableau {
    pub(super) program: Program,
    pub(super) data: DataTheory,
    pub(super) rules: SafeRules,
    pub(super) probes: Probes,
    /// An individual that the base does not mention.
    pub(super) spare: Individual,
    pub(super) sat: Solver,
    pub(super) atoms: Atoms,
    pub(super) graph: Graph,
    pub(super) cache: Cache,
    pub(super) test: Test,
    pub(super) trace: Option<Vec<Event>>,
    counts: [u64; STATISTICS.len()],
    pub budget: Budget,
}

/// Whether a step changed anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Progress {
    Made,
    None,
}

impl Tableau {
    /// The axioms must be decidable together. Later questions may add concepts to `kb`, but no
    /// individuals or roles.
    pub fn new(
        kb: &KnowledgeBase,
        axioms: &[AxiomId],
        purpose: Purpose<'_>,
        budget: &Budget,
    ) -> Result<Self, GaveUp> {
        let mut program = Program::new(kb, axioms, !purpose.concepts.is_empty(), budget)?;
        let spare = Individual::new(kb.names.individuals.len());
        if let Some(top) = purpose.top_role {
            program.connect_everything(top, Individual::new(spare.index() + 1));
        }
        let mut data = DataTheory::new(kb, axioms);
        let rules = SafeRules::new(kb, axioms, &mut program, &mut data)?;
        let probes = Probes::new(kb, purpose.concepts, purpose.roles, &mut program);
        program.finish_ranges();
        let mut tableau = Self {
            program,
            data,
            rules,
            probes,
            spare,
            sat: Solver::default(),
            atoms: Atoms::default(),
            graph: Graph::default(),
            cache: Cache::default(),
            test: Test::default(),
            trace: purpose.is_traced.then(Vec::new),
            counts: Default::default(),
            budget: budget.clone(),
        };
        tableau.cache.is_off = purpose.shows_model;
        let individuals = spare.index() + 1 + usize::from(purpose.top_role.is_some());
        match tableau.load(kb, axioms, individuals, purpose.question_individuals) {
            Ok(()) => {}
            Err(Halt::Clash(_)) => tableau.sat.is_inconsistent = true,
            Err(Halt::GaveUp(reason)) => return Err(*reason),
        }
        Ok(tableau)
    }

    /// How often things have happened, by name.
    pub fn counters(&self) -> [(&'static str, u64); STATISTICS.len()] {
        std::array::from_fn(|place| (STATISTICS[place], self.counts[place]))
    }

    /// The number of entries that a copy would have, roughly.
    pub fn size(&self) -> usize {
        self.atoms.len() + self.program.consequences.len()
    }

    /// A copy for another thread, which counts from zero.
    pub fn fork(&self) -> Self {
        Self { counts: Default::default(), ..self.clone() }
    }

    /// Takes over what a copy has counted.
    pub fn join(&mut self, copy: &Self) {
        self.counts.iter_mut().zip(copy.counts).for_each(|(ours, theirs)| *ours += theirs);
    }

    /// The literal for a concept, or with `false` for its negation.
    pub fn translate(&mut self, kb: &KnowledgeBase, id: ConceptId, positive: bool) -> ConceptLit {
        self.program.translate(kb, id, positive)
    }

    pub(super) fn count(&mut self, statistic: Statistic) {
        self.counts[statistic as usize] += 1;
    }

    #[inline]
    pub(super) fn record(&mut self, event: impl FnOnce() -> Event) {
        if let Some(events) = self.trace.as_mut().filter(|events| events.len() < MAX_EVENTS) {
            events.push(event());
        }
    }

    /// Guesses that a literal is true.
    pub(super) fn decide(&mut self, lit: Lit) -> Progress {
        self.count(Statistic::Decisions);
        self.open_level(lit, true);
        Progress::Made
    }

    pub(super) fn open_level(&mut self, decision: Lit, is_guess: bool) {
        self.graph.open_level();
        self.sat.open_level(decision, is_guess);
    }

    /// Keeps the first `levels` decisions.
    pub(super) fn backtrack(&mut self, levels: usize) {
        if levels >= self.sat.level() {
            return;
        }
        self.sat.backtrack(levels);
        self.graph.backtrack(levels);
        self.test.checkpoint.take_if(|(size, _)| size.levels > levels);
        self.rules.backtrack(levels);
        let level = self.sat.guesses();
        self.record(|| Event::Backjump(level));
    }
}
