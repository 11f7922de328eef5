//! Declarations, labels and obsolete marks.

use super::iris;
use super::writer::Writer;
use crate::kb::{Kind, Label, LabelKind};

impl<'a> Writer<'a> {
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

    pub fn declarations(&mut self) {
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
    pub fn annotations(&mut self) {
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
