//! `check` as a team would use it on a folder of pages: paths, regions and formats.

use serde_json::json;

use crate::harness::{Folder, snapshot};

const ANIMALS: &str =
    "# Animals\n\n```dl\nBird ⊑ Animal\nFish ⊑ Animal\n[DISJOINT Bird Fish]\n```\n";
const PICTURE: &str = "<!-- dlcheck: classify --format mermaid -->\n<!-- /dlcheck -->\n";
const TREE: &str = "<!-- dlcheck: classify --root Bird -->\n<!-- /dlcheck -->\n";

/// Line 5 gives Penguin a second parent. Its 50 descendants hang in chains of ten.
fn penguins(second_parent: &str) -> String {
    let parent =
        |n: usize| if n.is_multiple_of(10) { "Penguin".into() } else { format!("Kind{}", n - 1) };
    let kinds: String = (0..50).map(|n| format!("Kind{n} ⊑ {}\n", parent(n))).collect();
    format!("# Penguins\n\n```dl\nPenguin ⊑ Bird\nPenguin ⊑ {second_parent}\n{kinds}```\n")
}

#[test]
fn one_wrong_axiom_is_one_finding_at_its_line() {
    let docs =
        Folder::with(&[("docs/animals.md", ANIMALS), ("docs/penguins.md", &penguins("Fish"))]);
    let report = docs.run("check docs --format json").exits(1).json();
    assert_eq!(report["answer"], "no");
    let [finding] = &report["findings"].as_array().unwrap()[..] else { panic!("{report:#}") };
    assert_eq!(finding["code"], "unsatisfiable");
    assert_eq!((&finding["file"], &finding["line"]), (&json!("docs/penguins.md"), &json!(5)));
    assert_eq!(finding["names"], json!(["Penguin"]));
    assert_eq!(finding["derived"].as_array().unwrap().len(), 50);
    snapshot("check_root_cause", &docs.run("check docs").exits(1).text());

    docs.write("docs/penguins.md", penguins("Swimmer"));
    docs.run("check docs").exits(0).says("yes: the check passed");
}

#[test]
fn a_changed_definition_makes_the_snapshot_and_the_picture_stale() {
    let docs = Folder::with(&[("docs/animals.md", ANIMALS), ("docs/index.md", PICTURE)]);
    let check = |more: &str| docs.run(&format!("check docs --snapshot docs/taxonomy.txt {more}"));
    let stored = || (docs.read("docs/index.md"), docs.read("docs/taxonomy.txt"));
    docs.write("docs/terms.dl", "Diver ≐ Bird and dives some Thing");
    check("--update").exits(0);
    check("").exits(0);
    let before = stored();
    assert!(before.0.contains("```mermaid\n") && before.0.contains("Diver"), "{}", before.0);

    docs.write("docs/terms.dl", "Diver ≐ Fish and dives some Thing");
    let stale = check("").exits(1).says("error[stale-snapshot]").says("error[stale-region]");
    stale.says("- Diver ⊑ Bird").says("+ Diver ⊑ Fish").says("+ c_Diver --> c_Fish");
    assert_eq!(stored(), before);

    check("--update").exits(0).says("updated docs/index.md").says("updated docs/taxonomy.txt");
    let mended = stored();
    assert!(mended.0 != before.0 && mended.1 != before.1);
    assert!(!check("--update").exits(0).stdout.contains("updated"));
    assert_eq!(stored(), mended);
    check("").exits(0);
}

#[test]
fn the_example_handbook_passes() {
    let folder = Folder::with(&[]);
    folder.copy("examples/handbook");
    folder
        .run("check examples/handbook --snapshot examples/handbook/taxonomy.snapshot --strict")
        .exits(0);
}

#[test]
fn an_update_keeps_every_other_byte_of_a_page() {
    let page = |body: &str| {
        let margin = "> 1. <!-- dlcheck: classify --root Bird -->  \n";
        format!("Café  \n\n{margin}{body}>    <!-- /dlcheck -->\n\nno final newline")
    };
    let (stale, fresh) = (page(">    old\n"), page(">    ```text\n>    Bird\n>    ```\n"));
    let forms: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.chars().map(|c| c as u8).collect(),
    ];
    for form in forms {
        let docs = Folder::with(&[("animals.md", ANIMALS)]);
        docs.write("page.md", form(&stale));
        docs.run("check . --update").exits(0);
        assert_eq!(std::fs::read(docs.path("page.md")).unwrap(), form(&fresh));
        docs.run("check .").exits(0);
    }
}

#[test]
fn a_region_that_quotes_line_numbers_settles_in_one_update() {
    let why = "<!-- dlcheck: subsumes Bird Animal --why -->\n<!-- /dlcheck -->\n";
    let docs = Folder::with(&[("page.md", &format!("{why}\n{ANIMALS}"))]);
    docs.run("check . --update").exits(0);
    docs.run("check .").exits(0);
}

#[test]
fn markers_in_code_are_not_regions() {
    let page = format!("{ANIMALS}\n```markdown\n{TREE}```\n\nWrite `<!-- dlcheck: realize -->`.\n");
    let docs = Folder::with(&[("page.md", &page)]);
    docs.run("check . --update").exits(0);
    assert_eq!(docs.read("page.md"), page);
}

