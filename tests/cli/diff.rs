//! `diff`.

use serde_json::json;

use crate::harness::{Folder, Run, snapshot};

fn diff(old: &str, new: &str, flags: &str) -> Run {
    Folder::with(&[("old.dl", old), ("new.dl", new)]).run(&format!("diff old.dl new.dl {flags}"))
}

#[test]
fn rewriting_shows_nothing() {
    for (old, new) in [
        ("A ⊑ B\nB ⊑ C\nA(x)", "x : A\nB <= C\nA <= [AND B C]"),
        ("A ≐ B and r only C", "A ⊑ B\nA ⊑ not r some not C\nB and r only C ⊑ A"),
        ("[DISJOINT A B]\n[DOMAIN :r A]", "B ⊑ not A\nr some Thing ⊑ A"),
        ("r(a, b)\n[SYMMETRIC :r]", "r(b, a)\n:r ⊑ inverse r"),
        ("A(?x) & r(?x, ?y) => B(?y)", "r(?b, ?a) & A(?b) => B(?a)"),
    ] {
        assert_eq!(diff(old, new, "").exits(0).text(), "");
        assert_eq!(diff(new, old, "--format json").exits(0).json()["answer"], "yes");
    }
}

#[test]
fn every_kind_of_change_is_listed() {
    let old = "Oak ⊑ Tree\nIvy ⊑ Tree\nElm ⊑ Tree\nWood ⊑ Tree\nMoss ⊑ Plant\nIvy(wall)";
    let new =
        "Oak ⊑ Tree\nIvy ⊑ Vine\nElm ⊑ Nothing\nWood ≐ Tree\nTree ⊑ Plant\nOak(wall)\nOak(park)";
    snapshot("diff_text", &diff(old, new, "").exits(1).text());
    snapshot("diff_markdown", &diff(old, new, "--format markdown").exits(1).text());
    let report = diff(old, new, "--format json").exits(1).json();
    assert_eq!(report["concepts_removed"], json!(["Moss"]));
    assert_eq!(report["subsumptions_lost"], json!([["Ivy", "Tree"], ["Moss", "Plant"]]));
    assert_eq!(report["equivalences_gained"], json!([["Tree", "Wood"]]));
    assert_eq!(report["unsatisfiable_gained"], json!(["Elm"]));
    assert_eq!(report["types_gained"], json!([["park", "Oak"], ["wall", "Oak"]]));
}

#[test]
fn a_link_that_became_indirect_is_not_lost() {
    let run = diff("A ⊑ C\nB ⊑ C", "A ⊑ B\nB ⊑ C", "").exits(1);
    assert_eq!(run.text(), "+ A ⊑ B\n");
}

#[test]
fn a_change_that_leaves_the_taxonomy_alone_still_counts() {
    let run = diff("A ⊑ r min 2", "A ⊑ r min 3", "").exits(1);
    assert_eq!(run.text(), "+ A ⊑ r min 3  (new.dl:1)\n");
    diff("A ⊑ r some B\nb ⊑ B", "A ⊑ r some b\nb ⊑ B", "").exits(1);
}

#[test]
fn an_inconsistent_version_is_named() {
    diff("A(x)", "A(x)\nnot A(x)", "").exits(4).says("new.dl is inconsistent");
}

#[test]
fn rules_that_differ_in_where_a_variable_stands_are_not_the_same() {
    diff("r(?x, ?y) => A(?x)", "r(?x, ?y) => A(?y)", "").exits(1).says("A(?y)");
}

#[test]
fn an_axiom_that_the_taxonomy_shows_is_not_listed_twice() {
    let run = diff("A ⊑ B\nC ⊑ D\nE ⊑ D", "A ⊑ B and D\nC ⊑ Nothing\nE ⊑ D", "").exits(1);
    assert_eq!(run.text(), "+ A ⊑ D\n+ C is unsatisfiable\n");
}

#[test]
fn a_version_may_be_a_folder_and_only_one_standard_input() {
    let folder = Folder::with(&[("old/a.dl", "A ⊑ B"), ("new/a.md", "```dl\nA ⊑ B\n```")]);
    folder.run("diff old new").exits(0);
    folder.run("diff - -").exits(2).says("only one");
}

#[test]
fn obsolete_marks_and_labels_are_listed_but_are_no_change_of_meaning() {
    let old = "[Term]\nid: EX:1\nname: cart\n\n[Term]\nid: EX:2\nname: waggon\n";
    let new = "[Term]\nid: EX:1\nname: cart\nis_obsolete: true\n\n[Term]\nid: EX:2\nname: wagon\n";
    let folder = Folder::with(&[("old.obo", old), ("new.obo", new)]);
    let listed = "~ cart is now obsolete\n~ label of EX:2: \"waggon\" → \"wagon\"\n";
    assert_eq!(folder.run("diff old.obo new.obo").exits(0).text(), listed);
    folder.run("diff old.obo new.obo --format markdown").says("No change in meaning").says(listed);
    let report = folder.run("diff new.obo old.obo --format json").exits(0).json();
    assert_eq!(report["obsolete_lost"], json!(["http://purl.obolibrary.org/obo/EX_1"]));
    assert_eq!(report["labels_changed"][0]["new"], json!(["waggon"]));
    folder.run("convert new.obo -o copy.dl").exits(0);
    assert_eq!(folder.run("diff new.obo copy.dl").exits(0).text(), "");
}

#[test]
fn a_large_change_is_summed_up_for_a_comment() {
    let links = |parent: &dyn Fn(usize) -> String| {
        (0..10_000).map(|number| format!("C{number} ⊑ {}\n", parent(number))).collect::<String>()
    };
    let moved = links(&|number| format!("P{}", if number < 9_900 { 1 } else { number % 50 }));
    let run = diff(&links(&|_| "Old".into()), &(moved + "Old ⊑ Nothing"), "--format markdown");
    snapshot("diff_markdown_large", &run.exits(1).text());
}

#[test]
fn a_base_means_the_same_as_its_conversion() {
    let folder = Folder::with(&[]);
    for sample in ["cafe.dl", "cafe.krss", "cafe.obo", "cafe.omn", "cafe.ttl"] {
        let path = format!("tests/cli/samples/{sample}");
        folder.copy(&path);
        for syntax in ["dl", "ofn"] {
            folder.run(&format!("convert {path} --to {syntax} -o copy.{syntax}")).exits(0);
            folder.run(&format!("diff {path} copy.{syntax}")).exits(0);
        }
    }
}
