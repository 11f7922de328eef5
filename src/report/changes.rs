//! Changes of meaning as text, JSON and Markdown.

use serde_json::{Map, Value, json};

use super::count;
use super::findings::cited;
use crate::check::{Change, Changes};
use crate::escape;

/// How many lines a Markdown comment lists: GitHub refuses one of over 65,536 characters.
const MOST_IN_COMMENT: usize = 300;

/// The JSON fields for what was gained and what was lost, in the order of [`entry`].
const FIELDS: [[&str; 2]; 7] = [
    ["concepts_added", "concepts_removed"],
    ["individuals_added", "individuals_removed"],
    ["unsatisfiable_gained", "unsatisfiable_lost"],
    ["equivalences_gained", "equivalences_lost"],
    ["subsumptions_gained", "subsumptions_lost"],
    ["types_gained", "types_lost"],
    ["axioms_gained", "axioms_lost"],
];

/// Nothing at all if nothing changed, like `diff` itself.
pub(crate) fn text(lines: &[String]) -> String {
    lines.iter().map(|line| escape::line(line).into_owned() + "\n").collect()
}

pub(crate) fn markdown(lines: &[String]) -> String {
    if lines.is_empty() {
        return "**No change in meaning.**\n".into();
    }
    let (listed, rest) = lines.split_at(lines.len().min(MOST_IN_COMMENT));
    let heading = format!("**{} in meaning**", count(lines.len(), "change"));
    let more =
        if rest.is_empty() { String::new() } else { format!("\nAnd {} more.\n", rest.len()) };
    format!("{heading}\n\n{}{more}", escape::fenced("diff", &text(listed)))
}

pub(crate) fn json(changes: &Changes) -> Value {
    let mut lists: [[Vec<Value>; 2]; FIELDS.len()] = Default::default();
    for (side, changes) in [&changes.gained, &changes.lost].into_iter().enumerate() {
        for (kind, value) in changes.iter().map(entry) {
            lists[kind][side].push(value);
        }
    }
    let fields = FIELDS.into_iter().flatten().zip(lists.into_iter().flatten());
    fields.map(|(name, list)| (name.to_owned(), list.into())).collect::<Map<_, _>>().into()
}

fn entry(change: &Change) -> (usize, Value) {
    match change {
        Change::Concept(name) => (0, json!(name)),
        Change::Individual(name) => (1, json!(name)),
        Change::Unsatisfiable(name) => (2, json!(name)),
        Change::Equivalence(left, right) => (3, json!([left, right])),
        Change::Subsumption(specific, general) => (4, json!([specific, general])),
        Change::Type(individual, concept) => (5, json!([individual, concept])),
        Change::Axiom(axiom) => (6, cited(axiom)),
    }
}