#[test]
fn a_bad_region_is_an_error_at_its_marker() {
    let closed = |command| format!("<!-- dlcheck: {command} -->\n<!-- /dlcheck -->\n");
    for (page, cause) in [
        (closed("classify -o out.txt"), "unexpected argument '-o'"),
        (closed("classify animals.md"), "cannot name a file"),
        (closed("entails --from animals.md"), "cannot name a file"),
        (closed("check . --update"), "unrecognized subcommand 'check'"),
        (closed("realize --format svg"), "no format `svg`"),
        (closed("satisfiable 'Bird and'"), "expected"),
        ("<!-- dlcheck: realize -->\n".into(), "never closed"),
        ("<!-- dlcheck: realize --><!-- /dlcheck -->\n".into(), "a line to itself"),
        ("<!-- /dlcheck -->\n".into(), "closes no region"),
    ] {
        let docs = Folder::with(&[("animals.md", ANIMALS), ("page.md", &page)]);
        docs.run("check . --update").exits(2).says(cause).says("--> page.md:1:1");
        assert_eq!(docs.read("page.md"), page);
        assert!(!docs.path("out.txt").exists());
    }
}

#[test]
fn a_path_with_nothing_to_check_is_an_error() {
    let prose = "Words.\n\n```dl ignore\nA ⊑ B\n```\n";
    let docs =
        Folder::with(&[("a/animals.md", ANIMALS), ("b/prose.md", prose), ("c.dl", "# later")]);
    for paths in ["b", "b/prose.md", "a b", "c.dl", "--each a c.dl"] {
        docs.run(&format!("check {paths}")).exits(2).says("nothing to check");
    }
    docs.run("check missing").exits(2).says("cannot read missing");
    docs.run("check").exits(2);
    docs.run("check --each .").exits(0);
}

#[test]
fn each_file_can_be_a_base_of_its_own() {
    let docs = Folder::with(&[("a.dl", "A(x)"), ("b.DL", "not A(x)")]);
    docs.run("check .").exits(1).says("error[inconsistent]");
    docs.run("check . --each").exits(0).says("2 axioms");
}

#[test]
fn a_folder_leaves_out_what_git_ignores() {
    let docs = Folder::with(&[("docs/.hidden/a.dl", "A ⊑ B"), ("docs/build/b.dl", "A ⊑ Nothing")]);
    docs.run("check docs").exits(1);
    docs.write("docs/.gitignore", "build/");
    docs.run("check docs").exits(0).says("1 axiom");
    docs.write("docs/.gitignore", "");
    docs.write(".gitignore", "b.dl");
    docs.write(".git/HEAD", "");
    docs.run("check docs").exits(0);
    docs.run("check docs docs/build/b.dl").exits(1);
}

#[test]
fn includes_stay_inside_the_folder_or_repository() {
    let docs = Folder::with(&[("docs/a.dl", "include \"../other/b.dl\""), ("other/b.dl", "A ⊑ B")]);
    docs.run("check docs").exits(2).says("docs/a.dl:1:");
    docs.run("check docs --allow-include other").exits(0);
    docs.run("consistent docs/a.dl").exits(0);
    docs.write(".git/HEAD", "");
    docs.run("check docs").exits(0);
}

#[test]
#[cfg(unix)]
fn links_stay_inside_the_folder() {
    let docs = Folder::with(&[("docs/a.dl", "A ⊑ B"), ("other/b.dl", "B ⊑ C")]);
    std::os::unix::fs::symlink("../other/b.dl", docs.path("docs/link")).unwrap();
    docs.run("check docs --snapshot docs/link --update").exits(2).says("links to a file outside");
    assert_eq!(docs.read("other/b.dl"), "B ⊑ C");
    std::fs::rename(docs.path("docs/link"), docs.path("docs/b.dl")).unwrap();
    docs.run("check docs").exits(2).says("links to a file outside");
    docs.run("check docs --allow-include other").exits(0).says("2 axioms");
}

#[test]
fn github_annotations_escape_files_and_names() {
    let docs = Folder::with(&[("a, b.dl", "'100%\u{1b}' ⊑ Nothing\n"), ("bad.dl", "A ⊑")]);
    let run = docs.run("check './a, b.dl' --format github").exits(1);
    let line = run.stdout.lines().next().unwrap();
    assert!(
        line.starts_with("::error file=a%2C b.dl,line=1,col=1,title=unsatisfiable::'100%25"),
        "{line}"
    );
    assert!(!run.stdout.contains('\u{1b}'));
    docs.run("check bad.dl --format github").exits(2).says("::error file=bad.dl,line=1,");
}

#[test]
fn sarif_has_rules_places_and_related_axioms() {
    let docs = Folder::with(&[("my docs/a.dl", "A ⊑ {b}\nA ⊑ not {b}\n")]);
    let log = docs.run("check . --format sarif").exits(1).json();
    let (run, result) = (&log["runs"][0], &log["runs"][0]["results"][0]);
    assert_eq!(log["version"], "2.1.0");
    let rule = &run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize];
    assert_eq!(
        [&rule["id"], &result["ruleId"], &result["level"]],
        ["unsatisfiable", "unsatisfiable", "error"]
    );
    assert_eq!(
        result["locations"][0]["physicalLocation"],
        json!({ "artifactLocation": { "uri": "my%20docs/a.dl" }, "region": { "startLine": 2, "startColumn": 1 } })
    );
    assert_eq!(result["relatedLocations"].as_array().unwrap().len(), 2);
}
