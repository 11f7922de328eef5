//! From a match of a cyclic conjunction to a conjunction without cycles that has the same match.
//!
//! Away from its individuals a tableau's model is a forest. So a match there identifies variables,
//! or runs along paths that a transitive role or a chain cuts short.
//!
//! Invariant: a special case implies its conjunction in every model of the role axioms.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::fold_values::all_fold;
use super::pattern::{Conjunction, Edge, distinct, variable};
use super::roll_up::{is_forest, without_implied_edges};
use super::values::Data;
use crate::budget::GaveUp;
use crate::graph::components;
use crate::kb::{ConceptId, Id, Role, Term, Variable};
use crate::model::{Checker, Interpretation, Model};

/// Chains can need ever longer paths. A case may have this many edges for each of the pattern's.
const MAX_GROWTH: usize = 6;

/// An edge between elements.
type Link = (usize, Role, usize);

pub(super) struct Match<'a> {
    pub conjunction: &'a Conjunction,
    /// The element for each of the conjunction's terms.
    pub values: &'a [usize],
    pub model: &'a Model,
    pub checker: &'a Checker<'a>,
    pub data: &'a Data,
    /// Simple roles above the conjunction's, each with the concept `at most 1` of it.
    pub at_most_one: &'a [(Role, ConceptId)],
}

