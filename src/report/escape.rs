//! Keeps text from a file from being taken for anything else.

use std::borrow::Cow;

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

/// For a quoted Mermaid label. Mermaid reads HTML and Markdown there, so all ASCII punctuation
/// that either could act on becomes an entity code.
pub(crate) fn mermaid(text: &str) -> String {
    let plain = |c: char| !c.is_ascii_punctuation() || ",-='?".contains(c);
    let coded = |c: char| if plain(c) { c.to_string() } else { format!("#{};", u32::from(c)) };
    line(text).chars().map(coded).collect()
}

/// For a quoted DOT label, in which Graphviz also expands entities.
pub(crate) fn dot(text: &str) -> String {
    line(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

fn is_active(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A Markdown code block that nothing in `text`, which ends in a line break, can close.
pub(crate) fn fenced(language: &str, text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}{language}\n{text}{fence}\n")
}
