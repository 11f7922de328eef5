//! Keeps text from a file from being taken for anything else.

use std::borrow::Cow;

/// For a terminal or a TSV field: one line, with tabs, control characters and the marks that
/// reorder text written as escapes.
pub(crate) fn line(text: &str) -> Cow<'_, str> {
    // Folding, unlike `all`, lets the compiler test many bytes at once.
    let printable_ascii = text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'));
    if printable_ascii || !text.contains(is_active) {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if is_active(c) { escaped.extend(c.escape_default()) } else { escaped.push(c) }
    }
    Cow::Owned(escaped)
}

/// Like [`line()`], for text whose line breaks are dlcheck's own.
pub(crate) fn lines(text: &str) -> String {
    text.split('\n').map(line).collect::<Vec<_>>().join("\n")
}

fn is_active(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
