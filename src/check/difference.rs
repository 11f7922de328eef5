//! What changed in meaning between two versions of a base, as text, JSON and Markdown.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::changes::{Change, Changes};
use super::meaning::Meaning;
use super::statements::not_entailed;
use crate::api::Reasoner;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::escape;
use crate::kb::KnowledgeBase;
use crate::reasoner::Engine;
use crate::report::{Format, Output, Verdict, count};
use crate::syntax::Printer;
use crate::syntax::convert::with_names_of;

/// How many lines a Markdown comment lists: GitHub refuses one of over 65,536 characters.
const MOST_IN_COMMENT: usize = 300;

/// The JSON fields for what was gained and what was lost, in the order of [`kind`].
const FIELDS: [[&str; 2]; 7] = [
    ["concepts_added", "concepts_removed"],
    ["individuals_added", "individuals_removed"],
    ["unsatisfiable_gained", "unsatisfiable_lost"],
    ["equivalences_gained", "equivalences_lost"],
    ["subsumptions_gained", "subsumptions_lost"],
    ["types_gained", "types_lost"],
    ["axioms_gained", "axioms_lost"],
];

/// What changed in meaning between two versions of a base.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// What follows from the new version alone.
    pub gained: Vec<Change>,
    /// What follows from the old version alone.
    pub lost: Vec<Change>,
    /// Why there may be more changes than these.
    pub warnings: Vec<Diagnostic>,
    /// One line for each change, for a person.
    lines: Vec<String>,
    engine: Engine,
}

impl Difference {
    /// The formats of [`render`](Self::render).
    pub const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Markdown];

    /// Compares two versions. It is empty only if each has been shown to entail the other.
    pub fn between(old: &mut Reasoner, new: &mut Reasoner) -> Result<Self, Error> {
        // A name is the same as the IRI that `convert` writes for it.
        let restored = |one: &Reasoner, other: &Reasoner| {
            with_names_of(one.kb(), other.kb()).map(|base| one.with_base(base))
        };
        let (mut old_restored, mut new_restored) = (restored(old, new), restored(new, old));
        let (old, new) =
            (old_restored.as_mut().unwrap_or(old), new_restored.as_mut().unwrap_or(new));
        let mut changes =
            Changes::between(&Meaning::with_individuals(old)?, &Meaning::with_individuals(new)?);
        let gained = not_entailed(new, old, &mut changes.gained);
        let lost = not_entailed(old, new, &mut changes.lost);
        let mut warnings = Vec::new();
        // One change settles the answer, even if the list of changes is cut short.
        match gained.and(lost) {
            Err(Error::GaveUp(reason)) if !changes.is_empty() => {
                warnings.push(Diagnostic::new(format!("there may be more changes: {reason}")));
            }
            result => result?,
        }
        let lines = changes.lines(&|name| spelled(name, old.kb(), new.kb()));
        let Changes { gained, lost } = changes;
        Ok(Self { gained, lost, warnings, lines, engine: new.prover.engine_used() })
    }

    /// Whether the two versions mean the same.
    pub fn is_empty(&self) -> bool {
        self.gained.is_empty() && self.lost.is_empty()
    }

    /// The changes as the command line prints them.
    pub fn render(&self, format: Format) -> Result<Output, Error> {
        format.require_among(Self::FORMATS)?;
        let verdict = if self.is_empty() { Verdict::Yes } else { Verdict::No };
        Ok(match format {
            Format::Json => Output::json(verdict, self.engine, self),
            Format::Markdown => Output::text(verdict, markdown(&self.lines)),
            _ => Output::text(verdict, text(&self.lines)),
        })
    }
}

/// A name as the new version shows it, unless only the old one has it or its label.
fn spelled(name: &str, old: &KnowledgeBase, new: &KnowledgeBase) -> String {
    let is_kept =
        new.names.concepts.find(name).is_some() || new.names.individuals.find(name).is_some();
    let has_label = new.labels.shown(name).is_some() || old.labels.shown(name).is_none();
    if name == "Thing" {
        name.into()
    } else {
        Printer::readable(if is_kept && has_label { new } else { old }).name(name)
    }
}

/// Nothing at all if nothing changed, like `diff` itself.
fn text(lines: &[String]) -> String {
    lines.iter().map(|line| escape::line(line).into_owned() + "\n").collect()
}

fn markdown(lines: &[String]) -> String {
    if lines.is_empty() {
        return "**No change in meaning.**\n".into();
    }
    let (listed, rest) = lines.split_at(lines.len().min(MOST_IN_COMMENT));
    let heading = format!("**{} in meaning**", count(lines.len(), "change"));
    let more =
        if rest.is_empty() { String::new() } else { format!("\nAnd {} more.\n", rest.len()) };
    format!("{heading}\n\n{}{more}", escape::fenced("diff", &text(listed)))
}

impl Serialize for Difference {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (place, fields) in FIELDS.iter().enumerate() {
            for (field, changes) in fields.iter().zip([&self.gained, &self.lost]) {
                let changes: Vec<_> =
                    changes.iter().filter(|change| kind(change) == place).collect();
                map.serialize_entry(field, &changes)?;
            }
        }
        map.end()
    }
}

fn kind(change: &Change) -> usize {
    match change {
        Change::Concept(_) => 0,
        Change::Individual(_) => 1,
        Change::Unsatisfiable(_) => 2,
        Change::Equivalence(..) => 3,
        Change::Subsumption(..) => 4,
        Change::Type(..) => 5,
        Change::Axiom(_) => 6,
    }
}
