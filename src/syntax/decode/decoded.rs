//! A file's text, before it is known which syntax it is in.

use super::edits::Edits;
use super::look_alike::straighten;
use super::{literals, unicode};
use crate::syntax::Syntax;

#[derive(Debug)]
pub(in crate::syntax) struct Decoded {
    pub text: String,
    /// What had to be guessed about the encoding, where the guess may well be wrong.
    pub doubt: Option<String>,
    /// The edits that take back the normalisation of its characters.
    undo: Edits,
}

impl Decoded {
    pub(super) fn new(text: String, doubt: Option<String>) -> Self {
        Self { text, doubt, undo: Edits::default() }
    }

    /// A text that needs no decoding.
    pub fn of(text: String) -> Self {
        Self::new(text, None).normalized()
    }

    pub(super) fn normalized(self) -> Self {
        let (text, undo) = unicode::normalize_reversibly(self.text);
        Self { text, doubt: self.doubt, undo }
    }

    /// The text that the reader of a syntax sees.
    pub fn into_text(self, syntax: Syntax) -> String {
        straighten(literals::restore(self.text, self.undo, syntax), syntax)
    }
}
