//! Uses of terms that their ontology marks obsolete.

use super::finding::Finding;
use crate::code::Code;
use crate::kb::{Axiom, KnowledgeBase, Part, Span};
use crate::report::Citation;
use crate::syntax::Printer;

pub(super) fn find(kb: &KnowledgeBase) -> Vec<Finding> {
    if kb.deprecated.is_empty() {
        return Vec::new();
    }
    // An ontology goes on filing its obsolete terms somewhere; that is no use of them.
    let is_live = |axiom: &Axiom| subject(kb, axiom).is_none_or(|it| !kb.deprecated.contains(it));
    let axioms = kb.axioms.iter().zip(kb.spans.iter()).filter(|(axiom, _)| is_live(axiom));
    let expectations = kb.expectations.iter().map(|it| (&it.sentence, &it.span));
    axioms.chain(expectations).flat_map(|(axiom, &span)| uses(kb, axiom, span)).collect()
}

fn uses<'a>(kb: &'a KnowledgeBase, axiom: &'a Axiom, span: Span) -> impl Iterator<Item = Finding> {
    let mut terms = Vec::new();
    kb.walk(axiom, |part| terms.extend(name(kb, part).filter(|&it| kb.deprecated.contains(it))));
    terms.sort_unstable();
    terms.dedup();
    terms.into_iter().map(move |term| {
        let printer = Printer::readable(kb);
        let message = format!("{} is marked obsolete", printer.name(term));
        let cited = Citation::at(kb, axiom, span);
        let names = [term].into_iter().chain(subject(kb, axiom).filter(|&it| it != term));
        let finding = Finding::at(kb, Code::DeprecatedUse, Some(span), message).naming(names);
        Finding { axioms: vec![cited], ..finding }
    })
}

/// The name that an axiom starts with, if it starts with one.
fn subject<'a>(kb: &'a KnowledgeBase, axiom: &Axiom) -> Option<&'a str> {
    let mut first = None;
    axiom.parts(|part| first = first.or(Some(part)));
    match (axiom, first?) {
        (&(Axiom::Related(_, subject, _) | Axiom::DataValue(_, subject, _)), _) => {
            name(kb, Part::Individual(subject))
        }
        (&Axiom::Chain(_, implied), _) => name(kb, Part::Role(implied)),
        (_, Part::Concept(concept)) => name(kb, Part::Name(kb.concepts.as_name(concept)?)),
        (_, part) => name(kb, part),
    }
}

fn name(kb: &KnowledgeBase, part: Part) -> Option<&str> {
    match part {
        Part::Name(name) => Some(&kb.names.concepts[name]),
        Part::Role(role) => Some(&kb.names.roles[role.name()]),
        Part::Individual(individual) => Some(&kb.names.individuals[individual]),
        Part::DataRole(role) => Some(&kb.names.data_roles[role]),
        Part::Datatype(datatype) => Some(&kb.names.datatypes[datatype]),
        Part::Concept(_) | Part::DataRange(_) | Part::Literal(_) => None,
    }
}
