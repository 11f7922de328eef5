//! Snapshots and baselines. Users keep these files, so the texts of format 1 here never change.

use crate::harness::Folder;

const BASE: &str = "\
Tea ⊑ Drink
Chai ≐ Tea and [FILLS :spice ginger] and [ALL :milk Hot] and [EXISTS 2 :spice]
Brew ≐ Drink
'Dry water' ⊑ Nothing
L0 ≐ [AND [ALL :left Tea] [ALL :right Tea]]
L1 ≐ [AND [ALL :left [AND L0 [ALL :up L0]]] [ALL :right [AND L0 [ALL :up L0]]]]
L2 ≐ [AND [ALL :left [AND L1 [ALL :up L1]]] [ALL :right [AND L1 [ALL :up L1]]]]
expect Drink ⊑ [AND Tea Hot]
";

const SNAPSHOT_1: &str = include_str!("format-1.snapshot");

const BASELINE_1: &str = "\
dlcheck baseline 1
failed-expectation\texpect Drink ⊑ [AND Tea Hot]
unsatisfiable\tDry water
";

const CHECK: &str = "check a.dl --snapshot snapshot --baseline baseline";

#[test]
fn format_1_is_written() {
    let folder = Folder::with(&[("a.dl", BASE)]);
    folder.run(&format!("{CHECK} --update")).exits(0);
    assert_eq!(folder.read("snapshot"), SNAPSHOT_1);
    assert_eq!(folder.read("baseline"), BASELINE_1);
}

#[test]
fn format_1_is_read_whatever_the_line_ends_and_the_order_of_axioms() {
    let reversed: Vec<&str> = BASE.lines().rev().collect();
    let folder = Folder::with(&[("a.dl", &reversed.join("\n\n"))]);
    folder.write("snapshot", SNAPSHOT_1.replace('\n', "\r\n"));
    folder.write("baseline", BASELINE_1.replace('\n', "\r\n"));
    folder.run(CHECK).exits(0).says("the baseline accepts 2 findings");
}

#[test]
fn a_later_format_is_refused_and_kept() {
    let folder = Folder::with(&[("a.dl", "A ⊑ B"), ("later", "dlcheck snapshot 2\n")]);
    folder.run("check a.dl --snapshot later --update").exits(2).says("format 2");
    folder.run("check a.dl --baseline later --update").exits(2).says("not a dlcheck baseline");
    folder.run("check a.dl --snapshot a.dl --update").exits(2).says("part of the base");
    assert_eq!(folder.read("later"), "dlcheck snapshot 2\n");
}

#[test]
fn a_changed_form_alone_makes_a_snapshot_stale() {
    let folder = Folder::with(&[("a.dl", "A ≐ r min 2")]);
    folder.run("check a.dl --snapshot snapshot").exits(1).says("missing");
    folder.run("check a.dl --snapshot snapshot --update").exits(0);
    folder.write("a.dl", "A ≐ r min 3");
    let run = folder.run("check a.dl --snapshot snapshot").exits(1);
    run.says("- A ≐ [EXISTS 2 :r]").says("+ A ≐ [EXISTS 3 :r]");
}

#[test]
fn a_baseline_accepts_old_findings_but_no_new_one() {
    let folder = Folder::with(&[("a.dl", "A ⊑ Nothing")]);
    folder.run("check a.dl --baseline baseline").exits(2).says("--update");
    folder.run("check a.dl --baseline baseline --update").exits(0);
    folder.write("a.dl", "B ⊑ Nothing\nA ⊑ Nothing");
    folder.run("check a.dl --baseline baseline").exits(1).says("1 error").says("B can have no");
    folder.write("a.dl", "A ⊑ B");
    folder.run("check a.dl --baseline baseline").exits(0).says("would drop 1 line");
    folder.run("check a.dl --baseline baseline --update").exits(0);
    assert_eq!(folder.read("baseline"), "dlcheck baseline 1\n");
}

#[test]
fn an_inconsistent_base_drops_nothing_from_the_baseline() {
    let folder = Folder::with(&[("a.dl", "A ⊑ Nothing")]);
    folder.run("check a.dl --baseline baseline --update").exits(0);
    folder.write("a.dl", "A ⊑ Nothing\nA(x)");
    folder.run("check a.dl --baseline baseline --update").exits(0).says("parts were skipped");
    assert_eq!(folder.read("baseline"), "dlcheck baseline 1\ninconsistent\tx\nunsatisfiable\tA\n");
}

#[test]
fn no_file_is_written_that_could_not_be_read_back() {
    let folder = Folder::with(&[("a.dl", "A ⊑ B")]);
    folder.run("check . --snapshot new.dl --update").exits(2).says("part of the base");
    folder.run("check . --snapshot new --baseline new --update").exits(2).says("one file");
    assert!(!folder.path("new.dl").exists() && !folder.path("new").exists());
}
