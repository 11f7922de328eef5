//! The tokens of KRSS text.
//!
//! Invariant: `grammars/krss.pest` says what a token is. Brackets and ASCII symbols, which are
//! nearly all of a real file, take a shortcut that gives the same tokens ten times as fast.

use std::ops::Range;

use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/krss.pest"]
struct Grammar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Token {
    pub rule: Rule,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn at(self) -> Range<usize> {
        self.start..self.end
    }
}

/// The first token from `position` on. `outer` says that no form is open.
#[inline]
pub(super) fn token(text: &str, position: usize, outer: bool) -> Token {
    shortcut(text.as_bytes(), position, outer).unwrap_or_else(|| by_grammar(text, position, outer))
}

#[inline(never)]
pub(super) fn by_grammar(text: &str, position: usize, outer: bool) -> Token {
    let rule = if outer { Rule::outer_token } else { Rule::token };
    let pair = Grammar::parse(rule, &text[position..]).ok().and_then(|mut pairs| pairs.next());
    let pair = pair.expect("every character starts a token");
    let span = pair.as_span();
    Token { rule: pair.as_rule(), start: position + span.start(), end: position + span.end() }
}

/// By byte: whether it is an ASCII character that a symbol can hold.
static IN_SYMBOL: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], b'!');
    while byte <= b'~' {
        table[byte as usize] = !matches!(byte, b'(' | b')' | b';' | b'"' | b'|');
        byte += 1;
    }
    table
};

#[inline]
fn shortcut(text: &[u8], mut start: usize, outer: bool) -> Option<Token> {
    loop {
        while text.get(start).is_some_and(u8::is_ascii_whitespace) {
            start += 1;
        }
        let Some(byte) = text.get(start) else {
            return Some(Token { rule: Rule::end, start, end: start });
        };
        let (rule, length) = match byte {
            b';' | b'%' => {
                start += memchr::memchr(b'\n', &text[start..])?;
                continue;
            }
            b'(' => (Rule::open, 1),
            b')' => (Rule::close, 1),
            b',' if outer => (Rule::comma, 1),
            b'.' if outer => (Rule::full_stop, 1),
            b'-' if outer && text.get(start + 1) == Some(&b'>') => (Rule::arrow, 2),
            _ => {
                let length =
                    text[start..].iter().position(|&byte| !IN_SYMBOL[usize::from(byte)])?;
                if !matches!(text[start + length], b' ' | b'\t' | b'\n' | b'\r' | b'(' | b')') {
                    return None;
                }
                (Rule::symbol, length)
            }
        };
        return Some(Token { rule, start, end: start + length });
    }
}
