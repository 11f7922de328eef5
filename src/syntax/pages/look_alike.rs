//! Lines of prose that were most likely meant to open a `dl` block.
//!
//! Invariant: a form counts only at the start or the end of a line, so prose may mention any of
//! them in a code span.

use super::signs;
use super::tag::Tag;

pub(super) fn opens_block(text: &str) -> bool {
    if !signs::mentions_dl(text) {
        return false;
    }
    let text = text.to_lowercase();
    let is_opener = |text: &str| is_fence(text) || is_directive(text) || is_attribute_list(text);
    let is_row = text.starts_with('|');
    is_opener(&text)
        || is_row && text.split('|').map(str::trim).any(is_directive)
        || ends_with_fence(&text)
        || is_element(&text)
}

fn is_dl(info: &str) -> bool {
    matches!(Tag::of(info), Tag::Dl | Tag::Near)
}

/// A fence of the wrong marks or too few of them, one with its content on the same line, or the
/// first line of an indented block for Python-Markdown's CodeHilite.
fn is_fence(text: &str) -> bool {
    let info = text.trim_start_matches(['`', '~', '\'', '´', '‘', '’', '｀', '"', ':']);
    let marks = text[..text.len() - info.len()].chars().count();
    let is_code_span = info.contains('`') && (marks < 3 || !text.ends_with('`'));
    let is_mention = info.trim_end_matches(['`', ' ']).trim() == "dl" && info.contains('`');
    let names_dl = || match info.strip_prefix("{code-block}") {
        Some(argument) => is_dl(argument),
        // `::: dlcheck.load` documents a Python object.
        None if text.starts_with(':') => Tag::of(info) == Tag::Dl,
        None => is_dl(info),
    };
    text == "#!dl" || marks >= 2 && !is_code_span && !is_mention && names_dl()
}

fn ends_with_fence(text: &str) -> bool {
    let before = text.strip_suffix("dl").unwrap_or_default().trim_end();
    let is_fence =
        before.ends_with("```") && before.matches("```").count() == 1 || before.ends_with("~~~");
    // An editor that comments out a block puts the comment's start on the line of the fence.
    let comment = before.trim_end_matches(['`', '~', ' ']);
    is_fence && !matches!(comment, "<!--" | "{/*" | "%")
}

/// `.. code-block:: dl`, with any slip in its punctuation.
fn is_directive(text: &str) -> bool {
    let Some((name, argument)) = text.strip_prefix("..").and_then(|rest| rest.split_once(':'))
    else {
        return false;
    };
    let (name, argument) = (name.trim(), argument.trim_start_matches(':'));
    let is_code = name.starts_with("code") || name.starts_with("source");
    is_code && name.len() <= "source-code".len() && is_dl(argument)
}

/// `[source,dl]`, likewise.
fn is_attribute_list(text: &str) -> bool {
    let rest = text.strip_prefix("[source").filter(|rest| !rest.contains("]("));
    rest.is_some_and(|rest| is_dl(&rest.trim_start_matches([',', ';', ':', '.']).replace(']', " ")))
}

/// HTML, a component, or a tag of Jekyll's or Hugo's.
fn is_element(text: &str) -> bool {
    let words: Vec<&str> =
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let has = |keys: &[&str]| words.windows(2).any(|it| keys.contains(&it[0]) && it[1] == "dl");
    (text.starts_with("<code") || text.starts_with("<pre") || text.starts_with("language="))
        && has(&["language", "lang", "class"])
        || (text.starts_with("{%") || text.starts_with("{{<")) && has(&["highlight", "lang"])
}
