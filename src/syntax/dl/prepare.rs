//! The text that the grammar sees.
//!
//! Invariant: each byte stays where it was written, so a place in this text is one in the file.
//! Only what the grammar cannot know is changed: the margins of a block in a page become spaces,
//! and a colon that does not follow a prefix is marked.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::ops::Range;

use pest::Parser;
use rustc_hash::FxHashSet;

use super::grammar::{Grammar, Rule, is_in_word};
use crate::syntax::fault::Parsed;
use crate::syntax::resolve::Resolver;
use crate::syntax::{limits, nesting};

/// What stands for a colon that joins no name. See `colon` in the grammar.
const COLON_APART: &str = "\u{1F}";

pub(super) struct Prepared<'t> {
    /// The whole file, as it was written.
    pub written: &'t str,
    /// The part of the file that `text` stands for.
    pub extent: Range<usize>,
    text: Cow<'t, str>,
}

impl<'t> Prepared<'t> {
    /// Takes the given pieces of a file as if they stood together.
    pub fn new(written: &'t str, pieces: &[Range<usize>], names: &Resolver<'_>) -> Self {
        let first = pieces.first().map_or(0, |piece| piece.start);
        let start = written[..first].rfind('\n').map_or(0, |at| at + 1);
        let extent = start..pieces.last().map_or(0, |piece| piece.end);
        let mut text = Cow::from(&written[extent.clone()]);
        if pieces.iter().map(Range::len).sum::<usize>() < extent.len() {
            let mut kept = String::with_capacity(extent.len());
            for piece in pieces {
                kept.extend(std::iter::repeat_n(' ', piece.start - start - kept.len()));
                kept.push_str(&written[piece.clone()]);
            }
            text = kept.into();
        }
        for at in colons_apart(&text, names) {
            text.to_mut().replace_range(at..=at, COLON_APART);
        }
        Self { written, extent, text }
    }

    pub fn get(&self, range: Range<usize>) -> &str {
        &self.text[range.start - self.extent.start..range.end - self.extent.start]
    }

    /// The tokens of a part of the text, without blanks and comments.
    pub fn tokens(&self, mut rest: Range<usize>) -> impl Iterator<Item = (Rule, Range<usize>)> {
        std::iter::from_fn(move || {
            let token = Grammar::parse(Rule::token, self.get(rest.clone())).ok()?.next()?;
            let at = rest.start + token.as_span().start()..rest.start + token.as_span().end();
            rest.start = at.end;
            Some((token.as_rule(), at))
        })
    }

    pub fn check_nesting(&self) -> Parsed<()> {
        let step = |rule| isize::from(rule == Rule::opener) - isize::from(rule == Rule::closer);
        let tokens = self.tokens(self.extent.clone()).map(|(rule, at)| (step(rule), at));
        nesting::check(&self.text, limits::NESTING, tokens)
    }

    /// Where the line with this place begins.
    pub fn line_start(&self, at: usize) -> usize {
        self.extent.start + self.get(self.extent.start..at).rfind('\n').map_or(0, |at| at + 1)
    }

    /// The bytes of white space with which the line with this place begins.
    pub fn indentation(&self, at: usize) -> usize {
        let line = self.get(self.line_start(at)..self.extent.end);
        line.len() - line.trim_start_matches([' ', '\t']).len()
    }
}

/// The colons between two words that do not make a prefixed name.
fn colons_apart(text: &str, names: &Resolver<'_>) -> Vec<usize> {
    // `GO:1` is also the name of an OBO term that only this text brings into the base.
    let terms = LazyCell::new(|| {
        let starts = ["/obo/", "obo:"].into_iter().flat_map(|mark| text.match_indices(mark));
        starts
            .filter_map(|(at, mark)| first_word(&text[at + mark.len()..]).split_once('_'))
            .collect::<FxHashSet<_>>()
    });
    let is_apart = |&colon: &usize| {
        let (before, after) = (&text[..colon], &text[colon + 1..]);
        let (prefix, local) =
            (&before[before.trim_end_matches(is_in_word).len()..], first_word(after));
        let joins = !prefix.is_empty() && after.starts_with(|c| is_in_word(c) || c == '+');
        joins && names.expand(prefix, local).is_none() && !terms.contains(&(prefix, local))
    };
    memchr::memchr_iter(b':', text.as_bytes()).filter(is_apart).collect()
}

fn first_word(text: &str) -> &str {
    let (word, rest) = text.split_at(text.find(|c| !is_in_word(c)).unwrap_or(text.len()));
    if rest.starts_with('>') { word.trim_end_matches('-') } else { word }
}
