//! The axioms of one base that another does not entail: the changes of meaning that a taxonomy
//! hides, such as a number in a definition.

use rustc_hash::FxHashSet;

use super::changes::Change;
use super::finding::Cited;
use super::rules;
use crate::api::Reasoner;
use crate::budget::GaveUp;
use crate::error::Error;
use crate::kb::{Axiom, AxiomId, ConceptId, KnowledgeBase};
use crate::syntax::{self, Input, LoadOptions, Printer, Syntax};

/// Adds the axioms of `source` that do not follow from `judge`. If some are out of reach, it adds
/// the others and then gives up.
pub(crate) fn not_entailed(
    source: &mut Reasoner,
    judge: &mut Reasoner,
    changes: &mut Vec<Change>,
) -> Result<(), Error> {
    let stated: FxHashSet<String> = keyed(judge).map(|(_, key)| key).collect();
    let unstated: Vec<AxiomId> =
        keyed(source).filter(|(_, key)| !stated.contains(key)).map(|(id, _)| id).collect();
    let (source, mut undecided) = (source.kb(), None);
    for id in unstated {
        match follows(judge, Printer::exact(source).axiom(&source.axioms[id])) {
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

/// The axioms that say more than the taxonomy and the types, each with a text that only an axiom
/// with the same meaning has, in any base.
fn keyed(reasoner: &mut Reasoner) -> impl Iterator<Item = (AxiomId, String)> {
    let blank = reasoner.prover.kb_mut().names.variables.intern("v");
    let (kb, printer) = (reasoner.kb(), Printer::exact(reasoner.kb()));
    let axioms = kb.axioms.entries().filter(|(_, axiom)| !is_taxonomic(kb, axiom));
    axioms.map(move |(id, axiom)| {
        if let Axiom::Rule(rule) = axiom {
            (id, rules::pattern(printer, rule, blank))
        } else {
            (id, printer.axiom(axiom))
        }
    })
}

fn is_taxonomic(kb: &KnowledgeBase, axiom: &Axiom) -> bool {
    let is_name = |concept: ConceptId| kb.concepts.as_name(concept).is_some();
    let are_names = |concept| kb.conjuncts(concept).all(|it| is_name(it) || it == ConceptId::TOP);
    if let Axiom::Inclusion(specific, general) = *axiom {
        is_name(specific) && (are_names(general) || general == ConceptId::BOTTOM)
    } else if let Axiom::Equivalence(left, right) = *axiom {
        is_name(left) && is_name(right)
    } else if let Axiom::Instance(individual, concept) = *axiom {
        are_names(concept) && !kb.names.is_anonymous(individual)
    } else {
        false
    }
}
