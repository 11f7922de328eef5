//! Each code of `check`: when it is reported, and when it stays quiet.

use crate::harness::{Folder, snapshot};

/// Each finding as its code, line and names.
pub fn findings(base: &str, flags: &str) -> Vec<String> {
    let report =
        Folder::with(&[("base", base)]).run(&format!("check base --format json {flags}")).json();
    let findings = report["findings"].as_array().unwrap().iter().map(|finding| {
        let names = finding["names"].as_array().unwrap().iter().map(|name| name.as_str().unwrap());
        let names = names.collect::<Vec<_>>().join(" ");
        format!("{} {} {names}", finding["code"].as_str().unwrap(), finding["line"]).trim().into()
    });
    findings.collect()
}

#[track_caller]
fn assert_findings(base: &str, expected: &[&str]) {
    assert_eq!(findings(base, ""), expected, "in:\n{base}");
}

#[test]
fn an_inconsistency_cites_only_the_axioms_that_cause_it() {
    let folder = Folder::with(&[("a.dl", "A ⊑ B\nC ⊑ B\nA(x)\nC(y)\nnot B(x)\nexpect A ⊑ C\n")]);
    snapshot("check_inconsistent", &folder.run("check a.dl").exits(1).text());
    folder.run("check a.dl --update --snapshot new").exits(1);
    assert!(!folder.path("new").exists());
}

#[test]
fn a_concept_that_only_needs_an_unsatisfiable_one_is_no_root() {
    let root = "Z ⊑ P and not P\n";
    for derived in ["A ⊑ r some Z", "A ⊑ r only Z\nA ⊑ r min 1", "A ⊑ Z or s some Z", "A ≐ Z"]
    {
        assert_findings(&format!("{root}{derived}"), &["unsatisfiable 1 Z"]);
    }
}

#[test]
fn a_descendant_with_a_fault_of_its_own_is_a_root_too() {
    let base = "A ⊑ Nothing\nB ⊑ A\nB ⊑ P and not P\nC ⊑ B";
    assert_findings(base, &["unsatisfiable 1 A", "unsatisfiable 3 B"]);
}

#[test]
fn roots_may_share_an_axiom() {
    let base = "[DISJOINT P Q]\nA ⊑ P and Q\nB ⊑ P and Q";
    assert_findings(base, &["unsatisfiable 2 A", "unsatisfiable 3 B"]);
}

#[test]
fn a_root_with_two_faults_is_reported_once() {
    assert_findings("A ⊑ Nothing\nA ⊑ P and not P\nB ⊑ A", &["unsatisfiable 1 A"]);
}

#[test]
fn expectations_are_tested_both_ways() {
    let base = "A ⊑ B\nB ⊑ C\nexpect A ⊑ C\nexpect-not C ⊑ A\nexpect C ⊑ B\nexpect-not A ⊑ C\n";
    assert_findings(base, &["failed-expectation 5 B C", "failed-expectation 6 A C"]);
    let run = Folder::with(&[("a.dl", base)]).run("check a.dl --update").exits(1);
    snapshot("check_expectations", &run.text());
}

const UNDECIDABLE: &str = "A ⊑ size min 2 xsd:undefined\n";

#[test]
fn an_expectation_that_gave_up_is_never_a_pass() {
    let folder = Folder::with(&[("a.dl", &format!("{UNDECIDABLE}expect-not A ⊑ B"))]);
    assert_eq!(folder.run("check a.dl --format json").exits(3).json()["answer"], "gave-up");
    folder.run("check a.dl --baseline accepted --update").exits(3).says("gave up on whether A ⊑ B");
    folder.run("check a.dl --allow undecided").exits(3);
    folder.run("check a.dl --warn undecided --engine structural").exits(3);
    folder.run("check a.dl --ignore-unsupported").exits(0).says("warning: unsupported axiom");
}

#[test]
fn an_unsupported_axiom_that_changes_nothing_is_a_warning() {
    let base = "[TRANSITIVE :r]\nA ⊑ r max 1\nexpect-not A ⊑ B\n";
    let open = format!("{base}expect-not A ⊓ r some r some B ⊑ r only B");
    let folder = Folder::with(&[("a.dl", base), ("open.dl", &open)]);
    folder.run("check a.dl").exits(0).says("warning: unsupported axiom");
    folder.run("check open.dl").exits(3).says("open.dl:2:1 could change the answer");
}

#[test]
fn an_error_stands_beside_an_unsupported_axiom() {
    let folder = Folder::with(&[("a.dl", &format!("{UNDECIDABLE}B ⊑ Nothing"))]);
    folder.run("check a.dl").exits(1).says("error[unsatisfiable]").says("error[undecided]");
}

