//! The `dl` blocks of a Markdown page.
//!
//! Invariant: a block is given as ranges of the page itself, without the markers of the lists and
//! quotes around it, so every place in it is a place on the page.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

/// The pieces of each fenced block that is tagged `dl` and not `ignore`.
pub(crate) fn blocks(page: &str) -> Vec<Vec<Range<usize>>> {
    let (mut blocks, mut current) = (Vec::new(), None::<Vec<_>>);
    for (event, at) in Parser::new_ext(page, Options::ENABLE_FOOTNOTES).into_offset_iter() {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if is_dl(&info) => {
                current = Some(Vec::new());
            }
            Event::Text(_) => current.iter_mut().for_each(|pieces| pieces.push(at.clone())),
            Event::End(TagEnd::CodeBlock) => blocks.extend(current.take()),
            _ => {}
        }
    }
    blocks
}

fn is_dl(info: &str) -> bool {
    let mut words = info.split(|c: char| c.is_whitespace() || c == ',');
    words.next().is_some_and(|tag| tag.eq_ignore_ascii_case("dl"))
        && !words.any(|word| word.eq_ignore_ascii_case("ignore"))
}
