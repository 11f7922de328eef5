//! `check` in a git repository, on a stranger's pull request.

use crate::harness::Folder;

const BROKEN: &str = "A ⊑ Nothing";

#[test]
#[cfg(unix)]
fn nothing_is_written_outside_through_a_linked_folder() {
    let page = "<!-- dlcheck: classify -->\n<!-- /dlcheck -->\n";
    let files = [("repo/.git/HEAD", ""), ("repo/a.dl", "A ⊑ B"), ("out/sub/page.md", page)];
    let folder = Folder::with(&files);
    std::os::unix::fs::symlink("../out", folder.path("repo/site")).unwrap();
    let absolute = folder.path("repo/site/sub").display().to_string();
    let refused = |arguments: String| {
        let run = folder.shell(&format!("cd repo && dlcheck check a.dl {arguments} --update"));
        run.exits(2).says("links to a file outside");
    };
    for path in ["site", "site/", "site/.", "./site//sub", "site/sub/..", "site/../out", &absolute]
    {
        refused(path.to_owned());
        refused(format!("--snapshot {path}/new"));
        refused(format!("--baseline {path}/new"));
    }
    refused("site/sub/page.md".to_owned());
    assert_eq!(folder.shell("find out -type f").stdout, "out/sub/page.md\n");
    assert_eq!(folder.read("out/sub/page.md"), page);

    folder.shell("cd repo && dlcheck check a.dl --snapshot ../out/named --update").exits(0);
    folder.shell("cd repo && dlcheck check a.dl site --allow-include ../out --update").exits(0);
}

#[test]
fn no_pattern_of_gitignore_stops_a_run() {
    let folder = Folder::with(&[(".git/HEAD", ""), ("docs/a.dl", "A ⊑ B"), ("docs/b.dl", BROKEN)]);
    for file in [".gitignore", "docs/.gitignore", ".git/info/exclude"] {
        folder.write(file, b"{a\n[z-a]\n[\nend\\\nb.dl\ncaf\xe9\n");
        folder.run("check docs").exits(0);
        folder.write(file, "");
    }
}

#[test]
fn a_tracked_file_is_read_though_a_pattern_matches_it() {
    let folder =
        Folder::with(&[("docs/a.dl", "A ⊑ B"), ("docs/old/b.dl", BROKEN), (".gitignore", "old/")]);
    folder.shell("git init -q && git add . && dlcheck check docs").exits(0);
    folder.shell("git add -f docs/old/b.dl").exits(0);
    for script in ["dlcheck check docs", "dlcheck check .", "cd docs && dlcheck check ."] {
        folder.shell(script).exits(1).says("old/b.dl:1:1");
    }
    let without_git = folder.command("check docs").env("PATH", "").output().unwrap();
    assert!(String::from_utf8_lossy(&without_git.stdout).contains("note: git did not list"));
}

#[test]
fn code_hosts_get_paths_from_the_root_of_the_repository() {
    let folder = Folder::with(&[(".git/HEAD", ""), ("docs/a.dl", BROKEN), ("other/bad.dl", "A ⊑")]);
    for script in [
        "cd docs && dlcheck check .",
        "cd other && dlcheck check ../docs",
        "dlcheck check \"$PWD/docs\"",
    ] {
        folder.shell(&format!("{script} --format github")).says("::error file=docs/a.dl,line=1");
        folder.shell(&format!("{script} --format sarif")).says("\"uri\": \"docs/a.dl\"");
    }
    folder.shell("cd other && dlcheck check . --format github").says("::error file=other/bad.dl,");
}

#[test]
fn giving_up_has_a_location_in_sarif() {
    let folder = Folder::with(&[("docs/a.dl", "A ⊑ B or C")]);
    for cause in ["--timeout 0", "--engine structural"] {
        let log = folder.run(&format!("check docs {cause} --format sarif")).exits(3).json();
        let place = &log["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
        assert_eq!(place["artifactLocation"]["uri"], "docs/a.dl");
    }
}
