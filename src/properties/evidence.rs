//! Justifications and countermodels are what they claim to be.

use super::random::{Dialect, Generator};
use super::{Case, follows, for_all, has_countermodels, require};
use crate::budget::{Budget, GaveUp};
use crate::error::Error;
use crate::explain::{Justifier, countermodel};
use crate::kb::{Axiom, AxiomId};
use crate::model::{Checker, Evaluator};
use crate::reasoner::{Engine, Prover, Settings};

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
