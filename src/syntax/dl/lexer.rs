//! The tokens of `.dl` text, one at a time.
//!
//! Invariant: `grammars/dl.pest` says what a token is. Memory does not grow with the length of a
//! line, and offsets are those of the whole text, also when only pieces of it are `.dl`.

use std::collections::VecDeque;
use std::ops::Range;

use pest::Parser;

use super::shortcut;

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/dl.pest"]
struct Grammar;

/// How many tokens are read ahead at once.
const BATCH: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Token {
    /// `None` at the end of the text.
    pub rule: Option<Rule>,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn is(self, rule: Rule) -> bool {
        self.rule == Some(rule)
    }

    pub fn ends_line(self) -> bool {
        matches!(self.rule, None | Some(Rule::newline))
    }

    pub fn at(self) -> Range<usize> {
        self.start..self.end
    }
}

pub(super) struct Lexer<'t> {
    pub text: &'t str,
    pieces: VecDeque<Range<usize>>,
    /// The tokens read so far, of which those from `next` on are still to be taken.
    ahead: Vec<Token>,
    next: usize,
    /// The last token taken.
    pub last: Token,
    /// Where the line of the last token taken begins.
    pub line_start: usize,
}

impl<'t> Lexer<'t> {
    /// Reads the given pieces of `text` as if they stood together.
    pub fn new(text: &'t str, pieces: &[Range<usize>]) -> Self {
        let start = pieces.first().map_or(0, |piece| piece.start);
        Self {
            text,
            pieces: pieces.iter().cloned().collect(),
            ahead: Vec::new(),
            next: 0,
            last: Token { rule: None, start, end: start },
            line_start: text[..start].rfind('\n').map_or(0, |at| at + 1),
        }
    }

    #[inline]
    pub fn peek(&mut self, distance: usize) -> Token {
        self.ahead.get(self.next + distance).copied().unwrap_or_else(|| self.read_up_to(distance))
    }

    #[cold]
    fn read_up_to(&mut self, distance: usize) -> Token {
        self.ahead.drain(..self.next);
        self.next = 0;
        while self.ahead.len() <= distance {
            let Some(piece) = self.pieces.pop_front() else {
                return Token { rule: None, start: self.last.end, end: self.last.end };
            };
            self.read(piece);
        }
        self.ahead[distance]
    }

    #[inline]
    pub fn take(&mut self) -> Token {
        let token = self.peek(0);
        self.next += usize::from(token.rule.is_some());
        if token.is(Rule::newline) {
            self.line_start = token.end;
        } else {
            self.last = token;
        }
        token
    }

    #[inline]
    pub fn skip_newlines(&mut self) {
        while self.peek(0).is(Rule::newline) {
            self.take();
        }
    }

    /// Reads some tokens from the start of a piece, and puts the rest back.
    fn read(&mut self, piece: Range<usize>) {
        let (text, mut position) = (&self.text[..piece.end], piece.start);
        for _ in 0..BATCH {
            let Some(token) = token(text, position) else { return };
            position = token.end;
            if !token.is(Rule::comment) {
                self.ahead.push(token);
            }
        }
        self.pieces.push_front(position..piece.end);
    }
}

/// The first token from `start` on.
#[inline]
pub(super) fn token(text: &str, mut start: usize) -> Option<Token> {
    let bytes = text.as_bytes();
    while matches!(bytes.get(start)?, b' ' | b'\t' | b'\r') {
        start += 1;
    }
    match shortcut::token(&bytes[start..]) {
        Some((rule, length)) => Some(Token { rule: Some(rule), start, end: start + length }),
        None => by_grammar(text, start),
    }
}

#[inline(never)]
pub(super) fn by_grammar(text: &str, offset: usize) -> Option<Token> {
    let pair = Grammar::parse(Rule::next_token, &text[offset..]).ok()?.next()?;
    let span = pair.as_span();
    Some(Token {
        rule: Some(pair.as_rule()),
        start: offset + span.start(),
        end: offset + span.end(),
    })
}

/// Whether a text is one name, which needs no quotes.
pub(in crate::syntax) fn is_plain_name(text: &str) -> bool {
    if text.is_ascii() {
        return !text.is_empty()
            && !text.starts_with('-')
            && text.bytes().all(shortcut::is_in_name);
    }
    Grammar::parse(Rule::name, text).is_ok_and(|name| name.as_str() == text)
}
