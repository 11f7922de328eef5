//! A cursor over the lists that `grammars/krss.pest` parses.
//!
//! Invariant: the grammar has matched every bracket. The cursor only enters and leaves its lists.

use std::ops::Range;

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use crate::syntax::fault::Parsed;
use crate::syntax::{limits, nesting};

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/krss.pest"]
struct Grammar;

/// An item of a list, or its closing bracket. Of a list this is the opening bracket.
#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub rule: Rule,
    pub start: usize,
    pub end: usize,
}

impl Item {
    pub fn at(self) -> Range<usize> {
        self.start..self.end
    }
}

/// The tokens of a text one by one, with no regard to its lists.
pub(super) fn tokens(text: &str, mut from: usize) -> impl Iterator<Item = Item> {
    std::iter::from_fn(move || {
        let pair = Grammar::parse(Rule::token, &text[from..]).ok()?.next()?;
        let (start, end) = (from + pair.as_span().start(), from + pair.as_span().end());
        from = end;
        Some(Item { rule: pair.as_rule(), start, end })
    })
}

/// A statement's own list does not count towards the limit.
pub(super) fn check_nesting(text: &str) -> Parsed<()> {
    let step = |rule| isize::from(rule == Rule::open) - isize::from(rule == Rule::close);
    nesting::check(text, limits::NESTING + 1, tokens(text, 0).map(|it| (step(it.rule), it.at())))
}

pub(super) struct Cursor<'t> {
    text: &'t str,
    /// The part of the text that has been parsed last.
    parsed: Range<usize>,
    /// What is left of the top level, then of each open list, with the place of each.
    levels: Vec<(Pairs<'t, Rule>, Range<usize>)>,
    ahead: Option<Pair<'t, Rule>>,
    pub next: Item,
    /// Where the last item taken ends.
    pub last_end: usize,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str, start: usize) -> Self {
        let (next, parsed) = (Item { rule: Rule::end, start, end: start }, start..start);
        let mut cursor =
            Self { text, parsed, levels: Vec::new(), ahead: None, next, last_end: start };
        cursor.advance();
        cursor
    }

    /// The number of open lists.
    pub fn depth(&self) -> usize {
        self.levels.len().saturating_sub(1)
    }

    /// Where the outermost open list begins.
    pub fn form_start(&self) -> Option<usize> {
        self.levels.get(1).map(|(_, list)| list.start)
    }

    /// Takes the next item. If that is a bracket, this enters or leaves its list.
    #[inline]
    pub fn take(&mut self) -> Item {
        let taken = self.next;
        match self.ahead.take() {
            Some(list) if taken.rule == Rule::list => {
                let end = self.parsed.start + list.as_span().end();
                self.levels.push((list.into_inner(), taken.start..end));
            }
            Some(_) => {}
            None => drop(self.levels.pop()),
        }
        self.last_end = taken.end;
        self.advance();
        taken
    }

    fn advance(&mut self) {
        self.ahead = self.levels.last_mut().and_then(|(rest, _)| rest.next());
        let text_end = Item { rule: Rule::end, start: self.text.len(), end: self.text.len() };
        self.next = match (&self.ahead, &self.levels[..]) {
            (Some(pair), _) => {
                let (rule, span, offset) = (pair.as_rule(), pair.as_span(), self.parsed.start);
                let end = if rule == Rule::list { span.start() + 1 } else { span.end() };
                Item { rule, start: offset + span.start(), end: offset + end }
            }
            (None, [_, .., (_, list)]) => {
                Item { rule: Rule::close, start: list.end - 1, end: list.end }
            }
            (None, _) if self.parsed.end == self.text.len() => text_end,
            (None, _) => return self.parse_on(),
        };
    }

    #[cold]
    fn parse_on(&mut self) {
        let start = self.parsed.end;
        let parsed = nesting::parse::<Grammar, _>(Rule::forms, &self.text[start..]);
        // Any text parses, unless it nests too deeply. The reader knows that by the rule `forms`.
        let Some(forms) = parsed.ok().and_then(|mut pairs| pairs.next()) else {
            self.next = Item { rule: Rule::forms, start, end: start };
            return;
        };
        self.parsed = start..start + forms.as_span().end();
        self.levels = vec![(forms.into_inner(), self.parsed.clone())];
        self.advance();
    }
}
