//! The rules that choose among cases, and those that make new nodes.
//!
//! Invariant: the cases of a choice cover every model of its premises. A node is blocked only by an
//! older one that no rule applies to.

use super::branch::{Branch, Run, State};
use super::problem::Problem;
use super::step::{Fact, Node, Obstacle, Rule, Step, StepId};
use crate::kb::{Concept, ConceptId, Id, Role};

pub(super) struct Choice {
    pub rule: Rule,
    pub premises: Vec<StepId>,
    /// With none, the premises clash.
    pub cases: Vec<Fact>,
}

/// Each blocked node, with the node that blocks it.
pub(super) type Blocked = Vec<(Node, Node)>;

impl Branch {
    /// Of the choices that are due, the oldest with the fewest cases that do not clash at once.
    /// Those that do come first.
    pub(super) fn next_choice(&self, problem: &mut Problem) -> Option<Choice> {
        let due: Vec<_> = self
            .facts
            .iter()
            .filter_map(|(&fact, &id)| Some((id, self.choice(problem, fact, id)?)))
            .collect();
        let mut is_open = |&case: &Fact| self.opposed(problem, case).is_none();
        let mut rank = |(id, choice): &(StepId, Choice)| {
            (choice.cases.iter().filter(|case| is_open(case)).count(), *id)
        };
        let (_, mut choice) = due.into_iter().min_by_key(&mut rank)?;
        choice.cases.sort_by_cached_key(is_open);
        Some(choice)
    }

    fn choice(&self, problem: &mut Problem, fact: Fact, id: StepId) -> Option<Choice> {
        let cases: Vec<Fact> = match fact {
            Fact::Junction(junction) => {
                Some(&problem.junctions[junction]).filter(|it| !it.is_and)?.operands.clone()
            }
            Fact::Is(x, concept) => match *problem.concept(concept) {
                Concept::Or(ref all) => all.iter().map(|&c| Fact::Is(x, c)).collect(),
                Concept::AtMost(n, role, filler) => {
                    return self.at_most(problem, x, (n, role, filler), id);
                }
                _ => return None,
            },
            Fact::Edge(..) | Fact::Equal(..) | Fact::Distinct(..) => return None,
        };
        let is_due = !cases.iter().any(|&case| self.holds(case));
        is_due.then(|| Choice { rule: Rule::Or, premises: vec![id], cases })
    }

    /// The ≤-rule: of n + 1 neighbours that count, two are the same. Before that the choose-rule
    /// settles which of them count.
    fn at_most(
        &self,
        problem: &mut Problem,
        x: Node,
        (n, role, filler): (u32, Role, ConceptId),
        id: StepId,
    ) -> Option<Choice> {
        let (neighbours, n) = (self.neighbours(x, role), n as usize);
        if neighbours.len() <= n {
            return None;
        }
        let counted: Vec<_> =
            neighbours.iter().filter(|(y, _)| self.holds(Fact::Is(*y, filler))).collect();
        let Some(counted) = counted.get(..=n) else {
            let complement = problem.nnf(filler, false);
            let cases = |y| vec![Fact::Is(y, complement), Fact::Is(y, filler)];
            let is_open = |(y, _): &&(Node, _)| !cases(*y).into_iter().any(|case| self.holds(case));
            let &(y, edge) = neighbours.iter().find(is_open)?;
            return Some(Choice { rule: Rule::Choose, premises: vec![id, edge], cases: cases(y) });
        };
        let mut choice = Choice { rule: Rule::AtMost, premises: vec![id], cases: Vec::new() };
        for (place, &&(y, edge)) in counted.iter().enumerate() {
            choice.premises.extend([edge].into_iter().chain(self.step(Fact::Is(y, filler))));
            for &&(z, _) in &counted[..place] {
                match self.step(Fact::Distinct(y, z)) {
                    Some(distinct) => choice.premises.push(distinct),
                    None => choice.cases.push(Fact::Equal(y, z)),
                }
            }
        }
        Some(choice)
    }

