//! Whether an OBO file has lost its end.
//!
//! Invariant: the format has no closing mark, so a file is refused only for a last line that is
//! broken, or that lacks its line end while the terms that should follow are missing.

use rustc_hash::FxHashSet;

use super::lines::{Line, Tag};
use super::{Parser, stanzas, values};
use crate::syntax::owl::fault::{Parsed, SIZEABLE, cut_short, invalid, quoted};

pub(super) fn check_last_line(text: &str) -> Parsed<()> {
    let line = text.rsplit(['\n', '\r']).next().unwrap_or_default();
    let (tag, value) = line.split_once(':').unwrap_or(("", line));
    let is_cut = match tag {
        "" => false,
        "def" | "synonym" => values::has_open_quote(value) || value.rfind('[') > value.rfind(']'),
        _ => value.trim().is_empty() || value.ends_with(':') && !value.trim().contains(' '),
    };
    let is_cut = is_cut || ends_in_short_id(text, tag, value);
    if is_cut {
        let bytes = text.len() - line.len()..text.len();
        return invalid(bytes, "the file ends in the middle of this line; is it cut short?");
    }
    Ok(())
}

/// Whether a logical line ends in an id such as `GO:00`, where the file's own have more digits.
fn ends_in_short_id(text: &str, tag: &str, value: &str) -> bool {
    let is_logical =
        matches!(tag, "id" | "is_a" | "relationship" | "disjoint_from") || tag.ends_with("_of");
    let last = value.rsplit(' ').next().unwrap_or_default();
    let (space, local) = last.split_once(':').unwrap_or((last, ""));
    let digits = |id: &str| id.bytes().take_while(u8::is_ascii_digit).count();
    let is_short = || {
        let own = text.split_once(&format!("\nid: {space}:"));
        own.is_some_and(|(_, id)| id.starts_with('0') && digits(id) > local.len())
    };
    is_logical && !value.contains('!') && digits(local) == local.len() && is_short()
}

impl<'p> Parser<'p, '_> {
    /// Relations come last, so a file that ends among its terms may be missing some. It is, if one
    /// has a parent in its own id space that no stanza describes.
    pub(super) fn check_parents(&mut self, lines: &[Line]) -> Parsed<()> {
        if stanzas(lines).next_back().is_none_or(|last| self.kind(last) != "Term") {
            return Ok(());
        }
        let text = self.text;
        let id = |line: &Line| line.split(text).1.split_whitespace().next().unwrap_or_default();
        let with = |tag| lines.iter().filter(move |line| line.tag == tag);
        let space = |id: &'p str| id.split_once(':').map(|(space, _)| space);
        let ids: FxHashSet<&str> = with(Tag::Id).map(id).collect();
        let own = with(Tag::Id).next_back().map(id).and_then(space);
        let is_missing = |line: &&Line| space(id(line)) == own && !ids.contains(id(line));
        let Some(line) = with(Tag::IsA).find(is_missing).filter(|_| ids.len() >= SIZEABLE) else {
            return Ok(());
        };
        let sign = format!("{} has no stanza", quoted(id(line)));
        if !text.ends_with('\n') {
            return cut_short(text, &sign);
        }
        self.builder.warn(line.bytes(), format!("{sign}; is the file cut short?"));
        Ok(())
    }
}
