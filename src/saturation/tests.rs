//! Small bases with known answers, and random ones against the tableau.

use std::collections::BTreeSet;
use std::time::Duration;

use super::{Classified, Saturation};
use crate::budget::{Budget, GaveUp};
use crate::error::Error;
use crate::kb::{Axiom, ConceptId, ConceptName, Id};
use crate::properties::random::Dialect;
use crate::properties::{Case, Verdict, for_all, require};
use crate::reasoner::{Engine, Membership};
use crate::taxonomy::Subsumptions;

fn saturation(case: &Case) -> Saturation {
    let axioms = case.prover(Engine::Tableau).axioms().to_vec();
    Saturation::new(&case.kb, &axioms, true, &Budget::default()).unwrap()
}

/// What saturation alone says of the sentence, on the statements between the semicolons.
fn answer(base: &str, sentence: &str) -> Option<bool> {
    let case = Case::read(&format!("{}\nexpect {sentence}", base.replace(';', "\n"))).unwrap();
    let (kb, mut saturation) = (&case.kb, saturation(&case));
    match kb.expectations[0].sentence {
        Axiom::Inclusion(specific, general) => saturation.subsumes(kb, specific, general).unwrap(),
        Axiom::Instance(individual, concept) => {
            saturation.is_instance(kb, individual, concept).unwrap()
        }
        _ => panic!("not a question for saturation: {sentence}"),
    }
}

#[track_caller]
fn decides(base: &str, follows: &str, does_not_follow: &str) {
    assert_eq!(answer(base, follows), Some(true), "{follows}");
    assert_eq!(answer(base, does_not_follow), Some(false), "{does_not_follow}");
}

#[test]
fn chains_carry_existentials_domains_and_ranges() {
    let base = ":r o :s <= :t; :t o :s <= :t; A <= r some (s some (s some B))";
    decides(base, "A <= t some B", "A <= r some B");
    decides(&format!("{base}; [DOMAIN :t D]"), "A <= D", "r some B <= D");
    decides(&format!("{base}; [RANGE :t R]"), "A <= t some (B and R)", "A <= r some R");
    decides(":s o :t <= :t; A <= s some (s some (t some B))", "A <= t some B", "A <= s some B");
}

#[test]
fn a_path_may_go_down_and_up_again() {
    let base = ":r o [INVERSE :r] <= :t; A <= B and r some Thing";
    decides(base, "A <= t some B", "B <= t some B");
}

#[test]
fn loops_meet_universals() {
    decides("[REFLEXIVE :r]; :r <= :s; A <= s only B", "A <= B and s Self", "B <= A");
    decides("r(a, a); r(a, b); r Self <= L", "a : L", "b : L");
    decides("a : A; b : B; A <= r value a; B <= r value a; r Self <= L", "a : L", "b : L");
}

#[test]
fn a_functional_role_merges_successors_and_the_predecessor() {
    decides("[FUNCTIONAL :f]; A <= f some B and f some C", "A <= f some (B and C)", "A <= B");
    let base = "[FUNCTIONAL [INVERSE :f]]; A <= f some (inverse f some B)";
    decides(base, "A <= B", "B <= A");
    decides("[FUNCTIONAL :f]; f(a, b); f(a, c); b : B", "c : B", "a : B");
}

#[test]
fn a_concept_tells_an_individual_something_only_if_it_has_an_instance() {
    let base = "A <= r some ({a} and B) and s value a; s some B <= C; D <= s value a";
    decides(base, "A <= C", "D <= C");
    decides(&format!("{base}; d : A"), "D <= C", "d : B");
}

#[test]
fn a_disjunction_is_finished_by_common_consequences_and_by_guessed_models() {
    let base = "A <= B or C; B <= D; C <= D";
    decides(base, "A <= D", "A <= B");
    decides("V == P and eats only Plant; W <= P and eats some Meat", "V <= P", "W <= V");
}

#[test]
fn a_member_of_a_wide_union_has_no_disjunction_open() {
    let members: Vec<String> = (0..200).rev().map(|n| format!("A{n}")).collect();
    decides(&format!("A7 <= B; U == [OR {}]", members.join(" ")), "A7 <= U", "A7 <= A8");
}

#[test]
fn a_declared_individual_with_a_unique_name_needs_room() {
    let case = Case::read("# unique names\n[INDIVIDUAL b]\nThing <= {a}").unwrap();
    assert_eq!(saturation(&case).consistent(&case.kb), Ok(Some(false)));
}

