//! Justifications and countermodels are what they claim to be.

use super::random::{Dialect, Generator};
use super::{Case, follows, for_all, has_countermodels, require};
use crate::budget::{Budget, GaveUp};
use crate::error::Error;
use crate::explain::{Justifier, causes, conclusions, countermodel};
use crate::kb::{Axiom, AxiomId, Notation};
use crate::model::{Checker, Evaluator};
use crate::reasoner::{Engine, Prover, Settings};
use crate::syntax::{Printer, parse_sentence};

fn follows_from(case: &Case, axioms: &[AxiomId], sentence: Option<&Axiom>) -> Result<bool, Error> {
    let mut kb = case.kb.clone();
    *kb.axioms = axioms.iter().map(|&id| case.kb.axioms[id].clone()).collect::<Vec<_>>().into();
    follows(
        &mut Prover::new(kb, Settings { engine: Engine::Tableau, ..Settings::default() }),
        sentence,
    )
}

#[test]
fn a_justification_entails_the_answer_and_needs_every_axiom() {
    for_all(Dialect::ALL, 12, Generator::questions, |case| {
        let mut prover = case.prover(Engine::Auto);
        for sentence in case.questions() {
            if follows(&mut prover, sentence)? {
                let axioms = Justifier::new(&prover).justify(&prover, sentence)?;
                require!(follows_from(case, &axioms, sentence)?, "{axioms:?} are not enough");
                for spare in 0..axioms.len() {
                    let others = [&axioms[..spare], &axioms[spare + 1..]].concat();
                    require!(!follows_from(case, &others, sentence)?, "{others:?} are enough");
                }
            }
        }
        Ok(())
    });
}

#[test]
fn a_finite_countermodel_satisfies_the_base_and_falsifies_the_question() {
    let mut finite = 0;
    for_all(Dialect::ALL, 4, Generator::questions, |case| {
        let mut prover = case.prover(Engine::Auto);
        for sentence in case.questions() {
            if follows(&mut prover, sentence)? || !has_countermodels(sentence) {
                continue;
            }
            let model = match countermodel(&mut prover, sentence) {
                Err(Error::GaveUp(GaveUp::Limit(_))) => continue,
                found => found?.interpretation,
            };
            if model.is_finite() {
                let checker =
                    Checker::new(prover.kb(), prover.axioms(), sentence, &Budget::default());
                require!(
                    checker.accepts(&mut Evaluator::new(&checker, &model))?,
                    "it shows {model:?}"
                );
                finite += 1;
            }
        }
        Ok(())
    });
    assert!(finite > 100, "only {finite} were finite");
}

#[test]
fn each_cause_is_a_justification_and_a_complete_repair_ends_them_all() {
    let mut several = 0;
    for_all(Dialect::ALL, 5, Generator::questions, |case| {
        let mut prover = case.prover(Engine::Auto);
        for sentence in case.questions() {
            if !follows(&mut prover, sentence)? {
                continue;
            }
            let justifier = Justifier::new(&prover);
            let found =
                causes(&prover, &justifier, sentence, justifier.justify(&prover, sentence)?, 4)?;
            several += usize::from(found.justifications.len() > 1);
            for axioms in &found.justifications[1..] {
                require!(follows_from(case, axioms, sentence)?, "{axioms:?} are not enough");
                for spare in 0..axioms.len() {
                    let others = [&axioms[..spare], &axioms[spare + 1..]].concat();
                    require!(!follows_from(case, &others, sentence)?, "{others:?} are enough");
                }
            }
            if let Some(repair) = found.repair.filter(|_| found.is_complete) {
                let rest: Vec<AxiomId> =
                    prover.axioms().iter().copied().filter(|it| !repair.contains(it)).collect();
                require!(!follows_from(case, &rest, sentence)?, "it follows without {repair:?}");
            }
        }
        Ok(())
    });
    assert!(several > 10, "only {several} had several causes");
}

#[test]
fn a_conclusion_follows_from_the_axioms_above_it() {
    let mut drawn = 0;
    for_all(Dialect::ALL, 12, Generator::questions, |case| {
        let mut prover = case.prover(Engine::Auto);
        for sentence in case.questions() {
            if follows(&mut prover, sentence)? {
                let axioms = Justifier::new(&prover).justify(&prover, sentence)?;
                for (at, conclusion) in conclusions(&prover, &axioms, sentence)?.iter().enumerate()
                {
                    let Some(conclusion) = conclusion else { continue };
                    require!(
                        follows_from(case, &axioms[..=at], Some(conclusion))?,
                        "{conclusion:?} does not follow"
                    );
                    drawn += 1;
                }
            }
        }
        Ok(())
    });
    assert!(drawn > 3, "only {drawn} were drawn");
}

#[test]
fn an_axiom_reads_back_from_every_notation() {
    for_all(Dialect::ALL, 8, Generator::questions, |case| {
        let (printer, mut kb) = (Printer::exact(&case.kb), case.kb.clone());
        for axiom in case.kb.axioms.iter().filter(|axiom| !matches!(axiom, Axiom::Rule(_))) {
            let mut read = |notation| {
                let text = printer.in_notation(notation).axiom(axiom);
                let read = parse_sentence(&mut kb, &text, &mut Vec::new());
                // Symbols write FILLS as `∃r.{a}`, so only there do the two compare equal.
                let shown =
                    read.map(|it| Printer::exact(&kb).in_notation(Notation::Symbols).axiom(&it));
                shown.map_err(|error| format!("{text}: {error}"))
            };
            let expected = read(Notation::Brackets)?;
            for notation in [Notation::Symbols, Notation::Words] {
                require!(
                    read(notation)? == expected,
                    "{} changes",
                    printer.in_notation(notation).axiom(axiom)
                );
            }
        }
        Ok(())
    });
}

#[test]
fn a_no_with_a_small_model_gets_a_finite_countermodel() {
    let crowded = "[TRANSITIVE :t]\n:r <= :t\nA <= r min 3 A and inverse r max 3\nexpect A <= B";
    let is_finite = |case: &Case, sentence: Option<&Axiom>| {
        let model = countermodel(&mut case.prover(Engine::Auto), sentence);
        model.is_ok_and(|model| model.interpretation.is_finite())
    };
    let case = Case::read(crowded).unwrap();
    assert!(case.questions().all(|sentence| is_finite(&case, sentence)));
    for_all(&[Dialect::Shiq, Dialect::Cyclic], 10, Generator::questions, |case| {
        for sentence in case.questions() {
            let has_small_model =
                super::small_models::countermodel(&case.kb, sentence, 3).is_some();
            require!(!has_small_model || is_finite(case, sentence), "none for {sentence:?}");
        }
        Ok(())
    });
}
