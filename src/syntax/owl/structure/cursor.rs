//! Tokens, and a cursor over them that expands names.

use std::iter::Flatten;
use std::ops::Range;

use crate::syntax::owl::builder::Value;
use crate::syntax::owl::fault::{Parsed, invalid, quoted};
use crate::syntax::owl::prefixes::Prefixes;
use crate::syntax::owl::scanner::unescape;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    /// A keyword, which may be empty, with its bracket.
    Open,
    Close,
    /// A full IRI.
    Iri,
    /// An abbreviated IRI, a blank node's label or a number.
    Name,
    /// A literal's text.
    Text,
    /// A literal's text with its backslashes still in it.
    Escaped,
    Language,
    /// `^^`
    Typed,
    Equals,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub kind: TokenKind,
    start: u32,
    end: u32,
    /// Where it stands in the file. Its text may lie elsewhere, if it had to be decoded.
    at: u32,
}

impl Token {
    pub fn new(kind: TokenKind, text: Range<usize>, at: usize) -> Self {
        Self { kind, start: text.start as u32, end: text.end as u32, at: at as u32 }
    }

    pub fn text(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Follows its text to the place that lies `offset` bytes further on.
    pub fn move_text(&mut self, offset: usize) {
        (self.start, self.end) = (self.start + offset as u32, self.end + offset as u32);
    }

    /// The bytes of the file that a message underlines.
    pub fn place(self) -> Range<usize> {
        let quotes = if matches!(self.kind, TokenKind::Iri | TokenKind::Escaped) { 2 } else { 0 };
        self.at as usize..self.at as usize + self.text().len().max(1) + quotes
    }
}

pub(super) struct Cursor<'t> {
    pub next: Token,
    /// How many brackets are open.
    pub depth: usize,
    pub prefixes: Prefixes,
    text: &'t str,
    rest: Flatten<&'t mut dyn Iterator<Item = Vec<Token>>>,
    end: Token,
    previous_at: u32,
    expanded: String,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str, tokens: &'t mut dyn Iterator<Item = Vec<Token>>, end: usize) -> Self {
        let (mut rest, end) = (tokens.flatten(), Token::new(TokenKind::End, 0..0, end));
        let (next, prefixes) = (rest.next().unwrap_or(end), Prefixes::default());
        Self { next, depth: 0, prefixes, text, rest, end, previous_at: 0, expanded: String::new() }
    }

    /// Moves past the next token, and gives its text.
    pub fn advance(&mut self) -> &'t str {
        let token = std::mem::replace(&mut self.next, self.rest.next().unwrap_or(self.end));
        self.depth += usize::from(token.kind == TokenKind::Open);
        self.depth -= usize::from(token.kind == TokenKind::Close);
        self.previous_at = token.at;
        &self.text[token.text()]
    }

    /// The bytes from `open` to the closing bracket that was just passed.
    pub fn since(&self, open: Token) -> Range<usize> {
        open.at as usize..self.previous_at as usize + 1
    }

    pub fn expected<T>(&self, what: &str) -> Parsed<T> {
        let found = match self.next.kind {
            TokenKind::End => "the end of the file; is it cut short?".to_owned(),
            TokenKind::Close => "nothing more".to_owned(),
            TokenKind::Text | TokenKind::Escaped => "a literal".to_owned(),
            _ if self.next.text().is_empty() => "a bracket".to_owned(),
            _ => quoted(&self.text[self.next.text()]),
        };
        invalid(self.next.place(), format!("expected {what}, found {found}"))
    }

    pub fn take(&mut self, kind: TokenKind, what: &str) -> Parsed<&'t str> {
        if self.next.kind == kind { Ok(self.advance()) } else { self.expected(what) }
    }

    /// The keyword that comes next, if one does.
    pub fn keyword(&self) -> Option<&'t str> {
        (self.next.kind == TokenKind::Open).then(|| &self.text[self.next.text()])
    }

    /// Moves past this keyword and its bracket, if they come next.
    pub fn open(&mut self, keyword: &str) -> bool {
        let found = self.keyword() == Some(keyword);
        if found {
            self.advance();
        }
        found
    }

    pub fn close(&mut self) -> Parsed<()> {
        self.take(TokenKind::Close, "the end of the axiom or expression").map(drop)
    }

    /// An IRI in full, or a blank node's label with its `_:`.
    pub fn iri(&mut self, what: &str) -> Parsed<&str> {
        self.entity("IRI", what)
    }

    /// An IRI that may stand in its kind's `keyword`, as it does in declarations and in OWL/XML.
    pub fn entity(&mut self, keyword: &str, what: &str) -> Parsed<&str> {
        let is_wrapped = self.open(keyword);
        let (token, text) = (self.next, &self.text[self.next.text()]);
        let is_expanded = match token.kind {
            TokenKind::Iri => false,
            TokenKind::Name if text.starts_with("_:") => false,
            TokenKind::Name if text.contains(':') => true,
            _ => return self.expected(what),
        };
        if is_expanded {
            self.prefixes.expand(text, token.place(), &mut self.expanded)?;
        }
        self.advance();
        if is_wrapped {
            self.close()?;
        }
        Ok(if is_expanded { &self.expanded } else { text })
    }

    pub fn at_literal(&self) -> bool {
        matches!(self.next.kind, TokenKind::Text | TokenKind::Escaped)
    }

    pub fn literal<T>(&mut self, with: impl FnOnce(Value<'_>) -> T) -> Parsed<T> {
        let text = match self.next.kind {
            TokenKind::Text => self.advance().into(),
            _ => unescape(self.take(TokenKind::Escaped, "a literal")?),
        };
        let mut value = Value::plain(&text);
        if self.next.kind == TokenKind::Language {
            value.language = Some(self.advance());
        } else if self.next.kind == TokenKind::Typed {
            self.advance();
            value.datatype = Some(self.iri("a datatype")?);
        }
        Ok(with(value))
    }
}
