//! What a base says in SKOS.
//!
//! Invariant: no answer depends on this, only findings do. A link stated by an inverse property,
//! such as `skos:narrower`, is kept the other way round.

use super::id::define_id;
use super::names::Interner;
use super::source::Span;

define_id!(
    /// Anything that SKOS is used about.
    Resource
);

#[derive(Clone, Debug, Default)]
pub(crate) struct Thesaurus {
    pub resources: Interner<Resource>,
    /// The types that are stated.
    pub types: Vec<(Resource, SkosClass, Span)>,
    /// In the order of the files.
    pub links: Vec<Link>,
}

/// The three classes that SKOS makes disjoint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum SkosClass {
    Concept,
    ConceptScheme,
    Collection,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Link {
    pub span: Span,
    pub relation: Relation,
    pub from: Resource,
    pub to: Resource,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Relation {
    Broader,
    BroaderTransitive,
    BroadMatch,
    Related,
    RelatedMatch,
    ExactMatch,
    CloseMatch,
    InScheme,
    TopConceptOf,
    Member,
}

impl Relation {
    /// The domain and the range, where SKOS gives one class for them.
    pub fn signature(self) -> [Option<SkosClass>; 2] {
        use SkosClass::{Collection, Concept, ConceptScheme};
        match self {
            Self::Broader | Self::BroaderTransitive | Self::BroadMatch => [Some(Concept); 2],
            Self::Related | Self::RelatedMatch => [Some(Concept); 2],
            Self::ExactMatch | Self::CloseMatch => [Some(Concept); 2],
            Self::InScheme => [None, Some(ConceptScheme)],
            Self::TopConceptOf => [Some(Concept), Some(ConceptScheme)],
            Self::Member => [Some(Collection), None],
        }
    }
}
