//! Whether an OBO file has lost its end.
//!
//! Invariant: the format has no closing mark, so a file is refused only for a last line that is
//! broken, or that lacks its line end while the terms that should follow are missing.

use super::lines::{Line, Tag, stanzas};
use super::parser::Parser;
use super::values::has_open_quote;
use crate::code::Code;
use crate::syntax::owl::fault::{Parsed, SIZEABLE, cut_short, invalid, quoted};

pub(super) fn check_last_line(text: &str) -> Parsed<()> {
    let content = text.trim_end();
    let is_ended = text[content.len()..].contains('\n');
    let line = content.rsplit('\n').next().unwrap_or_default();
    let (before, (tag, value)) =
        (&content[..content.len() - line.len()], line.split_once(':').unwrap_or(("", line)));
    let lacks_list = || {
        let previous = before.rsplit_once(&format!("\n{tag}:")).and_then(|it| it.1.lines().next());
        !value.contains('[') && previous.is_some_and(|previous| previous.contains(']'))
    };
    let is_cut = match tag {
        "" => false,
        "def" | "synonym" | "expand_assertion_to" | "expand_expression_to" => {
            has_open_quote(value)
                || value.rfind('[') > value.rfind(']')
                || !is_ended && lacks_list()
        }
        _ if is_ended || tag.starts_with('!') => false,
        "xref" | "property_value" | "subsetdef" | "synonymtypedef" if has_open_quote(value) => true,
        _ => {
            let stops_at_colon = value.ends_with(':') && !value.trim().contains(' ');
            value.is_empty() || stops_at_colon || ends_in_short_id(text, tag, value)
        }
    };
    if is_cut {
        let bytes = before.len()..content.len();
        return invalid(bytes, "the file ends in the middle of this line; is it cut short?");
    }
    Ok(())
}

/// Refuses a file whose very last word is an id that occurs nowhere else, but begins one that does.
pub(super) fn check_last_id(text: &str, lines: &[Line]) -> Parsed<()> {
    let has_ids = |line: &&Line| line.tag == Tag::Id || line.tag.is_logical();
    let Some((last, others)) = lines.split_last() else { return Ok(()) };
    let value = last.split(text).1;
    if last.bytes().end < text.len() || !has_ids(&last) || value.contains(['!', '{']) {
        return Ok(());
    }
    let id = value.rsplit(char::is_whitespace).next().unwrap_or_default();
    let values =
        others.iter().filter(has_ids).filter_map(|line| line.split(text).1.split('!').next());
    let alike = values.flat_map(str::split_whitespace).filter(|other| other.starts_with(id));
    match alike.min_by_key(|other| other.len()).filter(|other| !id.is_empty() && *other != id) {
        Some(other) => {
            cut_short(text, &format!("{} may be the start of {}", quoted(id), quoted(other)))
        }
        None => Ok(()),
    }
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
    /// Relations come last, so a file that ends among its terms may be missing some of both. It is,
    /// if a term has a parent in its own id space that no stanza describes, or if it also lacks its
    /// last line end and the `[Typedef]` of a relation.
    pub fn check_references(&mut self, lines: &[Line]) -> Parsed<()> {
        let text = self.text;
        let last = stanzas(lines).max_by_key(|stanza| stanza[0].bytes().start);
        let Some(last) = last.filter(|last| self.kind(last) == "Term") else { return Ok(()) };
        let described = self.described(lines);
        if described.len() < SIZEABLE {
            return Ok(());
        }
        let id =
            |line: &Line| line.split(text).1.split([' ', '\t', '!', '{']).find(|it| !it.is_empty());
        let space = |id: &'p str| id.split_once(':').map(|(space, _)| space);
        let own = self.id(last).ok().and_then(space);
        let parents = lines.iter().filter(|line| line.tag == Tag::IsA);
        let mut parents = parents.filter_map(|line| Some((id(line)?, *line)));
        let is_merged = |wanted: &str| {
            text.match_indices("\nalt_id:")
                .any(|(at, tag)| text[at + tag.len()..].split_whitespace().next() == Some(wanted))
        };
        let parent = parents.find(|(id, _)| space(id) == own && !described.contains(id));
        let relation = self.undescribed.iter().find(|(id, _)| !id.contains(':')).copied();
        let sign = |id| format!("{} has no stanza", quoted(id));
        match (parent.filter(|(id, _)| !is_merged(id)), relation) {
            (Some((id, _)), _) | (None, Some((id, _))) if !text.ends_with('\n') => {
                return cut_short(text, &sign(id));
            }
            (Some((id, line)), _) => {
                let message = format!("{}; is the file cut short?", sign(id));
                self.report(Code::UndefinedConcept, line, message);
            }
            _ => {}
        }
        Ok(())
    }
}
