//! An axiom with its place.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::kb::{Axiom, AxiomId, KnowledgeBase, Location, Span};
use crate::syntax::Printer;

/// An axiom as text, and where it was stated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Citation {
    /// The axiom in the `.dl` language: in brackets, unless another notation was chosen.
    pub text: String,
    /// The axiom for a person: as its file wrote it, unless a notation was chosen.
    pub written: String,
    /// The start of its statement.
    pub location: Location,
}

impl Citation {
    pub(crate) fn new(kb: &KnowledgeBase, axiom: AxiomId) -> Self {
        Self::at(kb, &kb.axioms[axiom], kb.spans[axiom])
    }

    pub(crate) fn at(kb: &KnowledgeBase, axiom: &Axiom, span: Span) -> Self {
        let (printer, location) = (Printer::readable(kb), kb.sources.locate(span));
        Self { text: printer.axiom(axiom), written: printer.as_written(axiom, span), location }
    }
}

impl Serialize for Citation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Citation", 3)?;
        fields.serialize_field("text", &self.text)?;
        fields.serialize_field("file", &self.location.file)?;
        fields.serialize_field("line", &self.location.line)?;
        fields.end()
    }
}