#[test]
fn nothing_is_related_by_the_bottom_role_in_any_engine() {
    let bases = [
        "B(a, b)",
        "B(a, a)",
        ":r o :s <= :B; r(a, b); s(b, c)",
        ":r o :s <= [INVERSE :B]; a : r some (s some Thing)",
        ":r o [INVERSE :r] <= :t; :t <= :B; a : r some Thing",
        ":r o :s <= :t; :s o :t <= :B; [REFLEXIVE :s]; r(a, b)",
    ];
    for base in bases {
        assert_inconsistent(&base.replace('B', "owl:bottomObjectProperty"));
    }
    let base = ":r o :s <= :owl:bottomObjectProperty; A <= r some (s some B); C <= r some B";
    decides(base, "A <= Nothing", "C <= Nothing");
}

#[test]
fn keys_apply_to_individuals_that_are_only_declared_in_any_engine() {
    let bases = [
        "# unique names; [INDIVIDUAL a b]; Thing <= p value \"v\"; [KEY Thing :p]",
        "# unique names; [INDIVIDUAL a b]; Thing <= A; A <= p value \"v\"; [KEY A :p]",
        "# unique names; [INDIVIDUAL a b]; not {c} <= A and r value c; c : not A; [KEY A :r]",
        "# unique names; [INDIVIDUAL b]; a : A; Thing <= r value a; [KEY Thing :r]",
    ];
    bases.into_iter().for_each(assert_inconsistent);
}

/// No engine calls the base consistent, and the complete ones refute it.
fn assert_inconsistent(base: &str) {
    let case = Case::read(&base.replace(';', "\n")).unwrap();
    for engine in [Engine::Auto, Engine::Tableau] {
        assert_eq!(case.prover(engine).consistent(), Ok(false), "{engine:?}: {base}");
    }
    for engine in [Engine::Structural, Engine::Saturation] {
        assert_ne!(case.prover(engine).consistent(), Ok(true), "{engine:?}: {base}");
    }
}

#[test]
fn what_needs_cases_is_left_open() {
    let base = "A <= r some (B or C); r some B <= D; r some C <= D";
    assert_eq!(answer(base, "A <= D"), None);
    assert_eq!(answer("a : A; A(?x) => B(?x)", "a : B"), None);
    assert_eq!(answer("a : A; A(?x) => B(?x)", "A <= B"), Some(false));
}

#[test]
fn a_tree_of_exponentially_many_contexts_is_given_up() {
    let level = |n: usize| {
        let keep = format!("L{n} <= r only L{n}; R{n} <= r only R{n}");
        format!("A{n} <= r some (A{m} and L{n}) and r some (A{m} and R{n}); {keep}", m = n + 1)
    };
    let base: Vec<String> = (0..40).map(level).collect();
    assert_eq!(answer(&base.join(";"), "A0 <= B"), None);
}

/// The work of classifying the lines for `0..size`, and the size of the result.
fn cost(size: usize, line: impl Fn(usize) -> String) -> usize {
    let case = Case::read(&(0..size).map(line).collect::<Vec<_>>().join("\n")).unwrap();
    let mut saturation = saturation(&case);
    let Classified { known, finished, .. } = saturation.classify(&case.kb).unwrap();
    assert!(!finished.contains(&false));
    let stored: usize = known.above.iter().flatten().map(Vec::len).sum();
    saturation.cached.unwrap().fixpoint.steps + stored
}

#[test]
fn long_chains_take_linear_work() {
    let chains: [fn(usize) -> String; 6] = [
        |n| format!("A{} == A{n} or B{n}", n + 1),
        |n| format!("A{n} == B{n} or A{}", n + 1),
        |n| format!("A{n} <= A{} and r some B{n}", n + 1),
        |n| format!("A{} == A{n} and B{n}", n + 1),
        |n| format!("A{} == r some A{n}", n + 1),
        |n| format!("A{} == A{n} and r some A{n}", n + 1),
    ];
    for chain in chains {
        assert!(cost(2000, chain) < 5 * cost(500, chain), "{}", chain(0));
    }
}

#[test]
fn the_result_is_the_same_for_any_number_of_threads() {
    let line = |n: usize| {
        let (parent, other) = (n / 40, n * 7 % 1000);
        format!(
            "A{n} == A{parent} and r some (A{other} or B{})\nB{} <= r only A{parent}",
            n % 9,
            n % 50
        )
    };
    let case = Case::read(&(1..1000).map(line).collect::<Vec<_>>().join("\n")).unwrap();
    let classify = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let classified = pool.install(|| saturation(&case).classify(&case.kb)).unwrap();
        (classified.known.above, classified.finished)
    };
    assert_eq!(classify(1), classify(3));
}

