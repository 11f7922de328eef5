//! The complete decision procedure: a tableau for SROIQ with data values, Boolean assertions and
//! DL-safe rules, searched as a SAT solver searches.
//!
//! Invariant: every literal on the trail follows from the base and the decisions before it, and a
//! graph on which no rule applies describes a model. The parts, from the bottom up:
//!
//! - [`program`] compiles the terminology into rules about one element;
//! - [`graph`] holds the nodes, and undoes changes to them;
//! - [`search`] assigns ground atoms, and learns from conflicts;
//! - [`expand`] applies the rules, and [`blocking`] says when a node needs none;
//! - [`abox`], [`rules`], [`refute`] and [`probes`] pose the problems.
//!
//! A tableau that has given up is in no state to go on, and must be dropped.

mod abox;
mod blocking;
mod completion;
mod expand;
mod graph;
mod probes;
mod program;
mod refute;
mod rules;
mod search;
mod signed;
#[cfg(test)]
mod tests;
mod trace;

pub(crate) use completion::Completion;
pub(crate) use search::Subject;

use rustc_hash::FxHashMap;

use crate::budget::{Budget, GaveUp};
use crate::datatypes::DataTheory;
use crate::kb::{AxiomId, ConceptId, Id, IdVec, Individual, KnowledgeBase, Role};
use blocking::{Cache, Index};
use graph::{Graph, NodeId};
use probes::Probes;
use program::{Claim, Program};
use rules::Rules;
use search::{Activity, Atom, Baseline, ClauseId, Clauses, Level, Lit, Pace, Trail, Var, Variable};

/// What a tableau will be used for, which it must know before the search starts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Purpose<'a> {
    /// Concepts and roles whose instances will be read off the graph.
    pub concepts: &'a [ConceptId],
    pub roles: &'a [Role],
    /// Individuals of the question that unique names apply to.
    pub guests: &'a [Individual],
    /// The top role, if an axiom or a question gives it any weight.
    pub top_role: Option<Role>,
    /// Whether the graph must show a whole model, so that no subtree may come from the cache.
    pub shows_model: bool,
    pub is_traced: bool,
}

#[derive(Clone, Copy, Debug, Default)]
struct Counters {
    pub tests: u64,
    pub nodes: u64,
    pub decisions: u64,
    pub conflicts: u64,
    pub cores: u64,
    pub merges: u64,
    pub blocks: u64,
    pub new_nominals: u64,
}

#[derive(Clone)]
pub(crate) struct Tableau {
    program: Program,
    data: DataTheory,
    rules: Rules,
    probes: Probes,
    /// An individual that the base does not mention.
    spare: Individual,

    graph: Graph,
    /// Nodes by the literal that made them and their number among its members.
    successors: FxHashMap<(Lit, u32), NodeId>,
    new_nominals: FxHashMap<(Lit, u32), NodeId>,
    blockers: Index<NodeId>,
    cache: Cache,

    variables: IdVec<Var, Variable>,
    relations: FxHashMap<Atom, Var>,
    clauses: Clauses,
    /// Clauses about individuals, and how many of them have a true literal.
    assertions: Vec<ClauseId>,
    assertions_done: usize,
    trail: Trail,
    levels: Vec<Level>,
    /// Learnt clauses that were unit before the level at which they were applied, and how many of them
    /// have been applied since the last backjump. No watch would notice that they are unit again.
    overdue: Vec<ClauseId>,
    overdue_done: usize,
    /// The latest clash: true literals, and the scope of the clause that forbids them.
    conflict: (Vec<Lit>, u32),
    /// Marks for walks over reasons; all false between walks.
    seen: IdVec<Var, bool>,
    activity: Activity,
    pace: Pace,
    is_inconsistent: bool,

