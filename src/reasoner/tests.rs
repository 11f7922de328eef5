//! Routing, and what unsupported axioms do to answers.

use super::{Engine, Prover, Settings};
use crate::budget::GaveUp;
use crate::error::Error;
use crate::properties::Case;

fn case(text: &str) -> Case {
    Case::read(&text.replace("; ", "\n")).unwrap()
}

/// The answer to the base's first expectation, and the engine that gave it.
fn ask(text: &str, settings: Settings) -> (Result<bool, Error>, Engine) {
    let case = case(text);
    let mut prover = Prover::new(case.kb.clone(), settings);
    (prover.entails(&case.kb.expectations[0].sentence), prover.engine_used())
}

fn reason(text: &str) -> String {
    match ask(text, Settings::default()).0 {
        Err(Error::GaveUp(GaveUp::Unsupported(reason))) => reason,
        other => panic!("expected to give up, but got {other:?}"),
    }
}

#[test]
fn a_question_goes_to_the_first_engine_that_is_complete() {
    let auto = Settings::default;
    assert_eq!(ask("A ≐ [ALL :r B]; expect A ⊑ B", auto()), (Ok(false), Engine::Structural));
    assert_eq!(ask("∃r.A ⊑ A; expect A ⊑ ∃r.A", auto()), (Ok(false), Engine::Saturation));
    assert_eq!(ask("A ⊑ B ⊔ ∀r.C; expect A ⊓ ∃r.¬C ⊑ B", auto()), (Ok(true), Engine::Tableau));
}

#[test]
fn an_answer_that_depends_on_an_unsupported_axiom_is_withheld() {
    let base = "[TRANSITIVE :in]; [FUNCTIONAL :in]; A ⊑ B";
    assert_eq!(ask(&format!("{base}; expect A ⊑ B"), Settings::default()).0, Ok(true));
    let converse = format!("{base}; expect in some in some A ⊓ in some C ⊑ in some (A ⊓ C)");
    let reason = reason(&converse);
    assert!(
        reason.contains("case.dl:2:1") && reason.contains("[TRANSITIVE :in] at case.dl:1:1"),
        "{reason}"
    );
    assert_eq!(
        ask(&converse, Settings { ignore_unsupported: true, ..Settings::default() }).0,
        Ok(false)
    );
}

#[test]
fn an_irregular_chain_names_the_rest_of_its_circle() {
    let reason = reason(":r ∘ :s ⊑ :t; :t ⊑ :r; expect r some s some s some A ⊑ t some A");
    assert!(reason.contains("irregular") && reason.contains("case.dl:2:1"), "{reason}");
}

#[test]
fn counting_on_a_transitive_role_is_refused_in_a_question_too() {
    assert!(
        reason("[TRANSITIVE :in]; expect A ⊑ ≤1 in").starts_with("the question is unsupported")
    );
}

#[test]
fn realisation_settles_many_individuals_in_one_search() {
    let facts: String = (0..200).map(|n| format!("a{n} : Cat ⊔ Dog; ")).collect();
    let case = case(&format!("Cat ⊑ Pet; Dog ⊑ Pet; {facts}"));
    let mut prover = case.prover(Engine::Tableau);
    let pet =
        prover.hierarchy().unwrap().group_of[case.kb.names.concepts.find("Pet").unwrap()].unwrap();
    let types = prover.types().unwrap();
    assert_eq!(types.len(), 200);
    assert!(types.iter().all(|(_, groups)| *groups == [pet]));
    assert!(prover.statistics().1.contains(&("tests", 4)), "{:?}", prover.statistics().1);
}

#[test]
fn unique_names_apply_to_a_new_individual_only_in_its_own_question() {
    let case = case("# unique names; Thing ⊑ {a, b}; expect c : A; expect a : A");
    for engine in [Engine::Auto, Engine::Tableau] {
        let mut prover = case.prover(engine);
        assert_eq!(prover.consistent(), Ok(true));
        let answers = case.kb.expectations.iter().map(|test| prover.entails(&test.sentence));
        assert_eq!(answers.collect::<Vec<_>>(), [Ok(true), Ok(false)]);
    }
}
