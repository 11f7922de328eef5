//! The tokens of `.dl` text, a window at a time.
//!
//! Invariant: memory does not grow with the length of a line, and offsets are those of the whole
//! text, also when only pieces of it are `.dl`.

use std::collections::VecDeque;
use std::ops::Range;

use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/dl.pest"]
struct Grammar;

const WINDOW_BYTES: usize = 4096;

/// How many tokens at the end of a window may be pieces of a longer one, as in `1.5e+`.
const UNCERTAIN_TOKENS: usize = 4;

#[derive(Clone, Copy, Debug)]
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
    ahead: VecDeque<Token>,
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
            ahead: VecDeque::new(),
            last: Token { rule: None, start, end: start },
            line_start: text[..start].rfind('\n').map_or(0, |at| at + 1),
        }
    }

    #[inline]
    pub fn peek(&mut self, distance: usize) -> Token {
        while self.ahead.len() <= distance {
            let Some(piece) = self.pieces.pop_front() else {
                return Token { rule: None, start: self.last.end, end: self.last.end };
            };
            self.read(piece);
        }
        self.ahead[distance]
    }

    pub fn take(&mut self) -> Token {
        let token = self.peek(0);
        self.ahead.pop_front();
        if token.is(Rule::newline) {
            self.line_start = token.end;
        } else {
            self.last = token;
        }
        token
    }

    pub fn skip_newlines(&mut self) {
        while self.peek(0).is(Rule::newline) {
            self.take();
        }
    }

    /// Reads some tokens from the start of a piece, and puts the rest back.
    fn read(&mut self, piece: Range<usize>) {
        let mut window = WINDOW_BYTES;
        loop {
            let end = self.text.floor_char_boundary(piece.end.min(piece.start + window));
            let mut tokens = tokens(&self.text[piece.start..end], piece.start);
            if end < piece.end {
                let Some(certain) = tokens.len().checked_sub(UNCERTAIN_TOKENS).filter(|&n| n > 0)
                else {
                    window *= 2;
                    continue;
                };
                self.pieces.push_front(tokens[certain].start..piece.end);
                tokens.truncate(certain);
            }
            self.ahead.extend(tokens.into_iter().filter(|token| !token.is(Rule::comment)));
            return;
        }
    }
}

fn tokens(text: &str, offset: usize) -> Vec<Token> {
    let all = Grammar::parse(Rule::tokens, text).expect("every character starts a token");
    let token = |pair: pest::iterators::Pair<'_, Rule>| {
        let span = pair.as_span();
        Token { rule: Some(pair.as_rule()), start: offset + span.start(), end: offset + span.end() }
    };
    all.flat_map(|pair| pair.into_inner()).map(token).collect()
}

/// Whether a text is one name, which needs no quotes.
pub(in crate::syntax) fn is_plain_name(text: &str) -> bool {
    if text.is_ascii() {
        let in_name = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-';
        return !text.is_empty() && !text.starts_with('-') && text.bytes().all(in_name);
    }
    Grammar::parse(Rule::name, text).is_ok_and(|name| name.as_str() == text)
}
