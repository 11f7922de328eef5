//! Query answers against a search for small models.

use super::random::{Dialect, Generator};
use super::small_models::{Grounding, tuples};
use super::{Case, Verdict, for_all, require};
use crate::budget::GaveUp;
use crate::error::Error;
use crate::kb::{Axiom, Formula, Id, Individual, KnowledgeBase};
use crate::query::{Cell, Query};
use crate::reasoner::{Engine, Membership};
use crate::syntax::parse_pattern;

const VARIABLES: [&str; 3] = ["?x", "?y", "?z"];
/// The line of a case that holds its pattern starts with this.
const PATTERN: &str = "# query ";

/// Some facts to match, and a pattern.
fn facts_and_pattern(generator: &mut Generator) -> Vec<String> {
    let atom = |generator: &mut Generator, variables: &[&str]| {
        let (a, b) = (generator.term(variables), generator.term(variables));
        match generator.rng.u32(..6) {
            depth @ 0..=1 => format!("{}({a})", generator.concept(depth)),
            _ => format!("{}({a}, {b})", generator.role_name()),
        }
    };
    let mut lines: Vec<String> =
        (0..generator.rng.usize(..6)).map(|_| atom(generator, &[])).collect();
    let disjuncts = (0..generator.rng.usize(1..=5).div_ceil(3)).map(|_| {
        let atoms = (0..generator.rng.usize(1..=4)).map(|_| atom(generator, &VARIABLES));
        atoms.collect::<Vec<_>>().join(" ∧ ")
    });
    lines.push(format!("{PATTERN}{}", disjuncts.collect::<Vec<_>>().join(" ∨ ")));
    lines
}

/// Whether some model of at most `size` elements has a match for the row or, with `false`, has
/// none.
fn has_model(
    kb: &KnowledgeBase,
    pattern: &Formula,
    row: &[Option<Individual>],
    matched: bool,
    size: usize,
) -> bool {
    (1..=size).any(|size| {
        let mut grounding = Grounding::new(kb, size, Some(&Axiom::Rule(pattern.clone().into())));
        let matches = grounding.matches(pattern, row);
        grounding.solve(if matched { matches } else { !matches }).is_some()
    })
}

#[derive(Debug, Default)]
struct Tally {
    certain: usize,
    refuted: usize,
    gave_up: usize,
}

/// A certain row has no small countermodel. Any other row has one, since these bases are small,
/// unless chains, or inverses and counting, leave only infinite models without a match.
fn rows_are_right(case: &Case, tally: &mut Tally) -> Verdict {
    let Some(text) = case.text.lines().find_map(|line| line.strip_prefix(PATTERN)) else {
        return Ok(());
    };
    let counts = ["FUNCTIONAL", "AT-MOST", "EXISTS"].iter().any(|word| case.text.contains(word));
    let has_chains = case.text.contains("TRANSITIVE") || case.text.contains('∘');
    let may_be_infinite = has_chains || counts && case.text.contains("INVERSE");
    let agree = |is_entailed: bool, has_model: bool| {
        if has_model { !is_entailed } else { is_entailed || may_be_infinite }
    };
    let mut kb = case.kb.clone();
    let Ok(pattern) = parse_pattern(&mut kb, text, &mut Vec::new()) else { return Ok(()) };
    let case = Case { kb, text: String::new() };
    let (kb, everyone) = (&case.kb, case.kb.named_individuals().collect::<Vec<_>>());
    let names: Vec<_> =
        VARIABLES.iter().filter(|name| text.contains(**name)).map(|name| &name[1..]).collect();
    for selected in (0..=names.len().min(2)).map(|count| &names[..count]) {
        let mut prover = case.prover(Engine::Auto);
        let rows =
            match Query::new(&mut prover, &pattern, selected).and_then(|mut query| query.rows()) {
                Err(Error::Inconsistent) => return Ok(()),
                Err(Error::GaveUp(GaveUp::Unsupported(_) | GaveUp::Limit(_))) => {
                    tally.gave_up += 1;
                    continue;
                }
                rows => rows?,
            };
        for row in tuples(&everyone, selected.len()) {
            let mut bound = vec![None; kb.names.variables.len()];
            for (variable, &value) in
                selected.iter().filter_map(|name| kb.names.variables.find(name)).zip(&row)
            {
                bound[variable.index()] = Some(value);
            }
            let is_certain = rows.contains(&row.iter().copied().map(Cell::Individual).collect());
            let is_refuted = has_model(kb, &pattern, &bound, false, if is_certain { 4 } else { 9 });
            require!(
                agree(is_certain, is_refuted),
                "{selected:?} = {row:?} is certain: {is_certain}"
            );
            *if is_certain { &mut tally.certain } else { &mut tally.refuted } += 1;
            if selected.is_empty() {
                let is_excluded =
                    Query::new(&mut prover, &pattern, &[])?.holds()? == Membership::No;
                let can_match =
                    has_model(kb, &pattern, &bound, true, if is_excluded { 4 } else { 9 });
                require!(agree(is_excluded, can_match), "the answer is no: {is_excluded}");
            }
        }
    }
    Ok(())
}

