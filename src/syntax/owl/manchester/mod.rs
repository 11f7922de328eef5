//! OWL's Manchester syntax.
//!
//! Invariant: `p some X` reads differently for an object and a data property, and any file may
//! declare `p`, so a file gives its header and declarations first and its axioms once all are in.

mod cursor;
mod expressions;
mod frames;
mod lexer;
mod rules;

use std::sync::Arc;

use super::builder::{Builder, Entity};
use super::fault::{Parsed, SIZEABLE, cut_short};
use crate::kb::SourceId;
use cursor::Cursor;
use lexer::Kind;

/// A file whose frames have yet to be read.
pub(super) struct Frames {
    source: SourceId,
    cursor: Cursor,
}

struct Parser<'p, 'b> {
    cursor: Cursor,
    builder: &'p mut Builder<'b>,
    depth: usize,
}

/// Takes a file's header and declarations.
pub(super) fn read(builder: &mut Builder<'_>, text: &Arc<String>) -> Parsed<Frames> {
    let cursor = Cursor::new(Arc::clone(text), lexer::tokens(builder, text)?);
    let mut parser = Parser { cursor, builder, depth: 0 };
    parser.header()?;
    let first_frame = parser.cursor.at;
    parser.declarations()?;
    parser.cursor.at = first_frame;
    Ok(Frames { source: parser.builder.source, cursor: parser.cursor })
}

impl Frames {
    pub fn finish(self, builder: &mut Builder<'_>) -> Parsed<()> {
        builder.source = self.source;
        let (text, first) =
            (Arc::clone(builder.kb.sources.text(self.source)), builder.kb.names.concepts.len());
        Parser { cursor: self.cursor, builder, depth: 0 }.frames()?;
        // The syntax has no closing mark, but it wants a frame for every class.
        let classes = &builder.kb.names.concepts;
        match classes.ids().nth(first) {
            Some(class) if first >= SIZEABLE && !text.ends_with('\n') => {
                cut_short(&text, &format!("<{}> has no frame", &classes[class]))
            }
            _ => Ok(()),
        }
    }
}

fn declared(keyword: &str) -> Option<Entity> {
    match keyword {
        "Class:" => Some(Entity::Class),
        "ObjectProperty:" => Some(Entity::ObjectProperty),
        "DataProperty:" => Some(Entity::DataProperty),
        "AnnotationProperty:" => Some(Entity::AnnotationProperty),
        "Individual:" => Some(Entity::Individual),
        "Datatype:" => Some(Entity::Datatype),
        _ => None,
    }
}

impl Parser<'_, '_> {
    fn header(&mut self) -> Parsed<()> {
        while self.cursor.eat("Prefix:") {
            let Some(prefix) = self.cursor.word(0).strip_suffix(':').map(str::to_owned) else {
                return self.cursor.expected("a prefix such as `ex:`");
            };
            self.cursor.advance();
            if self.cursor.kind(0) != Kind::Iri {
                return self.cursor.expected("an IRI in angle brackets");
            }
            let iri = self.cursor.name("an IRI")?.to_owned();
            self.cursor.prefixes.declare(&prefix, &iri);
            self.builder.prefix(&prefix, &iri);
        }
        if self.cursor.eat("Ontology:") {
            while self.cursor.at_name(0) && self.builder.header.iris.len() < 2 {
                self.builder.header.iris.push(self.cursor.name("an IRI")?.to_owned());
            }
        }
        if self.cursor.prefixes.get("").is_none() {
            let own = self.builder.header.iris.first().map(|iri| match iri.ends_with(['#', '/']) {
                true => iri.clone(),
                false => format!("{iri}#"),
            });
            self.cursor.prefixes.declare("", &own.unwrap_or_default());
        }
        Ok(())
    }

    fn declarations(&mut self) -> Parsed<()> {
        while self.cursor.kind(0) != Kind::End {
            let (entity, is_import) =
                (declared(self.cursor.word(0)), self.cursor.word(0) == "Import:");
            self.cursor.advance();
            let place = self.cursor.place();
            // A frame about an expression declares nothing.
            let is_alone =
                self.cursor.at_name(0) && matches!(self.cursor.kind(1), Kind::Keyword | Kind::End);
            if is_import {
                self.builder.import(self.cursor.name("an IRI")?, place);
            } else if let Some(entity) = entity.filter(|_| is_alone) {
                self.builder.declare(entity, self.cursor.name("a name")?, place);
            }
        }
        Ok(())
    }

    /// Items with commas between them.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.cursor.eat(",") {
            self.builder.tick()?;
            items.push(item(self)?);
        }
        Ok(items)
    }
}
