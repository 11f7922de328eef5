//! Patterns with known answers, on both sides of the boundary of what is decided.

use super::Query;
use crate::budget::GaveUp;
use crate::error::Error;
use crate::properties::Case;
use crate::reasoner::{Engine, Membership, Prover};
use crate::syntax::parse_pattern;

fn ask<T>(
    base: &str,
    pattern: &str,
    selected: &[&str],
    question: impl FnOnce(&mut Query<'_>) -> Result<T, Error>,
) -> Result<(T, Prover), Error> {
    let mut prover = Case::read(&base.replace(';', "\n"))?.prover(Engine::Auto);
    let pattern = parse_pattern(prover.kb_mut(), pattern, &mut Vec::new())?;
    let answer = question(&mut Query::new(&mut prover, &pattern, selected)?)?;
    Ok((answer, prover))
}

fn holds(base: &str, pattern: &str) -> Result<Membership, Error> {
    Ok(ask(base, pattern, &[], |query| query.holds())?.0)
}

fn rows(base: &str, pattern: &str, selected: &[&str]) -> Vec<String> {
    let (rows, prover) = ask(base, pattern, selected, |query| query.rows()).unwrap();
    let names = &prover.kb().names.individuals;
    rows.iter().map(|row| row.iter().map(|&a| &names[a]).collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn a_variable_that_is_not_selected_may_be_unnamed() {
    let base = "b : r some A; r(a, c); A(c)";
    assert_eq!(rows(base, "r(?x, ?y) & A(?y)", &["x"]), ["a", "b"]);
    assert_eq!(rows(base, "r(?x, ?y) & A(?y)", &["x", "y"]), ["a c"]);
}

#[test]
fn a_union_can_hold_where_none_of_its_parts_does() {
    assert_eq!(rows("a : A or B; A(b); C(c)", "A(?x) | B(?x)", &["x"]), ["a", "b"]);
    assert_eq!(holds("A(a) | A(b)", "A(?x)"), Ok(Membership::Yes));
    assert!(rows("A(a) | A(b)", "A(?x)", &["x"]).is_empty());
}

#[test]
fn two_colours_are_too_few_for_a_triangle_only() {
    let (colours, clash) =
        ("Thing <= R or G", "R(?x) & e(?x, ?y) & R(?y) | G(?x) & e(?x, ?y) & G(?y)");
    let path = format!("{colours}; e(a, b); e(b, c)");
    assert_eq!(holds(&path, clash), Ok(Membership::DontKnow));
    assert_eq!(holds(&format!("{path}; e(c, a)"), clash), Ok(Membership::Yes));
}

#[test]
fn a_cycle_is_matched_by_names_or_by_folding() {
    let triangle = "r(?x, ?y) & r(?y, ?z) & r(?z, ?x)";
    assert_eq!(holds("r(a, b); r(b, c); r(c, a)", triangle), Ok(Membership::Yes));
    assert_eq!(holds("a : s some (r Self)", triangle), Ok(Membership::Yes));
    assert_eq!(holds("r(a, b); r(b, c)", triangle), Ok(Membership::DontKnow));
    assert_eq!(holds("Thing <= r only r only Nothing", triangle), Ok(Membership::No));
}

#[test]
fn a_cycle_is_matched_along_the_paths_of_a_transitive_role() {
    let shortcut = "r(?x, ?y) & r(?y, ?z) & r(?x, ?z)";
    let base = "[TRANSITIVE :r]; a : s some (r some (r some Thing))";
    assert_eq!(holds(base, shortcut), Ok(Membership::Yes));
    let base = "[TRANSITIVE :r]; a : s some (A and r some (r some (B and r some C)))";
    assert_eq!(
        holds(base, &format!("A(?x) & C(?y) & B(?z) & {shortcut}")),
        Ok(Membership::DontKnow)
    );
    assert_eq!(holds(base, &format!("A(?x) & B(?y) & C(?z) & {shortcut}")), Ok(Membership::Yes));
    let base = "[TRANSITIVE :r]; [SYMMETRIC :r]; a : s some (r some Thing)";
    assert_eq!(holds(base, "r(?x, ?x)"), Ok(Membership::Yes));
}

#[test]
fn a_cycle_is_matched_along_a_chain() {
    let base = ":parent ∘ :brother <= :uncle; a : knows some (parent some (brother some Thing))";
    let triangle = "parent(?x, ?y) & brother(?y, ?z) & uncle(?x, ?z)";
    assert_eq!(holds(base, triangle), Ok(Membership::Yes));
}

#[test]
fn parallel_edges_are_matched_under_a_functional_role() {
    let base = ":r <= :f; :s <= :f; a : t some (r some A and s some B)";
    let both = "r(?x, ?y) & s(?x, ?y) & A(?y) & B(?y)";
    assert_eq!(holds(base, both), Ok(Membership::DontKnow));
    assert_eq!(holds(&format!("{base}; [FUNCTIONAL :f]"), both), Ok(Membership::Yes));
}

#[test]
fn a_cycle_that_every_finite_model_has_is_not_certain() {
    let base = "[TRANSITIVE :r]; A <= r some A; A(a)";
    assert_eq!(holds(base, "r(?x, ?x)"), Ok(Membership::DontKnow));
    assert_eq!(holds(base, "r(?x, ?y) & r(?y, ?x)"), Ok(Membership::DontKnow));
    let base = "A <= r some A and inverse r max 1; a : A and inverse r max 0";
    assert_eq!(holds(base, "r(?x, ?y) & r(?y, ?z) & r(?z, ?x)"), Ok(Membership::DontKnow));
}

#[test]
fn parallel_edges_that_only_counting_forces_give_up() {
    let base = ":r <= :f; :s <= :f; a : t some (r min 2 and s min 2 and f max 3)";
    let answer = holds(base, "r(?x, ?y) & s(?x, ?y)");
    assert!(matches!(answer, Err(Error::GaveUp(GaveUp::Unsupported(_)))), "{answer:?}");
}
