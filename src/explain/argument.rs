//! What turns a justification into an argument: the conclusions on the way, and what it assumes.
//!
//! Invariant: a conclusion is given only if it follows from the axioms up to its place, and neither
//! from those before nor from that axiom alone.

use rustc_hash::FxHashSet;

use super::excerpt::excerpt;
use super::goal::Goal;
use crate::error::Error;
use crate::kb::{Axiom, AxiomId, Concept, ConceptId, Id, Individual, KnowledgeBase, Part};
use crate::reasoner::{Engine, Prover, Settings};

/// A longer justification goes without conclusions: each costs a few tests.
const LONGEST: usize = 40;
/// How many conclusions are tried after one axiom.
const MOST_TRIED: usize = 24;

/// What a conclusion is about.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Subject {
    Concept(ConceptId),
    Individual(Individual),
}

/// For each axiom of a justification, in order, a conclusion that it newly allows.
pub(crate) fn conclusions(
    prover: &Prover,
    axioms: &[AxiomId],
    sentence: Option<&Axiom>,
) -> Result<Vec<Option<Axiom>>, Error> {
    let (kb, mut found) = (prover.kb(), vec![None; axioms.len()]);
    if !(3..=LONGEST).contains(&axioms.len()) {
        return Ok(found);
    }
    let tried: Vec<Vec<Axiom>> =
        (0..axioms.len()).map(|at| candidates(kb, axioms, at, sentence)).collect();
    let (small, copies) = excerpt(kb, axioms, tried.iter().flatten().chain(sentence));
    let settings = Settings { engine: Engine::Auto, ..prover.settings() };
    let among = |range: std::ops::Range<usize>| {
        Prover::among(small.clone(), range.map(AxiomId::new).collect(), settings.clone())
    };
    let (mut before, mut start) = (among(0..1), tried[0].len());
    // After the last axiom comes the answer itself.
    for at in 1..axioms.len() - 1 {
        let (mut so_far, mut alone) = (among(0..at + 1), among(at..at + 1));
        for (candidate, copy) in tried[at].iter().zip(&copies[start..]) {
            if so_far.follows(copy)? && !before.follows(copy)? && !alone.follows(copy)? {
                found[at] = Some(candidate.clone());
                break;
            }
        }
        (before, start) = (so_far, start + tried[at].len());
    }
    Ok(found)
}

/// The conclusions worth trying after an axiom, the most telling first: those about the question's
/// own subject, in terms that a later axiom picks up.
fn candidates(
    kb: &KnowledgeBase,
    axioms: &[AxiomId],
    at: usize,
    sentence: Option<&Axiom>,
) -> Vec<Axiom> {
    let parts = |ids: &[AxiomId]| -> Vec<Part> {
        ids.iter().flat_map(|&id| parts_of(kb, &kb.axioms[id])).collect()
    };
    let (earlier, own) = (parts(&axioms[..at]), parts(&axioms[at..=at]));
    let mut later = parts(&axioms[at + 1..]);
    later.extend(sentence.into_iter().flat_map(|sentence| parts_of(kb, sentence)));

    let asked = match sentence {
        Some(&(Axiom::Inclusion(specific, _) | Axiom::Equivalence(specific, _))) => {
            Some(Subject::Concept(specific))
        }
        Some(&Axiom::Instance(individual, _)) => Some(Subject::Individual(individual)),
        Some(_) | None => None,
    };
    let subject = |part: &Part| {
        if let Part::Individual(individual) = *part {
            Some(Subject::Individual(individual))
        } else if let Part::Name(name) = *part {
            Some(Subject::Concept(kb.concepts.of_name(name)))
        } else {
            None
        }
    };
    let subjects = distinct(asked.into_iter().chain(earlier.iter().filter_map(subject)));

    // A concept can be news only if it has a name that this axiom has too.
    let is_touched = |concept: ConceptId| {
        let is_shared = |part: &Part| !matches!(part, Part::Concept(_)) && own.contains(part);
        parts_of(kb, &Axiom::Inclusion(concept, ConceptId::TOP)).iter().any(is_shared)
    };
    let concept =
        |part: &Part| if let Part::Concept(concept) = *part { Some(concept) } else { None };
    let is_whole = |&it: &ConceptId| !matches!(kb.concepts[it], Concept::And(_) | Concept::Top);
    let useful = later.iter().filter_map(concept).filter(|&it| is_touched(it));
    let concepts = distinct(useful.chain(own.iter().filter_map(concept)).filter(is_whole));

    let about = |subject: Subject, concept| match subject {
        Subject::Concept(specific) => {
            (specific != concept).then_some(Axiom::Inclusion(specific, concept))
        }
        Subject::Individual(individual) => Some(Axiom::Instance(individual, concept)),
    };
    let concepts = &concepts[..concepts.len().min(MOST_TRIED / 3)];
    let all = subjects
        .into_iter()
        .flat_map(|subject| concepts.iter().filter_map(move |&it| about(subject, it)));
    all.take(MOST_TRIED).collect()
}

/// The parts of an axiom, each concept before its operands and otherwise from left to right.
fn parts_of(kb: &KnowledgeBase, axiom: &Axiom) -> Vec<Part> {
    let (mut parts, mut seen) = (Vec::new(), FxHashSet::default());
    axiom.parts(|part| parts.push(part));
    let mut next = 0;
    while let Some(&part) = parts.get(next) {
        if let Part::Concept(concept) = part {
            kb.concepts[concept].parts(|part| parts.extend(seen.insert(part).then_some(part)));
        }
        next += 1;
    }
    parts
}

fn distinct<T: Copy + Eq + std::hash::Hash>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = FxHashSet::default();
    items.filter(|&item| seen.insert(item)).collect()
}

/// Whether the axioms entail the sentence only because the whole base has unique names.
pub(crate) fn needs_unique_names(
    prover: &Prover,
    axioms: &[AxiomId],
    sentence: Option<&Axiom>,
) -> Result<bool, Error> {
    let mut without = prover.kb().clone();
    let mut goal = Goal::new(prover, sentence);
    let is_set = std::mem::take(&mut without.unique_names);
    goal.kb = &without;
    Ok(is_set && !goal.follows_from(axioms)?)
}
