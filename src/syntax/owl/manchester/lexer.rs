//! The tokens of Manchester syntax.

use std::ops::Range;

use crate::syntax::owl::builder::Builder;
use crate::syntax::owl::fault::{Parsed, invalid};
use crate::syntax::owl::scanner::{Scanner, delimiters};

static DELIMITERS: [bool; 256] = delimiters(b"()[]{},<>\"^");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A capitalised word that ends with a colon, which starts a frame or a section.
    Keyword,
    /// A name, an operator, a number or punctuation.
    Word,
    Iri,
    String,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    start: u32,
    end: u32,
}

impl Token {
    /// Without the brackets of an IRI or the quotes of a string.
    pub fn text(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn place(self) -> Range<usize> {
        let quote = usize::from(matches!(self.kind, Kind::Iri | Kind::String));
        self.start as usize - quote..self.end as usize + quote
    }
}

/// The tokens of a text, the last of which is its end.
pub(super) fn tokens(builder: &mut Builder<'_>, text: &str) -> Parsed<Vec<Token>> {
    let (mut scanner, mut tokens) = (Scanner { text, at: 0 }, Vec::new());
    loop {
        builder.tick()?;
        scanner.skip_spaces_and_comments();
        let (kind, bytes) = token(&mut scanner)?;
        tokens.push(Token { kind, start: bytes.start as u32, end: bytes.end as u32 });
        if kind == Kind::End {
            return Ok(tokens);
        }
    }
}

fn token(scanner: &mut Scanner<'_>) -> Parsed<(Kind, Range<usize>)> {
    let (text, at) = (scanner.text, scanner.at);
    let length = match text.as_bytes()[at..] {
        [] => return Ok((Kind::End, text.trim_end().len()..text.trim_end().len())),
        [b'"', ..] => return Ok((Kind::String, scanner.string()?)),
        [b'<' | b'>', b'=', ..] | [b'^', b'^', ..] | [b'-', b'>', ..] => 2,
        [b'<', ..=b' ' | b'"' | b'+' | b'-' | b'0'..=b'9', ..] => 1,
        [b'<', ..] => return Ok((Kind::Iri, scanner.iri()?)),
        [b'\'', ..] => return invalid(at..at + 1, "in a file, a name is an IRI, never a label"),
        [byte, ..] if byte.is_ascii() && DELIMITERS[byte as usize] => 1,
        _ => {
            if let Some(string) = scanner.curly_string()? {
                return Ok((Kind::String, string));
            }
            let word = scanner.word(&DELIMITERS);
            let is_keyword = text[word.clone()].strip_suffix(':').is_some_and(|stem| {
                stem.starts_with(char::is_uppercase)
                    && stem.bytes().all(|b| b.is_ascii_alphabetic())
            });
            return Ok((if is_keyword { Kind::Keyword } else { Kind::Word }, word));
        }
    };
    scanner.at += length;
    Ok((Kind::Word, at..at + length))
}
