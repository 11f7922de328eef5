//! What `--why` gathers, as text, JSON and a diagram.
//!
//! Invariant: the answer is already settled, so evidence that is out of reach becomes a note and
//! never a failure.

use serde_json::{Value, json};

use super::flags::Format;
use crate::error::Error;
use crate::escape;
use crate::explain::{Countermodel, Justifier, countermodel};
use crate::kb::{Axiom, AxiomId, ConceptId};
use crate::reasoner::Prover;
use crate::report::count;
use crate::report::evidence::{axioms_json, axioms_text, comparison_json, comparison_text};
use crate::report::model::{Diagram, ModelView};
use crate::structural::{Normalizer, Subject};
use crate::syntax::Printer;

pub(super) struct Why<'a> {
    pub prover: &'a mut Prover,
    format: Format,
    justifier: Option<Justifier>,
    pub text: String,
    pub json: Value,
    /// The first model, with its heading.
    model: Option<(String, ModelView)>,
}

impl<'a> Why<'a> {
    pub fn new(prover: &'a mut Prover, format: Format) -> Self {
        Self { prover, format, justifier: None, text: String::new(), json: json!({}), model: None }
    }

    /// The axioms from which the sentence follows or, with `None`, that have no model.
    pub fn axioms(&mut self, sentence: Option<&Axiom>) {
        let Some(axioms) = self.justify(sentence) else { return };
        let these = format!("{}, none of which can be left out", count(axioms.len(), "axiom"));
        self.text += &match (axioms.len(), sentence) {
            (0, _) => "\nThis needs no axiom: it holds in every base.\n".into(),
            (1, Some(_)) => "\nThis follows from one axiom:\n".into(),
            (1, None) => "\nOne axiom alone has no model:\n".into(),
            (_, Some(_)) => format!("\nThis follows from {these}:\n"),
            (_, None) => format!("\nNo model satisfies these {these}:\n"),
        };
        self.text += &axioms_text(self.prover.kb(), &axioms);
        self.json["axioms"] = axioms_json(self.prover.kb(), &axioms);
    }

    /// The axioms behind each of several sentences, which go by their titles.
    pub fn axioms_of_each(&mut self, sentences: &[(String, Axiom)]) {
        let (mut all, mut each) = (Vec::new(), Vec::new());
        for (title, sentence) in sentences {
            let Some(axioms) = self.justify(Some(sentence)) else { break };
            let (kb, shown) = (self.prover.kb(), escape::line(title));
            let verb = if axioms.is_empty() { "needs no axiom." } else { "follows from:" };
            self.text += &format!("\n{shown} {verb}\n{}", axioms_text(kb, &axioms));
            each.push(json!({ "text": title, "axioms": axioms_json(kb, &axioms) }));
            all.extend(axioms);
        }
        let mut seen = rustc_hash::FxHashSet::default();
        all.retain(|&id| seen.insert(id));
        self.json["axioms"] = axioms_json(self.prover.kb(), &all);
        self.json["each"] = each.into();
    }

    fn justify(&mut self, sentence: Option<&Axiom>) -> Option<Vec<AxiomId>> {
        let justifier = self.justifier.get_or_insert_with(|| Justifier::new(self.prover));
        let axioms = justifier.justify(self.prover, sentence);
        self.or_note("axioms", axioms)
    }

    /// A model in which the sentence is false. `shows` words that, given the name of the element
    /// that the sentence fails at.
    pub fn model(&mut self, sentence: Option<&Axiom>, shows: impl FnOnce(&str) -> String) {
        let found = countermodel(self.prover, sentence);
        self.show_model(found, shows);
    }

    pub fn show_model(
        &mut self,
        found: Result<Countermodel, Error>,
        shows: impl FnOnce(&str) -> String,
    ) {
        let Some(found) = self.or_note("model", found) else { return };
        let printer = Printer::readable(self.prover.kb());
        let view = ModelView::new(self.prover.kb(), &found, &|name| match self.format {
            Format::Json => name.into(),
            _ => printer.name(name),
        });
        let kind = if view.is_finite() { "A model" } else { "The beginning of an infinite model" };
        let heading = format!("{kind} {}", shows(view.focus().unwrap_or("something")));
        self.text += &format!("\n{}:\n{}", escape::line(&heading), view.text());
        if self.format == Format::Json {
            self.json[if self.model.is_none() { "model" } else { "other_model" }] = view.json();
        }
        self.model.get_or_insert((heading, view));
    }

    /// The two normal forms and how they match, where that is what decides the question.
    pub fn comparison(&mut self, subject: Subject, general: ConceptId) {
        let kb = self.prover.kb();
        let printer = Printer::readable(kb);
        let normalizer = Normalizer::new(kb, self.prover.axioms(), self.prover.budget());
        let comparison = normalizer.and_then(|mut normalizer| {
            normalizer.compare(kb, subject, general, &|name| printer.name(name))
        });
        let specific = match subject {
            Subject::Concept(concept) => printer.concept(concept),
            Subject::Individual(individual) => printer.name(&kb.names.individuals[individual]),
        };
        let sides = [specific, printer.concept(general)];
        if let Some(Some(comparison)) =
            self.or_note("normal forms", comparison.map_err(Error::from))
        {
            self.text += &comparison_text(&comparison, &sides);
            let field = if self.json["match"].is_null() { "match" } else { "converse_match" };
            self.json[field] = comparison_json(&comparison);
        }
    }

    pub fn or_note<T>(&mut self, what: &str, result: Result<T, Error>) -> Option<T> {
        let reason = match result {
            Ok(evidence) => return Some(evidence),
            Err(Error::GaveUp(reason)) => reason.to_string(),
            Err(error) => error.to_string(),
        };
        self.note(format!("The {what} cannot be shown: {reason}."));
        None
    }

    pub fn note(&mut self, note: String) {
        self.text += &format!("\n{}\n", escape::line(&note));
        let earlier = self.json["notes"].as_array().into_iter().flatten().cloned();
        self.json["notes"] = earlier.chain([note.into()]).collect();
    }

    /// The model under the answer; without a model, the text takes its place.
    pub fn diagram(&self, answer: String) -> String {
        let caption: Vec<String> = match &self.model {
            Some((heading, _)) => vec![answer, heading.clone()],
            None => [answer]
                .into_iter()
                .chain(self.text.lines().map(|line| line.trim().into()))
                .collect(),
        };
        let diagram = Diagram::new(caption, self.model.as_ref().map(|(_, view)| view));
        if self.format == Format::Dot { diagram.dot() } else { diagram.mermaid() }
    }
}
