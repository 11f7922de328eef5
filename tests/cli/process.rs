//! Limits, interrupts, full disks and closed pipes: nothing hangs, aborts or loses a file.
#![cfg(target_os = "linux")]

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Stdio;

use crate::harness::{Folder, Run};

/// Random clauses at the ratio where they are hardest, which no search settles in a test's lifetime.
fn hard_base() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut literal = || format!("{}P{}", ["", "not "][rng.usize(..2)], rng.usize(..700));
    (0..2982).map(|_| format!("Hard ⊑ {} or {} or {}\n", literal(), literal(), literal())).collect()
}

fn wide_base() -> String {
    (0..5000).map(|n| format!("A-concept-with-a-long-name-{n} ⊑ B\n")).collect()
}

fn names_in(folder: &Folder) -> Vec<String> {
    let entries = fs::read_dir(folder.path(".")).unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn the_time_limit_holds_while_reasoning() {
    let folder =
        Folder::with(&[("a.dl", &(hard_base() + "expect-not Hard ⊑ Nothing")), ("out", "old")]);
    let limited = |command: &str| folder.run(&format!("{command} -k a.dl --timeout 0.3")).exits(3);
    assert_eq!(limited("satisfiable Hard").stdout, "gave up: the time limit was reached\n");
    assert_eq!(limited("check --format json").json()["findings"][0]["code"], "undecided");
    limited("classify -o out");
    limited("check --snapshot out --update");
    assert_eq!(folder.read("out"), "old");
}

#[test]
fn the_time_limit_holds_while_waiting_for_input() {
    for command in ["consistent -", "check -"] {
        let mut command =
            Folder::with(&[]).command(&format!("{command} --timeout 0.1 --format json"));
        let mut child =
            command.current_dir("/").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let _never_closed = child.stdin.take();
        assert_eq!(
            Run::from(child.wait_with_output().unwrap()).exits(3).json()["answer"],
            "gave-up"
        );
    }
}

#[test]
fn the_time_limit_holds_while_nobody_reads_the_output() {
    let folder = Folder::with(&[("a.dl", &wide_base())]);
    let mut child = folder
        .command("classify a.dl --timeout 1")
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn the_memory_limit_holds_while_reading() {
    let run = Folder::with(&[]).shell("yes 'A <= B' | dlcheck consistent - --max-memory 64M");
    run.exits(3).says("gave up: the memory limit was reached");
}

#[test]
fn running_out_of_address_space_is_giving_up() {
    let statements = "seq 1 100000000 | sed 's/.*/A& <= B&/' | head -c 60000000";
    let script = format!("{statements} | (ulimit -v 150000; dlcheck consistent -)");
    Folder::with(&[]).shell(&script).exits(3).says("memory");
}

#[test]
fn a_full_disk_leaves_every_file_as_it_was() {
    let page = "<!-- dlcheck: subsumes B B -->\n<!-- /dlcheck -->\n";
    let folder = Folder::with(&[("a.dl", &wide_base()), ("page.md", page), ("out", "old")]);
    for command in ["classify a.dl -o out", "check . --snapshot out --update"] {
        folder.shell(&format!("ulimit -f 8; dlcheck {command}")).exits(2).says("cannot write out");
        assert_eq!([folder.read("out"), folder.read("page.md")], ["old", page]);
        assert_eq!(names_in(&folder), ["a.dl", "out", "page.md"]);
    }
    folder.shell("dlcheck satisfiable A > /dev/full").exits(2).says("No space left");
    folder.shell("dlcheck classify missing 2> /dev/full").exits(2);
}

#[test]
fn an_interrupt_leaves_the_output_as_it_was() {
    let folder = Folder::with(&[("a.dl", &hard_base()), ("out", "old")]);
    folder.shell("timeout -s INT 0.3 dlcheck classify a.dl -o out").exits(124);
    assert_eq!(folder.read("out"), "old");
    assert_eq!(names_in(&folder), ["a.dl", "out"]);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::with(&[("a.dl", &wide_base())]);
    let run = folder.shell("(dlcheck classify a.dl; echo $? >&2) | head -n 1");
    assert_eq!([run.stdout, run.stderr], ["Thing\n", "0\n"]);
}

#[test]
fn an_output_keeps_its_permissions_and_its_links() {
    let folder = Folder::with(&[("real", "old")]);
    fs::set_permissions(folder.path("real"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real", folder.path("link")).unwrap();
    assert_eq!(folder.run("normalize 'A and A' -o link").exits(0).text(), "");
    assert_eq!(folder.read("real"), "A\n");
    assert_eq!(fs::metadata(folder.path("real")).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(folder.run("normalize A -o /dev/stdout").exits(0).stdout, "A\n");
    folder.run("normalize A -o missing/out").exits(2).says("cannot write missing/out");
}

#[test]
fn json_holds_the_errors_and_the_warnings() {
    let folder = Folder::with(&[("bad.dl", "A <= B\nA <= )"), ("good.dl", "Cello <= B")]);
    let error = &folder.run("classify bad.dl --format json").exits(2).json()["errors"][0];
    assert_eq!(
        (&error["file"], &error["line"], &error["column"]),
        (&"bad.dl".into(), &2.into(), &6.into())
    );
    let answer = folder.run("satisfiable -k good.dl Celo --format json").exits(0).json();
    assert!(answer["warnings"][0]["message"].as_str().unwrap().contains("Celo"));
    let usage = folder.run("subsumes A --format json").exits(2).json();
    assert!(usage["errors"][0]["message"].as_str().unwrap().contains("<GENERAL>"));
}
