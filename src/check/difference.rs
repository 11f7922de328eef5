//! What changed in meaning between two versions of a base, as text, JSON and Markdown.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::annotations::{AnnotationChanges, LabelChange};
use super::changes::{Change, Changes};
use super::comment::{Line, Section, comment};
use super::meaning::Meaning;
use super::statements::not_entailed;
use crate::api::Reasoner;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::escape;
use crate::kb::{KnowledgeBase, local_name, obo_id};
use crate::reasoner::Engine;
use crate::report::{Format, Output, Verdict};
use crate::syntax::Printer;
use crate::syntax::convert::with_names_of;

/// The JSON fields for what was gained and what was lost.
const FIELDS: [(Section, [&str; 2]); 7] = [
    (Section::Concepts, ["concepts_added", "concepts_removed"]),
    (Section::Individuals, ["individuals_added", "individuals_removed"]),
    (Section::Unsatisfiable, ["unsatisfiable_gained", "unsatisfiable_lost"]),
    (Section::Equivalences, ["equivalences_gained", "equivalences_lost"]),
    (Section::Subsumptions, ["subsumptions_gained", "subsumptions_lost"]),
    (Section::Types, ["types_gained", "types_lost"]),
    (Section::Axioms, ["axioms_gained", "axioms_lost"]),
];

/// What changed in meaning between two versions of a base.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// What follows from the new version alone.
    pub gained: Vec<Change>,
    /// What follows from the old version alone.
    pub lost: Vec<Change>,
    /// The names that only the new version marks obsolete. A mark is no change of meaning.
    pub obsolete_gained: Vec<String>,
    /// The names that only the old version marks obsolete.
    pub obsolete_lost: Vec<String>,
    /// The labels that differ, which is no change of meaning either.
    pub labels_changed: Vec<LabelChange>,
    /// Why there may be more changes than these.
    pub warnings: Vec<Diagnostic>,
    /// One line for each change, for a person.
    lines: Vec<Line>,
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
        let annotations = AnnotationChanges::between(old.kb(), new.kb());
        let lines = lines(&changes, &annotations, &|name| spelled(name, old.kb(), new.kb()));
        Ok(Self {
            gained: changes.gained,
            lost: changes.lost,
            obsolete_gained: annotations.obsolete_gained,
            obsolete_lost: annotations.obsolete_lost,
            labels_changed: annotations.labels,
            warnings,
            lines,
            engine: new.prover.engine_used(),
        })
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
            Format::Markdown => Output::text(verdict, comment(&self.lines)),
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

fn lines(
    changes: &Changes,
    annotations: &AnnotationChanges,
    spell: &dyn Fn(&str) -> String,
) -> Vec<Line> {
    let mut lines = Vec::new();
    for (sign, changes) in [('-', &changes.lost), ('+', &changes.gained)] {
        lines.extend(changes.iter().map(|change| {
            let target_at = match change {
                Change::Subsumption(subject, _) | Change::Type(subject, _) => {
                    Some(spell(subject).len())
                }
                _ => None,
            };
            Line { section: section(change), sign, text: change.text(spell), target_at }
        }));
    }
    let mut note = |section, text| lines.push(Line { section, sign: '~', text, target_at: None });
    for (names, when) in
        [(&annotations.obsolete_gained, "now"), (&annotations.obsolete_lost, "no longer")]
    {
        names
            .iter()
            .for_each(|it| note(Section::Obsolete, format!("{} is {when} obsolete", spell(it))));
    }
    for LabelChange { name, language, old, new } in &annotations.labels {
        let [old, new] = [old, new].map(|labels| match &labels[..] {
            [] => "none".to_owned(),
            _ => labels.iter().map(|it| format!("\"{it}\"")).collect::<Vec<_>>().join(", "),
        });
        // The name's label would only repeat the new one.
        let id = obo_id(name).map(|(space, number)| format!("{space}:{number}"));
        let id = id.as_deref().or(local_name(name)).unwrap_or(name);
        let language = if language == "en" { String::new() } else { format!(" in {language}") };
        note(Section::Labels, format!("label of {id}{language}: {old} → {new}"));
    }
    lines
}

/// Nothing at all if nothing changed, like `diff` itself.
fn text(lines: &[Line]) -> String {
    lines.iter().map(|line| escape::line(&line.signed()).into_owned() + "\n").collect()
}

impl Serialize for Difference {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (kind, fields) in FIELDS {
            for (field, changes) in fields.iter().zip([&self.gained, &self.lost]) {
                let changes: Vec<_> = changes.iter().filter(|it| section(it) == kind).collect();
                map.serialize_entry(field, &changes)?;
            }
        }
        map.serialize_entry("obsolete_gained", &self.obsolete_gained)?;
        map.serialize_entry("obsolete_lost", &self.obsolete_lost)?;
        map.serialize_entry("labels_changed", &self.labels_changed)?;
        map.end()
    }
}

fn section(change: &Change) -> Section {
    match change {
        Change::Concept(_) => Section::Concepts,
        Change::Individual(_) => Section::Individuals,
        Change::Unsatisfiable(_) => Section::Unsatisfiable,
        Change::Equivalence(..) => Section::Equivalences,
        Change::Subsumption(..) => Section::Subsumptions,
        Change::Type(..) => Section::Types,
        Change::Axiom(_) => Section::Axioms,
    }
}
