//! Keeps text from a file from being taken for anything else.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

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
    let coded = with_punctuation_replaced(text, |c, _| format!("#{};", u32::from(c)));
    // Its lexer takes any line with `direction TB` for a statement, and refuses an empty label.
    if coded.is_empty() { "#32;".into() } else { coded.replace("direction", "directio#110;") }
}

/// For the text of a Markdown list item or link. Python-Markdown takes a backslash before only a
/// few characters, and other dialects take one before a bracket for mathematics, so most become
/// references.
pub(crate) fn markdown(text: &str) -> String {
    let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let (has_semicolon, colons) = (text.contains(';'), text.matches(':').count());
    with_punctuation_replaced(text, |c, before| match c {
        '/' | '%' | ';' | '"' | '(' if !before.is_empty() => c.into(),
        ')' if !is_number(before) => c.into(),
        '.' if !is_number(before) && !before.ends_with("www") => c.into(),
        ':' if !before.is_empty() && colons == 1 && !text.contains("://") => c.into(),
        '&' if !has_semicolon && !text.contains("&#") => c.into(),
        '&' => "&amp;".to_owned(),
        '<' => "&lt;".to_owned(),
        '\\' | '`' | '*' | '_' | '>' | '#' | '+' | '-' | '.' | '!' => format!("\\{c}"),
        _ => reference(c),
    })
}

/// For text in reStructuredText.
pub(crate) fn rst(text: &str) -> String {
    with_punctuation_replaced(text, |c, _| format!("\\{c}"))
}

/// For text in AsciiDoc, which has no escape that works everywhere but references.
pub(crate) fn asciidoc(text: &str) -> String {
    with_punctuation_replaced(text, |c, before| match c {
        '/' | '.' if !before.is_empty() && !before.ends_with('.') => c.into(),
        _ => reference(c),
    })
}

/// For a path with forward slashes in a URL.
pub(crate) fn url_path(path: &str) -> String {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_');
    utf8_percent_encode(path, ESCAPED).to_string()
}

/// The numeric character reference of HTML.
pub(crate) fn reference(c: char) -> String {
    format!("&#{};", u32::from(c))
}

/// Replaces all ASCII punctuation but what no markup acts on. `replace` also gets the text before.
fn with_punctuation_replaced(text: &str, replace: impl Fn(char, &str) -> String) -> String {
    let line = line(text);
    let (text, mut escaped) = (line.trim(), String::new());
    for (at, c) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let is_inside_word =
            before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric);
        if !c.is_ascii_punctuation() || ",'?".contains(c) || "-_".contains(c) && is_inside_word {
            escaped.push(c);
        } else {
            escaped += &replace(c, before);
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