    /// Applies the ∃-rule or the ≥-rule once. If neither applies, this gives the blocked nodes.
    pub(super) fn generate(&mut self, run: &mut Run) -> Result<Option<Blocked>, Obstacle> {
        let (mut blocked, mut complete) = (Blocked::new(), Vec::new());
        for x in self.nodes.ids().filter(|&x| self.nodes[x].1 == State::Live).collect::<Vec<_>>() {
            let unmet = self
                .label(x)
                .filter_map(|(c, id)| Some((id, self.unmet(&run.problem, x, c, id)?)))
                .min();
            let Some((id, (n, role, filler))) = unmet else {
                complete.extend(Some(x).filter(|x| x.index() >= run.problem.individuals.len()));
                continue;
            };
            run.spend(complete.len())?;
            if let Some(&blocker) = complete.iter().find(|&&y| self.blocks(&run.problem, y, x)) {
                blocked.push((x, blocker));
                continue;
            }
            let (rule, first) =
                (if n == 1 { Rule::Exists } else { Rule::AtLeast }, self.nodes.len());
            for made in first..first + n as usize {
                run.spend(made - first + 1)?;
                let y = self.nodes.push((Some(x), State::Live));
                let apart = (first..made).map(|other| Fact::Distinct(y, Node::new(other)));
                for fact in [Fact::Edge(x, role, y), Fact::Is(y, filler)].into_iter().chain(apart) {
                    self.add(run, Step::new(rule, fact, &[id]));
                }
                self.add_universal(run, y);
            }
            self.expanded.insert(id);
            return Ok(None);
        }
        Ok(Some(blocked))
    }

    /// The number, the role and the filler of a restriction that still lacks its successors.
    fn unmet(
        &self,
        problem: &Problem,
        x: Node,
        concept: ConceptId,
        id: StepId,
    ) -> Option<(u32, Role, ConceptId)> {
        match *problem.concept(concept) {
            Concept::AtLeast(n, role, filler) => {
                (!self.expanded.contains(&id)).then_some((n, role, filler))
            }
            Concept::Some(role, filler) => {
                // A node of another tree may be blocked, and then is no part of the model.
                let is_safe = |y: Node| {
                    self.nodes[y].0.is_none_or(|parent| parent == x)
                        || y == x
                        || self.nodes[x].0 == Some(y)
                };
                let is_witness =
                    |&(y, _): &(Node, _)| is_safe(y) && self.holds(Fact::Is(y, filler));
                (!self.neighbours(x, role).iter().any(is_witness)).then_some((1, role, filler))
            }
            _ => None,
        }
    }

    /// Whether a node that blocking may repeat is counted by an individual, or has an edge into
    /// another tree. Then the branch need not unravel to a model without the NN-rule,
    /// which this tableau lacks.
    pub(super) fn needs_nn_rule(&self, problem: &Problem) -> bool {
        self.facts.keys().any(|&fact| {
            let Fact::Edge(x, role, y) = fact else { return false };
            let is_remote = self.nodes[y].0.is_some_and(|parent| parent != x)
                && y != x
                && self.nodes[x].0 != Some(y);
            let counts =
                |(c, _)| matches!(*problem.concept(c), Concept::AtMost(_, r, _) if r == role);
            is_remote && (x.index() >= problem.individuals.len() || self.label(x).any(counts))
        })
    }

    /// Subset blocking, or with inverse roles pairwise blocking.
    fn blocks(&self, problem: &Problem, y: Node, x: Node) -> bool {
        let Some(parent) = self.nodes[x].0 else { return false };
        let concepts = |node| self.label(node).map(|(concept, _)| concept);
        if !problem.has_inverses {
            return concepts(x).all(|concept| self.holds(Fact::Is(y, concept)));
        }
        let roles = |from, to| self.edges(from).filter(move |edge| edge.1 == to).map(|edge| edge.0);
        self.nodes[y].0.is_some_and(|other| {
            concepts(x).eq(concepts(y))
                && concepts(parent).eq(concepts(other))
                && roles(parent, x).eq(roles(other, y))
        })
    }
}
