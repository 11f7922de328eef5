//! The text as it grows, word by word.

use super::iris::Iris;
use crate::kb::{Kind, KnowledgeBase};

/// What OWL lacks for an axiom.
pub(super) type Lack = String;

pub(super) struct Writer<'a> {
    pub kb: &'a KnowledgeBase,
    pub iris: &'a Iris<'a>,
    pub text: String,
}

impl Writer<'_> {
    /// Starts an operand.
    pub fn word(&mut self, word: &str) -> &mut Self {
        if !self.text.ends_with(['(', '\n']) {
            self.text.push(' ');
        }
        self.text.push_str(word);
        self
    }

    pub fn open(&mut self, keyword: &str) -> &mut Self {
        self.word(keyword).text.push('(');
        self
    }

    pub fn close(&mut self) -> &mut Self {
        self.text.push(')');
        self
    }

    /// Closes an axiom.
    pub fn end(&mut self) {
        self.text.push_str(")\n");
    }

    pub fn each<T: Copy>(
        &mut self,
        items: &[T],
        write: fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        items.iter().fold(self, |writer, &item| write(writer, item))
    }

    pub fn string(&mut self, text: &str) -> &mut Self {
        self.word("\"");
        for character in text.chars() {
            self.text.extend(matches!(character, '"' | '\\').then_some('\\'));
            self.text.push(character);
        }
        self.text.push('"');
        self
    }

    pub fn name(&mut self, kind: Kind, index: usize) -> &mut Self {
        let iris = self.iris;
        self.word(iris.of(kind, index))
    }
}
