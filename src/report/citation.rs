//! An axiom with its place.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::kb::{Axiom, AxiomId, KnowledgeBase, Location, Span};
use crate::syntax::Printer;

/// An axiom as text, and where it was stated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Citation {
    /// The axiom in the `.dl` language.
    pub text: String,
    /// The start of its statement.
    pub location: Location,
}

impl Citation {
    pub(crate) fn new(kb: &KnowledgeBase, axiom: AxiomId) -> Self {
        Self::at(kb, &kb.axioms[axiom], kb.spans[axiom])
    }

    pub(crate) fn at(kb: &KnowledgeBase, axiom: &Axiom, span: Span) -> Self {
        Self { text: Printer::readable(kb).axiom(axiom), location: kb.sources.locate(span) }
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
