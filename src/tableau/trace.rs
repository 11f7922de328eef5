//! The steps of a run, in the textbook's notation.
//!
//! Invariant: events are recorded by the real search, and only when a trace was asked for. They
//! refer to variables and nodes, so they must be shown before the next test frees those.

use std::fmt::Write;

use super::Tableau;
use super::blocking::Witness;
use super::graph::NodeId;
use super::program::{Claim, Meaning};
use super::search::{Atom, Lit, Reason};
use crate::budget::grow_stack;
use crate::datatypes::Restriction;
use crate::kb::{Id, Individual, KnowledgeBase, Role};

const MAX_EVENTS: usize = 100_000;
/// Deeper parts of a concept are left out.
const MAX_DEPTH: usize = 8;
const MAX_OPERANDS: usize = 12;

#[derive(Clone)]
pub(super) enum Event {
    /// A literal became true, by the rule with this name.
    Fact(Lit, &'static str),
    /// A literal was guessed, which opened this level.
    Choice(Lit, usize),
    Edge(NodeId, Role, NodeId),
    Merge(NodeId, NodeId),
    Block(NodeId, Witness),
    Clash(Vec<Lit>),
    Backjump(usize),
}

impl Tableau {
    #[inline]
    pub(super) fn record(&mut self, event: impl FnOnce() -> Event) {
        if let Some(events) = self.trace.as_mut().filter(|events| events.len() < MAX_EVENTS) {
            events.push(event());
        }
    }

    /// Records the literals that became true since the last call.
    #[cold]
    pub(super) fn record_fact(&mut self, lit: Lit) {
        let assignment = *self.trail.assignment(lit);
        let event = match assignment.reason {
            Reason::Decision if assignment.guess > 0 => Event::Choice(lit, self.choices_made()),
            Reason::Decision => Event::Fact(lit, "assume"),
            Reason::Clause(clause) if self.clauses.scope(clause) != super::Clauses::UNIVERSAL => {
                Event::Fact(lit, "clause")
            }
            Reason::Clause(_) | Reason::Rule(..) => match self.rule_name(lit) {
                Some(rule) => Event::Fact(lit, rule),
                None => return,
            },
        };
        self.record(|| event);
    }

    /// The level as a trace gives it, which does not count assumptions.
    pub(super) fn choices_made(&self) -> usize {
        self.levels.len() - self.assumed.len()
    }

    /// `None` for bookkeeping that no textbook shows.
    fn rule_name(&self, lit: Lit) -> Option<&'static str> {
        let Some((node, claim)) = self.claim_of(lit) else {
            return matches!(self.variables[lit.id()].atom, Atom::Equal(..)).then_some("≤-rule");
        };
        let is_own_name = self.individual(claim).is_some_and(|a| super::abox::node(a) == node);
        if claim == Claim::TOP
            || is_own_name
            || self.program.complement(!claim).is_some_and(|dual| dual != claim)
                && !claim.is_positive()
        {
            return None;
        }
        let (mut premises, _) = self.antecedents(lit)?;
        let Some((at, premise)) = premises.next().and_then(|premise| self.claim_of(premise)) else {
            return Some("given");
        };
        let is_clause = matches!(self.trail.assignment(lit).reason, Reason::Clause(_));
        Some(match self.program.meaning(premise) {
            _ if is_clause && self.follows_from_disjunction(lit) => "⊔-rule",
            Meaning::All(..) => "∀-rule",
            Meaning::AtLeast(1, ..) | Meaning::Successor(..) if at != node => "∃-rule",
            Meaning::AtLeast(..) if at != node => "≥-rule",
            _ if at != node => "merge",
            Meaning::And(_) => "⊓-rule",
            _ => "⊑-rule",
        })
    }

