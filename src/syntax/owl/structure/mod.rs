//! The grammar of OWL's structural specification, over tokens from functional syntax or OWL/XML.
//!
//! Invariant: a fault in one axiom costs that axiom only; reading goes on after its bracket.

mod axioms;
mod cursor;
mod expressions;
mod rules;

pub(super) use cursor::{Kind, Token};

use super::builder::Builder;
use super::fault::{Fault, Parsed, invalid};
use cursor::Cursor;

struct Parser<'p, 'b> {
    cursor: Cursor<'p>,
    builder: &'p mut Builder<'b>,
}

/// Reads an ontology from tokens whose texts lie in `text`. The file ends at the offset `end`.
pub(super) fn read(
    builder: &mut Builder<'_>,
    text: &str,
    tokens: &mut dyn Iterator<Item = Vec<Token>>,
    end: usize,
) -> Parsed<()> {
    Parser { cursor: Cursor::new(text, tokens, end), builder }.document()
}

impl Parser<'_, '_> {
    fn document(&mut self) -> Parsed<()> {
        while self.cursor.open("Prefix") {
            self.prefix()?;
        }
        if !self.cursor.open("Ontology") {
            return self.cursor.expected("`Prefix(` or `Ontology(`");
        }
        for _ in 0..2 {
            if matches!(self.cursor.next.kind, Kind::Iri | Kind::Name) {
                self.builder.header.iris.push(self.cursor.iri("an IRI")?.to_owned());
            }
        }
        while self.cursor.next.kind != Kind::Close {
            self.statement()?;
        }
        self.cursor.close()?;
        if self.cursor.next.kind != Kind::End {
            let message = "the ontology has ended before this; is there a `)` too many above?";
            return invalid(self.cursor.next.place(), message);
        }
        Ok(())
    }

    fn prefix(&mut self) -> Parsed<()> {
        let name = self.cursor.take(Kind::Name, "a prefix such as `ex:`")?;
        let prefix = name.strip_suffix(':').unwrap_or(name);
        self.cursor.take(Kind::Equals, "`=`")?;
        let iri = self.cursor.take(Kind::Iri, "an IRI in angle brackets")?;
        self.cursor.prefixes.declare(prefix, iri);
        self.builder.prefix(prefix, iri);
        self.cursor.close()
    }

    fn statement(&mut self) -> Parsed<()> {
        self.builder.tick()?;
        let open = self.cursor.next;
        let keyword =
            self.cursor.take(Kind::Open, "an axiom, or the `)` that ends the ontology")?;
        let Err(fault) = self.axiom(keyword, open) else { return Ok(()) };
        while self.cursor.depth > 1 && self.cursor.next.kind != Kind::End {
            self.cursor.advance();
        }
        if self.cursor.next.kind == Kind::End && matches!(*fault, Fault::Invalid(..)) {
            return Err(fault);
        }
        self.builder.recover(fault, self.cursor.since(open))
    }

    /// One or more of something, up to the closing bracket.
    fn several<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let first = item(self)?;
        self.more(vec![first], item)
    }

    /// Any number of something, up to the closing bracket.
    fn more<T>(
        &mut self,
        mut items: Vec<T>,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        while self.cursor.next.kind != Kind::Close {
            self.builder.tick()?;
            items.push(item(self)?);
        }
        Ok(items)
    }
}