    assumptions: Vec<Lit>,
    /// The levels whose decisions are assumptions.
    assumed: Vec<usize>,
    test_root: Option<NodeId>,
    /// Claims to guess first at an individual.
    wishes: FxHashMap<NodeId, Vec<Claim>>,
    baseline: Option<Baseline>,
    /// Variables whose rules were grounded since the baseline, with their counts before.
    grounded: Vec<(Var, u32)>,

    trace: Option<Vec<trace::Event>>,
    counters: Counters,
    pub budget: Budget,
}

/// Whether a step changed anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Progress {
    Made,
    None,
}

/// Why a step could not be completed.
#[derive(Debug)]
enum Halt {
    /// The literals are in `Tableau::conflict`.
    Clash,
    GaveUp(Box<GaveUp>),
}

impl From<GaveUp> for Halt {
    fn from(reason: GaveUp) -> Self {
        Self::GaveUp(Box::new(reason))
    }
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
        let rules = Rules::new(kb, axioms, &mut program)?;
        let probes = Probes::new(kb, purpose, &mut program);
        program.finish_ranges();
        let mut tableau = Self {
            program,
            data: DataTheory::new(kb, axioms),
            rules,
            probes,
            spare,
            graph: Graph::default(),
            successors: FxHashMap::default(),
            new_nominals: FxHashMap::default(),
            blockers: Index::default(),
            cache: Cache::default(),
            variables: IdVec::default(),
            relations: FxHashMap::default(),
            clauses: Clauses::default(),
            assertions: Vec::new(),
            assertions_done: 0,
            trail: Trail::default(),
            levels: Vec::new(),
            overdue: Vec::new(),
            overdue_done: 0,
            conflict: (Vec::new(), 0),
            seen: IdVec::default(),
            activity: Activity::default(),
            pace: Pace::default(),
            is_inconsistent: false,
            assumptions: Vec::new(),
            assumed: Vec::new(),
            test_root: None,
            wishes: FxHashMap::default(),
            baseline: None,
            grounded: Vec::new(),
            trace: purpose.is_traced.then(Vec::new),
            counters: Counters::default(),
            budget: budget.clone(),
        };
        tableau.cache.is_off = purpose.shows_model;
        let individuals = spare.index() + 1 + usize::from(purpose.top_role.is_some());
        match tableau.load(kb, axioms, individuals, purpose.guests) {
            Ok(()) => {}
            Err(Halt::Clash) => tableau.is_inconsistent = true,
            Err(Halt::GaveUp(reason)) => return Err(*reason),
        }
        Ok(tableau)
    }

    /// How often things have happened, by name.
    pub fn counters(&self) -> [(&'static str, u64); 8] {
        let Counters { tests, nodes, decisions, conflicts, cores, merges, blocks, new_nominals } =
            self.counters;
        [
            ("tests", tests),
            ("nodes", nodes),
            ("decisions", decisions),
            ("conflicts", conflicts),
            ("cores", cores),
            ("merges", merges),
            ("blocks", blocks),
            ("new nominals", new_nominals),
        ]
    }

    /// The number of entries that a copy would have, roughly.
    pub fn size(&self) -> usize {
        self.variables.len() + self.program.consequences.len()
    }

    /// A copy for another thread, which counts from zero.
    pub fn fork(&self) -> Self {
        Self { counters: Counters::default(), ..self.clone() }
    }

    /// Takes over what a copy has counted.
    pub fn join(&mut self, copy: &Self) {
        let (ours, theirs) = (&mut self.counters, copy.counters);
        ours.tests += theirs.tests;
        ours.nodes += theirs.nodes;
        ours.decisions += theirs.decisions;
        ours.conflicts += theirs.conflicts;
        ours.cores += theirs.cores;
        ours.merges += theirs.merges;
        ours.blocks += theirs.blocks;
        ours.new_nominals += theirs.new_nominals;
    }

    /// The claim that an element is an instance of the concept, or with `false` that it is not.
    pub fn claim(&mut self, kb: &KnowledgeBase, concept: ConceptId, positive: bool) -> Claim {
        self.program.claim(kb, concept, positive)
    }
}
