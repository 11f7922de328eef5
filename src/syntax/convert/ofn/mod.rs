//! A base in OWL 2 functional syntax: prefixes, declarations, labels and axioms.
//!
//! Invariant: the text keeps to the W3C's grammar, with SWRL's rules as the OWL API adds them, so
//! every name is declared and no operator has too few operands.

mod axioms;
mod expressions;
mod formulas;
mod iris;
#[cfg(test)]
mod tests;

use super::Converted;
use crate::kb::{Kind, KnowledgeBase, Label, LabelKind};
use iris::Iris;

/// What OWL lacks for an axiom.
type Lack = String;

struct Writer<'a> {
    kb: &'a KnowledgeBase,
    iris: &'a Iris<'a>,
    text: String,
}

pub(crate) fn to_ofn(kb: &KnowledgeBase) -> Converted {
    let iris = &Iris::new(kb);
    let mut writer = Writer { kb, iris, text: String::new() };
    for (prefix, namespace) in iris.prefixes() {
        writer.text += &format!("Prefix({prefix}:=<{namespace}>)\n");
    }
    writer.text += "\nOntology(\n";
    writer.declarations();
    writer.annotations();
    let mut left_out = Vec::new();
    for (id, axiom) in kb.axioms.entries() {
        let start = writer.text.len();
        if let Err(lack) = writer.axiom(axiom) {
            writer.text.truncate(start);
            left_out.push((id, lack));
        }
    }
    Converted { text: writer.text + ")\n", left_out }
}

impl<'a> Writer<'a> {
    /// Starts an operand.
    fn word(&mut self, word: &str) -> &mut Self {
        if !self.text.ends_with(['(', '\n']) {
            self.text.push(' ');
        }
        self.text.push_str(word);
        self
    }

    fn open(&mut self, keyword: &str) -> &mut Self {
        self.word(keyword).text.push('(');
        self
    }

    fn close(&mut self) -> &mut Self {
        self.text.push(')');
        self
    }

    /// Closes an axiom.
    fn end(&mut self) {
        self.text.push_str(")\n");
    }

    fn each<T: Copy>(&mut self, items: &[T], write: fn(&mut Self, T) -> &mut Self) -> &mut Self {
        items.iter().fold(self, |writer, &item| write(writer, item))
    }

    fn string(&mut self, text: &str) -> &mut Self {
        self.word("\"");
        for character in text.chars() {
            self.text.extend(matches!(character, '"' | '\\').then_some('\\'));
            self.text.push(character);
        }
        self.text.push('"');
        self
    }

    fn name(&mut self, kind: Kind, index: usize) -> &mut Self {
        let iris = self.iris;
        self.word(iris.of(kind, index))
    }

    /// The names of the base. Those of concepts and individuals leave out what only an expectation
    /// mentions, since they would show in a taxonomy.
    fn entities(&self) -> impl Iterator<Item = (Kind, usize, &'a str)> + use<'a> {
        let kb = self.kb;
        Kind::ALL.into_iter().flat_map(move |kind| {
            let count = match kind {
                Kind::Concept | Kind::Individual => kb.aliases.count(kind),
                Kind::Role | Kind::DataRole | Kind::Datatype => kb.names.count(kind),
            };
            let names = (0..count).map(move |index| (kind, index, kb.names.text(kind, index)));
            names.filter(|&(kind, _, name)| iris::is_entity(kind, name))
        })
    }

    fn declarations(&mut self) {
        for (kind, index, _) in self.entities() {
            let keyword = match kind {
                Kind::Concept => "Class",
                Kind::Role => "ObjectProperty",
                Kind::DataRole => "DataProperty",
                Kind::Individual => "NamedIndividual",
                Kind::Datatype => "Datatype",
            };
            self.open("Declaration").open(keyword).name(kind, index).close().end();
        }
    }

    /// A name that its IRI does not spell becomes its label, so that questions can still use it.
    fn annotations(&mut self) {
        let kb = self.kb;
        let mut done = rustc_hash::FxHashSet::default();
        for (kind, index, name) in self.entities().filter(|entity| done.insert(entity.2)) {
            let labels = kb.labels.of(name);
            if kb.labels.shown(name).is_none() && iris::is_garbled(name) {
                self.open("AnnotationAssertion").word("rdfs:label");
                self.name(kind, index).string(name).end();
            }
            for Label { text, language, kind: label_kind, .. } in labels {
                self.open("AnnotationAssertion").word(match label_kind {
                    LabelKind::Plain => "rdfs:label",
                    LabelKind::Preferred => "<http://www.w3.org/2004/02/skos/core#prefLabel>",
                    LabelKind::Alternative => "<http://www.w3.org/2004/02/skos/core#altLabel>",
                    LabelKind::Hidden => "<http://www.w3.org/2004/02/skos/core#hiddenLabel>",
                });
                self.name(kind, index).string(text);
                self.text.extend(language.iter().flat_map(|language| ["@", language]));
                self.end();
            }
            if kb.deprecated.contains(name) {
                self.open("AnnotationAssertion").word("owl:deprecated");
                self.name(kind, index).word("\"true\"^^xsd:boolean").end();
            }
        }
    }
}