fn closure(known: &Subsumptions, names: &[ConceptName]) -> BTreeSet<ConceptName> {
    let (mut found, mut pending) = (BTreeSet::new(), [names, &known.above_top].concat());
    while let Some(name) = pending.pop() {
        if found.insert(name) {
            pending.extend(known.above[name.index()].iter().flatten());
        }
    }
    found
}

/// Holds each thing that saturation knows, and each that it calls finished, to the tableau.
fn agrees_with_the_tableau(case: &Case, decided: &mut usize) -> Verdict {
    let (kb, mut tableau) = (&case.kb, case.prover(Engine::Tableau));
    let is_alone = kb.axioms.len() % 4 < 2;
    let mut saturation = Saturation::new(kb, tableau.axioms(), is_alone, &case.budget())?;
    let mut check = |claim: Option<bool>, truth: bool, what: &dyn Fn() -> String| -> Verdict {
        *decided += usize::from(claim.is_some());
        require!(claim.is_none_or(|claim| claim == truth), "{} is {truth}", what());
        Ok(())
    };
    tableau.set_budget(&Budget::starting_now(Some(Duration::from_secs(1))));
    let consistent = tableau.consistent()?;
    check(saturation.consistent(kb)?, consistent, &|| "consistency".into())?;
    if !consistent {
        return Ok(());
    }
    let claim = |known: bool, finished: bool| (known || finished).then_some(known);
    let Classified { known, finished, top_finished } = saturation.classify(kb)?;
    let realized = saturation.realize(kb)?;
    for general in kb.own_concepts() {
        let (concept, text) = (kb.concepts.of_name(general), &kb.names.concepts[general]);
        let above_top = claim(closure(&known, &[]).contains(&general), top_finished);
        let truth = tableau.subsumes(ConceptId::TOP, concept)?;
        check(above_top, truth, &|| format!("Thing <= {text}"))?;
        let satisfiable = claim(known.above[general.index()].is_none(), finished[general.index()]);
        check(satisfiable, !tableau.satisfiable(concept)?, &|| format!("{text} <= Nothing"))?;
        for name in kb.own_concepts().filter(|name| known.above[name.index()].is_some()) {
            let below = claim(closure(&known, &[name]).contains(&general), finished[name.index()]);
            let truth = tableau.subsumes(kb.concepts.of_name(name), concept)?;
            check(below, truth, &|| format!("{} <= {text}", &kb.names.concepts[name]))?;
        }
        for who in kb.own_individuals() {
            let is = claim(
                realized.known[who.index()].contains(&general),
                realized.finished[who.index()],
            );
            let truth = tableau.instance(who, concept)? == Membership::Yes;
            check(is, truth, &|| format!("{} : {text}", &kb.names.individuals[who]))?;
        }
    }
    for (number, test) in kb.expectations.iter().enumerate() {
        let what = || format!("expectation {number}");
        // The prover gives a question with new unique names a saturation of its own.
        if !kb.question_individuals(&test.sentence).is_empty() {
            continue;
        } else if let Axiom::Inclusion(c, d) = test.sentence {
            check(saturation.subsumes(kb, c, d)?, tableau.subsumes(c, d)?, &what)?;
        } else if let Axiom::Instance(who, c) = test.sentence {
            let truth = tableau.instance(who, c)?;
            check(saturation.is_instance(kb, who, c)?, truth == Membership::Yes, &what)?;
            check(saturation.is_excluded(kb, who, c)?, truth == Membership::No, &what)?;
        }
    }
    Ok(())
}

#[test]
fn properties_of_saturation_hold_against_the_tableau() {
    let mut decided = 0;
    let mut property = |case: &Case| match agrees_with_the_tableau(case, &mut decided) {
        // A case that is too hard for the tableau says nothing about saturation.
        Err(error) if error.downcast_ref() == Some(&Error::GaveUp(GaveUp::Timeout)) => Ok(()),
        verdict => verdict,
    };
    for_all(Dialect::ALL, 50, |it| it.questions(), &mut property);
    // An extension's own constructs seldom decide an answer, so these take more seeds.
    for_all(&[Dialect::BuiltIn, Dialect::Keys], 250, |it| it.questions(), property);
    assert!(decided > 8000, "{decided}");
}

#[test]
fn properties_of_saturation_include_finishing_el() {
    for_all(
        &[Dialect::El],
        300,
        |_| Vec::new(),
        |case| {
            let (kb, mut saturation) = (&case.kb, saturation(case));
            let consistent = saturation.consistent(kb)?;
            require!(consistent.is_some(), "consistency is open");
            if consistent == Some(true) {
                require!(!saturation.classify(kb)?.finished.contains(&false), "a concept is open");
                require!(
                    !saturation.realize(kb)?.finished.contains(&false),
                    "an individual is open"
                );
            }
            Ok(())
        },
    );
}
