//! Keys and rules, in the base and as questions.

use super::{Engine, Prover};
use crate::error::Error;
use crate::kb::Axiom;
use crate::properties::Case;

fn read(text: &str) -> Case {
    Case::read(&text.replace("; ", "\n")).unwrap()
}

/// Whether the last statement follows from the others.
fn follows(base: &str, question: &str) -> Result<bool, Error> {
    let case = read(&format!("{base}; {question}"));
    let mut axioms: Vec<_> = case.kb.axioms.ids().collect();
    let question: &Axiom = &case.kb.axioms[axioms.pop().unwrap()];
    Prover::among(case.kb.clone(), axioms, Default::default()).entails(question)
}

#[track_caller]
fn assert_follow(base: &str, questions: &[(&str, bool)]) {
    for &(question, answer) in questions {
        assert_eq!(follows(base, question), Ok(answer), "{question}");
    }
}

#[test]
fn a_key_counts_values_that_no_literal_names() {
    let base = "[DATA-ROLE :id :age :flag]; P(a); P(b); \
                P ⊑ id exactly 1 xsd:string and age exactly 1 xsd:integer and flag some xsd:boolean";
    assert_follow(
        base,
        &[
            ("[KEY P :id]; [SAME a b]", false),
            ("[KEY P :id :flag]; [SAME a b]", false),
            ("[KEY Q :flag]; Q(a); [SAME a b]", false),
            ("[KEY P :flag]; [KEY P :age]; age(a, 7); age(b, 7); [SAME a b]", true),
            ("[KEY P :flag]; P(c); a : {b, c}", false),
            ("[KEY P :flag]; P(c); [DIFFERENT b c]; a : {b, c}", true),
            ("[KEY P :flag]; [DIFFERENT a b]; flag(a, true); flag(b, false)", true),
        ],
    );
}

#[test]
fn more_instances_than_values_are_found_by_counting() {
    for (range, size) in [
        ("xsd:integer[>= 1, <= 40]", 40),
        (r#"xsd:string[pattern "[A-F][1-5]"]"#, 30),
        (r#"xsd:gYear[>= "2001"^^xsd:gYear, <= "2001"^^xsd:gYear] or xsd:byte[< -110]"#, 19),
    ] {
        for seats in [size, size + 1] {
            let facts: String = (0..seats).map(|n| format!("Seat(s{n}); ")).collect();
            let base = format!("# unique names; Seat ⊑ row some ({range}); {facts}[KEY Seat :row]");
            assert_eq!(read(&base).prover(Engine::Auto).consistent(), Ok(seats == size), "{range}");
        }
    }
}

#[test]
fn an_instance_with_several_values_takes_several_of_them() {
    for (last, has_model) in [(19, false), (20, true)] {
        let facts: String = (0..10).map(|n| format!("Car(c{n}); ")).collect();
        let plates = format!("Car ⊑ plate min 2 xsd:integer[>= 1, <= {last}]; [KEY Car :plate]");
        let case = read(&format!("# unique names; {facts}{plates}"));
        assert_eq!(case.prover(Engine::Auto).consistent(), Ok(has_model));
    }
}

#[test]
fn a_key_follows_from_other_axioms() {
    let base = "[DATA-ROLE :id :code :age]; [KEY P :id]; [KEY P :r]; Q ⊑ P; :code ⊑ :id";
    assert_follow(
        base,
        &[
            ("[KEY Q :code :age]", true),
            ("[KEY Q :age]", false),
            ("[KEY Thing :id]", false),
            ("[DOMAIN :r P]; [KEY Thing :r]", true),
            ("[DOMAIN :code Q]; [KEY Thing :code]", true),
            ("[RANGE :age xsd:date]; [KEY Q :age]", false),
            ("R ⊑ {a}; [KEY R :age]", true),
            ("R ⊑ id only xsd:boolean; R ⊓ id value true ⊑ P; [KEY R :id]", false),
            ("R ⊑ id only xsd:boolean; id some xsd:boolean ⊑ P; [KEY R :id]", true),
        ],
    );
}

#[test]
fn keys_and_rules_know_that_the_top_data_role_has_every_value() {
    assert_follow(
        "P(a); P(b); Q(b)",
        &[
            ("[DATA-ROLE :owl:topDataProperty]; [KEY P :owl:topDataProperty]; Q(a)", true),
            ("owl:topDataProperty(?x, \"v\") ⇒ Q(?x); Q(a)", true),
        ],
    );
}

#[test]
fn a_rule_follows_if_it_holds_whatever_individuals_are_added() {
    let base = "Ripe(?x) ⇒ Sweet(?x) ∧ Soft(?x); Sweet ⊑ Good; [TRANSITIVE :in]; \
                has(?x, ?y) ∧ Good(?y) ⇒ Glad(?x)";
    assert_follow(
        base,
        &[
            ("Ripe(?fruit) ⇒ Soft(?fruit)", true),
            ("has(?x, ?y) ∧ Ripe(?y) ⇒ Glad(?x)", true),
            ("(has some Ripe)(?x) ⇒ Glad(?x)", false),
            ("Soft(?x) ⇒ Ripe(?x)", false),
            ("in(?x, ?y) ∧ in(?y, ?z) ⇒ in(?x, ?z)", true),
            ("Ripe(?x) ∧ (not Soft)(?y) ⇒ ¬[SAME ?x ?y]", true),
            ("Ripe(?x) ∧ Ripe(?y) ⇒ ¬[SAME ?x ?y]", false),
            ("# unique names; Thing ⊑ {a, b}; Ripe(?x) ⇒ Glad(?x)", false),
        ],
    );
}

#[test]
fn a_rule_about_values_follows_if_it_holds_in_every_cell() {
    let base = "[DATA-ROLE :age]; age(?x, ?n) ∧ ?n > 17 ⇒ Adult(?x); \
                age(?x, ?n) ∧ age(?y, ?m) ∧ ?n > ?m ⇒ older(?x, ?y)";
    assert_follow(
        base,
        &[
            ("age(?a, ?i) ∧ age(?b, ?j) ∧ ?j < ?i ⇒ older(?a, ?b)", true),
            ("age(?x, ?n) ∧ age(?y, ?m) ∧ ?n >= ?m ⇒ older(?x, ?y)", false),
        ],
    );
    assert_follow(
        base.split_once("; age(?x, ?n) ∧ age").unwrap().0,
        &[
            ("age(?x, ?n) ∧ ?n >= 18 ⇒ Adult(?x)", true),
            ("age(?x, ?n) ∧ ?n >= 17 ⇒ Adult(?x)", false),
            ("age(?x, ?n) ∧ Adult(?x) ⇒ ?n > 17", false),
            ("Adult ⊑ age only xsd:integer[>= 18]; age(?x, ?n) ∧ Adult(?x) ⇒ ?n > 17", true),
        ],
    );
    assert_follow(
        "[DATA-ROLE :age]; age(?x, ?n) ∧ ?n >= 18 ⇒ Adult(?x)",
        &[
            ("age(?x, ?n) ∧ ?n > 17 ⇒ Adult(?x)", false),
            ("[RANGE :age xsd:int]; age(?x, ?n) ∧ ?n > 17 ⇒ Adult(?x)", true),
        ],
    );
}

#[test]
fn a_rule_with_no_individual_to_apply_to_leaves_the_base_structural() {
    let mut prover = read("A ⊑ B; r(?x, ?y) ⇒ A(?y); [KEY A :r]").prover(Engine::Structural);
    assert_eq!(prover.hierarchy().map(|hierarchy| hierarchy.groups.len()), Ok(3));
}
