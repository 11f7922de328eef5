//! `--why`, `--trace` and `query`.

use serde_json::json;

use crate::harness::{Folder, snapshot};

const BIRDS: &str = "\
Bird ⊑ Animal ⊓ ∃lays.Egg
Penguin ⊑ Bird ⊓ ¬Flier
Robin ⊑ Bird
Bird ⊓ Small ⊑ Flier
Penguin(pip)
Bird(wren)
chases(pip, wren)
";

fn birds() -> Folder {
    Folder::with(&[("birds.dl", BIRDS)])
}

#[test]
fn a_yes_lists_just_the_axioms_that_it_needs() {
    let run = birds().run("instance -k birds.dl pip '¬Small' --why --format json").exits(0);
    let axioms = run.json()["why"]["axioms"].as_array().unwrap().clone();
    assert_eq!(axioms.iter().map(|axiom| &axiom["line"]).collect::<Vec<_>>(), [5, 2, 4]);
    assert_eq!(axioms[0]["file"], "birds.dl");
}

#[test]
fn an_inconsistent_base_is_explained_whatever_was_asked() {
    let folder = Folder::with(&[("birds.dl", &format!("{BIRDS}Small(pip)\n"))]);
    let run = folder.run("subsumes -k birds.dl Robin Bird --why --format json").exits(4);
    assert_eq!(run.json()["why"]["axioms"].as_array().unwrap().len(), 4);
}

#[test]
fn dont_know_has_a_model_of_each_case() {
    let why =
        &birds().run("instance -k birds.dl wren Flier --why --format json").exits(1).json()["why"];
    assert_eq!(why["model"]["concepts"]["Flier"], json!(null));
    assert_eq!(why["other_model"]["concepts"]["Flier"], json!(["wren"]));
}

#[test]
fn a_countermodel_in_each_format() {
    let show = |format| {
        birds()
            .run(&format!("subsumes -k birds.dl Robin Flier --why --format {format}"))
            .exits(1)
            .stdout
    };
    snapshot("countermodel", &["text", "mermaid", "dot"].map(show).join("\n"));
}

#[test]
fn the_engines_own_trace_shows_choices_clashes_merges_and_blocks() {
    // The textbook's tableau has no rule for an asymmetric role.
    let folder = Folder::with(&[("loop.dl", "A ⊑ ∃r.A\n[ASYMMETRIC :t]")]);
    let concept = "(∀s.¬B ⊔ ∀s.C) ⊓ ∃s.(B ⊓ D) ⊓ ∃s.A ⊓ ≤1 s";
    let run = folder.run(&format!("satisfiable -k loop.dl '{concept}' --trace --quiet")).exits(0);
    snapshot("trace", &run.says("choice").says("clash").says("merge").says("block").stdout);
}

#[test]
fn rows_in_each_format() {
    let query = "query -k birds.dl 'lays(?bird, ?egg) & Egg(?egg)' --select '?bird'";
    assert_eq!(birds().run(&format!("{query} --format tsv")).exits(0).stdout, "pip\nwren\n");
    let rows = &birds().run(&format!("{query} --format json")).json()["rows"];
    assert_eq!(*rows, json!([["pip"], ["wren"]]));
    birds().run(query).says("(2 certain answers)");
}

#[test]
fn a_query_without_a_selection_has_three_answers() {
    let ask = |pattern: &str| birds().run(&format!("query -k birds.dl '{pattern}'"));
    ask("chases(?x, ?y) & ¬Small(?x)").exits(0).says("yes");
    ask("chases(?x, ?y) & Small(?y)").exits(1).says("don't know");
    ask("Penguin(?x) & Small(?x)").exits(1).says("no");
    ask("chases(pip, ?y) => Bird(?y)").exits(2).says("instance");
}

#[test]
fn a_query_on_an_inconsistent_base_has_no_rows() {
    let folder = Folder::with(&[("birds.dl", &format!("{BIRDS}Small(pip)\n"))]);
    for pattern in ["Bird(?x)", "Bird(?x) | Egg(?x)", "chases(?x, ?y) & chases(?y, ?x)"] {
        folder.run(&format!("query -k birds.dl '{pattern}'")).exits(4);
        folder.run(&format!("query -k birds.dl '{pattern}' --select '?x'")).exits(4);
    }
}
