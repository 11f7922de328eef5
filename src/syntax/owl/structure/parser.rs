//! The state of reading an ontology's tokens, and the lists that all its parts have.

use super::cursor::{Cursor, TokenKind};
use crate::syntax::owl::builder::Builder;
use crate::syntax::owl::fault::Parsed;

pub(super) struct Parser<'p, 'b> {
    pub cursor: Cursor<'p>,
    pub builder: &'p mut Builder<'b>,
}

impl Parser<'_, '_> {
    /// One or more of something, up to the closing bracket.
    pub fn several<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let first = item(self)?;
        self.more(vec![first], item)
    }

    /// Any number of something, up to the closing bracket.
    pub fn more<T>(
        &mut self,
        mut items: Vec<T>,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        while self.cursor.next.kind != TokenKind::Close {
            self.builder.tick()?;
            items.push(item(self)?);
        }
        Ok(items)
    }
}