    fn follows_from_disjunction(&self, lit: Lit) -> bool {
        let premises = self.antecedents(lit).into_iter().flat_map(|(premises, _)| premises);
        let mut claims = premises.filter_map(|premise| self.claim_of(premise));
        claims.any(|(_, claim)| {
            claim.is_positive()
                && matches!(self.program.meaning(claim), Meaning::Or(_) | Meaning::And(_))
        })
    }

    /// The steps so far as lines, then the final graph if there is one. `spell` writes a name.
    pub fn take_trace(
        &mut self,
        kb: &KnowledgeBase,
        spell: &dyn Fn(&str) -> String,
        is_complete: bool,
    ) -> Vec<String> {
        let events = self.trace.replace(Vec::new()).unwrap_or_default();
        let notation = Notation { tableau: self, kb, spell };
        let mut lines: Vec<String> =
            events.iter().filter_map(|event| notation.event(event)).collect();
        if events.len() == MAX_EVENTS {
            lines.push(format!("… the trace stops after {MAX_EVENTS} steps"));
        }
        if is_complete {
            lines.push("no rule applies; the final graph:".into());
            lines.extend(self.shown_nodes().into_iter().flat_map(|node| notation.summary(node)));
        } else {
            lines.push("every branch ends in a clash".into());
        }
        lines
    }
}

struct Notation<'a> {
    tableau: &'a Tableau,
    kb: &'a KnowledgeBase,
    spell: &'a dyn Fn(&str) -> String,
}