impl Match<'_> {
    /// The case that only puts individuals for variables, and one variable for several that have
    /// one value and are connected through unnamed elements.
    pub fn by_identifying(&self) -> Option<Conjunction> {
        let terms = self.conjunction.terms();
        let is_value = |place: usize| self.conjunction.is_data_variable(terms[place]);
        let is_unnamed =
            |&place: &usize| is_value(place) || self.individual(self.values[place]).is_none();
        let neighbours = |place: usize| {
            let (terms, from) = (&terms, terms[place]);
            let edges = self.conjunction.edges.iter().filter_map(move |edge| edge.leaving(from));
            let values = self.conjunction.value_edges().map(|(_, of, it)| (of, Term::Variable(it)));
            let both_ways = values.flat_map(|(of, value)| [(of, value), (value, of)]);
            let by_values = both_ways.filter(move |it| it.0 == from).map(|it| it.1);
            let ends = edges.map(|edge| edge.to).chain(by_values);
            let ends = ends.filter_map(move |end| terms.iter().position(|&it| it == end));
            ends.filter(move |end| is_unnamed(end) && is_unnamed(&place))
        };
        let mut images = terms.clone();
        components(terms.len(), neighbours, |part| {
            let part: Vec<usize> = part.iter().copied().filter(|&it| !is_value(it)).collect();
            for &place in &part {
                let alike = part.iter().filter(|&&other| self.values[other] == self.values[place]);
                let first = terms[*alike.min().unwrap_or(&place)];
                images[place] = self.individual(self.values[place]).unwrap_or(first);
            }
        });
        let place = |variable| terms.iter().position(|&term| term == Term::Variable(variable));
        let case = self.conjunction.substituted(|variable| Some(images[place(variable)?]));
        let folds = all_fold(self.checker.kb, self.data, &case);
        (folds && is_forest(&case, &self.checker.roles)).then_some(case)
    }

    /// The case that spells out the model's paths, with a variable for each unnamed element.
    pub fn by_paths(&self) -> Result<Option<Conjunction>, GaveUp> {
        if self.conjunction.value_edges().next().is_some() {
            return Ok(None);
        }
        let terms = self.conjunction.terms();
        let elements: FxHashMap<_, _> = terms.iter().zip(self.values.iter().copied()).collect();
        let link = |edge: &Edge| (elements[&edge.from], edge.role, elements[&edge.to]);
        let needed: Vec<Link> = self.conjunction.edges.iter().map(link).collect();
        let links = distinct(needed.iter().flat_map(|&link| self.path(link)).map(forward));
        if !self.imply(&links, &needed)? {
            return Ok(None);
        }
        let links = self.shortened(links, &needed)?;

        let constants = terms.iter().filter(|&&term| variable(term).is_none());
        let constants: FxHashMap<usize, Term> = constants.map(|it| (elements[it], *it)).collect();
        let term = |element: usize| {
            let named = constants.get(&element).copied().or(self.individual(element));
            named.unwrap_or(Term::Variable(Variable::new(element)))
        };
        let edge = |&(from, role, to): &Link| Edge { role, from: term(from), to: term(to) };
        // Individuals that this model merges need not be one, so their edges stay as they were.
        let mut case = self.conjunction.substituted(|it| Some(term(elements[&Term::Variable(it)])));
        case.edges.retain(|edge| variable(edge.from).and(variable(edge.to)).is_none());
        case.edges.extend(links.iter().map(edge));
        let case = self.without_parallel_edges(&case);
        let is_small = case.edges.len() <= MAX_GROWTH * needed.len();
        Ok((is_small && is_forest(&case, &self.checker.roles)).then_some(case))
    }

    fn individual(&self, element: usize) -> Option<Term> {
        let member = &self.model.interpretation.members[element];
        member.individuals.first().copied().map(Term::Individual)
    }

    /// A shortest walk of stated edges that may imply a link between unnamed elements.
    fn path(&self, link @ (from, role, to): Link) -> Vec<Link> {
        if self.checker.roles.implying_chain(role).is_none()
            || self.individual(from).or(self.individual(to)).is_some()
        {
            return vec![link];
        }
        let roles = self.roles_that_imply(role);
        let (mut arrivals, mut pending) = (FxHashMap::default(), VecDeque::from([from]));
        while let Some(at) = pending.pop_front().filter(|_| !arrivals.contains_key(&to)) {
            for &step in &roles {
                for next in self.model.unclosed.successors(at, step) {
                    arrivals.entry(next).or_insert_with(|| {
                        pending.push_back(next);
                        (at, step, next)
                    });
                }
            }
        }
        let before = |&(at, ..): &Link| arrivals.get(&at).copied().filter(|_| at != from);
        std::iter::successors(arrivals.get(&to).copied(), before).collect()
    }

    /// The roles that can occur on a path that implies this one.
    fn roles_that_imply(&self, role: Role) -> Vec<Role> {
        let (roles, mut found, mut done) = (&self.checker.roles, vec![role], 0);
        while let Some(&sup) = found.get(done) {
            let subs = self.all_roles().filter(|&sub| roles.is_sub(sub, sup));
            let chains = roles.chains.iter().filter(|chain| chain.head == sup);
            let steps = chains.flat_map(|chain| chain.steps.iter().copied());
            found = distinct(found.into_iter().chain(subs).chain(steps));
            done += 1;
        }
        found
    }

    fn all_roles(&self) -> impl Iterator<Item = Role> {
        (0..2 * self.checker.kb.names.roles.len()).map(Role::new)
    }

    /// Skips the elements that only lie on a path, so that one case covers paths of any length.
    fn shortened(&self, mut links: Vec<Link>, needed: &[Link]) -> Result<Vec<Link>, GaveUp> {
        for element in distinct(links.iter().flat_map(|link| [link.0, link.2])) {
            let (touching, others): (Vec<Link>, Vec<Link>) =
                links.iter().partition(|link| link.0 == element || link.2 == element);
            let ends = touching.iter().flat_map(|link| [link.0, link.2]);
            let ends = distinct(ends.filter(|&end| end != element));
            let ([from, to], false) = (&ends[..], self.values.contains(&element)) else { continue };
            let is_linked = |&role: &Role| self.model.interpretation.is_linked(*from, role, *to);
            for role in self.all_roles().filter(is_linked) {
                let shorter = [&others[..], &[(*from, role, *to)]].concat();
                if self.imply(&shorter, needed)? {
                    links = shorter;
                    break;
                }
            }
        }
        Ok(links)
    }

    fn imply(&self, links: &[Link], needed: &[Link]) -> Result<bool, GaveUp> {
        let mut graph = Interpretation::default();
        let ends = distinct(links.iter().chain(needed).flat_map(|link| [link.0, link.2]));
        let places: FxHashMap<usize, usize> =
            ends.into_iter().map(|end| (end, graph.add(Default::default()))).collect();
        for (from, role, to) in links {
            graph.link(places[from], *role, places[to]);
        }
        self.checker.close(&mut graph)?;
        Ok(needed.iter().all(|(from, role, to)| graph.is_linked(places[from], *role, places[to])))
    }

    /// Two edges between the same variables follow from one whose role is below both. They also
    /// follow from two edges to anywhere, if a role above both has only one filler.
    fn without_parallel_edges(&self, case: &Conjunction) -> Conjunction {
        let (roles, model) = (&self.checker.roles, &self.model.interpretation);
        let mut case = without_implied_edges(case, roles);
        for at in (0..case.edges.len()).rev() {
            let edge = case.edges[at];
            for one in [edge.from, edge.to].into_iter().filter_map(|end| edge.leaving(end)) {
                let is_parallel =
                    |it: &Edge| it.leaving(one.from).is_some_and(|it| it.to == one.to);
                let Some(place) = case.edges[..at].iter().position(is_parallel) else { break };
                let Some((from, to)) = variable(one.from).zip(variable(one.to)) else { break };
                let (from, to) = (from.index(), to.index());
                let both = [one.role, case.edges[place].leaving(one.from).unwrap_or(one).role];
                let is_below = |&sub: &Role| {
                    both.iter().all(|&it| roles.is_sub(sub, it)) && model.is_linked(from, sub, to)
                };
                let is_functional = |&&(sup, _): &&(Role, ConceptId)| {
                    both.iter().all(|&it| roles.is_sub(it, sup))
                        && model.successors(from, sup).count() == 1
                };
                if let Some(role) = self.all_roles().find(is_below) {
                    case.edges[place] = Edge { role, ..one };
                    break;
                } else if let Some(&(_, concept)) = self.at_most_one.iter().find(is_functional) {
                    case.concepts.push((one.from, concept));
                    case.edges[at] =
                        Edge { to: Term::Variable(Variable::new(model.size() + at)), ..one };
                    break;
                }
            }
        }
        case
    }
}

fn forward((from, role, to): Link) -> Link {
    if role.is_inverse() { (to, role.inverse(), from) } else { (from, role, to) }
}
