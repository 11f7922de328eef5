use std::num::NonZeroUsize;

use super::random::Random;
use super::taxonomy::Logic;
use super::{BooleanAbox, Taxonomy};
use crate::kb::{Axiom, KnowledgeBase};
use crate::reasoner::{Engine, Prover, Settings};

fn boolean() -> BooleanAbox {
    BooleanAbox {
        roles: 2,
        concepts: 3,
        individuals: NonZeroUsize::new(4).unwrap(),
        role_assertions: 6,
        concept_assertions: 6,
        modality: 50,
        depth: 3,
        clauses: 200,
        clause_length: NonZeroUsize::new(3).unwrap(),
    }
}

#[test]
fn the_random_numbers_are_splitmix64s() {
    let mut random = Random::new(0);
    assert_eq!([random.next(), random.next()], [0xE220_A839_7B1D_CDAF, 0x6E78_9E6A_A1B9_65F4]);
}

#[test]
fn every_clause_has_the_length_asked_for() {
    let kb = KnowledgeBase::from_text(boolean().generate(1).unwrap()).unwrap();
    let lengths = kb.axioms.iter().filter_map(|axiom| match axiom {
        Axiom::Boolean(formula) => Some(formula.atoms().len()),
        _ => None,
    });
    assert_eq!(lengths.collect::<Vec<_>>(), [3; 200]);
}

#[test]
fn clauses_over_independent_assertions_are_consistent_however_many() {
    let individuals = NonZeroUsize::new(1_000_000).unwrap();
    for seed in 0..5 {
        let text = BooleanAbox { concept_assertions: 0, individuals, ..boolean() }.generate(seed);
        let kb = KnowledgeBase::from_text(text.unwrap()).unwrap();
        assert_eq!(Prover::new(kb, Settings::default()).consistent(), Ok(true));
    }
}

#[test]
fn taxonomies_have_their_size_and_language_and_no_empty_concept() {
    let engines = [
        (Logic::Structural, Engine::Structural),
        (Logic::El, Engine::Auto),
        (Logic::Alc, Engine::Auto),
    ];
    for (logic, engine) in engines {
        for concepts in [1, 2, 9, 10, 25, 300] {
            let text = Taxonomy { logic, concepts, roles: 8, individuals: 9 }.generate(7).unwrap();
            let kb = KnowledgeBase::from_text(text).unwrap();
            assert_eq!(kb.own_concepts().len(), concepts as usize);
            let all: Vec<_> = kb.own_concepts().map(|name| kb.concepts.of_name(name)).collect();
            let mut prover = Prover::new(kb, Settings { engine, ..Settings::default() });
            assert!(
                all.into_iter().all(|concept| prover.satisfiable(concept) == Ok(true)),
                "{logic:?}"
            );
        }
    }
}
