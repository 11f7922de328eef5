//! The engines against the evaluator, against a search for small models, and against each other.

use std::collections::{BTreeMap, BTreeSet};

use super::random::{Dialect, Generator};
use super::{Case, Verdict, follows, for_all, has_countermodels, require, samples, small_models};
use crate::budget::{Budget, GaveUp};
use crate::error::Error;
use crate::kb::{Axiom, ConceptId, ConceptName, Role};
use crate::model::{Checker, Evaluator};
use crate::reasoner::{Engine, Membership, Prover};
use crate::taxonomy::{GroupId, Hierarchy};

/// A no comes with a model that the evaluator accepts, and a yes leaves no small one to find.
fn answers_are_right(case: &Case) -> Verdict {
    for (line, sentence) in case.questions().enumerate() {
        let mut prover = case.prover(Engine::Tableau);
        let answer = follows(&mut prover, sentence)?;
        if answer && let Some(model) = small_models::countermodel(&case.kb, sentence, 5) {
            return Err(format!("question {line} follows, despite {model:?}").into());
        } else if !has_countermodels(sentence) {
            continue;
        }
        let graph = prover.countermodel(sentence)?;
        require!(
            answer == graph.is_none(),
            "question {line}: {answer}, but not when showing a model"
        );
        let checker = Checker::new(prover.kb(), prover.axioms(), sentence, &Budget::default());
        if let Some(graph) = graph {
            let rejected = matches!(checker.model(&graph), Ok(None) | Err(GaveUp::Unsupported(_)));
            require!(!rejected, "question {line}: the evaluator rejects the tableau's model");
        } else if sentence.is_none() {
            break;
        }
    }
    Ok(())
}

#[test]
fn the_tableau_agrees_with_the_semantics() {
    for_all(Dialect::ALL, 25, Generator::questions, answers_are_right);
}

#[test]
fn a_blocker_whose_nominal_becomes_its_parent_blocks_no_longer() {
    let base = "[SAME a b]\nA == r max 1 (inverse r value b)\nA == {b} and B\nexpect a : {c}";
    answers_are_right(&Case::read(base).unwrap()).unwrap();
}

#[test]
fn the_evaluator_agrees_with_the_search_for_small_models() {
    for_all(Dialect::ALL, 10, Generator::questions, |case| {
        let case = Case::read(&format!("{}\n{}", case.text, samples::mention_all()))?;
        let axioms: Vec<_> = case.kb.axioms.ids().collect();
        for sentence in case.questions().filter(|&sentence| has_countermodels(sentence)) {
            if let Some(model) = small_models::countermodel(&case.kb, sentence, 3) {
                let checker = Checker::new(&case.kb, &axioms, sentence, &Budget::default());
                require!(
                    checker.accepts(&mut Evaluator::new(&checker, &model))?,
                    "it rejects {model:?}"
                );
            }
        }
        Ok(())
    });
}

#[test]
fn every_engine_agrees_with_a_fresh_tableau() {
    for_all(Dialect::ALL, 20, Generator::questions, |case| {
        let fresh = |sentence| follows(&mut case.prover(Engine::Tableau), sentence);
        let expected = case.questions().map(fresh).collect::<Result<Vec<_>, _>>()?;
        for engine in [Engine::Auto, Engine::Structural, Engine::Saturation, Engine::Tableau] {
            // One prover takes all the questions twice, so what it has learnt comes into play.
            let mut prover = case.prover(engine);
            let questions = || case.questions().zip(&expected).enumerate();
            for (line, (sentence, &expected)) in questions().chain(questions()) {
                match follows(&mut prover, sentence) {
                    Err(Error::GaveUp(GaveUp::Unsupported(_)))
                        if matches!(engine, Engine::Structural | Engine::Saturation) => {}
                    answer => {
                        let answer = answer?;
                        require!(answer == expected, "question {line}: {engine:?} says {answer:?}");
                    }
                }
            }
        }
        Ok(())
    });
}

fn names_above(hierarchy: &Hierarchy, groups: &[GroupId]) -> BTreeSet<ConceptName> {
    let above = |&group: &GroupId| {
        let group = &hierarchy.groups[group];
        names_above(hierarchy, &group.parents).into_iter().chain(group.members.iter().copied())
    };
    groups.iter().flat_map(above).collect()
}

/// The names for which a sentence follows, each asked of a fresh tableau.
fn names_where(
    case: &Case,
    sentence: impl Fn(ConceptId) -> Axiom,
) -> Result<BTreeSet<ConceptName>, Error> {
    let mut names = BTreeSet::new();
    for name in case.kb.own_concepts() {
        let holds =
            case.prover(Engine::Tableau).entails(&sentence(case.kb.concepts.of_name(name)))?;
        names.extend(holds.then_some(name));
    }
    Ok(names)
}

fn both_ways(case: &Case) -> Result<Vec<Prover>, Error> {
    let is_consistent = case.prover(Engine::Tableau).consistent()?;
    let engines = [Engine::Auto, Engine::Tableau].into_iter().filter(|_| is_consistent);
    Ok(engines.map(|engine| case.prover(engine)).collect())
}

