//! What the files of a base declare, and which ontologies they are.
//!
//! Invariant: nothing here bears on what follows from the base. Only `check` reads it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{ConceptName, SourceId, Span};

#[derive(Clone, Debug, Default)]
pub(crate) struct Declarations {
    concepts: FxHashMap<ConceptName, Declaration>,
    /// The ontology IRI of each file that states one.
    pub ontologies: Vec<(SourceId, String)>,
    /// The files that are in the base only because another imports them.
    pub imported: FxHashSet<SourceId>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Declaration {
    pub span: Span,
    pub kind: Declared,
}

/// What a concept is declared as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Declared {
    /// An OWL class or an OBO term.
    Class,
    /// A `skos:Concept`.
    SkosConcept,
    /// A row of a table, or a line of paths or YAML.
    Row,
}

impl Declarations {
    /// Of several declarations, the first is kept.
    pub fn declare(&mut self, name: ConceptName, kind: Declared, span: Span) {
        self.concepts.entry(name).or_insert(Declaration { span, kind });
    }

    pub fn of(&self, name: ConceptName) -> Option<Declaration> {
        self.concepts.get(&name).copied()
    }
}
