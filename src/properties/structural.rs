//! Properties of the matcher and of normal forms, with the tableau as the judge.

use fastrand::Rng;

use super::random::{Dialect, Generator};
use super::{Case, for_all, require, seeds};
use crate::reasoner::{Engine, Prover};
use crate::structural::{NormalForm, Normalizer};
use crate::syntax::{Printer, parse_concept};

fn normal_form(case: &Case, concept: &str) -> Result<NormalForm, crate::Error> {
    let (mut kb, axioms) = (case.kb.clone(), case.kb.axioms.ids().collect::<Vec<_>>());
    let concept = parse_concept(&mut kb, concept, &mut Vec::new())?;
    let mut normalizer = Normalizer::new(&kb, &axioms, &case.budget())?;
    Ok(normalizer.normal_form(&kb, concept, &|name| Printer::exact(&kb).name(name))?)
}

/// Few names and roles, nested deep, so that parts meet. `clashes` picks ALN over FILLS.
fn concept(rng: &mut Rng, clashes: bool, names: usize, depth: u32) -> String {
    let (role, number) = ([":r", ":r", ":s"][rng.usize(..3)], rng.u8(..4));
    let individual = ["a", "a", "b", "c"][rng.usize(..4)];
    let (kind, name) = (if depth == 0 { rng.u8(..5) } else { rng.u8(..16) }, rng.usize(..names));
    let mut operand = || concept(rng, clashes, names, depth - 1);
    match (kind, clashes) {
        (0 | 1, _) => format!("N{name}"),
        (2, _) => format!("[EXISTS {number} {role}]"),
        (3, true) => format!("[AT-MOST {number} {role}]"),
        (4, true) => format!("[NOT N{}]", name % 2),
        (3 | 4, false) => format!("[FILLS {role} {individual}]"),
        (5 | 6, false) => format!("[AND [FILLS {role} {individual}] [ALL {role} {}]]", operand()),
        (5..=10, _) => format!("[ALL {role} {}]", operand()),
        _ => format!("[AND {} {}]", operand(), operand()),
    }
}

/// Calls `check` with bases in the language, and some concepts for each.
fn for_structural_bases(count: u64, mut check: impl FnMut(&Case, &[String])) {
    for seed in seeds(count) {
        let (rng, clashes) = (&mut Rng::with_seed(seed), seed % 2 == 0);
        let mut lines = vec![["", "# unique names", "[DIFFERENT a b]"][rng.usize(..3)].to_owned()];
        for name in 2..9 {
            let (sign, depth) = (["==", "==", "<="][rng.usize(..3)], rng.u32(1..=2));
            lines.push(format!("N{name} {sign} {}", concept(rng, clashes, name, depth)));
        }
        for individual in ["a", "b", "c"] {
            lines.push(format!("{individual} : {}", concept(rng, clashes, 9, 3)));
        }
        let concepts: Vec<String> =
            (0..5).map(|depth| concept(rng, clashes, 9, depth % 3)).collect();
        check(&Case::read(&lines.join("\n")).unwrap(), &concepts);
    }
}

/// Everything that a prover says about a base and some concepts.
fn answers(prover: &mut Prover, concepts: &[String]) -> Vec<String> {
    let mut read = |text: &String| parse_concept(prover.kb_mut(), text, &mut Vec::new()).unwrap();
    let concepts: Vec<_> = concepts.iter().map(&mut read).collect();
    let Ok(hierarchy) = prover.hierarchy() else {
        return vec![format!("{:?}", prover.consistent())];
    };
    let members = |groups: &[_]| {
        let mut members: Vec<_> =
            groups.iter().map(|&group| &hierarchy.groups[group].members).collect();
        members.sort();
        format!("{members:?}")
    };
    let place = |group: &Option<_>| {
        group.map(|group| members(&[group]) + &members(&hierarchy.groups[group].parents))
    };
    let mut answers: Vec<_> =
        hierarchy.group_of.iter().map(|group| format!("{:?}", place(group))).collect();
    answers.extend(prover.types().unwrap().iter().map(|(_, groups)| members(groups)));
    for &c in &concepts {
        answers.extend(concepts.iter().map(|&d| format!("{:?}", prover.subsumes(c, d))));
        answers
            .extend(prover.kb().own_individuals().map(|a| format!("{:?}", prover.instance(a, c))));
    }
    answers
}

#[test]
fn the_matcher_agrees_with_the_tableau() {
    let mut handed_on = 0;
    for_structural_bases(600, |case, concepts| {
        let mut provers = [Engine::Auto, Engine::Tableau].map(|engine| case.prover(engine));
        let [ours, theirs] = provers.each_mut().map(|prover| answers(prover, concepts));
        assert_eq!(ours, theirs, "\n{}\n{concepts:?}", case.text);
        handed_on += usize::from(provers[0].engine_used() != Engine::Structural);
    });
    assert!(100 * handed_on < seeds(600).count(), "{handed_on}");
}

#[test]
fn canonical_forms_are_equal_exactly_for_equivalent_concepts() {
    let mut equivalent_pairs = 0;
    for_structural_bases(300, |case, concepts| {
        let mut judge = case.prover(Engine::Tableau);
        for pair in concepts.windows(2) {
            let texts = [format!("[AND {} {}]", pair[0], pair[1]), pair[1].clone()];
            let [left, right] = texts.each_ref().map(|text| normal_form(case, text).unwrap());
            let [c, d] = texts
                .each_ref()
                .map(|text| parse_concept(judge.kb_mut(), text, &mut Vec::new()).unwrap());
            let Ok(equivalent) = judge.subsumes(d, c) else { return };
            assert!(left.is_canonical() && right.is_canonical());
            assert_eq!(left == right, equivalent, "\n{}\n{texts:?}", case.text);
            equivalent_pairs += usize::from(equivalent);
        }
    });
    assert!(equivalent_pairs > 100, "{equivalent_pairs}");
}

#[test]
fn any_form_is_equivalent_reads_back_as_itself_and_ignores_the_order_of_axioms() {
    let dialects = [Dialect::Structural, Dialect::Alc, Dialect::Shiq, Dialect::Sroiq];
    let more = |generator: &mut Generator| {
        vec![format!("Z {} {}", generator.pick(&["==", "<="]), generator.concept(3))]
    };
    for_all(&dialects, 100, more, |case| {
        let form = normal_form(case, "[AND Z [NOT A]]")?.to_string();
        require!(form.lines().all(|line| line.chars().count() <= 80), "{form} is too wide");
        let again = normal_form(case, &form)?.to_string();
        require!(again == form, "{form} becomes {again}");
        let reversed: Vec<&str> = case.text.lines().rev().collect();
        let other = normal_form(&Case::read(&reversed.join("\n"))?, "[AND Z [NOT A]]")?.to_string();
        require!(other == form, "{form} is {other} with the axioms reversed");
        let claim = Case::read(&format!("{}\nexpect [AND Z [NOT A]] == {form}", case.text))?;
        let sentence = &claim.kb.expectations[0].sentence;
        require!(claim.prover(Engine::Tableau).follows(sentence)?, "{form} means something else");
        Ok(())
    });
}
