//! `dlcheck.toml`.

use crate::harness::Folder;

fn repository(settings: &str) -> Folder {
    Folder::with(&[
        ("repo/.git/HEAD", ""),
        ("repo/dlcheck.toml", &format!("\u{feff}[check]\r\n{settings}")),
        ("repo/docs/a.md", "---\ntags: [Guid]\n---\n"),
        ("repo/-terms.dl", "Guide ⊑ Page"),
        ("outside.dl", "? s3cret"),
    ])
}

const SETTINGS: &str = "paths = ['docs', '-terms.dl']\nfront-matter = 'tags'\n";

#[test]
fn a_bare_check_does_the_same_from_any_folder() {
    let folder = repository(&format!(
        "{SETTINGS}snapshot = 'docs\\stored'\nwarn = ['unknown-tag']\ntimeout = 60"
    ));
    folder.shell("cd repo/docs && dlcheck check --update").exits(0);
    assert!(folder.read("repo/docs/stored").contains("Guide"));
    for place in ["repo", "repo/docs"] {
        folder.shell(&format!("cd {place} && dlcheck check")).exits(0).says("warning[unknown-tag]");
    }
}

#[test]
fn the_command_line_wins() {
    let folder =
        repository(&format!("{SETTINGS}deny = ['unknown-tag']\nformat = 'json'\neach = false"));
    let check = |more: &str| folder.shell(&format!("cd repo && dlcheck check {more}"));
    assert_eq!(check("").exits(1).json()["findings"][0]["code"], "unknown-tag");
    check("--warn unknown-tag --format text").exits(0).says("warning[unknown-tag]");
    check("--front-matter audience -- -terms.dl").exits(0).says("no page has `audience`");
    check("--no-config").exits(2).says("no file to read");
    folder.shell("cd repo && dlcheck classify docs ./-terms.dl").exits(0).says("Thing\n");
}

#[test]
fn it_is_not_looked_for_above_the_repository() {
    let folder = Folder::with(&[("dlcheck.toml", "?"), ("a/.git/HEAD", ""), ("a/b.dl", "A ⊑ B")]);
    folder.shell("cd a && dlcheck check .").exits(0);
    folder.run("check a").exits(2).says("dlcheck.toml:1:");
}

#[test]
fn a_bad_setting_is_an_error_at_its_place() {
    for (setting, cause) in [
        ("front_matter = ['tags']", "did you mean `front-matter`?"),
        ("[diff]", "stand under [check]"),
        ("deny = ['unknown-tags']", "unknown-tags"),
        ("strict = 'yes'", "expected true or false"),
        ("engine = 'fast'", "`fast`"),
        ("paths = [docs]", "not valid TOML"),
        ("allow-include = ['..']", "only a flag"),
        ("update = true", "only a flag"),
        ("output = 'docs/a.md'", "only a flag"),
        ("paths = ['docs', '../outside.dl']", "is outside"),
        ("paths = ['.git/HEAD']", "is outside"),
        ("snapshot = '../new'", "is outside"),
        ("baseline = '/new'", "is outside"),
        ("catalog = '../outside.dl'", "is outside"),
    ] {
        let run = repository(setting).shell("cd repo && dlcheck check --update");
        run.exits(2).says(cause).says("--> dlcheck.toml:2:");
    }
    let run = repository("max-memory = 'much'").shell("cd repo && dlcheck check");
    run.exits(2).says("dlcheck.toml: invalid value 'much'");
}

#[test]
#[cfg(unix)]
fn a_link_does_not_widen_it() {
    let folder = repository("paths = ['up/outside.dl']");
    let refused = |script: &str| {
        let run = folder.shell(&format!("cd repo && {script} && dlcheck check"));
        assert!(!run.exits(2).says("outside").text().contains("s3cret"));
    };
    refused("ln -s .. up");
    refused("ln -sf ../outside.dl dlcheck.toml");
}
