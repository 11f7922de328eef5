//! A cursor over Manchester tokens, which reads names and literals.

use std::ops::Range;
use std::sync::Arc;

use super::lexer::{Kind, Token};
use crate::syntax::owl::builder::Value;
use crate::syntax::owl::fault::{Parsed, invalid, quoted};
use crate::syntax::owl::prefixes::Prefixes;
use crate::syntax::owl::scanner::unescape;
use crate::syntax::owl::vocabulary::{OWL, XSD};

pub(super) const QUANTIFIERS: [&str; 7] =
    ["some", "only", "value", "Self", "min", "max", "exactly"];
const CONNECTIVES: [&str; 5] = ["and", "or", "not", "that", "inverse"];

pub(super) struct Cursor {
    /// The index of the next token.
    pub at: usize,
    pub prefixes: Prefixes,
    text: Arc<String>,
    tokens: Vec<Token>,
    expanded: String,
}

impl Cursor {
    pub fn new(text: Arc<String>, tokens: Vec<Token>) -> Self {
        Self { at: 0, prefixes: Prefixes::default(), text, tokens, expanded: String::new() }
    }

    fn token(&self, ahead: usize) -> Token {
        self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    pub fn kind(&self, ahead: usize) -> Kind {
        self.token(ahead).kind
    }

    /// The text of a word or keyword, and nothing for other tokens.
    pub fn word(&self, ahead: usize) -> &str {
        let token = self.token(ahead);
        if matches!(token.kind, Kind::Word | Kind::Keyword) { &self.text[token.text()] } else { "" }
    }

    pub fn place(&self) -> Range<usize> {
        self.token(0).place()
    }

    /// The bytes from `start` to the end of the last token passed.
    pub fn since(&self, start: usize) -> Range<usize> {
        start..self.tokens[self.at.saturating_sub(1)].place().end.max(start)
    }

    pub fn advance(&mut self) {
        self.at = (self.at + 1).min(self.tokens.len() - 1);
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let found = self.word(0) == word;
        self.at += usize::from(found);
        found
    }

    pub fn require(&mut self, word: &str) -> Parsed<()> {
        if self.eat(word) { Ok(()) } else { self.expected(&quoted(word)) }
    }

    pub fn expected<T>(&self, what: &str) -> Parsed<T> {
        let found = match self.kind(0) {
            Kind::End => "the end of the file; is it cut short?".to_owned(),
            _ => quoted(&self.text[self.token(0).text()]),
        };
        invalid(self.place(), format!("expected {what}, found {found}"))
    }

    pub fn at_name(&self, ahead: usize) -> bool {
        let word = self.word(ahead);
        self.kind(ahead) == Kind::Iri
            || self.kind(ahead) == Kind::Word
                && word.starts_with(|c: char| c.is_alphanumeric() || c == ':' || c == '_')
                && !QUANTIFIERS.contains(&word)
                && !CONNECTIVES.contains(&word)
    }

    /// The IRI that a coming token stands for, or a blank node's label with its `_:`.
    pub fn peek_name(&mut self, ahead: usize, what: &str) -> Parsed<&str> {
        if !self.at_name(ahead) {
            return self.expected(what);
        }
        let token = self.token(ahead);
        match &self.text[token.text()] {
            text if token.kind == Kind::Iri || text.starts_with("_:") => return Ok(text),
            text @ ("Thing" | "Nothing") => self.expanded = [OWL, text].concat(),
            text @ ("integer" | "decimal" | "float" | "string") => {
                self.expanded = [XSD, text].concat()
            }
            text => self.prefixes.expand(text, token.place(), &mut self.expanded)?,
        }
        Ok(&self.expanded)
    }

    pub fn name(&mut self, what: &str) -> Parsed<&str> {
        let name = self.peek_name(0, what)?.to_owned();
        self.advance();
        self.expanded = name;
        Ok(&self.expanded)
    }

    pub fn at_literal(&self, ahead: usize) -> bool {
        self.kind(ahead) == Kind::String || bare_literal(self.word(ahead)).is_some()
    }

    pub fn literal<T>(&mut self, with: impl FnOnce(Value<'_>) -> T) -> Parsed<T> {
        let (source, token) = (Arc::clone(&self.text), self.token(0));
        if !self.at_literal(0) {
            return self.expected("a literal");
        }
        self.advance();
        let raw = &source[token.text()];
        if let Some((text, datatype)) = bare_literal(raw).filter(|_| token.kind == Kind::Word) {
            let datatype = [XSD, datatype].concat();
            return Ok(with(Value { text, datatype: Some(&datatype), language: None }));
        }
        let text = unescape(raw);
        let mut value = Value::plain(&text);
        if self.word(0).starts_with('@') {
            value.language = Some(&source[self.token(0).text()][1..]);
            self.advance();
        } else if self.eat("^^") {
            value.datatype = Some(self.name("a datatype")?);
        }
        Ok(with(value))
    }
}

/// The text and the datatype of a number or truth value written without quotes.
fn bare_literal(word: &str) -> Option<(&str, &'static str)> {
    let is_number = |text: &str| {
        text.ends_with(|c: char| c.is_ascii_digit() || c == '.') && text.parse::<f64>().is_ok()
    };
    match word.strip_suffix(['f', 'F']) {
        Some(number @ ("INF" | "-INF" | "NaN")) => Some((number, "float")),
        Some(number) => is_number(number).then_some((number, "float")),
        None if matches!(word, "true" | "false") => Some((word, "boolean")),
        None if !is_number(word) => None,
        None if word.contains(['e', 'E']) => Some((word, "double")),
        None => Some((word, if word.contains('.') { "decimal" } else { "integer" })),
    }
}
