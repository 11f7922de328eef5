//! Keeps text from a file from being taken for anything else.

use std::borrow::Cow;

use crate::syntax::is_active;

/// For a terminal, a job's log or a TSV field: one line, with tabs, control characters and the marks
/// that reorder text written as escapes. GitHub's runner would take `::` at the start of a line, or
/// `##[` anywhere, for a command, so those get a backslash.
pub(crate) fn line(text: &str) -> Cow<'_, str> {
    // Folding, unlike `all`, lets the compiler test many bytes at once.
    let is_plain = |byte| matches!(byte, b' '..=b'~') & (byte != b'[');
    let is_command = text.trim_start().starts_with("::");
    if !is_command && text.bytes().fold(true, |all, byte| all & is_plain(byte)) {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if is_active(c) { escaped.extend(c.escape_default()) } else { escaped.push(c) }
    }
    Cow::Owned(escaped.replacen("::", "\\::", is_command.into()).replace("##[", "##\\["))
}

/// Like [`line()`], for text whose line breaks are dlcheck's own.
pub(crate) fn lines(text: &str) -> String {
    text.split('\n').map(line).collect::<Vec<_>>().join("\n")
}

/// For a quoted Mermaid label, in which Mermaid reads HTML and Markdown.
pub(crate) fn mermaid(text: &str) -> String {
    let coded = without_markup(text, |c| format!("#{};", u32::from(c)));
    // Its lexer takes any line with `direction TB` for a statement, and refuses an empty label.
    if coded.is_empty() { "#32;".into() } else { coded.replace("direction", "directio#110;") }
}

/// For the text of a Markdown list item.
pub(crate) fn markdown(text: &str) -> String {
    without_markup(text, |c| format!("\\{c}"))
}

/// Replaces all ASCII punctuation but what no dialect of Markdown acts on.
fn without_markup(text: &str, replace: impl Fn(char) -> String) -> String {
    let chars: Vec<char> = line(text).trim().chars().collect();
    let is_word = |at: usize| chars.get(at).is_some_and(|c| c.is_alphanumeric());
    let mut escaped = String::new();
    for (at, &c) in chars.iter().enumerate() {
        let is_inside_word = at > 0 && is_word(at - 1) && is_word(at + 1);
        if !c.is_ascii_punctuation() || ",'?".contains(c) || "-_".contains(c) && is_inside_word {
            escaped.push(c);
        } else {
            escaped += &replace(c);
        }
    }
    escaped
}

/// For the content of an XML or HTML element.
pub(crate) fn xml(text: &str) -> String {
    let text = line(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// For a quoted DOT label, in which Graphviz also expands entities.
pub(crate) fn dot(text: &str) -> String {
    line(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// A Markdown code block that nothing in `text`, which ends in a line break, can close.
pub(crate) fn fenced(language: &str, text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}{language}\n{text}{fence}\n")
}
