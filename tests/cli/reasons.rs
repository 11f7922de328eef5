//! Evidence for a reader: notations, arguments, assumptions, causes, and models that fit a screen.

use crate::harness::{Folder, snapshot};

const BAND: &str = "\
Cello <= Strings
Strings <= Instrument
Musician = Person and plays some Instrument
Cellist = Person and
  plays some Cello
";

#[test]
fn an_argument_quotes_the_file_and_draws_conclusions_on_the_way() {
    let folder = Folder::with(&[("band.dl", BAND)]);
    let text = |more: &str| {
        folder.run(&format!("subsumes -k band.dl Cellist Musician --why {more}")).exits(0).stdout
    };
    snapshot("argument", &["", "--notation symbols", "--notation brackets"].map(text).join("\n"));
    let json = folder.run("subsumes -k band.dl Cellist Musician --why --format json").json();
    assert_eq!(json["why"]["axioms"][0]["text"], "Cellist ≐ [AND Person [SOME :plays Cello]]");
}

#[test]
fn owl_and_obo_appear_in_manchester_words_and_krss_as_written() {
    let obo = "[Term]\nid: X:1\nname: cell wall\nrelationship: part_of X:2\n\n[Term]\nid: X:2\nname: cell\n\n[Typedef]\nid: part_of\n";
    let folder = Folder::with(&[("x.obo", obo), ("x.krss", "(implies A\n  (and B (some r C)))")]);
    let run = folder.run("subsumes -k x.obo 'cell wall' 'part_of some cell' --why").exits(0);
    run.says("'cell wall' SubClassOf part_of some cell").says("is a (part_of some cell)");
    folder.run("subsumes -k x.krss A B --why").exits(0).says("(implies A (and B (some r C)))");
}

#[test]
fn unique_names_count_as_a_reason() {
    let krss = "(related ann bob child)\n(related ann cy child)\n";
    let set = format!("{krss}(set-unique-name-assumption t)");
    let folder = Folder::with(&[
        ("f.dl", "child(ann, bob)\nchild(ann, cy)"),
        ("f.krss", krss),
        ("set.krss", &set),
    ]);
    let why = |base: &str, concept: &str| {
        folder.run(&format!("instance -k {base} ann '{concept}' --why")).exits(0)
    };
    why("f.dl --unique-names yes", "child min 2")
        .says("different individuals, as --unique-names yes says");
    why("f.krss", "child min 2").says("as is the default in the KRSS file f.krss");
    why("set.krss", "child min 2").says("as set.krss:3 says");
    assert!(!why("f.dl --unique-names yes", "child min 1").stdout.contains("assumes"));
}

#[test]
fn a_diamond_has_two_causes_and_a_repair_of_two_lines() {
    let folder = Folder::with(&[
        ("d.dl", "A <= B\nB <= D\nA <= C\nC <= D\n"),
        ("one.dl", "A <= B and C\nB <= D\nC <= D\n"),
    ]);
    let why = |rest: &str| {
        folder.run(&format!("subsumes A D --why --format json {rest}")).json()["why"].take()
    };
    let shape = |why: serde_json::Value| {
        let length = |field: &str| why[field].as_array().unwrap().len();
        (length("causes"), length("repair"), why["causes_complete"] == true)
    };
    assert_eq!(shape(why("-k d.dl --causes 5")), (2, 2, true));
    assert_eq!(shape(why("-k d.dl --causes 2")), (2, 2, true));
    assert_eq!(shape(why("-k d.dl --causes 1")), (1, 1, false));
    assert_eq!(shape(why("-k one.dl --causes 5")), (2, 1, true));
    snapshot(
        "causes",
        &folder.run("subsumes -k d.dl A D --causes 5 --engine tableau").exits(0).stdout,
    );
}

#[test]
fn a_no_names_the_missing_conjunct_and_only_the_most_specific_concepts() {
    let folder = Folder::with(&[("band.dl", BAND)]);
    let run =
        folder.run("subsumes -k band.dl Musician Cellist --why").exits(1).says("x1 : Musician\n");
    run.says("x1 is not in (plays some Cello), which Cellist needs (band.dl:4)");
}

#[test]
fn a_large_model_fits_a_screen_and_is_whole_in_json() {
    let parts: String = (0..60)
        .map(|n| format!("Bone <= r{n} some Part{n}\n[DISJOINT Part{n} Bone Part{}]\n", n + 1))
        .collect();
    let folder = Folder::with(&[("bones.dl", &parts)]);
    let text = folder
        .run("subsumes -k bones.dl Bone 'r37 some Bone' --why")
        .exits(1)
        .says("r37 → ")
        .says("more roles")
        .stdout;
    assert!(text.lines().count() <= 30, "{text}");
    let json = folder.run("subsumes -k bones.dl Bone 'r37 some Bone' --why --format json").json();
    assert_eq!(json["why"]["model"]["edges"].as_array().unwrap().len(), 60);
}

#[test]
fn classify_looks_around() {
    let more = ":plays <= :uses\n:bows <= :plays\n:a o :b <= :c\n[DATA-ROLE :age :size]\n:age <= :size\nSoloist <= Cellist\n";
    let folder = Folder::with(&[("band.dl", &format!("{BAND}{more}"))]);
    let shown = |options: &str| folder.run(&format!("classify band.dl {options}")).exits(0).stdout;
    assert_eq!(shown("--root 'uses some Strings'"), "uses some Strings\n  Cellist\n    Soloist\n");
    assert_eq!(shown("--root Person --depth 1"), "Person\n  Musician\n");
    assert_eq!(shown("--depth 1"), "Thing\n  Instrument\n  Person\n");
    assert_eq!(shown("--inferred --format tsv"), "sub\tCellist\tMusician\n");
    assert_eq!(shown("--inferred"), "Musician\n  Cellist\n");
    assert_eq!(
        shown("--roles --format tsv"),
        "sub\tage\tsize\nsub\tbows\tplays\nsub\tplays\tuses\n"
    );
    assert_eq!(shown("--roles --root plays"), "plays\n  bows\n");
    folder.run("classify band.dl --root 'Cello and not Instrument'").exits(2).says("no instance");
}

#[test]
fn the_hierarchy_of_roles_is_inferred() {
    let base = "[REFLEXIVE :e]\n:r o :e <= :s\n[DOMAIN :never Nothing]\n[DATA-ROLE :p :q]\np some rdfs:Literal <= q some rdfs:Literal";
    let run = Folder::with(&[("r.dl", base)]).run("classify r.dl --roles --format tsv").exits(0);
    assert_eq!(run.stdout, "sub\tr\ts\nunsat\tnever\n");
}

#[test]
fn a_concept_met_first_at_the_deepest_level_is_still_opened_higher_up() {
    let folder = Folder::with(&[("t.dl", "A <= R\nZ <= R\nB <= A\nM <= B and Z\nN <= M\nO <= N")]);
    let tree = folder.run("classify t.dl --root R --depth 3").exits(0).stdout;
    assert_eq!(tree, "R\n  A\n    B\n      M\n  Z\n    M\n      N\n");
}

#[test]
fn an_infinite_model_shows_where_it_repeats() {
    let steps =
        "Step <= next some Step and inverse next max 1\nstart : Step and inverse next max 0";
    let run = Folder::with(&[("steps.dl", steps)]).run("consistent steps.dl --why").exits(0);
    run.says("The beginning of an infinite model").says("goes on like x1");
}