#[test]
fn equivalences_are_reported_unless_stated() {
    assert_findings("A ≐ r some C\nB ≐ r some C", &["unstated-equivalence 2 A B"]);
    let ranged = "A ≐ r some C\nB ≐ r some Thing\n[RANGE :r C]";
    assert_findings(ranged, &["unstated-equivalence 2 A B"]);
    assert_findings("A ≐ B or not B", &["unstated-equivalence 1 A"]);
    assert_findings("A ≐ B\nC ≐ B\nThing ⊑ D\nE ≐ Thing", &[]);
    let owl = "Prefix(:=<urn:x:>) Ontology(EquivalentClasses(ObjectSomeValuesFrom(:r :C) :A :B))";
    assert_findings(owl, &[]);
}

#[test]
fn a_cycle_is_one_finding() {
    assert_findings("A ⊑ B\nB ⊑ C and D\nC ⊑ A\nE ⊑ A", &["subclass-cycle 3 A B C"]);
    assert_findings("A ⊑ r some A", &[]);
}

#[test]
fn a_slip_of_the_hand_is_a_likely_typo() {
    for typo in ["Doctr", "Dcotor", "Doctors", "doctor", "Docter"] {
        let base = format!("Doctor ⊑ Person\nSurgeon ⊑ {typo}");
        assert_findings(&base, &[&format!("likely-typo 2 {typo} Doctor")]);
    }
    for typo in ["Seperete", "Sepatare", "Sepparete"] {
        let base = format!("Separate ⊑ State\nA ⊑ {typo}\nB ⊑ {typo}");
        assert_findings(&base, &[&format!("likely-typo 3 {typo} Separate")]);
    }
    assert_findings("Dog ⊑ Pet\nPug ⊑ Small and\n  Dgo", &["likely-typo 3 Dgo Dog"]);
    assert_findings("[DOMAIN :treats A]\nB ⊑ traets some A", &["likely-typo 2 traets treats"]);
    assert_findings("Doctor ⊑ Person\nexpect-not Docter ⊑ Nurse", &["likely-typo 2 Docter Doctor"]);
}

#[test]
fn names_that_are_alike_by_design_are_no_typos() {
    let pairs = [
        "Male Female",
        "Cat Car",
        "Wine Wind",
        "Mother Other",
        "Typical Atypical",
        "R1234 X1234",
        "Level1 Level2",
        "Level1 Level12",
        "VitaminC VitaminD",
        "plan-a plan-b",
        "Grandmother Grandfather",
        "Hypertension Hypotension",
        "Electron Electronic",
    ];
    for (defined, used) in pairs.map(|pair| pair.split_once(' ').unwrap()) {
        assert_findings(&format!("{defined} ⊑ P\nQ ⊑ {used}"), &[]);
    }
    assert_findings("Doctor ⊑ Person\nA ⊑ Docter\nB ⊑ Docter\nC ⊑ Docter\nD ⊑ Docter", &[]);
}

#[test]
fn a_live_term_may_not_use_an_obsolete_one() {
    let base = r#"Prefix(:=<urn:x:>) Ontology(
        AnnotationAssertion(owl:deprecated :Old "true"^^xsd:boolean)
        SubClassOf(:Old :Retired)
        SubClassOf(:New ObjectSomeValuesFrom(:r :Old)))"#;
    assert_findings(base, &["deprecated-use 4 urn:x:Old urn:x:New"]);
    Folder::with(&[("a.ofn", base)]).run("check a.ofn").exits(0).says("because of this axiom");
}

#[test]
fn redundant_parents_are_off_unless_asked_for() {
    let base = "A ⊑ B\nB ⊑ C\nA ⊑ C\nD ≐ B and r some C\nE ⊑ D\nE ⊑ B\nF ⊑ B and G";
    assert_findings(base, &[]);
    let expected = ["redundant-parent 3 A C", "redundant-parent 6 E B"];
    assert_eq!(findings(base, "--warn redundant-parent"), expected);
}

#[test]
fn flags_change_severities() {
    let folder = Folder::with(&[("cycle.dl", "A ⊑ B\nB ⊑ A"), ("empty.dl", "A ⊑ Nothing")]);
    folder.run("check cycle.dl").exits(0).says("warning[subclass-cycle]");
    folder.run("check cycle.dl --deny subclass-cycle").exits(1).says("error[subclass-cycle]");
    folder.run("check cycle.dl --strict").exits(1);
    folder.run("check cycle.dl --strict --allow likely-typo,subclass-cycle").exits(0);
    folder.run("check empty.dl --warn unsatisfiable").exits(0).says("warning[unsatisfiable]");
    folder.run("check empty.dl --allow unsatisfied").exits(2).says("unsatisfiable");
}
