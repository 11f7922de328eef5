//! A model as text, JSON, Mermaid and DOT.
//!
//! Invariant: an element goes by its individual's name, or else by an `x1`, `x2`, … that no
//! individual has. JSON holds the whole model; the others say how much they leave out.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};

use super::words::count;
use crate::escape;
use crate::explain::Countermodel;
use crate::kb::{KnowledgeBase, Names};
use crate::syntax::Printer;

/// How many elements, and how many edges of each, a person is shown.
const SHOWN: usize = 20;

/// A model that the evaluator has checked. It serialises whole, with names in full.
#[derive(Clone, Debug)]
pub struct Model {
    heading: String,
    exact: ModelView,
    readable: ModelView,
}

impl Model {
    /// `shows` says what the model shows, given the name of the element that it is about.
    pub(crate) fn new(
        kb: &KnowledgeBase,
        model: &Countermodel,
        shows: impl FnOnce(&str) -> String,
    ) -> Self {
        let readable = ModelView::new(kb, model, &|name| Printer::readable(kb).name(name));
        let kind =
            if readable.is_finite() { "A model" } else { "The beginning of an infinite model" };
        let heading = format!("{kind} {}", shows(readable.focus().unwrap_or("something")));
        Self { heading, exact: ModelView::new(kb, model, &str::to_owned), readable }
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
        format!("\n{}:\n{}", escape::line(&self.heading), self.readable.text())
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

/// A model with every name spelt, its elements in the order of showing.
#[derive(Clone, Debug)]
struct ModelView {
    elements: Vec<Element>,
    has_focus: bool,
}

#[derive(Clone, Debug)]
struct Element {
    name: String,
    /// Further individuals that denote it.
    aliases: Vec<String>,
    concepts: Vec<String>,
    /// Sorted by target.
    edges: Vec<(usize, String)>,
    values: Vec<(String, Option<String>)>,
    repeats: Option<usize>,
}

impl ModelView {
    pub fn new(kb: &KnowledgeBase, model: &Countermodel, spell: &dyn Fn(&str) -> String) -> Self {
        let Countermodel { interpretation, order, values } = model;
        let names = &kb.names;
        let mut place = vec![0; order.len()];
        order.iter().enumerate().for_each(|(shown, &element)| place[element] = shown);
        let mut invented =
            (1..).map(|n| format!("x{n}")).filter(|name| names.individuals.find(name).is_none());
        let describe = |&element: &usize| {
            let member = &interpretation.members[element];
            let named = member.individuals.iter().filter(|&&one| !names.is_anonymous(one));
            let mut aliases = named.map(|&one| spell(&names.individuals[one]));
            let mut concepts: Vec<_> =
                member.names.iter().map(|&one| spell(&names.concepts[one])).collect();
            concepts.sort_unstable();
            let values = values[element].iter().map(|&(role, value)| {
                (
                    spell(&names.data_roles[role]),
                    value.map(|value| kb.data.literals[value].text.to_string()),
                )
            });
            Element {
                name: aliases.next().or_else(|| invented.next()).unwrap_or_default(),
                aliases: aliases.collect(),
                concepts,
                edges: Vec::new(),
                values: values.collect(),
                repeats: member.repeats.map(|twin| place[twin]),
            }
        };
        let mut elements: Vec<Element> = order.iter().map(describe).collect();
        for (from, role, to) in interpretation.edges() {
            let role = &names.roles[role.name()];
            if role != Names::TOP_ROLE {
                elements[place[from]].edges.push((place[to], spell(role)));
            }
        }
        elements.iter_mut().for_each(|element| element.edges.sort_unstable());
        Self { elements, has_focus: interpretation.focus.is_some() }
    }

    /// The name of the element that the question is about.
    pub fn focus(&self) -> Option<&str> {
        self.elements.first().filter(|_| self.has_focus).map(|element| element.name.as_str())
    }

    pub fn is_finite(&self) -> bool {
        self.elements.iter().all(|element| element.repeats.is_none())
    }

    pub fn text(&self) -> String {
        let mut lines = Vec::new();
        for element in self.elements.iter().take(SHOWN) {
            let concepts = if element.concepts.is_empty() {
                "Thing".into()
            } else {
                element.concepts.join(", ")
            };
            lines.push(format!("{} : {concepts}", element.title()));
            lines.extend(self.notes(element).into_iter().map(|note| format!("  {note}")));
            let mut edges: Vec<_> = element.edges.iter().take(SHOWN).collect();
            edges.sort_by_key(|(_, role)| role);
            for group in edges.chunk_by(|one, other| one.1 == other.1) {
                let targets: Vec<_> =
                    group.iter().map(|(to, _)| &self.elements[*to].name[..]).collect();
                lines.push(format!("  {} → {}", group[0].1, targets.join(", ")));
            }
            lines.extend(omission(element.edges.len(), "edge").map(|note| format!("  {note}")));
        }
        lines.extend(omission(self.elements.len(), "element"));
        lines.iter().map(|line| format!("  {}\n", escape::line(line))).collect()
    }

    fn notes(&self, element: &Element) -> Vec<String> {
        let values = element.values.iter().take(SHOWN).map(|(role, value)| match value {
            Some(value) => format!("{role} = {value:?}"),
            None => format!("{role} = some other value"),
        });
        let repeat =
            element.repeats.map(|twin| format!("goes on like {}", self.elements[twin].name));
        values.chain(omission(element.values.len(), "value")).chain(repeat).collect()
    }
}

impl Element {
    fn title(&self) -> String {
        self.aliases.iter().fold(self.name.clone(), |title, alias| format!("{title} = {alias}"))
    }
}

fn omission(total: usize, noun: &str) -> Option<String> {
    (total > SHOWN).then(|| format!("… and {}", count(total - SHOWN, &format!("more {noun}"))))
}

/// Boxes of text and labelled arrows, under a caption.
pub(crate) struct Diagram {
    boxes: Vec<Vec<String>>,
    /// An arrow without a label marks a repetition.
    arrows: Vec<(usize, Option<String>, usize)>,
    caption: Vec<String>,
}

impl Diagram {
    pub fn new(mut caption: Vec<String>, model: Option<&Model>) -> Self {
        let (mut boxes, mut arrows) = (Vec::new(), Vec::new());
        if let Some(Model { heading, readable: model, .. }) = model {
            caption.push(heading.clone());
            for (from, element) in model.elements.iter().enumerate().take(SHOWN) {
                let concepts = element.concepts.chunks(3).map(|line| line.join(", "));
                boxes.push(
                    [element.title()]
                        .into_iter()
                        .chain(concepts)
                        .chain(model.notes(element))
                        .collect(),
                );
                for group in element.edges.chunk_by(|one, other| one.0 == other.0) {
                    let roles: Vec<_> = group.iter().map(|(_, role)| role.as_str()).collect();
                    arrows.push((from, Some(roles.join(", ")), group[0].0));
                }
                arrows.extend(element.repeats.map(|twin| (from, None, twin)));
            }
            arrows.retain(|&(_, _, to)| to < SHOWN);
            caption.extend(omission(model.elements.len(), "element"));
        }
        Self { boxes, arrows, caption }
    }

    pub fn mermaid(&self) -> String {
        let label = |lines: &[String]| {
            lines.iter().map(|line| escape::mermaid(line)).collect::<Vec<_>>().join("<br>")
        };
        let mut lines = vec![format!("caption[\"{}\"]", label(&self.caption))];
        lines.push("style caption fill:none,stroke:none".into());
        let boxes = self.boxes.iter().enumerate();
        lines.extend(boxes.map(|(place, text)| format!("n{place}(\"{}\")", label(text))));
        lines.extend(self.arrows.iter().map(|(from, role, to)| match role {
            Some(role) => format!("n{from} -->|\"{}\"| n{to}", escape::mermaid(role)),
            None => format!("n{from} -.-> n{to}"),
        }));
        format!("flowchart LR\n  {}\n", lines.join("\n  "))
    }

    pub fn dot(&self) -> String {
        let label = |lines: &[String]| {
            lines.iter().map(|line| escape::dot(line)).collect::<Vec<_>>().join("\\n")
        };
        let mut lines =
            vec![format!("label=\"{}\"; labelloc=t; rankdir=LR;", label(&self.caption))];
        lines.push("node [shape=box, style=rounded];".into());
        let boxes = self.boxes.iter().enumerate();
        lines.extend(boxes.map(|(place, text)| format!("n{place} [label=\"{}\"];", label(text))));
        lines.extend(self.arrows.iter().map(|(from, role, to)| match role {
            Some(role) => format!("n{from} -> n{to} [label=\"{}\"];", escape::dot(role)),
            None => format!("n{from} -> n{to} [style=dashed, constraint=false];"),
        }));
        format!("digraph model {{\n  {}\n}}\n", lines.join("\n  "))
    }
}
