//! Concepts and axioms as `.dl` text, in brackets.
//!
//! Invariant: what is printed parses back, on the same base, to something with the same meaning.

mod axiom;
mod concept;
mod name;

use crate::kb::{Axiom, Concept, ConceptId, KnowledgeBase, Role};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Naming {
    Exact,
    Readable,
}

/// Writes `.dl` that parses back, in brackets.
#[derive(Clone, Copy)]
pub(crate) struct Printer<'a> {
    kb: &'a KnowledgeBase,
    naming: Naming,
}

impl<'a> Printer<'a> {
    /// Names in full, so the text means the same anywhere.
    pub fn exact(kb: &'a KnowledgeBase) -> Self {
        Self { kb, naming: Naming::Exact }
    }

    /// Labels, CURIEs or local names in place of IRIs.
    pub fn readable(kb: &'a KnowledgeBase) -> Self {
        Self { kb, naming: Naming::Readable }
    }

    /// A name of any kind as a token, quoted if need be.
    pub fn name(&self, text: &str) -> String {
        self.written(|writer| writer.name(text))
    }

    pub fn role(&self, role: Role) -> String {
        self.written(|writer| writer.role(role))
    }

    pub fn concept(&self, concept: ConceptId) -> String {
        self.written(|writer| writer.concept(concept))
    }

    /// A concept that need not be interned, though its parts are.
    pub fn term(&self, concept: &Concept) -> String {
        self.written(|writer| writer.constructed(concept))
    }

    pub fn axiom(&self, axiom: &Axiom) -> String {
        self.written(|writer| writer.axiom(axiom))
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
