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
fn a_cycle_that_only_unnamed_elements_match_gives_up() {
    let base = "[TRANSITIVE :r]; a : s some (r some (r some Thing))";
    let answer = holds(base, "r(?x, ?y) & r(?y, ?z) & r(?x, ?z)");
    assert!(matches!(answer, Err(Error::GaveUp(GaveUp::Unsupported(_)))), "{answer:?}");
}
