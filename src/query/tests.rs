//! Patterns with known answers, on both sides of the boundary of what is decided.

use super::{Cell, Query};
use crate::budget::GaveUp;
use crate::error::Error;
use crate::properties::Case;
use crate::reasoner::{Engine, Membership, Prover};
use crate::syntax::{Printer, parse_pattern};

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
    let kb = prover.kb();
    let text = |&cell: &Cell| match cell {
        Cell::Individual(individual) => kb.names.individuals[individual].to_owned(),
        Cell::Value(literal) => Printer::exact(kb).literal(literal),
    };
    rows.iter().map(|row| row.iter().map(text).collect::<Vec<_>>().join(" ")).collect()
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

const WEIGHTS: &str = "[DATA-ROLE :w]; w(anvil, 40); w(safe, 40.0); w(cat, 4); w(ship, 1.0e6)";

#[test]
fn values_are_selected_compared_and_joined_by_value() {
    assert_eq!(rows(WEIGHTS, "w(?x, ?w)", &["w"]), ["4", "40", "1.0e6"]);
    assert_eq!(rows(WEIGHTS, "w(?x, ?w) & ?w > 10", &["x"]), ["anvil", "safe", "ship"]);
    assert_eq!(rows(WEIGHTS, "w(?x, ?w) & ?w != 40", &["x", "w"]), ["cat 4", "ship 1.0e6"]);
    assert_eq!(rows(WEIGHTS, "w(?x, ?w) & w(anvil, ?w)", &["x"]), ["anvil", "safe"]);
    assert_eq!(rows(WEIGHTS, "w(?x, ?v) & w(safe, ?w) & ?v < ?w", &["x"]), ["cat"]);
    assert_eq!(rows("n(a, \"ant\"); n(b, \"yak\")", "n(?x, ?n) & ?n > \"m\"", &["x"]), ["b"]);
}

#[test]
fn an_inferred_value_is_selected_and_an_unknown_one_is_not() {
    let base = "[DATA-ROLE :w]; a : w value 3; b : w some xsd:integer[> 4, < 6]; \
        c : w some xsd:integer[> 10]; d : w some xsd:integer[> 0, < 3]";
    assert_eq!(rows(base, "w(?x, ?w)", &["x", "w"]), ["a 3", "b 5"]);
    assert_eq!(rows(base, "w(?x, ?w) & ?w > 4", &["x"]), ["b", "c"]);
    assert_eq!(rows(base, "w(?x, ?w) & w(c, ?w)", &["x"]), ["c"]);
    assert_eq!(rows(base, "w(?x, ?v) & w(a, ?w) & ?v > ?w", &["x"]), ["b", "c"]);
}

#[test]
fn too_few_values_force_a_join() {
    let base = |datatype| format!("[DATA-ROLE :p]; T <= p some {datatype}; T(a); T(b); T(c)");
    let shared = "p(a, ?v) & p(b, ?v) | p(a, ?v) & p(c, ?v) | p(b, ?v) & p(c, ?v)";
    assert_eq!(holds(&base("xsd:boolean"), shared), Ok(Membership::Yes));
    assert_eq!(holds(&base("xsd:string"), shared), Ok(Membership::DontKnow));
    let apart = "[DATA-ROLE :p]; [FUNCTIONAL :p]; p(a, 1); p(b, 2)";
    assert_eq!(holds(apart, "p(a, ?v) & p(b, ?v)"), Ok(Membership::No));
}

#[test]
fn comparing_two_unknown_values_gives_up() {
    let base = "[DATA-ROLE :p]; a : p some xsd:integer[> 5]; b : p some xsd:integer[< 5]";
    let answer = holds(base, "p(a, ?v) & p(b, ?w) & ?v > ?w");
    assert!(matches!(answer, Err(Error::GaveUp(GaveUp::Unsupported(_)))), "{answer:?}");
}
