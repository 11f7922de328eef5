//! The commonest tokens of `.dl`, found without running the grammar.
//!
//! Invariant: where this gives a token, `grammars/dl.pest` gives the same one. Wherever what comes
//! next could make a difference, it gives none.

use super::lexer::Rule;

/// Spellings that no longer token begins with.
const OPERATORS: [(&str, Rule); 15] = [
    ("⊑", Rule::included),
    ("≐", Rule::defined),
    ("⊓", Rule::and),
    ("∃", Rule::exists),
    ("∀", Rule::for_all),
    ("→", Rule::arrow),
    ("⊔", Rule::or),
    ("¬", Rule::not),
    ("∧", Rule::and),
    ("∨", Rule::or),
    ("≡", Rule::defined),
    ("⇒", Rule::implies),
    ("≥", Rule::at_least),
    ("≤", Rule::at_most),
    ("∘", Rule::compose),
];

/// The rule and the length of the token at the start of a text.
#[inline]
pub(super) fn token(text: &[u8]) -> Option<(Rule, usize)> {
    Some(match text {
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => (Rule::name, length(text, is_in_name)?),
        [b'0'..=b'9', ..] => {
            let length = length(text, |byte| byte.is_ascii_digit())?;
            (!is_in_name(text[length]) && text[length] != b'.').then_some((Rule::number, length))?
        }
        [b'[', ..] => (Rule::open_square, 1),
        [b']', ..] => (Rule::close_square, 1),
        [b'(', ..] => (Rule::open_round, 1),
        [b')', ..] => (Rule::close_round, 1),
        [b'\n', ..] => (Rule::newline, 1),
        [b',', ..] => (Rule::comma, 1),
        [b'.', ..] => (Rule::dot, 1),
        [b':', next, ..] if *next != b'=' => (Rule::colon, 1),
        [b'<', b'=', ..] => (Rule::included, 2),
        [b'-', b'>', ..] => (Rule::arrow, 2),
        [b'=', b'=', b' ', ..] => (Rule::defined, 2),
        [b'#', ..] => (Rule::comment, memchr::memchr(b'\n', text)?),
        [b'<', b'a'..=b'z', ..] => {
            let end = memchr::memchr2(b'>', b'\n', text).filter(|&end| text[end] == b'>')?;
            (Rule::iri, end + 1)
        }
        [b'\'', inside @ ..] => {
            let end = memchr::memchr3(b'\'', b'\\', b'\n', inside);
            (Rule::quoted, end.filter(|&end| inside[end] == b'\'')? + 2)
        }
        _ => {
            let found = OPERATORS.iter().find(|(symbol, _)| text.starts_with(symbol.as_bytes()))?;
            (found.1, found.0.len())
        }
    })
}

#[inline]
pub(super) fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-'
}

/// How many bytes belong to a word, unless it may go on beyond ASCII or end in an arrow.
#[inline]
fn length(text: &[u8], belongs: impl Fn(u8) -> bool) -> Option<usize> {
    let length = text.iter().position(|&byte| !belongs(byte))?;
    (text[length].is_ascii() && text[length] != b'>').then_some(length)
}
