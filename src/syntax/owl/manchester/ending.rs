//! The signs that a Manchester file has lost its end, since the syntax has no closing mark.
//!
//! Invariant: only a file that stops without a line end is suspected.

use std::sync::Arc;

use super::lexer::TokenKind;
use super::parser::Parser;
use crate::kb::Kind;
use crate::syntax::owl::fault::{Parsed, SIZEABLE, cut_short, quoted};

impl Parser<'_, '_> {
    /// `declared` is how many names of each kind the base had before the frames were read.
    pub fn check_ending(&mut self, declared: [usize; Kind::ALL.len()]) -> Parsed<()> {
        let text = Arc::clone(self.builder.kb.sources.text(self.builder.source));
        if text.ends_with('\n') || self.cursor.at == 0 {
            return Ok(());
        }
        let (names, classes) = (&self.builder.kb.names, declared[Kind::Concept as usize]);
        if let Some(class) = names.concepts.ids().nth(classes).filter(|_| classes >= SIZEABLE) {
            return cut_short(&text, &format!("<{}> has no frame", &names.concepts[class]));
        }
        self.cursor.at -= 1;
        let (place, last) = (self.cursor.place(), self.cursor.word(0).to_owned());
        if last == "->" {
            return cut_short(&text, "its last rule has no head");
        }
        let iri = self.cursor.peek_name(0, "").unwrap_or_default();
        let is_undeclared = |&kind: &Kind| {
            kind != Kind::Datatype
                && names.find(kind, iri).is_some_and(|index| index >= declared[kind as usize])
        };
        if last.is_empty() || place.end < text.len() || !Kind::ALL.iter().any(is_undeclared) {
            return Ok(());
        }
        let others = self.cursor.all().rev().skip(1).filter(|&(kind, _)| kind == TokenKind::Word);
        match others.map(|(_, word)| word).filter(|word| word.starts_with(&last)).min() {
            Some(word) if word == last => Ok(()),
            Some(word) => cut_short(
                &text,
                &format!("{} is only the start of {}", quoted(&last), quoted(word)),
            ),
            None => {
                let sign = format!("{} has no frame", quoted(&last));
                let message = format!("{sign}, and no line end follows; is the file cut short?");
                self.builder.warn(place, message);
                Ok(())
            }
        }
    }
}
