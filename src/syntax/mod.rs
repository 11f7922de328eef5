//! One reader and printer for each format.
//!
//! Invariant: a reader sees decoded text only, and whatever it reads becomes an axiom, a name or a
//! diagnostic. This layer does no reasoning.

pub(crate) mod convert;
mod decode;
mod detect;
mod dl;
mod fault;
pub(crate) mod front_matter;
mod hierarchy;
mod imports;
mod krss;
pub(crate) mod limits;
mod load;
mod nesting;
pub(crate) mod owl;
pub(crate) mod pages;
mod paths;
mod pieces;
mod print;
mod resolve;
#[cfg(test)]
mod tests;
mod vocabulary;

use std::path::PathBuf;

pub(crate) use dl::{parse_concept, parse_individual, parse_pattern, parse_sentence};
pub use hierarchy::Columns;
pub(crate) use load::{load, load_conclusions, text_of};
pub(crate) use print::{Printer, notation_of};
pub(crate) use {detect::of_extension, print::is_active};

use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::files::Files;
use crate::kb::{Atom, Axiom, DataTerm, Formula, KnowledgeBase, SourceId, Term};

/// A file format that dlcheck reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// The `.dl` language.
    Dl,
    /// Markdown, whose `dl` blocks are the base.
    Markdown,
    /// reStructuredText, whose `dl` blocks are the base.
    Rst,
    /// AsciiDoc, whose `dl` blocks are the base.
    AsciiDoc,
    /// KRSS, the Lisp syntax.
    Krss,
    /// OWL 2 functional syntax.
    Functional,
    /// OWL 2 in RDF/XML.
    RdfXml,
    /// OWL 2 in Turtle or N-Triples.
    Turtle,
    /// OWL/XML.
    OwlXml,
    /// OWL 2 Manchester syntax.
    Manchester,
    /// OBO 1.2 and 1.4.
    Obo,
    /// A table in CSV or TSV, with a parent column or with levels.
    Table,
    /// Paths such as `Goods > Tools > Saws`, one a line.
    Paths,
    /// A tree of nested YAML maps and lists.
    Yaml,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct LoadOptions {
    pub files: Files,
    pub syntax: Option<Syntax>,
    pub unique_names: Option<bool>,
    /// Whether SKOS concepts and their `broader` links are a hierarchy; `None` lets the base decide.
    pub skos: Option<bool>,
    /// Includes and imports may not leave these folders; `None` allows any.
    pub confine_to: Option<Vec<PathBuf>>,
    /// Catalogs to consult before those beside the files.
    pub catalogs: Vec<PathBuf>,
    pub ignore_missing_imports: bool,
    pub columns: Columns,
    /// The keys of front matter whose values are concepts that the page is an instance of.
    pub front_matter: Vec<String>,
    /// Whether to skip labels and obsolete marks, which the caller will not use.
    pub skip_annotations: bool,
    pub budget: Budget,
}

impl LoadOptions {
    /// A page's tag may be a label.
    fn wants_annotations(&self) -> bool {
        !self.skip_annotations || !self.front_matter.is_empty()
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Input {
    File(PathBuf),
    Stdin,
    Text { name: String, text: String },
}

/// What a reader of one file works with.
pub(crate) struct Reading<'a> {
    pub kb: &'a mut KnowledgeBase,
    pub source: SourceId,
    pub options: &'a LoadOptions,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

/// A formula without variables as an axiom: a plain one if it is a single assertion.
fn ground_axiom(formula: Formula) -> Axiom {
    use Term::Individual;
    match formula {
        Formula::Atom(Atom::Instance(Individual(a), concept)) => Axiom::Instance(a, concept),
        Formula::Atom(Atom::Related(role, Individual(a), Individual(b))) => {
            Axiom::Related(role, a, b)
        }
        Formula::Atom(Atom::DataValue(role, Individual(a), DataTerm::Literal(value))) => {
            Axiom::DataValue(role, a, value)
        }
        formula => Axiom::Boolean(formula.into()),
    }
}
