//! A question in the ids of the base.

use crate::kb::{Axiom, ConceptId, Individual, Span};

pub(super) enum Posed {
    Consistent,
    /// The specific concept, then the general one.
    Subsumes(ConceptId, ConceptId),
    Equivalent(ConceptId, ConceptId),
    Satisfiable(ConceptId),
    Instance(Individual, ConceptId),
    Entails(Axiom),
    /// The axioms of a file, each with its place.
    EntailsAll(Vec<(Axiom, Span)>),
}
