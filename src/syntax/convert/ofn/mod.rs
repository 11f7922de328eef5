//! A base in OWL 2 functional syntax: prefixes, declarations, labels and axioms.
//!
//! Invariant: the text keeps to the W3C's grammar, with SWRL's rules as the OWL API adds them, so
//! every name is declared and no operator has too few operands.

mod axioms;
mod entities;
mod expressions;
mod formulas;
mod iris;
#[cfg(test)]
mod tests;
mod writer;

use super::converted::Converted;
use crate::kb::KnowledgeBase;
use iris::Iris;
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
        if let Err(lack) = writer.axiom(axiom) {
            writer.text.truncate(start);
            left_out.push((id, lack));
        }
    }
    Converted { text: writer.text + ")\n", left_out }
}
