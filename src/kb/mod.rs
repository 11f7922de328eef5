//! The knowledge base: interned names, hash-consed concepts, and axioms with their places.
//!
//! Invariant: everything here only grows, so an id stays valid and keeps its meaning. Questions add
//! names and concepts after [`KnowledgeBase::seal`], never axioms. This layer does no I/O.

mod aliases;
mod axiom;
mod comparison;
mod concept;
mod data;
mod declarations;
mod described;
mod id;
mod labels;
mod names;
mod roles;
mod source;
mod top_roles;
mod walk;

pub(crate) use aliases::{Aliases, Kind, OBO_NAMESPACE, is_iri, local_name, obo_id};
#[allow(unused_imports)]
pub(crate) use axiom::Unsupported;
pub(crate) use axiom::{Atom, Axiom, AxiomId, Characteristic, DataTerm, Formula, Key, Shape, Term};
pub(crate) use comparison::Comparison;
pub(crate) use concept::{Concept, ConceptId, Concepts, Role};
pub(crate) use data::{DataRange, DataRangeId, DataStore, Literal, LiteralId};
#[allow(unused_imports)]
pub(crate) use declarations::{Declarations, Declared};
pub(crate) use id::{Id, IdVec, Table, define_id};
pub(crate) use labels::{Label, LabelKind, Labels};
pub(crate) use names::{
    ConceptName, DataRole, Datatype, Individual, Interner, Names, RoleName, Variable,
};
pub(crate) use roles::{Chain, RoleBox};
pub use source::Location;
pub(crate) use source::{SourceId, Sources, Span};
pub(crate) use top_roles::TopRoles;
pub(crate) use walk::Part;

use rustc_hash::FxHashSet;

/// Axioms about concepts, roles and individuals, each with the place where it was stated.
#[derive(Clone, Debug, Default)]
pub struct KnowledgeBase {
    pub(crate) names: Names,
    pub(crate) concepts: Concepts,
    pub(crate) data: DataStore,
    pub(crate) sources: Sources,
    pub(crate) axioms: IdVec<AxiomId, Axiom>,
    pub(crate) spans: IdVec<AxiomId, Span>,
    pub(crate) expectations: Vec<Expectation>,
    /// Prefixes without their colon, and the IRIs they stand for, in order of declaration.
    pub(crate) prefixes: Vec<(String, String)>,
    pub(crate) labels: Labels,
    /// The text of each name that its ontology marks obsolete.
    pub(crate) deprecated: FxHashSet<Box<str>>,
    /// Whether all named individuals differ, those that only a question mentions too.
    pub(crate) unique_names: bool,
    pub(crate) aliases: Aliases,
    #[allow(dead_code)]
    pub(crate) declarations: Declarations,
    own_concepts: usize,
    own_individuals: usize,
}

/// An `expect` or `expect-not` statement: a test for `check`, never part of the base.
#[derive(Clone, Debug)]
pub(crate) struct Expectation {
    pub sentence: Axiom,
    pub should_follow: bool,
    pub span: Span,
}

impl KnowledgeBase {
    pub(crate) fn add(&mut self, axiom: Axiom, span: Span) -> AxiomId {
        self.spans.push(span);
        self.axioms.push(axiom)
    }

    /// The concept that is just this name.
    pub(crate) fn named(&mut self, name: &str) -> ConceptId {
        let name = self.names.concepts.intern(name);
        self.concepts.named(name)
    }

    pub(crate) fn role(&mut self, name: &str) -> Role {
        Role::forward(self.names.roles.intern(name))
    }

    /// Ends the base: names interned from here on belong to questions and expectations.
    pub(crate) fn seal(&mut self) {
        self.aliases = Aliases::of(&self.names);
        self.own_concepts = self.names.concepts.len();
        self.own_individuals = self.names.individuals.len();
        for name in self.own_concepts() {
            self.concepts.named(name);
        }
    }

    /// The concept names that the base mentions or declares.
    pub(crate) fn own_concepts(&self) -> impl ExactSizeIterator<Item = ConceptName> + use<> {
        (0..self.own_concepts).map(ConceptName::new)
    }

    /// The individuals that the base mentions or declares, anonymous ones included.
    pub(crate) fn own_individuals(&self) -> impl ExactSizeIterator<Item = Individual> + use<> {
        (0..self.own_individuals).map(Individual::new)
    }

    /// The individuals of the base that have names.
    pub(crate) fn named_individuals(&self) -> impl Iterator<Item = Individual> {
        self.own_individuals().filter(|&individual| self.is_named(individual))
    }

    pub(crate) fn is_named(&self, individual: Individual) -> bool {
        individual.index() < self.own_individuals && !self.names.is_anonymous(individual)
    }

    /// The individuals that unique names keep apart for a sentence, beside the base's own. Those of
    /// other sentences do not count: a base that bounds its domain may have no room for them.
    pub(crate) fn guests(&self, sentence: &Axiom) -> Vec<Individual> {
        let mut guests = Vec::new();
        if self.unique_names {
            self.walk(sentence, |part| {
                if let Part::Individual(individual) = part
                    && individual.index() >= self.own_individuals
                    && !self.names.is_anonymous(individual)
                {
                    guests.push(individual);
                }
            });
        }
        guests.sort_unstable();
        guests.dedup();
        guests
    }

    pub(crate) fn location(&self, axiom: AxiomId) -> Location {
        self.sources.locate(self.spans[axiom])
    }
}
