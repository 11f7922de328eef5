//! A base in OWL 2 functional syntax: prefixes, declarations, labels and axioms.
//!
//! Invariant: the text keeps to the W3C's grammar, with SWRL's rules as the OWL API adds them, so
//! every name is declared and no operator has too few operands.

mod axioms;
mod entities;
mod expressions;
mod formulas;
mod iris;
mod names;
#[cfg(test)]
mod tests;
mod writer;

use super::converted::Converted;
use crate::kb::KnowledgeBase;
use iris::Iris;
pub(crate) use names::with_names_of;
use writer::Writer;

pub(crate) fn to_ofn(kb: &KnowledgeBase) -> Converted {
    let iris = &Iris::new(kb);
    let mut writer = Writer { kb, iris, text: String::new() };
    for (prefix, namespace) in iris.prefixes() {
        writer.text += &format!("Prefix({prefix}:=<{namespace}>)\n");
    }
    writer.text += "\nOntology(\n";
    writer.declarations();
    writer.annotations();
    let mut left_out = Vec::new();
    for (id, axiom) in kb.axioms.entries() {
        let start = writer.text.len();
        // The syntax has no escape for it, and as a line end it is read as a line feed.
        let has_return = |writer: &Writer<'_>| writer.text[start..].contains('\r');
        let lack = || "a string with a carriage return".to_owned();
        if let Some(lack) = writer.axiom(axiom).err().or_else(|| has_return(&writer).then(lack)) {
            writer.text.truncate(start);
            left_out.push((id, lack));
        }
    }
    Converted { text: writer.text + ")\n", left_out }
}