impl Notation<'_> {
    fn event(&self, event: &Event) -> Option<String> {
        let (rule, text) = match *event {
            Event::Fact(lit, rule) => (rule, self.lit(lit)?),
            Event::Choice(lit, level) => ("choice", format!("{}  (level {level})", self.lit(lit)?)),
            Event::Edge(from, role, to) => ("edge", self.edge(from, role, to)),
            Event::Merge(from, into) => {
                ("merge", format!("{} into {}", self.node(from), self.node(into)))
            }
            Event::Block(node, Witness::Node(by)) => {
                ("block", format!("{} by {}", self.node(node), self.node(by)))
            }
            Event::Block(node, Witness::Cached(_)) => {
                ("block", format!("{} by a subtree finished earlier", self.node(node)))
            }
            Event::Clash(ref lits) => (
                "clash",
                lits.iter().filter_map(|&lit| self.lit(lit)).collect::<Vec<_>>().join(",  "),
            ),
            Event::Backjump(level) => ("backjump", format!("to level {level}")),
        };
        Some(format!("{rule:<9}{text}"))
    }

    fn summary(&self, id: NodeId) -> Vec<String> {
        let (graph, program) = (&self.tableau.graph, &self.tableau.program);
        let is_shown = |claim: &Claim| match program.meaning(*claim) {
            Meaning::Name(_) => true,
            Meaning::Top | Meaning::Nominal(_) | Meaning::Marker(_) | Meaning::RelatedTo(..) => {
                false
            }
            _ => claim.is_positive(),
        };
        let claims = graph[id].label.iter().map(|fact| fact.claim).filter(is_shown);
        let label: Vec<String> = claims.map(|claim| self.claim(claim, 0)).collect();
        let mut line = format!("  L({}) = {{{}}}", self.node(id), label.join(", "));
        if graph[id].state.weight > 1 {
            _ = write!(line, ", {} times over", graph[id].state.weight);
        }
        if graph[id].state.blocker.is_some() {
            line.push_str(", blocked");
        }
        let edges = graph.edges(id).filter(|edge| !edge.role.is_inverse());
        [line]
            .into_iter()
            .chain(edges.map(|edge| format!("  {}", self.edge(id, edge.role, edge.to))))
            .collect()
    }

    fn lit(&self, lit: Lit) -> Option<String> {
        let sign = if lit.is_positive() { "" } else { "not " };
        Some(match self.tableau.variables[lit.id()].atom {
            Atom::Holds(node, symbol) => {
                format!(
                    "{} : {}",
                    self.node(node),
                    self.claim(Claim::with_sign(symbol, lit.is_positive()), 0)
                )
            }
            Atom::Edge(from, role, to) => format!("{sign}{}", self.edge(from, role, to)),
            Atom::Equal(a, b) => format!(
                "{} {} {}",
                self.node(a),
                if lit.is_positive() { '=' } else { '≠' },
                self.node(b)
            ),
            Atom::Member(..) | Atom::Exists(_) | Atom::Proposition => return None,
        })
    }

    fn edge(&self, from: NodeId, role: Role, to: NodeId) -> String {
        format!("({}, {}) : {}", self.node(from), self.node(to), self.role(role))
    }

    fn node(&self, node: NodeId) -> String {
        match node.index().checked_sub(self.tableau.spare.index()) {
            None => (self.spell)(&self.kb.names.individuals[Individual::new(node.index())]),
            Some(number) => format!("x{number}"),
        }
    }

    fn role(&self, role: Role) -> String {
        (self.spell)(&self.kb.names.roles[role.name()]) + if role.is_inverse() { "⁻" } else { "" }
    }

    fn claim(&self, claim: Claim, depth: usize) -> String {
        let program = &self.tableau.program;
        let inner = |claim: Claim| grow_stack(|| self.claim(claim, depth + 1));
        let junction = |operands: &[Claim], sign: &str| {
            let rest = (operands.len() > MAX_OPERANDS).then(|| "…".to_owned());
            let parts: Vec<String> =
                operands.iter().take(MAX_OPERANDS).map(|&c| inner(c)).chain(rest).collect();
            if depth == 0 { parts.join(sign) } else { format!("({})", parts.join(sign)) }
        };
        let nominal = |individual| format!("{{{}}}", self.node(super::abox::node(individual)));
        match *program.meaning(claim) {
            Meaning::Top if claim.is_positive() => "⊤".into(),
            Meaning::Top => "⊥".into(),
            _ if depth > MAX_DEPTH => "…".into(),
            _ if !claim.is_positive() => format!("¬{}", inner(!claim)),
            Meaning::Name(name) => (self.spell)(&self.kb.names.concepts[name]),
            Meaning::Nominal(individual) => nominal(individual),
            Meaning::Marker(number) => format!("#{number}"),
            Meaning::RelatedTo(role, individual) => {
                format!("∃{}.{}", self.role(role), nominal(individual))
            }
            Meaning::And(ref operands) => junction(operands, " ⊓ "),
            Meaning::Or(ref operands) => junction(operands, " ⊔ "),
            Meaning::AtLeast(1, role, filler) => format!("∃{}.{}", self.role(role), inner(filler)),
            Meaning::AtLeast(n, role, filler) => {
                format!("≥{n} {}.{}", self.role(role), inner(filler))
            }
            Meaning::All(role, filler) => format!("∀{}.{}", self.role(role), inner(filler)),
            Meaning::AtMost(n, role, exempt) => {
                format!(
                    "≤{n} {}.{}",
                    self.role(role),
                    inner(program.complement(exempt).unwrap_or(!exempt))
                )
            }
            Meaning::Successor(ref roles, ref fillers) => {
                let roles: Vec<String> = roles.iter().map(|&role| self.role(role)).collect();
                format!("∃({}).{}", roles.join(" ⊓ "), junction(fillers, " ⊓ "))
            }
            Meaning::Loop(role) => format!("∃{}.Self", self.role(role)),
            Meaning::NoLoop(role) => format!("¬∃{}.Self", self.role(role)),
            Meaning::Data(Restriction::AtLeast(n, role, _)) => {
                format!("≥{n} {}.…", (self.spell)(&self.kb.names.data_roles[role]))
            }
            Meaning::Data(Restriction::AtMost(n, role, _)) => {
                format!("≤{n} {}.…", (self.spell)(&self.kb.names.data_roles[role]))
            }
        }
    }
}
