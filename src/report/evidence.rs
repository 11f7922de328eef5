//! Justifications, structural matches and the normaliser's steps, as text and JSON.

use serde_json::{Value, json};

use crate::escape;
use crate::kb::{AxiomId, KnowledgeBase};
use crate::structural::{Comparison, NormalForm, Pairing, Rewriting};
use crate::syntax::Printer;

/// One line for each axiom, after its place.
pub(crate) fn axioms_text(kb: &KnowledgeBase, axioms: &[AxiomId]) -> String {
    let printer = Printer::readable(kb);
    let place = |&id: &AxiomId| {
        let location = kb.location(id);
        format!("{}:{}", location.file, location.line)
    };
    columns(axioms.iter().map(|id| (place(id), printer.axiom(&kb.axioms[*id]))).collect())
}

pub(crate) fn axioms_json(kb: &KnowledgeBase, axioms: &[AxiomId]) -> Value {
    let printer = Printer::readable(kb);
    let axiom = |&id: &AxiomId| {
        let location = kb.location(id);
        json!({ "text": printer.axiom(&kb.axioms[id]), "file": location.file, "line": location.line })
    };
    axioms.iter().map(axiom).collect()
}

/// `sides` are the two things compared, as the question put them.
pub(crate) fn comparison_text(comparison: &Comparison, sides: &[String; 2]) -> String {
    let form = |(side, form): (&String, &NormalForm)| {
        let form = form.to_string().replace('\n', "\n    ");
        format!("  {}\n    {}\n", escape::line(side), escape::lines(&form))
    };
    let forms: String =
        sides.iter().zip([&comparison.specific, &comparison.general]).map(form).collect();
    let row = |Pairing { depth, wanted, found, matched }: &Pairing| {
        let (mark, verb) = if *matched { ("✓", "matched") } else { ("✗", "not matched") };
        let by = found
            .as_ref()
            .map_or("nothing matches it".into(), |found| format!("{verb} by {found}"));
        (format!("{}{mark} {wanted}", "  ".repeat(*depth)), by)
    };
    let parts = columns(comparison.pairings.iter().map(row).collect());
    let heading =
        if parts.is_empty() { "" } else { "\nEach part of the second, against the first:\n" };
    format!("\nThe normal forms:\n{forms}{heading}{parts}")
}

pub(crate) fn comparison_json(comparison: &Comparison) -> Value {
    let Comparison { specific, general, pairings } = comparison;
    let part = |Pairing { depth, wanted, found, matched }: &Pairing| json!({ "part": wanted, "depth": depth, "matched": matched, "by": found });
    // The first part that fails, followed down to where the failure starts.
    let failing = pairings.iter().filter(|pairing| !pairing.matched).enumerate();
    let unmatched = failing.take_while(|(depth, pairing)| pairing.depth == *depth).last();
    json!({
        "specific": specific.to_string(),
        "general": general.to_string(),
        "parts": pairings.iter().map(part).collect::<Value>(),
        "unmatched": unmatched.map(|(_, pairing)| &pairing.wanted),
    })
}

pub(crate) fn rewriting_lines(rewritings: &[Rewriting]) -> impl Iterator<Item = String> {
    rewritings.iter().map(|Rewriting { rule, before, after }| format!("{rule}: {before} ⇒ {after}"))
}

/// Two columns, the second aligned unless the first is very wide.
fn columns(rows: Vec<(String, String)>) -> String {
    let widths = rows.iter().map(|(first, _)| first.chars().count());
    let width = widths.filter(|&width| width <= 48).max().unwrap_or(0);
    let line = |(first, second): &(String, String)| {
        format!("  {}\n", escape::line(&format!("{first:width$}  {second}")))
    };
    rows.iter().map(line).collect()
}