#[test]
fn classify_agrees_with_subsumes_pair_by_pair() {
    for_all(
        Dialect::ALL,
        12,
        |_| Vec::new(),
        |case| {
            let hierarchies = both_ways(case)?
                .iter_mut()
                .map(Prover::hierarchy)
                .collect::<Result<Vec<_>, _>>()?;
            for name in case.kb.own_concepts().filter(|_| !hierarchies.is_empty()) {
                let (concept, text) =
                    (case.kb.concepts.of_name(name), &case.kb.names.concepts[name]);
                let above = names_where(case, |general| Axiom::Inclusion(concept, general))?;
                let expected = case.prover(Engine::Tableau).satisfiable(concept)?.then_some(above);
                for (way, hierarchy) in hierarchies.iter().enumerate() {
                    let found =
                        hierarchy.group_of[name].map(|group| names_above(hierarchy, &[group]));
                    require!(
                        found == expected,
                        "way {way}: above {text} are {found:?}, not {expected:?}"
                    );
                }
            }
            Ok(())
        },
    );
}

#[test]
fn realize_agrees_with_instance_pair_by_pair() {
    for_all(
        Dialect::ALL,
        10,
        |_| Vec::new(),
        |case| {
            for mut prover in both_ways(case)? {
                let (types, hierarchy) = (prover.types()?, prover.hierarchy()?);
                require!(
                    types.len() == case.kb.named_individuals().count(),
                    "an individual is missing"
                );
                for (individual, groups) in types {
                    let expected =
                        names_where(case, |concept| Axiom::Instance(individual, concept))?;
                    let found = names_above(&hierarchy, &groups);
                    require!(found == expected, "{individual:?} is in {found:?}, not {expected:?}");
                }
            }
            Ok(())
        },
    );
}

#[test]
fn retrieval_agrees_with_single_questions() {
    for_all(
        Dialect::ALL,
        8,
        |generator| vec![format!("expect a : {}", generator.concept(2))],
        |case| {
            let Some(Some(&Axiom::Instance(_, concept))) = case.questions().last() else {
                return Ok(());
            };
            let roles: Vec<Role> = case.kb.names.roles.ids().map(Role::forward).collect();
            let holds = |sentence| case.prover(Engine::Tableau).entails(&sentence);
            let Some(mut prover) = both_ways(case)?.into_iter().next() else { return Ok(()) };
            let (instances, pairs) = prover.retrieve(&[concept], &roles)?;
            for a in case.kb.named_individuals() {
                let expected = holds(Axiom::Instance(a, concept))?;
                require!(instances[0].contains(&a) == expected, "{a:?} is an instance: {expected}");
                let answers = [
                    prover.instance(a, concept)?,
                    case.prover(Engine::Tableau).instance(a, concept)?,
                ];
                require!(
                    answers[0] == answers[1] && (answers[0] == Membership::Yes) == expected,
                    "{a:?}: {answers:?}"
                );
                for (&role, pairs) in roles.iter().zip(&pairs) {
                    for b in case.kb.named_individuals() {
                        let expected = holds(Axiom::Related(role, a, b))?;
                        require!(
                            pairs.contains(&(a, b)) == expected,
                            "{role:?}({a:?}, {b:?}): {expected}"
                        );
                    }
                }
            }
            Ok(())
        },
    );
}

/// The same base backwards, with its one-letter names spelt so that they sort the other way round.
fn disguised(text: &str) -> String {
    let (questions, mut lines): (Vec<_>, Vec<_>) =
        text.lines().partition(|line| line.starts_with("expect"));
    lines.reverse();
    let text = [lines, questions].concat().join("\n");
    let respell = |piece: &str| match *piece.as_bytes() {
        [letter, ..]
            if letter.is_ascii_alphabetic() && !piece[1..].starts_with(char::is_alphabetic) =>
        {
            format!("é{}{piece}", 255 - letter)
        }
        _ => piece.into(),
    };
    text.split_inclusive(|c: char| !c.is_alphabetic()).map(respell).collect()
}

#[test]
fn answers_do_not_depend_on_order_or_spelling() {
    for_all(Dialect::ALL, 15, Generator::questions, |case| {
        let answers = |case: &Case| {
            let mut prover = case.prover(Engine::Auto);
            case.questions()
                .map(|sentence| follows(&mut prover, sentence))
                .collect::<Result<Vec<_>, _>>()
        };
        let (plain, other) = (answers(case)?, answers(&Case::read(&disguised(&case.text))?)?);
        require!(plain == other, "{plain:?} became {other:?}");
        Ok(())
    });
}

#[test]
fn the_generators_reach_the_hard_rules_and_both_answers() {
    let mut cases_with: BTreeMap<&str, usize> = BTreeMap::new();
    for_all(Dialect::ALL, 25, Generator::questions, |case| {
        let mut prover = case.prover(Engine::Tableau);
        let answers = case.questions().map(|sentence| follows(&mut prover, sentence));
        let answers = answers.collect::<Result<Vec<_>, _>>()?;
        let counters = prover.statistics().1.into_iter().map(|(name, count)| (name, count > 0));
        let kinds =
            [("inconsistent", answers[0]), ("yes and no", !answers[0] && answers.contains(&true))];
        for (name, happened) in counters.chain(kinds) {
            *cases_with.entry(name).or_default() += usize::from(happened);
        }
        Ok(())
    });
    let floors = [
        ("merges", 40),
        ("blocks", 40),
        ("new nominals", 4),
        ("inconsistent", 10),
        ("yes and no", 80),
    ];
    for (name, floor) in floors {
        assert!(cases_with[name] >= floor, "too few {name}: {cases_with:?}");
    }
}
