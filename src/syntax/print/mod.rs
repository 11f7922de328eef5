//! Concepts and axioms as `.dl` text, in any of the three notations.
//!
//! Invariant: what is printed parses back, on the same base, to something with the same meaning.
//! The one exception is an axiom in Manchester's words, which is only for people to read.

mod axiom;
mod concept;
mod infix;
mod name;
mod written;

pub(crate) use name::is_active;
pub(super) use name::{is_prefix, namespace};

pub(crate) use written::notation_of;

use crate::kb::{Axiom, Concept, ConceptId, KnowledgeBase, Notation, Role};

#[derive(Clone, Copy)]
enum Naming<'a> {
    Exact,
    Readable,
    Prefixed(&'a Prefixes<'a>),
}

/// The prefix for each namespace that has one.
pub(super) type Prefixes<'a> = rustc_hash::FxHashMap<&'a str, String>;

/// Writes `.dl` that parses back.
#[derive(Clone, Copy)]
pub(crate) struct Printer<'a> {
    kb: &'a KnowledgeBase,
    naming: Naming<'a>,
    notation: Notation,
}

impl<'a> Printer<'a> {
    /// Names in full, so the text means the same anywhere.
    pub fn exact(kb: &'a KnowledgeBase) -> Self {
        Self { kb, naming: Naming::Exact, notation: Notation::Brackets }
    }

    /// Labels, CURIEs or local names in place of IRIs; in brackets, unless the user chose otherwise.
    pub fn readable(kb: &'a KnowledgeBase) -> Self {
        Self::for_people(kb, Notation::Brackets)
    }

    /// Readable, in the notation that the user chose or else in this one.
    pub fn for_people(kb: &'a KnowledgeBase, usual: Notation) -> Self {
        Self { kb, naming: Naming::Readable, notation: kb.notation.unwrap_or(usual) }
    }

    pub fn in_notation(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    /// CURIEs in place of IRIs, for a file that declares these prefixes.
    pub(super) fn prefixed(kb: &'a KnowledgeBase, prefixes: &'a Prefixes<'a>) -> Self {
        Self { kb, naming: Naming::Prefixed(prefixes), notation: Notation::Brackets }
    }

    /// A name of any kind as a token, quoted if need be.
    pub fn name(&self, text: &str) -> String {
        self.written(|writer| writer.name(text))
    }

    pub fn role(&self, role: Role) -> String {
        self.written(|writer| writer.role(role))
    }

    pub fn concept(&self, concept: ConceptId) -> String {
        self.term(&self.kb.concepts[concept])
    }

    /// A concept for the middle of a sentence: in round brackets, if it has an operator outside any.
    pub fn operand(&self, concept: ConceptId) -> String {
        self.written(|writer| writer.concept(concept))
    }

    /// A concept that need not be interned, though its parts are.
    pub fn term(&self, concept: &Concept) -> String {
        self.written(|writer| writer.in_context(concept, infix::LOOSEST))
    }

    pub fn axiom(&self, axiom: &Axiom) -> String {
        self.written(|writer| writer.statement(axiom))
    }

    fn written(&self, write: impl FnOnce(&mut Writer<'a>)) -> String {
        let mut writer = Writer { printer: *self, kb: self.kb, text: String::new() };
        write(&mut writer);
        writer.text
    }
}

/// One text in the making.
struct Writer<'a> {
    printer: Printer<'a>,
    kb: &'a KnowledgeBase,
    text: String,
}

impl Writer<'_> {
    fn push(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    /// `[KEYWORD …]`, where `operands` writes a space before each operand.
    fn bracket(&mut self, keyword: &str, operands: impl FnOnce(&mut Self)) {
        operands(self.push("[").push(keyword));
        self.push("]");
    }

    fn list<T: Copy>(&mut self, keyword: &str, items: &[T], write: impl Fn(&mut Self, T)) {
        self.bracket(keyword, |writer| {
            items.iter().for_each(|&item| write(writer.push(" "), item))
        });
    }
}