#[test]
fn query_answers_agree_with_the_search_for_small_models() {
    let dialects =
        [Dialect::El, Dialect::Horn, Dialect::Alc, Dialect::Shiq, Dialect::Roles, Dialect::Boolean];
    let mut tally = Tally::default();
    for_all(&dialects, 15, facts_and_pattern, |case| rows_are_right(case, &mut tally));
    assert!(
        tally.certain > 40 && tally.refuted > 40 && tally.gave_up * 20 < tally.certain,
        "{tally:?}"
    );
}

/// A path of unnamed elements, role axioms that may close it, and a pattern with a cycle.
fn path_and_cycle(generator: &mut Generator) -> Vec<String> {
    let [q, r, s] = [(); 3].map(|()| generator.pick(&["r", "s", "t"]));
    let axioms = ["[TRANSITIVE :t]", ":r <= :t", ":s <= :t", ":s <= [INVERSE :t]", ":r ∘ :s <= :t"];
    let mut lines: Vec<String> = axioms.map(String::from).into();
    lines.retain(|_| generator.rng.u8(..3) > 0);
    lines.push(format!("{PATH}{q} [SOME :{r} {}]]]", generator.concept(0)));
    let cycle = match generator.rng.u8(..4) {
        0 => format!("{s}(?x, ?y) ∧ t(?x, ?y)"),
        1 => format!("{s}(?x, ?y) ∧ t(?y, ?x)"),
        2 => format!("{q}(?x, ?y) ∧ {s}(?y, ?z) ∧ t(?x, ?z)"),
        _ => format!("t(?x, ?y) ∧ {s}(?y, ?z) ∧ t(?z, ?x)"),
    };
    lines.push(format!("{PATTERN}{cycle}"));
    lines
}

const PATH: &str = "a : [SOME :start [SOME :";

/// The same base with an anonymous individual for each element of the path.
fn with_anonymous_individuals(text: &str) -> Option<String> {
    let line = text.lines().find(|line| line.starts_with(PATH))?;
    let (first, rest) = line.strip_prefix(PATH)?.split_once(" [SOME :")?;
    let (second, concept) = rest.strip_suffix("]]]")?.split_once(' ')?;
    let facts = format!("start(a, '_:1')\n{first}('_:1', '_:2')\n{second}('_:2', '_:3')");
    Some(text.replace(line, &format!("{facts}\n'_:3' : {concept}")))
}

#[test]
fn a_cycle_is_matched_by_unnamed_elements_as_by_individuals() {
    let answer = |text: &str| {
        let mut prover = Case::read(text)?.prover(Engine::Auto);
        let pattern = text.lines().find_map(|line| line.strip_prefix(PATTERN)).unwrap_or("A(a)");
        let pattern = parse_pattern(prover.kb_mut(), pattern, &mut Vec::new())?;
        Query::new(&mut prover, &pattern, &[])?.holds()
    };
    let mut tally = Tally::default();
    for_all(&[Dialect::El, Dialect::Horn, Dialect::Shiq], 10, path_and_cycle, |case| {
        let other = with_anonymous_individuals(&case.text).unwrap_or_default();
        if let (Ok(one), Ok(other), false) = (answer(&case.text), answer(&other), other.is_empty())
        {
            require!(one == other, "{one:?}, but {other:?} with individuals");
        }
        rows_are_right(case, &mut tally)
    });
    assert!(tally.certain > 3 && tally.gave_up * 5 < tally.refuted, "{tally:?}");
}
