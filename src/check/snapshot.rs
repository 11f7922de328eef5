//! The inferred taxonomy and the normal forms, as text to keep under version control.
//!
//! Invariant: each line is one fact and starts with its concept, so a review shows a concept's
//! changes together.

use std::collections::{BTreeMap, BTreeSet};

use super::changes::Changes;
use super::finding::{Finding, listing};
use super::meaning::{Meaning, field};
use super::stored;
use crate::api::Reasoner;
use crate::code::Code;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::KnowledgeBase;
use crate::syntax::Printer;

/// A longer form, in characters, is stored as a digest. This is part of the format.
const LONGEST_FORM: usize = 1000;

#[derive(PartialEq, Eq)]
pub(crate) struct Snapshot(BTreeSet<String>);

impl Snapshot {
    pub fn of(reasoner: &mut Reasoner) -> Result<Self, Error> {
        let mut lines = BTreeSet::new();
        for (name, place) in Meaning::of_concepts(reasoner)?.concepts {
            lines.extend(place.same_as.map(|same| format!("{name}\tequiv\t{same}")));
            lines.extend(place.parents.iter().map(|parent| format!("{name}\tsub\t{parent}")));
            lines.extend(place.is_unsatisfiable.then(|| format!("{name}\tunsat")));
        }
        let (normalizer, kb) = reasoner.normalizer()?;
        for name in kb.own_concepts() {
            let (concept, printer) = (kb.concepts.of_name(name), Printer::exact(kb));
            let form = normalizer.line(kb, concept, &|name| printer.name(name), LONGEST_FORM)?;
            let name = field(&kb.names.concepts[name]);
            lines.insert(match form {
                Some(form) => format!("{name}\tform\t{}", field(&form)),
                None => format!("{name}\tdigest\t{}", normalizer.digest(kb, concept)?),
            });
        }
        Ok(Self(lines))
    }

    /// `None` if the text is not a snapshot.
    pub fn read(file: &str, text: &str) -> Result<Option<Self>, Diagnostic> {
        Ok(stored::read("snapshot", file, text)?.map(Self))
    }

    pub fn text(&self) -> String {
        stored::write("snapshot", &self.0)
    }

    /// The finding for a file that holds `stored` instead of this snapshot.
    pub fn stale(&self, kb: &KnowledgeBase, file: &str, stored: Option<&Self>) -> Finding {
        let problem = if stored.is_some() { "is stale" } else { "is missing or unreadable" };
        let diagnostic = Diagnostic::new(format!("the snapshot {file} {problem}"));
        let mut finding = Finding::new(Code::StaleSnapshot, diagnostic)
            .with_help("run the same command with --update to write it");
        finding.whole_file = Some(file.to_owned());
        let Some(stored) = stored else { return finding };

        let differing = self.0.symmetric_difference(&stored.0);
        let names: BTreeSet<&str> = differing.filter_map(|line| line.split('\t').next()).collect();
        let lines = stored.changes_to(self, &|name| Printer::readable(kb).name(name));
        finding.notes.extend(listing("the meaning has changed", lines));
        finding.naming(names)
    }

    fn changes_to(&self, new: &Self, spell: &dyn Fn(&str) -> String) -> Vec<String> {
        let ((old, old_forms), (new, new_forms)) = (self.parse(), new.parse());
        let mut lines = Changes::between(&old, &new).lines(spell);
        for (name, new_form) in new_forms {
            if let Some(old_form) = old_forms.get(name).filter(|&old_form| *old_form != new_form) {
                let name = spell(name);
                lines.extend([format!("- {name} ≐ {old_form}"), format!("+ {name} ≐ {new_form}")]);
            }
        }
        lines
    }

    /// The taxonomy and the forms. A line that is no fact has already made the snapshot stale.
    fn parse(&self) -> (Meaning, BTreeMap<&str, String>) {
        let (mut meaning, mut forms) = (Meaning::default(), BTreeMap::new());
        for (name, fact) in self.0.iter().filter_map(|line| line.split_once('\t')) {
            let place = meaning.concepts.entry(name.to_owned()).or_default();
            match fact.split_once('\t').unwrap_or((fact, "")) {
                ("equiv", same) => place.same_as = Some(same.to_owned()),
                ("sub", parent) => place.parents.push(parent.to_owned()),
                ("unsat", _) => place.is_unsatisfiable = true,
                ("form", form) => forms.extend([(name, form.to_owned())]),
                ("digest", digest) => forms.extend([(name, format!("(a long form, {digest})"))]),
                _ => {}
            }
        }
        (meaning, forms)
    }
}
