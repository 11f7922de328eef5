//! A checked model, for people and as JSON.
//!
//! Invariant: JSON holds the whole model; the text says how much it leaves out.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};

use super::model_view::ModelView;
use crate::escape;
use crate::explain::{Countermodel, Missing, Relevance};
use crate::kb::{Concept, KnowledgeBase, Notation};
use crate::syntax::Printer;

/// A model that the evaluator has checked. It serialises whole, with names in full.
#[derive(Clone, Debug)]
pub struct Model {
    pub(super) heading: String,
    /// Which conjunct of the subsumer the model lacks.
    missing: Option<String>,
    exact: ModelView,
    pub(super) readable: ModelView,
}

impl Model {
    /// `shows` says what the model shows, given the name of the element that it is about.
    pub(crate) fn new(
        kb: &KnowledgeBase,
        model: &Countermodel,
        relevance: &Relevance,
        notation: Notation,
        shows: impl FnOnce(&str) -> String,
    ) -> Self {
        let readable =
            ModelView::new(kb, model, relevance, &|name| Printer::readable(kb).name(name));
        let kind =
            if readable.is_finite() { "A model" } else { "The beginning of an infinite model" };
        let heading = format!("{kind} {}", shows(readable.focus().unwrap_or("something")));
        let missing =
            relevance.missing.as_ref().map(|&Missing { element, conjunct, needed_by }| {
                let place = model.order.iter().position(|&it| it == element).unwrap_or(0);
                let printer = Printer::for_people(kb, notation);
                let printer =
                    needed_by.map_or(printer, |(_, axiom)| printer.like(&[kb.spans[axiom]]));
                let (fact, verb) = if let Concept::Not(excluded) = kb.concepts[conjunct] {
                    (format!("is in {}", printer.operand(excluded)), "rules out")
                } else {
                    (format!("is not in {}", printer.operand(conjunct)), "needs")
                };
                let reason = needed_by.map(|(name, axiom)| {
                    let (name, at) = (printer.name(&kb.names.concepts[name]), kb.location(axiom));
                    format!(", which {name} {verb} ({}:{})", at.file, at.line)
                });
                format!(
                    "What fails: {} {fact}{}.",
                    readable.elements[place].name,
                    reason.unwrap_or_default()
                )
            });
        let exact = ModelView::new(kb, model, &Relevance::default(), &str::to_owned);
        Self { heading, missing, exact, readable }
    }

    /// Each element's name, with the named concepts that it is an instance of.
    pub fn elements(&self) -> impl Iterator<Item = (&str, &[String])> {
        self.exact.elements.iter().map(|element| (&*element.name, &*element.concepts))
    }

    /// Each edge, as its source, its role and its target.
    pub fn edges(&self) -> impl Iterator<Item = (&str, &str, &str)> {
        let elements = &self.exact.elements;
        elements.iter().flat_map(|from| {
            from.edges.iter().map(|(to, role)| (&*from.name, &**role, &*elements[*to].name))
        })
    }

    pub(super) fn text(&self) -> String {
        let missing: String =
            self.missing.iter().map(|it| format!("\n{}\n", escape::line(it))).collect();
        format!("\n{}:\n{}{missing}", escape::line(&self.heading), self.readable.text())
    }
}

impl Serialize for Model {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let view = &self.exact;
        let mut fields =
            Fields { focus: view.focus(), finite: view.is_finite(), ..Fields::default() };
        fields.edges.extend(self.edges().map(|(from, role, to)| Edge { from, role, to }));
        for element in &view.elements {
            let from = element.name.as_str();
            fields.individuals.push(from);
            for concept in &element.concepts {
                fields.concepts.entry(concept).or_default().push(from);
            }
            fields.same.extend(element.aliases.iter().map(|alias| (&**alias, from)));
            fields.repeats.extend(element.repeats.map(|twin| (from, &*view.elements[twin].name)));
            fields.values.extend(element.values.iter().map(|(role, value)| DataValue {
                from,
                role,
                value,
            }));
        }
        fields.serialize(serializer)
    }
}

#[derive(Default, Serialize)]
struct Fields<'a> {
    individuals: Vec<&'a str>,
    concepts: BTreeMap<&'a str, Vec<&'a str>>,
    edges: Vec<Edge<'a>>,
    values: Vec<DataValue<'a>>,
    same: BTreeMap<&'a str, &'a str>,
    focus: Option<&'a str>,
    finite: bool,
    repeats: BTreeMap<&'a str, &'a str>,
}

#[derive(Serialize)]
struct Edge<'a> {
    from: &'a str,
    role: &'a str,
    to: &'a str,
}

#[derive(Serialize)]
struct DataValue<'a> {
    from: &'a str,
    role: &'a str,
    value: &'a Option<String>,
}
