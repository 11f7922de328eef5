//! Runs the `console` blocks of the README and the manual, as CONTRIBUTING.md describes.

use std::fs;
use std::path::Path;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use crate::harness::{Folder, REPOSITORY};

/// A command, and the lines shown after it.
struct Example {
    command: String,
    shown: Vec<String>,
}

fn examples(page: &str) -> Vec<Example> {
    let (mut transcript, mut in_console) = (String::new(), false);
    for event in Parser::new(page) {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(tag))) => {
                in_console = &*tag == "console";
            }
            Event::End(TagEnd::CodeBlock) => in_console = false,
            Event::Text(text) if in_console => transcript += &text,
            _ => {}
        }
    }
    let mut examples: Vec<Example> = Vec::new();
    for line in transcript.lines() {
        match (line.strip_prefix("$ "), examples.last_mut()) {
            (Some(command), _) => examples.push(Example { command: command.into(), shown: vec![] }),
            (None, Some(last)) if last.command.ends_with('\\') => last.command.extend(["\n", line]),
            (None, Some(last)) => last.shown.push(line.into()),
            (None, None) => panic!("a console block starts with {line:?}, not with a command"),
        }
    }
    examples
}

/// A shown line that is only `...` stands for any number of lines.
fn matches(shown: &[String], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        [gap, rest @ ..] if gap.trim() == "..." => {
            (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..]))
        }
        [line, rest @ ..] => {
            printed.first().is_some_and(|first| first.trim_end() == line.trim_end())
                && matches(rest, &printed[1..])
        }
    }
}

/// The examples of one page that print something other than what the page shows.
fn mismatches(page: &str) -> Vec<String> {
    let folder = Folder::with(&[]);
    for name in ["README.md", "docs", "examples"] {
        folder.copy(name);
    }
    let (mut mismatches, mut code) = (Vec::new(), 0);
    for Example { command, shown } in examples(&folder.read(page)) {
        if let Some(name) = command.strip_prefix("cat ").filter(|name| !name.contains(' '))
            && !folder.path(name).exists()
        {
            folder.write(name, shown.join("\n") + "\n");
            continue;
        }
        let script = command.replace("cargo run -q --", "dlcheck");
        let run = folder.shell(&format!("exec 2>&1; (exit {code}); {script}"));
        code = run.code.unwrap();
        if !matches(&shown, &run.stdout.lines().collect::<Vec<_>>()) {
            mismatches.push(format!("{page} should show:\n$ {command}\n{}", run.stdout));
        }
    }
    mismatches
}

#[test]
fn examples_print_what_the_pages_show() {
    let entries = fs::read_dir(Path::new(REPOSITORY).join("docs")).unwrap();
    let pages = entries.map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    let pages = pages.filter(|page| page.ends_with(".md")).chain(["README.md".into()]);
    let mismatches: Vec<String> = pages.flat_map(|page| mismatches(&page)).collect();
    assert!(mismatches.is_empty(), "\n{}", mismatches.join("\n"));
}
