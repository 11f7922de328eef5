//! A model with its names spelt, and the part of it that fits a screen.
//!
//! Invariant: an element goes by its individual's name, or else by an `x1`, `x2`, … that no
//! individual has.

use rustc_hash::FxHashSet;

use super::words::count;
use crate::escape;
use crate::explain::{Countermodel, Relevance};
use crate::kb::{KnowledgeBase, Names};

/// How many elements a diagram shows, and how many values of each.
pub(super) const SHOWN: usize = 20;
/// The most lines that a model takes as text.
const MOST_LINES: usize = 20;
/// Of a model that does not fit: how many concepts, roles and targets of a role an element shows.
const MOST_LISTED: usize = 4;

/// A model with every name spelt, its elements in the order of showing.
#[derive(Clone, Debug)]
pub(super) struct ModelView {
    pub elements: Vec<Element>,
    has_focus: bool,
    /// The roles that the question is about.
    relevant_roles: FxHashSet<String>,
}

#[derive(Clone, Debug)]
pub(super) struct Element {
    pub name: String,
    /// Further individuals that denote it.
    pub aliases: Vec<String>,
    pub concepts: Vec<String>,
    /// Sorted by target.
    pub edges: Vec<(usize, String)>,
    pub values: Vec<(String, Option<String>)>,
    pub repeats: Option<usize>,
}

impl ModelView {
    pub fn new(
        kb: &KnowledgeBase,
        model: &Countermodel,
        relevance: &Relevance,
        spell: &dyn Fn(&str) -> String,
    ) -> Self {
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
            let concepts = relevance.concepts.get(&element).unwrap_or(&member.names);
            let mut concepts: Vec<_> =
                concepts.iter().map(|&one| spell(&names.concepts[one])).collect();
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
        let relevant_roles =
            relevance.roles.iter().map(|&role| spell(&names.roles[role])).collect();
        Self { elements, has_focus: interpretation.focus.is_some(), relevant_roles }
    }

    /// The name of the element that the question is about.
    pub fn focus(&self) -> Option<&str> {
        self.elements.first().filter(|_| self.has_focus).map(|element| element.name.as_str())
    }

    pub fn is_finite(&self) -> bool {
        self.elements.iter().all(|element| element.repeats.is_none())
    }

    /// The whole model if it fits, and otherwise the elements nearest to the question.
    pub fn text(&self) -> String {
        let whole = self.elements.iter().flat_map(|element| self.lines(element, usize::MAX).0);
        let mut lines: Vec<String> = whole.take(MOST_LINES + 1).collect();
        if lines.len() > MOST_LINES || self.elements.iter().any(|it| it.edges.len() > SHOWN) {
            lines = self.excerpt();
        }
        lines.iter().map(|line| format!("  {}\n", escape::line(line))).collect()
    }

    /// Starts at the first element, and follows the edges that it shows until the lines run out.
    fn excerpt(&self) -> Vec<String> {
        let (mut lines, mut order, mut shown) = (Vec::new(), vec![0], 0);
        while let Some(&element) = order.get(shown) {
            let (own, targets) = self.lines(&self.elements[element], MOST_LISTED);
            if shown > 0 && lines.len() + own.len() >= MOST_LINES {
                break;
            }
            lines.extend(own);
            shown += 1;
            let next =
                (shown..self.elements.len()).filter(|_| targets.is_empty() && shown == order.len());
            let fresh: Vec<usize> = targets.iter().copied().chain(next.take(SHOWN)).collect();
            for target in fresh {
                order.extend((!order.contains(&target)).then_some(target));
            }
        }
        let rest = self.elements.len() - shown;
        let rest = (rest > 0)
            .then(|| format!("… and {}; --format json has them all", count(rest, "more element")));
        lines.into_iter().chain(rest).collect()
    }

    /// An element's lines, with at most `most` things in each list, and the elements that they name.
    fn lines(&self, element: &Element, most: usize) -> (Vec<String>, Vec<usize>) {
        let listed = |items: Vec<&str>| match items.len().checked_sub(most) {
            Some(more @ 1..) => format!("{} and {more} more", items[..most].join(", ")),
            _ => items.join(", "),
        };
        let concepts: Vec<&str> = element.concepts.iter().map(String::as_str).collect();
        let concepts = if concepts.is_empty() { "Thing".into() } else { listed(concepts) };
        let mut lines = vec![format!("{} : {concepts}", element.title())];
        lines.extend(self.notes(element).into_iter().take(most).map(|note| format!("  {note}")));

        let mut edges: Vec<_> = element.edges.iter().collect();
        edges.sort_by_key(|(_, role)| role);
        let mut roles: Vec<_> = edges.chunk_by(|one, other| one.1 == other.1).collect();
        if roles.len() > most {
            // A role with many targets is mostly one that others imply, and so says least.
            roles.sort_by_key(|edges| (!self.relevant_roles.contains(&edges[0].1), edges.len()));
        }
        let mut targets = Vec::new();
        for edges in roles.iter().take(most) {
            let names = edges.iter().map(|(to, _)| &self.elements[*to].name[..]);
            lines.push(format!("  {} → {}", edges[0].1, listed(names.collect())));
            targets.extend(edges.iter().take(most).map(|(to, _)| to));
        }
        if let Some(more @ 1..) = roles.len().checked_sub(most) {
            lines.push(format!("  … and {}", count(more, "more role")));
        }
        (lines, targets)
    }

    pub fn notes(&self, element: &Element) -> Vec<String> {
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
    pub fn title(&self) -> String {
        self.aliases.iter().fold(self.name.clone(), |title, alias| format!("{title} = {alias}"))
    }
}

pub(super) fn omission(total: usize, noun: &str) -> Option<String> {
    (total > SHOWN).then(|| format!("… and {}", count(total - SHOWN, &format!("more {noun}"))))
}
