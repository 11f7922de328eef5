//! The knowledge base: interned names, hash-consed concepts, and axioms with their places.
//!
//! Invariant: everything here only grows, so an id stays valid and keeps its meaning. Questions add
//! names and concepts after [`KnowledgeBase::seal`], never axioms, and to an overlay that only
//! their own clone of the base sees. This layer does no I/O.

mod aliases;
mod automaton;
mod axiom;
mod base;
mod clause;
mod comparison;
mod concept;
mod data;
mod declarations;
mod described;
mod id;
mod labels;
mod names;
mod pages;
mod roles;
mod shared;
mod source;
mod spellings;
mod thesaurus;
mod top_roles;
mod translation;
mod walk;

pub(crate) use aliases::{Aliases, Kind, OBO_NAMESPACE, is_iri, local_name, obo_id};
pub(crate) use automaton::{Automaton, Chain, Segment};
pub(crate) use axiom::Unsupported;
pub(crate) use axiom::{Atom, Axiom, AxiomId, Characteristic, DataTerm, Formula, Key, Shape, Term};
pub(crate) use base::Expectation;
pub use base::KnowledgeBase;
pub(crate) use clause::{Argument, RuleClause};
pub(crate) use comparison::Comparison;
pub(crate) use concept::{Concept, ConceptId, Concepts, Role};
pub(crate) use data::{DataRange, DataRangeId, DataStore, Literal, LiteralId};
pub(crate) use declarations::{Declarations, Declared};
pub(crate) use id::{Id, IdVec, Table, define_id};
pub(crate) use labels::{Label, LabelKind, Labels};
pub(crate) use names::{
    ConceptName, DataRole, Datatype, Individual, Interner, Names, RoleName, Variable,
};
pub(crate) use pages::{Pages, TaggedPage};
pub(crate) use roles::RoleBox;
pub use source::{Location, Notation};
pub(crate) use source::{SourceId, Sources, Span, Wording};
pub(crate) use thesaurus::{Link, Relation, Resource, SkosClass, Thesaurus};
pub(crate) use top_roles::TopRoles;
pub(crate) use translation::Translation;
pub(crate) use walk::Part;
