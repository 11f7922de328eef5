//! OWL's Manchester syntax, with what the OWL API adds to it.
//!
//! Invariant: `p some X` reads differently for an object and a data property, and any file may
//! declare `p`, so a file gives its header and declarations first and its axioms once all are in.

mod cursor;
mod declarations;
mod ending;
mod expressions;
mod frames;
mod lexer;
mod parser;
mod rules;

use std::sync::Arc;

use super::builder::Builder;
use super::fault::Parsed;
use crate::kb::{Kind, SourceId};
use cursor::Cursor;
use parser::Parser;

/// A file whose frames have yet to be read.
pub(super) struct Frames {
    source: SourceId,
    cursor: Cursor,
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
        let declared = Kind::ALL.map(|kind| builder.kb.names.count(kind));
        let mut parser = Parser { cursor: self.cursor, builder, depth: 0 };
        parser.frames()?;
        parser.check_ending(declared)
    }
}
