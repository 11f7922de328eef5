//! The axioms of one base that another does not entail: the changes of meaning that a taxonomy
//! hides, such as a number in a definition.

use rustc_hash::FxHashSet;

use super::changes::Change;
use super::finding::Cited;
use crate::api::Reasoner;
use crate::budget::GaveUp;
use crate::error::Error;
use crate::kb::{Axiom, AxiomId, ConceptId, KnowledgeBase};
use crate::syntax::{self, Input, LoadOptions, Printer, Syntax};

/// Adds the axioms of `source` that do not follow from `judge`. If some are out of reach, it adds
/// the others and then gives up.
pub(crate) fn not_entailed(
    source: &KnowledgeBase,
    judge: &mut Reasoner,
    changes: &mut Vec<Change>,
) -> Result<(), Error> {
    let printer = Printer::exact(judge.kb());
    let stated: FxHashSet<String> =
        beyond_taxonomy(judge.kb()).map(|(_, it)| printer.axiom(it)).collect();
    let texts = beyond_taxonomy(source).map(|(id, it)| (id, Printer::exact(source).axiom(it)));
    let mut undecided = None;
    for (id, text) in texts.filter(|(_, text)| !stated.contains(text)) {
        match follows(judge, text) {
            Ok(true) => {}
            Ok(false) => changes.push(Change::Axiom(Cited::new(source, id))),
            Err(Error::GaveUp(GaveUp::Unsupported(_)) | Error::Input(_)) => undecided = Some(id),
            Err(error) => return Err(error),
        }
    }
    undecided.map_or(Ok(()), |id| {
        let Cited { text, location } = Cited::new(source, id);
        let reason = format!("cannot tell whether {text} ({location}) follows from the other base");
        Err(GaveUp::Unsupported(reason).into())
    })
}

/// Text carries an axiom from the names of one base to those of the other.
fn follows(judge: &mut Reasoner, text: String) -> Result<bool, Error> {
    let input = Input::Text { name: "<axiom>".into(), text };
    let options = LoadOptions { syntax: Some(Syntax::Dl), ..LoadOptions::default() };
    let kb = judge.prover.kb_mut();
    for (axiom, _) in syntax::load_conclusions(kb, &input, &options, &mut Vec::new())? {
        if !judge.prover.entails(&axiom)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn beyond_taxonomy(kb: &KnowledgeBase) -> impl Iterator<Item = (AxiomId, &Axiom)> {
    let is_name = |concept: ConceptId| kb.concepts.as_name(concept).is_some();
    kb.axioms.entries().filter(move |(_, axiom)| {
        if let Axiom::Inclusion(left, right) | Axiom::Equivalence(left, right) = **axiom {
            !(is_name(left) && is_name(right))
        } else if let Axiom::Instance(individual, concept) = **axiom {
            !is_name(concept) || kb.names.is_anonymous(individual)
        } else {
            true
        }
    })
}
